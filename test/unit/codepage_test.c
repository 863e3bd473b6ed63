#include <string.h>
#include <unicode/ucnv.h>

#include "check.h"
#include "codepage/codepage.h"

#define ROOM 256

static Codepage
page_named(const char *name)
{
	Codepage page;
	Fault fault;

	CHECK(codepage_open(name, &page, &fault), "%s: %s", name, fault.message);
	return page;
}

static void
names_in_any_spelling(void)
{
	static const char *const names[][2] = {{"37", "cp037"},
	                                       {"037", "cp037"},
	                                       {"CP37", "cp037"},
	                                       {"IBM-037", "cp037"},
	                                       {"ibm_37", "cp037"},
	                                       {"CCSID 37", "cp037"},
	                                       {"ebcdic-cp-us", "cp037"},
	                                       {"EBCDIC 500", "cp500"},
	                                       {"IBM01140", "cp1140"},
	                                       {"1140", "cp1140"},
	                                       {"x-IBM930", "cp930"},
	                                       {"5026", "cp930"},
	                                       {"cp1399", "cp1399"},
	                                       {"ibm-37-s390", "cp037-swaplfnl"},
	                                       {"1047-swaplfnl", "cp1047-swaplfnl"},
	                                       {"ibm-1047,swaplfnl", "cp1047-swaplfnl"},
	                                       {"US-ASCII", "ascii"},
	                                       {"ISO-8859-1", "latin1"},
	                                       {"819", "latin1"},
	                                       {"UTF-8", "utf8"},
	                                       {"1208", "utf8"},
	                                       {"USASCII-8", "usascii8"}};
	static const char *const unknown[] = {"",
	                                      "cp",
	                                      "99999",
	                                      "../ibm-37",
	                                      "utf-16",
	                                      "iso-2022-jp",
	                                      "latin1-swaplfnl",
	                                      "usascii8-swaplfnl",
	                                      "cp037\xC3\xA9"};
	Codepage page;
	Fault fault;

	for (size_t i = 0; i < sizeof names / sizeof *names; i++)
	{
		page = page_named(names[i][0]);
		CHECK(strcmp(page.name, names[i][1]) == 0, "%s is %s", names[i][0], page.name);
	}
	for (size_t i = 0; i < sizeof unknown / sizeof *unknown; i++)
		CHECK(!codepage_open(unknown[i], &page, &fault), "%s opens", unknown[i]);
}

/* The Thai pages have two bytes for each tone mark, and ICU's page for XML has two for LF. */
static bool
has_duplicates(const Codepage *page)
{
	return !strcmp(page->name, "cp838") || !strcmp(page->name, "cp1160") ||
	       !strcmp(page->name, "ebcdic-xml-us");
}

/* Each page that opens has a name that leads back to it, and gives back each of its bytes. */
static void
every_page_of_icu(void)
{
	int ebcdic_pages = 0;

	for (int i = 0; i < ucnv_countAvailable(); i++)
	{
		Codepage page;
		Fault fault;

		if (!codepage_open(ucnv_getAvailableName(i), &page, &fault))
			continue;

		Codepage again = page_named(page.name);

		CHECK(strcmp(page.converter, again.converter) == 0, "%s is two pages", page.name);
		if (page.family != CODEPAGE_EBCDIC)
			continue;
		ebcdic_pages++;
		for (int byte = 0; byte < 256; byte++)
			if (page.characters[byte] != CODEPAGE_NONE && !has_duplicates(&page))
				CHECK(codepage_byte(&page, page.characters[byte]) == byte, "%s X'%02X'", page.name,
				      byte);
	}
	CHECK(ebcdic_pages >= 60, "only %d EBCDIC pages", ebcdic_pages);
}

typedef struct Case
{
	const char *page;
	TextForm form;
	const char *hex;
	const char *text;
} Case;

static void
check_decoding(const Case *field, size_t nuls)
{
	Codepage page = page_named(field->page);
	uint8_t bytes[ROOM];
	size_t length = check_hex(field->hex, bytes);
	char text[CODEPAGE_DECODED_SIZE(ROOM)];
	DecodedText decoded;
	Fault fault;
	bool valid = codepage_decode_field(&page, field->form, bytes, length, text, &decoded, &fault);

	if (!CHECK(valid == (field->text != NULL), "%s in %s", field->hex, field->page) || !field->text)
		return;
	text[decoded.length] = '\0';
	CHECK(strcmp(text, field->text) == 0, "%s is \"%s\"", field->hex, text);
	CHECK(decoded.nuls == nuls, "%s has %zu NULs", field->hex, decoded.nuls);
}

static void
fields_both_ways(void)
{
	static const Case cases[] = {
	    {"cp037", TEXT_ALPHANUMERIC, "40C1BA4A404040404040404040", " A[¢"},
	    {"cp1047", TEXT_ALPHANUMERIC, "AD1525", "[\xC2\x85\n"},
	    {"cp1047-swaplfnl", TEXT_ALPHANUMERIC, "AD2515", "[\xC2\x85\n"},
	    {"cp1140", TEXT_ALPHANUMERIC, "9F", "€"},
	    {"usascii8", TEXT_ALPHANUMERIC, "5040A1E140", "0 Aa"},
	    {"utf8", TEXT_ALPHANUMERIC, "C3A92020", "é"},
	    {"cp930", TEXT_ALPHANUMERIC, "C10E456245660FF140", "A日本1"},
	    {"cp930", TEXT_GRAPHIC, "4562404045664040", "日\u3000本"},
	    {"16684", TEXT_GRAPHIC, "456245664040", "日本"},
	    {"cp037", TEXT_GRAPHIC, "4040", ""},
	    {"shift_jis", TEXT_GRAPHIC, "93FA967B8140", "日本"},
	    {"cp037", TEXT_NATIONAL, "004165E5D83DDE0020200020", "A日\U0001F600†"},
	};

	for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
	{
		Codepage page = page_named(cases[i].page);
		uint8_t expected[ROOM];
		uint8_t bytes[ROOM];
		size_t width = check_hex(cases[i].hex, expected);
		Fault fault;

		check_decoding(&cases[i], 0);
		CHECK(codepage_encode_field(&page, cases[i].form, cases[i].text, strlen(cases[i].text),
		                            false, bytes, width, &fault) &&
		          memcmp(bytes, expected, width) == 0,
		      "\"%s\" is not written as %s", cases[i].text, cases[i].hex);
	}
}

static void
nuls_become_blanks(void)
{
	check_decoding(&(Case){"cp037", TEXT_ALPHANUMERIC, "C100C2004000", "A B"}, 1);
	check_decoding(&(Case){"cp037", TEXT_NATIONAL, "0041000000420000", "A B"}, 1);
	check_decoding(&(Case){"cp930", TEXT_ALPHANUMERIC, "C140000E0F", "A"}, 0);
	check_decoding(&(Case){"cp930", TEXT_GRAPHIC, "4562000045660000", "日\u3000本"}, 1);
}

static void
trimming_at_every_length(void)
{
	Codepage page = page_named("cp037");

	for (size_t width = 0; width < 40; width++)
		for (size_t used = 0; used <= width; used++)
		{
			uint8_t bytes[ROOM];
			char text[CODEPAGE_DECODED_SIZE(ROOM)];
			DecodedText decoded;
			Fault fault;

			for (size_t i = 0; i < width; i++)
				bytes[i] = i < used ? 0xC1 : check_random() & 0x40;
			CHECK(codepage_decode_field(&page, TEXT_ALPHANUMERIC, bytes, width, text, &decoded,
			                            &fault) &&
			          decoded.length == used && decoded.ascii,
			      "%zu of %zu", used, width);
		}
}

static void
bad_bytes_are_refused(void)
{
	static const Case cases[] = {{"ascii", TEXT_ALPHANUMERIC, "41E9", NULL},
	                             {"usascii8", TEXT_ALPHANUMERIC, "C1", NULL},
	                             {"utf8", TEXT_ALPHANUMERIC, "C0AF", NULL},
	                             {"utf8", TEXT_ALPHANUMERIC, "EDA080", NULL},
	                             {"cp930", TEXT_ALPHANUMERIC, "0E456245", NULL},
	                             {"cp930", TEXT_ALPHANUMERIC, "0EFEFE0F", NULL},
	                             {"cp930", TEXT_GRAPHIC, "0E45620F", NULL},
	                             {"cp037", TEXT_GRAPHIC, "4562", NULL},
	                             {"cp037", TEXT_NATIONAL, "D83D0041", NULL},
	                             {"cp037", TEXT_NATIONAL, "DE00", NULL}};

	for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
		check_decoding(&cases[i], 0);
}

static void
nothing_is_substituted(void)
{
	static const Case cases[] = {
	    {"cp037", TEXT_ALPHANUMERIC, "U+20AC", "1€"},
	    {"cp037", TEXT_ALPHANUMERIC, "U+FF21", "Ａ"},       /* ICU has a fallback to A */
	    {"cp930", TEXT_ALPHANUMERIC, "U+200B", "日\u200B"}, /* ICU drops it */
	    {"cp930", TEXT_ALPHANUMERIC, "U+1F600", "日\U0001F600本"},
	    {"cp930", TEXT_GRAPHIC, "U+0041", "日A"},
	    {"cp037", TEXT_ALPHANUMERIC, "9 bytes", "123456789"},
	    {"cp930", TEXT_ALPHANUMERIC, "10 bytes", "日本日本"}};

	for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
	{
		Codepage page = page_named(cases[i].page);
		uint8_t bytes[8];
		Fault fault;

		CHECK(!codepage_encode_field(&page, cases[i].form, cases[i].text, strlen(cases[i].text),
		                             false, bytes, sizeof bytes, &fault) &&
		          strstr(fault.message, cases[i].hex),
		      "no fault that names %s", cases[i].hex);
	}
}

static void
justified_text_is_padded_in_front(void)
{
	Codepage page = page_named("cp037");
	uint8_t bytes[4];
	Fault fault;

	CHECK(codepage_encode_field(&page, TEXT_ALPHANUMERIC, "AB   ", 5, true, bytes, 4, &fault) &&
	          memcmp(bytes, "\x40\x40\xC1\xC2", 4) == 0,
	      "PIC X");
	CHECK(codepage_encode_field(&page, TEXT_NATIONAL, "A", 1, true, bytes, 4, &fault) &&
	          memcmp(bytes, "\0 \0A", 4) == 0,
	      "PIC N");
}

int
main(void)
{
	RUN(names_in_any_spelling);
	RUN(every_page_of_icu);
	RUN(fields_both_ways);
	RUN(nuls_become_blanks);
	RUN(trimming_at_every_length);
	RUN(bad_bytes_are_refused);
	RUN(nothing_is_substituted);
	RUN(justified_text_is_padded_in_front);
	return check_finish();
}
