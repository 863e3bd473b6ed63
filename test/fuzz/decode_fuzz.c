/* Input: lines of `option=value`, a NUL, a copybook, a NUL, and one record. */
#include <string.h>

#include "fuzz.h"
#include "record/reading.h"

#define MAX_LAYOUT 2048

static void
check_fault(const Walker *walker, const RecordFault *fault)
{
	size_t length = walker->tails
	                    ? characters_widen(walker->record, walker->tails, walker->length, NULL)
	                    : walker->length;

	require(fault->offset + fault->length <= length);
	require(fault->fault.message[0] != '\0');
	require((fault->item != NULL) == (fault->field[0] != '\0'));
}

static bool
has_value(const Decoder *decoder, Decoded result)
{
	if (result == DECODED_BAD)
		check_fault(decoder->walker, &decoder->fault);
	return result == DECODED_VALUE;
}

static void
check_number(Decoder *decoder, const DataItem *item, const Occurrence *at)
{
	const Field *field = &item->scalar.field;
	Decimal kept;
	Decimal cleaned;
	Decoded result = decode_number(decoder, item, at, true, &kept);
	uint64_t coefficient;
	bool negative;

	require(decode_number(decoder, item, at, false, &cleaned) == result);
	if (item_is_usual_packed(item) && decode_usual_packed(decoder, item, &coefficient, &negative))
		require(result == DECODED_VALUE && kept.coefficient == coefficient &&
		        kept.negative == negative && cleaned.negative == negative &&
		        kept.code == DECIMAL_NO_CODE && kept.scale == field->scale);
	if (!has_value(decoder, result))
		return;
	require(decimal_compare(&kept, &cleaned) == 0);
	require(cleaned.code == DECIMAL_NO_CODE && !(cleaned.negative && cleaned.coefficient == 0));

	/* A column of the field's own shape takes its values unchecked. */
	require(field->kind == FIELD_FLOAT ||
	        (kept.scale == field->column_scale &&
	         decimal_digit_count(kept.coefficient) <= field->precision));
}

static void
check_field(Decoder *decoder, const DataItem *item, const Occurrence *at)
{
	static const TypeKind types[] = {TYPE_TEXT, TYPE_DATE, TYPE_TIME, TYPE_TIMESTAMP};
	char *text = malloc(decode_text_size(item));
	const uint8_t *bytes;
	size_t length;
	DecodedText decoded;

	if (text == NULL)
		abort();
	if (has_value(decoder, decode_bytes(decoder, item, at, &bytes, &length)))
		require(length <= (decoder->walker->tails ? 4 : 1) * item_length(item) + 1);
	if (field_is_number(&item->scalar.field))
		check_number(decoder, item, at);
	else if (has_value(decoder, decode_text(decoder, item, at, text, &decoded)))
		require(memchr(text, '\0', decoded.length) == NULL);
	(void) has_value(decoder, decode_by_default(decoder, item, at, text));
	for (size_t i = 0; i < sizeof types / sizeof types[0]; i++)
		if (item_reading_as(item, types[i]) != READ_FLOAT &&
		    has_value(decoder, decode_for_type(decoder, item, at, types[i], text, &decoded)))
			require(decoded.length < decode_text_size(item));
	free(text);
}

static void
check_item(Decoder *decoder, const DataItem *item, const Occurrence *outer)
{
	uint32_t count = 1;

	if (item->occurs && !has_value(decoder, decode_count(decoder, item, outer, &count)))
		return;
	require(!item->occurs || count <= item->occurs);
	for (uint32_t i = 0; i < count; i++)
	{
		Occurrence occurrence = occurrence_of(item, i, outer);
		const Occurrence *at = item->occurs ? &occurrence : outer;

		check_field(decoder, item, at);
		for (const DataItem *child = item->first_child; child != NULL; child = child->next)
			check_item(decoder, child, at);
	}
}

/* Shortening the image gives back the record, as far as the layout describes it. */
static void
check_round_trip(Walker *walker, const uint8_t *record, size_t length)
{
	uint8_t *shortened = arena_allocate(&check_arena, walker->file->layout->length);
	size_t expected = walker->expected;
	size_t written;
	RecordFault fault;

	if (length < expected || walker->unmatched)
		return;
	if (!walk_shorten(walker, walker->expanded, shortened, &written, &fault))
	{
		require(walker->storage[0] &
		        STORAGE_SHORTENS); /* a counter in another branch, past the end */
		return;
	}
	require(written == expected && memcmp(shortened, record, written) == 0);
}

static FileLayout *
compile(char *settings, const char *copybook)
{
	Options options;
	FileLayout *file;
	Fault fault;

	options_init(&options);
	for (char *end; (end = strchr(settings, '\n')) != NULL; settings = end + 1)
	{
		*end = '\0';

		char *value = strchr(settings, '=');

		if (value == NULL)
			return NULL;
		*value++ = '\0';
		if (!options_set(&options, settings, value, OPTIONS_READING, &check_arena, &fault))
			return NULL;
	}
	options.copybook = copybook;
	if (!file_layout_compile(&options, &check_arena, &file, &fault))
		return NULL;
	return file->layout->length <= MAX_LAYOUT ? file : NULL;
}

static void
check_record(const FileLayout *file, const uint8_t *record, size_t length)
{
	size_t tallies = (size_t) file->layout->item_count * TALLY_KINDS;
	Decoder decoder = {.walker = walker_create(file, &check_arena),
	                   .tallies = arena_allocate(&check_arena, tallies * sizeof(uint64_t))};

	decoder.walker->position = length % 4; /* any RecordPosition bits */
	if (!walk_record(decoder.walker, record, length, &decoder.fault))
	{
		check_fault(decoder.walker, &decoder.fault);
		return;
	}
	if (decoder.walker->unmatched && file->options.unmatched == UNMATCHED_SKIP)
		return;
	for (const DataItem *item = file->layout->root->first_child; item != NULL; item = item->next)
		check_item(&decoder, item, NULL);
	check_round_trip(decoder.walker, decoder.walker->record, decoder.walker->length);
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const uint8_t *end = data + size;
	const uint8_t *first = memchr(data, '\0', size);
	const uint8_t *second = first ? memchr(first + 1, '\0', (size_t) (end - first - 1)) : NULL;

	if (second == NULL)
		return 0;

	char *settings = memcpy(arena_allocate(&check_arena, size), data, size);
	const FileLayout *file = compile(settings, (const char *) first + 1);

	if (file != NULL)
		check_record(file, second + 1, (size_t) (end - second - 1));
	check_release();
	return 0;
}
