/*
 * UTF-8 with one byte for each character, so that a layout's offsets can count characters. The byte
 * is the character's first. Its other bytes, the tail, are kept at the same index of another array.
 */
#ifndef RECORD_CHARACTERS_H
#define RECORD_CHARACTERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Up to three continuation bytes, the first in the lowest bits. */
typedef uint32_t CharacterTail;

bool characters_are_ascii(const uint8_t *bytes, size_t length);

/* The characters in some bytes. A byte that is no valid UTF-8 counts as one, here and below. */
size_t characters_count(const uint8_t *bytes, size_t length);

/* Fills `narrow` and `tails`, and returns the number of characters. */
size_t characters_narrow(const uint8_t *bytes, size_t length, uint8_t *narrow,
                         CharacterTail *tails);

/* The reverse, which returns the number of bytes. With a NULL `bytes` it only counts them. */
size_t characters_widen(const uint8_t *narrow, const CharacterTail *tails, size_t count,
                        uint8_t *bytes);

#endif
