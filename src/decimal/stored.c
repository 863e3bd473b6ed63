/* Writes and reads the stored form in full. stored.h describes it, and has the fast paths. */
#include "decimal/stored.h"

#define EXTENSION_CODE 0x0FU
#define EXTENSION_HAS_CODE 0x10U
#define EXTENSION_HAS_IMAGE 0x20U

/* The extension byte, or 0 for a value that needs none. */
static uint8_t
extension_of(const Decimal *value)
{
	unsigned extension = value->image != IMAGE_NONE ? EXTENSION_HAS_IMAGE : 0;

	if (value->code != DECIMAL_NO_CODE)
		extension |= EXTENSION_HAS_CODE | (unsigned) value->code;
	return (uint8_t) extension;
}

size_t
stored_write(const Decimal *value, uint8_t bytes[STORED_MAX_SIZE])
{
	uint8_t extension = extension_of(value);
	uint64_t high = (uint64_t) (value->coefficient >> 64);
	size_t at = 0;

	bytes[at++] = stored_head(value->scale, value->negative) | (extension ? STORED_EXTENDED : 0);
	if (extension)
		bytes[at++] = extension;
	if (extension & EXTENSION_HAS_IMAGE)
	{
		bytes[at++] = value->image;
		bytes[at++] = value->width;
	}

	size_t low_length = stored_put_u64((uint64_t) value->coefficient, bytes + at);

	return at + (high ? 8 + stored_put_u64(high, bytes + at + 8) : low_length);
}

/* Returns the extension's length, or 0 if it is malformed. */
static size_t
read_extension(const uint8_t *bytes, size_t length, Decimal *value)
{
	if (length == 0)
		return 0;

	bool has_image = bytes[0] & EXTENSION_HAS_IMAGE;

	if (bytes[0] & EXTENSION_HAS_CODE)
		value->code = (int8_t) (bytes[0] & EXTENSION_CODE);
	if (has_image)
	{
		if (length < 3 || value->scale != 0)
			return 0;
		value->image = bytes[1];
		value->width = bytes[2];
	}
	if (bytes[0] == 0 || bytes[0] != extension_of(value))
		return 0;
	return has_image ? 3 : 1;
}

bool
stored_read(const uint8_t *bytes, size_t length, Decimal *value)
{
	size_t at = 1;

	if (length == 0 || (bytes[0] & STORED_SCALE) > DECIMAL_MAX_DIGITS)
		return false;
	*value = decimal_make(0, (int) (bytes[0] & STORED_SCALE), bytes[0] & STORED_MINUS);
	if (bytes[0] & STORED_EXTENDED)
	{
		at += read_extension(bytes + 1, length - 1, value);
		if (at == 1)
			return false;
	}
	bytes += at;
	length -= at;
	if (length == 0)
		return true;
	if (length > sizeof(Uint128) || bytes[length - 1] == 0)
		return false;
	if (length <= 8)
		value->coefficient = stored_load(bytes, length);
	else
		value->coefficient =
		    (Uint128) stored_load(bytes + 8, length - 8) << 64 | stored_load(bytes, 8);
	return value->coefficient < decimal_powers[DECIMAL_MAX_DIGITS];
}
