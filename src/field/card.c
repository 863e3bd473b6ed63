/* Reads and writes right-justified integers in EBCDIC, with a sign in front. */
#include "field/card.h"

#include <string.h>

#include "field/dialect.h"

bool
card_read_number(const uint8_t *bytes, size_t length, int32_t *number, Fault *fault)
{
	const Dialect *ebcdic = &dialects[DIALECT_EBCDIC];
	size_t at = 0;
	int64_t magnitude = 0;

	if (length == 0)
		return FAIL(fault, FAULT_INVALID_BYTES, 0, "card field is empty");
	while (at < length && bytes[at] == ebcdic->blank)
		at++;

	/* A minus with nothing after it is left to fail as a digit. */
	bool negative = at + 1 < length && bytes[at] == ebcdic->minus;

	for (at += negative; at < length; at++)
	{
		unsigned digit = (unsigned) (bytes[at] - ebcdic->zero);

		if (digit > 9)
		{
			fault_set(fault, FAULT_INVALID_BYTES, at,
			          "invalid character X'%02X' in column %zu of a card field", bytes[at], at + 1);
			return FAIL_WITH_HINT(fault, "The field must hold blanks, an optional minus and then "
			                             "digits, in EBCDIC.");
		}
		magnitude = magnitude * 10 + digit;
		if (magnitude > (int64_t) INT32_MAX + negative)
			return FAIL(fault, FAULT_OUT_OF_RANGE, at, "card field is out of range for an integer");
	}
	*number = (int32_t) (negative ? -magnitude : magnitude);
	return true;
}

void
card_write_number(int32_t number, uint8_t bytes[CARD_NUMBER_SIZE])
{
	const Dialect *ebcdic = &dialects[DIALECT_EBCDIC];
	uint32_t magnitude = number < 0 ? 0 - (uint32_t) number : (uint32_t) number;
	int at = CARD_NUMBER_SIZE;

	memset(bytes, ebcdic->blank, CARD_NUMBER_SIZE);
	do
	{
		bytes[--at] = (uint8_t) (ebcdic->zero + magnitude % 10);
		magnitude /= 10;
	} while (magnitude != 0);
	if (number != 0)
		bytes[at - 1] = number < 0 ? ebcdic->minus : ebcdic->plus;
}
