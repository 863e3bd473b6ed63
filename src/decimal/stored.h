/*
 * The stored form. It is permanent, the same on every platform, and described in docs/formats.md.
 *
 *   head      bits 0-5 the scale; bit 6 minus; bit 7 an extension byte follows
 *   extension bits 0-3 a kept code; bit 4 there is one; bit 5 an image's form and width follow;
 *             bits 6-7 the version of the form, 0
 *   the coefficient, least significant byte first, without high zero bytes
 */
#ifndef DECIMAL_STORED_H
#define DECIMAL_STORED_H

#include <string.h>

#include "decimal/small.h"

#define STORED_MAX_SIZE 20
#define STORED_SMALL_SIZE 9

/* The first byte of a value in binary COPY; the stored form follows it. */
#define STORED_BINARY_VERSION 1

#define STORED_SCALE 0x3FU
#define STORED_MINUS 0x40U
#define STORED_EXTENDED 0x80U

/* Returns the length of the form. It may overwrite all of `bytes`. */
size_t stored_write(const Decimal *value, uint8_t bytes[STORED_MAX_SIZE]);

/*
 * Reads a value from its stored bytes. False for any bytes that stored_write does not make. It
 * leaves an image's form unchecked.
 */
bool stored_read(const uint8_t *bytes, size_t length, Decimal *value);

static inline uint64_t
stored_byte_order(uint64_t bits)
{
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
	return __builtin_bswap64(bits);
#else
	return bits;
#endif
}

static inline uint64_t
stored_load_four(const uint8_t *bytes)
{
	uint64_t bits = 0;

	memcpy(&bits, bytes, 4);
	return stored_byte_order(bits);
}

/* Reads 1 to 8 bytes in loads that overlap, so that there is no loop and none goes past the end. */
static inline __attribute__((always_inline)) uint64_t
stored_load(const uint8_t *bytes, size_t length)
{
	static const uint32_t masks[] = {0, 0xFF, 0xFFFF, 0xFFFFFF};

	if (length >= 4)
		return stored_load_four(bytes) | stored_load_four(bytes + length - 4) << (8 * (length - 4));
	return (bytes[0] | (uint32_t) bytes[length / 2] << 8 | (uint32_t) bytes[length - 1] << 16) &
	       masks[length];
}

/* A whole form in one uint64_t, with the head lowest. False if it is too long. */
static inline __attribute__((always_inline)) bool
stored_read_u64(const uint8_t *bytes, size_t length, uint64_t *bits)
{
	if (length - 1 >= sizeof *bits)
		return false;
	*bits = stored_load(bytes, length);
	return true;
}

/* The value of such a uint64_t, if it has no extension. A minus zero comes out as zero. */
static inline __attribute__((always_inline)) bool
stored_u64_value(uint64_t bits, SmallDecimal *small)
{
	int64_t minus = -(int64_t) ((bits & STORED_MINUS) != 0);

	small->value = ((int64_t) (bits >> 8) ^ minus) - minus;
	small->scale = (int) (bits & (STORED_EXTENDED | STORED_SCALE));
	return small->scale <= DECIMAL_MAX_DIGITS;
}

/*
 * Reads two such uint64_t values and gives them one scale. Two plus values skip the work on signs,
 * because a filter cannot go on until the comparison is done.
 */
static inline __attribute__((always_inline)) bool
stored_u64_align(uint64_t left, uint64_t right, SmallDecimal *a, SmallDecimal *b)
{
	*a = (SmallDecimal){(int64_t) (left >> 8), (uint8_t) left};
	*b = (SmallDecimal){(int64_t) (right >> 8), (uint8_t) right};
	if (a->scale <= DECIMAL_MAX_DIGITS && b->scale <= DECIMAL_MAX_DIGITS)
		return small_align(a, b);
	return stored_u64_value(left, a) && stored_u64_value(right, b) && small_align(a, b);
}

/* How many bytes a uint64_t has without its high zero bytes. */
static inline size_t
stored_u64_length(uint64_t bits)
{
	return (size_t) (71 - __builtin_clzll(bits | 1)) / 8 - (bits == 0);
}

static inline uint8_t
stored_head(int scale, bool negative)
{
	return (uint8_t) ((unsigned) scale | (negative ? STORED_MINUS : 0));
}

/* Writes all 8 bytes of a uint64_t, and returns its stored_u64_length. */
static inline size_t
stored_put_u64(uint64_t bits, uint8_t *bytes)
{
	uint64_t ordered = stored_byte_order(bits);

	memcpy(bytes, &ordered, sizeof ordered);
	return stored_u64_length(bits);
}

/* As stored_write, for a value with no code or image whose coefficient fits a uint64_t. */
static inline size_t
stored_write_small(uint64_t coefficient, int scale, bool negative, uint8_t bytes[STORED_SMALL_SIZE])
{
	bytes[0] = stored_head(scale, negative);
	return 1 + stored_put_u64(coefficient, bytes + 1);
}

#endif
