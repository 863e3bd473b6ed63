/* The scalars that are read as characters: edited numbers, PL/I pictures and national numbers. */
#ifndef SCALAR_TEXT_H
#define SCALAR_TEXT_H

#include "codepage/codepage.h"
#include "edit/picture.h"
#include "scalar/type.h"

/* `picture` is the field's, compiled already, or NULL. `page` is as for scalar_compile. */
bool scalar_text_compile(const Field *field, const EditPicture *picture, const Codepage *page,
                         const Arena *arena, Scalar *scalar, Fault *fault);

/* Returns the picture of an edited number, or NULL for any other number. */
const EditPicture *scalar_text_picture(const struct ScalarText *text);

bool scalar_text_decode(const struct ScalarText *text, const uint8_t *bytes, Decimal *value,
                        unsigned *notes, Fault *fault);

/* `stored` is what field_fit made. */
bool scalar_text_encode(const struct ScalarText *text, const Decimal *stored, uint8_t *bytes,
                        Fault *fault);

#endif
