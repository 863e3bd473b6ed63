/* What binary receive and the casts from bytea read. */
#include "decimal/stored.h"
#include "field/image.h"
#include "fuzz.h"

static void
check_stored(const uint8_t *data, size_t size)
{
	uint8_t again[STORED_MAX_SIZE];
	Decimal value;
	SmallDecimal small;
	uint64_t word;
	bool is_small = stored_read_u64(data, size, &word) && stored_u64_value(word, &small);

	if (!stored_read(data, size, &value))
		return;
	if (stored_write(&value, again) != size || memcmp(again, data, size) != 0)
		abort();
	if (is_small && (small_magnitude(small) != value.coefficient || small.scale != value.scale ||
	                 (small.value < 0) != decimal_preferred(&value).negative))
		abort();
	if (image_is_sound(KIND_PACKED, &value) + image_is_sound(KIND_ZONED, &value) >
	    1 + (value.image == IMAGE_NONE))
		abort();
}

static void
check_field(DecimalKind kind, const uint8_t *data, size_t size)
{
	uint8_t again[IMAGE_MAX_WIDTH];
	Decimal image;
	Fault fault;

	if (!image_from_bytes(kind, data, size, &image, &fault))
		return;
	if (image_to_bytes(kind, &image, image.width, image.image == IMAGE_ZONED_QUOTED_LEADING,
	                   again) != size ||
	    memcmp(again, data, size) != 0 || !image_is_sound(kind, &image))
		abort();
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	check_stored(data, size);
	check_field(KIND_PACKED, data, size);
	check_field(KIND_ZONED, data, size);
	return 0;
}
