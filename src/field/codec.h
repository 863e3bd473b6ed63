/*
 * The decoder and encoder of each kind of field, behind scalar_decode and scalar_encode, whose
 * contracts they share. An encoder is given the stored integer: a value already at the field's
 * scale.
 */
#ifndef FIELD_CODEC_H
#define FIELD_CODEC_H

#include "field/field.h"

bool packed_field_decode(const Field *field, const uint8_t *bytes, Decimal *value, unsigned *notes,
                         Fault *fault);
bool zoned_field_decode(const Field *field, const uint8_t *bytes, Decimal *value, unsigned *notes,
                        Fault *fault);
bool binary_field_decode(const Field *field, const uint8_t *bytes, Decimal *value, Fault *fault);
bool nibbles_field_decode(const Field *field, const uint8_t *bytes, bool mid_byte, Decimal *value,
                          unsigned *notes, Fault *fault);

void packed_field_encode(const Field *field, const Decimal *stored, uint8_t *bytes);
void zoned_field_encode(const Field *field, const Decimal *stored, uint8_t *bytes);
void binary_field_encode(const Field *field, const Decimal *stored, uint8_t *bytes);
void nibbles_field_encode(const Field *field, const Decimal *stored, uint8_t *bytes, bool mid_byte);

/* Makes the stored integer, or fails if a digit or the sign would be lost. */
bool field_fit(const Field *field, const Decimal *value, Decimal *stored, Fault *fault);

/* Which of FIELD_NOTES_EMPTY describes the bytes, or 0. */
unsigned field_emptiness(const uint8_t *bytes, size_t size, uint8_t blank);

#endif
