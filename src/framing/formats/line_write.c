/* Writes records as lines, with the line ends that the options or their frames give. */
#include "framing/formats/line_write.h"

#include "framing/input.h"
#include "framing/formats/line.h"
#include "framing/formats/line_nulls.h"
#include "framing/output.h"

bool
start_line_ends(RecordWriter *writer, const Frame *frame, Fault *fault)
{
	(void) frame;
	if (!line_stops(&writer->framing, &writer->stops, fault))
		return false;

	uint8_t end[] = {CARRIAGE_RETURN, writer->stops.usual};
	size_t length = writer->framing.line_end == LINE_END_CRLF ? 2 : 1;

	output_keep(writer, &writer->line_end, (Span){end + 2 - length, length});
	return true;
}

/* Fails if a byte of the record would be read back as a line end. */
static bool
check_line(const RecordWriter *writer, const uint8_t *bytes, size_t length, Fault *fault)
{
	const Scratch *end = &writer->line_end;

	if (writer->framing.layout_binary && length == writer->framing.layout_length)
		return true;
	for (size_t i = 0; i < length; i++)
	{
		bool joins_end = i == length - 1 && output_joins_line_end(writer, bytes[i]);

		if (joins_end || bytes[i] == writer->stops.usual || bytes[i] == writer->stops.other ||
		    bytes[i] == end->bytes[end->length - 1])
		{
			fault_set(fault, FAULT_BAD_FILE, i,
			          "byte X'%02X' at offset %zu of the record would be read as a line end",
			          bytes[i], i);
			return FAIL_WITH_HINT(fault, "Remove the character, or write recfm F or V.");
		}
	}
	return true;
}

static bool
put_plain_line(RecordWriter *writer, Span record, Fault *fault)
{
	if (!check_line(writer, record.bytes, record.length, fault))
		return false;
	output_put(writer, record.bytes, record.length);
	return true;
}

bool
write_line(RecordWriter *writer, Span record, const Frame *frame, Fault *fault)
{
	Span end = frame->parts[FRAME_LINE_END];

	if (writer->line_open)
		output_put(writer, writer->line_end.bytes, writer->line_end.length);
	if (writer->framing.line_end == LINE_END_AUTO)
	{
		output_keep(writer, &writer->line_end, end);
		writer->line_open = end.bytes && end.length == 0;
	}
	if (!(writer->framing.line_nulls
	          ? nulls_write(writer, record, frame->parts[FRAME_ESCAPES], fault)
	          : put_plain_line(writer, record, fault)))
		return false;
	if (!writer->line_open)
		output_put(writer, writer->line_end.bytes, writer->line_end.length);
	return true;
}
