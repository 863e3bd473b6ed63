/*
 * A moment is a date, a time of day or a timestamp, as one number of microseconds: from midnight
 * for a time, and from the start of 2000-01-01 for the others. PostgreSQL counts the same way.
 */
#ifndef FIELD_MOMENT_H
#define FIELD_MOMENT_H

#include <stdint.h>

#include "base/fault.h"

/* What a moment stands for, and so the type of its column. */
typedef enum DateKind
{
	DATE_DAY,
	DATE_TIME,
	DATE_TIMESTAMP
} DateKind;

#define MOMENT_INFINITY INT64_MAX
#define MOMENT_MINUS_INFINITY INT64_MIN
#define MOMENT_DECIMALS 6
#define MOMENT_SECOND INT64_C(1000000)
#define MOMENT_DAY (86400 * MOMENT_SECOND)
#define MOMENT_LAST_YEAR 9999

static inline bool
moment_is_finite(int64_t moment)
{
	return moment != MOMENT_INFINITY && moment != MOMENT_MINUS_INFINITY;
}

/*
 * The start of a day, counted from 2000-01-01. As in PostgreSQL, the extremes are the infinities.
 */
int64_t moment_of_days(int32_t days);

/* A moment in the proleptic Gregorian calendar. */
typedef struct Calendar
{
	int year;
	int month;
	int day;
	int day_of_year;
	int hour;
	int minute;
	int second;
	int microsecond;
} Calendar;

/* The first moment of a year from 1. */
int64_t moment_of_year(int year);

/*
 * Joins the parts of a date and a time into a moment. False if there is no such date or time;
 * 24:00:00 is the end of its day. The day of the year is used if it is not 0. A DATE_TIME ignores
 * the date.
 */
bool moment_join(DateKind kind, const Calendar *calendar, int64_t *moment);

/* For a finite moment from the year 1 on. A DATE_TIME may have the hour 24. */
Calendar moment_split(DateKind kind, int64_t moment);

#define MOMENT_TEXT_SIZE 40

/* Writes the ISO form, or `infinity`, with a terminator. Returns its length. */
size_t moment_print(DateKind kind, int64_t moment, char text[MOMENT_TEXT_SIZE]);

/* Reads what moment_print writes, and says which kind it is; an infinity is a DATE_DAY. */
bool moment_parse(const char *text, size_t length, DateKind *kind, int64_t *moment, Fault *fault);

#endif
