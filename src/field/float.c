/* Converts hexadecimal and IEEE floats to and from doubles and decimals. */
#include "field/float.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define HEX_BIAS 64

/* More decimal digits than it takes to tell two 56-bit fractions apart. */
#define ENOUGH_DIGITS 19

/* significand * 2^exponent. If bits were dropped to fit 64, the lowest one is set. */
typedef struct Binary
{
	bool negative;
	uint64_t significand;
	int exponent;
} Binary;

static int
fraction_bits(const Field *field)
{
	if (!field->ieee)
		return field->size == 4 ? 24 : 56;
	return field->size == 4 ? 23 : 52;
}

/* IEEE: the weight of a subnormal's last bit. */
static int
least_exponent(const Field *field)
{
	return field->size == 4 ? -149 : -1074;
}

static uint64_t
sign_bit(const Field *field)
{
	return UINT64_C(1) << (field->size == 4 ? 31 : 63);
}

/* IEEE: the exponent all ones, the fraction zero. */
static uint64_t
infinity_bits(const Field *field)
{
	return sign_bit(field) - (UINT64_C(1) << fraction_bits(field));
}

static uint64_t
load_bits(const Field *field, const uint8_t *bytes)
{
	uint64_t bits = 0;

	for (size_t i = 0; i < field->size; i++)
		bits = bits << 8 | bytes[field->little_endian ? field->size - 1 - i : i];
	return bits;
}

static void
store_bits(const Field *field, uint64_t bits, uint8_t *bytes)
{
	for (size_t i = 0; i < field->size; i++, bits >>= 8)
		bytes[field->little_endian ? i : field->size - 1 - i] = (uint8_t) bits;
}

/*
 * Splits a float's bits into sign, significand and exponent. False for an infinity or a NaN, which
 * differ in that a NaN has a significand.
 */
static bool
unpack(const Field *field, uint64_t bits, Binary *number)
{
	int width = fraction_bits(field);
	uint64_t magnitude = bits & ~sign_bit(field);
	int biased = (int) (magnitude >> width);

	*number = (Binary){magnitude != bits, bits & ((UINT64_C(1) << width) - 1), 0};
	if (!field->ieee)
		number->exponent = 4 * (biased - HEX_BIAS) - width;
	else if (magnitude >= infinity_bits(field))
		return false;
	else
	{
		number->significand |= (uint64_t) (biased > 0) << width;
		number->exponent = least_exponent(field) + biased - (biased > 0);
	}
	return true;
}

/* Drops 1 or more bits, to nearest and on a tie to even. */
static uint64_t
round_off(uint64_t significand, int bits)
{
	if (bits > 64)
		return 0;

	Uint128 wide = significand;

	return (uint64_t) ((wide + ((Uint128) 1 << (bits - 1)) - 1 + (wide >> bits & 1)) >> bits);
}

/* The bits, without the sign, of a normalised number; 0 if it is out of range either way. */
static uint64_t
pack_ieee(const Field *field, Binary number)
{
	int width = fraction_bits(field);
	int least = least_exponent(field);
	int unit = number.exponent + 63 - width;

	if (unit < least)
		unit = least;
	if ((uint64_t) (unit - least) >= infinity_bits(field) >> width)
		return 0;

	/* The hidden bit, and a carry out of the rounding, count up the exponent. */
	uint64_t bits = ((uint64_t) (unit - least) << width) +
	                round_off(number.significand, unit - number.exponent);

	return bits < infinity_bits(field) ? bits : 0;
}

static uint64_t
pack_hex(const Field *field, Binary number)
{
	int width = fraction_bits(field);
	int top = number.exponent + 64 + 4 * HEX_BIAS;
	int biased = top > 0 ? (top + 3) / 4 : 0;
	uint64_t fraction =
	    round_off(number.significand, 4 * (biased - HEX_BIAS) - width - number.exponent);

	if (fraction >> width != 0)
	{
		fraction >>= 4;
		biased++;
	}
	return biased < 2 * HEX_BIAS ? (uint64_t) biased << width | fraction : 0;
}

/* The field's bits for a number. False if the number is out of its range. */
static bool
pack(const Field *field, Binary number, uint64_t *bits)
{
	*bits = number.negative ? sign_bit(field) : 0;
	if (number.significand == 0)
		return true;

	int shift = __builtin_clzll(number.significand);

	number.significand <<= shift;
	number.exponent -= shift;

	uint64_t magnitude = field->ieee ? pack_ieee(field, number) : pack_hex(field, number);

	*bits |= magnitude;
	return magnitude != 0;
}

/* Writes a number into the field's bytes, or fails if it is out of range. */
static bool
store(const Field *field, Binary number, uint8_t *bytes, Fault *fault)
{
	uint64_t bits;

	if (!pack(field, number, &bits))
		return FAIL(fault, FAULT_OUT_OF_RANGE, 0, "value is out of range for %s %s",
		            field->ieee ? "IEEE" : "hexadecimal", usage_name(field->usage));
	store_bits(field, bits, bytes);
	return true;
}

/* Long division in base 2. Both operands are below 2^127, so doubling the rest cannot overflow. */
static Binary
binary_from_decimal(const Decimal *value)
{
	Uint128 divisor = decimal_powers[value->scale];
	Uint128 quotient = value->coefficient / divisor;
	Uint128 rest = value->coefficient % divisor;
	Binary number = {value->negative, 0, 0};
	bool inexact = false;

	for (; quotient >> 64 != 0; quotient >>= 1, number.exponent++)
		inexact |= (quotient & 1) != 0;
	for (; quotient >> 63 == 0 && rest != 0; number.exponent--)
	{
		rest <<= 1;
		quotient = quotient << 1 | (rest >= divisor);
		if (rest >= divisor)
			rest -= divisor;
	}
	number.significand = (uint64_t) quotient | (inexact || rest != 0);
	return number;
}

double
float_decode(const Field *field, const uint8_t *bytes)
{
	Binary number;
	double magnitude;

	if (unpack(field, load_bits(field, bytes), &number))
		magnitude = ldexp((double) number.significand, number.exponent);
	else
		magnitude = number.significand != 0 ? NAN : INFINITY;
	return number.negative ? -magnitude : magnitude;
}

bool
float_encode(const Field *field, double value, uint8_t *bytes, Fault *fault)
{
	Binary number = {signbit(value) != 0, 0, 0};

	if (isfinite(value))
	{
		number.significand = (uint64_t) ldexp(frexp(fabs(value), &number.exponent), 64);
		number.exponent -= 64;
		return store(field, number, bytes, fault);
	}
	if (!field->ieee)
		return FAIL(fault, FAULT_OUT_OF_RANGE, 0,
		            "hexadecimal floating point has no infinity and no NaN");

	uint64_t quiet = isnan(value) ? UINT64_C(1) << (fraction_bits(field) - 1) : 0;

	store_bits(field, (number.negative ? sign_bit(field) : 0) | infinity_bits(field) | quiet,
	           bytes);
	return true;
}

bool
float_encode_decimal(const Field *field, const Decimal *value, uint8_t *bytes, Fault *fault)
{
	return store(field, binary_from_decimal(value), bytes, fault);
}

/* The number rounded to so many significant digits, if a Decimal holds that. */
static bool
round_to_digits(Binary number, int digits, Decimal *value)
{
	char text[ENOUGH_DIGITS + 16];
	const char *at = text;
	uint64_t coefficient = 0;

	(void) snprintf(text, sizeof(text), "%.*Le", digits - 1,
	                ldexpl((long double) number.significand, number.exponent));
	for (; *at != 'e'; at++)
		if (is_digit(*at))
			coefficient = coefficient * 10 + (uint64_t) (*at - '0');

	int scale = digits - 1 - (int) strtol(at + 1, NULL, 10);

	if (scale > DECIMAL_MAX_DIGITS || digits - scale > DECIMAL_MAX_DIGITS)
		return false;
	*value = scale >= 0 ? decimal_make(coefficient, scale, number.negative)
	                    : decimal_make(coefficient * decimal_powers[-scale], 0, number.negative);
	return true;
}

bool
float_decode_decimal(const Field *field, const uint8_t *bytes, Decimal *value, Fault *fault)
{
	Binary number;
	uint64_t wanted;
	uint64_t got;

	/* Packed again, since a hexadecimal fraction need not be normalised. */
	if (unpack(field, load_bits(field, bytes), &number) && pack(field, number, &wanted))
		for (int digits = 1; digits <= ENOUGH_DIGITS; digits++)
			if (round_to_digits(number, digits, value) &&
			    pack(field, binary_from_decimal(value), &got) && got == wanted)
				return true;
	return FAIL(fault, FAULT_OUT_OF_RANGE, 0,
	            "floating-point value %g does not fit in %d decimal digits",
	            float_decode(field, bytes), DECIMAL_MAX_DIGITS);
}
