/* PACK, UNPK, CVB and CVD, which convert among zoned, packed and binary numbers. */
#include "s360/convert.h"

#include "decimal/arithmetic.h"

/* Checks the lengths and copies the last byte with its nibbles exchanged, as PACK and UNPK do. */
static bool
move_last_byte(Operand source, int length, uint8_t *result, Fault *fault)
{
	if (length < 1 || length > S360_MAX_OPERAND)
		return SPECIFICATION_EXCEPTION(fault, "the result must be 1 to %d bytes long, not %d",
		                               S360_MAX_OPERAND, length);
	if (!operand_check_length(source.length, "the source", fault))
		return false;

	unsigned last = source.bytes[source.length - 1];

	result[length - 1] = (uint8_t) (last << 4 | last >> 4);
	return true;
}

/* The nibble `back` places before the source's last; zero beyond its left end. */
static unsigned
nibble_from_right(Operand source, int back)
{
	size_t count = 2 * source.length;

	return (size_t) back < count ? operand_nibble(source, count - 1 - (size_t) back) : 0;
}

bool
s360_pack_digits(Operand source, int length, uint8_t result[S360_MAX_OPERAND], Fault *fault)
{
	if (!move_last_byte(source, length, result, fault))
		return false;
	for (int i = 1; i < length; i++)
		result[length - 1 - i] = (uint8_t) (nibble_from_right(source, 4 * i) << 4 |
		                                    nibble_from_right(source, 4 * i - 2));
	return true;
}

bool
s360_unpack_digits(Operand source, int length, S360Mode mode, uint8_t result[S360_MAX_OPERAND],
                   Fault *fault)
{
	if (!move_last_byte(source, length, result, fault))
		return false;
	for (int i = 1; i < length; i++)
		result[length - 1 - i] = (uint8_t) (operand_zone(mode) | nibble_from_right(source, i + 1));
	return true;
}

bool
s360_convert_to_binary(Operand source, int32_t *result, Fault *fault)
{
	Decimal value;
	int64_t integer;

	if (source.length != S360_DOUBLEWORD)
		return SPECIFICATION_EXCEPTION(fault, "the operand must be %d bytes long, not %zu",
		                               S360_DOUBLEWORD, source.length);
	if (!operand_load(source, "the operand", &value, fault))
		return false;
	if (!decimal_to_int64(&value, INT32_MIN, INT32_MAX, &integer))
		return FAIL(fault, FAULT_OUT_OF_RANGE, 0,
		            "fixed-point-divide exception: %s%llu does not fit in 32 bits",
		            value.negative ? "-" : "", (unsigned long long) value.coefficient);
	*result = (int32_t) integer;
	return true;
}

void
s360_convert_to_decimal(int32_t value, S360Mode mode, uint8_t result[S360_DOUBLEWORD])
{
	Decimal number = decimal_from_int64(value);

	operand_store(number.coefficient, number.negative, mode, result, S360_DOUBLEWORD);
}
