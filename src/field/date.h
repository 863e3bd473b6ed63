/* Dates held as numbers: YYYYMMDD, CYYDDD and their kin. Days count from 2000-01-01. */
#ifndef FIELD_DATE_H
#define FIELD_DATE_H

#include "decimal/decimal.h"

/* A two-digit year lies in the hundred years that begin with this one, unless another is given. */
#define DATE_DEFAULT_CENTURY_START 1950

/* What a format holds, and so the type of its column. */
typedef enum DateKind
{
	DATE_DAY,
	DATE_TIME,
	DATE_TIMESTAMP
} DateKind;

typedef struct DateFormat
{
	DateKind kind;
	const char *name; /* static, in upper case; it has one letter a digit */
	int digits;
	int century_start;
} DateFormat;

/* Finds a format by name, in any letter case. */
bool date_format_parse(const char *name, size_t length, int century_start, DateFormat *format,
                       Fault *fault);

/* Zero stands for no date: test for it first, since here it is FAULT_BAD_DATE like any other. */
bool date_decode(const DateFormat *format, const Decimal *value, int32_t *days, Fault *fault);

/* A date that would not read back as itself is FAULT_BAD_DATE. */
bool date_encode(const DateFormat *format, int32_t days, Decimal *value, Fault *fault);

#endif
