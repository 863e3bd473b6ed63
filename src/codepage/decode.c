/* From a code page to UTF-8. */
#include <stdlib.h>
#include <string.h>

#include "codepage/codepage.h"
#include "codepage/converter.h"
#include "codepage/utf8.h"

#define EVERY_BYTE UINT64_C(0x0101010101010101)

/* The length without trailing blanks and NULs. A blank is a single bit, so one mask finds both. */
static inline size_t
trimmed_length(const uint8_t *bytes, size_t length, uint8_t blank)
{
	uint64_t other_bits = ~(EVERY_BYTE * blank);

	for (; length >= sizeof other_bits; length -= sizeof other_bits)
	{
		uint64_t word;

		memcpy(&word, bytes + length - sizeof word, sizeof word);
		word &= other_bits;
		if (word == 0)
			continue;
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
		return length - (size_t) __builtin_clzll(word) / 8;
#else
		return length - (size_t) __builtin_ctzll(word) / 8;
#endif
	}
	while (length > 0 && (bytes[length - 1] & ~blank) == 0)
		length--;
	return length;
}

/* Translates text that is all ASCII, without a branch on the data. False if it is not. */
static inline bool
decode_ascii(const Codepage *page, const uint8_t *restrict bytes, size_t length,
             char *restrict text)
{
	unsigned seen = 0;

#pragma GCC unroll 4
	for (size_t i = 0; i < length; i++)
	{
		uint8_t c = page->ascii[bytes[i]];

		text[i] = (char) c;
		seen |= c;
	}
	return seen < 0x80;
}

static bool
decode_single_bytes(const Codepage *page, const uint8_t *bytes, size_t length, char *text,
                    size_t *written, Fault *fault)
{
	char *next = text;

	for (size_t i = 0; i < length; i++)
	{
		int32_t code_point = page->characters[bytes[i]];

		if (code_point == CODEPAGE_NONE)
			return fail_no_character(page->name, bytes + i, 1, i, fault);
		next += utf8_put(code_point, next);
	}
	*written = (size_t) (next - text);
	return true;
}

static bool
decode_utf8(const Codepage *page, const uint8_t *bytes, size_t length, char *text, size_t *written,
            Fault *fault)
{
	for (size_t i = 0; i < length;)
		if (utf8_next((const char *) bytes, length, &i) == UTF8_INVALID)
			return fail_no_character(page->name, bytes + i, 1, i, fault);
	memcpy(text, bytes, length);
	*written = length;
	return true;
}

static bool
decode_any(const Codepage *page, const uint8_t *bytes, size_t length, char *text, size_t *written,
           Fault *fault)
{
	if (page->kind == CODEPAGE_SINGLE_BYTE)
		return decode_single_bytes(page, bytes, length, text, written, fault);
	if (page->kind == CODEPAGE_UTF8)
		return decode_utf8(page, bytes, length, text, written, fault);
	return converter_decode(page, bytes, length, text, written, fault);
}

static bool
decode_national(const uint8_t *bytes, size_t length, char *text, size_t *written, Fault *fault)
{
	*written = 0;
	for (size_t i = 0; i < length; i += 2)
	{
		if (length - i < 2)
			return fail_no_character("UTF-16", bytes + i, 1, i, fault);

		int32_t unit = bytes[i] << 8 | bytes[i + 1];

		if ((unit & 0xF800) == 0xD800)
		{
			if (unit >= 0xDC00 || length - i < 4 || (bytes[i + 2] & 0xFC) != 0xDC)
				return fail_no_character("UTF-16", bytes + i, 2, i, fault);
			i += 2;
			unit = 0x10000 + ((unit & 0x3FF) << 10 | (bytes[i] & 3) << 8 | bytes[i + 1]);
		}
		*written += utf8_put(unit, text + *written);
	}
	return true;
}

/* EBCDIC double bytes are decoded from a copy that has a shift-out in front and no NUL pairs. */
static bool
decode_ebcdic_pairs(const Codepage *page, const uint8_t *bytes, size_t length, char *text,
                    DecodedText *decoded, Fault *fault)
{
	size_t shift = page->kind == CODEPAGE_SHIFTED;

	for (size_t i = 0; i < length; i++)
		if (bytes[i] == SHIFT_OUT || bytes[i] == SHIFT_IN)
		{
			(void) fail_no_character(page->name, bytes + i, 1, i, fault);
			return FAIL_WITH_HINT(fault, "A double-byte field holds no shift codes. Describe "
			                             "text that has them as PIC X.");
		}

	uint8_t *copy = malloc(length + 1);

	if (!copy)
		return fail_no_memory(fault);
	copy[0] = SHIFT_OUT;
	memcpy(copy + shift, bytes, length);
	for (size_t i = 0; i + 1 < length; i += 2)
		if (bytes[i] == 0 && bytes[i + 1] == 0)
		{
			memset(copy + shift + i, page->blank, 2);
			decoded->nuls++;
		}

	bool valid = converter_decode(page, copy, length + shift, text, &decoded->length, fault);

	free(copy);
	if (!valid)
		fault->offset -= shift;
	return valid;
}

static bool
decode_graphic(const Codepage *page, const uint8_t *bytes, size_t length, char *text,
               DecodedText *decoded, Fault *fault)
{
	length = trimmed_length(bytes, length, page->blank);
	if (length > 0 && page->kind == CODEPAGE_SINGLE_BYTE)
		return fail_no_double_bytes(page, fault);
	if (page->family == CODEPAGE_EBCDIC)
		return decode_ebcdic_pairs(page, bytes, length, text, decoded, fault);
	return decode_any(page, bytes, length, text, &decoded->length, fault);
}

/* Drops blanks, wide or not, and NULs from the end of UTF-8. */
static size_t
trimmed_wide_length(const char *text, size_t length)
{
	for (;;)
	{
		length = trimmed_length((const uint8_t *) text, length, ' ');
		if (length < 3 || memcmp(text + length - 3, IDEOGRAPHIC_SPACE, 3) != 0)
			return length;
		length -= 3;
	}
}

/* Counts and replaces the NULs of decoded text, and notes whether it is all ASCII. */
static void
replace_nuls(char *text, char nul_replacement, DecodedText *decoded)
{
	decoded->ascii = true;
	for (size_t i = 0; i < decoded->length; i++)
	{
		if (text[i] == '\0')
		{
			text[i] = nul_replacement;
			decoded->nuls++;
		}
		else if ((uint8_t) text[i] >= 0x80)
			decoded->ascii = false;
	}
}

bool
codepage_decode(const Codepage *page, const uint8_t *bytes, size_t length, char *text,
                DecodedText *decoded, Fault *fault)
{
	*decoded = (DecodedText){length, 0, true};
	if (decode_ascii(page, bytes, length, text))
		return true;
	if (!decode_any(page, bytes, length, text, &decoded->length, fault))
		return false;
	replace_nuls(text, '\0', decoded);
	return true;
}

static __attribute__((noinline)) bool
decode_rare_field(const Codepage *page, TextForm form, const uint8_t *bytes, size_t length,
                  char *text, DecodedText *decoded, Fault *fault)
{
	bool valid;

	/* In a page of nothing but double bytes, PIC X holds the same as PIC G. */
	if (form == TEXT_ALPHANUMERIC && page->kind == CODEPAGE_DOUBLE_BYTE)
		form = TEXT_GRAPHIC;
	if (form == TEXT_NATIONAL)
		valid = decode_national(bytes, length, text, &decoded->length, fault);
	else if (form == TEXT_GRAPHIC)
		valid = decode_graphic(page, bytes, length, text, decoded, fault);
	else
		valid = decode_any(page, bytes, length, text, &decoded->length, fault);
	if (!valid)
		return false;

	/* Even PIC X may still end in blanks, if shift codes followed them. */
	decoded->length = form == TEXT_GRAPHIC
	                      ? trimmed_wide_length(text, decoded->length)
	                      : trimmed_length((const uint8_t *) text, decoded->length, ' ');
	replace_nuls(text, ' ', decoded);
	return true;
}

bool
codepage_decode_field(const Codepage *page, TextForm form, const uint8_t *bytes, size_t length,
                      char *text, DecodedText *decoded, Fault *fault)
{
	if (form == TEXT_ALPHANUMERIC)
		length = trimmed_length(bytes, length, page->blank);
	*decoded = (DecodedText){length, 0, true};
	if (form == TEXT_ALPHANUMERIC && decode_ascii(page, bytes, length, text))
		return true;
	return decode_rare_field(page, form, bytes, length, text, decoded, fault);
}
