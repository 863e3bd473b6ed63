/* The first byte picks a page and a form. Whatever decodes must encode, and read the same again. */
#include <string.h>

#include "codepage/controls.h"
#include "fuzz.h"

#define LONGEST 300

static const char *const names[] = {"37",    "1047-swaplfnl", "875",   "930",  "1399",
                                    "16684", "usascii8",      "ascii", "utf8", "shift_jis"};

#define PAGE_COUNT (sizeof names / sizeof *names)

static void
try_as_name(const uint8_t *data, size_t size)
{
	char name[LONGEST + 1] = "";
	Codepage page;
	Codepage again;
	Fault fault;

	memcpy(name, data, size);
	if (codepage_open(name, &page, &fault))
		require(codepage_open(page.name, &again, &fault) && strcmp(page.name, again.name) == 0);
}

static void
try_as_text(const Codepage *page, const uint8_t *data, size_t size)
{
	uint8_t *bytes = malloc(CODEPAGE_ENCODED_SIZE(size));
	char text[CODEPAGE_DECODED_SIZE(CODEPAGE_ENCODED_SIZE(LONGEST))];
	DecodedText decoded;
	size_t length;
	Fault fault;

	if (codepage_encode(page, (const char *) data, size, bytes, &length, &fault))
		require(codepage_decode(page, bytes, length, text, &decoded, &fault) &&
		        decoded.length == size && memcmp(text, data, size) == 0);
	free(bytes);
}

static void
try_as_field(const Codepage *page, TextForm form, const uint8_t *data, size_t size)
{
	char *text = malloc(CODEPAGE_DECODED_SIZE(size));
	char again[CODEPAGE_DECODED_SIZE(2 * LONGEST)];
	uint8_t bytes[2 * LONGEST];
	DecodedText first;
	DecodedText second;
	Fault fault;

	if (codepage_decode_field(page, form, data, size, text, &first, &fault))
	{
		require(!memchr(text, 0, first.length));
		if (codepage_encode_field(page, form, text, first.length, false, bytes, sizeof bytes,
		                          &fault))
			require(
			    codepage_decode_field(page, form, bytes, sizeof bytes, again, &second, &fault) &&
			    first.length == second.length && memcmp(text, again, first.length) == 0);
	}
	free(text);
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static Codepage pages[PAGE_COUNT];
	Shown shown = {0};
	Fault fault;

	if (size == 0 || size > LONGEST)
		return 0;

	size_t choice = *data++;
	Codepage *page = &pages[choice % PAGE_COUNT];

	size--;
	require(page->name[0] || codepage_open(names[choice % PAGE_COUNT], page, &fault));
	try_as_name(data, size);
	try_as_text(page, data, size);
	try_as_field(page, (TextForm) (choice / PAGE_COUNT % 3), data, size);
	for (size_t i = 0; i < size; i += shown.consumed)
	{
		codepage_show_next(page, data + i, size - i, &shown);
		require(shown.text[0] && shown.consumed > 0 && shown.consumed <= size - i);
	}
	return 0;
}
