/* Batches, with and without vector instructions: fields, formulas and groups. */
#include <stdio.h>
#include <string.h>

#include "batch_agrees.h"
#include "check.h"
#include "compile.h"
#include "record/groups.h"
#include "record/vector.h"

#define RECORDS 7 /* not a multiple of the four that vectors take */

typedef struct Example
{
	const char *codepage;
	const char *picture;
	const char *hex;
	int64_t value;
} Example;

static const Example examples[] = {
    {"cp037", "S9 COMP-3", "1D", -1},
    {"cp037", "S9(4) COMP-3", "01234C", 1234},
    {"cp037", "9(5)V99 COMP-3", "1234567F", 1234567},
    {"cp037", "S9(14) COMP-3", "098765432109876D", -98765432109876},
    {"cp037", "S9(15) COMP-3", "999999999999999D", -999999999999999},
    {"cp037", "S9(18) COMP-3", "0000123456789012345C", 123456789012345},
    {"cp037", "S9(3)PP COMP-3", "123D", -12300},
    {"cp037", "S9", "D1", -1},
    {"cp037", "9(8)", "F2F0F2F4F0F1F3F1", 20240131},
    {"cp037", "S9(7)V99", "F1F0F0F0F0F0F0F0D0", -100000000},
    {"cp037", "S9(16)", "F9F8F7F6F5F4F3F2F1F0F9F8F7F6F5C4", 9876543210987654},
    {"cp037", "S9(17)", "F1F9F8F7F6F5F4F3F2F1F0F9F8F7F6F5D4", -19876543210987654},
    {"cp037", "S9(18)", "F2F1F9F8F7F6F5F4F3F2F1F0F9F8F7F6F5D4", -219876543210987654},
    {"cp037", "S999 SIGN LEADING", "D1F0F0", -100},
    {"cp037", "S99 SIGN LEADING SEPARATE", "60F0F1", -1},
    {"cp037", "S99 SIGN TRAILING SEPARATE", "F1F24E", 12},
    {"cp037", "ZZ9.99", "40F1F24BF3F4", 1234},
    {"ascii", "S999", "31324C", -123},
    {"ascii", "S999", "313273", -123},
    {"ascii", "999", "313233", 123},
    {"cp037", "S9(4) COMP", "8000", -32768},
    {"cp037", "9(9) COMP", "FFFFFFFF", 4294967295},
    {"cp037", "S9(18) COMP", "8000000000000001", -INT64_MAX},
    {"cp037", "9(18) COMP", "7FFFFFFFFFFFFFFF", INT64_MAX},
    {"ascii", "S9(9) COMP-5", "FEFFFFFF", -2},
    {"cp037", "X", "C1", 0},
    {"cp037", "X(9)", "C1C2C3C4C5C6C7C851", 0},
    {"cp930", "X(3)", "C1C240", 0},
    {"utf8", "X(33)", "414141414141414141414141414141414141414141414141414141414141414141", 0}};

/* A layout of a byte of filler and the field, which is its last item. */
static const FileLayout *
layout_of(const char *codepage, const char *picture)
{
	const char *settings[] = {"codepage", codepage, NULL};
	char *copybook = arena_allocate(&check_arena, 100);
	Fault fault;

	(void) snprintf(copybook, 100, "01 R. 05 FILLER PIC X. 05 F PIC %s.", picture);

	const FileLayout *file = compile_layout(copybook, settings, &fault);

	CHECK(file != NULL, "%s: %s", picture, fault.message);
	return file;
}

static const DataItem *
last_item(const FileLayout *file)
{
	return file->layout->items[file->layout->item_count - 1];
}

static uint8_t *
repeat_example(const Example *example, size_t length)
{
	uint8_t *records = arena_allocate(&check_arena, RECORDS * length + RUN_SLACK);

	for (size_t i = 0; i < RECORDS; i++)
		CHECK(check_hex(example->hex, records + i * length + 1) == length - 1, "%s: its length",
		      example->picture);
	return records;
}

static void
usual_values_are_read(void)
{
	for (size_t e = 0; e < sizeof examples / sizeof examples[0]; e++)
	{
		const Example *example = &examples[e];
		const FileLayout *file = layout_of(example->codepage, example->picture);
		size_t length = file->layout->length;
		Batch batch = {.run = {repeat_example(example, length), length, RECORDS}};
		int64_t values[BATCH_SIZE];

		CHECK(batch_agrees(file, last_item(file), &batch, values), "%s", example->picture);
		for (size_t i = 0; i < RECORDS; i++)
			CHECK(!batch.unusual[i] && values[i] == example->value, "%s, record %zu",
			      example->picture, i);
	}
}

/* One record at a time gets each of the 256 bytes, at each place of its field. */
static void
every_changed_byte_is_marked_or_read_as_the_decoder_does(void)
{
	for (size_t e = 0; e < sizeof examples / sizeof examples[0]; e++)
	{
		const FileLayout *file = layout_of(examples[e].codepage, examples[e].picture);
		size_t length = file->layout->length;
		uint8_t *records = repeat_example(&examples[e], length);
		Batch batch = {.run = {records, length, RECORDS}};
		int64_t values[BATCH_SIZE];

		for (size_t change = 256; change < length * 256; change++)
		{
			uint8_t *byte = records + change % RECORDS * length + change / 256;
			uint8_t original = *byte;

			*byte = (uint8_t) change;
			CHECK(batch_agrees(file, last_item(file), &batch, values), "%s: X'%02X' at %zu",
			      examples[e].picture, *byte, change / 256 - 1);
			*byte = original;
		}
	}
}

/* Pairs at the edges of 32 and 64 bits, each alone among harmless ones. */
static void
arithmetic_is_exact_or_marked(void)
{
	static const int64_t edges[] = {0,
	                                1,
	                                -1,
	                                7,
	                                INT32_MAX,
	                                INT32_MIN,
	                                INT32_MAX + INT64_C(1),
	                                INT32_MIN - INT64_C(1),
	                                INT64_C(1) << 32,
	                                INT64_MAX,
	                                -INT64_MAX};
	const size_t count = sizeof edges / sizeof edges[0];
	const FileLayout *file = layout_of("cp037", "S9(18) COMP");
	uint8_t records[RECORDS * 9 + RUN_SLACK] = {0};

	for (size_t n = 0; n < count * count * 2; n++)
	{
		int64_t a = edges[n % count];
		int64_t b = edges[n / count % count];
		Int128 exact[] = {(Int128) a + b, (Int128) a - b, (Int128) a * b, a == b, a < b};

		vectors_allowed = n >= count * count;
		for (int i = 0; i < 8; i++)
			records[(RECORDS - 1) * 9 + 1 + i] = (uint8_t) ((uint64_t) a >> (56 - 8 * i));
		for (FormulaKind kind = FORMULA_ADD; kind <= FORMULA_LESS; kind++)
		{
			FormulaSet set = {.arena = check_arena};
			Batch batch = {.run = {records, 9, RECORDS}};
			BatchField *field = batch_number_field(file, last_item(file), INT64_MAX, &check_arena);
			const Formula *result = formula_combine(&set, kind, formula_field(&set, field, 0),
			                                        formula_constant(&set, b, 0));
			Int128 wanted = exact[kind - FORMULA_ADD];

			formula_set_evaluate(&set, &batch);
			CHECK(batch.unusual[RECORDS - 1] ? wanted > INT64_MAX || wanted < INT64_MIN
			                                 : result->values[RECORDS - 1] == wanted,
			      "operation %d on %lld and %lld", kind, (long long) a, (long long) b);
		}
	}
}

/* The keys differ only in their last bytes, and are enough to make the table grow. */
static void
groups_are_told_apart_by_all_their_bytes(void)
{
	const FileLayout *file = layout_of("cp037", "X(19)");
	Groups *groups = groups_create(&check_arena, &check_arena);
	RecordGroup *made[1000];
	uint8_t record[20] = {0};

	CHECK(groups_add_key(groups, last_item(file)), "the key fits");
	for (int pass = 0; pass < 2; pass++)
		for (int i = 0; i < 1000; i++)
		{
			record[0] = (uint8_t) pass; /* outside the key */
			record[18] = (uint8_t) (i >> 8);
			record[19] = (uint8_t) i;

			RecordGroup *group = groups_enter(groups, record);

			CHECK(pass == 0 ? group->count++ == 0 : group == made[i], "group %d", i);
			made[i] = group;
		}
}

int
main(void)
{
	RUN(usual_values_are_read);
	RUN(every_changed_byte_is_marked_or_read_as_the_decoder_does);
	RUN(arithmetic_is_exact_or_marked);
	RUN(groups_are_told_apart_by_all_their_bytes);
	return check_finish();
}
