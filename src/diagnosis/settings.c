/* Lists of settings, and the table of the options that a search may change. */
#include "diagnosis/settings.h"

#include <assert.h>
#include <string.h>

#include "base/scratch.h"

/* Costs, in the unit of weights.c. All are far below what one bad record weighs. */
#define USUAL 0.004
#define RARE 0.008    /* it loses to any usual option that reads the file as well */
#define DRASTIC 0.012 /* it leaves data out, so any file can be made to fit with enough of it */

static const struct
{
	const char *name;
	double cost;
	bool speculative;
} searched[] = {
    {"recfm", USUAL, false},
    {"rdw", USUAL, false},
    {"bdw", USUAL, false},
    {"rdw_in_layout", USUAL, true},
    {"lrecl", DRASTIC, false},
    {"length_field", DRASTIC, true},
    {"length_adjustment", USUAL, false},
    {"branch_length", USUAL, false},
    {"line_end", USUAL, false},
    {"line_nulls", USUAL, true},
    {"skip_header_bytes", DRASTIC, false},
    {"skip_trailer_bytes", DRASTIC, false},
    {"skip_header_records", RARE, true},
    {"skip_trailer_records", RARE, true},
    {"codepage", USUAL, false},
    {"widths", USUAL, false},
    {"dialect", RARE, true},
    {"record", USUAL, true},
    {"odo", USUAL, true},
    {"varchar", USUAL, true},
    {"null_bytes", USUAL, true},
    {"sync", USUAL, true},
    {"binary_sizes", USUAL, true},
    {"byte_order", RARE, true},
    {"float", USUAL, false},
    {"decimal_comma", USUAL, false},
    {"types", 0, false},
};

#define SEARCHED_COUNT ((int) (sizeof searched / sizeof *searched))

const char *
searched_option(int index)
{
	return index < SEARCHED_COUNT ? searched[index].name : NULL;
}

static int
rank_of(const char *name)
{
	int rank = 0;

	while (rank < SEARCHED_COUNT - 1 && strcmp(searched[rank].name, name) != 0)
		rank++;
	assert(strcmp(searched[rank].name, name) == 0);
	return rank;
}

const Setting *
settings_find(const Settings *settings, const char *name)
{
	for (int i = 0; i < settings->count; i++)
		if (strcmp(settings->items[i].name, name) == 0)
			return &settings->items[i];
	return NULL;
}

void
settings_remove(Settings *settings, const char *name)
{
	const Setting *found = settings_find(settings, name);

	if (!found)
		return;
	settings->count--;
	for (ptrdiff_t i = found - settings->items; i < settings->count; i++)
		settings->items[i] = settings->items[i + 1];
}

static bool
needs_no_quotes(const char *name, const char *value)
{
	if (!value || strcmp(name, "length_field") == 0 || strcmp(name, "record") == 0)
		return false;
	return strcmp(value, "true") == 0 || strcmp(value, "false") == 0 ||
	       word_is_digits(word_of(value + (value[0] == '-')));
}

_Static_assert(SEARCHED_COUNT <= MAX_SETTINGS, "a list has room for every option");

void
settings_put(Settings *settings, const char *name, const char *value)
{
	int rank = rank_of(name);

	settings_remove(settings, name);

	int at = settings->count++;

	for (; at > 0 && rank_of(settings->items[at - 1].name) > rank; at--)
		settings->items[at] = settings->items[at - 1];
	settings->items[at] = (Setting){name, value, needs_no_quotes(name, value)};
}

bool
settings_equal(const Settings *a, const Settings *b)
{
	for (int i = 0; a->count == b->count && i < a->count; i++)
	{
		const Setting *x = &a->items[i];
		const Setting *y = &b->items[i];

		if (strcmp(x->name, y->name) != 0 ||
		    (x->value && y->value ? strcmp(x->value, y->value) != 0 : x->value != y->value))
			return false;
	}
	return a->count == b->count;
}

double
settings_cost(const Settings *settings)
{
	double cost = 0;

	for (int i = 0; i < settings->count; i++)
		cost +=
		    settings->items[i].value ? searched[rank_of(settings->items[i].name)].cost : USUAL / 2;
	return cost;
}

bool
setting_is_speculative(const Setting *setting)
{
	return searched[rank_of(setting->name)].speculative;
}

bool
settings_apply(const Settings *settings, Options *options, const Arena *arena, Fault *fault)
{
	for (const Setting *each = settings->items; each < settings->items + settings->count; each++)
	{
		if (!each->value)
			options_unset(options, each->name);
		else if (!options_set(options, each->name, each->value, OPTIONS_READING, arena, fault))
			return false;
	}
	return true;
}

const char *
settings_describe(const Setting *settings, int count, const Arena *arena)
{
	Scratch text = {0};

	for (const Setting *each = settings; each < settings + count; each++)
	{
		const char *quote = each->is_number ? "" : "'";

		if (each->value)
			scratch_printf(&text, arena, "%s%s %s%s%s", text.length ? ", " : "", each->name, quote,
			               each->value, quote);
	}
	return scratch_text(&text);
}

const char *
settings_phrase(const Settings *settings, const Arena *arena)
{
	const char *with = settings_describe(settings->items, settings->count, arena);
	const char *joint = with[0] ? ", and without" : "without";
	Scratch text = {0};

	scratch_printf(&text, arena, "%s%s", with[0] ? "with " : "", with);
	for (int i = 0; i < settings->count; i++)
		if (!settings->items[i].value)
		{
			scratch_printf(&text, arena, "%s %s", joint, settings->items[i].name);
			joint = " or";
		}
	return scratch_text(&text);
}
