/* Chooses by the field and the column's type what kind of value some text is, and parses it. */
#include "table/row/field_value.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/hex.h"
#include "field/image.h"
#include "record/reading.h"
#include "table/fit.h"
#include "table/row/convert.h"

Span
bytea_parse(const char *text, const Arena *arena)
{
	size_t length = strlen(text) / 2;
	uint8_t *bytes = arena_allocate(arena, length + 1);

	for (size_t i = 1; i < length; i++)
		bytes[i - 1] =
		    (uint8_t) (hex_digit_value(text[2 * i]) * 16 + hex_digit_value(text[2 * i + 1]));
	return (Span){bytes, length > 0 ? length - 1 : 0};
}

/* `-$1,234.50` as `-1234.50`. */
static const char *
plain_money(const char *text, const Arena *arena)
{
	char *plain = arena_allocate(arena, strlen(text) + 1);

	for (char *end = plain; *text; text++)
		if (*text != '$' && *text != ',')
			*end++ = *text;
	return plain;
}

static bool
parse_number(const CellPlan *plan, const char *text, FieldValue *value, Fault *fault)
{
	TypeKind kind = plan->type->base.kind;
	size_t length = strlen(text);

	value->kind = VALUE_NUMBER;
	if (kind == TYPE_BOOLEAN)
	{
		value->number = decimal_from_int64(*text == 't');
		return true;
	}
	if (kind == TYPE_PACKED || kind == TYPE_ZONED)
		return image_parse(kind == TYPE_PACKED ? KIND_PACKED : KIND_ZONED, text, length,
		                   DECIMAL_UNCONSTRAINED, false, &value->number, fault);
	return decimal_parse(text, length, DECIMAL_UNCONSTRAINED, false, &value->number, fault) ||
	       fit_refuse_as_number(text, fault);
}

static bool
parse_float(TypeKind kind, const char *text, FieldValue *value, Fault *fault)
{
	char *end;

	errno = 0;
	value->kind = VALUE_FLOAT;
	value->real = kind == TYPE_REAL ? strtof(text, &end) : strtod(text, &end);
	if (end == text || end[strspn(end, " ")] != '\0')
		return FAIL(fault, FAULT_INVALID_TEXT, 0,
		            "invalid input syntax for type double precision: \"%.60s\"", text);
	return errno != ERANGE || (value->real != 0 && isfinite(value->real)) ||
	       FAIL(fault, FAULT_OUT_OF_RANGE, 0, "\"%.60s\" is out of range for type double precision",
	            text);
}

/* Parses a date or a time. A timestamptz gives its local time, without the offset. */
static bool
parse_moment(TypeKind kind, const char *text, int64_t *moment, Fault *fault)
{
	const char *time = strchr(text, ':');
	size_t length = strlen(text);
	DateKind parsed;

	if (kind == TYPE_TIMESTAMPTZ && time != NULL && strchr(time, ' ') == NULL)
		length = (size_t) (time - text) + strcspn(time, "+-");
	return moment_parse(text, length, &parsed, moment, fault);
}

bool
field_value_parse(const CellPlan *plan, const char *text, const Arena *arena, FieldValue *value,
                  Fault *fault)
{
	const Field *field = &plan->item->scalar.field;
	TypeKind kind = plan->type->base.kind;

	if (kind == TYPE_BYTEA)
	{
		Span bytes = bytea_parse(text, arena);

		value->kind = VALUE_BYTES;
		value->data = (const char *) bytes.bytes;
		value->length = bytes.length;
		return true;
	}
	if (item_reading_as(plan->item, kind) == READ_MOMENT)
	{
		value->kind = VALUE_DATE;
		return parse_moment(kind, text, &value->moment, fault);
	}
	if (plan->type->is_money)
		text = plain_money(text, arena);
	if (field->kind == FIELD_FLOAT && !type_is_integer(kind) && kind != TYPE_BOOLEAN &&
	    kind != TYPE_PACKED && kind != TYPE_ZONED)
		return parse_float(kind, text, value, fault);
	if (field_is_number(field))
		return parse_number(plan, text, value, fault);
	value->kind = VALUE_TEXT;
	value->data = text;
	value->length = strlen(text);

	/* The blanks that pad a char(n) are no part of its value, so a VARCHAR must not count them. */
	while (kind == TYPE_CHAR && value->length > 0 && text[value->length - 1] == ' ')
		value->length--;
	value->moment_kind = kind == TYPE_DATE   ? DATE_DAY
	                     : kind == TYPE_TIME ? DATE_TIME
	                                         : DATE_TIMESTAMP;
	value->is_moment = type_is_moment(kind) && parse_moment(kind, text, &value->text_moment, fault);
	return true;
}
