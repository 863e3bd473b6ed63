/* What the parts of this folder share: the options of a picture, its shape, and their limits. */
#ifndef EDIT_SHAPE_H
#define EDIT_SHAPE_H

#include "base/arena.h"
#include "decimal/decimal.h"

/* Limits: bytes in a picture, and its symbols once repeated; bytes in a currency string. */
#define EDIT_MAX_POSITIONS 256
#define EDIT_MAX_CURRENCY 32

/* Holds the output of any picture. */
#define EDIT_TEXT_SIZE (EDIT_MAX_POSITIONS + EDIT_MAX_CURRENCY)

typedef enum EditLanguage
{
	EDIT_ANY_LANGUAGE, /* COBOL if the picture is valid COBOL, else PL/I */
	EDIT_COBOL,
	EDIT_PLI
} EditLanguage;

/* What becomes of a value with more integer digits than the picture has. */
typedef enum EditOverflow
{
	EDIT_OVERFLOW_ERROR,
	EDIT_OVERFLOW_TRUNCATE, /* drop the high-order digits, as MOVE does */
	EDIT_OVERFLOW_STARS
} EditOverflow;

/* All zeros gives the defaults. */
typedef struct EditOptions
{
	EditLanguage language;
	bool blank_when_zero;
	bool decimal_comma;
	const char *currency; /* what `$` prints, NUL-terminated; NULL for "$" */
	int currency_width;   /* its characters; 0 if each byte is one */
} EditOptions;

typedef struct EditShape
{
	int length; /* characters printed, which are bytes unless the currency has multibyte ones */
	int digits; /* digit positions, 1-38; P positions are not counted */
	int scale;  /* the value is those digits / 10^scale; P can make it negative or above `digits` */
	bool is_signed;
	EditLanguage language; /* the one it was read in */
} EditShape;

typedef struct EditPicture EditPicture;

#endif
