/* Checks, reads and writes the packed operands of the instructions. */
#include "s360/operand.h"

#include "field/codec.h"

static const Dialect *
mode_dialect(S360Mode mode)
{
	return &dialects[mode == S360_ASCII ? DIALECT_USASCII8 : DIALECT_EBCDIC];
}

/* A signed COMP-3 integer that fills `length` bytes. */
static Field
packed_field(size_t length, S360Mode mode)
{
	int digits = operand_digits(length);

	return (Field){.kind = FIELD_PACKED,
	               .size = (uint32_t) length,
	               .nibbles = 2 * (uint32_t) length,
	               .digits = digits < DECIMAL_MAX_DIGITS ? digits : DECIMAL_MAX_DIGITS,
	               .is_signed = true,
	               .dialect = mode_dialect(mode)};
}

bool
operand_check_length(size_t length, const char *name, Fault *fault)
{
	if (length < 1 || length > S360_MAX_OPERAND)
		return SPECIFICATION_EXCEPTION(fault, "%s must be 1 to %d bytes long, not %zu", name,
		                               S360_MAX_OPERAND, length);
	return true;
}

int
operand_find_bad_digit(Operand operand)
{
	for (int i = 0; i < operand_digits(operand.length); i++)
		if (operand_nibble(operand, (size_t) i) > 9)
			return i;
	return -1;
}

bool
operand_load(Operand operand, const char *name, Decimal *value, Fault *fault)
{
	int bad = operand_find_bad_digit(operand);
	size_t last = operand.length - 1;
	unsigned sign = operand.bytes[last] & 0x0FU;
	Field field = packed_field(operand.length, S360_EBCDIC);
	unsigned notes;

	/* Checked here because a field of blanks or low-values is merely empty to the decoder. */
	if (bad >= 0)
		return DATA_EXCEPTION(fault, (size_t) bad / 2, "invalid digit %X at offset %d of %s",
		                      operand_nibble(operand, (size_t) bad), bad / 2, name);
	if (sign <= 9)
		return DATA_EXCEPTION(fault, last, "invalid sign %X at offset %zu of %s", sign, last, name);
	return packed_field_decode(&field, operand.bytes, value, &notes, fault);
}

void
operand_store(Uint128 magnitude, bool negative, S360Mode mode, uint8_t *bytes, size_t length)
{
	Field field = packed_field(length, mode);
	Decimal value = decimal_make(magnitude, 0, negative);

	packed_field_encode(&field, &value, bytes);
}

uint8_t
operand_zone(S360Mode mode)
{
	return mode_dialect(mode)->zero;
}

bool
operand_is_minus(unsigned sign)
{
	return dialect_is_minus(mode_dialect(S360_EBCDIC), sign);
}
