/* Digits checked and converted eight bytes at a time, in ordinary 64-bit registers. */
#ifndef FIELD_U64_H
#define FIELD_U64_H

#include <stdbool.h>
#include <stdint.h>

#define U64_SIZE 8
#define EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))

/* Compilers make one load of this. */
static inline uint32_t
u64_load_four(const uint8_t *bytes)
{
	return (uint32_t) bytes[0] << 24 | (uint32_t) bytes[1] << 16 | (uint32_t) bytes[2] << 8 |
	       bytes[3];
}

/* From 1 to 8 bytes as a big-endian integer. The loads overlap, so no other byte is touched. */
static inline uint64_t
u64_load(const uint8_t *bytes, unsigned count)
{
	if (count >= 4)
		return (uint64_t) u64_load_four(bytes) << (8 * (count - 4)) |
		       u64_load_four(bytes + count - 4);
	return (uint64_t) bytes[0] << (8 * (count - 1)) |
	       (uint64_t) bytes[count / 2] << (8 * ((count - 1) / 2)) | bytes[count - 1];
}

/* A nibble is above 9 if it has the bit for 8 and the bit for 4 or 2. */
static inline bool
u64_nibbles_are_digits(uint64_t bits)
{
	return (bits & (bits << 1 | bits << 2) & EACH_BYTE(0x88)) == 0;
}

static inline bool
u64_bytes_are_digits(uint64_t bits)
{
	return ((bits | (bits + EACH_BYTE(6))) & EACH_BYTE(0xF0)) == 0;
}

/*
 * The number whose digits in base `radix`, at most 100, are the uint64_t's bytes. Each step joins
 * neighbouring lanes, by taking from the upper one what its binary weight has too much.
 */
static inline uint64_t
u64_join_bytes(uint64_t bits, uint64_t radix)
{
	bits -= (bits >> 8 & UINT64_C(0x00FF00FF00FF00FF)) * (0x100 - radix);
	bits -= (bits >> 16 & UINT64_C(0x0000FFFF0000FFFF)) * (0x10000 - radix * radix);
	return bits - (bits >> 32) * (UINT64_C(0x100000000) - radix * radix * radix * radix);
}

/* The number whose 16 decimal digits are the uint64_t's nibbles. */
static inline uint64_t
u64_join_nibbles(uint64_t bits)
{
	return u64_join_bytes(bits - (bits >> 4 & EACH_BYTE(0x0F)) * 6, 100);
}

/*
 * The eight digits of a number below 10^8, as nibbles. Each step splits all lanes at once; in this
 * range, the multiplications and shifts divide exactly.
 */
static inline uint64_t
u64_split_eight(uint32_t number)
{
	uint64_t bits = (uint64_t) (number / 10000) << 32 | number % 10000;

	bits += (bits * 10486 >> 20 & UINT64_C(0x0000007F0000007F)) * (0x10000 - 100);
	bits += (bits * 103 >> 10 & UINT64_C(0x000F000F000F000F)) * 6;
	bits = (bits | bits >> 8) & UINT64_C(0x0000FFFF0000FFFF);
	return (uint32_t) (bits | bits >> 16);
}

/* The reverse of u64_join_nibbles, for a number below 10^16. */
static inline uint64_t
u64_split_nibbles(uint64_t number)
{
	if (number < 100000000)
		return u64_split_eight((uint32_t) number);
	return u64_split_eight((uint32_t) (number / 100000000)) << 32 |
	       u64_split_eight((uint32_t) (number % 100000000));
}

#endif
