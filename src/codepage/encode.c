/* From UTF-8 to a code page. */
#include <stdlib.h>
#include <string.h>

#include "codepage/codepage.h"
#include "codepage/converter.h"
#include "codepage/utf8.h"

#define SHORT_TEXT 255

static bool
fail_not_utf8(const char *text, size_t offset, Fault *fault)
{
	return fail_no_character("utf8", (const uint8_t *) text + offset, 1, offset, fault);
}

/* Translates for as long as characters have single bytes, and returns how much text that took. */
static size_t
encode_single_bytes(const Codepage *page, const char *text, size_t length, uint8_t *bytes,
                    size_t *written)
{
	size_t position = 0;
	size_t count = 0;

	while (position < length)
	{
		size_t next = position;
		int32_t code_point = utf8_next(text, length, &next);
		int byte = (uint32_t) code_point < 0x80 ? page->likely_bytes[code_point] : 0;

		if (code_point < 0 || page->characters[byte] != code_point)
			byte = codepage_byte(page, code_point);
		if (byte == CODEPAGE_NONE)
			break;
		bytes[count++] = (uint8_t) byte;
		position = next;
	}
	*written = count;
	return position;
}

bool
codepage_encode(const Codepage *page, const char *text, size_t length, uint8_t *bytes,
                size_t *written, Fault *fault)
{
	size_t stop = encode_single_bytes(page, text, length, bytes, written);

	if (stop == length)
		return true;
	for (size_t next = stop; next < length;)
	{
		int32_t code_point = utf8_next(text, length, &next);

		if (code_point == UTF8_INVALID)
			return fail_not_utf8(text, next, fault);
		if (page->kind == CODEPAGE_SINGLE_BYTE)
			return fail_no_byte(page, code_point, stop, fault);
	}
	if (page->kind != CODEPAGE_UTF8)
		return converter_encode(page, text, length, bytes, written, fault);
	memcpy(bytes, text, length);
	*written = length;
	return true;
}

static uint8_t *
put_unit(int32_t unit, uint8_t *bytes)
{
	bytes[0] = (uint8_t) (unit >> 8);
	bytes[1] = (uint8_t) unit;
	return bytes + 2;
}

static bool
encode_national(const char *text, size_t length, uint8_t *bytes, size_t *written, Fault *fault)
{
	uint8_t *next = bytes;

	for (size_t position = 0; position < length;)
	{
		int32_t code_point = utf8_next(text, length, &position);

		if (code_point == UTF8_INVALID)
			return fail_not_utf8(text, position, fault);
		if (code_point >= 0x10000)
		{
			next = put_unit(0xD800 | (code_point - 0x10000) >> 10, next);
			code_point = 0xDC00 | (code_point & 0x3FF);
		}
		next = put_unit(code_point, next);
	}
	*written = (size_t) (next - bytes);
	return true;
}

/* Encodes text for a double-byte field, which holds no shift codes. */
static bool
encode_graphic(const Codepage *page, const char *text, size_t length, uint8_t *bytes,
               size_t *written, Fault *fault)
{
	if (length > 0 && page->kind == CODEPAGE_SINGLE_BYTE)
		return fail_no_double_bytes(page, fault);
	if (!codepage_encode(page, text, length, bytes, written, fault))
		return false;
	if (page->kind != CODEPAGE_SHIFTED || length == 0)
		return true;
	for (size_t position = 0; position < length;)
	{
		size_t start = position;
		int32_t code_point = utf8_next(text, length, &position);

		if (codepage_byte(page, code_point) != CODEPAGE_NONE)
		{
			(void) fail_no_byte(page, code_point, start, fault);
			return FAIL_WITH_HINT(fault, "A double-byte field holds only full-width characters.");
		}
	}
	*written -= 2; /* the shift codes at either end */
	memmove(bytes, bytes + 1, *written);
	return true;
}

/* The two bytes that pad a field, which are two blanks where a blank is one byte. */
static void
find_padding(const Codepage *page, TextForm form, uint8_t padding[2])
{
	uint8_t wide[CODEPAGE_ENCODED_SIZE(sizeof IDEOGRAPHIC_SPACE)];
	size_t length = 0;
	Fault ignored;

	memset(padding, page->blank, 2);
	if (form == TEXT_NATIONAL)
		(void) put_unit(' ', padding);
	else if (form == TEXT_GRAPHIC && page->kind == CODEPAGE_MULTIBYTE &&
	         codepage_encode(page, IDEOGRAPHIC_SPACE, 3, wide, &length, &ignored) && length == 2)
		memcpy(padding, wide, 2);
}

/* Copies encoded text into its field, and pads it. */
static bool
fill_field(const Codepage *page, TextForm form, const uint8_t *encoded, size_t length,
           bool justified, uint8_t *bytes, size_t width, Fault *fault)
{
	if (length > width)
		return FAIL(fault, FAULT_TOO_LONG, 0,
		            "text of %zu bytes in %s is too long for a field of %zu bytes", length,
		            form == TEXT_NATIONAL ? "UTF-16" : page->name, width);

	size_t spare = width - length;
	uint8_t *gap = justified ? bytes : bytes + length;
	uint8_t padding[2];

	memcpy(justified ? bytes + spare : bytes, encoded, length);
	memset(gap, page->blank, spare);
	if (form == TEXT_ALPHANUMERIC)
		return true;
	find_padding(page, form, padding);
	for (size_t i = spare % 2; i < spare; i += 2)
		memcpy(gap + i, padding, 2);
	return true;
}

bool
codepage_encode_field(const Codepage *page, TextForm form, const char *text, size_t length,
                      bool justified, uint8_t *bytes, size_t width, Fault *fault)
{
	uint8_t small[CODEPAGE_ENCODED_SIZE(SHORT_TEXT)];
	size_t written = 0;
	bool valid;

	while (length > 0 && text[length - 1] == ' ')
		length--;
	if (length / UTF8_MAX_BYTES > width)
		return FAIL(fault, FAULT_TOO_LONG, 0, "text is too long for a field of %zu bytes", width);

	uint8_t *encoded = length <= SHORT_TEXT ? small : malloc(CODEPAGE_ENCODED_SIZE(length));

	if (!encoded)
		return fail_no_memory(fault);
	if (form == TEXT_NATIONAL)
		valid = encode_national(text, length, encoded, &written, fault);
	else if (form == TEXT_GRAPHIC)
		valid = encode_graphic(page, text, length, encoded, &written, fault);
	else
		valid = codepage_encode(page, text, length, encoded, &written, fault);
	valid = valid && fill_field(page, form, encoded, written, justified, bytes, width, fault);
	if (encoded != small)
		free(encoded);
	return valid;
}
