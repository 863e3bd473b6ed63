/* Lists where each derived page differs from its base, after IBM's tables for both. */
#include "codepage/derived.h"

/* Belgium. */
static const ByteChange belgium[] = {{0x44, 0x0040},
                                     {0x48, 0x005C},
                                     {0x51, 0x007B},
                                     {0x54, 0x007D},
                                     {0x6A, 0x00F9},
                                     {0x7C, 0x00E0},
                                     {0xA1, 0x00A8},
                                     {0xBD, 0x007E},
                                     {0xC0, 0x00E9},
                                     {0xD0, 0x00E8},
                                     {0xDD, 0x00A6},
                                     {0xE0, 0x00E7},
                                     {0}};

/* Brazil. */
static const ByteChange brazil[] = {
    {0x46, 0x0060}, {0x48, 0x00A6}, {0x4A, 0x00C9}, {0x51, 0x007D}, {0x5A, 0x0024}, {0x5B, 0x00C7},
    {0x66, 0x0040}, {0x68, 0x005D}, {0x6A, 0x00E7}, {0x71, 0x005B}, {0x79, 0x00E3}, {0x7B, 0x00D5},
    {0x7C, 0x00C3}, {0xC0, 0x00F5}, {0xCF, 0x007B}, {0xD0, 0x00E9}, {0xEF, 0x0023}, {0}};

/* Japanese double bytes. Page 16684 has all of these at the same codes, and adds others. */
static const ByteChange kanji[] = {{0}};

/* Cyrillic, with the currency sign for the section sign. */
static const ByteChange cyrillic[] = {{0xE1, 0x00A4}, {0}};

/* Turkish, Maltese and Esperanto: the characters of ISO 8859-3. */
static const ByteChange latin3[] = {{0x46, CODEPAGE_NONE},
                                    {0x47, 0x010B},
                                    {0x66, CODEPAGE_NONE},
                                    {0x67, 0x010A},
                                    {0x70, CODEPAGE_NONE},
                                    {0x80, 0x02D8},
                                    {0x8A, 0x0127},
                                    {0x8B, 0x0109},
                                    {0x8C, 0x015D},
                                    {0x8D, 0x016D},
                                    {0x8E, CODEPAGE_NONE},
                                    {0x8F, 0x007C},
                                    {0x9A, 0x0125},
                                    {0x9B, 0x011D},
                                    {0x9C, 0x0135},
                                    {0x9E, CODEPAGE_NONE},
                                    {0xAA, 0x0126},
                                    {0xAB, 0x0108},
                                    {0xAC, 0x015C},
                                    {0xAD, 0x016C},
                                    {0xAE, CODEPAGE_NONE},
                                    {0xAF, 0x0040},
                                    {0xB0, 0x02D9},
                                    {0xB2, 0x017C},
                                    {0xB3, 0x007D},
                                    {0xB4, 0x017B},
                                    {0xB6, 0x005D},
                                    {0xB7, 0x00B7},
                                    {0xB9, 0x0024},
                                    {0xBA, 0x0124},
                                    {0xBB, 0x011C},
                                    {0xBC, 0x0134},
                                    {0xCF, 0x0121},
                                    {0xDA, 0x0060},
                                    {0xDF, CODEPAGE_NONE},
                                    {0xEF, 0x0120},
                                    {0}};

/* The characters of ISO 8859-15. */
static const ByteChange latin9[] = {{0x4A, 0x00DD}, {0x6A, 0x0160}, {0x9D, 0x017E}, {0x9F, 0x20AC},
                                    {0xB0, 0x00A2}, {0xB7, 0x0152}, {0xB8, 0x0153}, {0xB9, 0x0178},
                                    {0xBA, 0x00AC}, {0xBB, 0x0161}, {0xBE, 0x017D}, {0}};

/* Japanese single bytes, before the euro sign was added. */
static const ByteChange japanese_latin[] = {{0xE1, CODEPAGE_NONE}, {0}};

static const DerivedPage pages[] = {
    {274, "ibm-500", belgium},          {275, "ibm-500", brazil},  {300, "ibm-16684", kanji},
    {880, "ibm-1025", cyrillic},        {905, "ibm-1026", latin3}, {924, "ibm-1047", latin9},
    {1027, "ibm-5123", japanese_latin},
};

const DerivedPage *
derived_find(long number)
{
	for (size_t i = 0; i < sizeof pages / sizeof *pages; i++)
		if (pages[i].number == number)
			return &pages[i];
	return NULL;
}

void
derived_apply(const DerivedPage *derived, Codepage *page)
{
	for (const ByteChange *change = derived->changes; change->byte != 0; change++)
	{
		page->characters[change->byte] = change->character;
		page->one_way[change->byte] = false;
	}
}
