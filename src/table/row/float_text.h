/* Floats as PostgreSQL prints them. */
#ifndef TABLE_ROW_FLOAT_TEXT_H
#define TABLE_ROW_FLOAT_TEXT_H

#include <stdbool.h>
#include <stddef.h>

#define FLOAT_TEXT_SIZE 32

/*
 * Writes the fewest digits that read back as the value, which is a float if `single`, and a
 * terminator. Returns the length.
 */
size_t float_format(double value, bool single, char text[FLOAT_TEXT_SIZE]);

#endif
