/* The columns of a card that are no part of a PL/I program or a utility statement. */
#ifndef LANGUAGE_COMMON_MARGINS_H
#define LANGUAGE_COMMON_MARGINS_H

#include "options/options.h"

#define RIGHT_MARGIN 72 /* the last column that counts */

/*
 * Copies the text in lines, with blanks in place of the sequence numbers in columns 73 to 80. With
 * `carriage_control`, the printer's codes in column 1 become blanks too. The option
 * `copybook_format` says whether the text has margins; by default the text itself does.
 */
char *margins_blank(const char *source, bool carriage_control, const Options *options,
                    const Arena *arena);

#endif
