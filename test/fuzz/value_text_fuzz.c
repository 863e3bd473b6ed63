/* The text of values. Two bytes choose a precision and a scale; the text follows. */
#include "field/image.h"
#include "fuzz.h"

static bool
identical(const Decimal *a, const Decimal *b)
{
	return decimal_compare_strict(a, b) == 0 && a->scale == b->scale && a->image == b->image &&
	       a->width == b->width;
}

static void
check_round_trip(DecimalKind kind, const Decimal *value, DecimalShape shape)
{
	char text[IMAGE_TEXT_SIZE];
	Decimal again;
	Fault fault;

	if (!image_parse(kind, text, image_format(value, text), shape, false, &again, &fault) ||
	    !identical(value, &again))
		abort();
}

/* A literal gets its typmod after it is read, and COPY before: they agree, or one of them fails. */
static void
check_routes(DecimalKind kind, const char *text, size_t length, DecimalShape shape)
{
	Decimal literal;
	Decimal copied;
	Fault fault;
	bool is_literal =
	    image_parse(kind, text, length, DECIMAL_UNCONSTRAINED, true, &literal, &fault);

	if (is_literal)
		check_round_trip(kind, &literal, DECIMAL_UNCONSTRAINED);
	if (!image_parse(kind, text, length, shape, true, &copied, &fault))
		return;
	check_round_trip(kind, &copied, shape);
	if (is_literal && image_place(&literal, shape, &fault) && !identical(&literal, &copied))
		abort();
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	if (size < 2)
		return 0;

	int precision = 1 + data[0] % DECIMAL_MAX_DIGITS;
	DecimalShape shape = {precision, data[1] % (precision + 1)};

	check_routes(KIND_PACKED, (const char *) data + 2, size - 2, shape);
	check_routes(KIND_ZONED, (const char *) data + 2, size - 2, shape);
	return 0;
}
