/* COBOL PICTURE strings: what kind of item one describes, and how large. */
#ifndef FIELD_PICTURE_H
#define FIELD_PICTURE_H

#include <stdint.h>

#include "base/fault.h"

#define PICTURE_MAX_TEXT 255        /* characters of the string itself */
#define PICTURE_MAX_LENGTH 16777216 /* character positions that it describes */

typedef enum PictureCategory
{
	PICTURE_NUMERIC, /* 9 S V P; also S9(3).99, which has a real point and an overpunched sign */
	PICTURE_NUMERIC_EDITED,
	PICTURE_ALPHANUMERIC,        /* X A, and 9 among them */
	PICTURE_ALPHANUMERIC_EDITED, /* also external floating point, +9.99E+99 */
	PICTURE_NATIONAL,            /* N */
	PICTURE_DBCS                 /* G */
} PictureCategory;

/* What SPECIAL-NAMES can change. All zeros is the default. */
typedef struct PictureStyle
{
	bool decimal_comma;
	char currency; /* a symbol that is read like $, or 0 */
} PictureStyle;

typedef struct Picture
{
	const char *text; /* the caller's, not copied */
	size_t text_length;
	PictureCategory category;
	uint32_t length; /* character positions; S, V and P take none */
	int digits;      /* digit positions, without P */
	int scale;       /* 9(3)PP has -2, and VPP9(3) has 5 */
	bool is_signed;
	bool has_point; /* a decimal point that takes a position */
} Picture;

/* A symbol in upper case, with its repeat count. CR is 'C' and DB is 'D'. */
typedef struct PictureRun
{
	char symbol;
	uint32_t count;
} PictureRun;

/* Reads the run at *position, which is less than `length`, and moves past it. */
bool picture_read_run(const char *text, size_t length, size_t *position, PictureRun *run,
                      Fault *fault);

/*
 * Classifies and measures a picture. The order of an edited picture's symbols is left for the
 * editor to check. Faults are FAULT_INVALID_PARAMETER, with the offset of the character.
 */
bool picture_parse(const char *text, size_t length, PictureStyle style, Picture *picture,
                   Fault *fault);

#endif
