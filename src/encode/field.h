/* Writes one field in the expanded record. Each function blames the field for a fault. */
#ifndef ENCODE_FIELD_H
#define ENCODE_FIELD_H

#include "encode/state.h"

/* Fills `count` nibbles from `place` with those of `byte`, and leaves their neighbours alone. */
void fill_nibbles(uint8_t *expanded, size_t place, size_t count, uint8_t byte);

/* Writes a value that is not NULL, and sets its null indicator. */
bool put_value(Encoder *encoder, const FieldValue *value);

/* Writes NULL as the option null_as says, and sets the null indicator. */
bool put_null(Encoder *encoder, const DataItem *item, const Occurrence *at);

/* Sets the item's null indicator, if it has one. */
bool put_indicator(Encoder *encoder, const DataItem *item, const Occurrence *at, bool is_null);

#endif
