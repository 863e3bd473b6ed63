/* The editor's central property, for the unit tests and the fuzzers: reading undoes printing. */
#ifndef TEST_ROUND_TRIP_H
#define TEST_ROUND_TRIP_H

#include "edit/editor.h"

/* Prints the digits of EBCDIC as themselves, 40 as a blank, and any other byte in two bytes. */
extern const Translator round_trip_translator;

/*
 * Prints the low digits of `units` through the picture, and reads them back, whole and trimmed.
 * Returns NULL, or what went wrong.
 */
const char *round_trip_picture(const EditPicture *picture, Uint128 units, bool negative);

#endif
