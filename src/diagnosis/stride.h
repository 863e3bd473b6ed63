/* Guessing the length of fixed records from their bytes alone. */
#ifndef DIAGNOSIS_STRIDE_H
#define DIAGNOSIS_STRIDE_H

#include <stddef.h>
#include <stdint.h>

/* The length at which the file repeats itself, if that is plainly not `usual`; else 0. */
size_t find_stride(const uint8_t *bytes, size_t length, size_t usual);

#endif
