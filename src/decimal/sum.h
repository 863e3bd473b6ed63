/* An exact running total of up to 2^63 values, from which values can be taken out again. */
#ifndef DECIMAL_SUM_H
#define DECIMAL_SUM_H

#include "decimal/exact.h"
#include "decimal/small.h"

/* The total is quick / 10^scale + rest. All zero bytes make an empty sum. */
typedef struct DecimalSum
{
	Int128 quick;
	int64_t count;
	int scale;       /* the greatest among the values */
	int64_t coarser; /* how many of the values have a smaller scale */
	Exact rest;
	int64_t images; /* how many of the values are unplaced images other than zero */
	Decimal image;  /* one that was added, for a message */
} DecimalSum;

/* The fast path of sum_add; false, with nothing changed, leaves the value to it. */
static inline bool
sum_add_small(DecimalSum *sum, SmallDecimal small)
{
	Int128 quick;

	if (small.scale != sum->scale || __builtin_add_overflow(sum->quick, small.value, &quick))
		return false;
	sum->quick = quick;
	sum->count++;
	return true;
}

void sum_add(DecimalSum *sum, const Decimal *value);

/* Takes out a value that was added. False, with nothing changed, if that would lower the scale. */
bool sum_remove(DecimalSum *sum, const Decimal *value);

void sum_combine(DecimalSum *sum, const DecimalSum *other);

Exact sum_total(const DecimalSum *sum);

#endif
