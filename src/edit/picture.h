/*
 * Numeric-edited pictures, COBOL's and PL/I's, and DFSORT's masks: compiled once, then used to
 * print values (edit) and to read them back (de-edit).
 *
 * Text is ASCII, apart from the currency string, which is copied as given. An overpunched digit
 * (PL/I's T, I and R) is one of `{A-I` or `}J-R`: a record's field passes through its code page.
 */
#ifndef EDIT_PICTURE_H
#define EDIT_PICTURE_H

#include "decimal/arena.h"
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

/* A currency must not be empty, too long, or readable as part of the figure. */
bool edit_check_currency(const char *currency, Fault *fault);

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
