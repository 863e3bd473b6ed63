/* Reads records that end with a line end. */
#include "framing/formats/line.h"

#include <string.h>

#include "framing/input.h"
#include "framing/formats/line_nulls.h"

#define EBCDIC_NL 0x15
#define EBCDIC_LF 0x25
#define ASCII_LF 0x0A
#define UTF8_BOM "\xEF\xBB\xBF"
#define BOM_SIZE 3

bool
line_stops(const Framing *framing, LineStops *stops, Fault *fault)
{
	static const int32_t characters[] = {[LINE_END_AUTO] = '\n',
	                                     [LINE_END_LF] = '\n',
	                                     [LINE_END_CRLF] = '\n',
	                                     [LINE_END_NL] = 0x85,
	                                     [LINE_END_CR] = '\r'};
	LineEnd end = framing->line_end;
	int stop = codepage_byte(framing->codepage, characters[end]);

	if (end == LINE_END_AUTO && framing->codepage->family == CODEPAGE_EBCDIC)
		*stops = (LineStops){EBCDIC_NL, EBCDIC_LF, true};
	else if (stop != CODEPAGE_NONE)
		*stops = (LineStops){(uint8_t) stop, (uint8_t) stop,
		                     end == LINE_END_AUTO || end == LINE_END_CRLF};
	else
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0, "code page %s has no byte for line_end '%s'",
		            framing->codepage->name, line_end_names[end]);
	return true;
}

static bool
is_stop(const LineStops *stops, uint8_t byte)
{
	return byte == stops->usual || byte == stops->other;
}

/* The position of the first stop, or `length`. */
static size_t
find_stop(const LineStops *stops, const uint8_t *bytes, size_t length)
{
	size_t position = 0;

	if (stops->usual == stops->other)
	{
		const uint8_t *found = memchr(bytes, stops->usual, length);

		return found ? (size_t) (found - bytes) : length;
	}
	while (position < length && !is_stop(stops, bytes[position]))
		position++;
	return position;
}

/* If the file shows none of the usual line ends, takes ASCII's (in EBCDIC too) or lone returns. */
static void
choose_unusual_stops(RecordReader *reader, size_t visible)
{
	size_t length = reader->framing.layout_length;
	LineStops ascii = {ASCII_LF, ASCII_LF, true};
	LineStops returns = {CARRIAGE_RETURN, CARRIAGE_RETURN, false};
	const uint8_t *bytes = reader->next;
	bool ascii_after_record =
	    (length < visible && bytes[length] == ASCII_LF) ||
	    (length + 1 < visible && bytes[length] == CARRIAGE_RETURN && bytes[length + 1] == ASCII_LF);

	if (reader->framing.layout_binary)
	{
		if (ascii_after_record)
			reader->stops = ascii;
	}
	else if (find_stop(&reader->stops, bytes, visible) < visible)
		return;
	else if (find_stop(&ascii, bytes, visible) < visible)
		reader->stops = ascii;
	else if (find_stop(&returns, bytes, visible) < visible && visible > length)
		reader->stops = returns;
}

bool
start_lines(RecordReader *reader, Fault *fault)
{
	size_t visible = reader_want(reader, FRAMING_SAMPLE_SIZE);

	if (visible > FRAMING_SAMPLE_SIZE)
		visible = FRAMING_SAMPLE_SIZE;
	if (!line_stops(&reader->framing, &reader->stops, fault))
		return false;
	if (reader->framing.codepage->family == CODEPAGE_ASCII && visible >= BOM_SIZE &&
	    memcmp(reader->next, UTF8_BOM, BOM_SIZE) == 0)
	{
		(void) reader_take(reader, BOM_SIZE);
		visible -= BOM_SIZE;
		reader->bom = (Span){(const uint8_t *) UTF8_BOM, BOM_SIZE};
	}
	if (reader->framing.line_nulls)
		reader->framing.layout_binary = false; /* escapes tell its bytes from line ends */
	if (reader->framing.line_end == LINE_END_AUTO)
		choose_unusual_stops(reader, visible);
	return true;
}

/*
 * In packed and binary fields any byte is data. So a line of such a layout is first taken to have
 * the layout's length, if a line end or the end of the file stands there.
 */
static bool
is_full_binary_line(const RecordReader *reader, size_t left, size_t *end_length)
{
	size_t length = reader->framing.layout_length;

	if (!reader->framing.layout_binary || length == 0 || left < length)
		return false;

	const uint8_t *end = reader->next + length;

	left -= length;
	if (left == 0 || (left == 1 && end[0] == END_OF_FILE_MARK))
	{
		*end_length = 0;
		return reader->number == 1 || !is_stop(&reader->stops, end[-1]);
	}
	*end_length = reader->stops.after_cr && end[0] == CARRIAGE_RETURN && left > 1 ? 2 : 1;
	if (*end_length == 1 && reader->line_end.length == 2 && end[-1] == CARRIAGE_RETURN)
		return false;
	return is_stop(&reader->stops, end[*end_length - 1]);
}

bool
is_line_tail(const RecordReader *reader, size_t length)
{
	size_t end_length;

	if (reader->line_end.bytes && reader->line_end.length == 0)
		return true; /* only the last line can lack an end */
	if (is_full_binary_line(reader, length, &end_length))
		return false;
	if (reader->next[length - 1] == END_OF_FILE_MARK)
		length--;
	for (size_t i = 0; i < length; i++)
		if (!is_stop(&reader->stops, reader->next[i]) && reader->next[i] != CARRIAGE_RETURN)
			return false;
	return true;
}

/* Whether the line at hand has this byte at `position`, and not as escaped data. */
static bool
has_bare(const RecordReader *reader, size_t position, uint8_t byte)
{
	return reader->next[position] == byte &&
	       !(reader->framing.line_nulls && nulls_escape(reader->next, position));
}

/* Finds where the line's data ends, and how long its line end is. */
static bool
scan_line(RecordReader *reader, size_t *length, size_t *end_length, Fault *fault)
{
	size_t stop = 0;
	size_t left;

	while ((left = reader_want(reader, stop + 1)) > stop)
	{
		stop += find_stop(&reader->stops, reader->next + stop, left - stop);
		if (stop > FRAMING_MAX_RECORD + 1)
		{
			fault_set(fault, FAULT_LIMIT, 0, "line is longer than the limit of %d bytes",
			          FRAMING_MAX_RECORD);
			return FAIL_WITH_HINT(fault, "The file may have no line ends (recfm), or those of "
			                             "another code page (codepage, line_end).");
		}
		if (stop < left && !has_bare(reader, stop, reader->next[stop]))
			stop++;
		else if (stop < left)
		{
			bool cr =
			    reader->stops.after_cr && stop > 0 && has_bare(reader, stop - 1, CARRIAGE_RETURN);

			*length = stop - cr;
			*end_length = 1 + (size_t) cr;
			return true;
		}
	}
	*length = stop - has_bare(reader, stop - 1, END_OF_FILE_MARK);
	*end_length = 0;
	return true;
}

/*
 * Whether a short header line is at hand, with a full line after it. That line may have a data byte
 * that looks like a line end just where a full header would stop.
 */
static bool
is_short_header(RecordReader *reader)
{
	size_t length = reader->framing.layout_length;

	if (reader->number > reader->framing.skip_header_records || !reader->framing.layout_binary)
		return false;

	size_t left = reader_want(reader, 2 * length + 2);
	size_t stop = find_stop(&reader->stops, reader->next, left < length ? left : length);
	size_t end = stop + 1 + length;

	if (stop == length || end >= left)
		return false;
	for (size_t i = 0; i < stop; i++)
		if (reader->next[i] < reader->framing.codepage->blank && reader->next[i] != CARRIAGE_RETURN)
			return false;
	end += reader->stops.after_cr && reader->next[end] == CARRIAGE_RETURN && end + 1 < left;
	return is_stop(&reader->stops, reader->next[end]);
}

bool
read_line(RecordReader *reader, FramedRecord *record, Fault *fault)
{
	size_t length = reader->framing.layout_length;
	size_t end_length = 0;
	bool full = !is_short_header(reader) &&
	            is_full_binary_line(reader, reader_want(reader, length + 2), &end_length);

	if (!full && !scan_line(reader, &length, &end_length, fault))
		return false;
	(void) reader_want(reader, length + end_length + LOOKAHEAD);
	record->bytes = reader_take(reader, length);
	record->length = length;
	reader->line_end = (Span){reader_take(reader, end_length), end_length};
	return (!reader->framing.line_nulls || nulls_remove(reader, record, fault)) &&
	       framing_check_record(&reader->framing, record->bytes, record->length, fault);
}
