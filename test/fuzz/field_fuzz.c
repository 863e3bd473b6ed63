/*
 * The input is a byte that picks the dialect, a byte that picks the rules, a picture, a newline and
 * the field's bytes. Whatever decodes must encode, and then decode to the same number.
 */
#include <string.h>

#include "fuzz.h"
#include "scalar/scalar.h"

static void
check_round_trip(const Scalar *scalar, const uint8_t *data)
{
	const Field *field = &scalar->field;
	uint8_t *bytes = memcpy(arena_allocate(&check_arena, field->size), data, field->size);
	bool same_bytes =
	    field->kind == FIELD_PACKED || field->kind == FIELD_BINARY || field->kind == FIELD_NIBBLES;
	Decimal value;
	Decimal again;
	unsigned notes;
	Fault fault;

	if (!scalar_decode(scalar, bytes, false, &value, &notes, &fault))
	{
		require(fault.offset <= field->size);
		return;
	}
	require(field->kind == FIELD_FLOAT || (value.scale == field->column_scale &&
	                                       value.coefficient < decimal_powers[field->precision]));
	if ((notes & FIELD_NOTES_EMPTY) != 0)
		return;
	require(scalar_encode(scalar, &value, bytes, false, &fault));
	require(!same_bytes || memcmp(bytes, data, field->size) == 0);
	require(scalar_decode(scalar, bytes, false, &again, &notes, &fault));
	require(decimal_compare(&value, &again) == 0);
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const uint8_t *newline = size > 2 ? memchr(data + 2, '\n', size - 2) : NULL;

	if (newline == NULL)
		return 0;

	size_t length = (size_t) (newline - data) - 2;
	FieldRules rules = {.dialect = &dialects[data[0] % DIALECT_COUNT],
	                    .style.decimal_comma = (data[1] & 1) != 0,
	                    .trailing_blanks = (data[1] & 2) != 0,
	                    .binary_sizes = (BinarySizes) ((data[1] >> 2) % 3),
	                    .byte_order = (ByteOrder) ((data[1] >> 4) % 3)};
	Scalar scalar;
	Fault fault;

	if (scalar_parse((const char *) data + 2, length, SCALAR_ANY_LANGUAGE, &rules, &check_arena,
	                 &scalar, &fault) &&
	    scalar.field.size <= size - length - 3)
		check_round_trip(&scalar, newline + 1);
	check_release();
	return 0;
}
