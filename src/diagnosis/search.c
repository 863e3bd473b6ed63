/*
 * Each guess is surveyed and scored, and the lowest score wins. The search changes one kind of
 * option at a time: the format with the code page, then the compiler's rules, then lengths.
 */
#include "diagnosis/search.h"

#include <math.h>

#include "diagnosis/evidence.h"
#include "diagnosis/settings.h"
#include "diagnosis/stride.h"
#include "framing/descriptor.h"
#include "framing/read.h"

#define MEMORY_BUDGET ((size_t) 128 * 1024 * 1024) /* guessing stops when it has used this much */
#define GOOD_FIT 0.02
#define OPTION_COST 0.004 /* so that the plainest of equal guesses wins */
#define STRUCTURE_CREDIT 0.05
#define LONGEST_LABEL 1024 /* header or trailer */
#define CHAIN 4            /* descriptors in a row that are no accident */

typedef struct Search
{
	const Options *given;
	bool keep_given;
	FileSample sample;
	const Arena *parent;
	Arena arena;
	size_t allocated;
	Survey best;
	double best_score;
} Search;

static void *
allocate_counted(void *owner, size_t size)
{
	Search *search = owner;

	search->allocated += size;
	return arena_allocate(search->parent, size);
}

/* Descriptors that lead from record to record are evidence, unless the layout includes them. */
static bool
has_structure(const Survey *survey)
{
	const Framing *framing = &survey->file->options.framing;

	return framing_has_descriptors(framing) && survey->records >= 2 &&
	       (survey->shortest != survey->longest || survey->blocked ||
	        survey->longest + descriptor_size(framing->rdw) != framing->layout_length);
}

/* Any file fits if enough of it is left out. */
static double
skipping_cost(const Search *search, const Survey *survey)
{
	const Framing *framing = &survey->file->options.framing;
	const Framing *given = &search->given->framing;
	size_t skipped =
	    (framing->skip_header_bytes == given->skip_header_bytes ? 0 : framing->skip_header_bytes) +
	    (framing->skip_trailer_bytes == given->skip_trailer_bytes ? 0
	                                                              : framing->skip_trailer_bytes);

	return 0.3 * (double) skipped / (double) (search->sample.length + 1);
}

/* Keeps the survey if it is the best so far, and if it respects the options that must stay. */
static void
keep_if_best(Search *search, const Survey *survey, double credit)
{
	Setting settings[MAX_SETTINGS];
	int count = changed_settings(search->given, &survey->file->options, false, settings);
	double score = survey_misfit(survey) + OPTION_COST * count + skipping_cost(search, survey) -
	               credit - (has_structure(survey) ? STRUCTURE_CREDIT : 0);

	for (int i = 0; search->keep_given && i < count; i++)
		if (options_given(search->given, settings[i].name))
			return;
	if (score >= search->best_score)
		return;
	search->best = *survey;
	search->best_score = score;
}

static bool
can_go_on(const Search *search)
{
	return search->allocated < MEMORY_BUDGET;
}

static bool
fits_well(const Search *search)
{
	return survey_misfit(&search->best) < GOOD_FIT && search->best.bad == 0 &&
	       search->best.odd_floats == 0;
}

static bool
survey_options(Search *search, const Options *options, Survey *survey)
{
	FileLayout *file;
	Fault fault;

	if (!can_go_on(search) || !file_layout_compile(options, &search->arena, &file, &fault))
		return false;
	survey_sample(file, search->sample, (SurveyPlan){.work = SURVEY_LOOK}, &search->arena, survey);
	return true;
}

static void
try_options(Search *search, const Options *options)
{
	Survey survey;

	if (survey_options(search, options, &survey))
		keep_if_best(search, &survey, 0);
}

/* The base's options for another format, with what belonged to the old format forgotten. */
static Options
with_format(const Search *search, const Options *base, RecordFormat format, RdwForm rdw)
{
	Options options = *base;

	if (framing_is_fixed(&options.framing) != (format == RECFM_F) && !search->keep_given)
		options.framing.lrecl = 0;
	if (!framing_is_fixed(&options.framing) || format != RECFM_F)
		options.framing.format = format;
	options.framing.rdw = rdw;
	if (!options_given(base, "odo"))
		options.odo = default_odo(&options.framing);
	return options;
}

/* Whether at least `least` descriptors, up to CHAIN, follow one another from `position`. */
static bool
chain_starts(const Search *search, RdwForm form, size_t position, size_t least)
{
	FileSample sample = search->sample;
	size_t size = descriptor_size(form);
	size_t count = 0;
	Descriptor descriptor;

	for (; count < CHAIN && position + size <= sample.length; count++)
	{
		if (!rdw_read(form, sample.bytes + position, &descriptor) &&
		    !bdw_read(form, sample.bytes + position, &descriptor))
			break;
		position += size + descriptor.length;
	}
	return count >= least;
}

/* Bytes after the last record are taken for a trailer if they are few and hold no records. */
static size_t
trailer_length(const Search *search, const Survey *survey)
{
	size_t rest = search->sample.length - survey->consumed;

	if (!survey->stopped || survey->ran_out || !search->sample.whole || rest > LONGEST_LABEL ||
	    survey->records < 2)
		return 0;
	for (size_t i = survey->consumed + 1; i < search->sample.length; i++)
	{
		RdwForm form = survey->file->options.framing.rdw;
		Descriptor rdw;

		if (i + descriptor_size(form) <= search->sample.length &&
		    rdw_read(form, search->sample.bytes + i, &rdw) && rdw.length >= survey->shortest &&
		    i + descriptor_size(form) + rdw.length == search->sample.length)
			return 0;
	}
	return rest;
}

/* Surveys as VBS, which reads them all, and then names the format by what was met. */
static void
try_variable(Search *search, const Options *base, RdwForm form, size_t header)
{
	Options options = with_format(search, base, RECFM_VBS, form);
	Survey survey;

	options.framing.skip_header_bytes = header;
	if (!search->keep_given)
		options.framing.bdw = BDW_AUTO;
	if (!survey_options(search, &options, &survey) ||
	    (descriptor_size(form) < DESCRIPTOR_MAX_SIZE &&
	     (survey.too_long > 0 || survey.stopped != survey.ran_out)))
		return;
	if (framing_takes_rdw(&base->framing) &&
	    (search->keep_given || !survey.spanned || framing_is_spanned(&base->framing)))
		options.framing.format = base->framing.format;
	else if (!survey.spanned)
		options.framing.format = survey.blocked ? RECFM_VB : RECFM_V;
	if (options.framing.skip_trailer_bytes == 0)
		options.framing.skip_trailer_bytes = trailer_length(search, &survey);
	try_options(search, &options);
}

static void
try_lines(Search *search, const Options *base)
{
	Options options = with_format(search, base, RECFM_LINE, base->framing.rdw);
	Framing framing = options.framing;
	FramedRecord first;
	Fault fault;

	framing.skip_trailer_bytes = 0;

	RecordReader *reader =
	    framing_open_memory(&framing, search->sample.bytes, search->sample.length, &search->arena);

	/* The first line must have an end, and be about as long as a record. */
	if (framing_read(reader, &first, &fault) && first.bytes &&
	    framing_position(reader) > first.offset + first.length &&
	    first.length <= 2 * framing.layout_length + 80)
		try_options(search, &options);
}

static void
try_formats(Search *search, const Options *base)
{
	size_t header = base->framing.skip_header_bytes;

	for (RdwForm form = 0; form < RDW_FORM_COUNT; form++)
		if (chain_starts(search, form, header,
		                 descriptor_size(form) < DESCRIPTOR_MAX_SIZE ? CHAIN : 1))
			try_variable(search, base, form, header);
	try_lines(search, base);
}

static void
try_variable_after_header(Search *search, const Options *base)
{
	for (RdwForm form = 0; form < RDW_HALFWORD; form++)
	{
		size_t header = 0;

		/* A lone BDW is no header. */
		if (framing_looks_blocked(&(Framing){.rdw = form}, search->sample.bytes,
		                          search->sample.length))
			continue;
		while (header <= LONGEST_LABEL && !chain_starts(search, form, header, CHAIN))
			header++;
		if (header <= LONGEST_LABEL && header != base->framing.skip_header_bytes)
			try_variable(search, base, form, header);
	}
}

static void
try_all_formats(Search *search, const Options *base)
{
	Options fixed = with_format(search, base, RECFM_F, base->framing.rdw);
	Options measured = with_format(
	    search, base, framing_takes_rdw(&base->framing) ? base->framing.format : RECFM_V, RDW_NONE);
	const Layout *layout = search->best.file->layout;

	try_options(search, &fixed);
	try_formats(search, base);
	try_variable_after_header(search, base);
	if (layout->varies || (base->segments && layout->root->first_child->next))
		try_options(search, &measured);
}

static void
try_other_family(Search *search)
{
	Options options = *search->given;
	Survey survey;

	options.codepage_name =
	    options.framing.codepage->family == CODEPAGE_EBCDIC ? "latin1" : CODEPAGE_DEFAULT;
	if (!survey_options(search, &options, &survey))
		return;
	keep_if_best(search, &survey, 0);
	try_all_formats(search, &survey.file->options);
}

static size_t
high_bytes(const Survey *survey)
{
	size_t count = 0;

	for (int byte = 0x80; byte <= 0xFF; byte++)
		count += survey->histogram[byte];
	return count;
}

/* Plain ASCII is named so: a stranger further on is then an error, and not a wrong letter. */
static void
refine_ascii_page(Search *search)
{
	Options options = search->best.file->options;
	Survey survey;

	if (options.framing.codepage->family != CODEPAGE_ASCII ||
	    search->given->framing.codepage->family == CODEPAGE_ASCII)
		return;
	options.codepage_name = high_bytes(&search->best) > 0 ? "utf8" : "ascii";
	if (survey_options(search, &options, &survey) && high_bytes(&survey) == 0)
		search->best = survey;
}

static void
try_compiler_rules(Search *search)
{
	for (int rule = 0; rule < 6 && !fits_well(search); rule++)
	{
		Options options = search->best.file->options;
		size_t length = options.framing.layout_length;
		Survey survey;

		if (rule == 0)
			options.odo = options.odo == ODO_FULL ? ODO_SHORTENED : ODO_FULL;
		else if (rule <= 2)
			options.sync = rule == 1 ? SYNC_NATURAL : SYNC_IGNORE;
		else if (rule == 3)
			options.rules.binary_sizes = BINARY_1_2_4_8;
		else
			options.rules.float_format = rule == 4 ? FLOAT_IEEE : FLOAT_IBM_HEX;
		if (!survey_options(search, &options, &survey))
			continue;
		keep_if_best(search, &survey, 0);
		if (survey.file->layout->length == length || framing_is_fixed(&options.framing))
			continue;
		options = with_format(search, &options, RECFM_F, search->given->framing.rdw);
		options.framing.skip_header_bytes = search->given->framing.skip_header_bytes;
		try_options(search, &options);
	}
}

/* Varies only the framing, so that the copybook need not be compiled again. */
static void
survey_framing(Search *search, const FileLayout *base, size_t lrecl, size_t header, size_t work,
               Survey *survey)
{
	FileLayout *file = arena_allocate(&search->arena, sizeof *file);

	*file = *base;
	file->options.framing.lrecl = lrecl;
	file->options.framing.skip_header_bytes = header;
	survey_sample(file, search->sample, (SurveyPlan){.work = work}, &search->arena, survey);
}

/* Only numbers can show where the records of a fixed file start. */
static void
try_fixed_after_header(Search *search, const Survey *plain)
{
	const Framing *framing = &plain->file->options.framing;
	size_t length = framing_fixed_length(framing);
	Survey survey;

	if (4 * plain->bad < plain->valid + plain->bad || plain->bad == 0 || !plain->stopped)
		return;
	for (size_t header = 0;
	     header <= LONGEST_LABEL && header < search->sample.length && can_go_on(search); header++)
	{
		survey_framing(search, plain->file, framing->lrecl, header, SURVEY_GLANCE, &survey);
		if (header % length == 0 || survey.bad > 0 || survey.unwalkable > 0 || survey.valid < 2 ||
		    survey.valid_in_first == 0)
			continue;
		survey_framing(search, plain->file, framing->lrecl, header, SURVEY_LOOK, &survey);
		if (survey.valid > plain->valid)
			keep_if_best(search, &survey, 0);
	}
}

static void
try_fixed_lengths(Search *search)
{
	Options options =
	    with_format(search, &search->best.file->options, RECFM_F, search->given->framing.rdw);
	size_t header = search->given->framing.skip_header_bytes;
	Survey plain;
	Survey survey;

	options.framing.skip_header_bytes = header;
	options.framing.skip_trailer_bytes = search->given->framing.skip_trailer_bytes;
	if (header >= search->sample.length || !survey_options(search, &options, &plain))
		return;

	size_t stride = find_stride(search->sample.bytes + header, search->sample.length - header,
	                            framing_fixed_length(&plain.file->options.framing));

	if (stride > 0)
	{
		survey_framing(search, plain.file, stride, header, SURVEY_LOOK, &survey);
		keep_if_best(search, &survey, STRUCTURE_CREDIT);
	}
	else
		try_fixed_after_header(search, &plain);
}

static void
begin_search(Search *search, const Survey *start, bool keep_given, const Arena *arena)
{
	*search = (Search){.given = &start->file->options,
	                   .keep_given = keep_given,
	                   .sample = start->sample,
	                   .parent = arena,
	                   .arena = {allocate_counted, search},
	                   .best = *start,
	                   .best_score = INFINITY};
	keep_if_best(search, start, 0);
}

Survey
search_formats(const Survey *start, const Arena *arena)
{
	Search search;

	begin_search(&search, start, false, arena);
	try_formats(&search, search.given);
	return search.best;
}

Survey
search_options(const Survey *start, bool keep_given, const Arena *arena)
{
	Search search;

	begin_search(&search, start, keep_given, arena);
	try_all_formats(&search, search.given);
	if (!fits_well(&search))
		try_other_family(&search);
	try_compiler_rules(&search);

	const Survey *best = &search.best;
	bool delimited =
	    has_structure(best) || (framing_is_line_ended(&best->file->options.framing) &&
	                            best->too_long == 0 && best->full_length > best->records / 2);

	if ((!fits_well(&search) || best->stopped) && !delimited)
		try_fixed_lengths(&search);
	refine_ascii_page(&search);
	return search.best;
}
