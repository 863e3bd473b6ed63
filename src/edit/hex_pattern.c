/*
 * Compiles an ED pattern from hex, and prints through it by running the ED instruction. Text is
 * read back by taking its digits and checking that they print as the same text.
 */
#include "edit/hex_pattern.h"

#include <string.h>

#include "base/hex.h"
#include "decimal/text.h"
#include "edit/figure.h"
#include "edit/scan.h"
#include "edit/symbols.h"

#define EBCDIC_PERIOD 0x4B
#define EBCDIC_COMMA 0x6B
#define EBCDIC_ZERO 0xF0

/* Two digits and a blank for each byte, and X''. */
#define MAX_SPELLING (3 * ED_MAX_PATTERN + 3)

/* Whether the text starts with X'. */
static bool
is_quoted(const char *text, size_t length)
{
	return length >= 2 && (text[0] == 'X' || text[0] == 'x') && text[1] == '\'';
}

/* Whether the text says that it is hex, by X' or \x. */
static bool
is_marked(const char *text, size_t length)
{
	return is_quoted(text, length) ||
	       (length >= 2 && text[0] == '\\' && (text[1] == 'x' || text[1] == 'X'));
}

/*
 * Tells bare hex from a picture by a digit from 1 to 8. Outside parentheses a picture has only 0
 * and 9, while every ED pattern has a 2.
 */
bool
hex_pattern_is_spelled(const char *text, size_t length)
{
	if (is_marked(text, length))
		return true;
	for (size_t at = 0; at < length && at < MAX_SPELLING; at++)
	{
		if (text[at] >= '1' && text[at] <= '8')
			return true;
		if (hex_digit_value(text[at]) < 0 && text[at] != ' ')
			return false;
	}
	return false;
}

/* Adds the byte spelled at `offset`. */
static bool
add_byte(HexPattern *pattern, uint8_t byte, size_t offset, const Translator *translator,
         Fault *fault)
{
	bool is_fill = pattern->length == 0;
	bool selects = ed_takes_digit(byte);

	if (pattern->length == ED_MAX_PATTERN)
		return MALFORMED(fault, offset, "an ED pattern has at most %d bytes", ED_MAX_PATTERN);
	if (selects && ++pattern->digits > DECIMAL_MAX_DIGITS)
		return MALFORMED(fault, offset, "a pattern has at most %d digit positions",
		                 DECIMAL_MAX_DIGITS);
	if (selects && is_fill && pattern->symbol_width > 0)
		return MALFORMED(fault, offset, "the symbol needs a fill byte, such as 40, to float over");
	if (byte == 0)
		return MALFORMED(fault, offset, "text cannot hold the byte 00");
	pattern->bytes[pattern->length++] = byte;
	if ((is_fill || (!selects && byte != ED_FIELD_SEPARATOR)) &&
	    !translator->translate(translator->page, byte, &pattern->glyphs[byte], fault))
	{
		fault->offset = offset;
		return false;
	}
	return true;
}

/* Reads the pairs of hex digits into the pattern. */
static bool
scan_bytes(const char *text, size_t length, const Translator *translator, HexPattern *pattern,
           Fault *fault)
{
	if (length > MAX_SPELLING)
		return MALFORMED(fault, 0, "an ED pattern has at most %d bytes", ED_MAX_PATTERN);
	if (is_quoted(text, length) && (length == 2 || text[--length] != '\''))
		return MALFORMED(fault, 1, "the quote is not closed");
	for (size_t at = is_marked(text, length) ? 2 : 0; at < length; at++)
	{
		if (text[at] == ' ')
			continue;

		int high = hex_digit_value(text[at]);

		if (high >= 0 && (at + 1 == length || text[at + 1] == ' '))
			return MALFORMED(fault, at, "each byte of an ED pattern takes two hex digits");

		int low = high < 0 ? -1 : hex_digit_value(text[at + 1]);

		if (low < 0)
			return MALFORMED(fault, high < 0 ? at : at + 1, "the character is not a hex digit");
		if (!add_byte(pattern, (uint8_t) (high << 4 | low), at++, translator, fault))
			return false;
	}
	return true;
}

/*
 * Counts the digits after the point, or returns -1 unless there is exactly one point. The first
 * byte is the fill byte, and is never the point.
 */
static int
count_decimals(const HexPattern *pattern, uint8_t point)
{
	int points = 0;
	int decimals = 0;

	for (int at = 1; at < pattern->length; at++)
	{
		points += pattern->bytes[at] == point;
		decimals += points > 0 && ed_takes_digit(pattern->bytes[at]);
	}
	return points == 1 ? decimals : -1;
}

bool
hex_pattern_compile(const char *text, size_t length, const EditOptions *options,
                    const Translator *translator, HexPattern *pattern, Fault *fault)
{
	memset(pattern, 0, sizeof *pattern);
	if (options->currency)
	{
		size_t size = strlen(options->currency);

		if (!edit_check_currency(options->currency, fault))
			return false;
		memcpy(pattern->symbol, options->currency, size + 1);
		pattern->symbol_width = options->currency_width ? options->currency_width : (int) size;
	}
	if (!scan_bytes(text, length, translator, pattern, fault))
		return false;
	if (pattern->digits == 0)
		return MALFORMED(fault, 0, "an ED pattern needs a digit selector, 20 or 21");
	for (int digit = 0; digit <= 9; digit++)
		pattern->glyphs[EBCDIC_ZERO + digit] = (Glyph){1, {(char) ('0' + digit)}};
	pattern->decimals =
	    count_decimals(pattern, options->decimal_comma ? EBCDIC_COMMA : EBCDIC_PERIOD);
	return true;
}

size_t
hex_pattern_width(const HexPattern *pattern)
{
	int wider = pattern->symbol_width > 1 ? pattern->symbol_width - 1 : 0;

	return (size_t) pattern->length + (size_t) wider;
}

static char *
put_bytes(char *end, const char *bytes, size_t length)
{
	while (length-- > 0)
		*end++ = *bytes++;
	return end;
}

bool
hex_pattern_print(const HexPattern *pattern, Uint128 units, bool negative, char *text,
                  size_t *length, Fault *fault)
{
	uint8_t packed[DECIMAL_MAX_DIGITS / 2 + 1];
	Operand source = {packed, (size_t) pattern->digits / 2 + 1};
	const Glyph *fill = &pattern->glyphs[pattern->bytes[0]];
	EdResult edited;
	char *end = text;

	operand_store(units, negative, S360_EBCDIC, packed, source.length);
	if (!s360_edit((Operand){pattern->bytes, (size_t) pattern->length}, source,
	               pattern->digits % 2 == 0, S360_EBCDIC, &edited, fault))
		return false;

	/* With no figure there is no symbol, and fill keeps the width. */
	for (int i = 1; edited.start == ED_NO_MARK && i < pattern->symbol_width; i++)
		end = put_bytes(end, fill->bytes, fill->length);
	for (int at = 0; at < pattern->length; at++)
	{
		const Glyph *glyph = &pattern->glyphs[edited.bytes[at]];

		if (at == edited.start - 1 && pattern->symbol_width > 0)
			end = put_bytes(end, pattern->symbol, strlen(pattern->symbol));
		else
			end = put_bytes(end, glyph->bytes, glyph->length);
	}
	*length = (size_t) (end - text);
	return true;
}

/* Pairs the text's digits, from the right, with the pattern's bytes that can print one. */
static Uint128
gather_digits(const HexPattern *pattern, Trimmed figure)
{
	size_t unread = figure.length;
	Uint128 units = 0;
	int place = 0;

	for (int at = pattern->length - 1; at >= 0; at--)
	{
		uint8_t byte = pattern->bytes[at];

		if (!ed_takes_digit(byte) && (byte < EBCDIC_ZERO || byte > EBCDIC_ZERO + 9))
			continue;
		while (unread > 0 && (figure.text[unread - 1] < '0' || figure.text[unread - 1] > '9'))
			unread--;
		if (unread == 0)
			break;

		unsigned digit = (unsigned) (figure.text[--unread] - '0');

		if (ed_takes_digit(byte))
			units += digit * decimal_powers[place++];
	}
	return units;
}

bool
hex_pattern_read(const HexPattern *pattern, const char *text, size_t length, Uint128 *units,
                 bool *negative, Fault *fault)
{
	Trimmed figure = figure_trim(text, length);
	char printed[HEX_PATTERN_TEXT_SIZE];
	size_t printed_length;

	*units = gather_digits(pattern, figure);
	for (int sign = 0; sign < 2; sign++)
	{
		*negative = sign == 1;
		if (!hex_pattern_print(pattern, *units, *negative, printed, &printed_length, fault))
			return false;
		if (figure_matches(figure, printed, printed_length))
			return true;
	}
	figure_unreadable(0, fault);
	return false;
}
