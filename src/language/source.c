/*
 * Finds the encoding of a layout's file, and converts it to UTF-8.
 *
 * Source text is mostly blanks and Latin letters, so counting bytes tells the encodings apart:
 * UTF-16 has a zero beside each of them, and EBCDIC has X'40' for a blank. A member that left the
 * mainframe in binary has no line ends, so one is added after every 80 columns.
 */
#include "language/source.h"

#include <string.h>

#include "base/scratch.h"
#include "codepage/codepage.h"
#include "codepage/utf8.h"
#include "layout/layout.h"

#define CARD_WIDTH 80
#define MARGIN_WIDTH 6
#define EBCDIC_BLANK 0x40
#define EBCDIC_NL 0x15
#define EBCDIC_LF 0x25
#define NEXT_LINE 0x85
#define BYTE_ORDER_MARK 0xFEFF

typedef struct Conversion
{
	const Arena *arena;
	Fault *fault;
	Scratch text;
} Conversion;

static size_t
count_byte(Span source, uint8_t byte)
{
	size_t count = 0;

	for (size_t i = 0; i < source.length; i++)
		count += source.bytes[i] == byte;
	return count;
}

/* Appends a character in UTF-8. A NUL becomes a blank, and a byte order mark is dropped. */
static void
put_character(Conversion *conversion, int32_t code_point)
{
	Scratch *text = &conversion->text;
	char *end = (char *) scratch_reserve(text, UTF8_MAX_BYTES, conversion->arena);

	if (code_point != BYTE_ORDER_MARK)
		text->length += utf8_put(code_point == 0 ? ' ' : code_point, end);
}

static int32_t
utf16_unit(Span source, size_t at, bool big_endian)
{
	return source.bytes[at + !big_endian] << 8 | source.bytes[at + big_endian];
}

/* Whether it has a byte order mark, or else mostly ASCII characters, in that byte order. */
static bool
is_utf16(Span source, bool big_endian)
{
	size_t plain = 0;

	if (source.length >= 2 && utf16_unit(source, 0, big_endian) == BYTE_ORDER_MARK)
		return true;
	for (size_t at = 0; at + 1 < source.length; at += 2)
		plain +=
		    utf16_unit(source, at, big_endian) > 0 && utf16_unit(source, at, big_endian) < 0x80;
	return plain > source.length / 4;
}

/* Adds the characters of a UTF-16 source to the conversion. Fails for half a character. */
static bool
convert_utf16(Conversion *conversion, Span source, bool big_endian)
{
	for (size_t at = 0; at + 1 < source.length; at += 2)
	{
		int32_t unit = utf16_unit(source, at, big_endian);
		int32_t next = at + 3 < source.length ? utf16_unit(source, at + 2, big_endian) : 0;

		if ((unit & 0xFC00) == 0xD800 && (next & 0xFC00) == 0xDC00)
		{
			unit = 0x10000 + ((unit & 0x3FF) << 10 | (next & 0x3FF));
			at += 2;
		}
		else if ((unit & 0xF800) == 0xD800)
			return FAIL(conversion->fault, FAULT_BAD_CHARACTER, at,
			            "the layout is UTF-16, but has half a surrogate pair at byte %zu", at);
		put_character(conversion, unit);
	}

	/* Shells and editors append a line end or X'1A' as one byte. */
	if (source.length % 2 && !strchr("\n\x1A", source.bytes[source.length - 1]))
		return FAIL(conversion->fault, FAULT_BAD_CHARACTER, source.length - 1,
		            "the layout is UTF-16, but ends in the middle of a character");
	return true;
}

static bool
is_utf8(Span source)
{
	for (size_t at = 0; at < source.length;)
		if (utf8_next((const char *) source.bytes, source.length, &at) == UTF8_INVALID)
			return false;
	return true;
}

/* Reads UTF-8 or Latin-1. z/OS converts its line end to U+0085, which is one if there is no LF. */
static void
convert_ascii(Conversion *conversion, Span source)
{
	bool utf8 = is_utf8(source);
	bool has_line_feeds = count_byte(source, '\n') > 1;

	for (size_t at = 0; at < source.length;)
	{
		int32_t code_point =
		    utf8 ? utf8_next((const char *) source.bytes, source.length, &at) : source.bytes[at++];

		put_character(conversion, code_point == NEXT_LINE && !has_line_feeds ? '\n' : code_point);
	}
}

/* Converts a line or a record. Control bytes in it, as in a literal, must not end the line. */
static bool
convert_ebcdic_line(Conversion *conversion, const Codepage *page, Span line)
{
	Scratch *text = &conversion->text;
	char *end =
	    (char *) scratch_reserve(text, CODEPAGE_DECODED_SIZE(line.length), conversion->arena);
	DecodedText decoded;

	if (!codepage_decode(page, line.bytes, line.length, end, &decoded, conversion->fault))
		return false;
	for (size_t i = 0; i < decoded.length; i++)
		if (end[i] == '\0' || end[i] == '\n' || end[i] == '\r')
			end[i] = ' ';
	text->length += decoded.length;
	put_character(conversion, '\n');
	return true;
}

/* Whether EBCDIC text is records of 80 bytes. Those may hold a few line ends, in literals. */
static bool
is_in_records(Span source)
{
	size_t line_ends = count_byte(source, EBCDIC_NL) + count_byte(source, EBCDIC_LF);

	if (source.length % CARD_WIDTH == 0)
		return line_ends * 2 < source.length / CARD_WIDTH;
	return line_ends == 0 && source.length > (size_t) 2 * CARD_WIDTH;
}

static bool
convert_ebcdic(Conversion *conversion, Span source, const char *codepage)
{
	Codepage *page = arena_allocate(conversion->arena, sizeof(Codepage));
	bool in_records = is_in_records(source);
	Fault ignored;

	if ((!codepage || !codepage_open(codepage, page, &ignored) || page->family != CODEPAGE_EBCDIC ||
	     page->kind == CODEPAGE_DOUBLE_BYTE) &&
	    !codepage_open(CODEPAGE_DEFAULT, page, conversion->fault))
		return false;
	for (size_t start = 0, end = 0; start < source.length; start = end += !in_records)
	{
		while (end < source.length &&
		       (in_records ? end - start < CARD_WIDTH
		                   : source.bytes[end] != EBCDIC_NL && source.bytes[end] != EBCDIC_LF))
			end++;
		if (!convert_ebcdic_line(conversion, page, (Span){source.bytes + start, end - start}))
			return false;
	}
	return true;
}

/* The offset of the character that lies `count` characters after the one at `at`, or the end. */
static size_t
skip_characters(const SourceEncoding *encoding, Word text, size_t at, size_t count)
{
	for (; at < text.length && count > 0; count--)
		at += (size_t) source_character_size(encoding, text.text + at);
	return at < text.length ? at : text.length;
}

/* Whether columns 1-6 are blank or a sequence number. Running text is so only by chance. */
static bool
starts_like_card(Word record)
{
	return record.length >= MARGIN_WIDTH && (memcmp(record.text, "      ", MARGIN_WIDTH) == 0 ||
	                                         word_is_digits((Word){record.text, MARGIN_WIDTH}));
}

/* Whether a record ends in blanks or in a sequence number. */
static bool
ends_like_card(Word record)
{
	const char *end = record.text + record.length;

	return memcmp(end - 2, "  ", 2) == 0 || word_is_digits((Word){end - 3, 3});
}

const char *
source_split_records(const char *source, const SourceEncoding *encoding, const Arena *arena)
{
	Word text = word_of(source);
	Scratch lines = {0};
	size_t records = 0;
	size_t with_margin = 0;
	bool is_whole = false; /* the last record has all its columns */

	while (text.length > 0 && strchr("\r\n\x1A", source[text.length - 1]))
		text.length--;
	if (text.length <= CARD_WIDTH || strcspn(source, "\r\n") < text.length)
		return source;
	for (size_t start = 0, end; start < text.length; start = end, records++)
	{
		Word record;

		end = skip_characters(encoding, text, start, CARD_WIDTH);
		record = (Word){source + start, end - start};

		if (starts_like_card(record))
			with_margin++;
		else if (record.length < CARD_WIDTH || !ends_like_card(record))
			return source;
		is_whole = record.length >= CARD_WIDTH;
		scratch_printf(&lines, arena, "%.*s\n", (int) record.length, record.text);
	}
	return is_whole || with_margin == records ? scratch_text(&lines) : source;
}

bool
source_to_utf8(const uint8_t *bytes, size_t length, const char *codepage, const Arena *arena,
               const char **text, Fault *fault)
{
	Conversion conversion = {arena, fault, {0}};
	Span source = {bytes, length};
	bool converted = true;

	if (length > 2 * (size_t) LAYOUT_MAX_COPYBOOK)
		return FAIL(fault, FAULT_LIMIT, 0, "copybook is longer than %d bytes", LAYOUT_MAX_COPYBOOK);
	if (is_utf16(source, false) || is_utf16(source, true))
		converted = convert_utf16(&conversion, source, !is_utf16(source, false));
	else if (count_byte(source, EBCDIC_BLANK) > count_byte(source, ' ') && !is_utf8(source))
		converted = convert_ebcdic(&conversion, source, codepage);
	else
		convert_ascii(&conversion, source);
	if (!converted)
		return false;
	*scratch_reserve(&conversion.text, 1, arena) = '\0';
	*text = source_split_records(scratch_text(&conversion.text), NULL, arena);
	return true;
}
