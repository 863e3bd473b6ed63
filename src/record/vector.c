/*
 * Works on four records at a time, one in each 64-bit lane. No loop branches on the data: it
 * gathers the bits that would make a value unusual, and they are tested once at the end.
 *
 * The functions that use AVX2 are compiled for it one by one, and called only if the processor has
 * it, so the build needs no special flags.
 */
#include "record/vector.h"

bool vectors_allowed = true;

#ifdef __x86_64__

#include <assert.h>
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))
#define AVX2_INLINE inline __attribute__((target("avx2"), always_inline))
#define LANES 4
#define LANE_SIZE 8

typedef __m256i Lanes; /* C's bitwise operators, + and - work on each lane of it */

static_assert(RUN_SLACK >= sizeof(Lanes), "text is loaded a whole vector at a time");

static bool
can_use_vectors(size_t count)
{
	return vectors_allowed && count >= LANES && __builtin_cpu_supports("avx2");
}

static AVX2_INLINE Lanes
each_lane(int64_t value)
{
	return _mm256_set1_epi64x(value);
}

static AVX2_INLINE Lanes
each_byte(uint8_t value)
{
	return _mm256_set1_epi8((char) value);
}

static AVX2_INLINE bool
is_zero(Lanes lanes)
{
	return _mm256_testz_si256(lanes, lanes);
}

/* The shuffle that makes each lane the big-endian integer of its first `size` bytes. */
static AVX2_INLINE Lanes
big_endian_order(unsigned size)
{
	uint8_t order[sizeof(Lanes)];

	for (unsigned i = 0; i < sizeof order; i++)
		order[i] = i % LANE_SIZE < size ? (i & LANE_SIZE) + size - 1 - i % LANE_SIZE : 0x80;
	return _mm256_loadu_si256((const Lanes *) order);
}

static AVX2_INLINE Lanes
load_everywhere(const uint8_t *bytes)
{
	return _mm256_broadcastq_epi64(_mm_loadl_epi64((const __m128i *) bytes));
}

/* The field of four records in a row, as big-endian integers. */
static AVX2_INLINE Lanes
load_fields(const uint8_t *bytes, size_t stride, Lanes order)
{
	Lanes low = _mm256_blend_epi32(load_everywhere(bytes), load_everywhere(bytes + stride), 0x0C);
	Lanes high = _mm256_blend_epi32(load_everywhere(bytes + 2 * stride),
	                                load_everywhere(bytes + 3 * stride), 0xC0);

	return _mm256_shuffle_epi8(_mm256_blend_epi32(low, high, 0xF0), order);
}

/* The number whose digits in base `radix`, 10 or 100, are the bytes of each lane. */
static AVX2_INLINE Lanes
join_bytes(Lanes bytes, int radix)
{
	Lanes pairs = _mm256_maddubs_epi16(bytes, _mm256_set1_epi16((short) (radix << 8 | 1)));
	Lanes fours = _mm256_madd_epi16(pairs, _mm256_set1_epi32(radix * radix << 16 | 1));
	Lanes weight = each_lane((int64_t) radix * radix * radix * radix);

	return _mm256_mul_epu32(_mm256_srli_epi64(fours, 32), weight) + (fours & each_lane(UINT32_MAX));
}

/* Sets *is_minus to all ones or to zero, and gives bits where the sign is unusual. */
static AVX2_INLINE Lanes
read_signs(Lanes codes, Lanes digits, Lanes plus, Lanes minus, Lanes *is_minus)
{
	Lanes is_nonzero_minus;

	*is_minus = _mm256_cmpeq_epi64(codes, minus);
	is_nonzero_minus = ~_mm256_cmpeq_epi64(digits, _mm256_setzero_si256()) & *is_minus;
	return ~(is_nonzero_minus | _mm256_cmpeq_epi64(codes, plus));
}

static AVX2_INLINE void
store_signed(int64_t *values, Lanes magnitudes, Lanes is_minus)
{
	_mm256_storeu_si256((Lanes *) values, (magnitudes ^ is_minus) - is_minus);
}

/* The first of the four records to take next. The last four may overlap those before them. */
static inline size_t
step_start(size_t next, size_t count)
{
	return next + LANES <= count ? next : count - LANES;
}

/* Reads a packed field from each record of the run. False if any has an unusual sign or digit. */
static AVX2 bool
read_packed(const VectorNumber *number, RecordRun run, int64_t *values)
{
	const uint8_t *bytes = run.bytes + number->offset;
	Lanes order = big_endian_order(number->size);
	Lanes plus = each_lane(number->plus);
	Lanes minus = each_lane(number->minus);
	Lanes odd_signs = _mm256_setzero_si256();
	Lanes above_nine = odd_signs;
	Lanes all_digits = odd_signs;

	for (size_t next = 0; next < run.count; next += LANES)
	{
		size_t i = step_start(next, run.count);
		Lanes words = load_fields(bytes + i * run.length, run.length, order);
		Lanes digits = _mm256_srli_epi64(words, 4);
		Lanes is_minus;

		odd_signs |= read_signs(words & each_lane(0x0F), digits, plus, minus, &is_minus);
		above_nine |= digits & (_mm256_slli_epi64(digits, 1) | _mm256_slli_epi64(digits, 2));
		all_digits |= digits;
		if (values != NULL)
		{
			Lanes tens = _mm256_srli_epi64(digits, 4) & each_byte(0x0F);
			Lanes pairs = digits - _mm256_mullo_epi16(tens, _mm256_set1_epi16(6));

			store_signed(values + i, join_bytes(pairs, 100), is_minus);
		}
	}
	return is_zero(odd_signs | (above_nine & each_byte(0x88)) |
	               _mm256_srli_epi64(all_digits, 4 * (int) number->digits));
}

/* Reads a zoned field from each record of the run. False if any has an unusual sign or digit. */
static AVX2 bool
read_zoned(const VectorNumber *number, RecordRun run, int64_t *values)
{
	const uint8_t *bytes = run.bytes + number->offset;
	unsigned high_size = number->size > LANE_SIZE ? number->size - LANE_SIZE : 0;
	Lanes high_order = big_endian_order(high_size);
	Lanes low_order = big_endian_order(number->size - high_size);
	Lanes high_zeros = _mm256_shuffle_epi8(each_byte(number->zero), high_order);
	Lanes low_zeros = _mm256_shuffle_epi8(each_byte(number->zero), low_order);
	Lanes sign_zone = each_lane(0xF0);
	Lanes plus = each_lane((int64_t) number->plus * 16);
	Lanes minus = each_lane((int64_t) number->minus * 16);
	Lanes odd_signs = _mm256_setzero_si256();
	Lanes greatest = odd_signs;

	for (size_t next = 0; next < run.count; next += LANES)
	{
		size_t i = step_start(next, run.count);
		const uint8_t *field = bytes + i * run.length;
		Lanes words = load_fields(field + high_size, run.length, low_order);
		Lanes low = (words ^ low_zeros) & ~sign_zone;
		Lanes high = _mm256_setzero_si256();
		Lanes is_minus;

		if (high_size > 0)
			high = load_fields(field, run.length, high_order) ^ high_zeros;
		odd_signs |= read_signs(words & sign_zone, low | high, plus, minus, &is_minus);
		greatest = _mm256_max_epu8(greatest, _mm256_max_epu8(low, high));
		if (values == NULL)
			continue;
		low = join_bytes(low, 10);
		if (high_size > 0)
			low += _mm256_mul_epu32(join_bytes(high, 10), each_lane(100000000));
		store_signed(values + i, low, is_minus);
	}
	return is_zero(odd_signs | _mm256_subs_epu8(greatest, each_byte(9)));
}

/* Takes the text 32 bytes at a time, and keeps the least and the union of each byte's values. */
static AVX2 bool
check_text(RecordRun run, size_t offset, size_t length, uint8_t forbidden)
{
	for (size_t done = 0; done < length; done += sizeof(Lanes))
	{
		const uint8_t *bytes = run.bytes + offset + done;
		uint32_t within = length - done < sizeof(Lanes) ? (1U << (length - done)) - 1 : UINT32_MAX;
		Lanes zero = _mm256_setzero_si256();
		Lanes least = ~zero;
		Lanes bits = zero;

		for (size_t i = 0; i < run.count; i++, bytes += run.length)
		{
			Lanes text = _mm256_loadu_si256((const Lanes *) bytes);

			least = _mm256_min_epu8(least, text);
			bits |= text;
		}

		Lanes bad =
		    _mm256_cmpeq_epi8(least, zero) | ~_mm256_cmpeq_epi8(bits & each_byte(forbidden), zero);

		if (((uint32_t) _mm256_movemask_epi8(bad) & within) != 0)
			return false;
	}
	return true;
}

/* Lanes as unsigned integers, which may wrap around. */
typedef uint64_t Words __attribute__((vector_size(sizeof(Lanes))));

/* Sets bits of *overflows where the result may be wrong. Only factors of 32 bits are multiplied. */
static AVX2_INLINE Words
operate_on_lanes(VectorOperation operation, Words a, Words b, Words *overflows)
{
	switch (operation)
	{
		case VECTOR_ADD:
			*overflows |= (~(a ^ b) & (a ^ (a + b))) >> 63;
			return a + b;
		case VECTOR_SUBTRACT:
			*overflows |= ((a ^ b) & (a ^ (a - b))) >> 63;
			return a - b;
		case VECTOR_MULTIPLY:
			*overflows |= ((a + (1U << 31)) | (b + (1U << 31))) >> 32;
			return (Words) _mm256_mul_epi32((Lanes) a, (Lanes) b);
		case VECTOR_EQUAL:
			return (Words) (a == b) >> 63;
		case VECTOR_LESS:
			return (Words) ((Lanes) a < (Lanes) b) >> 63;
		case VECTOR_AND:
			return a & b;
		case VECTOR_OR:
			return a | b;
		case VECTOR_NOT:
			break;
	}
	return a ^ 1;
}

static AVX2_INLINE bool
operate_on_arrays(VectorOperation operation, const int64_t *a, const int64_t *b, int64_t *result,
                  size_t count)
{
	Words overflows = {0};

	for (size_t i = 0; i < count; i += LANES)
	{
		Words left = (Words) _mm256_loadu_si256((const Lanes *) (a + i));
		Words right = (Words) _mm256_loadu_si256((const Lanes *) (b + i));

		_mm256_storeu_si256((Lanes *) (result + i),
		                    (Lanes) operate_on_lanes(operation, left, right, &overflows));
	}
	return is_zero((Lanes) overflows);
}

/* Each case compiles to a loop of its own, with no test of the operation in it. */
static AVX2 bool
operate(VectorOperation operation, const int64_t *a, const int64_t *b, int64_t *result,
        size_t count)
{
	switch (operation)
	{
		case VECTOR_ADD:
			return operate_on_arrays(VECTOR_ADD, a, b, result, count);
		case VECTOR_SUBTRACT:
			return operate_on_arrays(VECTOR_SUBTRACT, a, b, result, count);
		case VECTOR_MULTIPLY:
			return operate_on_arrays(VECTOR_MULTIPLY, a, b, result, count);
		case VECTOR_EQUAL:
			return operate_on_arrays(VECTOR_EQUAL, a, b, result, count);
		case VECTOR_LESS:
			return operate_on_arrays(VECTOR_LESS, a, b, result, count);
		case VECTOR_AND:
			return operate_on_arrays(VECTOR_AND, a, b, result, count);
		case VECTOR_OR:
			return operate_on_arrays(VECTOR_OR, a, b, result, count);
		case VECTOR_NOT:
			break;
	}
	return operate_on_arrays(VECTOR_NOT, a, b, result, count);
}

#define BY_VECTORS(count, call) (can_use_vectors(count) && (call))

#else

#pragma GCC diagnostic ignored "-Wunused-parameter"
#define BY_VECTORS(count, call) false

#endif

bool
vector_read_packed(const VectorNumber *number, RecordRun run, int64_t *values)
{
	return BY_VECTORS(run.count, read_packed(number, run, values));
}

bool
vector_read_zoned(const VectorNumber *number, RecordRun run, int64_t *values)
{
	return BY_VECTORS(run.count, read_zoned(number, run, values));
}

bool
vector_check_text(RecordRun run, size_t offset, size_t length, uint8_t forbidden)
{
	return BY_VECTORS(run.count, check_text(run, offset, length, forbidden));
}

bool
vector_operate(VectorOperation operation, const int64_t *a, const int64_t *b, int64_t *result,
               size_t count)
{
	return BY_VECTORS(count, operate(operation, a, b, result, count));
}
