/* A 64-bit integer that stands for a value, in hash tables and in sorts. */
#ifndef DECIMAL_KEYS_H
#define DECIMAL_KEYS_H

#include "decimal/small.h"

/*
 * Hashes a value. Values that compare equal have the same hash. It is permanent, since hash indexes
 * and hash partitions rest on it, and is described in docs/formats.md.
 */
uint64_t decimal_hash(const Decimal *value, uint64_t seed);
uint64_t small_hash(SmallDecimal small, uint64_t seed);

/* Ordered as the values are. Two values share a key only if they agree in their first 17 digits. */
int64_t decimal_sort_key(const Decimal *value);
int64_t small_sort_key(SmallDecimal small);

#endif
