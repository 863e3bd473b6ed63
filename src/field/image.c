/* Images as bytes, and how a shape places them. */
#include "field/image.h"

#include "decimal/arithmetic.h"
#include "field/dialect.h"

#define EBCDIC (&dialects[DIALECT_EBCDIC])
#define PLAIN_ZONE 0xFU

bool
image_append_digit(Decimal *image, unsigned digit, Fault *fault)
{
	if (image->coefficient >= decimal_powers[DECIMAL_MAX_DIGITS - 1])
		return FAIL(fault, FAULT_OUT_OF_RANGE, 0, "the number has more than %d digits",
		            DECIMAL_MAX_DIGITS);
	if (image->width == IMAGE_MAX_WIDTH)
		return FAIL(fault, FAULT_OUT_OF_RANGE, 0, "the image is wider than %d digits",
		            IMAGE_MAX_WIDTH);
	image->coefficient = image->coefficient * 10 + digit;
	image->width++;
	return true;
}

static bool
fail_byte(const uint8_t *bytes, size_t offset, const char *lacking, Fault *fault)
{
	fault_set(fault, FAULT_INVALID_BYTES, offset, "byte X'%02X' at offset %zu holds no valid %s",
	          bytes[offset], offset, lacking);
	return FAIL_WITH_HINT(fault, "decode_field reads other usages, sign clauses and dialects.");
}

static bool
take_digit(const uint8_t *bytes, size_t offset, unsigned nibble, Decimal *image, Fault *fault)
{
	if (nibble > 9)
		return fail_byte(bytes, offset, "digit", fault);
	return image_append_digit(image, nibble, fault);
}

static bool
take_sign(const uint8_t *bytes, size_t offset, unsigned code, Decimal *image, Fault *fault)
{
	if (!dialect_reads_code(EBCDIC, code))
		return fail_byte(bytes, offset, "sign", fault);
	image->negative = dialect_is_minus(EBCDIC, code);
	if (code != EBCDIC->plus_code && code != EBCDIC->minus_code)
		image->code = (int8_t) code;
	return true;
}

static bool
read_packed(const uint8_t *bytes, size_t length, Decimal *image, Fault *fault)
{
	image->image = IMAGE_PACKED_QUOTED;
	for (size_t i = 0; i < 2 * length - 1; i++)
		if (!take_digit(bytes, i / 2, i % 2 ? bytes[i / 2] & 0xFU : bytes[i / 2] >> 4U, image,
		                fault))
			return false;
	return take_sign(bytes, length - 1, bytes[length - 1] & 0xFU, image, fault);
}

static bool
read_zoned(const uint8_t *bytes, size_t length, Decimal *image, Fault *fault)
{
	bool leading = bytes[0] >> 4U != PLAIN_ZONE && bytes[length - 1] >> 4U == PLAIN_ZONE;
	size_t sign_at = leading ? 0 : length - 1;

	image->image = leading ? IMAGE_ZONED_QUOTED_LEADING : IMAGE_ZONED_QUOTED;
	for (size_t i = 0; i < length; i++)
	{
		if (i != sign_at && bytes[i] >> 4U != PLAIN_ZONE)
			return fail_byte(bytes, i, "zone", fault);
		if (!take_digit(bytes, i, bytes[i] & 0xFU, image, fault))
			return false;
	}
	return take_sign(bytes, sign_at, bytes[sign_at] >> 4U, image, fault);
}

bool
image_from_bytes(DecimalKind kind, const uint8_t *bytes, size_t length, Decimal *image,
                 Fault *fault)
{
	*image = decimal_make(0, 0, false);
	if (length == 0)
		return FAIL(fault, FAULT_INVALID_BYTES, 0, "the field has no bytes");
	return (kind == KIND_PACKED ? read_packed : read_zoned)(bytes, length, image, fault);
}

static unsigned
sign_code_of(const Decimal *value)
{
	unsigned code = (unsigned) value->code;

	if (value->code != DECIMAL_NO_CODE && dialect_reads_code(EBCDIC, code) &&
	    dialect_is_minus(EBCDIC, code) == value->negative)
		return code;
	return value->negative ? EBCDIC->minus_code : EBCDIC->plus_code;
}

size_t
image_to_bytes(DecimalKind kind, const Decimal *value, int width, bool sign_leading,
               uint8_t bytes[IMAGE_MAX_WIDTH])
{
	uint8_t nibbles[IMAGE_MAX_WIDTH + 1];

	if (kind == KIND_ZONED)
	{
		int sign_at = sign_leading ? 0 : width - 1;

		decimal_to_digits(value->coefficient, bytes, width);
		for (int i = 0; i < width; i++)
			bytes[i] |= (i == sign_at ? sign_code_of(value) : PLAIN_ZONE) << 4U;
		return (size_t) width;
	}
	width |= 1;
	decimal_to_digits(value->coefficient, nibbles, width);
	nibbles[width] = (uint8_t) sign_code_of(value);
	for (int i = 0; i < width; i += 2)
		bytes[i / 2] = (uint8_t) (nibbles[i] << 4U | nibbles[i + 1]);
	return (size_t) width / 2 + 1;
}
