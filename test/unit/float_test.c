/* Floating point: IEEE against the C library and the processor, hexadecimal against its definition.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "decimal/text.h"
#include "field/float.h"

#define ROUNDS 20000

/* In the processor's byte order, if it is IEEE. */
static Field
float_field(uint32_t size, bool ieee)
{
	return (Field){.kind = FIELD_FLOAT,
	               .size = size,
	               .ieee = ieee,
	               .little_endian = ieee && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__};
}

typedef union Bits
{
	uint64_t integer;
	double wide;
	float narrow;
	uint8_t bytes[8];
} Bits;

static void
ieee_matches_the_processor(void)
{
	Field single = float_field(4, true);
	Field twice = float_field(8, true);
	Fault fault;

	for (int i = 0; i < ROUNDS; i++)
	{
		Bits bits = {check_random()};
		Bits got = {0};

		if (isnan(bits.wide) || isnan(bits.narrow))
			continue;
		CHECK(float_decode(&twice, bits.bytes) == bits.wide, "%a", bits.wide);
		CHECK(float_decode(&single, bits.bytes) == bits.narrow, "%a", bits.narrow);
		CHECK(float_encode(&twice, bits.wide, got.bytes, &fault) && got.integer == bits.integer,
		      "%a", bits.wide);

		/* Around the range of a single, with few enough bits for ties. */
		double value = ldexp((double) (bits.integer >> 38 | 1), i % 300 - 180);
		bool fits = value < 0x1.ffffffp127 && value > 0x1p-150;

		CHECK(float_encode(&single, value, got.bytes, &fault) == fits &&
		          (!fits || got.narrow == (float) value),
		      "%a as a single", value);
	}
}

static void
decimals_round_as_strtod_does(void)
{
	Field single = float_field(4, true);
	Field twice = float_field(8, true);
	char text[DECIMAL_TEXT_SIZE];
	Fault fault;

	for (int i = 0; i < ROUNDS; i++)
	{
		Uint128 random = (Uint128) check_random() << 64 | check_random();
		Decimal value = decimal_make(random % decimal_powers[i % 38 + 1],
		                             (int) (check_random() % 39), i % 3 == 0);
		Bits got = {0};

		decimal_format(&value, text);
		CHECK(float_encode_decimal(&twice, &value, got.bytes, &fault) &&
		          got.wide == strtod(text, NULL),
		      "%s", text);
		CHECK(float_encode_decimal(&single, &value, got.bytes, &fault) &&
		          got.narrow == strtof(text, NULL),
		      "%s as a single", text);
	}
}

/* A fraction in base 16, times 16 to the power of the characteristic less 64. */
static void
hexadecimal_follows_its_definition(void)
{
	static const struct
	{
		const char *hex;
		double value;
		bool comes_back;
	} cases[] = {
	    {"41480000", 4.5, true},
	    {"C276A000", -118.625, true},
	    {"00000000", 0, true},
	    {"7FFFFFFF", 0x0.ffffffp252, true},
	    {"00100000", 0x1p-260, true},
	    {"00000001", 0x1p-280, true},
	    {"42048000", 4.5, false},
	    {"401999999999999A", 0.1, true},
	    {"4180000000000004", 8, false},
	    {"4180000000000005", 0x8.0000000000008p0, false},
	    {"418000000000000C", 0x8.000000000001p0, false},
	};

	for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++)
	{
		uint8_t bytes[8];
		uint8_t again[8];
		Field field = float_field((uint32_t) check_hex(cases[i].hex, bytes), false);
		Fault fault;

		CHECK(float_decode(&field, bytes) == cases[i].value, "%s", cases[i].hex);
		CHECK(float_encode(&field, cases[i].value, again, &fault) &&
		          (memcmp(bytes, again, field.size) == 0) == cases[i].comes_back,
		      "%s written", cases[i].hex);
	}
}

static void
hexadecimal_has_limits(void)
{
	Field field = float_field(4, false);
	uint8_t bytes[4];
	Fault fault;

	CHECK(float_encode(&field, 0x0.ffffff8p0, bytes, &fault) && memcmp(bytes, "\x41\x10\0", 4) == 0,
	      "a carry moves the exponent");
	CHECK(!float_encode(&field, 0x0.ffffff8p252, bytes, &fault), "overflow");
	CHECK(!float_encode(&field, 0x1p-282, bytes, &fault), "underflow");
	CHECK(!float_encode(&field, NAN, bytes, &fault), "NaN");
}

static void
normalised_numbers_survive_as_decimals(void)
{
	for (int i = 0; i < ROUNDS; i++)
	{
		Field field = float_field(i % 2 ? 4 : 8, false);
		Bits bits = {check_random()};
		uint8_t again[8];
		Decimal value;
		Fault fault;

		bits.bytes[0] = (uint8_t) (0x32 + i % 43);
		bits.bytes[1] |= (uint8_t) (0x10 << i % 4);
		CHECK(float_decode_decimal(&field, bits.bytes, &value, &fault) &&
		          float_encode_decimal(&field, &value, again, &fault) &&
		          memcmp(bits.bytes, again, field.size) == 0,
		      "%a", float_decode(&field, bits.bytes));
	}
}

int
main(void)
{
	RUN(ieee_matches_the_processor);
	RUN(decimals_round_as_strtod_does);
	RUN(hexadecimal_follows_its_definition);
	RUN(hexadecimal_has_limits);
	RUN(normalised_numbers_survive_as_decimals);
	return check_finish();
}
