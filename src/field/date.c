#include "field/date.h"

#include <string.h>

#include "decimal/text.h"
#include "field/clause.h"

#define LAST_YEAR 9999
#define EPOCH_YEAR 2000

/* A lone C counts centuries from this year. */
#define C_BASE_YEAR 1900

/* CCYY is another spelling of YYYY, and DDD is the day of the year. */
static const char *const format_names[] = {
    "YYYYMMDD", "DDMMYYYY", "MMDDYYYY", "YYYYDDD", "DDDYYYY", "CCYYMMDD", "DDMMCCYY",
    "MMDDCCYY", "CCYYDDD",  "DDDCCYY",  "CYYMMDD", "CDDMMYY", "CMMDDYY",  "CYYDDD",
    "CDDDYY",   "YYMMDD",   "DDMMYY",   "MMDDYY",  "YYDDD",   "DDDYY",
};

typedef enum Part
{
	YEAR, /* with its century digits */
	MONTH,
	DAY,
	PART_COUNT
} Part;

static Part
part_of(char letter)
{
	if (letter == 'M')
		return MONTH;
	return letter == 'D' ? DAY : YEAR;
}

static int
count_letters(const DateFormat *format, Part part)
{
	int count = 0;

	for (int i = 0; i < format->digits; i++)
		count += part_of(format->name[i]) == part;
	return count;
}

/* Days from the epoch to the first of January, in the proleptic Gregorian calendar. */
static int32_t
days_before_year(int year)
{
	int past = year - 1;
	int epoch = EPOCH_YEAR - 1;

	return (past - epoch) * 365 + (past / 4 - epoch / 4) - (past / 100 - epoch / 100) +
	       (past / 400 - epoch / 400);
}

/* Month 13 gives the length of the year. */
static int
days_before_month(int year, int month)
{
	static const int16_t days[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
	bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);

	return days[month - 1] + (leap && month > 2);
}

/* The years that the format can tell apart. */
static void
year_range(const DateFormat *format, int *first, int *last)
{
	int letters = count_letters(format, YEAR);

	*first = 1;
	*last = LAST_YEAR;
	if (letters < 4)
	{
		*first = letters == 2 ? format->century_start : C_BASE_YEAR;
		*last = *first + (int) decimal_powers[letters] - 1;
	}
}

bool
date_format_parse(const char *name, size_t length, int century_start, DateFormat *format,
                  Fault *fault)
{
	Word word = {name, length};

	if (century_start < 1 || century_start > LAST_YEAR - 99)
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0,
		            "century_start must be a year from 1 to %d, not %d", LAST_YEAR - 99,
		            century_start);
	for (size_t i = 0; i < sizeof(format_names) / sizeof(format_names[0]); i++)
	{
		*format =
		    (DateFormat){DATE_DAY, format_names[i], (int) strlen(format_names[i]), century_start};
		if (word_is(word, format->name))
			return true;
	}
	fault_set(fault, FAULT_INVALID_PARAMETER, 0, "unknown date format \"%.*s\"", WORD_QUOTE(word));
	return FAIL_WITH_HINT(fault, "The formats are YYYYMMDD, CYYMMDD, YYMMDD, YYYYDDD, CYYDDD and "
	                             "YYDDD, and the same with the day or month first, such as "
	                             "DDMMYYYY, CMMDDYY and DDDYY.");
}

static bool
days_from_digits(const DateFormat *format, const uint8_t *digits, int32_t *days)
{
	int parts[PART_COUNT] = {0};
	int year_letters = count_letters(format, YEAR);
	int first_month = 1;
	int last_month = 12;

	for (int i = 0; i < format->digits; i++)
	{
		Part part = part_of(format->name[i]);

		parts[part] = parts[part] * 10 + digits[i];
	}

	int year = parts[YEAR];

	if (year_letters == 3)
		year += C_BASE_YEAR;
	else if (year_letters == 2)
		year = format->century_start + (year + 100 - format->century_start % 100) % 100;
	if (count_letters(format, MONTH) > 0)
		first_month = last_month = parts[MONTH];
	if (year < 1 || first_month < 1 || first_month > 12 || parts[DAY] < 1)
		return false;

	int day_of_year = days_before_month(year, first_month) + parts[DAY];

	*days = days_before_year(year) + day_of_year - 1;
	return day_of_year <= days_before_month(year, last_month + 1);
}

bool
date_decode(const DateFormat *format, const Decimal *value, int32_t *days, Fault *fault)
{
	Uint128 number = value->coefficient;
	bool whole = true;
	uint8_t digits[sizeof("YYYYMMDD")];
	char text[DECIMAL_TEXT_SIZE];

	if (value->scale > 0)
	{
		whole = number % decimal_powers[value->scale] == 0;
		number /= decimal_powers[value->scale];
	}
	if (whole && !value->negative && number < decimal_powers[format->digits])
	{
		decimal_to_digits(number, digits, format->digits);
		if (days_from_digits(format, digits, days))
			return true;
	}

	Decimal plain = decimal_preferred(value);

	decimal_format(&plain, text);
	return FAIL(fault, FAULT_BAD_DATE, 0, "%s is not a date in format %s", text, format->name);
}

/* The year, month and day that the format writes, for a date within its range. */
static void
split_date(const DateFormat *format, int32_t days, int parts[PART_COUNT])
{
	int year = EPOCH_YEAR + days / 366;
	int month = 1;

	while (days < days_before_year(year))
		year--;
	while (days >= days_before_year(year + 1))
		year++;
	days -= days_before_year(year);
	if (count_letters(format, MONTH) > 0)
		while (month < 12 && days >= days_before_month(year, month + 1))
			month++;
	parts[YEAR] = count_letters(format, YEAR) == 3 ? year - C_BASE_YEAR : year;
	parts[MONTH] = month;
	parts[DAY] = days - days_before_month(year, month) + 1;
}

bool
date_encode(const DateFormat *format, int32_t days, Decimal *value, Fault *fault)
{
	int first;
	int last;
	int parts[PART_COUNT];
	Uint128 number = 0;

	year_range(format, &first, &last);
	if (days < days_before_year(first) || days >= days_before_year(last + 1))
	{
		fault_set(fault, FAULT_BAD_DATE, 0, "date is outside the years %d to %d of format %s",
		          first, last, format->name);
		if (count_letters(format, YEAR) == 2)
			fault_set_hint(fault, "Set century_start to the first year of another window.");
		return false;
	}
	split_date(format, days, parts);
	for (int i = 0; i < format->digits; i++)
	{
		int *part = &parts[part_of(format->name[format->digits - 1 - i])];

		number += decimal_powers[i] * (unsigned) (*part % 10);
		*part /= 10;
	}
	*value = decimal_make(number, 0, false);
	return true;
}
