/*
 * The order and the hashes that indexes, sorts, joins, min and max use. Indexes and sorts must take
 * whatever a column holds, so for them an unplaced image is the integer that it counts as. Merge
 * joins, min and max refuse one as the operators do.
 */
#include "pg/compat.h"

#include "nodes/memnodes.h"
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

static int
compare_or_refuse(const Decimal *a, const Decimal *b)
{
	refuse_unplaced_pair(a, b);
	return decimal_compare(a, b);
}

static int
compare_strictly_or_refuse(const Decimal *a, const Decimal *b)
{
	refuse_unplaced_pair(a, b);
	return decimal_compare_strict(a, b);
}

/* The order by value. `compare` decides where the fast path cannot. */
static pg_attribute_always_inline int
order_by_value(Datum left, Datum right, int (*compare)(const Decimal *, const Decimal *))
{
	SmallDecimal a;
	SmallDecimal b;

	if (likely(aligned_pair(left, right, &a, &b)))
		return (a.value > b.value) - (a.value < b.value);
	return general_order(left, right, compare);
}

static inline int
algebraic_order(Datum left, Datum right, SortSupport sort pg_attribute_unused())
{
	return order_by_value(left, right, decimal_compare);
}

static inline int
checked_order(Datum left, Datum right, SortSupport sort pg_attribute_unused())
{
	return order_by_value(left, right, compare_or_refuse);
}

static int
checked_strict_order(Datum left, Datum right, SortSupport sort pg_attribute_unused())
{
	return general_order(left, right, compare_strictly_or_refuse);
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
	return PG_GETARG_DATUM(checked_order(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1), NULL) > 0);
}

SQL_FUNCTION(packed_larger)
{
	return PG_GETARG_DATUM(checked_order(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1), NULL) < 0);
}

/*
 * Makes a sort key. That of a short value is exact, since it has at most 17 digits. Any other value
 * sets `ssup_extra`, which tells order_after_keys that keys may tie for values that differ.
 */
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

/* Sort keys always pay: they cost little to make, and tie only where 17 digits do. */
static bool
never_abort(int rows pg_attribute_unused(), SortSupport sort pg_attribute_unused())
{
	return false;
}

/*
 * The server does not say who asks for a comparator. A merge join asks in the executor's own memory
 * context and names no column. Sorts have their own context, and merges of sorted rows name one.
 */
static bool
is_merge_join(const SortSupportData *sort)
{
	return sort->ssup_attno == 0 && !sort->abbreviate &&
	       strcmp(sort->ssup_cxt->name, "ExecutorState") == 0;
}

typedef int (*Comparator)(Datum left, Datum right, SortSupport sort);

static void
support_sort(SortSupport sort, Comparator order, Comparator order_in_joins)
{
	sort->comparator = is_merge_join(sort) ? order_in_joins : order;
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
	support_sort((SortSupport) PG_GETARG_POINTER(0), order_after_keys, checked_order);
	PG_RETURN_VOID();
}

SQL_FUNCTION(packed_sign_sortsupport)
{
	support_sort((SortSupport) PG_GETARG_POINTER(0), strict_order, checked_strict_order);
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
