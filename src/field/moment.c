/* The calendar, and the ISO form of dates and times. */
#include "field/moment.h"

#include <assert.h>
#include <stdio.h>

#include "base/ascii.h"

#define EPOCH_YEAR 2000

int64_t
moment_of_year(int year)
{
	int past = year - 1;
	int epoch = EPOCH_YEAR - 1;
	int days = (past - epoch) * 365 + (past / 4 - epoch / 4) - (past / 100 - epoch / 100) +
	           (past / 400 - epoch / 400);

	return days * MOMENT_DAY;
}

int64_t
moment_of_days(int32_t days)
{
	const int32_t most = INT64_MAX / MOMENT_DAY - 1; /* far beyond every format */

	if (days == INT32_MIN || days == INT32_MAX)
		return days < 0 ? MOMENT_MINUS_INFINITY : MOMENT_INFINITY;
	return (days > most ? most : days < -most ? -most : days) * MOMENT_DAY;
}

/* Month 13 gives the length of the year. */
static int
days_before_month(int year, int month)
{
	static const int16_t days[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
	bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);

	return days[month - 1] + (leap && month > 2);
}

static bool
join_date(const Calendar *date, int64_t *moment)
{
	int day = date->day_of_year;
	int last_month = 12;

	if (day == 0)
	{
		if (date->month < 1 || date->month > 12 || date->day < 1)
			return false;
		day = days_before_month(date->year, date->month) + date->day;
		last_month = date->month;
	}
	if (date->year < 1 || date->year > MOMENT_LAST_YEAR + 1)
		return false;
	*moment = moment_of_year(date->year) + (day - 1) * MOMENT_DAY;
	return day <= days_before_month(date->year, last_month + 1);
}

bool
moment_join(DateKind kind, const Calendar *calendar, int64_t *moment)
{
	int64_t seconds = ((int64_t) calendar->hour * 60 + calendar->minute) * 60 + calendar->second;
	int64_t time = seconds * MOMENT_SECOND + calendar->microsecond;

	*moment = 0;
	if (calendar->minute > 59 || calendar->second > 59 || time > MOMENT_DAY ||
	    (kind != DATE_TIME && !join_date(calendar, moment)))
		return false;
	*moment += time;
	return true;
}

Calendar
moment_split(DateKind kind, int64_t moment)
{
	Calendar calendar = {.year = EPOCH_YEAR + (int) (moment / MOMENT_DAY / 366), .month = 1};

	assert(moment_is_finite(moment));
	if (kind != DATE_TIME)
	{
		while (moment < moment_of_year(calendar.year))
			calendar.year--;
		while (moment >= moment_of_year(calendar.year + 1))
			calendar.year++;
		moment -= moment_of_year(calendar.year);
		calendar.day_of_year = (int) (moment / MOMENT_DAY) + 1;
		while (calendar.day_of_year > days_before_month(calendar.year, calendar.month + 1))
			calendar.month++;
		calendar.day = calendar.day_of_year - days_before_month(calendar.year, calendar.month);
		moment %= MOMENT_DAY;
	}

	int seconds = (int) (moment / MOMENT_SECOND);

	calendar.hour = seconds / 3600;
	calendar.minute = seconds / 60 % 60;
	calendar.second = seconds % 60;
	calendar.microsecond = (int) (moment % MOMENT_SECOND);
	return calendar;
}

size_t
moment_print(DateKind kind, int64_t moment, char text[MOMENT_TEXT_SIZE])
{
	int length = 0;

	if (!moment_is_finite(moment))
		return (size_t) snprintf(text, MOMENT_TEXT_SIZE, "%sinfinity", moment < 0 ? "-" : "");

	Calendar at = moment_split(kind, moment);

	if (kind != DATE_TIME)
		length = snprintf(text, MOMENT_TEXT_SIZE, "%04d-%02d-%02d%s", at.year, at.month, at.day,
		                  kind == DATE_DAY ? "" : " ");
	if (kind != DATE_DAY)
		length += snprintf(text + length, (size_t) (MOMENT_TEXT_SIZE - length),
		                   at.microsecond ? "%02d:%02d:%02d.%06d" : "%02d:%02d:%02d", at.hour,
		                   at.minute, at.second, at.microsecond);
	return (size_t) length;
}

/* Takes `character` off the front of the text, if it is there. */
static bool
take_character(Word *rest, char character)
{
	if (rest->length == 0 || rest->text[0] != character)
		return false;
	*rest = (Word){rest->text + 1, rest->length - 1};
	return true;
}

/* Takes up to `most` digits, and returns how many. */
static int
take_digits(Word *rest, int most, int *number)
{
	int count = 0;

	for (*number = 0; count < most && rest->length > 0 && is_digit(rest->text[0]); count++)
	{
		*number = *number * 10 + (rest->text[0] - '0');
		*rest = (Word){rest->text + 1, rest->length - 1};
	}
	return count;
}

static bool
take_date(Word *rest, Calendar *date)
{
	return take_digits(rest, 5, &date->year) >= 4 && take_character(rest, '-') &&
	       take_digits(rest, 2, &date->month) == 2 && take_character(rest, '-') &&
	       take_digits(rest, 2, &date->day) == 2;
}

static bool
take_time(Word *rest, Calendar *time)
{
	if (take_digits(rest, 2, &time->hour) != 2 || !take_character(rest, ':') ||
	    take_digits(rest, 2, &time->minute) != 2 || !take_character(rest, ':') ||
	    take_digits(rest, 2, &time->second) != 2)
		return false;
	if (take_character(rest, '.'))
		for (int i = take_digits(rest, MOMENT_DECIMALS, &time->microsecond); i < MOMENT_DECIMALS;
		     i++)
			time->microsecond *= 10;
	return true;
}

bool
moment_parse(const char *text, size_t length, DateKind *kind, int64_t *moment, Fault *fault)
{
	const Word whole = {text, length};
	Word rest = whole;
	Calendar calendar = {0};

	*kind = length > 2 && text[2] == ':' ? DATE_TIME : DATE_DAY;
	if (word_is(whole, "infinity") || word_is(whole, "-infinity"))
	{
		*moment = text[0] == '-' ? MOMENT_MINUS_INFINITY : MOMENT_INFINITY;
		return true;
	}

	bool valid = *kind == DATE_TIME || take_date(&rest, &calendar);

	if (*kind == DATE_DAY && (take_character(&rest, ' ') || take_character(&rest, 'T')))
		*kind = DATE_TIMESTAMP;
	if (valid && (*kind == DATE_DAY || take_time(&rest, &calendar)) && rest.length == 0 &&
	    moment_join(*kind, &calendar, moment))
		return true;
	return FAIL(fault, FAULT_BAD_DATE, 0,
	            "\"%.*s\" is not an ISO date or time of the years 1 to %d", WORD_QUOTE(whole),
	            MOMENT_LAST_YEAR);
}
