/* Weighs what a survey counted. */
#include "diagnosis/evidence.h"

#include <string.h>

#include "diagnosis/survey.h"

#define FIRST_NON_LATIN 0x370

/* These tests hold in every page of their family. */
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

TextEvidence
survey_text(const Survey *survey)
{
	const Codepage *page = survey->file->options.framing.codepage;
	bool ebcdic = page->family == CODEPAGE_EBCDIC;
	TextEvidence evidence = {.total = survey->wide_text, .own = survey->wide_text};

	for (int byte = 0x01; byte < 0xFF; byte++)
	{
		size_t count = survey->histogram[byte];
		int32_t c = page->characters[byte];
		bool likely = (c > ' ' && c < 0x7F && byte != 0x40) || c >= FIRST_NON_LATIN;

		evidence.total += count;
		if (ebcdic ? byte >= ' ' && byte < 0x7F : is_printable_ebcdic(byte))
			evidence.printable_abroad += count;
		if (is_plain_ascii(c))
			evidence.own += count;
		else if (!likely && (ebcdic ? is_plain_ascii(byte) : is_plain_ebcdic(byte)))
			evidence.foreign += count;
		else if (c < ' ' || (c >= 0x7F && c < 0xA0))
			evidence.controls += count;
	}
	return evidence;
}

static double
share(size_t part, size_t whole)
{
	return whole ? (double) part / (double) whole : 0;
}

/* A sample that ends within a record may merely have been cut there. */
static double
framing_misfit(const Survey *survey)
{
	double unread = 1 - share(survey->consumed, survey->sample.length);

	if (survey->records == 0)
		return 10;
	if (!survey->stopped)
		return 0;
	if (survey->ran_out)
		return survey->sample.whole ? 0.02 + 0.1 * unread : 0;
	return 0.25 + 1.5 * unread;
}

double
survey_misfit(const Survey *survey)
{
	TextEvidence text = survey_text(survey);
	size_t numbers = survey->valid + survey->bad;
	bool lines = framing_is_line_ended(&survey->file->options.framing);

	/* In a file of several record types, a branch is often not the one that applies. */
	return framing_misfit(survey) + share(survey->bad, numbers) -
	       0.5 * share(survey->bad_in_branches, numbers) +
	       share(text.foreign + text.controls, text.total) +
	       1.5 * share(survey->unwalkable, survey->walked) +
	       0.5 * share(survey->too_long, survey->walked) +
	       (lines ? 0 : 0.03 * share(survey->too_short, survey->walked)) +
	       0.5 * share(survey->odd_floats, survey->floats);
}
