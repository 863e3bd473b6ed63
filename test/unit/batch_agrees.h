/* Compares the reading of a batch with the decoder's reading of each of its records. */
#ifndef TEST_BATCH_AGREES_H
#define TEST_BATCH_AGREES_H

#include "record/batch.h"

/*
 * Reads the item, a number or a text, with and without values and vector instructions. True if the
 * same records are marked each time, and the decoder gives every other the same value and counts
 * nothing. Leaves the marks in `batch`, and the values of a number in `values`.
 */
bool batch_agrees(const FileLayout *file, const DataItem *item, Batch *batch, int64_t *values);

#endif
