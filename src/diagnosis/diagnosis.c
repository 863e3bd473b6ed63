#include "diagnosis/diagnosis.h"

#include <stdio.h>
#include <string.h>

#include "diagnosis/cause.h"
#include "diagnosis/evidence.h"
#include "diagnosis/search.h"
#include "diagnosis/settings.h"

#define LEAST_FOREIGN_BYTES 4
#define NEXT_LINE 0x85
#define OVERRULE_ADVICE "If the file is right as it is, set sanity_checks to false."

/* A hint that is being put together. */
typedef struct Hint
{
	Scratch text;
	const Arena *arena;
} Hint;

static void
append_sentence(Hint *hint, const char *sentence)
{
	if (sentence[0])
		scratch_printf(&hint->text, hint->arena, "%s%s", hint->text.length ? " " : "", sentence);
}

static void
append_cause(Hint *hint, const Fault *cause)
{
	append_sentence(hint, arena_printf(hint->arena, "The %s.", cause->message));
	append_sentence(hint, cause->hint);
}

static void
append_settings(Hint *hint, const Survey *given, const Survey *best)
{
	const Framing *framing = &best->file->options.framing;
	Setting settings[MAX_SETTINGS];
	int count = changed_settings(&given->file->options, &best->file->options, false, settings);

	if (count == 0)
		return;
	if (framing_is_fixed(framing) && framing->lrecl != given->file->options.framing.lrecl &&
	    framing_fixed_length(framing) != framing->layout_length)
		append_sentence(hint,
		                arena_printf(hint->arena,
		                             "The records seem to have %zu bytes, and the layout has %zu.",
		                             framing->lrecl, framing->layout_length));
	append_sentence(hint, "The file fits better with");
	for (int i = 0; i < count; i++)
	{
		const char *quote = settings[i].is_number ? "" : "'";

		scratch_printf(&hint->text, hint->arena, " %s %s%s%s%s", settings[i].name, quote,
		               settings[i].value, quote, i + 1 < count ? "," : ".");
	}
}

static bool
turns_to_ascii(const Survey *given, const Survey *best)
{
	return given->file->options.framing.codepage->family == CODEPAGE_EBCDIC &&
	       best->file->options.framing.codepage->family == CODEPAGE_ASCII;
}

/* Leaves `hint` empty if nothing is found. */
static void
explain(const Survey *given, const Arena *arena, Hint *hint)
{
	Survey best = search_options(given, false, arena);
	bool broken = given->stopped && (given->sample.whole || !given->ran_out);
	Fault cause;

	if (!broken && survey_misfit(&best) > 0.7 * survey_misfit(given) - 0.01)
		best = *given;

	Likelihood text_mode = find_text_mode(&best, arena, &cause);

	if (text_mode == LIKELY || (text_mode == POSSIBLE && best.packed_bad > 0))
	{
		append_cause(hint, &cause);
		return;
	}
	if (find_lost_rdws(given, &best, &cause))
		append_cause(hint, &cause);
	if (best.records > 0 && survey_misfit(&best) < 1)
		append_settings(hint, given, &best);
	if (turns_to_ascii(given, &best) && best.file->layout->has_binary)
	{
		append_sentence(hint, "That is right only if it was written in ASCII.");
		append_sentence(hint, BINARY_TRANSFER_ADVICE);
	}
	if (find_shift(&best, arena, &cause) || (best.bad > 0 && find_record_types(&best, &cause)))
		append_cause(hint, &cause);
}

const char *
diagnosis_hint(const FileLayout *file, FileSample sample, const Arena *arena)
{
	Hint hint = {.arena = arena};
	Survey given;

	survey_sample(file, sample, (SurveyPlan){.work = SURVEY_LOOK}, arena, &given);
	explain(&given, arena, &hint);
	return scratch_text(&hint.text);
}

/* Nearly every byte must be text in the other family, unless the numbers are in ruins as well. */
static bool
check_codepage(const Survey *survey, Fault *fault)
{
	const Codepage *page = survey->file->options.framing.codepage;
	TextEvidence text = survey_text(survey);
	bool ruined = survey->bad >= 2 && survey->bad > 3 * survey->valid;

	if (page->family == CODEPAGE_USASCII8 || text.foreign < LEAST_FOREIGN_BYTES ||
	    text.foreign < (ruined ? 4 : 8) * text.own ||
	    100 * text.printable_abroad < (ruined ? 50 : 85) * text.total)
		return true;
	fault_set(fault, FAULT_BAD_FILE, 0, "text of the file looks like %s, but codepage is %s",
	          page->family == CODEPAGE_EBCDIC ? "ASCII" : "EBCDIC", page->name);
	return FAIL_WITH_HINT(fault, "Set codepage to the file's, such as '%s'.",
	                      page->family == CODEPAGE_EBCDIC ? "latin1" : CODEPAGE_DEFAULT);
}

/* Programs seldom write packed fields in lines, but a transfer in text mode always does. */
static bool
check_text_mode(const Survey *survey, const Arena *arena, Fault *fault)
{
	const Options *options = &survey->file->options;
	bool suspect = framing_is_line_ended(&options->framing) && !options->dialect_name;
	Fault cause;

	if (survey->packed_bad == 0 && !suspect)
		return true;

	Likelihood likelihood = find_text_mode(survey, arena, &cause);

	if (likelihood == UNLIKELY || (likelihood == POSSIBLE && !suspect))
		return true;
	*fault = cause;
	return false;
}

static bool
is_line_end(const Survey *survey, size_t offset)
{
	int32_t c = survey->file->options.framing.codepage->characters[survey->sample.bytes[offset]];

	return c == '\n' || c == NEXT_LINE || survey->sample.bytes[offset] == '\n';
}

/* As when the copybook ends with a FILLER for them. */
static bool
records_hold_their_line_ends(const Survey *fixed)
{
	const Framing *framing = &fixed->file->options.framing;

	for (size_t i = 1; i <= fixed->records; i++)
		if (!is_line_end(fixed, framing->skip_header_bytes + i * framing_fixed_length(framing) - 1))
			return false;
	return fixed->records > 0;
}

/* Line ends may also be data, so they must be regular, or mend the numbers, or end the file. */
static bool
lines_are_evident(const Survey *given, const Survey *lines)
{
	if (lines->too_long > 0 || lines->bad > 0 || lines->records < 2 ||
	    records_hold_their_line_ends(given))
		return false;
	return given->bad > 0 || lines->full_length == lines->records ||
	       (given->sample.whole && !given->file->layout->has_binary && lines->shortest > 0 &&
	        is_line_end(given, given->sample.length - 1));
}

/* A file whose size happens to suit fixed-length records would load without an error. */
static bool
check_fixed_format(const Survey *given, const Arena *arena, Fault *fault, Hint *hint)
{
	if (!framing_is_fixed(&given->file->options.framing))
		return true;

	Survey other = search_formats(given, arena);
	const Framing *framing = &other.file->options.framing;
	bool lines = framing_is_line_ended(framing);

	if (framing_is_fixed(framing) || (other.stopped && (other.sample.whole || !other.ran_out)))
		return true;
	if (lines ? !lines_are_evident(given, &other)
	          : other.records < 2 || other.too_long > 0 || other.bad > given->bad ||
	                (given->bad == 0 && given->valid > 0) || framing->rdw >= RDW_FULLWORD)
		return true;
	fault_set(fault, FAULT_BAD_FILE, 0, "records of the file %s, but recfm is %s",
	          lines ? "end with line ends" : "start with RDWs",
	          recfm_names[given->file->options.framing.format]);
	append_settings(hint, given, &other);
	return false;
}

/* A file without line ends would load as one long record. */
static bool
check_line_ends(const Survey *given, Fault *fault)
{
	const Framing *framing = &given->file->options.framing;

	if (!framing_is_line_ended(framing) || given->records != 1 ||
	    given->longest < 2 * framing->layout_length ||
	    framing->skip_header_bytes + given->longest < given->consumed)
		return true;
	fault_set(fault, FAULT_BAD_FILE, 0, "file has no line ends in code page %s, but recfm is LINE",
	          framing->codepage->name);
	return FAIL_WITH_HINT(fault, "Check recfm, codepage and line_end.");
}

Message *
diagnosis_check(const FileLayout *file, FileSample sample, const Arena *arena)
{
	Hint hint = {.arena = arena};
	Survey given;
	Fault fault;

	survey_sample(file, sample, (SurveyPlan){.work = SURVEY_LOOK}, arena, &given);
	if (!check_codepage(&given, &fault) || !check_line_ends(&given, &fault))
		explain(&given, arena, &hint);
	else if (check_fixed_format(&given, arena, &fault, &hint) &&
	         check_text_mode(&given, arena, &fault))
		return NULL;

	Message *error = message_from_fault(arena, &fault);

	if (hint.text.length == 0)
		append_sentence(&hint, fault.hint);
	append_sentence(&hint, OVERRULE_ADVICE);
	error->hint = scratch_text(&hint.text);
	return error;
}
