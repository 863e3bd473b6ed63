/* The examples of values that an inspection shows. Their texts lie in the arena. */
#ifndef DIAGNOSIS_EXAMPLE_H
#define DIAGNOSIS_EXAMPLE_H

#include "diagnosis/evidence.h"

/* Each shortens a long value, and ends it with "...". */
const char *example_of_bytes(Span bytes, const Arena *arena);
const char *example_of_text(const char *text, size_t length, const Arena *arena);

/* Adds the example to the list, unless the list has it or is full. */
void example_add(const char *list[TALLY_SAMPLES], const char *example);

#endif
