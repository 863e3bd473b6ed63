/* Finds which values differ from those of the original record. */
#ifndef ENCODE_CHANGES_H
#define ENCODE_CHANGES_H

#include "encode/state.h"

bool walk_original(Encoder *encoder, Span original);

/* Sets each value's `change`. Returns whether any differs from the original's. */
bool find_changes(Encoder *encoder);

bool needs_longer_record(const Encoder *encoder, const FieldValue *value);

#endif
