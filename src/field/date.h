/*
 * The formats of dates and times: YYYYMMDD, CYYDDD, DD.MM.YYYY, HH.MI.SS and their kin.
 *
 * A value passes through its digits: the number that is left without the separators. A numeric
 * field holds that number, and a text field holds it with the separators put in.
 */
#ifndef FIELD_DATE_H
#define FIELD_DATE_H

#include "decimal/decimal.h"
#include "field/moment.h"

/* A two-digit year lies in the hundred years that begin with this one, unless another is given. */
#define DATE_DEFAULT_CENTURY_START 1950

#define DATE_MAX_LENGTH 40   /* characters of a format */
#define DATE_MAX_DECIMALS 12 /* of a second */

typedef enum DatePart
{
	PART_CENTURY,
	PART_YEAR,
	PART_MONTH,
	PART_DAY,
	PART_DAY_OF_YEAR,
	PART_HOUR,
	PART_MINUTE,
	PART_SECOND,
	PART_FRACTION,
	/* The rest have no digits. */
	PART_MERIDIEM, /* AM or PM */
	PART_SEPARATOR,
	PART_KINDS
} DatePart;

/* A run of a format's characters. */
typedef struct DateToken
{
	uint8_t part; /* a DatePart */
	uint8_t width;
	char separator;
} DateToken;

typedef struct DateFormat
{
	DateKind kind;
	char name[DATE_MAX_LENGTH + 1]; /* in upper case */
	int length;                     /* of a value as text */
	int digits;
	int century_start;
	uint8_t widths[PART_KINDS]; /* 0 for a part that it lacks */
	int token_count;
	DateToken tokens[DATE_MAX_LENGTH];
} DateFormat;

/* Reads a format, in any letter case. */
bool date_format_parse(const char *name, size_t length, int century_start, DateFormat *format,
                       Fault *fault);

/* `date`, `time` or `timestamp`, for messages. */
const char *date_kind_name(DateKind kind);

/* The digits of trimmed text. They need not make a valid date. */
bool date_digits_from_text(const DateFormat *format, const char *text, size_t length,
                           Decimal *digits, Fault *fault);

/* Writes format->length characters. The number has at most format->digits digits. */
void date_digits_to_text(const DateFormat *format, Uint128 digits, char text[DATE_MAX_LENGTH]);

/*
 * The moment that digits stand for; *rounded says whether they were finer than a microsecond.
 * Except in a time, zero stands for no date: test for it first, since here it is FAULT_BAD_DATE.
 */
bool date_decode(const DateFormat *format, const Decimal *digits, int64_t *moment, bool *rounded,
                 Fault *fault);

/* A moment that would not read back as itself is FAULT_BAD_DATE. */
bool date_encode(const DateFormat *format, int64_t moment, Decimal *digits, Fault *fault);

#endif
