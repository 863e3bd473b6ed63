/* Guesses at how the fields are laid out and read: the code page, and the compiler's rules. */
#include <string.h>

#include "diagnosis/search/guess.h"
#include "diagnosis/text.h"
#include "diagnosis/weights.h"

#define MOST_RECORDS 8         /* level 01s that are tried alone */
#define LEAST_FOR_BYTE_ORDER 6 /* values beyond their pictures; fewer may come right by chance */

static bool
has_guessed_ascii(const Trial *trial)
{
	return settings_find(&trial->settings, "codepage") &&
	       survey_framing(&trial->survey)->codepage->family == CODEPAGE_ASCII;
}

/* Whether the sample holds a lead byte of UTF-8 and then a continuation byte. */
static bool
may_be_utf8(FileSample sample)
{
	for (size_t i = 0; i + 1 < sample.length; i++)
		if (sample.bytes[i] >= 0xC2 && sample.bytes[i] <= 0xF4 &&
		    (sample.bytes[i + 1] & 0xC0) == 0x80)
			return true;
	return false;
}

/* Whether more of the sample's first bytes are likely in the other family of code pages. */
static bool
sample_looks_foreign(const Trial *base)
{
	Survey raw = {.file = base->survey.file};
	FileSample sample = base->survey.sample;

	for (size_t i = 0; i < sample.length && i < 4 * (size_t) LONGEST_LABEL; i++)
		raw.histogram[sample.bytes[i]]++;

	TextFamilies text = text_families(&raw);

	return 2 * text.foreign > text.own;
}

/* Of the pages that are based on ASCII, latin1 stands for all at first: it refuses no byte. */
void
guess_codepage(Trials *trials, const Trial *base)
{
	const Codepage *page = survey_framing(&base->survey)->codepage;

	if (page->family == CODEPAGE_USASCII8)
		return;
	if (survey_saw(&base->survey, EVIDENCE_FOREIGN_TEXT) || sample_looks_foreign(base))
	{
		Settings settings = base->settings;

		trials_reset(trials, &settings, "dialect");
		settings_put(&settings, "codepage",
		             page->family == CODEPAGE_EBCDIC ? "latin1" : CODEPAGE_DEFAULT);
		(void) trials_run(trials, &settings);
	}
	if (page->family != CODEPAGE_ASCII || survey_strength(&base->survey) <= STRENGTH_FAINT)
		return;
	if (survey_saw(&base->survey, EVIDENCE_BAD_VALUE) && base->survey.numbers.bad == 0)
		(void) trials_run_with(trials, base, "codepage", "latin1");
	if (framing_is_line_ended(survey_framing(&base->survey)) && may_be_utf8(trials->sample))
	{
		Settings settings = base->settings;

		if (page->kind != CODEPAGE_UTF8)
			settings_put(&settings, "codepage", "utf8");
		settings_put(&settings, "widths", "characters");
		(void) trials_run(trials, &settings);
	}
}

/* With the narrower page, a stray byte later in the file is an error and not a wrong letter. */
const Trial *
narrow_codepage(Trials *trials)
{
	const Trial *best = trials->best;
	size_t high_bytes = 0;

	if (!has_guessed_ascii(best) ||
	    strcmp(survey_framing(&best->survey)->codepage->name, "latin1") != 0)
		return best;
	for (int byte = 0x80; byte <= 0xFF; byte++)
		high_bytes += best->survey.histogram[byte];
	trials->plan.budget = SIZE_MAX;

	const Trial *narrow = trials_run_with(trials, best, "codepage", high_bytes ? "utf8" : "ascii");

	return narrow && narrow->survey.seen[EVIDENCE_BAD_VALUE].count <=
	                     best->survey.seen[EVIDENCE_BAD_VALUE].count
	           ? narrow
	           : best;
}

/* What a layout has, as far as the guesses care. */
typedef struct LayoutTraits
{
	bool binary;
	bool floats;
	bool signed_zoned;
	bool varchar;
} LayoutTraits;

static LayoutTraits
traits_of(const Layout *layout)
{
	LayoutTraits traits = {0};

	for (int i = 0; i < layout->item_count; i++)
	{
		const Field *field = &layout->items[i]->scalar.field;

		traits.binary |= field->kind == FIELD_BINARY;
		traits.floats |= field->kind == FIELD_FLOAT;
		traits.signed_zoned |= field->kind == FIELD_ZONED && field->is_signed;
		traits.varchar |= layout->items[i]->is_varchar;
	}
	return traits;
}

/* Whether the copybook has the letters SYNC, in any case. A layout does not keep the clause. */
static bool
mentions_sync(const Options *options)
{
	for (const char *at = options->copybook; *at; at++)
		if (ascii_upper(at[0]) == 'S' && ascii_upper(at[1]) == 'Y' && ascii_upper(at[2]) == 'N' &&
		    ascii_upper(at[3]) == 'C')
			return true;
	return options->members != NULL;
}

/* One value of one option, and whether it is worth a trial. */
typedef struct RuleGuess
{
	const char *name;
	const char *value;
	bool applies;
} RuleGuess;

/* A rule that changes the layout's length may be what kept fixed records from fitting. */
static void
try_rules(Trials *trials, const Trial *base, const RuleGuess *guesses, size_t count)
{
	for (const RuleGuess *guess = guesses; guess < guesses + count; guess++)
	{
		const Trial *trial =
		    guess->applies ? trials_run_with(trials, base, guess->name, guess->value) : NULL;

		if (trial && trial->survey.file->layout->length != base->survey.file->layout->length &&
		    survey_strength(&trial->survey) > STRENGTH_FAINT)
			guess_left_over_header(trials, trial);
	}
}

void
guess_field_rules(Trials *trials, const Trial *base)
{
	const Survey *survey = &base->survey;
	const Options *options = &survey->file->options;
	const Layout *layout = survey->file->layout;
	LayoutTraits has = traits_of(layout);
	bool sync = (has.binary || has.floats) && mentions_sync(options);
	bool odd_floats = survey_saw(survey, EVIDENCE_ODD_FLOAT);
	bool swapped = survey->seen[EVIDENCE_BEYOND_PICTURE].count >= LEAST_FOR_BYTE_ORDER ||
	               survey_saw(survey, EVIDENCE_BAD_VARCHAR) || odd_floats;
	bool comma = options->rules.style.decimal_comma;
	BinarySizes sizes = options->rules.binary_sizes;
	const RuleGuess guesses[] = {
	    {"decimal_comma", comma ? "false" : "true", survey_saw(survey, EVIDENCE_DECIMAL_MARK)},
	    {"odo", options->odo == ODO_FULL ? "shortened" : "full", layout->varies},
	    {"varchar", "shortened", has.varchar && options->varchar == VARCHAR_PADDED},
	    {"varchar", "padded", has.varchar && options->varchar == VARCHAR_SHORTENED},
	    {"null_bytes", "before", layout->has_declared_table},
	    {"null_bytes", "after", layout->has_declared_table},
	    {"sync", "natural", sync && options->sync != SYNC_NATURAL},
	    {"sync", "ignore", sync && options->sync != SYNC_IGNORE},
	    {"binary_sizes", "1-2-4-8", has.binary && sizes != BINARY_1_2_4_8},
	    {"binary_sizes", "1-8", has.binary && sizes != BINARY_1_TO_8},
	    {"float", "ieee", odd_floats},
	    {"float", "ibm", odd_floats},
	    {"byte_order", "little_endian", swapped},
	    {"byte_order", "big_endian", odd_floats},
	};

	try_rules(trials, base, guesses, sizeof guesses / sizeof *guesses);
}

void
guess_rare_rules(Trials *trials, const Trial *base)
{
	const Survey *survey = &base->survey;
	const DataItem *bad = survey->seen[EVIDENCE_BAD_VALUE].item;
	bool bad_signs = survey_framing(survey)->codepage->family == CODEPAGE_ASCII && bad &&
	                 bad->scalar.field.kind == FIELD_ZONED &&
	                 traits_of(survey->file->layout).signed_zoned;
	const RuleGuess guesses[] = {
	    {"dialect", "fujitsu", bad_signs},
	    {"dialect", "realia", bad_signs},
	    {"varchar", "ignore",
	     survey_saw(survey, EVIDENCE_BAD_VARCHAR) && survey->odd.count == 0 && !survey->stopped &&
	         !survey_saw(survey, EVIDENCE_CONTROLS) &&
	         !survey_saw(survey, EVIDENCE_BEYOND_PICTURE)},
	};

	try_rules(trials, base, guesses, sizeof guesses / sizeof *guesses);
}

static bool
has_field_of_kind(const Layout *layout, const DataItem *record, FieldKind kind)
{
	for (int i = record->index; i <= record->last_index; i++)
		if (layout->items[i]->scalar.field.kind == kind)
			return true;
	return false;
}

/*
 * Whether valid values would show that the file holds this level 01 and no other. Text fits any
 * record. Digits may fit another that is as long, as a detail's key passes for a trailer's count.
 */
static bool
values_could_prove(const Layout *layout, const DataItem *record)
{
	if (has_field_of_kind(layout, record, FIELD_PACKED))
		return true;
	for (const DataItem *other = layout->root->first_child; other; other = other->next)
		if (other != record && item_length(other) == item_length(record) &&
		    has_field_of_kind(layout, other, FIELD_ZONED))
			return false;
	return has_field_of_kind(layout, record, FIELD_ZONED);
}

/*
 * Tries each of several level 01s alone. One after the first must have numbers that prove it; and
 * all records must be as long as it is.
 */
void
guess_record(Trials *trials, const Trial *base)
{
	const FileLayout *file = base->survey.file;
	const DataItem *first = file->layout->root->first_child;
	bool fixed = framing_is_fixed(&file->options.framing);
	int tried = 0;

	if (!first->next || file->options.segments)
		return;
	for (const DataItem *record = first; record && tried++ < MOST_RECORDS; record = record->next)
		if (record->name && (record == first || values_could_prove(file->layout, record)) &&
		    (fixed || record->varies ||
		     (base->survey.shortest == item_length(record) &&
		      base->survey.longest == item_length(record))))
			(void) trials_run_with(trials, base, "record", record->name);
}

/* Tries without each option that the user has set, of those that describe the file. */
void
guess_fewer_options(Trials *trials, const Trial *base)
{
	const char *name;

	for (int i = 0; !trials->plan.keep_given && (name = searched_option(i)) != NULL; i++)
		if (options_given(&trials->given->given, name) && !settings_find(&base->settings, name) &&
		    strcmp(name, "recfm") != 0 && strcmp(name, "codepage") != 0 &&
		    strcmp(name, "types") != 0)
			(void) trials_run_with(trials, base, name, NULL);
}
