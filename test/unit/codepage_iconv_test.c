/* Every single byte and every pair of double bytes, against the C library's iconv. */
#include <iconv.h>
#include <stdio.h>
#include <string.h>
#include <unicode/uvernum.h>

#include "check.h"
#include "codepage/codepage.h"
#include "codepage/utf8.h"

/* What iconv gives for the unassigned single bytes of pages 1390 and 1399, which we refuse. */
#define SUBSTITUTE 0x1A

typedef struct Difference
{
	int page;
	int first; /* byte */
	int last;
} Difference;

static const Difference differences[] = {
    /* iconv exchanges two characters: \ and É, then Þ and þ. */
    {278, 0x71, 0x71},
    {278, 0xE0, 0xE0},
    {871, 0x4A, 0x4A},
    {871, 0xC0, 0xC0},
    /* Characters that look alike: macron and overline, kinds of dot, cedilla and ogonek. */
    {285, 0xA1, 0xA1},
    {424, 0xB3, 0xB3},
    {424, 0xBC, 0xBC},
    {870, 0xB0, 0xB0},
    {875, 0xDD, 0xDD},
    {1026, 0x9D, 0x9D},
    {1026, 0xBC, 0xBC},
    /* ICU has the signs of the lira and the kip, where iconv has ª and k. */
    {1026, 0x9A, 0x9A},
    {1155, 0x9A, 0x9A},
    {1132, 0x70, 0x70},
    /* Bytes that iconv leaves unassigned. */
    {420, 0x45, 0x45},
    {424, 0x8F, 0x8F},
    {875, 0x6A, 0x6A},
    /* iconv has ⇔ for the double low line, and ∇ for the no-break space. */
    {424, 0x78, 0x78},
    {875, 0x74, 0x74},
    /* iconv widens the katakana, and lacks the small letters and some signs. */
    {290, 0x41, 0xC0},
    {290, 0xD0, 0xD0},
    /* ICU gives Urdu letters in their positional forms; iconv gives plain letters, or none. */
    {918, 0x45, 0xFD},
};

static const int single_byte_pages[] = {
    37,   273,  277,  278,  280,  284,  285,  290,  297,  420,   424,  500,  803,
    870,  871,  875,  918,  1025, 1026, 1047, 1097, 1112, 1122,  1123, 1130, 1132,
    1137, 1140, 1141, 1142, 1143, 1144, 1145, 1146, 1147, 1148,  1149, 1153, 1154,
    1155, 1156, 1157, 1158, 1160, 1164, 4517, 4899, 4971, 12712, 16804};
static const int shifted_pages[] = {930, 933, 935, 937, 939, 1364, 1371, 1388, 1390, 1399};

static bool
is_explained(int page, int code)
{
	for (size_t i = 0; i < sizeof differences / sizeof *differences; i++)
		if (differences[i].page == page && code >= differences[i].first &&
		    code <= differences[i].last)
			return true;
	return false;
}

/* Later ICUs have the 2024 edition of page 1388, which fills unassigned and private codes. */
static bool
is_new_in_1388(int page, uint32_t ours, uint32_t theirs)
{
	return U_ICU_VERSION_MAJOR_NUM > 72 && page == 1388 && ours != 0 &&
	       (theirs == 0 || (theirs >= 0xE000 && theirs <= 0xF8FF));
}

/* Bytes that are no character give empty text, from either side. */
static void
compare(int number, const Codepage *page, iconv_t converter, int code)
{
	uint8_t bytes[] = {0x0E, (uint8_t) (code >> 8), (uint8_t) code, 0x0F};
	uint8_t *start = code > 0xFF ? bytes : bytes + 2;
	size_t length = code > 0xFF ? 4 : 1;
	char ours[CODEPAGE_DECODED_SIZE(sizeof bytes)] = "";
	char theirs[sizeof ours] = "";
	char *input = (char *) start;
	char *output = theirs;
	size_t room = sizeof theirs;
	DecodedText decoded;
	Fault fault;

	if (!codepage_decode(page, start, length, ours, &decoded, &fault))
		decoded.length = 0;
	(void) iconv(converter, NULL, NULL, NULL, NULL);
	if (iconv(converter, &input, &length, &output, &room) == (size_t) -1)
		output = theirs;

	bool same =
	    decoded.length == (size_t) (output - theirs) && !memcmp(ours, theirs, decoded.length);
	bool substituted =
	    number >= 1390 && number <= 1399 && decoded.length == 0 && theirs[0] == SUBSTITUTE;
	size_t at[2] = {0, 0};
	uint32_t our_first = decoded.length ? utf8_next(ours, sizeof ours, &at[0]) : 0;
	uint32_t their_first = output > theirs ? utf8_next(theirs, sizeof theirs, &at[1]) : 0;

	CHECK(same || substituted || is_explained(number, code) ||
	          is_new_in_1388(number, our_first, their_first),
	      "cp%d X'%02X' is U+%04X, but U+%04X to iconv", number, code, our_first, their_first);
}

static void
compare_page(int number, bool pairs)
{
	char name[16];
	Codepage page;
	Fault fault;

	(void) snprintf(name, sizeof name, "IBM%03d", number);

	iconv_t converter = iconv_open("UTF-8", name);

	if (!CHECK(converter != (iconv_t) -1, "iconv lacks %s", name))
		return;
	if (CHECK(codepage_open(name, &page, &fault), "%s", fault.message))
	{
		for (int code = 0; code < 256; code++)
			compare(number, &page, converter, code);
		for (int code = 0x4040; pairs && code < 0xFF00; code++)
			if ((code & 0xFF) >= 0x40)
				compare(number, &page, converter, code);
	}
	iconv_close(converter);
}

static void
single_byte_pages_agree(void)
{
	for (size_t i = 0; i < sizeof single_byte_pages / sizeof *single_byte_pages; i++)
		compare_page(single_byte_pages[i], false);
}

static void
double_byte_pages_agree(void)
{
	for (size_t i = 0; i < sizeof shifted_pages / sizeof *shifted_pages; i++)
		compare_page(shifted_pages[i], true);
}

/* The character that iconv gives for one byte, or CODEPAGE_NONE. */
static int32_t
iconv_character(const char *name, int byte)
{
	iconv_t converter = iconv_open("UTF-8", name);
	char in = (char) byte;
	char text[8] = "";
	char *input = &in;
	char *output = text;
	size_t length = 1;
	size_t room = sizeof text;
	size_t at = 0;

	if (!CHECK(converter != (iconv_t) -1, "iconv lacks %s", name))
		return CODEPAGE_NONE;
	(void) iconv(converter, &input, &length, &output, &room);
	iconv_close(converter);
	return output > text ? utf8_next(text, sizeof text, &at) : CODEPAGE_NONE;
}

/*
 * iconv knows only some bytes of these pages, or none. They must agree on those, apart from
 * look-alikes, and hold each character of a related page of iconv's exactly once.
 */
static void
derived_pages_agree(void)
{
	static const struct
	{
		const char *name;
		const char *in_iconv;
		const char *repertoire;
		const char *unlike; /* bytes: bars, dots and cedillas that iconv tells apart otherwise */
	} pages[] = {
	    {"274", "IBM274", "ISO-8859-1", ""},    {"IBM275", "IBM275", "ISO-8859-1", ""},
	    {"cp880", "IBM880", NULL, "\x6A"},      {"ibm-905", "IBM905", "ISO-8859-3", "\x9D\xB0"},
	    {"CCSID 924", NULL, "ISO-8859-15", ""}, {"cp1027", "IBM939", NULL, ""}};

	for (size_t i = 0; i < sizeof pages / sizeof *pages; i++)
	{
		Codepage page;
		Fault fault;
		int surplus = 0;

		if (!CHECK(codepage_open(pages[i].name, &page, &fault), "%s", fault.message))
			continue;
		for (int byte = 1; pages[i].in_iconv && byte < 256; byte++)
		{
			int32_t theirs = iconv_character(pages[i].in_iconv, byte);

			CHECK(theirs == CODEPAGE_NONE || theirs == page.characters[byte] ||
			          strchr(pages[i].unlike, byte),
			      "%s X'%02X' is U+%04X to iconv", page.name, byte, (unsigned) theirs);
		}
		for (int byte = 0; pages[i].repertoire && byte < 256; byte++)
		{
			int32_t wanted = iconv_character(pages[i].repertoire, byte);

			surplus += (page.characters[byte] != CODEPAGE_NONE) - (wanted != CODEPAGE_NONE);
			CHECK(wanted == CODEPAGE_NONE || codepage_byte(&page, wanted) != CODEPAGE_NONE,
			      "%s lacks U+%04X", page.name, (unsigned) wanted);
		}
		CHECK(surplus == 0, "%s has %d characters too many", page.name, surplus);
	}
}

/* Page 300 is the double-byte half of page 939. */
static void
page_300_agrees_with_939(void)
{
	Codepage kanji;
	Codepage mixed;
	Fault fault;
	int compared = 0;

	if (!CHECK(codepage_open("300", &kanji, &fault) && codepage_open("939", &mixed, &fault), "%s",
	           fault.message))
		return;
	for (int code = 0x4040; code < 0xFF00; code++)
	{
		uint8_t bytes[] = {0x0E, (uint8_t) (code >> 8), (uint8_t) code, 0x0F};
		char ours[CODEPAGE_DECODED_SIZE(sizeof bytes)] = "";
		char theirs[sizeof ours] = "";
		DecodedText decoded;
		DecodedText wanted;

		if (bytes[2] < 0x40 || !codepage_decode(&mixed, bytes, 4, theirs, &wanted, &fault))
			continue;
		compared++;
		CHECK(codepage_decode(&kanji, bytes + 1, 2, ours, &decoded, &fault) &&
		          decoded.length == wanted.length && !memcmp(ours, theirs, wanted.length),
		      "cp300 X'%04X' differs from cp939", code);
	}
	CHECK(compared > 11000, "only %d pairs were compared", compared);
}

int
main(void)
{
	RUN(single_byte_pages_agree);
	RUN(double_byte_pages_agree);
	RUN(derived_pages_agree);
	RUN(page_300_agrees_with_939);
	return check_finish();
}
