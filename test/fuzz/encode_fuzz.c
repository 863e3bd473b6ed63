/*
 * Reads the values of two records, and writes those of the second: over itself, over the first, and
 * over nothing. The input is a layout's number, the first record's length, and the records.
 */
#include <string.h>

#include "encode/encode.h"
#include "fuzz.h"
#include "record/decode_date.h"

#define MAX_VALUES 128

static const char fields[] =
    "01 R. 05 P PIC S9(3)V9 COMP-3. 05 Z PIC S99. 05 X PIC X(3). 05 FILLER PIC X. "
    "05 B PIC S9(4) COMP. 05 F COMP-1. 05 E PIC Z9-. 05 J PIC XX JUSTIFIED. 05 U PIC N.";
static const char tables[] =
    "01 R. 05 N PIC 9. 05 G OCCURS 0 TO 3 DEPENDING ON N. 10 M PIC 9. 10 FILLER PIC X. "
    "10 T PIC S9 COMP-3 OCCURS 0 TO 2 DEPENDING ON M. 05 X PIC XX. 05 B PIC S9(4) COMP.";
static const char areas[] =
    "01 R. 05 K PIC X. 05 A. 10 A1 PIC X(3). 10 A2 PIC S9 COMP-3. 05 B REDEFINES A. 10 N PIC 9. "
    "10 T PIC 9 OCCURS 2. 05 C REDEFINES A PIC 9(4) COMP. 05 Z PIC X.";
static const char segments[] =
    "{\"A\": {\"K\": \"A\"}, \"B\": {\"K\": \"B\"}, \"C\": \"otherwise\"}";

static const char pairs[] =
    "01 R. 05 K PIC X. 05 V. 49 L PIC S9(4) COMP. 49 T PIC X(3). 05 P PIC S9 COMP-3.";
static const char slots[] =
    "01 R. 05 S OCCURS 2. 10 K PIC X. 10 A PIC X(3). 10 B REDEFINES A PIC S9 COMP-3. 05 Z PIC X.";
static const char slot_segments[] = "{\"A\": {\"K\": \"A\"}, \"B\": \"otherwise\"}";
static const char days[] = "01 R. 05 D PIC 9(5) COMP-3. 05 T PIC X(5). 05 H PIC 9(4) COMP.";

/* A copybook, then options and their values. */
static const char *const layouts[][8] = {
    {fields, "recfm", "V"},
    {fields, "signs", "keep"},
    {fields, "recfm", "V", "blank", "zero"},
    {tables, "recfm", "V"},
    {tables, "recfm", "F"},
    {tables, "odo", "shortened"},
    {areas, "segments", segments},
    {areas, "segments", segments, "recfm", "V"},
    {"01 R. 05 FILLER PIC X. 05 P PIC S9 COMP-3. 05 X PIC XX.", "recfm", "V", "null_indicators",
     "{\"P\": \"before\"}"},
    {"01 R. 05 S PIC S99 COMP. 05 U PIC 99 COMP. 05 X PIC X.", "dialect", "burroughs"},
    {"01 R. 05 X PIC X(3). 05 Z PIC S9(3). 05 Y PIC XX.", "recfm", "LINE", "codepage", "ascii"},
    {pairs, "recfm", "V"},
    {pairs, "recfm", "V", "varchar", "shortened"},
    {slots, "segments", slot_segments},
    {slots, "segments", slot_segments, "recfm", "V", "branch_length", "own"},
    {days, "dates", "{\"D\": \"YYDDD\", \"T\": \"HH.MI\", \"H\": \"HHMI\"}", "special_dates",
     "{\"99999\": \"infinity\", \"00001\": null}"},
    {"01 R. 05 X PIC XX. 05 FILLER PIC X. 05 Y PIC XX.", "recfm", "LINE", "codepage", "utf8",
     "widths", "characters"},
    {"01 R. 05 X PIC XX. 05 Y PIC XX. 05 Z PIC S9.", "codepages",
     "{\"Y\": \"latin1\", \"Z\": \"ascii\"}"},
};

typedef struct Row
{
	Decoder decoder;
	FieldValue values[MAX_VALUES];
	Occurrence occurrences[MAX_VALUES];
	size_t count;
	size_t occurrence_count;
	bool has_bad_count;
} Row;

static const FileLayout *
compile(const char *const *layout)
{
	Options options;
	FileLayout *file = NULL;
	Fault fault;

	options_init(&options);
	options.copybook = layout[0];
	options.copybook_format = COPYBOOK_FREE;
	for (int i = 1; layout[i] != NULL; i += 2)
		require(
		    options_set(&options, layout[i], layout[i + 1], OPTIONS_WRITING, &check_arena, &fault));
	require(file_layout_compile(&options, &check_arena, &file, &fault));
	return file;
}

static FieldValue *
append(Row *row, const DataItem *item, const Occurrence *at, ValueKind kind)
{
	require(row->count < MAX_VALUES);
	row->values[row->count] = (FieldValue){.item = item, .at = at, .kind = kind};
	return &row->values[row->count++];
}

/* As with on_error 'null'. */
static void
read_field(Row *row, const DataItem *item, const Occurrence *at)
{
	Decoder *decoder = &row->decoder;
	FieldValue *value = append(row, item, at, VALUE_NULL);
	bool keep_sign = decoder->walker->file->options.signs == SIGNS_KEEP;
	char *text = arena_allocate(&check_arena, decode_text_size(item));
	DecodedText decoded;

	if (item->date != NULL)
	{
		if (decode_moment(decoder, item, at, text, &value->moment) == DECODED_VALUE)
			value->kind = VALUE_DATE;
	}
	else if (item->scalar.field.kind == FIELD_FLOAT)
	{
		if (decode_float(decoder, item, at, &value->real) == DECODED_VALUE)
			value->kind = VALUE_FLOAT;
	}
	else if (field_is_number(&item->scalar.field))
	{
		if (decode_number(decoder, item, at, keep_sign, &value->number) == DECODED_VALUE)
			value->kind = VALUE_NUMBER;
	}
	else if (decode_text(decoder, item, at, text, &decoded) == DECODED_VALUE)
	{
		value->kind = VALUE_TEXT;
		value->data = text;
		value->length = decoded.length;
	}
}

static void read_item(Row *row, const DataItem *item, const Occurrence *outer);

static void
read_occurrence(Row *row, const DataItem *item, const Occurrence *at)
{
	if (!item->is_group && item->name != NULL)
		read_field(row, item, at);
	for (const DataItem *child = item->first_child; child != NULL; child = child->next)
		read_item(row, child, at);
}

static void
read_item(Row *row, const DataItem *item, const Occurrence *outer)
{
	uint32_t count = 0;

	if (!item->occurs)
	{
		read_occurrence(row, item, outer);
		return;
	}

	Decoded read = decode_count(&row->decoder, item, outer, &count);

	row->has_bad_count |= read == DECODED_BAD;
	append(row, item, outer, read == DECODED_VALUE ? VALUE_TABLE : VALUE_NULL_TABLE)->count = count;
	for (uint32_t i = 0; read == DECODED_VALUE && i < count; i++)
	{
		Occurrence *at = &row->occurrences[row->occurrence_count++];

		*at = occurrence_of(item, i, outer);
		read_occurrence(row, item, at);
	}
}

static Row *
read_row(const FileLayout *file, Span record)
{
	const Framing *framing = &file->options.framing;
	Row *row = arena_allocate(&check_arena, sizeof(Row));

	row->decoder.walker = walker_create(file, &check_arena);
	row->decoder.tallies = arena_allocate(&check_arena, (size_t) file->layout->item_count *
	                                                        TALLY_KINDS * sizeof(uint64_t));
	if ((framing_is_fixed(framing) && record.length != framing_fixed_length(framing)) ||
	    !walk_record(row->decoder.walker, record.bytes, record.length, &row->decoder.fault))
		return NULL;
	read_item(row, file->layout->root, NULL);
	return row;
}

static bool
write_row(const FileLayout *file, const Row *row, Span original, Span *record)
{
	const Layout *layout = file->layout;
	ItemRole *roles = arena_allocate(&check_arena, (size_t) layout->item_count * sizeof(ItemRole));
	RecordFault fault;

	for (int i = 0; i < layout->item_count; i++)
		if (layout->items[i]->name != NULL && !layout->items[i]->is_group)
			roles[i] = ROLE_VALUE;
		else if (layout->items[i]->occurs)
			roles[i] = ROLE_PARTS;

	Encoder *encoder = encoder_create(file, roles, NULL, &check_arena);

	encode_begin(encoder);
	for (size_t i = 0; i < row->count; i++)
		*encode_add(encoder, row->values[i].item, row->values[i].at) = row->values[i];
	return encode_finish(encoder, original, record, &fault);
}

static bool
is_same_place(const FieldValue *a, const FieldValue *b)
{
	return a->item == b->item && (a->kind >= VALUE_TABLE) == (b->kind >= VALUE_TABLE) &&
	       occurrence_place(a->item, a->at) == occurrence_place(b->item, b->at);
}

/* Where a field cannot say NULL, it says zero or nothing. */
static bool
is_same_value(const FieldValue *given, const FieldValue *read)
{
	bool is_null = given->kind == VALUE_NULL;

	switch (read->kind)
	{
		case VALUE_NUMBER:
			if (!is_null && given->item->scalar.field.kind == FIELD_EDITED)
				return decimal_compare(&given->number, &read->number) == 0;
			return is_null ? read->number.coefficient == 0
			               : decimal_compare_strict(&given->number, &read->number) == 0;
		case VALUE_DATE:
			return read->moment == (is_null ? 0 : given->moment);
		case VALUE_FLOAT:
			return read->real == (is_null ? 0 : given->real);
		case VALUE_TEXT:
			if (is_null || !given->item->scalar.field.justified)
				return is_null ? read->length == 0
				               : read->length == given->length &&
				                     memcmp(read->data, given->data, read->length) == 0;
			return read->length >= given->length &&
			       memcmp(read->data + read->length - given->length, given->data, given->length) ==
			           0;
		case VALUE_TABLE:
			return given->kind == VALUE_NULL_TABLE || read->count == given->count;
		default:
			return read->kind == given->kind;
	}
}

static void
require_same_values(const FileLayout *file, const Row *row, Span original)
{
	Span record;

	if (!write_row(file, row, original, &record))
	{
		/* An unnormalized float can be smaller than any that we write. */
		bool has_float = false;

		for (size_t i = 0; i < row->count; i++)
			has_float |= row->values[i].kind == VALUE_FLOAT && row->values[i].real > -1e-78 &&
			             row->values[i].real < 1e-78 && row->values[i].real != 0;
		require(row->has_bad_count || has_float ||
		        (original.bytes != NULL && read_row(file, original)->has_bad_count));
		return;
	}

	const Row *again = read_row(file, record);

	require(again != NULL);
	for (const FieldValue *given = row->values; given < row->values + row->count; given++)
	{
		const FieldValue *read = again->values;

		while (read < again->values + again->count && !is_same_place(given, read))
			read++;
		/* The length of a VARCHAR follows from its text. */
		if (given->item->parent->is_varchar && given->item->next != NULL)
			continue;
		if (read < again->values + again->count)
			require(is_same_value(given, read));
		else
			require(given->kind == VALUE_NULL || given->kind == VALUE_NULL_TABLE);
	}
}

/*
 * Whether the row is shortened, and the other record has bytes past the layout. The reader takes
 * those only after a record of full size, so the two make no record that can be read.
 */
static bool
cannot_take_excess(const Row *row, const Row *other)
{
	const Walker *original = other->decoder.walker;

	return row->decoder.walker->gap_count > 0 && original->gap_count == 0 &&
	       original->length > original->expected;
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	if (size < 2 || data[1] > size - 2)
		return 0;

	const FileLayout *file = compile(layouts[data[0] % (sizeof layouts / sizeof layouts[0])]);
	Span first = {data + 2, data[1]};
	Span second = {data + 2 + first.length, size - 2 - first.length};
	const Row *row = read_row(file, second);
	Span record;

	if (row != NULL)
	{
		require(write_row(file, row, second, &record) && record.length == second.length &&
		        memcmp(record.bytes, second.bytes, second.length) == 0);
		require_same_values(file, row, (Span){NULL, 0});

		const Row *other = read_row(file, first);

		if (other != NULL && !cannot_take_excess(row, other))
			require_same_values(file, row, first);
	}
	check_release();
	return 0;
}
