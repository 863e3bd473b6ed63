/*
 * Images: a packed or zoned field given without its picture, as bytes or as text (hex, overpunched
 * or zero-padded). An image has no point. It is *unplaced*, and counts as an integer, until a
 * column's shape places it.
 */
#ifndef FIELD_IMAGE_H
#define FIELD_IMAGE_H

#include "decimal/text.h"

/* The two SQL types, which hold the same values and read different images. */
typedef enum DecimalKind
{
	KIND_PACKED,
	KIND_ZONED
} DecimalKind;

/* How an unplaced image was spelled. These numbers are stored, and so are permanent. */
typedef enum ImageForm
{
	IMAGE_PACKED_QUOTED = 1,         /* X'451C' */
	IMAGE_PACKED_ESCAPED = 2,        /* \x451c */
	IMAGE_PACKED_BARE = 3,           /* 451C */
	IMAGE_ZONED_QUOTED = 4,          /* X'F4F5C1' */
	IMAGE_ZONED_ESCAPED = 5,         /* \xf4f5c1 */
	IMAGE_ZONED_QUOTED_LEADING = 6,  /* X'C4F5F1' */
	IMAGE_ZONED_ESCAPED_LEADING = 7, /* \xc4f5f1 */
	IMAGE_PUNCH = 8,                 /* 45J */
	IMAGE_PUNCH_LEADING = 9,         /* M51 */
	IMAGE_ASCII_PUNCH = 10,          /* 45q */
	IMAGE_ASCII_PUNCH_LEADING = 11,  /* t51 */
	IMAGE_PADDED = 12,               /* 0451, -0451 */
	IMAGE_PADDED_PLUS = 13,          /* +0451 */
	IMAGE_PADDED_TRAILING = 14,      /* 0451-, 0451+ */
	IMAGE_PADDED_CR = 15,            /* 0451CR */
	IMAGE_PADDED_DB = 16             /* 0451DB */
} ImageForm;

#define IMAGE_MAX_WIDTH 255
#define IMAGE_TEXT_SIZE (2 * IMAGE_MAX_WIDTH + 4)

/* Reads an EBCDIC field as an unplaced image. A sign code other than C and D is kept. */
bool image_from_bytes(DecimalKind kind, const uint8_t *bytes, size_t length, Decimal *image,
                      Fault *fault);

/*
 * Writes the coefficient as an EBCDIC field of `width` digits, which must hold it, and returns the
 * field's length. A kept code is written if it reads as the value's sign.
 */
size_t image_to_bytes(DecimalKind kind, const Decimal *value, int width, bool sign_leading,
                      uint8_t bytes[IMAGE_MAX_WIDTH]);

/*
 * Gives any value a shape: an image is placed, a number is rounded. With no shape, an image becomes
 * the integer that it counts as.
 */
bool image_place(Decimal *value, DecimalShape shape, Fault *fault);

/* Reads all that the type accepts as text, numbers too. Only without a shape is an image left. */
bool image_parse(DecimalKind kind, const char *text, size_t length, DecimalShape shape,
                 bool underscores, Decimal *result, Fault *fault);

/* Writes any value so that image_parse gives it back, NUL-terminated, and returns its length. */
size_t image_format(const Decimal *value, char text[IMAGE_TEXT_SIZE]);

/* Whether a value from outside is a number, or an image that image_parse could have made. */
bool image_is_sound(DecimalKind kind, const Decimal *value);

/* Adds a digit to the end of an image. */
bool image_append_digit(Decimal *image, unsigned digit, Fault *fault);

#endif
