/* What btrees, hashes and sorts call, and min and max. An unplaced image is no error here. */
#include "pg/compat.h"

#include "utils/sortsupport.h"

#include "decimal/keys.h"
#include "pg/type/type.h"

static pg_noinline int
general_order(Datum left, Datum right, int (*compare)(const Decimal *, const Decimal *))
{
	Decimal a = decimal_from_datum(left);
	Decimal b = decimal_from_datum(right);

	return compare(&a, &b);
}

static inline int
algebraic_order(Datum left, Datum right, SortSupport sort pg_attribute_unused())
{
	SmallDecimal a;
	SmallDecimal b;

	if (likely(aligned_pair(left, right, &a, &b)))
		return (a.value > b.value) - (a.value < b.value);
	return general_order(left, right, decimal_compare);
}

static int
strict_order(Datum left, Datum right, SortSupport sort pg_attribute_unused())
{
	return general_order(left, right, decimal_compare_strict);
}

SQL_FUNCTION(packed_cmp)
{
	PG_RETURN_INT32(algebraic_order(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1), NULL));
}

SQL_FUNCTION(packed_sign_cmp)
{
	PG_RETURN_INT32(strict_order(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1), NULL));
}

SQL_FUNCTION(packed_smaller)
{
	return PG_GETARG_DATUM(algebraic_order(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1), NULL) > 0);
}

SQL_FUNCTION(packed_larger)
{
	return PG_GETARG_DATUM(algebraic_order(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1), NULL) < 0);
}

/* A short value has at most 17 digits, so its key is exact. `ssup_extra` is set at any other. */
static Datum
abbreviate(Datum datum, SortSupport sort)
{
	SmallDecimal small;

	if (likely(small_from_datum(datum, &small)))
		return Int64GetDatum(small_sort_key(small));

	Decimal value = decimal_from_datum(datum);

	sort->ssup_extra = sort;
	return Int64GetDatum(decimal_sort_key(&value));
}

/*
 * If exact keys tie, the values are equal and need not be fetched. A sort that drops its keys, to
 * merge runs or to keep the top rows, makes this its only comparator.
 */
static int
order_after_keys(Datum left, Datum right, SortSupport sort)
{
	if (sort->comparator == ssup_datum_signed_cmp && !sort->ssup_extra)
		return 0;
	return algebraic_order(left, right, sort);
}

/* Keys cost little to make, and tie only where 17 digits do. */
static bool
never_abort(int rows pg_attribute_unused(), SortSupport sort pg_attribute_unused())
{
	return false;
}

static void
support_sort(SortSupport sort, int (*order)(Datum, Datum, SortSupport))
{
	sort->comparator = order;
	if (sort->abbreviate)
	{
		sort->comparator = ssup_datum_signed_cmp;
		sort->abbrev_full_comparator = order;
		sort->abbrev_converter = abbreviate;
		sort->abbrev_abort = never_abort;
	}
}

SQL_FUNCTION(packed_sortsupport)
{
	support_sort((SortSupport) PG_GETARG_POINTER(0), order_after_keys);
	PG_RETURN_VOID();
}

SQL_FUNCTION(packed_sign_sortsupport)
{
	support_sort((SortSupport) PG_GETARG_POINTER(0), strict_order);
	PG_RETURN_VOID();
}

/* in_range(value, base, offset, subtract, less), for RANGE frames of windows. */
SQL_FUNCTION(packed_in_range)
{
	Decimal value = PG_GETARG_DECIMAL(0);
	Decimal base = PG_GETARG_DECIMAL(1);
	Decimal offset = PG_GETARG_DECIMAL(2);

	if (decimal_preferred(&offset).negative)
		ereport(ERROR, errcode(ERRCODE_INVALID_PRECEDING_OR_FOLLOWING_SIZE),
		        errmsg("invalid preceding or following size in window function"));
	offset.negative = PG_GETARG_BOOL(3);

	int order = decimal_compare_with_sum(&value, &base, &offset);

	PG_RETURN_BOOL(PG_GETARG_BOOL(4) ? order <= 0 : order >= 0);
}

static inline uint64
hash_datum(Datum datum, uint64 seed)
{
	SmallDecimal small;

	if (likely(small_from_datum(datum, &small)))
		return small_hash(small, seed);

	Decimal value = decimal_from_datum(datum);

	return decimal_hash(&value, seed);
}

SQL_FUNCTION(packed_hash)
{
	PG_RETURN_UINT32((uint32) hash_datum(PG_GETARG_DATUM(0), 0));
}

SQL_FUNCTION(packed_hash_extended)
{
	PG_RETURN_UINT64(hash_datum(PG_GETARG_DATUM(0), (uint64) PG_GETARG_INT64(1)));
}
