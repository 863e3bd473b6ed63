/* The functions that read a field as a cell, and the choice among them for each column. */
#include "table/row/value.h"

#include <string.h>

#include "field/image.h"
#include "record/reading.h"
#include "table/fit.h"
#include "table/row/convert.h"
#include "table/row/float_text.h"

/* A plan keeps no larger buffer, so that many long fields cannot add up. */
#define LARGEST_BUFFER 8192

static inline char *
text_space(const CellPlan *plan, const Arena *arena)
{
	return plan->buffer ? plan->buffer : arena_allocate(arena, plan->size);
}

static inline Decoded
value_or_blame(bool succeeded, const CellPlan *plan, Decoder *decoder, const Occurrence *at)
{
	return succeeded ? DECODED_VALUE : decode_blame(decoder, plan->item, at);
}

static Decoded
read_bytes(const CellPlan *plan, Decoder *decoder, const Occurrence *at,
           const Arena *arena __attribute__((unused)), Cell *cell)
{
	const uint8_t *bytes = NULL;
	Decoded result = decode_bytes(decoder, plan->item, at, &bytes, &cell->length);

	cell->kind = CELL_BYTES;
	cell->data = (const char *) bytes;
	return result;
}

static Decoded
read_number(const CellPlan *plan, Decoder *decoder, const Occurrence *at,
            const Arena *arena __attribute__((unused)), Cell *cell)
{
	Decimal number;
	Decoded result = decode_number(decoder, plan->item, at, plan->keep_sign, &number);

	if (result != DECODED_VALUE)
		return result;
	return value_or_blame(cell_from_number(plan->type, number, cell, &decoder->fault.fault), plan,
	                      decoder, at);
}

/* Reads a number into a column that holds every value of its field as it is. */
static __attribute__((noinline)) Decoded
read_decimal(const CellPlan *plan, Decoder *decoder, const Occurrence *at,
             const Arena *arena __attribute__((unused)), Cell *cell)
{
	cell->kind = CELL_NUMBER;
	cell->zeros = 0;
	return decode_number(decoder, plan->item, at, plan->keep_sign, &cell->number);
}

static Decoded
read_usual_packed(const CellPlan *plan, Decoder *decoder, const Occurrence *at, const Arena *arena,
                  Cell *cell)
{
	uint64_t coefficient;
	bool negative;

	if (!decode_usual_packed(decoder, plan->item, &coefficient, &negative))
		return read_decimal(plan, decoder, at, arena, cell);
	cell->kind = CELL_NUMBER;
	cell->zeros = 0;
	cell->number = decimal_make(coefficient, plan->item->scalar.field.scale, negative);
	return DECODED_VALUE;
}

static Decoded
read_float(const CellPlan *plan, Decoder *decoder, const Occurrence *at, const Arena *arena,
           Cell *cell)
{
	TypeKind kind = plan->type->base.kind;
	Fault *fault = &decoder->fault.fault;
	Decoded result = decode_float(decoder, plan->item, at, &cell->real);

	cell->kind = kind == TYPE_REAL ? CELL_REAL : CELL_DOUBLE;
	if (result != DECODED_VALUE || kind == TYPE_DOUBLE ||
	    (kind == TYPE_REAL && fit_is_real(cell->real)))
		return result;

	char *text = text_space(plan, arena);
	size_t length = float_format(cell->real, false, text);

	return value_or_blame(kind == TYPE_REAL
	                          ? fit_refuse_digits(FIT_ROUNDED, text, plan->type->name, fault)
	                          : cell_from_text(plan->type, text, length, arena, cell, fault),
	                      plan, decoder, at);
}

static Decoded
read_moment(const CellPlan *plan, Decoder *decoder, const Occurrence *at, const Arena *arena,
            Cell *cell)
{
	int64_t moment;
	Decoded result = decode_moment(decoder, plan->item, at, text_space(plan, arena), &moment);

	if (result != DECODED_VALUE)
		return result;
	return value_or_blame(cell_from_moment(plan->type, moment, cell, &decoder->fault.fault), plan,
	                      decoder, at);
}

/* Reads a text field into a type that takes any string. */
static Decoded
read_text(const CellPlan *plan, Decoder *decoder, const Occurrence *at, const Arena *arena,
          Cell *cell)
{
	char *text = text_space(plan, arena);
	DecodedText decoded = {0};
	Decoded result = decode_text(decoder, plan->item, at, text, &decoded);

	cell->kind = CELL_TEXT;
	cell->data = text;
	cell->length = decoded.length;
	return result;
}

/* Parses text as a number. A zoned column's scale places digits without a point. */
static bool
parse_number(const CellPlan *plan, const char *text, size_t length, Cell *cell, Fault *fault)
{
	ColumnType type = plan->type->base;
	Decimal number;
	bool parsed = decimal_parse(text, length, DECIMAL_UNCONSTRAINED, false, &number, fault);

	if (type.kind == TYPE_ZONED && (parsed ? number.scale == 0 : !memchr(text, '.', length)))
	{
		*cell = (Cell){.kind = CELL_TEXT, .data = text, .length = length};
		return image_parse(KIND_ZONED, text, length, type.shape, false, &number, fault);
	}
	return parsed &&
	       cell_from_number(plan->type, plan->keep_sign ? number : decimal_preferred(&number), cell,
	                        fault);
}

static TypeKind
kind_to_read(const ValueType *type)
{
	return type->is_string ? TYPE_TEXT : type->base.kind;
}

/* Reads the field as text, and converts that to the column's type. */
static Decoded
read_spelled(const CellPlan *plan, Decoder *decoder, const Occurrence *at, const Arena *arena,
             Cell *cell)
{
	const ValueType *type = plan->type;
	Fault *fault = &decoder->fault.fault;
	char *text = text_space(plan, arena);
	DecodedText decoded;
	Decoded result = decode_for_type(decoder, plan->item, at, kind_to_read(type), text, &decoded);

	if (result != DECODED_VALUE)
		return result;
	return value_or_blame(type_is_number(type->base.kind)
	                          ? parse_number(plan, text, decoded.length, cell, fault)
	                          : cell_from_text(type, text, decoded.length, arena, cell, fault),
	                      plan, decoder, at);
}

static ReadCell
choose_for_number(const CellPlan *plan)
{
	const Field *field = &plan->item->scalar.field;
	ColumnType type = plan->type->base;

	if (!type_is_number(type.kind))
		return read_spelled;

	/* The widest binary fields hold more than any precision, so they are checked each time. */
	if (type_is_decimal(type.kind) && field->precision < DECIMAL_MAX_DIGITS &&
	    (!type.modified ||
	     (type.shape.scale == field->column_scale && type.shape.precision >= field->precision)))
		return item_is_usual_packed(plan->item) ? read_usual_packed : read_decimal;
	return read_number;
}

static ReadCell
choose_reader(const CellPlan *plan, Reading reading)
{
	TypeKind kind = plan->type->base.kind;

	switch (reading)
	{
		case READ_BYTES:
			return read_bytes;
		case READ_NUMBER:
			return choose_for_number(plan);
		case READ_FLOAT:
			return type_is_number(kind) && !type_is_float(kind) ? read_number : read_float;
		case READ_MOMENT:
			return read_moment;
		case READ_TEXT:
			return kind == TYPE_TEXT ? read_text : read_spelled;
		default:
			return read_spelled;
	}
}

/* Whether only the server's input function can turn the cell into a value of the type. */
static bool
needs_input(const ValueType *type, Reading reading)
{
	TypeKind kind = type->base.kind;

	return kind == TYPE_NAMED || kind == TYPE_TIMESTAMPTZ || type->is_money ||
	       (type_is_moment(kind) && reading != READ_MOMENT) ||
	       (kind == TYPE_ZONED && reading == READ_LITERAL);
}

Message *
cell_plan_compile(CellPlan *plan, const Options *options, const DataItem *item, const char *column,
                  const ValueType *type, const Arena *arena)
{
	TypeKind kind = type->base.kind;
	Reading reading = item_reading_as(item, kind_to_read(type));

	if (reading == READ_MOMENT && item->date == NULL)
		return fit_needs_date_format(column, type->name, item, arena);
	if ((reading == READ_MOMENT && !item_date_suits(item, kind)) || type->holds_no_field ||
	    type->element != NULL || kind == TYPE_COMPOSITE)
		return fit_cannot_hold(column, type->name, item, arena);
	*plan = (CellPlan){.item = item,
	                   .type = type,
	                   .keep_sign = options->signs == SIGNS_KEEP &&
	                                (kind == TYPE_PACKED || kind == TYPE_ZONED),
	                   .needs_input = needs_input(type, reading),
	                   .size = decode_text_size(item) + FLOAT_TEXT_SIZE};
	plan->read = choose_reader(plan, reading);

	/* The cells of a table's occurrences all last until the row is complete. */
	if (item->occurs == 0 && item->table == NULL && plan->size <= LARGEST_BUFFER)
		plan->buffer = arena_allocate(arena, plan->size);
	return NULL;
}

bool
cell_plan_keeps_number(const CellPlan *plan)
{
	return plan->read == read_decimal || plan->read == read_usual_packed;
}

bool
cell_plan_reads_number(const CellPlan *plan)
{
	return plan->read == read_number || cell_plan_keeps_number(plan);
}
