/* Finds which values differ from those of the original record. */
#ifndef ENCODE_CHANGES_H
#define ENCODE_CHANGES_H

#include "encode/state.h"

/* Walks the record that the row was read from, with `before`. */
bool walk_original(Encoder *encoder, Span original);

/* Sets each value's `change`. Returns whether any differs from the original's. */
bool find_changes(Encoder *encoder);

/* Whether any value in the area that starts with `first` is not that of the original. */
bool original_differs(Encoder *encoder, const DataItem *first);

/* Whether a value has been written past the end of a short original. */
bool needs_longer_record(const Encoder *encoder, const FieldValue *value);

#endif
