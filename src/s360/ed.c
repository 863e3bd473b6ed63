/*
 * The ED instruction. It goes through the pattern from the left, and each digit selector takes the
 * next digit of the source. A switch called significance decides what is printed: while it is off,
 * zeros and message bytes become the fill byte. A digit other than zero turns it on, as does a
 * significance starter for the bytes after it. A plus sign in the source turns it off, which blanks
 * a trailing CR or minus.
 */
#include "s360/ed.h"

typedef struct EdState
{
	Operand source;
	size_t nibble; /* the next to read */
	uint8_t fill;
	uint8_t zone;
	bool significance;
	bool nonzero;    /* the field so far */
	int significant; /* where this run of significance began, or ED_NO_MARK */
} EdState;

/* Takes a digit, and the sign after it if there is one. `*sign` is otherwise 0. */
static bool
fetch_digit(EdState *state, unsigned *digit, unsigned *sign, Fault *fault)
{
	size_t offset = state->nibble / 2;

	if (offset >= state->source.length)
		return SPECIFICATION_EXCEPTION(fault,
		                               "the pattern selects more digits than the source has");
	*digit = operand_nibble(state->source, state->nibble++);
	if (*digit > 9)
		return DATA_EXCEPTION(fault, offset, "invalid digit %X at offset %zu of the source", *digit,
		                      offset);
	*sign = 0;
	if (state->nibble % 2 == 1 && operand_nibble(state->source, state->nibble) > 9)
		*sign = operand_nibble(state->source, state->nibble++);
	return true;
}

/* Replaces the digit selector at `at` by a digit or the fill byte, and updates significance. */
static bool
edit_digit(EdState *state, uint8_t selector, int at, EdResult *result, Fault *fault)
{
	unsigned digit;
	unsigned sign;

	if (!fetch_digit(state, &digit, &sign, fault))
		return false;
	if (digit != 0 && !state->significance)
	{
		result->mark = at;
		state->significance = true;
	}
	result->bytes[at] = state->significance ? (uint8_t) (state->zone | digit) : state->fill;
	if (state->significance && result->start == ED_NO_MARK)
		result->start = state->significant == ED_NO_MARK ? at : state->significant;
	state->nonzero |= digit != 0;
	if (selector == ED_SIGNIFICANCE_STARTER)
		state->significance = true;
	if (sign != 0 && !operand_is_minus(sign))
		state->significance = false;
	return true;
}

bool
s360_edit(Operand pattern, Operand source, size_t first_nibble, S360Mode mode, EdResult *result,
          Fault *fault)
{
	if (pattern.length < 1 || pattern.length > ED_MAX_PATTERN)
		return SPECIFICATION_EXCEPTION(fault, "the pattern must be 1 to %d bytes long, not %zu",
		                               ED_MAX_PATTERN, pattern.length);

	EdState state = {.source = source,
	                 .nibble = first_nibble,
	                 .fill = pattern.bytes[0],
	                 .zone = operand_zone(mode),
	                 .significant = ED_NO_MARK};

	result->mark = result->start = ED_NO_MARK;
	for (int at = 0; at < (int) pattern.length; at++)
	{
		uint8_t byte = pattern.bytes[at];

		if (byte == ED_FIELD_SEPARATOR)
			state.significance = state.nonzero = false;
		if (!state.significance)
			state.significant = ED_NO_MARK;
		else if (state.significant == ED_NO_MARK)
			state.significant = at;
		if (!ed_takes_digit(byte))
			result->bytes[at] = state.significance ? byte : state.fill;
		else if (!edit_digit(&state, byte, at, result, fault))
			return false;
	}
	if (!state.nonzero)
		result->cc = CC_ZERO;
	else
		result->cc = state.significance ? CC_LOW : CC_HIGH;
	return true;
}
