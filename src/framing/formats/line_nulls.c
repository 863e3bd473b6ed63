/*
 * Removes and adds the escapes of line sequential files. Micro Focus, and GnuCOBOL with
 * COB_LS_NULLS, write X'00' before every byte below the blank, so that binary data cannot end a
 * line.
 */
#include "framing/formats/line_nulls.h"

#include <string.h>

#define ESCAPE 0x00

/* An escaped X'00' is two of them, so a byte is escaped if an odd number of them precedes it. */
bool
nulls_escape(const uint8_t *line, size_t position)
{
	size_t start = position;

	while (start > 0 && line[start - 1] == ESCAPE)
		start--;
	return (position - start) % 2 == 1;
}

static bool
needs_escape(const Framing *framing, const LineStops *stops, uint8_t byte)
{
	return byte < framing->codepage->blank || byte == stops->usual || byte == stops->other;
}

/*
 * Tabs and page controls stand bare in printed reports, and some writers escape only up to X'1A'.
 */
static bool
may_stand_bare(uint8_t byte)
{
	return byte == '\t' || byte == '\v' || byte == '\f' || byte == '\r' || byte >= END_OF_FILE_MARK;
}

/*
 * Copies a line to `data` without its escapes. Returns the offset of the first byte that no writer
 * of escapes would have put there, or the line's length. `*usual` says if nulls_write gives it
 * back.
 */
static size_t
unescape(const Framing *framing, const LineStops *stops, Span line, Scratch *data, bool *usual)
{
	*usual = true;
	for (size_t i = 0; i < line.length; i++)
	{
		uint8_t byte = line.bytes[i];

		if (byte == ESCAPE)
		{
			if (i + 1 == line.length || !needs_escape(framing, stops, line.bytes[i + 1]))
				return i;
			byte = line.bytes[++i];
		}
		else if (needs_escape(framing, stops, byte))
		{
			if (!may_stand_bare(byte) || byte == stops->usual || byte == stops->other)
				return i;
			*usual = false;
		}
		data->bytes[data->length++] = byte;
	}
	return line.length;
}

bool
nulls_remove(RecordReader *reader, FramedRecord *record, Fault *fault)
{
	Span line = {record->bytes, record->length};
	Scratch *data = &reader->assembled;
	bool usual;

	data->length = 0;
	(void) scratch_reserve(data, line.length, &reader->arena);

	size_t stop = unescape(&reader->framing, &reader->stops, line, data, &usual);

	if (stop < line.length)
	{
		if (line.bytes[stop] == ESCAPE)
			fault_set(fault, FAULT_BAD_FILE, stop,
			          "X'00' at offset %zu of the line is not followed by a control byte", stop);
		else
			fault_set(fault, FAULT_BAD_FILE, stop,
			          "control byte X'%02X' at offset %zu of the line has no X'00' before it",
			          line.bytes[stop], stop);
		return FAIL_WITH_HINT(fault, "The file may have no escapes: set line_nulls to false.");
	}
	reader->odd_escapes = usual ? (Span){0} : line;
	record->bytes = data->bytes;
	record->length = data->length;
	return true;
}

/* Whether a kept line still holds just this data, and cannot run into the line end after it. */
static bool
line_holds(RecordWriter *writer, Span line, Span record)
{
	Scratch *data = &writer->escaped;
	bool usual;

	if (line.length == 0 || (!nulls_escape(line.bytes, line.length - 1) &&
	                         output_joins_line_end(writer, line.bytes[line.length - 1])))
		return false;
	data->length = 0;
	(void) scratch_reserve(data, line.length, &writer->arena);
	return unescape(&writer->framing, &writer->stops, line, data, &usual) == line.length &&
	       data->length == record.length && memcmp(data->bytes, record.bytes, record.length) == 0;
}

bool
nulls_write(RecordWriter *writer, Span record, Span before, Fault *fault)
{
	Scratch *line = &writer->escaped;

	if (line_holds(writer, before, record))
	{
		output_put(writer, before.bytes, before.length);
		return true;
	}
	line->length = 0;
	(void) scratch_reserve(line, 2 * record.length, &writer->arena);
	for (size_t i = 0; i < record.length; i++)
	{
		if (needs_escape(&writer->framing, &writer->stops, record.bytes[i]))
			line->bytes[line->length++] = ESCAPE;
		line->bytes[line->length++] = record.bytes[i];
	}
	if (line->length > FRAMING_MAX_RECORD)
		return FAIL(fault, FAULT_LIMIT, 0, "line is longer than the limit of %d bytes",
		            FRAMING_MAX_RECORD);
	output_put(writer, line->bytes, line->length);
	return true;
}
