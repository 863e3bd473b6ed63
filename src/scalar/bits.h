/* PL/I's bit strings, read as unsigned integers. Several may share a byte. */
#ifndef SCALAR_BITS_H
#define SCALAR_BITS_H

#include "field/field.h"

#define BITS_MAX_COUNT 63 /* so that a bigint holds every value */

/* `offset` is 0 if the string starts at the high bit of its first byte, and 7 at the low bit. */
void bits_compile(int offset, int count, const FieldRules *rules, Field *field);

Decimal bits_decode(const Field *field, const uint8_t *bytes);

/* Changes the field's own bits and no others. `stored` is what field_fit made. */
bool bits_encode(const Field *field, const Decimal *stored, uint8_t *bytes, Fault *fault);

#endif
