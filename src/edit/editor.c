/* Tells a picture, a DFSORT mask and an ED pattern apart, and prints and reads with any of them. */
#include "edit/editor.h"

#include <string.h>

#include "edit/figure.h"
#include "edit/mask.h"
#include "edit/scan.h"
#include "edit/symbols.h"

#define BAD_OPTION(fault, ...) MALFORMED(fault, EDITOR_NO_OFFSET, __VA_ARGS__)

struct Editor
{
	const EditPicture *picture; /* a picture or a mask, or else */
	const HexPattern *pattern;
	EditOverflow overflow;
	bool blank_when_zero;
	int scale;
	bool aligns; /* on `scale`; otherwise it prints the value's digits, whatever their scale */
};

static bool
check_options(const EditorOptions *options, Fault *fault)
{
	if (options->has_scale && (options->scale < 0 || options->scale > DECIMAL_MAX_DIGITS))
		return BAD_OPTION(fault, "scale must be 0 to %d, not %d", DECIMAL_MAX_DIGITS,
		                  options->scale);
	if (options->has_digits && (options->digits < 1 || options->digits > MASK_MAX_DIGITS))
		return BAD_OPTION(fault, "digits must be 1 to %d, not %d", MASK_MAX_DIGITS,
		                  options->digits);
	if (options->picture.currency && !edit_check_currency(options->picture.currency, fault))
	{
		fault->offset = EDITOR_NO_OFFSET;
		return false;
	}
	return true;
}

/* Fails if an option was given that this kind of pattern has no use for. */
static bool
check_not_given(bool given, const char *option, const char *kind, Fault *fault)
{
	return !given || BAD_OPTION(fault, "%s does not apply to %s", option, kind);
}

/* Whether a currency other than the default was given. */
static bool
has_own_currency(const EditorOptions *options)
{
	return options->picture.currency && strcmp(options->picture.currency, "$") != 0;
}

static bool
compile_picture(const char *text, size_t length, const EditorOptions *options, const Arena *arena,
                Editor *editor, Fault *fault)
{
	editor->aligns = true;
	return edit_picture_compile(text, length, &options->picture, arena, &editor->picture, fault) &&
	       check_not_given(options->has_scale, "scale", "a picture", fault) &&
	       check_not_given(options->has_digits, "digits", "a picture", fault);
}

static bool
compile_mask(const char *text, size_t length, const EditorOptions *options, const Arena *arena,
             Editor *editor, Fault *fault)
{
	const Mask *mask;

	if (!mask_find(text, length, &mask, fault) ||
	    !check_not_given(options->picture.decimal_comma, "decimal_comma", "a DFSORT mask", fault) ||
	    !check_not_given(has_own_currency(options), "currency", "a DFSORT mask", fault))
		return false;
	editor->aligns = options->has_scale;
	editor->scale = options->has_scale ? options->scale : mask_decimals(mask);
	return mask_compile(mask, options->has_digits ? options->digits : MASK_DEFAULT_DIGITS,
	                    editor->scale, editor->blank_when_zero, arena, &editor->picture, fault);
}

static bool
compile_hex(const char *text, size_t length, const EditorOptions *options, const Arena *arena,
            Editor *editor, Fault *fault)
{
	HexPattern *pattern = arena_allocate(arena, sizeof *pattern);
	EditOptions spelling = options->picture;

	if (!options->floats_symbol && !has_own_currency(options))
		spelling.currency = NULL;
	if (!hex_pattern_compile(text, length, &spelling, &options->translator, pattern, fault) ||
	    !check_not_given(options->has_digits, "digits", "an ED pattern", fault))
		return false;
	if (!check_not_given(spelling.currency && !options->floats_symbol, "currency", "an ED pattern",
	                     fault))
		return FAIL_WITH_HINT(fault, "Use edmk to float a symbol, or codepage to change what X'5B' "
		                             "prints.");
	editor->pattern = pattern;
	editor->aligns = options->has_scale || pattern->decimals >= 0;
	if (editor->aligns)
		editor->scale = options->has_scale ? options->scale : pattern->decimals;
	return true;
}

bool
editor_compile(const char *text, size_t length, const EditorOptions *options, const Arena *arena,
               const Editor **editor, Fault *fault)
{
	Editor *result = arena_allocate(arena, sizeof *result);
	bool any_kind = options->picture.language == EDIT_ANY_LANGUAGE;

	*editor = result;
	result->overflow = options->overflow;
	result->blank_when_zero = options->picture.blank_when_zero;
	if (!check_options(options, fault))
		return false;
	if (any_kind && hex_pattern_is_spelled(text, length))
		return compile_hex(text, length, options, arena, result, fault);
	if (options->floats_symbol)
	{
		fault_set(fault, FAULT_INVALID_PARAMETER, 0, "edmk takes an ED pattern in hex");
		return FAIL_WITH_HINT(fault, "A picture floats its own symbol: ed(value, '$$,$$9.99').");
	}
	if (any_kind && mask_is_named(text, length))
		return compile_mask(text, length, options, arena, result, fault);
	return compile_picture(text, length, options, arena, result, fault);
}

void
editor_cut_stencils(const Editor *editor, Stencils *stencils)
{
	if (editor->picture)
		stencils_cut(editor->picture, stencils);
}

/* Prints through an ED pattern, with the rules for overflow and zero that pictures have. */
static bool
print_hex(const Editor *editor, const Decimal *value, char *text, size_t *length, Fault *fault)
{
	const HexPattern *pattern = editor->pattern;
	Uint128 units;
	bool lost = !figure_align(value, pattern->digits, editor->scale, &units);
	bool stars = lost && editor->overflow == EDIT_OVERFLOW_STARS;

	if (lost && editor->overflow == EDIT_OVERFLOW_ERROR)
	{
		figure_overflow(value, fault);
		return false;
	}
	if (stars || (units == 0 && editor->blank_when_zero))
	{
		*length = hex_pattern_width(pattern);
		memset(text, stars ? '*' : ' ', *length);
		return true;
	}

	/* ED shows the sign of a minus zero, but cutting digits makes none. */
	bool negative = value->negative && (units != 0 || value->coefficient == 0);

	return hex_pattern_print(pattern, units, negative, text, length, fault);
}

/* Prints the value with its point at the editor's scale. */
static bool
print_aligned(const Editor *editor, const Decimal *value, char *text, size_t *length, Fault *fault)
{
	if (editor->picture)
		return edit_picture_print(editor->picture, value, editor->overflow, text, length, fault);
	return print_hex(editor, value, text, length, fault);
}

bool
editor_print(const Editor *editor, const Decimal *value, char text[EDITOR_TEXT_SIZE],
             size_t *length, Fault *fault)
{
	if (editor->aligns)
		return print_aligned(editor, value, text, length, fault);

	/* A mask would print its point among these digits where the value does not have it. */
	if (editor->scale != 0 && value->scale != 0 && value->scale != editor->scale &&
	    value->coefficient != 0)
	{
		fault_set(fault, FAULT_INVALID_PARAMETER, 0,
		          "the mask has %d decimals, but the value has %d", editor->scale, value->scale);
		return FAIL_WITH_HINT(fault,
		                      "Give scale => %d to align the value on the point, or scale => %d "
		                      "to print its digits as DFSORT would.",
		                      editor->scale, value->scale);
	}

	Decimal digits = decimal_make(value->coefficient, editor->scale, value->negative);

	if (print_aligned(editor, &digits, text, length, fault))
		return true;
	if (fault->status == FAULT_OUT_OF_RANGE)
		figure_overflow(value, fault);
	return false;
}

bool
editor_read(const Editor *editor, const char *text, size_t length, Decimal *value, Fault *fault)
{
	Uint128 units = 0;
	bool negative = false;

	if (editor->picture)
		return edit_picture_read(editor->picture, text, length, value, fault);
	if (!(editor->blank_when_zero && figure_trim(text, length).length == 0) &&
	    !hex_pattern_read(editor->pattern, text, length, &units, &negative, fault))
		return false;
	*value = figure_value(units, editor->scale, negative);
	return true;
}
