/* Gives the encoder each value of a row. It recurses as deep as the layout's levels. */
#include "table/row/write.h"

#include <stdlib.h>
#include <string.h>

#include "table/row/field_value.h"
#include "table/row/spell.h"
#include "table/row/unspell.h"

/* Where a FieldValue came from. */
typedef struct ValueOrigin
{
	const TextWriter *writer;
	const CellPlan *plan;
	const char *text; /* NULL for a null */
} ValueOrigin;

static bool add_columns(const TextWriter *writer, const BoundRow *row, const Occurrence *at,
                        const char *const *texts);

/* A ReadsAs: reads the original's field as a load would, and compares the two as text. */
static bool
original_reads_as(const FieldValue *value, Decoder *decoder)
{
	const ValueOrigin *origin = value->origin;
	const TextWriter *writer = origin->writer;
	const CellPlan *plan = origin->plan;
	Scratch spelled = {0};
	Cell cell;

	if (plan->read(plan, decoder, value->at, &writer->row_arena, &cell) != DECODED_VALUE)
		return origin->text == NULL;
	cell_spell(&cell, &spelled, &writer->row_arena);
	*scratch_reserve(&spelled, 1, &writer->row_arena) = '\0';
	if (origin->text != NULL && strcmp(scratch_text(&spelled), origin->text) == 0)
		return true;
	return (plan->needs_input || (plan->type->is_domain && origin->text == NULL)) &&
	       writer->ask_server(writer->context, plan->type, scratch_text(&spelled), origin->text);
}

/* Tells the encoder which items have a column, and whether for their value or their parts. */
static void
assign_roles(const BoundRow *row, ItemRole *roles)
{
	for (const BoundColumn *column = row->columns; column < row->columns + row->count; column++)
	{
		if (column->item == NULL)
			continue;

		ItemRole *role = &roles[column->item->index];

		*role = *role != ROLE_NONE ? ROLE_VALUES : column->members ? ROLE_PARTS : ROLE_VALUE;
		if (column->members != NULL)
			assign_roles(column->members, roles);
	}
}

void
text_writer_prepare(TextWriter *writer, const FileLayout *file, const Arena *arena)
{
	ItemRole *roles = arena_allocate(arena, (size_t) file->layout->item_count * sizeof(ItemRole));

	assign_roles(writer->row, roles);
	writer->store = store_create(file, roles, original_reads_as, arena);
}

static bool
blame(const TextWriter *writer, const DataItem *item, const Occurrence *at)
{
	return encode_blame(writer->store->encoder, item, at, &writer->store->fault);
}

/* Parses the text of one value or group, and gives it to the encoder. NULL text is a null. */
static bool
add_value(const TextWriter *writer, const BoundColumn *column, const Occurrence *at,
          const char *text)
{
	const Arena *arena = &writer->row_arena;
	Fault *fault = &writer->store->fault.fault;
	FieldValue *value = encode_add(writer->store->encoder, column->item, at);
	TextList members;

	if (column->members == NULL)
	{
		ValueOrigin *origin = arena_allocate(arena, sizeof(ValueOrigin));

		*origin = (ValueOrigin){writer, &column->value, text};
		value->origin = origin;
		return text == NULL || field_value_parse(&column->value, text, arena, value, fault) ||
		       blame(writer, column->item, at);
	}
	value->kind = text ? VALUE_GROUP : VALUE_NULL_GROUP;
	if (text == NULL)
		return true;
	if (!unspell_group(text, column->members->count, arena, &members, fault))
		return blame(writer, column->item, at);
	return add_columns(writer, column->members, at, members.parts);
}

/*
 * Parses an array's text and gives it to the encoder: first the table with its count, then each
 * element. False, with the store's fault, for a bad array or element.
 */
static bool
add_array(const TextWriter *writer, const BoundColumn *column, const Occurrence *outer,
          const char *text)
{
	const DataItem *table = column->item;
	FieldValue *value = encode_add(writer->store->encoder, table, outer);
	TextList elements;

	value->kind = text ? VALUE_TABLE : VALUE_NULL_TABLE;
	if (text == NULL)
		return true;
	if (!unspell_array(text, &writer->row_arena, &elements, &writer->store->fault.fault))
		return blame(writer, table, outer);
	value->count = elements.count;

	/* The encoder refuses an array that is too long. */
	if (elements.count > table->occurs)
		return true;

	Occurrence *places = arena_allocate(&writer->row_arena, elements.count * sizeof(Occurrence));

	for (uint32_t i = 0; i < elements.count; i++)
	{
		places[i] = occurrence_of(table, i, outer);
		if (!add_value(writer, column, &places[i], elements.parts[i]))
			return false;
	}
	return true;
}

static bool
add_columns(const TextWriter *writer, const BoundRow *row, const Occurrence *at,
            const char *const *texts)
{
	for (size_t i = 0; i < row->count; i++)
	{
		const BoundColumn *column = &row->columns[i];

		if (column->item != NULL &&
		    !(column->item->occurs > 0 ? add_array(writer, column, at, texts[i])
		                               : add_value(writer, column, at, texts[i])))
			return false;
	}
	return true;
}

/* Gathers _record, _frame, _record_no and _file_name from the row. */
static RowOrigin
origin_of_row(const TextWriter *writer, const char *const *texts)
{
	RowOrigin origin = {0};

	for (size_t i = 0; i < writer->row->count; i++)
	{
		ColumnSource source = texts[i] ? writer->row->columns[i].source : SOURCE_ITEM;

		origin.has_file_name |= source == SOURCE_FILE_NAME;
		origin.numbered |= source == SOURCE_RECORD_NO;
		if (source == SOURCE_RECORD_NO)
			origin.record_no = strtoll(texts[i], NULL, 10);
		else if (source == SOURCE_RECORD)
			origin.record = bytea_parse(texts[i], &writer->row_arena);
		else if (source == SOURCE_FRAME)
			origin.frame = bytea_parse(texts[i], &writer->row_arena);
	}
	return origin;
}

Message *
text_writer_put(TextWriter *writer, const char *const *texts)
{
	RowOrigin origin = origin_of_row(writer, texts);

	store_begin_row(writer->store, &origin);
	return add_columns(writer, writer->row, NULL, texts) ? store_end_row(writer->store, &origin)
	                                                     : store_row_error(writer->store);
}
