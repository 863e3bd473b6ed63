/* Converts between a decimal and the groups of four digits that numeric uses. */
#include "decimal/groups.h"

int
groups_from_decimal(const Decimal *value, uint16_t groups[DECIMAL_MAX_GROUPS], int *weight)
{
	if (value->coefficient < GROUPS_SMALL_LIMIT)
		return groups_from_small((uint64_t) value->coefficient, value->scale, groups, weight);

	int filling = (GROUP_DIGITS - value->scale % GROUP_DIGITS) % GROUP_DIGITS;
	int count =
	    (decimal_digit_count(value->coefficient) + filling + GROUP_DIGITS - 1) / GROUP_DIGITS;
	uint8_t digits[DECIMAL_MAX_GROUPS * GROUP_DIGITS] = {0};

	decimal_to_digits(value->coefficient, digits, count * GROUP_DIGITS - filling);
	*weight = count - 1 - (value->scale + filling) / GROUP_DIGITS;

	int used = 0;

	for (int i = 0; i < count; i++)
	{
		const uint8_t *group = digits + i * GROUP_DIGITS;

		groups[i] = (uint16_t) (group[0] * 1000 + group[1] * 100 + group[2] * 10 + group[3]);
		if (groups[i] != 0)
			used = i + 1;
	}
	return used;
}

/* Appends `count` digits, whose value is `digits`; false if that makes more than 38. */
static inline bool
append_digits(Uint128 *coefficient, int count, unsigned digits)
{
	if (count > DECIMAL_MAX_DIGITS || *coefficient >= decimal_powers[DECIMAL_MAX_DIGITS - count])
		return false;
	*coefficient = *coefficient * decimal_powers[count] + digits;
	return true;
}

bool
groups_to_decimal(const uint16_t *groups, int count, int weight, int scale, bool negative,
                  Decimal *value)
{
	Uint128 coefficient = 0;
	int wanted = (weight + 1) * GROUP_DIGITS + scale; /* digits from here to the last decimal */

	if (scale < 0 || scale > DECIMAL_MAX_DIGITS)
		return false;
	for (int i = 0; i < count; i++, wanted -= GROUP_DIGITS)
	{
		unsigned group = groups[i];
		int taken = GROUP_DIGITS;

		if (group >= GROUP_BASE)
			return false;
		for (; taken > wanted && taken > 0; taken--, group /= 10)
			if (group % 10 != 0)
				return false;
		if (!append_digits(&coefficient, taken, group))
			return false;
	}
	if (coefficient != 0 && wanted > 0 && !append_digits(&coefficient, wanted, 0))
		return false;
	*value = decimal_make(coefficient, scale, negative && coefficient != 0);
	return true;
}
