/* DFSORT's predefined edit masks, M0 to M26. */
#ifndef EDIT_MASK_H
#define EDIT_MASK_H

#include "edit/picture.h"
#include "edit/shape.h"

#define MASK_DEFAULT_DIGITS 15
#define MASK_MAX_DIGITS 31

typedef struct Mask Mask;

/* Whether the text is spelled like a mask's name: M and a digit. */
bool mask_is_named(const char *text, size_t length);

bool mask_find(const char *text, size_t length, const Mask **mask, Fault *fault);

/* Digits after the mask's point: 0 or 2. */
int mask_decimals(const Mask *mask);

/* The mask for a field of `digits` digits, 1 to MASK_MAX_DIGITS, of which `scale` are decimals. */
bool mask_compile(const Mask *mask, int digits, int scale, bool blank_when_zero, const Arena *arena,
                  const EditPicture **picture, Fault *fault);

#endif
