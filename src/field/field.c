/* From a picture and its clauses to a field's kind and size. */
#include "field/field.h"

#define BINARY_MAX_SIZE 16

static int
larger(int a, int b)
{
	return a > b ? a : b;
}

static void
set_size(Field *field, FieldKind kind, uint32_t size)
{
	field->kind = kind;
	field->size = size;
	field->nibbles = 2 * size;
}

static bool
is_little_endian(const FieldRules *rules, bool native)
{
	if (rules->byte_order == ORDER_BY_DIALECT)
		return native && rules->dialect->little_endian;
	return rules->byte_order == ORDER_LITTLE_ENDIAN;
}

/* The largest magnitude that the bytes of a binary field hold. */
static Uint128
binary_limit(uint32_t size, bool is_signed)
{
	Uint128 top_bit = (Uint128) 1 << (8 * size - 1);

	return is_signed ? top_bit : top_bit - 1 + top_bit;
}

/*
 * Makes the field binary. Its precision follows from its size, since programs store any bit
 * pattern there, whatever the picture says.
 */
static void
set_binary(Field *field, uint32_t size, bool native, const FieldRules *rules)
{
	int digits = size == BINARY_MAX_SIZE
	                 ? DECIMAL_MAX_DIGITS
	                 : decimal_digit_count(binary_limit(size, field->is_signed));

	set_size(field, FIELD_BINARY, size);
	field->little_endian = is_little_endian(rules, native);
	if (field->digits == 0)
		field->digits = digits;
	field->precision = larger(digits - field->scale, 0) + field->column_scale;
	if (field->precision > DECIMAL_MAX_DIGITS)
		field->precision = DECIMAL_MAX_DIGITS;
}

static uint32_t
binary_size(const Field *field, BinarySizes sizes)
{
	uint32_t size = 1;

	/* An over-long item has room for a sign, with or without an S. */
	bool sign_bit = field->is_signed || (field->digits > 18 && field->usage != USAGE_COMP_X);

	if (sizes != BINARY_1_TO_8 && field->digits <= 18)
	{
		if (field->digits <= 2 && sizes == BINARY_1_2_4_8)
			return 1;
		if (field->digits <= 4)
			return 2;
		return field->digits <= 9 ? 4 : 8;
	}
	while (binary_limit(size, sign_bit) < decimal_powers[field->digits] - 1)
		size++;
	return size;
}

static void
compile_without_picture(const Clauses *clauses, const FieldRules *rules, Field *field)
{
	static const uint8_t sizes[] = {
	    [USAGE_COMP_1] = 4,       [USAGE_COMP_2] = 8,      [USAGE_BINARY_CHAR] = 1,
	    [USAGE_BINARY_SHORT] = 2, [USAGE_BINARY_LONG] = 4, [USAGE_BINARY_DOUBLE] = 8,
	    [USAGE_INDEX] = 4,        [USAGE_POINTER] = 4,     [USAGE_PROCEDURE_POINTER] = 8,
	};
	Usage usage = clauses->usage;

	field->is_signed =
	    !clauses->usage_unsigned && usage != USAGE_POINTER && usage != USAGE_PROCEDURE_POINTER;
	if (usage != USAGE_COMP_1 && usage != USAGE_COMP_2)
	{
		set_binary(field, sizes[usage], true, rules);
		return;
	}
	set_size(field, FIELD_FLOAT, sizes[usage]);
	field->ieee = rules->float_format == FLOAT_BY_DIALECT ? rules->dialect->ieee
	                                                      : rules->float_format == FLOAT_IEEE;
	field->little_endian = field->ieee && is_little_endian(rules, true);
}

static bool
fail_usage(const Field *field, Fault *fault)
{
	Word picture = {field->picture.text, field->picture.text_length};

	return FAIL(fault, FAULT_INVALID_PARAMETER, 0, "picture \"%.*s\" cannot have usage %s",
	            WORD_QUOTE(picture), usage_name(field->usage));
}

/* Sets the kind and size of a field with a text picture. Fails if its USAGE does not suit that. */
static bool
compile_text(const Clauses *clauses, const FieldRules *rules, Field *field, Fault *fault)
{
	PictureCategory category = field->picture.category;
	uint32_t length = field->picture.length;
	Usage usage = field->usage;
	bool wide = category == PICTURE_NATIONAL || category == PICTURE_DBCS;

	/* PIC X(2) COMP is two bytes of unsigned binary. Under a COMP group it may well be text. */
	bool says_binary =
	    !clauses->usage_inherited &&
	    (usage == USAGE_BINARY || (usage == USAGE_COMP && !rules->dialect->nibble_addressed));

	if (category == PICTURE_NATIONAL && (usage == USAGE_NONE || usage == USAGE_NATIONAL))
		set_size(field, FIELD_NATIONAL, 2 * length);
	else if (wide && (usage == USAGE_NONE || usage == USAGE_DISPLAY_1))
		set_size(field, FIELD_DBCS, 2 * length);
	else if (!wide && (usage == USAGE_NONE || usage == USAGE_DISPLAY))
		set_size(field, FIELD_TEXT, length);
	else if (category == PICTURE_ALPHANUMERIC && length <= BINARY_MAX_SIZE &&
	         (usage == USAGE_COMP_X || usage == USAGE_COMP_5 || says_binary))
		set_binary(field, length, usage == USAGE_COMP_5, rules);
	else
		return fail_usage(field, fault);
	return true;
}

/*
 * Sets the kind and size of a zoned or edited number, and where a zoned one has its sign and point.
 */
static void
compile_display(const Clauses *clauses, const FieldRules *rules, Field *field)
{
	const Picture *picture = &field->picture;
	bool edited = picture->category == PICTURE_NUMERIC_EDITED;
	uint32_t length = picture->length;
	bool leading = false;

	/* A SIGN clause of the item's own makes it signed, even without S. */
	if (!edited && clauses->sign != SIGN_NONE && (field->is_signed || !clauses->sign_inherited))
	{
		field->is_signed = true;
		field->sign_separate = clauses->sign_separate;
		leading = clauses->sign == SIGN_LEADING;
		length += field->sign_separate;
	}
	if (!edited)
	{
		field->sign_at = (uint8_t) (leading ? 0 : length - 1);
		field->point_at =
		    (uint8_t) (field->digits - field->scale + (leading && field->sign_separate));
		field->trailing_blanks = rules->trailing_blanks && field->scale == 0;
		field->trailing_nuls = rules->trailing_nuls && field->scale == 0 && !field->is_signed;
	}
	field->national = field->usage == USAGE_NATIONAL;
	set_size(field, edited ? FIELD_EDITED : FIELD_ZONED, field->national ? 2 * length : length);
}

static void
compile_computational(const FieldRules *rules, Field *field)
{
	Usage usage = field->usage;
	uint32_t digits = (uint32_t) field->digits;
	bool decimal = usage == USAGE_COMP_3 || usage == USAGE_COMP_6;

	if (rules->dialect->nibble_addressed && (decimal || usage == USAGE_COMP))
	{
		set_size(field, FIELD_NIBBLES, (digits + field->is_signed + 1) / 2);
		field->nibbles = digits + field->is_signed;
		field->nibble_aligned = true;
	}
	else if (usage == USAGE_COMP_6 && !field->is_signed)
		set_size(field, FIELD_NIBBLES, (digits + 1) / 2);
	else if (decimal)
		set_size(field, FIELD_PACKED, digits / 2 + 1);
	else
		set_binary(field,
		           binary_size(field, usage == USAGE_COMP_X ? BINARY_1_TO_8 : rules->binary_sizes),
		           usage == USAGE_COMP_5, rules);
}

static bool
compile_number(const Clauses *clauses, const FieldRules *rules, Field *field, Fault *fault)
{
	const Picture *picture = &field->picture;
	Usage usage = field->usage;

	field->digits = picture->digits;
	field->scale = picture->scale;
	field->is_signed = picture->is_signed;
	field->column_scale = larger(field->scale, 0);
	field->precision = larger(field->digits - field->scale, 0) + field->column_scale;
	if (field->precision > DECIMAL_MAX_DIGITS)
		return FAIL(fault, FAULT_PICTURE_LIMIT, 0,
		            "the picture has %d digits, and a number can have at most %d", field->precision,
		            DECIMAL_MAX_DIGITS);
	if (usage == USAGE_NONE || usage == USAGE_DISPLAY || usage == USAGE_NATIONAL)
		compile_display(clauses, rules, field);
	else if (usage == USAGE_DISPLAY_1 || picture->category != PICTURE_NUMERIC || picture->has_point)
		return fail_usage(field, fault);
	else
		compile_computational(rules, field);
	return true;
}

static bool
check_clauses(const Clauses *clauses, const Field *field, Fault *fault)
{
	if (clauses->sign != SIGN_NONE && !clauses->sign_inherited && field->kind != FIELD_ZONED)
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0,
		            "a SIGN clause applies only to an unedited DISPLAY number");
	if (clauses->blank_when_zero && field->kind != FIELD_ZONED && field->kind != FIELD_EDITED)
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0,
		            "BLANK WHEN ZERO applies only to a DISPLAY number");
	if (clauses->justified && field_is_number(field))
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0, "JUSTIFIED does not apply to a number");
	return true;
}

bool
field_compile(const Picture *picture, const Clauses *clauses, const FieldRules *rules, Field *field,
              Fault *fault)
{
	*field = (Field){.usage = clauses->usage,
	                 .dialect = rules->dialect,
	                 .style = rules->style,
	                 .justified = clauses->justified,
	                 .blank_when_zero = clauses->blank_when_zero};
	if (usage_takes_picture(clauses->usage) != (picture != NULL))
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0, "an item of usage %s %s picture",
		            usage_name(clauses->usage), picture != NULL ? "takes no" : "needs a");
	if (picture == NULL)
	{
		compile_without_picture(clauses, rules, field);
		return check_clauses(clauses, field, fault);
	}
	field->picture = *picture;
	if (picture->category == PICTURE_NUMERIC || picture->category == PICTURE_NUMERIC_EDITED)
		return compile_number(clauses, rules, field, fault) && check_clauses(clauses, field, fault);
	return compile_text(clauses, rules, field, fault) && check_clauses(clauses, field, fault);
}

int
field_integer_size(const Field *field)
{
	if (field->kind != FIELD_BINARY || field->scale != 0)
		return 0;
	for (uint32_t size = 2; size <= 8; size *= 2)
		if (field->size + !field->is_signed <= size)
			return (int) size;
	return 0;
}
