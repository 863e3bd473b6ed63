/*
 * The findings that stop a load. A load that gave the right rows in version 1.0 must still give
 * them, so these tests may become narrower, but never wider: new evidence is a WARNING.
 */
#include "diagnosis/refusal.h"

#include "diagnosis/cause.h"
#include "diagnosis/pattern.h"
#include "diagnosis/text.h"
#include "framing/descriptor.h"

#define LEAST_FOREIGN_BYTES 4

/* Nearly every byte must be text in the other family, unless the numbers are in ruins as well. */
bool
text_is_foreign(const Survey *survey)
{
	const Codepage *page = survey_framing(survey)->codepage;
	const NumberCounts *numbers = &survey->numbers;
	TextFamilies text = text_families(survey);
	bool ruined = numbers->bad >= 2 && numbers->bad > 3 * numbers->valid;

	return page->family != CODEPAGE_USASCII8 && text.foreign >= LEAST_FOREIGN_BYTES &&
	       text.foreign >= (ruined ? 4 : 8) * text.own &&
	       100 * text.printable_abroad >= (ruined ? 50 : 85) * text.total;
}

static bool
refuse_codepage(const Survey *survey, Fault *fault)
{
	const Codepage *page = survey_framing(survey)->codepage;

	if (!text_is_foreign(survey))
		return false;
	fault_set(fault, FAULT_BAD_FILE, 0, "text of the file looks like %s, but codepage is %s",
	          page->family == CODEPAGE_EBCDIC ? "ASCII" : "EBCDIC", page->name);
	fault_set_hint(fault, "Set codepage to the file's, such as '%s'.",
	               page->family == CODEPAGE_EBCDIC ? "latin1" : CODEPAGE_DEFAULT);
	return true;
}

/* A file without line ends would load as one long record. */
static bool
refuse_endless_line(const Survey *given, Fault *fault)
{
	const Framing *framing = survey_framing(given);

	if (!framing_is_line_ended(framing) || given->records != 1 || framing_skips_records(framing) ||
	    framing->widths == WIDTHS_CHARACTERS || given->longest < 2 * framing->layout_length ||
	    framing->skip_header_bytes + given->longest < given->consumed)
		return false;
	fault_set(fault, FAULT_BAD_FILE, 0, "file has no line ends in code page %s, but recfm is LINE",
	          framing->codepage->name);
	fault_set_hint(fault, "Check recfm, codepage and line_end.");
	return true;
}

/* Programs seldom write packed fields in lines, but a transfer in text mode always does. */
static bool
refuse_text_mode(const Survey *survey, const Arena *arena, Fault *fault)
{
	const Options *options = &survey->file->options;
	bool suspect = framing_is_line_ended(&options->framing) && !options->dialect_name &&
	               !options->framing.line_nulls;

	if (survey->numbers.packed_bad == 0 && !suspect)
		return false;

	Likelihood likelihood = find_text_mode(survey, arena, fault);

	return likelihood == LIKELY || (likelihood == POSSIBLE && suspect);
}

bool
refuse_sample(const Survey *given, const Arena *arena, Fault *fault)
{
	return refuse_codepage(given, fault) || refuse_endless_line(given, fault) ||
	       refuse_text_mode(given, arena, fault);
}

/* Line ends may also be data, so they must be regular, or mend the numbers, or end the file. */
static bool
lines_are_evident(const Survey *given, const Survey *lines)
{
	FileSample sample = given->sample;

	if (lines->numbers.bad > 0 || records_hold_their_line_ends(given))
		return false;
	return (given->numbers.bad > 0 && lines->numbers.valid > 0) ||
	       lines->full_length == lines->records ||
	       (sample.whole && !given->file->layout->has_binary && lines->shortest > 0 &&
	        is_line_end(survey_framing(given)->codepage, sample.bytes[sample.length - 1]));
}

/* The forms without bytes that must be zero are too easily met by chance. */
static bool
rdws_are_evident(const Survey *given, const Survey *variable)
{
	return variable->numbers.bad <= given->numbers.bad &&
	       (given->numbers.bad > 0 || given->numbers.valid == 0) &&
	       descriptor_can_span(survey_framing(variable)->rdw);
}

bool
refuse_format(const Survey *given, const Trial *best, Fault *fault)
{
	const Survey *other = &best->survey;
	const Framing *framing = survey_framing(other);
	bool lines = framing_is_line_ended(framing);
	int of_format = (settings_find(&best->settings, "recfm") != NULL) +
	                (settings_find(&best->settings, "rdw") != NULL);

	if (!framing_is_fixed(survey_framing(given)) || best->settings.count > of_format ||
	    !(lines || framing_has_descriptors(framing)) || other->records < 2 ||
	    other->longest > framing->layout_length || survey_saw(other, EVIDENCE_PAST_END) ||
	    survey_saw(other, EVIDENCE_BROKEN_FRAMING) || survey_saw(other, EVIDENCE_CUT_RECORD) ||
	    !(lines ? lines_are_evident(given, other) : rdws_are_evident(given, other)))
		return false;
	fault_set(fault, FAULT_BAD_FILE, 0, "records of the file %s, but recfm is %s",
	          lines ? "end with line ends" : "start with RDWs",
	          recfm_names[survey_framing(given)->format]);
	return true;
}
