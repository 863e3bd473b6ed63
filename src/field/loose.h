/*
 * Edited fields that no COBOL program wrote. Converters and other languages often fill one with a
 * plain number: left-justified, with or without leading zeros, and with a sign at either end.
 */
#ifndef FIELD_LOOSE_H
#define FIELD_LOOSE_H

#include "field/field.h"

/*
 * Reads the field's `size` characters, in ASCII. They must have a decimal point if and only if the
 * picture has one. False unless they are a plain number that the field could hold.
 */
bool loose_read(const Field *field, const char *characters, Decimal *value);

#endif
