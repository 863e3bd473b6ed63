/* Reads a date format, and converts between text, digits and moments under it. */
#include "field/date.h"

#include <assert.h>
#include <string.h>

#include "base/ascii.h"
#include "decimal/text.h"

/* A lone C counts centuries from this year. */
#define C_BASE_YEAR 1900

#define SEPARATORS "-./:, _T"

typedef struct Spelling
{
	const char *letters;
	DatePart part;
	uint8_t width;
} Spelling;

/* Of two that start alike, the longer comes first. */
static const Spelling spellings[] = {
    {"CCYY", PART_YEAR, 4},   {"YYYY", PART_YEAR, 4},       {"YY", PART_YEAR, 2},
    {"C", PART_CENTURY, 1},   {"DDD", PART_DAY_OF_YEAR, 3}, {"DD", PART_DAY, 2},
    {"MM", PART_MONTH, 2},    {"HH24", PART_HOUR, 2},       {"HH", PART_HOUR, 2},
    {"MI", PART_MINUTE, 2},   {"SS", PART_SECOND, 2},       {"AM", PART_MERIDIEM, 2},
    {"PM", PART_MERIDIEM, 2},
};

const char *
date_kind_name(DateKind kind)
{
	return kind == DATE_DAY ? "date" : kind == DATE_TIME ? "time" : "timestamp";
}

static bool
has_digits(const DateToken *token)
{
	return token->part < PART_MERIDIEM;
}

/* Reads the token that `name` starts with. Returns its characters, or 0 if there is none. */
static size_t
read_token(const char *name, DateToken *token)
{
	size_t decimals = strspn(name, "FN"); /* Db2's manuals write N */

	if (decimals > 0)
	{
		*token = (DateToken){PART_FRACTION, (uint8_t) decimals, 0};
		return decimals <= DATE_MAX_DECIMALS ? decimals : 0;
	}
	for (size_t i = 0; i < sizeof spellings / sizeof spellings[0]; i++)
	{
		size_t length = strlen(spellings[i].letters);

		*token = (DateToken){(uint8_t) spellings[i].part, spellings[i].width, 0};
		if (strncmp(name, spellings[i].letters, length) == 0)
			return length;
	}
	*token = (DateToken){PART_SEPARATOR, 1, name[0]};
	return name[0] != '\0' && strchr(SEPARATORS, name[0]) != NULL;
}

/* Splits the format's name into tokens. False for an unknown letter or a repeated part. */
static bool
read_tokens(DateFormat *format, size_t length)
{
	DatePart previous = PART_SEPARATOR;

	for (size_t at = 0, used; at < length; at += used)
	{
		DateToken *token = &format->tokens[format->token_count++];

		used = read_token(format->name + at, token);
		if (token->part == PART_MONTH && previous == PART_HOUR)
			token->part = PART_MINUTE; /* as in HHMMSS */
		if (used == 0 || (token->part != PART_SEPARATOR && format->widths[token->part] > 0))
			return false;
		format->widths[token->part] = token->width;
		format->length += token->width;
		if (has_digits(token))
		{
			format->digits += token->width;
			previous = token->part;
		}
	}
	return true;
}

/* Sets the kind. False unless the parts make a whole date, a whole time, or both. */
static bool
find_kind(DateFormat *format)
{
	const uint8_t *has = format->widths;
	bool date = has[PART_CENTURY] || has[PART_YEAR] || has[PART_MONTH] || has[PART_DAY] ||
	            has[PART_DAY_OF_YEAR];
	bool time = has[PART_HOUR] || has[PART_MINUTE] || has[PART_SECOND] || has[PART_FRACTION] ||
	            has[PART_MERIDIEM];
	bool whole_date = has[PART_YEAR] && (!has[PART_CENTURY] || has[PART_YEAR] == 2) &&
	                  (has[PART_DAY_OF_YEAR] ? !has[PART_MONTH] && !has[PART_DAY]
	                                         : has[PART_MONTH] && has[PART_DAY]);
	bool whole_time =
	    has[PART_HOUR] && has[PART_MINUTE] && (has[PART_SECOND] || !has[PART_FRACTION]);

	format->kind = !time ? DATE_DAY : date ? DATE_TIMESTAMP : DATE_TIME;
	return (date || time) && date == whole_date && time == whole_time;
}

bool
date_format_parse(const char *name, size_t length, int century_start, DateFormat *format,
                  Fault *fault)
{
	Word word = {name, length};

	if (century_start < 1 || century_start > MOMENT_LAST_YEAR - 99)
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0,
		            "century_start must be a year from 1 to %d, not %d", MOMENT_LAST_YEAR - 99,
		            century_start);
	*format = (DateFormat){.century_start = century_start};
	if (length <= DATE_MAX_LENGTH)
	{
		word_fold(word, format->name);
		if (read_tokens(format, length) && find_kind(format))
			return true;
	}
	fault_set(fault, FAULT_INVALID_PARAMETER, 0, "unknown date format \"%.*s\"", WORD_QUOTE(word));
	return FAIL_WITH_HINT(fault, "A date has YYYY, YY or C and YY, and either MM and DD or DDD; a "
	                             "time has HH, MI and perhaps SS and F. Examples are YYYYMMDD, "
	                             "CYYDDD, DD.MM.YYYY, HH.MI.SS and YYYY-MM-DD-HH.MI.SS.FFFFFF.");
}

/* Digits, and the numbers of the parts. */

static void
split_digits(const DateFormat *format, Uint128 digits, uint64_t parts[PART_KINDS])
{
	memset(parts, 0, PART_KINDS * sizeof(uint64_t));
	for (int i = format->token_count - 1; i >= 0; i--)
	{
		const DateToken *token = &format->tokens[i];
		uint64_t limit = (uint64_t) decimal_powers[token->width];

		if (!has_digits(token))
			continue;

		/* Most formats fit in 64 bits, whose division is much the faster. */
		Uint128 rest = digits >> 64 ? digits / limit : (uint64_t) digits / limit;

		parts[token->part] = (uint64_t) (digits - rest * limit);
		digits = rest;
	}
}

static Decimal
join_digits(const DateFormat *format, const uint64_t parts[PART_KINDS])
{
	Uint128 digits = 0;

	for (const DateToken *token = format->tokens; token < format->tokens + format->token_count;
	     token++)
	{
		if (!has_digits(token))
			continue;
		assert(parts[token->part] < decimal_powers[token->width]);
		digits = digits * decimal_powers[token->width] + parts[token->part];
	}
	return decimal_make(digits, 0, false);
}

/* Text. */

/* The fewest digits that a token takes. As in Db2, separators make a leading zero optional. */
static int
least_digits(const DateFormat *format, int index)
{
	const DateToken *token = &format->tokens[index];
	bool separated = (index == 0 || !has_digits(token - 1)) &&
	                 (index + 1 == format->token_count || !has_digits(token + 1));

	if (separated && token->part == PART_FRACTION)
		return 0;
	return separated && (token->part == PART_MONTH || token->part == PART_DAY ||
	                     token->part == PART_HOUR)
	           ? 1
	           : token->width;
}

/* Reads one token at *at into `parts`, where PART_MERIDIEM gets the hours that it adds. */
static bool
read_part(const DateFormat *format, int index, Word text, size_t *at, uint64_t parts[PART_KINDS])
{
	const DateToken *token = &format->tokens[index];
	Word next = {text.text + *at, token->width};
	int count = 0;

	if (!has_digits(token))
	{
		/* Decimals may be left out, and with them their point. */
		if (*at + token->width > text.length)
			return token->part == PART_SEPARATOR && index + 2 == format->token_count &&
			       token[1].part == PART_FRACTION;
		*at += token->width;
		if (token->part == PART_SEPARATOR)
			return next.text[0] == token->separator;
		parts[PART_MERIDIEM] = word_is(next, "PM") ? 12 : 0;
		return parts[PART_MERIDIEM] > 0 || word_is(next, "AM");
	}
	for (; count < token->width && *at < text.length && is_digit(text.text[*at]); count++)
		parts[token->part] = parts[token->part] * 10 + (uint64_t) (text.text[(*at)++] - '0');
	if (token->part == PART_FRACTION)
		parts[PART_FRACTION] *= (uint64_t) decimal_powers[token->width - count];
	return count >= least_digits(format, index);
}

static bool
read_parts(const DateFormat *format, Word text, uint64_t parts[PART_KINDS])
{
	size_t at = 0;

	for (int i = 0; i < format->token_count; i++)
		if (!read_part(format, i, text, &at, parts))
			return false;
	if (format->widths[PART_MERIDIEM] > 0)
	{
		if (parts[PART_HOUR] > 12)
			return false;
		parts[PART_HOUR] = parts[PART_HOUR] % 12 + parts[PART_MERIDIEM];
	}
	return at == text.length;
}

bool
date_digits_from_text(const DateFormat *format, const char *text, size_t length, Decimal *digits,
                      Fault *fault)
{
	Word word = {text, length};
	uint64_t parts[PART_KINDS] = {0};

	/* A date of nothing but digits is a number, which may have lost its leading zeros. */
	if (format->kind == DATE_DAY && format->length == format->digits)
	{
		if (word_is_digits(word))
			return decimal_parse(text, length, DECIMAL_UNCONSTRAINED, false, digits, fault);
		return FAIL(fault, FAULT_BAD_DATE, 0, "a date in format %s has only digits", format->name);
	}
	if (!read_parts(format, word, parts))
		return FAIL(fault, FAULT_BAD_DATE, 0, "\"%.*s\" is not a %s in format %s", WORD_QUOTE(word),
		            date_kind_name(format->kind), format->name);
	*digits = join_digits(format, parts);
	return true;
}

void
date_digits_to_text(const DateFormat *format, Uint128 digits, char text[DATE_MAX_LENGTH])
{
	uint64_t parts[PART_KINDS];

	split_digits(format, digits, parts);

	bool afternoon = parts[PART_HOUR] >= 12;

	if (format->widths[PART_MERIDIEM] > 0)
		parts[PART_HOUR] = (parts[PART_HOUR] + 11) % 12 + 1;
	for (const DateToken *token = format->tokens; token < format->tokens + format->token_count;
	     text += token++->width)
	{
		if (token->part == PART_SEPARATOR)
			text[0] = token->separator;
		else if (token->part == PART_MERIDIEM)
		{
			text[0] = afternoon ? 'P' : 'A';
			text[1] = 'M';
		}
		else
			for (int i = token->width - 1; i >= 0; i--, parts[token->part] /= 10)
				text[i] = (char) ('0' + parts[token->part] % 10);
	}
}

/* Moments. */

/*
 * Reads a date or time from the format's digits, taken as one number. Sets *rounded if it is finer
 * than a microsecond. False if there is no such date or time.
 */
static bool
moment_from_digits(const DateFormat *format, Uint128 digits, int64_t *moment, bool *rounded)
{
	const uint64_t microsecond = (uint64_t) decimal_powers[DATE_MAX_DECIMALS - MOMENT_DECIMALS];
	uint64_t parts[PART_KINDS];

	split_digits(format, digits, parts);

	uint64_t fraction =
	    parts[PART_FRACTION] *
	    (uint64_t) decimal_powers[DATE_MAX_DECIMALS - format->widths[PART_FRACTION]];
	Calendar calendar = {.year = (int) parts[PART_YEAR],
	                     .month = (int) parts[PART_MONTH],
	                     .day = (int) parts[PART_DAY],
	                     .day_of_year = (int) parts[PART_DAY_OF_YEAR],
	                     .hour = (int) parts[PART_HOUR],
	                     .minute = (int) parts[PART_MINUTE],
	                     .second = (int) parts[PART_SECOND],
	                     .microsecond = (int) ((fraction + microsecond / 2) / microsecond)};

	if (format->widths[PART_CENTURY] > 0)
		calendar.year += C_BASE_YEAR + 100 * (int) parts[PART_CENTURY];
	else if (format->widths[PART_YEAR] == 2)
		calendar.year =
		    format->century_start + (calendar.year + 100 - format->century_start % 100) % 100;
	*rounded = fraction % microsecond != 0;
	return moment_join(format->kind, &calendar, moment);
}

bool
date_decode(const DateFormat *format, const Decimal *digits, int64_t *moment, bool *rounded,
            Fault *fault)
{
	Uint128 number = digits->coefficient;
	bool whole = true;
	char text[DECIMAL_TEXT_SIZE];

	if (digits->scale > 0)
	{
		whole = number % decimal_powers[digits->scale] == 0;
		number /= decimal_powers[digits->scale];
	}
	if (whole && !digits->negative && number < decimal_powers[format->digits] &&
	    moment_from_digits(format, number, moment, rounded))
		return true;

	Decimal plain = decimal_preferred(digits);

	decimal_format(&plain, text);
	return FAIL(fault, FAULT_BAD_DATE, 0, "%s is not a %s in format %s", text,
	            date_kind_name(format->kind), format->name);
}

/* Splits a moment, if it lies in the years that the format can tell apart. */
static bool
split_within_years(const DateFormat *format, int64_t moment, Calendar *calendar, Fault *fault)
{
	bool short_year = format->widths[PART_YEAR] == 2;
	bool windowed = short_year && format->widths[PART_CENTURY] == 0;
	int first = windowed ? format->century_start : short_year ? C_BASE_YEAR : 1;
	int last = windowed ? first + 99 : short_year ? first + 999 : MOMENT_LAST_YEAR;

	/* Db2's highest timestamp, 9999-12-31-24.00.00, is the first moment of the year 10000. */
	if (format->kind == DATE_TIMESTAMP && moment == moment_of_year(last + 1) &&
	    format->widths[PART_MERIDIEM] == 0)
	{
		*calendar = moment_split(format->kind, moment - MOMENT_DAY);
		calendar->hour = 24;
		return true;
	}
	if (moment >= moment_of_year(first) && moment < moment_of_year(last + 1))
	{
		*calendar = moment_split(format->kind, moment);
		return true;
	}
	fault_set(fault, FAULT_BAD_DATE, 0, "date is outside the years %d to %d of format %s", first,
	          last, format->name);
	if (windowed && moment_is_finite(moment))
		fault_set_hint(fault, "Set century_start to the first year of another window.");
	return false;
}

/* The microseconds from one value of the format to the next. */
static int64_t
finest_step(const DateFormat *format)
{
	int decimals = format->widths[PART_FRACTION];

	if (format->kind == DATE_DAY)
		return MOMENT_DAY;
	if (format->widths[PART_SECOND] == 0)
		return 60 * MOMENT_SECOND;
	return decimals < MOMENT_DECIMALS ? (int64_t) decimal_powers[MOMENT_DECIMALS - decimals] : 1;
}

static bool
refuse_lost_time(const DateFormat *format, int64_t moment, Fault *fault)
{
	char text[MOMENT_TEXT_SIZE];

	moment_print(format->kind == DATE_TIME ? DATE_TIME : DATE_TIMESTAMP, moment, text);
	if (format->kind == DATE_DAY)
		return FAIL(fault, FAULT_BAD_DATE, 0, "a date field cannot hold the time of day in %s",
		            text);
	return FAIL(fault, FAULT_BAD_DATE, 0, "format %s cannot hold all of %s", format->name, text);
}

bool
date_encode(const DateFormat *format, int64_t moment, Decimal *digits, Fault *fault)
{
	int decimals = format->widths[PART_FRACTION];
	Calendar at;

	if (format->kind != DATE_TIME)
	{
		if (!split_within_years(format, moment, &at, fault))
			return false;
	}
	else if (moment >= 0 && moment <= MOMENT_DAY)
		at = moment_split(DATE_TIME, moment);
	else
		return FAIL(fault, FAULT_BAD_DATE, 0, "format %s holds only a time of day", format->name);
	if (moment % finest_step(format) != 0 || (at.hour == 24 && format->widths[PART_MERIDIEM] > 0))
		return refuse_lost_time(format, moment, fault);

	uint64_t parts[PART_KINDS] = {
	    [PART_CENTURY] = (uint64_t) (at.year - C_BASE_YEAR) / 100,
	    [PART_YEAR] = (uint64_t) (format->widths[PART_YEAR] == 2 ? at.year % 100 : at.year),
	    [PART_MONTH] = (uint64_t) at.month,
	    [PART_DAY] = (uint64_t) at.day,
	    [PART_DAY_OF_YEAR] = (uint64_t) at.day_of_year,
	    [PART_HOUR] = (uint64_t) at.hour,
	    [PART_MINUTE] = (uint64_t) at.minute,
	    [PART_SECOND] = (uint64_t) at.second,
	    [PART_FRACTION] =
	        (uint64_t) at.microsecond * (uint64_t) decimal_powers[decimals] / MOMENT_SECOND};

	*digits = join_digits(format, parts);
	return true;
}
