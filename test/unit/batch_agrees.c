#include "batch_agrees.h"

#include <string.h>

#include "check.h"
#include "record/vector.h"

static bool
decoder_gives(Decoder *decoder, const DataItem *item, char *text, int64_t value)
{
	Decimal number;
	Decimal wanted = decimal_from_int64(value);
	DecodedText decoded;

	if (!field_is_number(&item->scalar.field))
		return decode_text(decoder, item, NULL, text, &decoded) == DECODED_VALUE;
	return decode_number(decoder, item, NULL, false, &number) == DECODED_VALUE &&
	       number.coefficient == wanted.coefficient && number.negative == wanted.negative &&
	       number.scale == item->scalar.field.column_scale;
}

static bool
decoder_agrees(const FileLayout *file, const DataItem *item, const Batch *batch,
               const int64_t *values)
{
	size_t tally_count = (size_t) file->layout->item_count * TALLY_KINDS;
	Decoder decoder = {.walker = walker_create(file, &check_arena),
	                   .tallies = arena_allocate(&check_arena, tally_count * sizeof(uint64_t))};
	char *text = arena_allocate(&check_arena, CODEPAGE_DECODED_SIZE(item_length(item) + 1));
	RecordRun run = batch->run;
	bool agrees = true;

	for (size_t i = 0; i < run.count; i++)
		agrees &= batch->unusual[i] || (walk_record(decoder.walker, run.bytes + i * run.length,
		                                            run.length, &decoder.fault) &&
		                                decoder_gives(&decoder, item, text, values[i]));
	for (size_t i = 0; i < tally_count; i++)
		agrees &= decoder.tallies[i] == 0;
	return agrees;
}

static void
read_anew(BatchField *field, Batch *batch, int64_t *values)
{
	memset(batch->unusual, false, sizeof batch->unusual);
	batch_read(field, batch, values);
}

bool
batch_agrees(const FileLayout *file, const DataItem *item, Batch *batch, int64_t *values)
{
	bool is_number = field_is_number(&item->scalar.field);
	BatchField *field = is_number ? batch_number_field(file, item, INT64_MAX, &check_arena)
	                              : batch_text_field(file, item, true, &check_arena);
	Batch other = {.run = batch->run};
	bool agrees = true;

	memset(values, 0, BATCH_SIZE * sizeof(int64_t));
	if (field == NULL)
		return true;

	/* The first reading teaches a zoned field its sign bytes. */
	read_anew(field, batch, NULL);
	read_anew(field, batch, NULL);
	for (int vectors = 0; vectors <= 1; vectors++)
	{
		vectors_allowed = vectors;
		read_anew(field, &other, NULL);
		agrees &= memcmp(other.unusual, batch->unusual, sizeof other.unusual) == 0;
		memset(values, 0, BATCH_SIZE * sizeof(int64_t));
		read_anew(field, &other, is_number ? values : NULL);
		agrees &= memcmp(other.unusual, batch->unusual, sizeof other.unusual) == 0 &&
		          decoder_agrees(file, item, batch, values);
	}
	return agrees;
}
