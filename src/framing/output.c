/* Gathers a writer's bytes, so that its sink gets few and large pieces. */
#include "framing/output.h"

#include "framing/input.h"

void
output_flush(RecordWriter *writer)
{
	if (writer->output.length > 0)
		writer->write(writer->sink, writer->output.bytes, writer->output.length);
	writer->output.length = 0;
}

void
output_put(RecordWriter *writer, const uint8_t *bytes, size_t length)
{
	if (length > OUTPUT_SIZE - writer->output.length)
		output_flush(writer);
	if (length > OUTPUT_SIZE)
		writer->write(writer->sink, bytes, length);
	else
		scratch_append(&writer->output, bytes, length, &writer->arena);
}

void
output_keep(RecordWriter *writer, Scratch *kept, Span part)
{
	if (part.length == 0)
		return;
	kept->length = 0;
	scratch_append(kept, part.bytes, part.length, &writer->arena);
}

bool
output_joins_line_end(const RecordWriter *writer, uint8_t byte)
{
	const Scratch *tail = &writer->tail;

	if (!writer->line_open)
		return byte == CARRIAGE_RETURN && writer->line_end.length == 1 && writer->stops.after_cr;

	/* Only the file's very last byte is taken for the end-of-file mark. */
	return byte == END_OF_FILE_MARK && !(tail->length == 1 && tail->bytes[0] == END_OF_FILE_MARK);
}
