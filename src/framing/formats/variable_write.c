/*
 * Writes records with RDWs. A record is cut into pieces and placed in blocks as its frame says, if
 * that still suits it, and else afresh. The open block is held back until its length is known.
 * Sizes of blocks leave out the BDW.
 */
#include "framing/formats/variable_write.h"

#include "framing/descriptor.h"
#include "framing/output.h"

#define DEFAULT_BLOCK_SIZE 27998 /* half a track of a 3390 */

/* Decides whether the file gets BDWs. */
bool
start_blocks(RecordWriter *writer, const Frame *frame, Fault *fault)
{
	const Framing *framing = &writer->framing;
	const uint8_t *piece = frame->parts[FRAME_PIECES].bytes;

	(void) fault;
	if (framing->bdw != BDW_AUTO)
		writer->blocked = framing->bdw == BDW_PRESENT;
	else if (piece && !framing->block_size)
		writer->blocked = piece[0] & PIECE_IN_BLOCK;
	else
		writer->blocked = writer->format->writes_blocks || framing->block_size;
	return true;
}

void
close_block(RecordWriter *writer)
{
	RdwForm form = writer->framing.rdw;
	size_t size = descriptor_size(form);
	Descriptor bdw = {writer->block.length, 0, false};
	uint8_t descriptor[DESCRIPTOR_MAX_SIZE];

	if (bdw.length == 0)
		return;
	bdw.extended = form == RDW_IBM && (writer->extended || size + bdw.length > INT16_MAX);
	descriptor_write(form, &bdw, descriptor);
	output_put(writer, descriptor, size);
	output_put(writer, writer->block.bytes, writer->block.length);
	writer->block.length = 0;
}

/* Writes `count` bytes of a record, from `start`, after their RDW. */
static void
put_piece(RecordWriter *writer, const uint8_t *record, size_t length, size_t start, size_t count)
{
	size_t size = descriptor_size(writer->framing.rdw);
	unsigned piece_code =
	    (start > 0 ? PIECE_NOT_FIRST : 0) | (start + count < length ? PIECE_NOT_LAST : 0);
	uint8_t descriptor[DESCRIPTOR_MAX_SIZE];

	descriptor_write(writer->framing.rdw, &(Descriptor){count, piece_code, false}, descriptor);
	if (writer->blocked)
	{
		scratch_append(&writer->block, descriptor, size, &writer->arena);
		scratch_append(&writer->block, record + start, count, &writer->arena);
	}
	else
	{
		output_put(writer, descriptor, size);
		output_put(writer, record + start, count);
	}
}

static size_t
smaller(size_t a, size_t b)
{
	return a < b ? a : b;
}

size_t
block_capacity(RdwForm form, bool extended)
{
	if (form != RDW_IBM)
		return descriptor_capacity(form);
	return (extended ? FRAMING_MAX_RECORD : INT16_MAX) - descriptor_size(form);
}

static bool
can_span(const RecordWriter *writer)
{
	return writer->format->spans && descriptor_can_span(writer->framing.rdw);
}

/* The length of a piece in a frame. A lone piece is the whole record, however that has changed. */
static size_t
piece_length(Span pieces, size_t position, size_t record_length)
{
	if (pieces.length == PIECE_SIZE)
		return record_length;
	return (size_t) pieces.bytes[position + 1] << 8 | pieces.bytes[position + 2];
}

/* Whether the record can be cut and placed as it was in the file that it came from. */
static bool
pieces_apply(const RecordWriter *writer, Span pieces, size_t length)
{
	const Framing *framing = &writer->framing;
	size_t longest = descriptor_capacity(framing->rdw);
	size_t total = 0;

	if (!pieces.bytes || framing->block_size ||
	    writer->blocked != (pieces.bytes[0] & PIECE_IN_BLOCK) ||
	    (pieces.length > PIECE_SIZE && !can_span(writer)))
		return false;
	if (writer->blocked)
		longest =
		    smaller(longest, block_capacity(framing->rdw, true) - descriptor_size(framing->rdw));
	for (size_t i = 0; i < pieces.length; i += PIECE_SIZE)
	{
		size_t count = piece_length(pieces, i, length);

		if (count > longest || (count == 0 && pieces.length > PIECE_SIZE))
			return false;
		total += count;
	}
	return total == length;
}

/* Writes the record in the pieces, and with the block boundaries, of its frame. */
static void
write_as_before(RecordWriter *writer, const uint8_t *bytes, size_t length, Span pieces)
{
	RdwForm form = writer->framing.rdw;
	size_t start = 0;

	for (size_t i = 0; i < pieces.length; i += PIECE_SIZE)
	{
		size_t count = piece_length(pieces, i, length);

		if ((pieces.bytes[i] & PIECE_STARTS_BLOCK) ||
		    writer->block.length + descriptor_size(form) + count >
		        block_capacity(form, writer->extended))
		{
			close_block(writer);
			writer->extended = pieces.bytes[i] & PIECE_EXTENDED_BDW;
		}
		put_piece(writer, bytes, length, start, count);
		start += count;
	}
}

size_t
block_room(const RecordWriter *writer, size_t needed)
{
	const Framing *framing = &writer->framing;
	size_t size = descriptor_size(framing->rdw);
	size_t block = framing->block_size ? framing->block_size : DEFAULT_BLOCK_SIZE;

	if (!framing->block_size && block < size + needed)
		block = size + needed;
	return block > size ? smaller(block - size, block_capacity(framing->rdw, true)) : 0;
}

/* Fills the open block as far as the format allows, and goes on in new ones. */
static bool
write_afresh(RecordWriter *writer, const uint8_t *bytes, size_t length, Fault *fault)
{
	const Framing *framing = &writer->framing;
	size_t size = descriptor_size(framing->rdw);
	size_t needed = can_span(writer) ? 0 : size + length;
	size_t room = writer->blocked ? block_room(writer, needed) : SIZE_MAX;
	size_t longest = room > size ? smaller(room - size, descriptor_capacity(framing->rdw)) : 0;
	size_t start = 0;

	if (framing->rdw == RDW_IBM && can_span(writer))
		longest = smaller(longest, PLAIN_BLOCK_MAX - 2 * size);
	if (longest == 0 || (length > longest && !can_span(writer)))
	{
		fault_set(fault, FAULT_TOO_LONG, 0,
		          "record of %zu bytes is longer than the %zu that its RDW and block allow", length,
		          longest);
		return FAIL_WITH_HINT(fault, "Raise block_size, or write recfm VBS.");
	}
	do
	{
		size_t count = smaller(length - start, longest);
		size_t least = can_span(writer) ? smaller(count, 1) : count;

		if (!writer->format->shares_blocks || start > 0 ||
		    writer->block.length + size + least > room)
			close_block(writer);
		if (writer->block.length == 0)
			writer->extended = framing->block_size > PLAIN_BLOCK_MAX;
		count = smaller(count, room - writer->block.length - size);
		put_piece(writer, bytes, length, start, count);
		start += count;
	} while (start < length);
	return true;
}

/* For rdw_in_layout: takes off the record's own RDW, since each piece gets one that is computed. */
static bool
remove_rdw(const Framing *framing, Span *record, Fault *fault)
{
	size_t size = descriptor_size(framing->rdw);

	if (record->length < size ||
	    !rdw_has_only_length(framing->rdw, record->bytes, framing->codepage->blank))
	{
		fault_set(fault, FAULT_BAD_FILE, 0, "the record's first %zu bytes are no RDW of form '%s'",
		          size, rdw_names[framing->rdw]);
		return FAIL_WITH_HINT(fault, "With rdw_in_layout they may hold a length, and nothing else "
		                             "but zeros or blanks.");
	}
	*record = (Span){record->bytes + size, record->length - size};
	return true;
}

bool
write_variable(RecordWriter *writer, Span record, const Frame *frame, Fault *fault)
{
	if (writer->framing.rdw_in_layout && !remove_rdw(&writer->framing, &record, fault))
		return false;

	const uint8_t *bytes = record.bytes;
	size_t length = record.length;
	Span pieces = frame->parts[FRAME_PIECES];

	if (length == 0 && !descriptor_can_be_empty(writer->framing.rdw))
		return FAIL(fault, FAULT_BAD_FILE, 0, "rdw '%s' cannot describe an empty record",
		            rdw_names[writer->framing.rdw]);
	if (!pieces_apply(writer, pieces, length))
		return write_afresh(writer, bytes, length, fault);
	write_as_before(writer, bytes, length, pieces);
	return true;
}
