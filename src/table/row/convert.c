/* Does for the usual types what their input functions do in a server, but never rounds or cuts. */
#include "table/row/convert.h"

#include <assert.h>
#include <float.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/ascii.h"
#include "decimal/arithmetic.h"
#include "decimal/text.h"
#include "field/moment.h"
#include "table/fit.h"
#include "table/row/float_text.h"

#define DIGITS_OF_A_DAY 8

int64_t
integer_maximum(TypeKind kind)
{
	return kind == TYPE_BIGINT ? INT64_MAX : kind == TYPE_INTEGER ? INT32_MAX : INT16_MAX;
}

static bool
make_integer(const ValueType *type, const Decimal *number, Cell *cell, Fault *fault)
{
	Fit fit = fit_integer(number, integer_maximum(type->base.kind), &cell->integer);

	cell->kind = CELL_INTEGER;
	return fit == FIT_EXACT || fit_refuse_number(fit, number, type->name, fault);
}

/* Converts a number to a float. Fails unless the float prints as that number again. */
static bool
make_float(const ValueType *type, const Decimal *number, Cell *cell, Fault *fault)
{
	bool single = type->base.kind == TYPE_REAL;
	char text[DECIMAL_TEXT_SIZE + FLOAT_TEXT_SIZE];
	Decimal printed;

	decimal_format(number, text);
	cell->kind = single ? CELL_REAL : CELL_DOUBLE;
	cell->real = single ? strtof(text, NULL) : strtod(text, NULL);
	if (!single && number->coefficient < decimal_powers[DBL_DIG])
		return true;

	size_t length = float_format(cell->real, single, text);

	return (decimal_parse(text, length, DECIMAL_UNCONSTRAINED, false, &printed, fault) &&
	        decimal_compare(&printed, number) == 0) ||
	       fit_refuse_number(FIT_ROUNDED, number, type->name, fault);
}

/* Gives a number that fits a numeric the decimals of its column, which may be more than 38. */
static void
rescale_numeric(Cell *cell, int scale)
{
	Decimal *number = &cell->number;

	scale = scale > 0 ? scale : 0;
	if (number->scale <= scale)
	{
		cell->zeros = scale - number->scale;
		return;
	}
	number->coefficient /= decimal_powers[number->scale - scale];
	number->scale = (uint8_t) scale;
}

bool
cell_from_number(const ValueType *type, Decimal number, Cell *cell, Fault *fault)
{
	DecimalShape shape = type->base.shape;

	if (type_is_integer(type->base.kind))
		return make_integer(type, &number, cell, fault);
	if (type_is_float(type->base.kind))
		return make_float(type, &number, cell, fault);
	assert(type_is_decimal(type->base.kind));
	*cell = (Cell){.kind = CELL_NUMBER, .number = number};
	if (!type->base.modified)
		return true;

	Fit fit = fit_shape(&number, shape);

	if (fit != FIT_EXACT)
		return fit_refuse_number(fit, &number, type->name, fault);
	if (type->base.kind != TYPE_NUMERIC)
		return decimal_constrain(&cell->number, shape.precision, shape.scale, fault);
	rescale_numeric(cell, shape.scale);
	return true;
}

/* Checks the length of a varchar(n) or a character(n), and pads the latter. */
static bool
limit_string(const ValueType *type, const Arena *arena, Cell *cell, Fault *fault)
{
	size_t most = (size_t) type->base.shape.precision;
	size_t characters = 0;

	for (size_t i = 0; i < cell->length; i++)
		characters += (cell->data[i] & 0xC0) != 0x80;
	if (characters > most)
		return fit_refuse_cut(type->name, fault);
	if (type->base.kind != TYPE_CHAR || characters == most)
		return true;

	char *padded = arena_allocate(arena, cell->length + most - characters);

	memcpy(padded, cell->data, cell->length);
	memset(padded + cell->length, ' ', most - characters);
	cell->data = padded;
	cell->length += most - characters;
	return true;
}

/* Parses a boolean as PostgreSQL does: any prefix that only one of its words has. */
static bool
make_boolean(const char *text, size_t length, Cell *cell, Fault *fault)
{
	static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};
	int found = 0;

	cell->kind = CELL_BOOLEAN;
	for (size_t i = 0; i < sizeof words / sizeof words[0]; i++)
		if (length <= strlen(words[i]) && strncasecmp(text, words[i], length) == 0)
		{
			found++;
			cell->integer = (int64_t) (i % 2);
		}
	return found == 1 ||
	       FAIL(fault, FAULT_INVALID_TEXT, 0, "invalid input syntax for type boolean: \"%.*s\"",
	            WORD_QUOTE(((Word){text, length})));
}

/* Whether text for a date has a time after midnight, which the server would drop in silence. */
static bool
has_time_of_day(const char *text, size_t length)
{
	const char *colon = memchr(text, ':', length);
	size_t hour = colon ? (size_t) (colon - text) : length;
	int digits = 0;

	for (int i = 0; colon && i < 2 && hour > 0 && is_digit(text[hour - 1]); i++)
		hour--;
	for (size_t i = 0; i < length; i++)
		if (is_digit(text[i]) && (++digits > DIGITS_OF_A_DAY || i >= hour) && text[i] != '0')
			return true;
	return false;
}

/* Whether text for a time ends in more decimals than the type keeps. */
static bool
has_more_decimals(const char *text, size_t length, int decimals)
{
	size_t point = length;

	while (point > 0 && text[point - 1] != '.' && text[point - 1] != ':')
		point--;
	if (point == 0 || text[point - 1] != '.')
		return false;
	for (size_t i = point; i < length && is_digit(text[i]); i++)
		if (i - point >= (size_t) decimals && text[i] != '0')
			return true;
	return false;
}

bool
cell_from_moment(const ValueType *type, int64_t moment, Cell *cell, Fault *fault)
{
	TypeKind kind = type->base.kind;
	int decimals = type->base.modified ? type->base.shape.precision : MOMENT_DECIMALS;

	*cell = (Cell){.kind = kind == TYPE_DATE   ? CELL_DATE
	                       : kind == TYPE_TIME ? CELL_TIME
	                                           : CELL_TIMESTAMP,
	               .integer = moment};
	return fit_is_whole_moment(moment, kind == TYPE_DATE, decimals) ||
	       fit_refuse_cut(type->name, fault);
}

/* Whether the text starts as 2024-01-31 or as 23:59:59 does, and has nothing unusual after that. */
static bool
looks_like_iso(const char *text, size_t length)
{
	for (size_t i = 0; i < length; i++)
		if (!is_digit(text[i]) && !strchr("-: ", text[i]))
			return false;
	return length == strlen("23:59:59")
	           ? text[2] == ':' && text[5] == ':'
	           : (length == strlen("2024-01-31") || length == strlen("2024-01-31 23:59:59")) &&
	                 text[4] == '-' && text[7] == '-';
}

/* Reads ISO text here. Any other is left to the server, if there is one. */
static bool
make_moment(const ValueType *type, const char *text, size_t length, Cell *cell, Fault *fault)
{
	TypeKind kind = type->base.kind;
	DateKind parsed;
	int64_t moment;

	if (moment_parse(text, length, &parsed, &moment, fault))
	{
		if ((parsed == DATE_TIME) == (kind == TYPE_TIME))
			return cell_from_moment(type, moment, cell, fault);
	}
	else if (looks_like_iso(text, length) || (type->id == 0 && kind != TYPE_TIMESTAMPTZ))
		return FAIL_WITH_HINT(fault, "The options dates and special_dates read other forms.");

	bool is_cut =
	    kind == TYPE_DATE
	        ? has_time_of_day(text, length)
	        : type->base.modified && has_more_decimals(text, length, type->base.shape.precision);

	return !is_cut || fit_refuse_cut(type->name, fault);
}

bool
cell_from_text(const ValueType *type, const char *text, size_t length, const Arena *arena,
               Cell *cell, Fault *fault)
{
	TypeKind kind = type->base.kind;

	*cell = (Cell){.kind = CELL_TEXT, .data = text, .length = length};
	if (type_is_string(kind))
		return !type->base.modified || limit_string(type, arena, cell, fault);
	if (kind == TYPE_BOOLEAN)
		return make_boolean(text, length, cell, fault);
	if (type_is_moment(kind))
		return make_moment(type, text, length, cell, fault);
	return type->most_bytes == 0 || length <= type->most_bytes || fit_refuse_cut(type->name, fault);
}
