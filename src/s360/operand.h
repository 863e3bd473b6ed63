/*
 * Storage operands of the decimal instructions. The program exceptions are faults: data is
 * FAULT_INVALID_BYTES, specification FAULT_INVALID_PARAMETER, decimal-divide FAULT_DIVISION_BY_ZERO
 * and fixed-point-divide FAULT_OUT_OF_RANGE.
 */
#ifndef S360_OPERAND_H
#define S360_OPERAND_H

#include "decimal/decimal.h"

#define S360_MAX_OPERAND 16
#define S360_DOUBLEWORD 8

typedef struct Operand
{
	const uint8_t *bytes;
	size_t length;
} Operand;

/* PSW bit 12, which chooses the signs and the zone that instructions generate. */
typedef enum S360Mode
{
	S360_EBCDIC,
	S360_ASCII
} S360Mode;

typedef enum ConditionCode
{
	CC_ZERO,
	CC_LOW,
	CC_HIGH,
	CC_OVERFLOW
} ConditionCode;

#define SPECIFICATION_EXCEPTION(fault, ...)                                                        \
	FAIL(fault, FAULT_INVALID_PARAMETER, 0, "specification exception: " __VA_ARGS__)
#define DATA_EXCEPTION(fault, offset, ...)                                                         \
	FAIL(fault, FAULT_INVALID_BYTES, offset, "data exception: " __VA_ARGS__)

/* Digit positions in a packed field. */
static inline int
operand_digits(size_t length)
{
	return 2 * (int) length - 1;
}

/* Nibbles are counted from 0 at the left. */
static inline unsigned
operand_nibble(Operand operand, size_t index)
{
	return index % 2 == 0 ? operand.bytes[index / 2] >> 4 : operand.bytes[index / 2] & 0x0FU;
}

/* `name` is for the message: "the first operand". */
bool operand_check_length(size_t length, const char *name, Fault *fault);

/* The index of the first digit position that holds A-F, or -1. */
int operand_find_bad_digit(Operand operand);

/* Reads a packed integer whose length has been checked. Minus zero stays minus. */
bool operand_load(Operand operand, const char *name, Decimal *value, Fault *fault);

/* Writes a magnitude that fits `length` bytes, which may be up to 20, with the mode's sign. */
void operand_store(Uint128 magnitude, bool negative, S360Mode mode, uint8_t *bytes, size_t length);

/* The zoned digit 0: F0 or 50. */
uint8_t operand_zone(S360Mode mode);

bool operand_is_minus(unsigned sign);

#endif
