/* Reads and writes F and FB with `bdw true`: each block has a BDW, and its records have no RDWs. */
#include "framing/formats/fixed_blocks.h"

#include "framing/descriptor.h"
#include "framing/formats/fixed.h"
#include "framing/output.h"
#include "framing/formats/variable.h"
#include "framing/formats/variable_write.h"

bool
framing_looks_like_fixed_blocks(const Framing *framing, const uint8_t *bytes, size_t length)
{
	size_t record_length = framing_fixed_length(framing);
	Descriptor bdw;

	return framing->rdw != RDW_NONE && record_length > 0 &&
	       length >= descriptor_size(framing->rdw) &&
	       bdw_read_least(framing->rdw, bytes, 1, &bdw) && bdw.length % record_length == 0;
}

/* Whether the file starts with a BDW of the given form, or with one of any form that fits. */
static bool
starts_with_bdw(const RecordReader *reader, size_t visible)
{
	Framing other = reader->framing;
	Descriptor bdw;

	if (visible < DESCRIPTOR_MAX_SIZE || bdw_read_least(other.rdw, reader->next, 1, &bdw))
		return true;
	for (other.rdw = 0; other.rdw < RDW_FORM_COUNT; other.rdw++)
		if (framing_looks_like_fixed_blocks(&other, reader->next, visible) &&
		    bdw_read_least(other.rdw, reader->next, 1, &bdw) &&
		    descriptor_size(other.rdw) + bdw.length <= visible)
			return true;
	return false;
}

/* Most transfers drop the BDWs that the data set had. Such a file is read as plain records. */
bool
start_fixed_blocks(RecordReader *reader, Fault *fault)
{
	size_t visible = reader_want(reader, FRAMING_SAMPLE_SIZE);

	(void) fault;
	reader->blocked =
	    starts_with_bdw(reader, visible < FRAMING_SAMPLE_SIZE ? visible : FRAMING_SAMPLE_SIZE);
	if (!reader->blocked)
		reader_notice(reader, "read the file as plain records, since it starts with no BDW");
	return true;
}

static bool
start_whole_block(RecordReader *reader, size_t length, uint8_t *flags, Fault *fault)
{
	if (!start_block(reader, 1, flags, fault))
		return false;
	if (length == 0 || reader->block_left % length == 0)
		return true;
	fault_set(fault, FAULT_BAD_FILE, 0,
	          "block of %zu bytes is not a whole number of %zu-byte records", reader->block_left,
	          length);
	return FAIL_WITH_HINT(fault,
	                      "The copybook may not match the file (lrecl), the records may "
	                      "have RDWs (recfm 'VB'), or the BDWs may have another form (rdw).");
}

bool
read_fixed_in_block(RecordReader *reader, FramedRecord *record, Fault *fault)
{
	size_t length = framing_fixed_length(&reader->framing);
	uint8_t piece[PIECE_SIZE] = {PIECE_IN_BLOCK, (uint8_t) (length >> 8), (uint8_t) length};

	reader->pieces.length = 0;
	if (!reader->blocked)
		return read_fixed(reader, record, fault);
	if (reader->block_left == 0 && !start_whole_block(reader, length, &piece[0], fault))
		return false;
	record->offset = reader->offset;

	size_t left = reader_want(reader, length);

	if (left < length)
	{
		reader->ran_out = true;
		fault_set(fault, FAULT_BAD_FILE, 0, "file ends %zu bytes before the end of its last block",
		          reader->block_left - left);
		return FAIL_WITH_HINT(fault, "Check that the transfer was binary and complete.");
	}
	if (!read_fixed(reader, record, fault))
		return false;
	reader->block_left -= length;
	scratch_append(&reader->pieces, piece, sizeof piece, &reader->arena);
	return true;
}

bool
write_fixed_in_block(RecordWriter *writer, Span record, const Frame *frame, Fault *fault)
{
	const Framing *framing = &writer->framing;
	const uint8_t *piece = framing->block_size ? NULL : frame->parts[FRAME_PIECES].bytes;
	bool as_before = piece && (piece[0] & PIECE_IN_BLOCK);
	size_t room = block_room(writer, record.length);

	if (record.length > room)
	{
		fault_set(fault, FAULT_TOO_LONG, 0,
		          "record of %zu bytes is longer than the %zu that its block allows", record.length,
		          room);
		return FAIL_WITH_HINT(fault, "Raise block_size, or set bdw to false.");
	}
	if (as_before)
		room = block_capacity(framing->rdw, writer->extended);
	if (writer->block.length + record.length > room ||
	    (as_before ? piece[0] & PIECE_STARTS_BLOCK : !writer->format->shares_blocks))
		close_block(writer);
	if (writer->block.length == 0)
		writer->extended =
		    as_before ? piece[0] & PIECE_EXTENDED_BDW : framing->block_size > PLAIN_BLOCK_MAX;
	scratch_append(&writer->block, record.bytes, record.length, &writer->arena);
	return true;
}
