/* Guesses the length of fixed records from their bytes alone. */
#ifndef DIAGNOSIS_SEARCH_STRIDE_H
#define DIAGNOSIS_SEARCH_STRIDE_H

#include <stddef.h>
#include <stdint.h>

/*
 * The length at which the file repeats itself, if that is plainly not `usual`; else 0. Adds the
 * work that it did to `*work`.
 */
size_t find_stride(const uint8_t *bytes, size_t length, size_t usual, size_t *work);

#endif
