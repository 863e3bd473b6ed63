/* Writes one field in the expanded record. Each function blames the field for a fault. */
#ifndef ENCODE_FIELD_H
#define ENCODE_FIELD_H

#include "encode/state.h"

void fill_nibbles(uint8_t *expanded, size_t place, size_t count, uint8_t byte);
bool put_value(Encoder *encoder, const FieldValue *value);
bool put_null(Encoder *encoder, const DataItem *item, const Occurrence *at);
bool put_indicator(Encoder *encoder, const DataItem *item, const Occurrence *at, bool is_null);

#endif
