/* The engine's parts that SQL reaches only by chance. sql/types_property.sql has numeric's verdict.
 */
#include "check.h"
#include "decimal/groups.h"
#include "decimal/keys.h"
#include "decimal/stored.h"
#include "decimal/sum.h"

#define ROUNDS 200000

/* Limbs near the edges make long division correct its guesses. */
static Wide
random_wide(int limbs)
{
	static const uint64_t edges[] = {0, 1, UINT64_MAX, UINT64_MAX - 1, INT64_MAX, 1ULL << 63};
	Wide value = {{0}};

	for (int i = 0; i < limbs; i++)
		value.limbs[i] = check_random() % 3 ? edges[check_random() % 6] : check_random();
	return value;
}

static Decimal
random_decimal(void)
{
	Uint128 bits = (Uint128) check_random() << 64 | check_random();
	int digits = (int) (check_random() % (check_random() % 2 ? 39 : 19));

	return decimal_make(bits % decimal_powers[digits],
	                    (int) (check_random() % (check_random() % 2 ? 39 : 4)), check_random() % 2);
}

/* Shift and subtract, a bit at a time. */
static Wide
divide_by_bits(Wide *value, const Wide *divisor)
{
	Wide remainder = {{0}};

	for (int bit = 64 * WIDE_LIMBS - 1; bit >= 0; bit--)
	{
		uint64_t mask = 1ULL << bit % 64;

		wide_add(&remainder, &remainder);
		remainder.limbs[0] |= (value->limbs[bit / 64] & mask) != 0;
		value->limbs[bit / 64] &= ~mask;
		if (wide_compare(&remainder, divisor) >= 0)
		{
			wide_subtract(&remainder, divisor);
			value->limbs[bit / 64] |= mask;
		}
	}
	return remainder;
}

static void
long_division_agrees_with_binary_division(void)
{
	for (int i = 0; i < ROUNDS / 20; i++)
	{
		Wide quotient = random_wide(1 + i % WIDE_LIMBS);
		Wide expected = quotient;
		Wide divisor = random_wide(1 + (int) (check_random() % WIDE_LIMBS));

		if (wide_is_zero(&divisor))
			continue;

		Wide remainder = wide_divide(&quotient, &divisor);
		Wide expected_remainder = divide_by_bits(&expected, &divisor);

		CHECK(wide_compare(&quotient, &expected) == 0 &&
		          wide_compare(&remainder, &expected_remainder) == 0,
		      "round %d", i);
	}
}

static void
digits_are_counted_at_each_power_of_ten(void)
{
	for (int zeros = 0; zeros < WIDE_MAX_DIGITS; zeros++)
	{
		Wide one = wide_from(1);
		Wide power = one;

		wide_append_zeros(&power, zeros);
		CHECK(wide_digit_count(&power) == zeros + 1, "10^%d", zeros);
		wide_subtract(&power, &one);
		CHECK(wide_digit_count(&power) == zeros, "10^%d - 1", zeros);
	}
}

static bool
word_of(const Decimal *value, uint64_t *word)
{
	uint8_t bytes[STORED_MAX_SIZE];

	return stored_read_u64(bytes, stored_write(value, bytes), word);
}

static bool
small_of(const Decimal *value, SmallDecimal *small)
{
	uint64_t word;

	return word_of(value, &word) && stored_u64_value(word, small);
}

static void
words_compare_as_their_values_do(void)
{
	int taken = 0;

	for (int i = 0; i < ROUNDS; i++)
	{
		Decimal a = random_decimal();
		Decimal b = random_decimal();
		uint64_t first;
		uint64_t second;
		SmallDecimal left;
		SmallDecimal right;

		if (i % 7 == 0)
			a.code = 0xF;
		if (!word_of(&a, &first) || !word_of(&b, &second) ||
		    !stored_u64_align(first, second, &left, &right))
			continue;
		taken++;
		CHECK((left.value > right.value) - (left.value < right.value) == decimal_compare(&a, &b),
		      "round %d", i);
	}
	CHECK(taken > ROUNDS / 20, "only %d rounds took the fast path", taken);
}

static void
fast_path_agrees_with_general_path(void)
{
	int taken = 0;

	for (int i = 0; i < ROUNDS; i++)
	{
		Decimal a = random_decimal();
		Decimal b = random_decimal();
		SmallDecimal left;
		SmallDecimal right;
		SmallDecimal fast;
		Decimal general;
		Fault fault;

		if (!small_of(&a, &left) || !small_of(&b, &right) ||
		    !small_operate((DecimalOperation) (i % 5), left, right, &fast))
			continue;
		taken++;
		CHECK(decimal_operate((DecimalOperation) (i % 5), &a, &b, &general, &fault) &&
		          general.coefficient == small_magnitude(fast) && general.scale == fast.scale &&
		          general.negative == (fast.value < 0) &&
		          decimal_hash(&general, 5) == small_hash(fast, 5) &&
		          decimal_sort_key(&general) == small_sort_key(fast),
		      "round %d", i);
	}
	CHECK(taken > ROUNDS / 10, "only %d rounds took the fast path", taken);
}

static void
sort_keys_follow_the_order(void)
{
	for (int i = 0; i < ROUNDS; i++)
	{
		Decimal a = random_decimal();
		Decimal b =
		    i % 2 ? random_decimal() : decimal_make(a.coefficient / 10, a.scale, a.negative);

		if (i % 2 == 0 && b.scale > 0)
			b.scale--;

		int64_t left = decimal_sort_key(&a);
		int64_t right = decimal_sort_key(&b);
		bool short_enough =
		    a.coefficient < decimal_powers[17] && b.coefficient < decimal_powers[17];

		if (left != right || short_enough)
			CHECK((left > right) - (left < right) == decimal_compare(&a, &b), "round %d", i);
	}
}

static void
partial_sums_combine_and_unwind(void)
{
	Decimal most = decimal_make(decimal_powers[DECIMAL_MAX_DIGITS] - 1, 0, false);
	Decimal cents = decimal_make(125, 2, true);
	DecimalSum sum = {0};
	DecimalSum other = {0};
	Decimal total;

	for (int i = 0; i < 1000; i++)
		sum_add(&sum, &most);
	sum_add(&other, &cents);
	sum_combine(&sum, &other);
	CHECK(!exact_fit(sum_total(&sum), DECIMAL_MAX_DIGITS, &total), "41 digits fit");
	CHECK(!sum_remove(&sum, &cents), "the only value with decimals left");
	for (int i = 0; i < 1000; i++)
		CHECK(sum_remove(&sum, &most), "value %d stayed", i);
	CHECK(exact_fit(sum_total(&sum), DECIMAL_MAX_DIGITS, &total) && total.coefficient == 125 &&
	          total.scale == 2 && total.negative,
	      "the total is not -1.25");
}

static void
groups_are_those_of_numeric(void)
{
	Decimal value = decimal_make(123456, 1, false);
	uint16_t groups[DECIMAL_MAX_GROUPS];
	int weight;

	CHECK(groups_from_decimal(&value, groups, &weight) == 3 && weight == 1 && groups[0] == 1 &&
	          groups[1] == 2345 && groups[2] == 6000,
	      "12345.6 has other groups");
	CHECK(!groups_to_decimal(groups, 3, 1, 0, false, &value), "a decimal was dropped");
	CHECK(!groups_to_decimal(groups, 3, 10, 0, false, &value), "41 digits fit");
	CHECK(!groups_to_decimal((uint16_t[]){10000}, 1, 0, 0, false, &value), "10000 is a group");
	for (int i = 0; i < ROUNDS; i++)
	{
		Decimal given = random_decimal();
		int count = groups_from_decimal(&given, groups, &weight);

		CHECK(groups_to_decimal(groups, count, weight, given.scale, given.negative, &value) &&
		          value.coefficient == given.coefficient && decimal_compare(&value, &given) == 0,
		      "round %d", i);
	}
}

int
main(void)
{
	RUN(long_division_agrees_with_binary_division);
	RUN(digits_are_counted_at_each_power_of_ten);
	RUN(words_compare_as_their_values_do);
	RUN(fast_path_agrees_with_general_path);
	RUN(sort_keys_follow_the_order);
	RUN(partial_sums_combine_and_unwind);
	RUN(groups_are_those_of_numeric);
	return check_finish();
}
