/* Parses a COBOL picture, and works out its category, length, digits and scale. */
#include "field/picture.h"

#include <string.h>

#include "field/clause.h"

/* A picture as runs, with `$` for the currency symbol and `.` for the decimal point. */
typedef struct Runs
{
	const char *text;
	size_t length;
	int count;
	PictureRun runs[PICTURE_MAX_TEXT];
	size_t offsets[PICTURE_MAX_TEXT];
} Runs;

static bool
fail_at(const char *text, size_t length, size_t offset, const char *reason, Fault *fault)
{
	return FAIL(fault, FAULT_INVALID_PARAMETER, offset,
	            "invalid picture \"%.*s\" at character %zu: %s", WORD_QUOTE(((Word){text, length})),
	            offset + 1, reason);
}

static bool
fail_limit(const char *text, size_t length, size_t offset, const char *reason, Fault *fault)
{
	(void) fail_at(text, length, offset, reason, fault);
	fault->status = FAULT_LIMIT;
	return false;
}

static bool
fail_run(const Runs *runs, int index, const char *reason, Fault *fault)
{
	return fail_at(runs->text, runs->length, runs->offsets[index], reason, fault);
}

static bool
is_among(char symbol, const char *symbols)
{
	return symbol != '\0' && strchr(symbols, symbol) != NULL;
}

/* Reads `(n)`, whose parenthesis is at *position. */
static bool
read_count(const char *text, size_t length, size_t *position, uint32_t *count, Fault *fault)
{
	size_t at = *position + 1;

	for (*count = 0; at < length && is_digit(text[at]); at++)
	{
		*count = *count * 10 + (uint32_t) (text[at] - '0');
		if (*count > PICTURE_MAX_LENGTH)
			return fail_limit(text, length, *position + 1, "the repeat count is too large", fault);
	}
	if (at == length || text[at] != ')' || *count == 0)
		return fail_at(text, length, *position,
		               "a repeat count is a positive number in parentheses", fault);
	*position = at + 1;
	return true;
}

bool
picture_read_run(const char *text, size_t length, size_t *position, PictureRun *run, Fault *fault)
{
	run->symbol = ascii_upper(text[(*position)++]);
	run->count = 1;
	if (is_among(run->symbol, "CD"))
	{
		if (*position == length || ascii_upper(text[*position]) != (run->symbol == 'C' ? 'R' : 'B'))
			return fail_at(text, length, *position - 1, "expected CR or DB", fault);
		(*position)++;
		return true;
	}
	return *position == length || text[*position] != '(' ||
	       read_count(text, length, position, &run->count, fault);
}

static bool
read_runs(Runs *runs, PictureStyle style, Fault *fault)
{
	for (size_t position = 0; position < runs->length; runs->count++)
	{
		PictureRun *run = &runs->runs[runs->count];

		runs->offsets[runs->count] = position;
		if (!picture_read_run(runs->text, runs->length, &position, run, fault))
			return false;
		if (style.currency != '\0' && run->symbol == ascii_upper(style.currency))
			run->symbol = '$';
		else if (style.decimal_comma && is_among(run->symbol, ".,"))
			run->symbol = run->symbol == '.' ? ',' : '.';
		if (!is_among(run->symbol, "9SVPXANGEB0/Z*$+-.,CD"))
			return fail_run(runs, runs->count, "this is no COBOL picture symbol", fault);
	}
	return true;
}

/* The first run whose symbol is (or is not) among `symbols`, or -1. */
static int
find_run(const Runs *runs, const char *symbols, bool among)
{
	for (int i = 0; i < runs->count; i++)
		if (is_among(runs->runs[i].symbol, symbols) == among)
			return i;
	return -1;
}

/* Finds the picture's category from the symbols that it has. */
static bool
classify(const Runs *runs, PictureCategory *category, Fault *fault)
{
	/* The first row for which the picture has all of `marks` and `more` decides. */
	static const struct
	{
		const char *marks; /* any one of these */
		const char *more;
		const char *allowed;
		PictureCategory category;
	} rows[] = {
	    {"N", "N", "NB0/", PICTURE_NATIONAL},
	    {"G", "G", "GB", PICTURE_DBCS},
	    {"XA", "B0/", "XA9B0/", PICTURE_ALPHANUMERIC_EDITED},
	    {"XA", "XA", "XA9", PICTURE_ALPHANUMERIC},
	    {"E", "9", "E9+-.V", PICTURE_ALPHANUMERIC_EDITED},
	    {"S", "9", "S9VP.", PICTURE_NUMERIC},
	    {"B0/Z*$+-.,CD", "9Z*$+-", "9VPB0/Z*$+-.,CD", PICTURE_NUMERIC_EDITED},
	    {"9", "9", "9VP", PICTURE_NUMERIC},
	};

	for (size_t i = 0; i < sizeof(rows) / sizeof(rows[0]); i++)
	{
		if (find_run(runs, rows[i].marks, true) < 0 || find_run(runs, rows[i].more, true) < 0)
			continue;

		int stranger = find_run(runs, rows[i].allowed, false);

		*category = rows[i].category;
		return stranger < 0 ||
		       fail_run(runs, stranger, "this symbol does not go with the others", fault);
	}
	return fail_run(runs, 0, "it has no digit or character position", fault);
}

static bool
measure_length(const Runs *runs, Picture *picture, Fault *fault)
{
	uint32_t symbols = 0;

	for (int i = 0; i < runs->count; i++)
	{
		PictureRun run = runs->runs[i];

		symbols += run.count;
		if (symbols > PICTURE_MAX_LENGTH)
			return fail_limit(runs->text, runs->length, runs->offsets[i], "the item is too large",
			                  fault);
		if (!is_among(run.symbol, "SVP"))
			picture->length += is_among(run.symbol, "CD") ? 2 : run.count;
	}
	return true;
}

/* What a left-to-right pass over a number's picture has met. */
typedef struct Tally
{
	int digits;
	int decimals;
	int leading_ps;
	int trailing_ps;
	bool point;
	bool floated[3]; /* $, + and - */
} Tally;

/* The first symbol of a floating string holds no digit. */
static int
digits_in(PictureRun run, Tally *tally)
{
	static const char floating[] = "$+-";
	const char *symbol = strchr(floating, run.symbol);

	if (symbol == NULL)
		return is_among(run.symbol, "9Z*") ? (int) run.count : 0;
	if (tally->floated[symbol - floating])
		return (int) run.count;
	tally->floated[symbol - floating] = true;
	return (int) run.count - 1;
}

/* Returns what is wrong with the run in this place, or NULL. */
static const char *
tally_run(PictureRun run, bool first, Tally *tally)
{
	int digits = digits_in(run, tally);

	if (run.symbol == 'S' && (!first || run.count > 1))
		return "S comes first, and once";
	if (is_among(run.symbol, "V."))
	{
		if (tally->point || run.count > 1 || tally->leading_ps > 0)
			return "a number has one decimal point";
		tally->point = true;
	}
	if (run.symbol == 'P' && tally->digits == 0)
		tally->leading_ps += (int) run.count;
	else if (run.symbol == 'P')
	{
		if (tally->point || tally->leading_ps > 0)
			return "P stands between the digits and the decimal point";
		tally->trailing_ps += (int) run.count;
	}
	if (digits > 0 && tally->trailing_ps > 0)
		return "P stands at one end of the digits";
	tally->digits += digits;
	if (tally->point || tally->leading_ps > 0)
		tally->decimals += digits;
	return NULL;
}

/* Sets the digits, the scale and the sign of a numeric or numeric-edited picture. */
static bool
measure_number(const Runs *runs, Picture *picture, Fault *fault)
{
	Tally tally = {0};

	for (int i = 0; i < runs->count; i++)
	{
		const char *problem = tally_run(runs->runs[i], i == 0, &tally);

		if (problem != NULL)
			return fail_run(runs, i, problem, fault);
	}
	if (tally.digits == 0)
		return fail_run(runs, 0, "it has no digit position", fault);
	picture->digits = tally.digits;
	picture->scale = tally.decimals + tally.leading_ps - tally.trailing_ps;
	picture->is_signed = find_run(runs, "S+-CD", true) >= 0;
	picture->has_point = find_run(runs, ".", true) >= 0;
	if (picture->category == PICTURE_NUMERIC && picture->has_point &&
	    (picture->scale <= 0 || picture->scale >= picture->digits))
		return fail_run(runs, find_run(runs, ".", true),
		                "after S, a decimal point stands between two digits", fault);
	return true;
}

bool
picture_parse(const char *text, size_t length, PictureStyle style, Picture *picture, Fault *fault)
{
	Runs runs = {.text = text, .length = length};

	if (length == 0)
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0, "the picture is empty");
	if (length > PICTURE_MAX_TEXT)
		return fail_at(text, length, PICTURE_MAX_TEXT, "the picture is too long", fault);
	*picture = (Picture){.text = text, .text_length = length};
	if (!read_runs(&runs, style, fault) || !classify(&runs, &picture->category, fault) ||
	    !measure_length(&runs, picture, fault))
		return false;
	if (picture->category == PICTURE_NUMERIC || picture->category == PICTURE_NUMERIC_EDITED)
		return measure_number(&runs, picture, fault);
	return true;
}
