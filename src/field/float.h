/* COMP-1 and COMP-2: IBM hexadecimal and IEEE 754. Any rounding is done once, to nearest even. */
#ifndef FIELD_FLOAT_H
#define FIELD_FLOAT_H

#include "field/field.h"

/* Every bit pattern is a double; only the 56-bit fraction of a hexadecimal COMP-2 is rounded. */
double float_decode(const Field *field, const uint8_t *bytes);

/* A value too large or too small for the format, or a NaN in hexadecimal, is FAULT_OUT_OF_RANGE. */
bool float_encode(const Field *field, double value, uint8_t *bytes, Fault *fault);

/* The shortest decimal that encodes to the same number; a fault if 38 digits hold none. */
bool float_decode_decimal(const Field *field, const uint8_t *bytes, Decimal *value, Fault *fault);

bool float_encode_decimal(const Field *field, const Decimal *value, uint8_t *bytes, Fault *fault);

#endif
