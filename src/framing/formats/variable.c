/* Reads records that have RDWs, blocked or not, spanned or not. */
#include "framing/formats/variable.h"

#include <string.h>

#include "base/hex.h"
#include "framing/descriptor.h"
#include "framing/input.h"

#define TRANSFER_HINT                                                                              \
	"Check rdw, bdw and skip_header_bytes, and that the transfer was binary and complete."

static bool
fail_descriptor(const RecordReader *reader, const char *kind, Fault *fault)
{
	char hex[HEX_SIZE(DESCRIPTOR_MAX_SIZE)];

	fault_set(fault, FAULT_BAD_FILE, 0, "invalid %s X'%s'", kind,
	          hex_format(reader->next, descriptor_size(reader->framing.rdw), hex, sizeof hex));
	return FAIL_WITH_HINT(fault, TRANSFER_HINT);
}

/* Fails unless the file has room for one more descriptor. */
static bool
want_descriptor(RecordReader *reader, const char *kind, Fault *fault)
{
	size_t size = descriptor_size(reader->framing.rdw);
	size_t left = reader_want(reader, size);

	if (left >= size)
		return true;
	reader->ran_out = true;
	fault_set(fault, FAULT_BAD_FILE, 0, "file ends after %zu of the %zu bytes of the next %s", left,
	          size, kind);
	return FAIL_WITH_HINT(fault,
	                      "The file may be cut short, or have a trailer (skip_trailer_bytes).");
}

bool
start_block(RecordReader *reader, size_t least, uint8_t *flags, Fault *fault)
{
	Descriptor bdw;

	if (!want_descriptor(reader, "BDW", fault))
		return false;
	if (!bdw_read_least(reader->framing.rdw, reader->next, least, &bdw))
		return fail_descriptor(reader, "BDW", fault);
	(void) reader_take(reader, descriptor_size(reader->framing.rdw));
	reader->block_left = bdw.length;
	*flags |= PIECE_STARTS_BLOCK | (bdw.extended ? PIECE_EXTENDED_BDW : 0);
	return true;
}

/* Fails unless the RDW's piece code suits the format, and the piece's place in its record. */
static bool
check_piece(const RecordReader *reader, const Descriptor *rdw, bool first, Fault *fault)
{
	if (rdw->piece_code != 0 && !reader->format->spans)
	{
		(void) fail_descriptor(reader, "RDW", fault);
		return FAIL_WITH_HINT(fault, "It marks a segment of a spanned record: try recfm 'VBS'.");
	}
	if (rdw->piece_code != 0 && rdw->length == 0)
		return FAIL(fault, FAULT_BAD_FILE, 0, "segment of a spanned record is empty");
	if (first == !(rdw->piece_code & PIECE_NOT_FIRST))
		return true;
	return FAIL(fault, FAULT_BAD_FILE, 0, "spanned record lacks its %s segment",
	            first ? "first" : "last");
}

/* Leaves the data of one record or piece at `next`. */
static bool
read_descriptors(RecordReader *reader, bool first, Descriptor *rdw, Fault *fault)
{
	size_t size = descriptor_size(reader->framing.rdw);
	uint8_t flags = reader->blocked ? PIECE_IN_BLOCK : 0;

	if (reader->blocked && reader->block_left == 0 && !start_block(reader, size, &flags, fault))
		return false;
	if (!want_descriptor(reader, "RDW", fault))
		return false;
	if (!rdw_read(reader->framing.rdw, reader->next, rdw))
		return fail_descriptor(reader, "RDW", fault);
	if (!check_piece(reader, rdw, first, fault))
		return false;
	if (reader->blocked && size + rdw->length > reader->block_left)
	{
		fault_set(fault, FAULT_BAD_FILE, 0, "record of %zu bytes overruns its block by %zu",
		          rdw->length, size + rdw->length - reader->block_left);
		return FAIL_WITH_HINT(fault, TRANSFER_HINT);
	}

	size_t left = reader_want(reader, size + rdw->length + LOOKAHEAD) - size;

	if (left < rdw->length)
	{
		reader->ran_out = true;
		fault_set(fault, FAULT_BAD_FILE, 0, "RDW announces %zu bytes, but the file ends after %zu",
		          rdw->length, left);
		return FAIL_WITH_HINT(fault, TRANSFER_HINT);
	}
	(void) reader_take(reader, size);
	if (reader->blocked)
		reader->block_left -= size + rdw->length;

	uint8_t piece[PIECE_SIZE] = {flags, (uint8_t) (rdw->length >> 8), (uint8_t) rdw->length};

	scratch_append(&reader->pieces, piece, sizeof piece, &reader->arena);
	return true;
}

/* Decides whether the file has BDWs. */
bool
start_variable(RecordReader *reader, Fault *fault)
{
	size_t visible = reader_want(reader, FRAMING_SAMPLE_SIZE);

	(void) fault;
	reader->blocked =
	    framing_looks_blocked(&reader->framing, reader->next,
	                          visible < FRAMING_SAMPLE_SIZE ? visible : FRAMING_SAMPLE_SIZE);
	return true;
}

/*
 * For rdw_in_layout: makes the record start with its RDW. A spanned record gets the RDW that it
 * would have in one piece, as a program on the mainframe sees it.
 */
static bool
include_rdw(RecordReader *reader, bool spanned, FramedRecord *record, Fault *fault)
{
	RdwForm form = reader->framing.rdw;
	size_t size = descriptor_size(form);
	Scratch *whole = &reader->assembled;

	if (!spanned)
		record->bytes -= size;
	else if (record->length > descriptor_capacity(form))
		return FAIL(fault, FAULT_BAD_FILE, 0,
		            "spanned record of %zu bytes is too long for the RDW in its layout",
		            record->length);
	else
	{
		(void) scratch_reserve(whole, size, &reader->arena);
		memmove(whole->bytes + size, whole->bytes, whole->length);
		descriptor_write(form, &(Descriptor){record->length, 0, false}, whole->bytes);
		record->bytes = whole->bytes;
	}
	record->length += size;
	record->offset -= size;
	return true;
}

bool
read_variable(RecordReader *reader, FramedRecord *record, Fault *fault)
{
	Scratch *spanned = &reader->assembled;
	Descriptor rdw;

	reader->pieces.length = spanned->length = 0;
	do
	{
		bool first = spanned->length == 0;

		if (!read_descriptors(reader, first, &rdw, fault) ||
		    !framing_check_length(&reader->framing, spanned->length + rdw.length, fault))
		{
			record->offset = reader->offset;
			return false;
		}
		if (first)
			record->offset = reader->offset;
		if (rdw.piece_code != 0)
			scratch_append(spanned, reader_take(reader, rdw.length), rdw.length, &reader->arena);
	} while (rdw.piece_code & PIECE_NOT_LAST);

	record->length = rdw.piece_code ? spanned->length : rdw.length;
	record->bytes = rdw.piece_code ? spanned->bytes : reader_take(reader, rdw.length);
	return !reader->framing.rdw_in_layout ||
	       include_rdw(reader, rdw.piece_code != 0, record, fault);
}
