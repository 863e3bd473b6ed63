/* Compiles a picture, deciding its language when the caller has not. */
#include "edit/picture.h"

#include <string.h>

#include "edit/grammar.h"
#include "edit/scan.h"
#include "edit/symbols.h"
#include "edit/template.h"

static bool
parse(const char *text, size_t length, EditLanguage language, const EditOptions *options,
      Symbols *symbols, Fault *fault)
{
	return symbols_scan(text, length, language, options, symbols, fault) &&
	       symbols_resolve(symbols, fault);
}

/* Whether the picture is COBOL's S followed by nothing but 9, V and P. */
static bool
is_signed_cobol(const char *text, size_t length, const EditOptions *options)
{
	Symbols symbols;
	Fault ignored;

	if (length == 0 || (text[0] != 'S' && text[0] != 's') ||
	    !parse(text + 1, length - 1, EDIT_COBOL, options, &symbols, &ignored))
		return false;
	for (int i = 0; i < symbols.count; i++)
		if (!strchr("9VP", symbols.items[i].letter))
			return false;
	return true;
}

/* Whether PL/I would print a point without aligning the value on it, as it does for S999.99. */
static bool
has_point_without_v(const Symbols *symbols, bool decimal_comma)
{
	bool point = false;

	for (int i = 0; i < symbols->count; i++)
	{
		if (symbols->items[i].kind == SYMBOL_ASSUMED_POINT)
			return false;
		point |= symbols->items[i].letter == (decimal_comma ? ',' : '.');
	}
	return point;
}

/*
 * Reads the picture as COBOL, or else as PL/I. A likely slip in COBOL, such as S999.99, is refused
 * although it is valid PL/I, where it would print another number. If both languages fail, the fault
 * is PL/I's only if COBOL stopped at one of PL/I's symbols.
 */
static bool
parse_either(const char *text, size_t length, const EditOptions *options, Symbols *symbols,
             Fault *fault)
{
	Fault cobol;
	Fault pli;

	if (parse(text, length, EDIT_COBOL, options, symbols, &cobol))
		return true;

	bool is_cobol = is_signed_cobol(text, length, options);

	if (!parse(text, length, EDIT_PLI, options, symbols, &pli))
	{
		bool meant_pli = !is_cobol && pli.offset > cobol.offset && cobol.offset < length &&
		                 strchr("STIRYFV<(.,stiryfv", text[cobol.offset]);

		*fault = meant_pli ? pli : cobol;
		return false;
	}
	if (!is_cobol && !has_point_without_v(symbols, options->decimal_comma))
		return true;
	*fault = cobol;
	return FAIL_WITH_HINT(fault, "If the picture is PL/I, where only V places the decimal point, "
	                             "give language => 'pli'.");
}

bool
edit_picture_compile(const char *text, size_t length, const EditOptions *options,
                     const Arena *arena, const EditPicture **picture, Fault *fault)
{
	Symbols symbols;
	bool parsed = options->language == EDIT_ANY_LANGUAGE
	                  ? parse_either(text, length, options, &symbols, fault)
	                  : parse(text, length, options->language, options, &symbols, fault);

	return parsed && symbols_lay_out(&symbols, options->blank_when_zero, arena, picture, fault);
}

const EditShape *
edit_picture_shape(const EditPicture *picture)
{
	return &picture->shape;
}
