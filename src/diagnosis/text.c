/* Tests of what bytes and decoded text look like. */
#include "diagnosis/text.h"

#include <string.h>

#include "base/ascii.h"

#define FIRST_NON_LATIN 0x370
#define NEXT_LINE 0x85
#define WIDE_GAP 2 /* blanks in a row */

/* Letters, digits and the blank. This and the next two hold in every page of their family. */
static bool
is_plain_ascii(int32_t c)
{
	return c == ' ' || is_digit(c) || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
}

static bool
is_plain_ebcdic(int byte)
{
	int zone = byte >> 4;
	int digit = byte & 0x0F;

	if (zone == 0xF)
		return digit <= 9;
	return byte == 0x40 ||
	       (zone >= 8 && zone != 0xB && digit <= 9 && digit >= ((zone & 3) == 2 ? 2 : 1));
}

static bool
is_printable_ebcdic(int byte)
{
	static const char signs[] = "\x4B\x4C\x4D\x4E\x50\x5B\x5C\x5D\x5E\x60\x61\x6B\x6C\x6D\x6E\x6F"
	                            "\x7A\x7B\x7C\x7D\x7E\x7F\xC0\xD0";

	return is_plain_ebcdic(byte) || memchr(signs, byte, sizeof signs - 1);
}

TextFamilies
text_families(const Survey *survey)
{
	const Codepage *page = survey->file->options.framing.codepage;
	bool ebcdic = page->family == CODEPAGE_EBCDIC;
	TextFamilies families = {.total = survey->wide_text, .own = survey->wide_text};

	for (int byte = 0x01; byte < 0xFF; byte++)
	{
		size_t count = survey->histogram[byte];
		int32_t c = page->characters[byte];
		bool likely = (c > ' ' && c < 0x7F && byte != 0x40) || c >= FIRST_NON_LATIN;

		families.total += count;
		if (ebcdic ? byte >= ' ' && byte < 0x7F : is_printable_ebcdic(byte))
			families.printable_abroad += count;
		if (is_plain_ascii(c))
			families.own += count;
		else if (!likely && (ebcdic ? is_plain_ascii(byte) : is_plain_ebcdic(byte)))
			families.foreign += count;
	}
	return families;
}

bool
text_has_controls(const char *text, const DecodedText *decoded)
{
	const uint8_t *bytes = (const uint8_t *) text;

	for (size_t i = 0; i < decoded->length; i++)
		if ((bytes[i] < ' ' && bytes[i] != '\t') || bytes[i] == 0x7F ||
		    (bytes[i] == 0xC2 && bytes[i + 1] < 0xA0))
			return true;
	return false;
}

bool
text_is_ragged(const char *text, size_t length, bool fills_field)
{
	size_t indent = 0;
	size_t blanks = WIDE_GAP - 1;

	while (indent < length && text[indent] == ' ')
		indent++;
	if (fills_field && word_is_digits((Word){text + indent, length - indent}))
		return false;
	for (size_t i = 0; i < length; i++)
	{
		blanks = text[i] == ' ' ? blanks + 1 : 0;
		if (blanks >= WIDE_GAP)
			return true;
	}
	return false;
}

bool
bytes_are_text(const Codepage *page, Span bytes)
{
	for (size_t i = 0; i < bytes.length; i++)
	{
		int32_t character = page->characters[bytes.bytes[i]];

		if (character != 0 && (character < ' ' || character > '~'))
			return false;
	}
	return true;
}

bool
is_high_values(Span bytes)
{
	for (size_t i = 0; i < bytes.length; i++)
		if (bytes.bytes[i] != 0xFF)
			return false;
	return true;
}

bool
is_line_end(const Codepage *page, uint8_t byte)
{
	int32_t character = page->characters[byte];

	return character == '\n' || character == '\r' || byte == '\n' ||
	       (character == NEXT_LINE && page->family == CODEPAGE_EBCDIC);
}
