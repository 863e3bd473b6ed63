/* How each family of machines and compilers spells digits and signs. A dialect is data only. */
#ifndef FIELD_DIALECT_H
#define FIELD_DIALECT_H

#include <stdint.h>

#include "base/fault.h"

/* The ten bytes that stand for the digits 0-9 overpunched with one sign code. */
typedef struct Punch
{
	uint8_t code;
	uint8_t zero;
	uint8_t one; /* 2 to 9 follow it */
} Punch;

#define DIALECT_MAX_PUNCHES 4

typedef struct Dialect
{
	const char *name;
	const char *codepage; /* for edited fields, when the caller names none */

	uint16_t valid_codes; /* bit n is set if n is a sign code */
	uint16_t minus_codes;
	uint8_t plus_code; /* the preferred codes */
	uint8_t minus_code;
	uint8_t unsigned_code;

	uint8_t zero; /* the plain digit 0; 1 to 9 follow it */
	uint8_t blank;
	uint8_t plus; /* the characters of a separate sign */
	uint8_t minus;
	uint8_t period;
	uint8_t comma;
	uint8_t plain_code; /* what a plain digit in the sign's place stands for */
	bool zone_is_code;  /* any valid code may be the zone of the sign's digit */
	uint8_t punch_count;
	Punch punches[DIALECT_MAX_PUNCHES];
	bool punches_alike; /* no zoned sign is reported as non-preferred */

	bool little_endian;    /* COMP-5 and other native items */
	bool ieee;             /* else floating point is IBM hexadecimal */
	bool nibble_addressed; /* COMP items are SN or UN, and the zones of digits are ignored */
} Dialect;

typedef enum DialectId
{
	DIALECT_EBCDIC,
	DIALECT_IBM_I,
	DIALECT_USASCII8,
	DIALECT_ASCII, /* the default of ASCII code pages: reads {A-I}J-R and p-y, writes the former */
	DIALECT_ASCII_OVERPUNCH,
	DIALECT_GNUCOBOL,
	DIALECT_MICROFOCUS,
	DIALECT_REALIA,
	DIALECT_BURROUGHS,
	DIALECT_FUJITSU,
	DIALECT_COUNT
} DialectId;

extern const Dialect dialects[DIALECT_COUNT];

/* By name, in any letter case. See also scalar_find_dialect, which knows translated code pages. */
bool dialect_find(const char *name, size_t length, const Dialect **dialect, Fault *fault);

/* ascii_overpunch for text from a code page whose C0 and D0 became other bytes than { and }. */
Dialect dialect_translated(uint8_t plus_zero, uint8_t minus_zero);

static inline bool
dialect_reads_code(const Dialect *dialect, unsigned code)
{
	return (dialect->valid_codes >> code & 1) != 0;
}

static inline bool
dialect_is_minus(const Dialect *dialect, unsigned code)
{
	return (dialect->minus_codes >> code & 1) != 0;
}

/* Splits the byte in a zoned field's sign position. False if it is no digit, signed or plain. */
static inline bool
dialect_read_punch(const Dialect *dialect, uint8_t byte, unsigned *digit, unsigned *code)
{
	*digit = byte & 0x0FU;
	*code = byte >> 4;
	if (dialect->zone_is_code && dialect_reads_code(dialect, *code))
		return *digit <= 9;
	for (int i = 0; i < dialect->punch_count; i++)
	{
		const Punch *punch = &dialect->punches[i];

		*digit = byte == punch->zero ? 0 : (unsigned) (byte - punch->one) + 1;
		*code = punch->code;
		if (byte == punch->zero || *digit - 1 < 9)
			return true;
	}
	*digit = (unsigned) (byte - dialect->zero);
	*code = dialect->plain_code;
	return *digit <= 9;
}

/* The reverse. False if the dialect's zoned fields have no spelling for the code. */
bool dialect_write_punch(const Dialect *dialect, unsigned digit, unsigned code, uint8_t *byte);

#endif
