/*
 * The input is the first operand's length, then both operands. Instructions are checked against one
 * another: ED against its pattern, DP against MP and AP, AP against SP, and PACK against UNPK.
 */
#include <string.h>

#include "fuzz.h"
#include "s360/arithmetic.h"
#include "s360/convert.h"
#include "s360/ed.h"

static bool
equal(Operand a, const S360Result *b, size_t length)
{
	ConditionCode cc;
	Fault fault;

	return s360_compare(a, (Operand){b->bytes, length}, &cc, &fault) && cc == CC_ZERO;
}

static void
check_edit(Operand pattern, Operand source)
{
	EdResult result;
	Fault fault;

	if (!s360_edit(pattern, source, 0, S360_EBCDIC, &result, &fault))
		return;
	for (size_t at = 0; at < pattern.length; at++)
	{
		uint8_t byte = result.bytes[at];
		bool is_digit = byte >= 0xF0 && byte <= 0xF9;

		require(byte == pattern.bytes[0] ||
		        (ed_takes_digit(pattern.bytes[at]) ? is_digit : byte == pattern.bytes[at]));
	}
	if (result.mark != ED_NO_MARK)
		require(result.bytes[result.mark] > 0xF0 && result.start <= result.mark);
}

static void
check_sum(Operand a, Operand b)
{
	S360Result sum;
	S360Result back;
	Fault fault;

	if (s360_add(a, b, S360_ASCII, &sum, &fault) && sum.cc != CC_OVERFLOW)
		require(s360_subtract((Operand){sum.bytes, a.length}, b, S360_EBCDIC, &back, &fault) &&
		        equal(a, &back, a.length));
}

static void
check_quotient(Operand a, Operand b)
{
	S360Result divided;
	S360Result wide;
	S360Result product;
	S360Result back;
	Fault fault;

	if (!s360_divide(a, b, S360_EBCDIC, &divided, &fault))
		return;

	Operand quotient = {divided.bytes, a.length - b.length};
	Operand remainder = {divided.bytes + quotient.length, b.length};

	require(s360_zero_and_add(a, quotient, S360_EBCDIC, &wide, &fault) &&
	        s360_multiply((Operand){wide.bytes, a.length}, b, S360_EBCDIC, &product, &fault) &&
	        s360_add((Operand){product.bytes, a.length}, remainder, S360_EBCDIC, &back, &fault) &&
	        equal(a, &back, a.length));
}

static void
check_unpack(Operand a)
{
	int digits = operand_digits(a.length);
	uint8_t zoned[S360_MAX_OPERAND];
	uint8_t packed[S360_MAX_OPERAND];
	Fault fault;

	if (s360_unpack_digits(a, digits, S360_EBCDIC, zoned, &fault))
		require(
		    s360_pack_digits((Operand){zoned, (size_t) digits}, (int) a.length, packed, &fault) &&
		    memcmp(packed, a.bytes, a.length) == 0);
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	if (size == 0 || data[0] >= size)
		return 0;

	Operand a = {data + 1, data[0]};
	Operand b = {a.bytes + a.length, size - 1 - a.length};

	check_edit(a, b);
	check_sum(a, b);
	check_quotient(a, b);
	check_unpack(a);
	return 0;
}
