/* Translates text through ICU, for the pages that a table of single bytes cannot describe. */
#include "codepage/converter.h"

#include <unicode/ucnv.h>

#include "base/hex.h"
#include "codepage/utf8.h"

/* ICU counts in 32 bits, and text can grow fourfold. */
#define LONGEST_TEXT ((size_t) INT32_MAX / 4 - 1)

bool
fail_no_character(const char *page_name, const uint8_t *bytes, size_t count, size_t offset,
                  Fault *fault)
{
	char hex[HEX_SIZE(UTF8_MAX_BYTES)];

	return FAIL(fault, FAULT_BAD_CHARACTER, offset, "X'%s' is not a character in code page %s",
	            hex_format(bytes, count, hex, sizeof hex), page_name);
}

bool
fail_no_byte(const Codepage *page, int32_t code_point, size_t offset, Fault *fault)
{
	char character[UTF8_MAX_BYTES + 1] = "";

	(void) utf8_put(code_point, character);
	return FAIL(fault, FAULT_UNTRANSLATABLE, offset,
	            "character \"%s\" (U+%04X) has no equivalent in code page %s", character,
	            (unsigned) code_point, page->name);
}

bool
fail_no_double_bytes(const Codepage *page, Fault *fault)
{
	fault_set(fault, FAULT_INVALID_PARAMETER, 0, "code page %s has no double-byte characters",
	          page->name);
	return FAIL_WITH_HINT(fault, "Set codepage to a double-byte page, such as cp930, cp939 or "
	                             "cp1399 (Japanese), cp933 (Korean), cp935 or cp937 (Chinese).");
}

bool
fail_no_memory(Fault *fault)
{
	return FAIL(fault, FAULT_NO_MEMORY, 0, "out of memory while translating text");
}

/* Opens a converter that stops at bad bytes, for a text of that length. NULL on a fault. */
static UConverter *
open_converter(const Codepage *page, size_t text_length, Fault *fault)
{
	UErrorCode status = U_ZERO_ERROR;

	if (text_length > LONGEST_TEXT)
	{
		fault_set(fault, FAULT_LIMIT, 0, "text is too long to translate");
		return NULL;
	}

	UConverter *converter = ucnv_open(page->converter, &status);

	ucnv_setToUCallBack(converter, UCNV_TO_U_CALLBACK_STOP, NULL, NULL, NULL, &status);
	if (U_SUCCESS(status))
		return converter;
	ucnv_close(converter);
	if (status == U_FILE_ACCESS_ERROR)
	{
		fault_set(fault, FAULT_UNSUPPORTED, 0, "the installed ICU library lacks code page %s",
		          page->name);
		fault_set_hint(fault, "\"uconv -l\" lists the pages that it has. Most EBCDIC pages differ "
		                      "from cp037 and cp500 only in punctuation and national letters.");
	}
	else
		fault_set(fault, FAULT_UNSUPPORTED, 0, "ICU could not open code page %s: %s", page->name,
		          u_errorName(status));
	return NULL;
}

/* Sets the page's kind from the type of its ICU converter. Fails for an unsupported type. */
static bool
find_kind(const UConverter *converter, Codepage *page, Fault *fault)
{
	switch (ucnv_getType(converter))
	{
		case UCNV_SBCS:
		case UCNV_LATIN_1:
		case UCNV_US_ASCII:
			page->kind = CODEPAGE_SINGLE_BYTE;
			return true;
		case UCNV_EBCDIC_STATEFUL:
			page->kind = CODEPAGE_SHIFTED;
			return true;
		case UCNV_DBCS:
			page->kind = CODEPAGE_DOUBLE_BYTE;
			return true;
		case UCNV_MBCS:
			page->kind = CODEPAGE_MULTIBYTE;
			return true;
		case UCNV_UTF8:
			page->kind = CODEPAGE_UTF8;
			return true;
		default:
			fault_set(fault, FAULT_UNSUPPORTED, 0, "code page %s is not supported", page->name);
			return FAIL_WITH_HINT(fault, "A code page must be based on EBCDIC or on ASCII. PIC N "
			                             "fields are UTF-16 in every code page.");
	}
}

bool
converter_describe(Codepage *page, Fault *fault)
{
	UConverter *converter = open_converter(page, 0, fault);

	if (!converter)
		return false;

	bool known = find_kind(converter, page, fault);

	for (int i = 0; known && i < 256; i++)
	{
		UErrorCode status = U_ZERO_ERROR;
		char byte = (char) i;
		char back[8];
		UChar units[4];
		int32_t count = ucnv_toUChars(converter, units, 4, &byte, 1, &status);

		page->characters[i] = U_SUCCESS(status) && count == 1 ? units[0] : CODEPAGE_NONE;
		if (page->characters[i] == CODEPAGE_NONE)
			continue;
		count = ucnv_fromUChars(converter, back, sizeof back, units, 1, &status);
		page->one_way[i] = U_FAILURE(status) || count != 1 || back[0] != byte;
	}
	ucnv_close(converter);
	return known;
}

bool
converter_decode(const Codepage *page, const uint8_t *bytes, size_t length, char *text,
                 size_t *written, Fault *fault)
{
	UConverter *converter = open_converter(page, length, fault);
	UErrorCode status = U_ZERO_ERROR;
	const char *start = (const char *) bytes;
	const char *next = start;

	if (!converter)
		return false;
	*written = 0;
	for (;;)
	{
		UChar32 code_point = ucnv_getNextUChar(converter, &next, start + length, &status);

		if (U_FAILURE(status))
			break;
		*written += utf8_put(code_point, text + *written);
	}

	bool ended = status == U_INDEX_OUTOFBOUNDS_ERROR;

	if (!ended)
	{
		char invalid[32];
		int8_t count = sizeof invalid;

		status = U_ZERO_ERROR;
		ucnv_getInvalidChars(converter, invalid, &count, &status);
		(void) fail_no_character(page->name, (const uint8_t *) invalid, (size_t) count,
		                         (size_t) (next - count - start), fault);
	}
	ucnv_close(converter);
	return ended;
}

/* How much of `text` the bytes give back, in bytes of whole characters. */
static size_t
length_given_back(UConverter *converter, const char *bytes, size_t count, const char *text,
                  size_t length)
{
	const char *end = bytes + count;
	size_t agreed = 0;

	ucnv_reset(converter);
	while (agreed < length)
	{
		UErrorCode status = U_ZERO_ERROR;
		size_t next = agreed;
		UChar32 code_point = ucnv_getNextUChar(converter, &bytes, end, &status);

		if (U_FAILURE(status) || code_point != utf8_next(text, length, &next))
			break;
		agreed = next;
	}
	return agreed;
}

/*
 * Even when told to stop at a missing character, ICU drops invisible ones and follows some one-way
 * mappings. So it is left to do as it likes, and the result counts only if it reads back the same.
 */
bool
converter_encode(const Codepage *page, const char *text, size_t length, uint8_t *bytes,
                 size_t *written, Fault *fault)
{
	UConverter *converter = open_converter(page, length, fault);
	UErrorCode status = U_ZERO_ERROR;

	if (!converter)
		return false;

	int32_t count = ucnv_fromAlgorithmic(converter, UCNV_UTF8, (char *) bytes,
	                                     (int32_t) CODEPAGE_ENCODED_SIZE(length), text,
	                                     (int32_t) length, &status);

	*written = U_SUCCESS(status) ? (size_t) count : 0;

	size_t agreed = length_given_back(converter, (const char *) bytes, *written, text, length);
	size_t next = agreed;

	ucnv_close(converter);
	return agreed == length || fail_no_byte(page, utf8_next(text, length, &next), agreed, fault);
}
