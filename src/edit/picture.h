/*
 * Numeric-edited pictures, COBOL's and PL/I's, and DFSORT's masks: compiled once, then used to
 * print values (edit) and to read them back (de-edit).
 *
 * Text is ASCII, apart from the currency string, which is copied as given. An overpunched digit
 * (PL/I's T, I and R) is one of `{A-I` or `}J-R`: a record's field passes through its code page.
 */
#ifndef EDIT_PICTURE_H
#define EDIT_PICTURE_H

#include "base/arena.h"
#include "decimal/decimal.h"
#include "edit/shape.h"

/*
 * Compiles a picture alone, without PIC or any clause, in either letter case. A malformed one is
 * FAULT_INVALID_PARAMETER or FAULT_PICTURE_LIMIT, with the offset of the character to blame. Plain
 * `999V99` is accepted; COBOL's operational S is not, since it prints nothing. Digits and scale fit
 * a packed(38).
 */
bool edit_picture_compile(const char *text, size_t length, const EditOptions *options,
                          const Arena *arena, const EditPicture **picture, Fault *fault);

const EditShape *edit_picture_shape(const EditPicture *picture);

/*
 * Prints by MOVE's rules: excess decimals are cut, a zero result is positive, and a picture with no
 * sign prints the magnitude. `text` is not terminated; `*length` is in bytes. Lost integer digits
 * under EDIT_OVERFLOW_ERROR are FAULT_OUT_OF_RANGE.
 */
bool edit_picture_print(const EditPicture *picture, const Decimal *value, EditOverflow overflow,
                        char text[EDIT_TEXT_SIZE], size_t *length, Fault *fault);

/*
 * Reads what the picture printed; the result has max(scale, 0) decimals. A zero printed with a
 * minus reads as minus zero, and a whole field of blanks as zero. Blanks at either end need not be
 * exact, but any other text that the picture could not have printed is FAULT_INVALID_TEXT, with an
 * offset in `text`.
 */
bool edit_picture_read(const EditPicture *picture, const char *text, size_t length, Decimal *value,
                       Fault *fault);

#endif
