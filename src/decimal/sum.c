/*
 * The running total of sum and avg. Values at the greatest scale so far, which in a column is all
 * of them, go into one 128-bit integer. Others go into a slower, wide total, and so does that
 * integer whenever it would overflow or the scale rises.
 */
#include "decimal/sum.h"

Exact
sum_total(const DecimalSum *sum)
{
	Uint128 magnitude = sum->quick < 0 ? 0 - (Uint128) sum->quick : (Uint128) sum->quick;
	Exact total = {wide_from(magnitude), sum->scale, sum->quick < 0};

	exact_add(&total, sum->rest);
	return total;
}

static void
move_quick_to_rest(DecimalSum *sum)
{
	sum->rest = sum_total(sum);
	sum->quick = 0;
}

static void
raise_scale(DecimalSum *sum, int scale)
{
	if (scale <= sum->scale)
		return;
	move_quick_to_rest(sum);
	sum->scale = scale;
	sum->coarser = sum->count;
}

/* Adds to the total, without counting the value. */
static void
accumulate(DecimalSum *sum, Decimal value)
{
	Int128 addend = value.negative ? -(Int128) value.coefficient : (Int128) value.coefficient;
	Int128 quick;

	if (value.scale != sum->scale)
		exact_add(&sum->rest, exact_from(&value));
	else if (!__builtin_add_overflow(sum->quick, addend, &quick))
		sum->quick = quick;
	else
	{
		move_quick_to_rest(sum);
		sum->quick = addend;
	}
}

static bool
needs_placing(const Decimal *value)
{
	return value->image != IMAGE_NONE && value->coefficient != 0;
}

void
sum_add(DecimalSum *sum, const Decimal *value)
{
	raise_scale(sum, value->scale);
	accumulate(sum, *value);
	sum->count++;
	sum->coarser += value->scale < sum->scale;
	if (needs_placing(value))
	{
		sum->images++;
		sum->image = *value;
	}
}

bool
sum_remove(DecimalSum *sum, const Decimal *value)
{
	if (sum->count == 1)
	{
		*sum = (DecimalSum){0};
		return true;
	}
	if (value->scale == sum->scale && sum->count - sum->coarser == 1)
		return false;
	accumulate(sum, decimal_make(value->coefficient, value->scale, !value->negative));
	sum->count--;
	sum->images -= needs_placing(value);
	sum->coarser -= value->scale < sum->scale;
	return true;
}

void
sum_combine(DecimalSum *sum, const DecimalSum *other)
{
	raise_scale(sum, other->scale);
	exact_add(&sum->rest, sum_total(other));
	sum->count += other->count;
	sum->images += other->images;
	if (other->images > 0)
		sum->image = other->image;
	sum->coarser += other->scale < sum->scale ? other->count : other->coarser;
}
