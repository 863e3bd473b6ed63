/* A table of the options that need others, with a test for each of whether it is idle. */
#include "diagnosis/idle.h"

#define BOTH_WAYS (OPTIONS_READING | OPTIONS_WRITING)

/* With fixed records in blocks, rdw gives the form of the BDWs. */
static bool
rdw_is_idle(const Options *options)
{
	const Framing *framing = &options->framing;

	if (framing->has_length_field)
		return framing->rdw != RDW_NONE;
	if (framing_is_fixed(framing))
		return framing->bdw != BDW_PRESENT || framing->rdw == RDW_NONE;
	return !framing_takes_rdw(framing);
}

static bool
bdw_is_idle(const Options *options)
{
	const Framing *framing = &options->framing;

	return framing->bdw == BDW_PRESENT && !framing_has_descriptors(framing) &&
	       !(framing_is_fixed(framing) && framing->rdw != RDW_NONE);
}

static bool
rdw_in_layout_is_idle(const Options *options)
{
	return options->framing.rdw_in_layout && framing_rdw_in_record(&options->framing) == 0;
}

static bool
line_end_is_idle(const Options *options)
{
	return options->framing.line_end != LINE_END_AUTO && !framing_is_line_ended(&options->framing);
}

static bool
line_nulls_is_idle(const Options *options)
{
	return options->framing.line_nulls && !framing_is_line_ended(&options->framing);
}

/*
 * In a page of single bytes, characters and bytes are the same, so the option is true to its word.
 */
static bool
widths_is_idle(const Options *options)
{
	const Framing *framing = &options->framing;

	return framing->widths == WIDTHS_CHARACTERS &&
	       (!framing_is_line_ended(framing) || (framing->codepage->kind != CODEPAGE_UTF8 &&
	                                            framing->codepage->kind != CODEPAGE_SINGLE_BYTE));
}

static bool
length_adjustment_is_idle(const Options *options)
{
	return options->length_adjustment != 0 && !options->length_field;
}

static bool
branch_length_is_idle(const Options *options)
{
	return options->branch_length == BRANCH_OWN && !options->segments;
}

static bool
unmatched_is_idle(const Options *options)
{
	return options->unmatched != UNMATCHED_ERROR && !options->segments;
}

static bool
lacks_dates(const Options *options)
{
	return !options->dates && !options->types;
}

static bool
stops_at_errors(const Options *options)
{
	return options->on_error == ERRORS_STOP;
}

static bool
block_size_is_idle(const Options *options)
{
	const Framing *framing = &options->framing;

	if (framing_has_descriptors(framing))
		return framing->bdw == BDW_ABSENT;
	return !framing_is_fixed(framing) || framing->bdw != BDW_PRESENT;
}

static const struct
{
	const char *name;
	int directions;
	bool (*is_idle)(const Options *options);
	const char *needs;
} rules[] = {
    {"rdw", BOTH_WAYS, rdw_is_idle, "recfm 'V', 'VB', 'VS' or 'VBS', and no length_field"},
    {"bdw", BOTH_WAYS, bdw_is_idle, "records that are fixed, or that have RDWs"},
    {"rdw_in_layout", BOTH_WAYS, rdw_in_layout_is_idle, "records that have RDWs"},
    {"line_end", BOTH_WAYS, line_end_is_idle, "recfm 'LINE'"},
    {"line_nulls", BOTH_WAYS, line_nulls_is_idle, "recfm 'LINE'"},
    {"widths", BOTH_WAYS, widths_is_idle, "recfm 'LINE' and codepage 'utf8'"},
    {"length_adjustment", BOTH_WAYS, length_adjustment_is_idle, "length_field"},
    {"branch_length", BOTH_WAYS, branch_length_is_idle, "segments"},
    {"unmatched", OPTIONS_READING, unmatched_is_idle, "segments"},
    {"century_start", BOTH_WAYS, lacks_dates, "dates"},
    {"reject_table", OPTIONS_READING, stops_at_errors, "on_error 'skip' or 'null'"},
    {"reject_limit", OPTIONS_READING, stops_at_errors, "on_error 'skip' or 'null'"},
    {"block_size", OPTIONS_WRITING, block_size_is_idle, "a format with blocks: see recfm and bdw"},
};

Message *
diagnosis_idle_options(const FileLayout *file, OptionPlace direction, const Arena *arena)
{
	const Options *options = &file->options;
	Message *warnings = NULL;

	for (size_t i = 0; options->sanity_checks && i < sizeof rules / sizeof *rules; i++)
	{
		if (!(rules[i].directions & (int) direction) || !rules[i].is_idle(options) ||
		    !options_given(options, rules[i].name))
			continue;

		Message *warning = message_warning(
		    arena, arena_printf(arena, "option \"%s\" has no effect with the other options",
		                        rules[i].name));

		warning->hint = arena_printf(arena, "It needs %s.", rules[i].needs);
		warnings = message_append(warnings, warning);
	}
	return warnings;
}
