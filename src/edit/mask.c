/* The table of DFSORT's masks, and their translation into the symbols of a picture. */
#include "edit/mask.h"

#include <string.h>

#include "base/ascii.h"
#include "edit/symbols.h"
#include "edit/template.h"

/* In DFSORT's notation, I is a digit that is blank while it is a leading zero, and T any other. */
struct Mask
{
	const char *lead;  /* the floating sign of a positive and of a negative value, if any */
	const char *group; /* repeated to the left of `core` as the field needs; none if it is fixed */
	const char *core;
	const char *trail; /* what follows a negative value */
	int decimals;
};

static const Mask masks[] = {
    [0] = {"", "I", "T", "-", 0},
    [1] = {"", "T", "T", "-", 0},
    [2] = {"", "III,", "IIT.TT", "-", 2},
    [3] = {"", "III,", "IIT.TT", "CR", 2},
    [4] = {"+-", "III,", "IIT.TT", "", 2},
    [5] = {" (", "III,", "IIT.TT", ")", 2},
    [6] = {"", "", "III-TTT-TTTT", "", 0},
    [7] = {"", "", "TTT-TT-TTTT", "", 0},
    [8] = {"", "", "IT:TT:TT", "", 0},
    [9] = {"", "", "IT/TT/TT", "", 0},
    [10] = {"", "I", "T", "", 0},
    [11] = {"", "T", "T", "", 0},
    [12] = {" -", "III,", "IIT", "", 0},
    [13] = {" -", "III.", "IIT", "", 0},
    [14] = {" (", "III ", "IIT", ")", 0},
    [15] = {"", "III ", "IIT", "-", 0},
    [16] = {" -", "III ", "IIT", "", 0},
    [17] = {" -", "III'", "IIT", "", 0},
    [18] = {" -", "III,", "IIT.TT", "", 2},
    [19] = {" -", "III.", "IIT,TT", "", 2},
    [20] = {" (", "III ", "IIT,TT", ")", 2},
    [21] = {"", "III ", "IIT,TT", "-", 2},
    [22] = {" -", "III ", "IIT,TT", "", 2},
    [23] = {" -", "III'", "IIT.TT", "", 2},
    [24] = {" -", "III'", "IIT,TT", "", 2},
    [25] = {" -", "I", "T", "", 0},
    [26] = {"+-", "T", "T", "", 0},
};

#define MASK_COUNT ((int) (sizeof masks / sizeof *masks))

bool
mask_is_named(const char *text, size_t length)
{
	return length >= 2 && (text[0] == 'M' || text[0] == 'm') && is_digit(text[1]);
}

bool
mask_find(const char *text, size_t length, const Mask **mask, Fault *fault)
{
	int number = 0;

	for (size_t at = 1; at < length; at++)
	{
		number = number * 10 + text[at] - '0';
		if (!is_digit(text[at]) || number >= MASK_COUNT)
			return MALFORMED(fault, is_digit(text[at]) ? 1 : at, "the DFSORT masks are M0 to M%d",
			                 MASK_COUNT - 1);
	}
	*mask = &masks[number];
	return true;
}

int
mask_decimals(const Mask *mask)
{
	return mask->decimals;
}

/* The mask's character `back` places from the right end of its digits. */
static char
character_from_right(const Mask *mask, size_t back)
{
	size_t core = strlen(mask->core);
	size_t group = strlen(mask->group);

	if (back < core)
		return mask->core[core - 1 - back];
	return mask->group[group - 1 - (back - core) % group];
}

/* Characters in the rightmost `digits` digit positions and the separators between them. */
static size_t
body_length(const Mask *mask, int digits)
{
	size_t length = 0;

	if (mask->group[0] == '\0')
		return strlen(mask->core);
	while (digits > 0)
		digits -= strchr("IT", character_from_right(mask, length++)) != NULL;
	return length;
}

static void
add_symbol(Symbols *symbols, SymbolKind kind, char positive, char negative)
{
	symbols->items[symbols->count++] = (Symbol){kind, negative, {positive, negative}, 0};
}

bool
mask_compile(const Mask *mask, int digits, int scale, bool blank_when_zero, const Arena *arena,
             const EditPicture **picture, Fault *fault)
{
	Symbols symbols = {.exponent = -scale};

	if (mask->lead[0] != '\0')
		add_symbol(&symbols, SYMBOL_FLOAT, mask->lead[0], mask->lead[1]);
	for (size_t back = body_length(mask, digits); back-- > 0;)
	{
		char c = character_from_right(mask, back);

		if (c == 'I' || c == 'T')
			add_symbol(&symbols, c == 'I' ? SYMBOL_SUPPRESS : SYMBOL_DIGIT, '0', '0');
		else
			add_symbol(&symbols, SYMBOL_INSERT, c, c);
	}
	for (const char *c = mask->trail; *c != '\0'; c++)
		add_symbol(&symbols, SYMBOL_SIGN, ' ', *c);
	return symbols_lay_out(&symbols, blank_when_zero, arena, picture, fault);
}
