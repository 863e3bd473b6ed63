/* Reads and writes descriptor words, by a table of their forms. */
#include "framing/descriptor.h"

#define EXTENDED_BIT 0x80

/* Read as one integer, every form is a length with, perhaps, a piece code and a zero byte. */
typedef struct Form
{
	uint8_t size;
	uint8_t counted; /* how many of its own bytes the length includes */
	bool little_endian;
	uint8_t length_shift;
	uint8_t code_shift; /* 0 if there is no piece code */
	uint32_t longest;
} Form;

static const Form forms[RDW_FORM_COUNT] = {
    [RDW_IBM] = {4, 4, false, 16, 8, UINT16_MAX},
    [RDW_EXCLUSIVE] = {4, 0, false, 16, 8, UINT16_MAX},
    [RDW_LITTLE_ENDIAN] = {4, 4, true, 16, 8, UINT16_MAX},
    [RDW_LITTLE_ENDIAN_EXCLUSIVE] = {4, 0, true, 16, 8, UINT16_MAX},
    [RDW_SWAPPED] = {4, 4, true, 0, 16, UINT16_MAX},
    [RDW_SWAPPED_EXCLUSIVE] = {4, 0, true, 0, 16, UINT16_MAX},
    [RDW_FULLWORD] = {4, 4, false, 0, 0, FRAMING_MAX_RECORD - 1},
    [RDW_FULLWORD_EXCLUSIVE] = {4, 0, false, 0, 0, FRAMING_MAX_RECORD - 1},
    [RDW_HALFWORD] = {2, 2, false, 0, 0, UINT16_MAX},
    [RDW_HALFWORD_EXCLUSIVE] = {2, 0, false, 0, 0, UINT16_MAX},
};

size_t
descriptor_size(RdwForm form)
{
	return forms[form].size;
}

size_t
descriptor_capacity(RdwForm form)
{
	return forms[form].longest - forms[form].counted;
}

bool
descriptor_can_span(RdwForm form)
{
	return forms[form].code_shift != 0;
}

/* Exclusive forms have no empty record, or a run of NULs would pass for any number of them. */
bool
descriptor_can_be_empty(RdwForm form)
{
	return forms[form].counted != 0;
}

/* The descriptor as one integer. */
static uint32_t
read_bits(const Form *form, const uint8_t *bytes)
{
	uint32_t bits = 0;

	for (int i = 0; i < form->size; i++)
		bits = bits << 8 | bytes[form->little_endian ? form->size - 1 - i : i];
	return bits;
}

bool
rdw_read(RdwForm form, const uint8_t *bytes, Descriptor *rdw)
{
	const Form *row = &forms[form];
	uint32_t bits = read_bits(row, bytes);
	uint32_t length = bits >> row->length_shift & row->longest;
	uint32_t piece_code = row->code_shift ? bits >> row->code_shift & 3 : 0;

	*rdw = (Descriptor){length - row->counted, piece_code, false};
	return length > 0 && length >= row->counted &&
	       bits == (length << row->length_shift | piece_code << row->code_shift);
}

bool
bdw_read_least(RdwForm form, const uint8_t *bytes, size_t least, Descriptor *bdw)
{
	const Form *row = &forms[form];

	if (form == RDW_IBM && (bytes[0] & EXTENDED_BIT))
	{
		uint32_t length = read_bits(row, bytes) & INT32_MAX;

		*bdw = (Descriptor){length - row->counted, 0, true};
		return length >= row->size + least && length <= FRAMING_MAX_RECORD;
	}
	return rdw_read(form, bytes, bdw) && bdw->piece_code == 0 && bdw->length >= least;
}

bool
bdw_read(RdwForm form, const uint8_t *bytes, Descriptor *bdw)
{
	return bdw_read_least(form, bytes, forms[form].size, bdw);
}

bool
rdw_has_only_length(RdwForm form, const uint8_t *bytes, uint8_t blank)
{
	const Form *row = &forms[form];
	uint32_t beside = read_bits(row, bytes) & ~(row->longest << row->length_shift);

	for (; beside != 0; beside >>= 8)
		if ((uint8_t) beside != 0 && (uint8_t) beside != blank)
			return false;
	return true;
}

ptrdiff_t
rdw_stated_length(RdwForm form, const uint8_t *bytes)
{
	const Form *row = &forms[form];

	return (ptrdiff_t) (read_bits(row, bytes) >> row->length_shift & row->longest) - row->counted;
}

void
descriptor_write(RdwForm form, const Descriptor *descriptor, uint8_t *bytes)
{
	const Form *row = &forms[form];
	uint32_t bits = (uint32_t) descriptor->length + row->counted;

	if (descriptor->extended)
		bits |= (uint32_t) EXTENDED_BIT << 24;
	else
		bits = bits << row->length_shift | descriptor->piece_code << row->code_shift;
	for (int i = 0; i < row->size; i++, bits >>= 8)
		bytes[row->little_endian ? i : row->size - 1 - i] = (uint8_t) bits;
}

/* Whether RDWs fill a block of `length` bytes exactly, as far as `visible` bytes can tell. */
static bool
records_fill(RdwForm form, const uint8_t *bytes, size_t length, size_t visible)
{
	size_t size = descriptor_size(form);
	size_t position = 0;

	while (position + size <= length && position + size <= visible)
	{
		Descriptor rdw;

		if (!rdw_read(form, bytes + position, &rdw))
			return false;
		position += size + rdw.length;
	}
	return position == length || (position > 0 && position + size <= length);
}

/*
 * A BDW looks like an RDW, so the test is what follows it. The majority decides, so that one
 * damaged block is reported as such. Records that hold their own length, as those of IMS do, are
 * told from blocks by having exactly the layout's length.
 */
bool
framing_looks_blocked(const Framing *framing, const uint8_t *bytes, size_t length)
{
	size_t size = descriptor_size(framing->rdw);
	size_t blocks = 0;
	size_t filled = 0;
	size_t as_layout = 0;
	Descriptor bdw;

	if (framing->bdw != BDW_AUTO)
		return framing->bdw == BDW_PRESENT;
	for (size_t position = 0; position + size <= length; position += bdw.length)
	{
		if (!bdw_read(framing->rdw, bytes + position, &bdw))
			break;
		position += size;
		blocks++;
		filled += records_fill(framing->rdw, bytes + position, bdw.length, length - position);
		as_layout += bdw.length + (framing->rdw_in_layout ? size : 0) == framing->layout_length;
	}
	return filled > 0 && 2 * filled >= blocks && as_layout < blocks;
}
