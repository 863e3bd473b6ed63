/* The table of dialects. */
#include "field/dialect.h"

#include "field/clause.h"

#define CODE(n) (1U << (n))

#define IBM_CODES(plus, none, minus)                                                               \
	.valid_codes = CODE(0xA) | CODE(0xB) | CODE(0xC) | CODE(0xD) | CODE(0xE) | CODE(0xF),          \
	.minus_codes = CODE(0xB) | CODE(0xD), .plus_code = (plus), .unsigned_code = (none),            \
	.minus_code = (minus)

#define EBCDIC_CHARACTERS                                                                          \
	.codepage = "cp037", .zero = 0xF0, .blank = 0x40, .plus = 0x4E, .minus = 0x60, .period = 0x4B, \
	.comma = 0x6B, .plain_code = 0xF, .zone_is_code = true

#define ASCII_MACHINE                                                                              \
	IBM_CODES(0xC, 0xF, 0xD), .codepage = "latin1", .zero = '0', .blank = ' ', .plus = '+',        \
	                          .minus = '-', .period = '.', .comma = ',', .little_endian = true,    \
	                          .ieee = true

#define P_TO_Y .plain_code = 0xC, .punch_count = 1, .punches = {{0xD, 'p', 'q'}}

const Dialect dialects[DIALECT_COUNT] = {
    [DIALECT_EBCDIC] = {.name = "ebcdic", IBM_CODES(0xC, 0xF, 0xD), EBCDIC_CHARACTERS},
    [DIALECT_IBM_I] = {.name = "ibm_i", IBM_CODES(0xF, 0xF, 0xD), EBCDIC_CHARACTERS},
    [DIALECT_USASCII8] = {.name = "usascii8",
                          IBM_CODES(0xA, 0xA, 0xB),
                          .codepage = "usascii8",
                          .zero = 0x50,
                          .blank = 0x40,
                          .plus = 0x4B,
                          .minus = 0x4D,
                          .period = 0x4E,
                          .comma = 0x4C,
                          .plain_code = 0x5,
                          .zone_is_code = true},
    [DIALECT_ASCII] = {.name = "ascii",
                       ASCII_MACHINE,
                       .plain_code = 0xF,
                       .punch_count = 3,
                       .punches = {{0xC, '{', 'A'}, {0xD, '}', 'J'}, {0xB, 'p', 'q'}},
                       .punches_alike = true},
    [DIALECT_ASCII_OVERPUNCH] = {.name = "ascii_overpunch",
                                 ASCII_MACHINE,
                                 .plain_code = 0xF,
                                 .punch_count = 2,
                                 .punches = {{0xC, '{', 'A'}, {0xD, '}', 'J'}}},
    [DIALECT_GNUCOBOL] = {.name = "gnucobol", ASCII_MACHINE, P_TO_Y},
    [DIALECT_MICROFOCUS] = {.name = "microfocus", ASCII_MACHINE, P_TO_Y},
    [DIALECT_REALIA] = {.name = "realia",
                        ASCII_MACHINE,
                        .plain_code = 0xC,
                        .punch_count = 1,
                        .punches = {{0xD, 0x20, 0x21}}},
    [DIALECT_BURROUGHS] = {.name = "burroughs",
                           .valid_codes = 0xFFFF,
                           .minus_codes = CODE(0xD),
                           .plus_code = 0xC,
                           .unsigned_code = 0xF,
                           .minus_code = 0xD,
                           EBCDIC_CHARACTERS,
                           .nibble_addressed = true},
    [DIALECT_FUJITSU] = {.name = "fujitsu",
                         ASCII_MACHINE,
                         .plain_code = 0xF,
                         .punch_count = 2,
                         .punches = {{0xC, '@', 'A'}, {0xD, 'P', 'Q'}}},
};

bool
dialect_find(const char *name, size_t length, const Dialect **dialect, Fault *fault)
{
	Word word = {name, length};

	for (int i = 0; i < DIALECT_COUNT; i++)
	{
		*dialect = &dialects[i];
		if (word_is(word, dialects[i].name))
			return true;
	}
	fault_set(fault, FAULT_INVALID_PARAMETER, 0, "unknown dialect \"%.*s\"", WORD_QUOTE(word));
	return FAIL_WITH_HINT(
	    fault, "The dialects are ebcdic, ibm_i, usascii8, ascii, ascii_overpunch, "
	           "gnucobol, microfocus, realia, fujitsu, burroughs, and overpunch_ followed "
	           "by an EBCDIC code page.");
}

Dialect
dialect_translated(uint8_t plus_zero, uint8_t minus_zero)
{
	Dialect dialect = dialects[DIALECT_ASCII_OVERPUNCH];

	dialect.punches[0].zero = plus_zero;
	dialect.punches[1].zero = minus_zero;
	return dialect;
}

bool
dialect_write_punch(const Dialect *dialect, unsigned digit, unsigned code, uint8_t *byte)
{
	if (code == dialect->plain_code)
	{
		*byte = (uint8_t) (dialect->zero + digit);
		return true;
	}
	if (dialect->zone_is_code && dialect_reads_code(dialect, code))
	{
		*byte = (uint8_t) (code << 4 | digit);
		return true;
	}
	for (int i = 0; i < dialect->punch_count; i++)
	{
		const Punch *punch = &dialect->punches[i];

		if (punch->code == code)
		{
			*byte = digit == 0 ? punch->zero : (uint8_t) (punch->one + digit - 1);
			return true;
		}
	}
	return false;
}
