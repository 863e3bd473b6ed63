/*
 * Reads and writes DISPLAY numbers: one digit per byte, with the sign overpunched on the first or
 * last, or beside them. Clean fields are read eight digits at a time. Any other (with padding, a
 * point or a bad byte) is read byte by byte, which also finds the words for a fault.
 */
#include <string.h>

#include "field/codec.h"
#include "field/u64.h"

/* Splits the byte in the sign's place into digit and sign, and notes a non-preferred sign. */
static inline bool
read_overpunch(const Field *field, uint8_t byte, ZonedSign *sign)
{
	const Dialect *dialect = field->dialect;
	unsigned code;

	if (!dialect_read_punch(dialect, byte, &sign->digit, &code))
		return false;

	bool plain = code == dialect->plain_code;
	bool preferred = field->is_signed
	                     ? ((1U << dialect->plus_code | 1U << dialect->minus_code) >> code & 1) != 0
	                     : plain;

	sign->negative = dialect_is_minus(dialect, code);
	sign->code = DECIMAL_NO_CODE;
	sign->notes = 0;
	if (field->overpunch != OVERPUNCH_BOTH)
	{
		bool punches_minus = field->overpunch == OVERPUNCH_MINUS;

		if (plain)
		{
			sign->negative = !punches_minus;
			return true;
		}
		if (sign->negative != punches_minus)
			return false;
	}
	if (!preferred)
	{
		sign->code = (int8_t) code;
		if (!field->is_signed)
			sign->notes = FIELD_NOTE_SIGN_ON_UNSIGNED;
		else if (!dialect->punches_alike)
			sign->notes = FIELD_NOTE_ODD_SIGN;
	}
	return true;
}

bool
zoned_read_overpunch(const Field *field, uint8_t byte, ZonedSign *sign)
{
	return read_overpunch(field, byte, sign);
}

static inline bool
read_sign(const Field *field, uint8_t byte, ZonedSign *sign)
{
	if (!field->sign_separate)
		return read_overpunch(field, byte, sign);
	*sign = (ZonedSign){.negative = byte == field->dialect->minus, .code = DECIMAL_NO_CODE};
	return sign->negative || byte == field->dialect->plus;
}

static uint8_t
point_byte(const Field *field)
{
	return field->style.decimal_comma ? field->dialect->comma : field->dialect->period;
}

/* Fails for a bad sign. The hint names a dialect that has the byte, which is the usual mistake. */
static bool
fail_sign(const Field *field, uint8_t byte, size_t offset, Fault *fault)
{
	static const DialectId candidates[] = {DIALECT_EBCDIC, DIALECT_ASCII_OVERPUNCH,
	                                       DIALECT_GNUCOBOL, DIALECT_FUJITSU};
	unsigned digit;
	unsigned code;

	fault_set(fault, FAULT_INVALID_BYTES, offset, "invalid %s X'%02X' in zoned decimal",
	          field->is_signed ? "sign byte" : "digit", byte);
	if (field->sign_separate)
		return FAIL_WITH_HINT(fault, "A separate sign is X'%02X' or X'%02X'.", field->dialect->plus,
		                      field->dialect->minus);
	for (size_t i = 0; i < sizeof(candidates) / sizeof(candidates[0]); i++)
		if (dialect_read_punch(&dialects[candidates[i]], byte, &digit, &code))
			return FAIL_WITH_HINT(fault, "That byte is valid in dialect %s, but not in %s.",
			                      dialects[candidates[i]].name, field->dialect->name);
	return false;
}

/* Reads a byte outside the sign's place. */
static bool
read_digit(const Field *field, const uint8_t *bytes, size_t at, unsigned *digit, Fault *fault)
{
	if (field->dialect->nibble_addressed)
	{
		*digit = bytes[at] & 0x0FU;
		return *digit <= 9 || field_fail_digit(field, *digit, at, fault);
	}
	*digit = (unsigned) (bytes[at] - field->dialect->zero);
	return *digit <= 9 || FAIL(fault, FAULT_INVALID_BYTES, at,
	                           "invalid digit X'%02X' in zoned decimal", bytes[at]);
}

/* Reads the byte that holds the sign. A minus in an unsigned field is a fault. */
static bool
read_sign_place(const Field *field, const uint8_t *bytes, size_t at, ZonedSign *sign, Fault *fault)
{
	if (field->dialect->nibble_addressed && !field->sign_separate)
	{
		*sign = (ZonedSign){.code = DECIMAL_NO_CODE};
		if (!read_digit(field, bytes, at, &sign->digit, fault))
			return false;
		if (!field->is_signed)
			return true;
	}
	if (!read_sign(field, bytes[at], sign))
		return fail_sign(field, bytes[at], at, fault);
	return field->is_signed || !sign->negative || field_fail_minus(at, fault);
}

/* The bytes that are left when padding is set aside. */
typedef struct DigitRun
{
	size_t sign;
	size_t first;
	size_t end;
} DigitRun;

/* Sets padding aside. A blank that is a valid overpunch (Realia's minus zero) is not padding. */
static DigitRun
trim_blanks(const Field *field, const uint8_t *bytes, unsigned *notes)
{
	uint8_t blank = field->dialect->blank;
	DigitRun span = {field->sign_at, 0, field->size};
	bool leading_sign = span.sign == 0 && field->size > 1;
	ZonedSign sign;
	bool sign_is_blank = !field->is_signed || !read_sign(field, bytes[span.sign], &sign);

	if (field->dialect->nibble_addressed)
		return span;
	for (; field->trailing_nuls && span.end > 1 && bytes[span.end - 1] == 0; span.end--)
		*notes |= FIELD_NOTE_TRAILING_BLANKS;
	if (field->trailing_blanks && (leading_sign || sign_is_blank))
		for (; span.end > 1 && bytes[span.end - 1] == blank; span.end--)
			*notes |= FIELD_NOTE_TRAILING_BLANKS;

	/* Blanks may come before a leading sign, or between a separate one and the digits. */
	size_t limit = field->picture.has_point ? field->point_at : span.end - 1;

	if (leading_sign && !sign_is_blank && !field->sign_separate)
		return span;
	span.first = leading_sign && !sign_is_blank;
	for (; span.first < limit && bytes[span.first] == blank; span.first++)
		*notes |= FIELD_NOTE_LEADING_BLANKS;
	if (!leading_sign)
		span.sign = span.end - 1;
	else if (sign_is_blank)
		span.sign = span.first;
	return span;
}

/* Joins the digits of the run into a number, passing over the point and a separate sign. */
static bool
read_span(const Field *field, const uint8_t *bytes, DigitRun span, unsigned sign_digit,
          Uint128 *number, Fault *fault)
{
	bool any_digit = false;

	*number = 0;
	for (size_t at = span.first; at < span.end; at++)
	{
		unsigned digit = sign_digit;

		if (field->picture.has_point && at == field->point_at)
		{
			if (bytes[at] != point_byte(field))
				return FAIL(fault, FAULT_INVALID_BYTES, at,
				            "expected a decimal point, found X'%02X'", bytes[at]);
			continue;
		}
		if (at == span.sign && field->sign_separate)
			continue;
		if (at != span.sign && !read_digit(field, bytes, at, &digit, fault))
			return false;
		*number = *number * 10 + digit;
		any_digit = true;
	}
	return any_digit ||
	       FAIL(fault, FAULT_INVALID_BYTES, span.sign, "zoned decimal has a sign but no digits");
}

/* Reads any field, and explains any fault. */
static __attribute__((noinline)) bool
decode_bytewise(const Field *field, const uint8_t *bytes, Decimal *value, unsigned *notes,
                Fault *fault)
{
	ZonedSign sign;
	Uint128 number;

	*value = field_value(field, 0, false);
	*notes = field_emptiness(bytes, field->size, field->dialect->blank);
	if (*notes == FIELD_NOTE_BLANKS && field->blank_when_zero)
	{
		*notes = 0;
		return true;
	}
	if (*notes != 0)
		return true;

	DigitRun span = trim_blanks(field, bytes, notes);

	if (!read_sign_place(field, bytes, span.sign, &sign, fault) ||
	    !read_span(field, bytes, span, sign.digit, &number, fault))
		return false;
	*value = field_value(field, number, sign.negative);
	value->code = sign.code;
	*notes |= sign.notes;
	return true;
}

/* Reads 1 to 8 plain digits at once. False if a byte is none. */
static inline bool
read_digit_word(const uint8_t *bytes, unsigned count, uint8_t zero, uint64_t *number)
{
	uint64_t bits = u64_load(bytes, count) ^ EACH_BYTE(zero) >> (8 * (U64_SIZE - count));

	*number = u64_join_bytes(bits, 10);
	return u64_bytes_are_digits(bits);
}

static inline bool
read_plain_digits(const uint8_t *bytes, unsigned count, uint8_t zero, Uint128 *number)
{
	unsigned at = count == 0 ? 0 : (count - 1) % U64_SIZE + 1;
	uint64_t part = 0;

	if (at > 0 && !read_digit_word(bytes, at, zero, &part))
		return false;
	for (*number = part; at < count; at += U64_SIZE)
	{
		if (!read_digit_word(bytes + at, U64_SIZE, zero, &part))
			return false;
		*number = *number * 100000000 + part;
	}
	return true;
}

bool
zoned_field_decode(const Field *field, const uint8_t *bytes, Decimal *value, unsigned *notes,
                   Fault *fault)
{
	const Dialect *dialect = field->dialect;
	unsigned others = field->size - 1;
	bool leading = field->sign_at != others;
	ZonedSign sign;
	Uint128 number;

	if (field->picture.has_point || dialect->nibble_addressed ||
	    !read_plain_digits(bytes + leading, others, dialect->zero, &number) ||
	    !read_sign(field, bytes[field->sign_at], &sign) || (!field->is_signed && sign.negative))
		return decode_bytewise(field, bytes, value, notes, fault);
	if (leading)
		number += sign.digit * decimal_powers[others];
	else if (!field->sign_separate)
		number = number * 10 + sign.digit;
	*value = field_value(field, number, sign.negative);
	value->code = sign.code;
	*notes = sign.notes;
	return true;
}

uint8_t
zoned_write_overpunch(const Field *field, unsigned digit, const Decimal *stored)
{
	const Dialect *dialect = field->dialect;
	uint8_t plain = (uint8_t) (dialect->zero + digit);
	uint8_t byte = plain;
	ZonedSign sign;

	/* A kept code is written if this very field would read it back. */
	if (stored->code != DECIMAL_NO_CODE && (field->is_signed || !dialect->nibble_addressed) &&
	    dialect_write_punch(dialect, digit, (uint8_t) stored->code, &byte) &&
	    read_overpunch(field, byte, &sign) && sign.negative == stored->negative)
		return byte;
	if (!field->is_signed ||
	    field->overpunch == (stored->negative ? OVERPUNCH_PLUS : OVERPUNCH_MINUS))
		return plain;
	dialect_write_punch(dialect, digit, stored->negative ? dialect->minus_code : dialect->plus_code,
	                    &byte);
	return byte;
}

void
zoned_field_encode(const Field *field, const Decimal *stored, uint8_t *bytes)
{
	const Dialect *dialect = field->dialect;
	uint8_t *digits = bytes + (field->sign_separate && field->sign_at == 0);

	if (field->blank_when_zero && stored->coefficient == 0)
	{
		memset(bytes, dialect->blank, field->size);
		return;
	}
	decimal_to_digits(stored->coefficient, digits, field->digits);
	for (int i = 0; i < field->digits; i++)
		digits[i] |= dialect->zero;
	if (field->picture.has_point)
	{
		memmove(bytes + field->point_at + 1, bytes + field->point_at, (size_t) field->scale);
		bytes[field->point_at] = point_byte(field);
	}
	if (field->sign_separate)
		bytes[field->sign_at] = stored->negative ? dialect->minus : dialect->plus;
	else
		bytes[field->sign_at] = zoned_write_overpunch(field, bytes[field->sign_at] & 0x0FU, stored);
}
