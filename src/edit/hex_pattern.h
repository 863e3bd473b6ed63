/* ED patterns written in hex, run by the ED instruction and printed as text. */
#ifndef EDIT_HEX_PATTERN_H
#define EDIT_HEX_PATTERN_H

#include "edit/picture.h"
#include "edit/shape.h"
#include "s360/ed.h"

#define GLYPH_MAX_LENGTH 4

/* Holds the output of any pattern. */
#define HEX_PATTERN_TEXT_SIZE                                                                      \
	(ED_MAX_PATTERN * GLYPH_MAX_LENGTH + EDIT_MAX_CURRENCY * GLYPH_MAX_LENGTH)

/* One character, in the encoding of the output. */
typedef struct Glyph
{
	uint8_t length;
	char bytes[GLYPH_MAX_LENGTH];
} Glyph;

/* Gives the character that an EBCDIC byte prints as. */
typedef struct Translator
{
	bool (*translate)(const void *page, uint8_t byte, Glyph *glyph, Fault *fault);
	const void *page;
} Translator;

typedef struct HexPattern
{
	uint8_t bytes[ED_MAX_PATTERN];
	int length;
	int digits;   /* 1 to 38 */
	int decimals; /* digits after the point; -1 unless there is exactly one point */
	char symbol[EDIT_MAX_CURRENCY + 1]; /* floated up to the figure, if it is not empty */
	int symbol_width;
	Glyph glyphs[256]; /* of the bytes that it can print */
} HexPattern;

/* Whether the text is marked as hex, or is hex with a digit that no picture has. */
bool hex_pattern_is_spelled(const char *text, size_t length);

/* The options give the point and, as their currency, the symbol to float; NULL for none. */
bool hex_pattern_compile(const char *text, size_t length, const EditOptions *options,
                         const Translator *translator, HexPattern *pattern, Fault *fault);

/* Characters printed. */
size_t hex_pattern_width(const HexPattern *pattern);

/* Prints digits that fit the pattern. */
bool hex_pattern_print(const HexPattern *pattern, Uint128 units, bool negative, char *text,
                       size_t *length, Fault *fault);

/* The digits and sign that print as the text, blanks at either end aside. */
bool hex_pattern_read(const HexPattern *pattern, const char *text, size_t length, Uint128 *units,
                      bool *negative, Fault *fault);

#endif
