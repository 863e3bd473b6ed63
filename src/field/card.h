/* Right-justified integers in EBCDIC, as on a punched card or a print line. */
#ifndef FIELD_CARD_H
#define FIELD_CARD_H

#include <stdint.h>

#include "base/fault.h"

#define CARD_NUMBER_SIZE 12

/* Blanks, an optional minus, then digits. All blanks is 0. */
bool card_read_number(const uint8_t *bytes, size_t length, int32_t *number, Fault *fault);

/* A sign stands just before the first digit, except for zero. */
void card_write_number(int32_t number, uint8_t bytes[CARD_NUMBER_SIZE]);

#endif
