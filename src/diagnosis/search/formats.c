/* Guesses at the record format. Each starts afresh from the base's options for the fields. */
#include <string.h>

#include "diagnosis/pattern.h"
#include "diagnosis/search/guess.h"
#include "diagnosis/weights.h"
#include "framing/descriptor.h"
#include "framing/formats/microfocus.h"
#include "framing/read.h"

#define LIKELY_CHAIN 4        /* descriptors in a row that are worth a trial */
#define LONGEST_FIRST_LINE 80 /* beyond twice the layout's length */
#define MOST_LENGTH_FIELDS 4

/*
 * The base's settings with another recfm, and with the defaults of all that belongs to a format.
 * `suits` says whether the user's own recfm will do as well.
 */
static Settings
with_format(const Trials *trials, const Trial *base, RecordFormat format, bool suits)
{
	static const char *const of_format[] = {
	    "rdw",      "bdw",        "rdw_in_layout", "lrecl", "length_field", "length_adjustment",
	    "line_end", "line_nulls", "branch_length", "widths"};
	Settings settings = base->settings;

	for (size_t i = 0; i < sizeof of_format / sizeof *of_format; i++)
		trials_reset(trials, &settings, of_format[i]);
	settings_remove(&settings, "skip_header_bytes");
	settings_remove(&settings, "skip_trailer_bytes");
	settings_remove(&settings, "skip_header_records");
	settings_remove(&settings, "skip_trailer_records");
	if (suits)
		settings_remove(&settings, "recfm");
	else
		settings_put(&settings, "recfm", recfm_names[format]);
	return settings;
}

/* The traits of the user's recfm by itself, without the options that qualify it. */
static const FormatRow *
given_format(const Trials *trials)
{
	return framing_format(&(Framing){.format = trials->given->options.framing.format});
}

static void
put_rdw(const Trials *trials, Settings *settings, RdwForm form)
{
	if (form == trials->given->options.framing.rdw)
		settings_remove(settings, "rdw");
	else
		settings_put(settings, "rdw", rdw_names[form]);
}

static size_t
given_header(const Trials *trials)
{
	return trials->given->options.framing.skip_header_bytes;
}

static void
put_header(Trials *trials, Settings *settings, size_t header)
{
	if (header != given_header(trials))
		settings_put(settings, "skip_header_bytes", trials_number(trials, (ptrdiff_t) header));
}

/* Tries the spanned format where the unspanned one broke. True if it met spanned records. */
static bool
try_spanned(Trials *trials, const Settings *settings, const Trial *unspanned)
{
	Settings spanned = *settings;

	if (!unspanned->survey.stopped || unspanned->survey.ran_out)
		return false;
	settings_put(&spanned, "recfm", recfm_names[RECFM_VBS]);

	const Trial *trial = trials_run(trials, &spanned);

	return trial && trial->survey.spanned;
}

/* Tries what descriptors of one form can mean: records, blocks of them, or blocks of fixed ones. */
static void
try_descriptors(Trials *trials, const Trial *base, RdwForm form, size_t header)
{
	FileSample sample = trials->sample;
	Framing framing = {.rdw = form, .layout_length = base->survey.file->layout->length};
	bool blocked = framing_looks_blocked(&framing, sample.bytes + header, sample.length - header);
	Settings settings =
	    with_format(trials, base, blocked ? RECFM_VB : RECFM_V, given_format(trials)->takes_rdw);

	put_rdw(trials, &settings, form);
	put_header(trials, &settings, header);

	const Trial *trial = trials_run(trials, &settings);

	if (trial && (survey_strength(&trial->survey) <= STRENGTH_FAINT ||
	              try_spanned(trials, &settings, trial)))
		return;
	if (trial && layout_may_start_with_rdw(base->survey.file->layout))
		(void) trials_run_with(trials, trial, "rdw_in_layout", "true");
	if (trial && blocked)
		(void) trials_run_with(trials, trial, "bdw", "false");
	if (blocked || descriptor_size(form) < DESCRIPTOR_MAX_SIZE)
		return;
	settings = with_format(trials, base, RECFM_FB, given_format(trials)->fixed_length);
	put_rdw(trials, &settings, form);
	put_header(trials, &settings, header);
	if (trials->given->options.framing.bdw == BDW_PRESENT)
		settings_remove(&settings, "bdw");
	else
		settings_put(&settings, "bdw", "true");
	(void) trials_run(trials, &settings);
}

/* Whether descriptors of the form seem to start at `start`. Those of two bytes must prove more. */
static bool
chain_is_likely(FileSample sample, RdwForm form, size_t start, bool may_be_short)
{
	bool halfword = descriptor_size(form) < DESCRIPTOR_MAX_SIZE;
	Chain chain = follow_chain(sample, form, start, LIKELY_CHAIN);

	if (halfword && chain.links > 0 && chain.end - start > chain.links * (size_t) LONGEST_LABEL * 4)
		return false;
	if (chain.links == LIKELY_CHAIN)
		return chain.end <= sample.length || !halfword;
	return may_be_short && chain.links > 0 &&
	       (halfword ? chain.end == sample.length && chain.links > 1
	                 : chain.links > 1 || chain.end + LONGEST_LABEL >= sample.length);
}

void
guess_descriptors(Trials *trials, const Trial *base)
{
	for (RdwForm form = 0; form < RDW_FORM_COUNT; form++)
		if (chain_is_likely(trials->sample, form, given_header(trials), true))
			try_descriptors(trials, base, form, given_header(trials));
}

void
guess_descriptors_after_header(Trials *trials, const Trial *base)
{
	FileSample sample = trials->sample;

	if (framing_has_descriptors(survey_framing(&base->survey)) && !base->survey.stopped)
		return;
	for (RdwForm form = 0; form < RDW_FORM_COUNT; form++)
	{
		size_t header = 0;

		/* A lone BDW is no header. */
		if (descriptor_size(form) < DESCRIPTOR_MAX_SIZE ||
		    framing_looks_blocked(&(Framing){.rdw = form}, sample.bytes, sample.length))
			continue;
		while (header <= LONGEST_LABEL && !chain_is_likely(sample, form, header, false))
			header++;
		if (header <= LONGEST_LABEL && header != given_header(trials))
			try_descriptors(trials, base, form, header);
	}
}

void
guess_microfocus(Trials *trials, const Trial *base)
{
	if (!framing_looks_like_microfocus(trials->sample.bytes, trials->sample.length))
		return;

	Settings settings = with_format(trials, base, RECFM_MICROFOCUS, false);

	(void) trials_run(trials, &settings);
}

/* Whether the first line has an end, and is about as long as a record. */
static bool
starts_with_line(Trials *trials, const Trial *base)
{
	const Framing *known = survey_framing(&base->survey);
	Framing framing = {.format = RECFM_LINE,
	                   .skip_header_bytes = given_header(trials),
	                   .codepage = known->codepage,
	                   .layout_length = known->layout_length,
	                   .layout_binary = known->layout_binary};
	RecordReader *reader =
	    framing_open_memory(&framing, trials->sample.bytes, trials->sample.length, &trials->arena);
	FramedRecord first;
	Fault fault;

	return framing_read(reader, &first, &fault) && first.bytes &&
	       framing_position(reader) > first.offset + first.length &&
	       first.length <= 2 * framing.layout_length + LONGEST_FIRST_LINE;
}

void
guess_lines(Trials *trials, const Trial *base)
{
	if (!starts_with_line(trials, base))
		return;

	Settings settings = with_format(trials, base, RECFM_LINE, given_format(trials)->line_ended);
	const Trial *lines = trials_run(trials, &settings);

	if (lines && survey_strength(&lines->survey) > STRENGTH_FAINT &&
	    survey_framing(&lines->survey)->codepage->family == CODEPAGE_ASCII &&
	    memchr(trials->sample.bytes, 0, trials->sample.length))
		(void) trials_run_with(trials, lines, "line_nulls", "true");
}

const Trial *
try_fixed(Trials *trials, const Trial *base)
{
	Settings settings = with_format(trials, base, RECFM_F, given_format(trials)->fixed_length);

	return trials_run(trials, &settings);
}

void
guess_fixed(Trials *trials, const Trial *base)
{
	(void) try_fixed(trials, base);
}

static bool
has_varchar(const Layout *layout)
{
	for (int i = 0; i < layout->item_count; i++)
		if (layout->items[i]->is_varchar)
			return true;
	return false;
}

void
guess_measured(Trials *trials, const Trial *base)
{
	const FileLayout *file = base->survey.file;
	Settings settings = with_format(trials, base, RECFM_V, given_format(trials)->takes_rdw);

	put_rdw(trials, &settings, RDW_NONE);
	if (file->layout->varies || file->options.varchar == VARCHAR_SHORTENED ||
	    (file->options.segments && file->layout->root->first_child->next))
		(void) trials_run(trials, &settings);
	if (file->options.segments)
	{
		Settings own = settings;

		if (trials->given->options.branch_length == BRANCH_OWN)
			settings_remove(&own, "branch_length");
		else
			settings_put(&own, "branch_length", "own");
		(void) trials_run(trials, &own);
	}
	if (file->options.varchar == VARCHAR_PADDED && has_varchar(file->layout))
	{
		settings_put(&settings, "varchar", "shortened");
		(void) trials_run(trials, &settings);
	}
}

/* Whether the item is a whole number at a fixed place, with no other job. */
static bool
may_give_length(const DataItem *item)
{
	const Field *field = &item->scalar.field;

	return item->name && !item->is_group && !item->table && !item->occurs && !item->shifts &&
	       !item->is_counter && !item->parent->is_varchar && field_is_number(field) &&
	       field->kind != FIELD_FLOAT && field->scale == 0;
}

/* The field's value in the first record, if that could be a length; else SIZE_MAX. */
static size_t
first_length(const Trials *trials, const DataItem *item, size_t longest)
{
	size_t start = given_header(trials) + item_offset(item);
	unsigned notes = 0;
	Decimal value;
	Fault fault;

	if (start + item_length(item) > trials->sample.length ||
	    !scalar_decode(&item->scalar, trials->sample.bytes + start, item->nibble_offset % 2, &value,
	                   &notes, &fault) ||
	    value.negative || value.coefficient > longest)
		return SIZE_MAX;
	return (size_t) value.coefficient;
}

/* The length may count the whole record, what follows the field, or the last field alone. */
static void
try_length_field(Trials *trials, const Trial *base, const DataItem *item)
{
	const Layout *layout = base->survey.file->layout;
	const DataItem *last = layout->items[layout->root->first_child->last_index];
	size_t field_end = item_offset(item) + item_length(item);
	size_t adjustments[] = {0, field_end, item_offset(last), item_length(item),
	                        DESCRIPTOR_MAX_SIZE};
	size_t length = first_length(trials, item, layout->length);

	for (size_t i = 0; length != SIZE_MAX && i < sizeof adjustments / sizeof *adjustments; i++)
	{
		Settings settings = with_format(trials, base, RECFM_V, true);

		if (length + adjustments[i] < field_end || length + adjustments[i] > layout->length)
			continue;
		if (trials->plan.keep_given && trials->given->options.length_field)
			settings_remove(&settings, "length_field");
		else
			settings_put(&settings, "length_field", item->name);
		if (adjustments[i] > 0)
			settings_put(&settings, "length_adjustment",
			             trials_number(trials, (ptrdiff_t) adjustments[i]));
		(void) trials_run(trials, &settings);
	}
}

void
guess_length_field(Trials *trials, const Trial *base)
{
	const Layout *layout = base->survey.file->layout;
	int tried = 0;

	for (int i = 0; i <= layout->root->first_child->last_index && tried < MOST_LENGTH_FIELDS; i++)
		if (may_give_length(layout->items[i]))
		{
			try_length_field(trials, base, layout->items[i]);
			tried++;
		}
}
