/* Images as text, in both directions. */
#include <string.h>

#include "base/hex.h"
#include "decimal/arithmetic.h"
#include "field/dialect.h"
#include "field/image.h"

/* This dialect reads both conventions, and tells p-y by a code of its own. */
#define PUNCHES (&dialects[DIALECT_ASCII])
#define P_TO_Y_CODE 0xBU

_Static_assert(IMAGE_PADDED + SPELLING_DB == IMAGE_PADDED_DB, "padded forms follow SignSpelling");

static bool
fail_bare_length(const Decimal *image, DecimalShape shape, Fault *fault)
{
	fault_set(fault, FAULT_INVALID_TEXT, 0,
	          "bare hex needs exactly %d hex digits at precision %d, and this has %d",
	          shape.precision / 2 * 2 + 2, shape.precision, image->width + 1);
	return FAIL_WITH_HINT(fault, "Write X'...' for packed bytes of another length. Overpunched "
	                             "digits are read by the type zoned.");
}

static bool
fail_ambiguous(const Decimal *image, DecimalShape shape, Fault *fault)
{
	Decimal as_number = decimal_preferred(image);
	Decimal as_image = *image;
	Decimal placed = decimal_make(image->coefficient, shape.scale, image->negative);
	char number_text[DECIMAL_TEXT_SIZE];
	char placed_text[DECIMAL_TEXT_SIZE];
	char image_text[IMAGE_TEXT_SIZE];

	if (image->coefficient >= decimal_powers[shape.precision])
		return decimal_fail_overflow(shape.precision, shape.scale, fault);
	as_image.width = (uint8_t) shape.precision;
	decimal_format(&as_number, number_text);
	decimal_format(&placed, placed_text);
	image_format(&as_image, image_text);
	fault_set(fault, FAULT_INVALID_TEXT, 0,
	          "digits without a point are ambiguous unless there are exactly %d", shape.precision);
	return FAIL_WITH_HINT(fault, "Write %s.%0*d for the whole number, or %s for %s.", number_text,
	                      shape.scale, 0, image_text, placed_text);
}

bool
image_place(Decimal *value, DecimalShape shape, Fault *fault)
{
	if (shape.precision == 0)
	{
		value->image = IMAGE_NONE;
		value->width = 0;
		return true;
	}
	if (value->image == IMAGE_PACKED_BARE && value->width != (shape.precision | 1))
		return fail_bare_length(value, shape, fault);
	if (value->image >= IMAGE_PADDED && shape.scale > 0 && value->coefficient != 0 &&
	    value->width != shape.precision)
		return fail_ambiguous(value, shape, fault);

	Decimal placed = *value;

	if (value->image != IMAGE_NONE)
		placed.scale = (uint8_t) shape.scale;
	if (!decimal_constrain(&placed, shape.precision, shape.scale, fault))
		return false;
	*value = placed;
	return true;
}

static bool
all_digits(const char *text, size_t length)
{
	for (size_t i = 0; i < length; i++)
		if (!is_digit(text[i]))
			return false;
	return true;
}

static bool
append_digits(const char *text, size_t length, Decimal *image, Fault *fault)
{
	for (size_t i = 0; i < length; i++)
		if (!image_append_digit(image, (unsigned) (text[i] - '0'), fault))
			return false;
	return true;
}

/* Reads an image whose bytes are spelled in hex digits. */
static bool
parse_hex(DecimalKind kind, const char *hex, size_t length, Decimal *image, Fault *fault)
{
	uint8_t bytes[IMAGE_MAX_WIDTH];

	if (length % 2 != 0)
		return FAIL(fault, FAULT_INVALID_TEXT, 0, "the number of hex digits is odd");
	if (length / 2 > sizeof bytes)
		return FAIL(fault, FAULT_OUT_OF_RANGE, 0, "the image is wider than %d digits",
		            IMAGE_MAX_WIDTH);
	for (size_t i = 0; i < length; i += 2)
	{
		int high = hex_digit_value(hex[i]);
		int low = hex_digit_value(hex[i + 1]);

		if (high < 0 || low < 0)
			return FAIL(fault, FAULT_INVALID_TEXT, i, "byte %zu is not two hex digits", i / 2);
		bytes[i / 2] = (uint8_t) (high << 4 | low);
	}
	if (image_from_bytes(kind, bytes, length / 2, image, fault))
		return true;
	if (fault->status == FAULT_INVALID_BYTES)
		fault->status = FAULT_INVALID_TEXT;
	return false;
}

static bool
is_quoted_hex(const char *text, size_t length)
{
	return length >= 3 && (text[0] | 0x20) == 'x' && text[1] == '\'' && text[length - 1] == '\'';
}

static bool
is_bare_hex(const char *text, size_t length)
{
	return length >= 2 && length % 2 == 0 && hex_digit_value(text[length - 1]) > 9 &&
	       all_digits(text, length - 1);
}

/* Whether the character is an overpunched digit, such as J for a 1 with a minus. */
static bool
is_punch(char character, unsigned *digit, unsigned *code)
{
	return dialect_read_punch(PUNCHES, (uint8_t) character, digit, code) &&
	       *code != PUNCHES->plain_code;
}

/* The form of overpunched digits, or IMAGE_NONE for other text. */
static int
punched_form(const char *text, size_t length, unsigned *digit, unsigned *code)
{
	if (length > 0 && is_punch(text[length - 1], digit, code) && all_digits(text, length - 1))
		return *code == P_TO_Y_CODE ? IMAGE_ASCII_PUNCH : IMAGE_PUNCH;
	if (length > 0 && is_punch(text[0], digit, code) && all_digits(text + 1, length - 1))
		return *code == P_TO_Y_CODE ? IMAGE_ASCII_PUNCH_LEADING : IMAGE_PUNCH_LEADING;
	return IMAGE_NONE;
}

static bool
has_leading_sign(int form)
{
	return form == IMAGE_PUNCH_LEADING || form == IMAGE_ASCII_PUNCH_LEADING ||
	       form == IMAGE_ZONED_QUOTED_LEADING || form == IMAGE_ZONED_ESCAPED_LEADING;
}

/* Reads overpunched or zero-padded digits. For other text, `image` is left as no image. */
static bool
parse_zoned(const char *text, size_t length, DecimalShape shape, Decimal *image, Fault *fault)
{
	unsigned digit;
	unsigned code;
	int form = punched_form(text, length, &digit, &code);

	if (form != IMAGE_NONE)
	{
		image->image = (uint8_t) form;
		image->negative = dialect_is_minus(PUNCHES, code);
		if (has_leading_sign(form))
			return image_append_digit(image, digit, fault) &&
			       append_digits(text + 1, length - 1, image, fault);
		return append_digits(text, length - 1, image, fault) &&
		       image_append_digit(image, digit, fault);
	}

	SignSpelling spelling = text_take_sign(&text, &length, &image->negative);
	bool padded = length > 1 && text[0] == '0';

	if (length == 0 || !(padded || shape.scale > 0) || !all_digits(text, length))
		return true;
	image->image = (uint8_t) (IMAGE_PADDED + spelling);
	return append_digits(text, length, image, fault);
}

/* Reads any image. For other text, `image` is left as no image. */
static bool
parse_image(DecimalKind kind, const char *text, size_t length, DecimalShape shape, Decimal *image,
            Fault *fault)
{
	*image = decimal_make(0, 0, false);
	if (is_quoted_hex(text, length))
		return parse_hex(kind, text + 2, length - 3, image, fault);
	if (length >= 2 && text[0] == '\\' && text[1] == 'x')
	{
		if (!parse_hex(kind, text + 2, length - 2, image, fault))
			return false;
		image->image++; /* each escaped form follows its quoted one */
		return true;
	}
	if (kind == KIND_ZONED)
		return parse_zoned(text, length, shape, image, fault);
	if (!is_bare_hex(text, length))
		return true;
	if (!parse_hex(kind, text, length, image, fault))
		return false;
	image->image = IMAGE_PACKED_BARE;
	return true;
}

/* Adds a hint for text that is no number, but is likely to be meant for another reader. */
static void
suggest(DecimalKind kind, const char *text, size_t length, Fault *fault)
{
	unsigned digit;
	unsigned code;
	Decimal image;
	Fault ignored;

	if (kind == KIND_PACKED && punched_form(text, length, &digit, &code) != IMAGE_NONE)
		fault_set_hint(fault, "Overpunched digits are read by the type zoned.");
	else if (parse_hex(KIND_ZONED, text, length, &image, &ignored))
		fault_set_hint(fault, "Zoned bytes are read by the type zoned, written as X'...'.");
	else if (memchr(text, ',', length) || memchr(text, '$', length) || memchr(text, '*', length))
		fault_set_hint(fault, "deedit reads figures with separators and currency signs.");
}

bool
image_parse(DecimalKind kind, const char *text, size_t length, DecimalShape shape, bool underscores,
            Decimal *result, Fault *fault)
{
	text_trim(&text, &length);
	if (!parse_image(kind, text, length, shape, result, fault))
		return false;
	if (result->image != IMAGE_NONE)
		return shape.precision == 0 || image_place(result, shape, fault);
	if (decimal_parse(text, length, shape, underscores, result, fault))
		return true;
	if (fault->status == FAULT_INVALID_TEXT)
		suggest(kind, text, length, fault);
	return false;
}

/* Copies the text to `end`, and returns the new end. */
static char *
put(char *end, const char *text)
{
	while (*text)
		*end++ = *text++;
	return end;
}

static char *
format_hex(const Decimal *image, char *end)
{
	int form = image->image;
	bool escaped = form == IMAGE_PACKED_ESCAPED || form == IMAGE_ZONED_ESCAPED ||
	               form == IMAGE_ZONED_ESCAPED_LEADING;
	bool quoted = !escaped && form != IMAGE_PACKED_BARE;
	const char *hex = escaped ? "0123456789abcdef" : HEX_DIGITS;
	uint8_t bytes[IMAGE_MAX_WIDTH];
	size_t length = image_to_bytes(form <= IMAGE_PACKED_BARE ? KIND_PACKED : KIND_ZONED, image,
	                               image->width, has_leading_sign(form), bytes);

	if (escaped || quoted)
		end = put(end, escaped ? "\\x" : "X'");
	for (size_t i = 0; i < length; i++)
	{
		*end++ = hex[bytes[i] >> 4];
		*end++ = hex[bytes[i] & 0xF];
	}
	return put(end, quoted ? "'" : "");
}

static char *
format_digits(const Decimal *image, char *end)
{
	decimal_to_digits(image->coefficient, (uint8_t *) end, image->width);
	for (int i = 0; i < image->width; i++)
		*end++ += '0';
	return end;
}

static char *
format_punched(const Decimal *image, char *start)
{
	char *end = format_digits(image, start);
	char *punched = has_leading_sign(image->image) ? start : end - 1;
	unsigned code = image->negative ? PUNCHES->minus_code : PUNCHES->plus_code;

	dialect_write_punch(PUNCHES, (unsigned) (*punched - '0'),
	                    image->image >= IMAGE_ASCII_PUNCH ? P_TO_Y_CODE : code,
	                    (uint8_t *) punched);
	return end;
}

static char *
format_padded(const Decimal *image, char *end)
{
	switch (image->image)
	{
		case IMAGE_PADDED:
			return format_digits(image, put(end, image->negative ? "-" : ""));
		case IMAGE_PADDED_PLUS:
			return format_digits(image, put(end, "+"));
		case IMAGE_PADDED_TRAILING:
			return put(format_digits(image, end), image->negative ? "-" : "+");
		default:
			return put(format_digits(image, end), image->image == IMAGE_PADDED_CR ? "CR" : "DB");
	}
}

size_t
image_format(const Decimal *value, char text[IMAGE_TEXT_SIZE])
{
	char *end;

	if (value->image == IMAGE_NONE || value->width == 0)
		return decimal_format(value, text);
	if (value->image < IMAGE_PUNCH)
		end = format_hex(value, text);
	else if (value->image < IMAGE_PADDED)
		end = format_punched(value, text);
	else
		end = format_padded(value, text);
	*end = '\0';
	return (size_t) (end - text);
}

bool
image_is_sound(DecimalKind kind, const Decimal *value)
{
	char text[IMAGE_TEXT_SIZE];
	Decimal again;
	Fault ignored;

	if (value->image == IMAGE_NONE)
		return true;
	return image_parse(kind, text, image_format(value, text), DECIMAL_UNCONSTRAINED, false, &again,
	                   &ignored) &&
	       decimal_compare_strict(value, &again) == 0 && value->image == again.image &&
	       value->width == again.width;
}
