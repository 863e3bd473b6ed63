/* Decoding and encoding: the word-at-a-time paths against plain ones, and the identities. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "decimal/text.h"
#include "scalar/scalar.h"

#define ROUNDS 300
#define MAX_SIZE 80

static Scalar
compile_with(const char *text, FieldRules rules)
{
	Scalar scalar;
	Fault fault;

	if (!scalar_parse(text, strlen(text), SCALAR_ANY_LANGUAGE, &rules, &check_arena, &scalar,
	                  &fault))
	{
		printf("Bail out! %s: %s\n", text, fault.message);
		abort();
	}
	return scalar;
}

static Scalar
compile_digits(const char *sign, int digits, const char *clauses, int dialect)
{
	char *text = arena_allocate(&check_arena, MAX_SIZE);

	(void) snprintf(text, MAX_SIZE, "%s9(%d) %s", sign, digits, clauses);
	return compile_with(text, (FieldRules){.dialect = &dialects[dialect]});
}

/* Decodes from a block of exactly the field's size, so that the sanitizer sees any over-read. */
static bool
decode(const Scalar *scalar, const uint8_t *bytes, Decimal *value, unsigned *notes)
{
	uint8_t *copy = malloc(scalar->field.size);
	Fault fault;

	if (copy == NULL)
		abort();
	memcpy(copy, bytes, scalar->field.size);

	bool valid = scalar_decode(scalar, copy, false, value, notes, &fault);

	free(copy);
	return valid;
}

static Decimal
random_value(int digits, int scale, bool is_signed)
{
	Uint128 bits = (Uint128) check_random() << 64 | check_random();
	int length = check_random() % 2 ? digits : (int) (check_random() % (unsigned) (digits + 1));

	return decimal_make(bits % decimal_powers[length], scale, is_signed && check_random() % 2);
}

/* The nibbles of a packed field, or the bytes of a zoned one, read one at a time. */
static bool
read_plainly(const Field *field, const uint8_t *bytes, Uint128 *number, unsigned *code)
{
	bool packed = field->kind == FIELD_PACKED;
	size_t count = packed ? field->nibbles - 1 : field->size;

	*number = 0;
	*code = packed ? bytes[field->size - 1] & 15U : bytes[field->size - 1] >> 4;
	for (size_t i = 0; i < count; i++)
	{
		unsigned digit = (packed ? bytes[i / 2] >> (i % 2 ? 0 : 4) : bytes[i]) & 15U;

		if (digit > 9 || (!packed && i + 1 < count && bytes[i] < 0xF0) ||
		    (count - i > (size_t) field->digits && digit != 0))
			return false;
		*number = *number * 10 + digit;
	}
	return *code >= 0xA;
}

static void
check_against_plain_reading(const Scalar *scalar, const uint8_t *bytes)
{
	const Field *field = &scalar->field;
	Uint128 number;
	unsigned code;
	Decimal value;
	unsigned notes;
	bool expected = read_plainly(field, bytes, &number, &code);
	bool valid =
	    decode(scalar, bytes, &value, &notes) && (notes & ~(unsigned) FIELD_NOTES_SIGN) == 0;

	if (CHECK(valid == expected, "%s: validity", field->picture.text) && valid)
		CHECK(value.coefficient == number && value.negative == (code == 0xB || code == 0xD) &&
		          value.code == (code == 0xC || code == 0xD ? DECIMAL_NO_CODE : (int) code),
		      "%s: value", field->picture.text);
}

/* Every byte value in every position of a field of every length. */
static void
words_agree_with_plain_reading(void)
{
	for (int i = 0; i < 2 * DECIMAL_MAX_DIGITS; i++)
	{
		Scalar scalar = compile_digits("S", i / 2 + 1, i % 2 ? "COMP-3" : "", DIALECT_EBCDIC);
		uint8_t bytes[MAX_SIZE];
		Fault fault;

		for (size_t change = 0; change < 256 * (size_t) scalar.field.size; change++)
		{
			Decimal value = random_value(scalar.field.digits, 0, true);

			CHECK(scalar_encode(&scalar, &value, bytes, false, &fault), "encoding");
			bytes[change / 256] = (uint8_t) change;
			check_against_plain_reading(&scalar, bytes);
		}
	}
}

/* Encodes a value and reads it back; then damages a byte, and writes back whatever is still valid.
 */
static void
check_identities(const Scalar *scalar)
{
	const Field *field = &scalar->field;
	Decimal value = random_value(field->digits, field->scale, field->is_signed);
	Decimal read;
	uint8_t bytes[MAX_SIZE] = {0};
	uint8_t again[MAX_SIZE] = {0};
	unsigned notes;
	Fault fault;

	if (!CHECK(scalar_encode(scalar, &value, bytes, false, &fault) &&
	               decode(scalar, bytes, &read, &notes) && notes == 0 &&
	               decimal_compare(&value, &read) == 0 && read.code == DECIMAL_NO_CODE,
	           "%s in %s: a value is lost", field->picture.text, field->dialect->name))
		return;

	size_t at = check_random() % 2 ? check_random() % field->size : field->size - 1;

	bytes[check_random() % 4 ? at : 0] = (uint8_t) check_random();
	if (!decode(scalar, bytes, &read, &notes) || (notes & ~(unsigned) FIELD_NOTES_SIGN) != 0)
		return;

	/* Ignored zones come back as F. */
	if (field->kind == FIELD_ZONED && field->dialect->nibble_addressed && !field->national)
		for (size_t i = 0; i < field->size; i++)
			if ((!field->is_signed || i != field->sign_at) &&
			    (!field->picture.has_point || i != field->point_at))
				bytes[i] |= 0xF0;
	CHECK(scalar_encode(scalar, &read, again, false, &fault) &&
	          memcmp(bytes, again, field->size) == 0,
	      "%s in %s: bytes change", field->picture.text, field->dialect->name);
}

static void
decode_then_encode_is_the_identity(void)
{
	static const char *const forms[][2] = {
	    {"S", ""},
	    {"", ""},
	    {"S", "LEADING"},
	    {"S", "LEADING SEPARATE"},
	    {"S", "TRAILING SEPARATE"},
	    {"S", "COMP-3"},
	    {"", "COMP-3"},
	    {"", "COMP-6"},
	    {"S", "COMP"},
	    {"", "COMP"},
	    {"S", "COMP-5"},
	    {"", "COMP-5"},
	    {"", "COMP-X"},
	    {"S", "COMP-X"},
	    {"SV", "BINARY"},
	    {"S", "NATIONAL LEADING SEPARATE"},
	};

	for (int dialect = 0; dialect < DIALECT_COUNT; dialect++)
		for (size_t form = 0; form < sizeof(forms) / sizeof(forms[0]); form++)
			for (int digits = 1; digits <= DECIMAL_MAX_DIGITS; digits++)
			{
				Scalar scalar = compile_digits(forms[form][0], digits, forms[form][1], dialect);

				for (int round = 0; round < ROUNDS; round++)
					check_identities(&scalar);
			}
}

static void
overpunches_anywhere_come_back(void)
{
	static const char *const pictures[] = {"T99",     "9T9V9",    "99R",
	                                       "R9V99",   "S9(3).99", "S99.9 LEADING SEPARATE",
	                                       "SN(4,1)", "UN(3)",    "UA(3)"};

	for (int dialect = 0; dialect < DIALECT_COUNT; dialect++)
		for (size_t i = 0; i < sizeof(pictures) / sizeof(pictures[0]); i++)
		{
			Scalar scalar = compile_with(pictures[i], (FieldRules){.dialect = &dialects[dialect]});

			for (int round = 0; round < ROUNDS; round++)
				check_identities(&scalar);
		}
}

static void
padding_and_signs_are_noted(void)
{
	static const struct
	{
		const char *picture;
		const char *hex;
		const char *value; /* NULL for a fault */
		DialectId dialect;
		unsigned notes;
	} cases[] = {
	    {"S9(7) COMP-3", "40404040", "0", DIALECT_EBCDIC, FIELD_NOTE_BLANKS},
	    {"S9(7) COMP-3", "20202020", "0", DIALECT_ASCII, FIELD_NOTE_BLANKS},
	    {"S9(7) COMP-3", "00000000", "0", DIALECT_EBCDIC, FIELD_NOTE_LOW_VALUES},
	    {"9(4)", "FFFFFFFF", "0", DIALECT_EBCDIC, FIELD_NOTE_HIGH_VALUES},
	    {"S9(9) COMP", "40404040", "1077952576", DIALECT_EBCDIC, 0},
	    {"9(4) COMP-6", "0000", "0", DIALECT_ASCII, 0},
	    {"9(2) BLANK WHEN ZERO", "4040", "0", DIALECT_EBCDIC, 0},
	    {"ZZ", "4040", "0", DIALECT_EBCDIC, 0},
	    {"Z9", "4040", "0", DIALECT_EBCDIC, FIELD_NOTE_BLANKS},
	    {"9(3).99", "372E30392020", "7.09", DIALECT_ASCII, FIELD_NOTE_TRAILING_BLANKS},
	    {"ZZ9.99", "20202D372E35", NULL, DIALECT_ASCII, 0},
	    {"Z9.99-", "20202D372E35", "-7.50", DIALECT_ASCII, 0},
	    {"Z9.99-", "2D372E35202D", NULL, DIALECT_ASCII, 0},
	    {"ZZ9.9", "372E303931", NULL, DIALECT_ASCII, 0},
	    {"ZZ9.9", "2020373039", NULL, DIALECT_ASCII, 0},
	    {"ZZVZ-", "3031322B", "1.2", DIALECT_ASCII, 0},
	    {"ZZVZZ", "31322020", NULL, DIALECT_ASCII, 0},
	    {"ZZ900", "2020313233", NULL, DIALECT_ASCII, 0},
	    {"9(4)", "4040F1F2", "12", DIALECT_EBCDIC, FIELD_NOTE_LEADING_BLANKS},
	    {"S9(3) LEADING", "40D1F2", "-12", DIALECT_EBCDIC, FIELD_NOTE_LEADING_BLANKS},
	    {"S9(3) LEADING SEPARATE", "6040F1F2", "-12", DIALECT_EBCDIC, FIELD_NOTE_LEADING_BLANKS},
	    {"S9(3) LEADING SEPARATE", "4060F1F2", "-12", DIALECT_EBCDIC, FIELD_NOTE_LEADING_BLANKS},
	    {"S9(2) LEADING SEPARATE", "404060", NULL, DIALECT_EBCDIC, 0},
	    {"S9(2) TRAILING SEPARATE", "404060", NULL, DIALECT_EBCDIC, 0},
	    {"9(4)", "35312020", "51", DIALECT_ASCII, FIELD_NOTE_TRAILING_BLANKS},
	    {"S9(4)", "354A2020", "-51", DIALECT_ASCII, FIELD_NOTE_TRAILING_BLANKS},
	    {"S9(3)", "353120", "-510", DIALECT_REALIA, 0},
	    {"99V99", "35312020", NULL, DIALECT_ASCII, 0},
	    {"9(3)", "F940F0", NULL, DIALECT_EBCDIC, 0},
	    {"S9(3) COMP-3", "123F", "123[F]", DIALECT_EBCDIC, FIELD_NOTE_ODD_SIGN},
	    {"9", "C4", "4[C]", DIALECT_EBCDIC, FIELD_NOTE_SIGN_ON_UNSIGNED},
	    {"S99", "3171", "-11[B]", DIALECT_ASCII, 0},
	};

	for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++)
	{
		Scalar scalar =
		    compile_with(cases[i].picture, (FieldRules){.dialect = &dialects[cases[i].dialect],
		                                                .trailing_blanks = true});
		uint8_t bytes[MAX_SIZE];
		char text[DECIMAL_TEXT_SIZE];
		Decimal value;
		unsigned notes;

		CHECK(check_hex(cases[i].hex, bytes) == scalar.field.size, "case %zu: size", i);

		bool valid = decode(&scalar, bytes, &value, &notes);

		CHECK(valid == (cases[i].value != NULL), "case %zu: validity", i);
		if (!valid || cases[i].value == NULL)
			continue;
		decimal_format(&value, text);
		CHECK(strcmp(text, cases[i].value) == 0 && notes == cases[i].notes,
		      "case %zu: %s, notes %u", i, text, notes);
	}
}

static void
burroughs_fields_share_bytes(void)
{
	FieldRules rules = {.dialect = &dialects[DIALECT_BURROUGHS]};
	Clauses clauses = {.usage = USAGE_COMP};
	Decimal value = decimal_from_int64(-123);
	uint8_t bytes[] = {0x77, 0x77, 0x77};
	Picture picture;
	Field field;
	Scalar scalar = {0};
	unsigned notes;
	Fault fault;

	if (!CHECK(picture_parse("S999", 4, rules.style, &picture, &fault) &&
	               field_compile(&picture, &clauses, &rules, &field, &fault) &&
	               scalar_compile(&field, NULL, &check_arena, &scalar, &fault) &&
	               field.nibble_aligned && field.nibbles == 4,
	           "compiling"))
		return;
	CHECK(scalar_encode(&scalar, &value, bytes, true, &fault) &&
	          memcmp(bytes, "\x7D\x12\x37", 3) == 0,
	      "wrote %02X%02X%02X", bytes[0], bytes[1], bytes[2]);
	bytes[1] = 0x45;
	CHECK(scalar_decode(&scalar, bytes, true, &value, &notes, &fault) && value.negative &&
	          value.coefficient == 453,
	      "reading");
}

static void
another_currency_symbol_floats(void)
{
	Scalar scalar = compile_with(
	    "WWW9", (FieldRules){.dialect = &dialects[DIALECT_EBCDIC], .style.currency = 'W'});
	Decimal value = decimal_from_int64(12);
	uint8_t bytes[4];
	Fault fault;

	CHECK(scalar_encode(&scalar, &value, bytes, false, &fault) &&
	          memcmp(bytes, "\x40\xE6\xF1\xF2", 4) == 0,
	      "writing");
	check_identities(&scalar);
}

int
main(void)
{
	RUN(words_agree_with_plain_reading);
	RUN(decode_then_encode_is_the_identity);
	RUN(overpunches_anywhere_come_back);
	RUN(padding_and_signs_are_noted);
	RUN(burroughs_fields_share_bytes);
	RUN(another_currency_symbol_floats);
	return check_finish();
}
