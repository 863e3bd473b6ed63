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

/* What the byte in the sign's place of a zoned or PL/I field holds. */
typedef struct ZonedSign
{
	unsigned digit;
	bool negative;
	int8_t code; /* to keep, or DECIMAL_NO_CODE */
	unsigned notes;
} ZonedSign;

/*
 * Splits an overpunched byte into digit and sign. False if the field cannot have that byte. A minus
 * is read even if the field is unsigned.
 */
bool zoned_read_overpunch(const Field *field, uint8_t byte, ZonedSign *sign);

/* The digit, overpunched with the sign of `stored`. */
uint8_t zoned_write_overpunch(const Field *field, unsigned digit, const Decimal *stored);

/* The sign nibble to write: the kept code if the dialect reads it as this sign, else its own. */
unsigned field_sign_code(const Field *field, const Decimal *stored);

/* The faults that all decoders share. They return false. */
bool field_fail_minus(size_t offset, Fault *fault) __attribute__((cold));
bool field_fail_digit(const Field *field, unsigned nibble, size_t offset, Fault *fault)
    __attribute__((cold));
bool field_fail_pad(unsigned nibble, size_t offset, Fault *fault) __attribute__((cold));

/* The value of a stored integer. */
static inline Decimal
field_value(const Field *field, Uint128 stored, bool negative)
{
	if (field->scale < 0)
		stored *= decimal_powers[-field->scale];
	return decimal_make(stored, field->column_scale, negative);
}

/* Makes the stored integer, or fails if a digit or the sign would be lost. */
bool field_fit(const Field *field, const Decimal *value, Decimal *stored, Fault *fault);

/* Which of FIELD_NOTES_EMPTY describes the bytes, or 0. */
unsigned field_emptiness(const uint8_t *bytes, size_t size, uint8_t blank);

#endif
