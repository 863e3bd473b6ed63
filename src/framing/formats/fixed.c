/* Records with nothing between them: of one length, or as long as their contents say. */
#include "framing/formats/fixed.h"

#include <inttypes.h>

#include "framing/input.h"
#include "framing/output.h"

bool
is_fixed_tail(const RecordReader *reader, size_t length)
{
	return length < framing_fixed_length(&reader->framing) && is_stray_ending(reader, length);
}

/* Only X'1A' is a tail here, because a record of a byte or two might pass for a line end. */
bool
is_measured_tail(const RecordReader *reader, size_t length)
{
	return length == 1 && reader->next[0] == END_OF_FILE_MARK;
}

static bool
fail_remainder(RecordReader *reader, size_t length, size_t left, Fault *fault)
{
	reader->ran_out = true;
	fault_set(fault, FAULT_BAD_FILE, 0,
	          "file of %" PRIu64 " bytes is not a whole number of %zu-byte records: "
	          "the remainder is %zu",
	          reader->offset + left - reader->framing.skip_header_bytes, length, left);
	return FAIL_WITH_HINT(fault, "The copybook may not match the file (lrecl), the records may "
	                             "vary in length or end with line ends (recfm), there may be a "
	                             "header or trailer (skip_header_bytes, skip_trailer_bytes), or "
	                             "the transfer was cut short or not binary.");
}

bool
read_fixed(RecordReader *reader, FramedRecord *record, Fault *fault)
{
	size_t length = framing_fixed_length(&reader->framing);

	if (length == 0 || length > FRAMING_MAX_RECORD)
		return FAIL(fault, FAULT_LIMIT, 0, "record length %zu is not between 1 and %d", length,
		            FRAMING_MAX_RECORD);

	size_t left = reader_want(reader, length + LOOKAHEAD);

	if (left < length)
		return fail_remainder(reader, length, left, fault);
	record->bytes = reader_take(reader, length);
	record->length = length;
	return true;
}

bool
read_measured(RecordReader *reader, FramedRecord *record, Fault *fault)
{
	size_t longest = reader->framing.layout_length;
	size_t left = reader_want(reader, longest + LOOKAHEAD);
	size_t length = 0;

	if (!reader->measure)
		return FAIL(fault, FAULT_UNSUPPORTED, 0,
		            "rdw 'none' and length_field are not supported here");
	reader->ran_out = left < longest;
	if (!reader->measure(reader->measure_context, reader->next, left < longest ? left : longest,
	                     &length, fault))
		return false;
	if (reader->framing.has_length_field && !framing_check_length(&reader->framing, length, fault))
		return false;
	left = reader_want(reader, length + LOOKAHEAD);
	reader->ran_out = length > left;
	if (length == 0 || length > left)
		return FAIL(fault, FAULT_BAD_FILE, 0, "file ends after %zu bytes of a record of %zu bytes",
		            left, length);
	record->bytes = reader_take(reader, length);
	record->length = length;
	return true;
}

bool
write_bare(RecordWriter *writer, Span record, const Frame *frame, Fault *fault)
{
	(void) frame;
	(void) fault;
	output_put(writer, record.bytes, record.length);
	return true;
}
