/*
 * Turns the values of a row into a record.
 *
 * The encoder works on an expanded record (record/walk.h), in which every item has a fixed place.
 * It starts as blanks, or as a copy of the original: the record that the row was read from. A field
 * of the original is left alone if reading it gives the row's value. That is how odd signs,
 * padding, FILLER and bad data survive a round trip, and why the encoder has two decoders: `before`
 * reads the original, and `after` reads the record that is being built.
 *
 * The steps for one row, with the file that has each:
 *
 * 1. position.c says whether the row is the first or the last, if `segments` asks.
 * 2. changes.c compares each value with the original (compare.c). If none differs, the original is
 *    the result.
 * 3. The values that differ and are not NULL are written (field.c, text.c, date.c). They come first
 *    because they choose the branches and count the occurrences.
 * 4. The branches are chosen. An area whose branch has changed is blanked, and step 3 is repeated.
 * 5. It is now known which NULLs have a field. They are written, then the counters that have no
 *    column, then the other fields that have none (tree.c, filler.c).
 * 6. Where columns share bytes, as a group and its fields do, a later write may have undone an
 *    earlier one. overlap.c writes those values again.
 * 7. Counts are checked against arrays, and length.c shortens the record to its stored form.
 * 8. If anything may have gone wrong in steps 4 to 7, overlap.c reads the finished record, and
 * fails unless it gives every value back.
 *
 * roles.c works out once, for all rows, which items have a column and which follow from others.
 */
#include "encode/encode.h"

#include <inttypes.h>
#include <string.h>

#include "encode/changes.h"
#include "encode/compare.h"
#include "encode/field.h"
#include "encode/filler.h"
#include "encode/length.h"
#include "encode/overlap.h"
#include "encode/position.h"
#include "encode/roles.h"
#include "encode/state.h"
#include "encode/tree.h"

Encoder *
encoder_create(const FileLayout *file, const ItemRole *roles, ReadsAs reads_as, const Arena *arena)
{
	Encoder *encoder = arena_allocate(arena, sizeof(Encoder));
	size_t items = (size_t) file->layout->item_count;
	size_t length = file->layout->length;
	uint64_t *unused = arena_allocate(arena, items * TALLY_KINDS * sizeof(uint64_t));

	encoder->file = *file;
	encoder->file.options.unmatched = UNMATCHED_KEEP;
	encoder->unmatched = file->options.unmatched;
	encoder->reads_as = reads_as;
	encoder->arena = *arena;
	encoder->tallies = arena_allocate(arena, items * ENCODE_TALLY_KINDS * sizeof(uint64_t));
	encoder->text = arena_allocate(arena, decode_text_size(file->layout->root));
	encoder->clause_bytes = arena_allocate(arena, items * sizeof(uint8_t *));
	encoder->expanded = arena_allocate(arena, length + 1);
	if (counts_characters(&file->options))
		encoder->tails = arena_allocate(arena, (length + 1) * sizeof(CharacterTail));
	encoder->before = (Decoder){.walker = walker_create(&encoder->file, arena), .tallies = unused};
	encoder->after = (Decoder){.walker = walker_create(&encoder->file, arena), .tallies = unused};
	encode_study_roles(encoder, roles);
	return encoder;
}

void
encode_begin(Encoder *encoder)
{
	encoder->row.count = encoder->lengths.count = 0;
	encoder->rows++;
}

static void
grow_list(ValueList *list, const Arena *arena)
{
	size_t capacity = 2 * list->capacity + 64;
	FieldValue *values = arena_allocate(arena, capacity * sizeof(FieldValue));

	if (list->count > 0)
		memcpy(values, list->values, list->count * sizeof(FieldValue));
	list->values = values;
	list->capacity = capacity;
}

FieldValue *
encode_add(Encoder *encoder, const DataItem *item, const Occurrence *at)
{
	ValueList *list =
	    encoder->traits[item->index] & TRAIT_LENGTH ? &encoder->lengths : &encoder->row;

	if (list->count == list->capacity)
		grow_list(list, &encoder->arena);

	FieldValue *value = &list->values[list->count++];

	value->item = item;
	value->at = at;
	value->origin = NULL;
	value->kind = VALUE_NULL;
	value->is_moment = false;
	return value;
}

const uint64_t *
encode_tallies(const Encoder *encoder)
{
	return encoder->tallies;
}

bool
encode_blame(const Encoder *encoder, const DataItem *item, const Occurrence *at, RecordFault *fault)
{
	return walk_blame(encoder->after.walker, item, at, fault);
}

bool
encode_blame_offset(const Encoder *encoder, size_t offset, RecordFault *fault)
{
	FOR_EACH_VALUE (value, encoder)
	{
		if (value->kind == VALUE_NULL || value->kind >= VALUE_TABLE ||
		    value->change != CHANGE_WRITE)
			continue;
		(void) encode_blame(encoder, value->item, value->at, fault);
		if (offset >= fault->offset && offset - fault->offset < fault->length)
			return false;
	}
	return encode_blame(encoder, NULL, NULL, fault);
}

/* Values and branches. */

static bool
check_array_length(const Encoder *encoder, const FieldValue *value)
{
	const DataItem *table = value->item;

	if (value->count == table->occurs || (table->depending_on && value->count < table->occurs))
		return true;
	fault_set(&encoder->fault->fault, FAULT_ARRAY_LENGTH, 0,
	          "the array has %zu element%s, but the table has %s%" PRIu32, value->count,
	          value->count == 1 ? "" : "s", table->depending_on ? "at most " : "", table->occurs);
	return blame_value(encoder, value);
}

/* Writes the values that are not NULL and differ from the original. */
static bool
put_values(Encoder *encoder)
{
	FOR_EACH_VALUE (value, encoder)
	{
		if (value->change != CHANGE_WRITE || value_is_null(value))
			continue;
		if (!(value->kind == VALUE_TABLE ? check_array_length(encoder, value)
		                                 : put_value(encoder, value)))
			return false;
	}
	return true;
}

/* Writes the NULLs of fields that `segments` tests, since they decide the choice of branches. */
static bool
put_tested_nulls(Encoder *encoder)
{
	FOR_EACH_VALUE (value, encoder)
	{
		if (value->kind != VALUE_NULL || value->change == CHANGE_NONE ||
		    value->item->branch != NULL || !segments_test(encoder->file.segments, value->item))
			continue;
		if (!put_null(encoder, value->item, value->at))
			return false;
		value->change = CHANGE_NONE;
	}
	return true;
}

/* Whether a record may be written although `segments` made that choice for it. */
static bool
is_acceptable(const Encoder *encoder, SegmentChoice choice)
{
	if (choice != SEGMENT_UNMATCHED)
		return choice == SEGMENT_CHOSEN;
	return encoder->unmatched == UNMATCHED_KEEP ||
	       (encoder->has_original && encoder->before.walker->unmatched);
}

/* Chooses by the values written so far. An area that changes its branch starts again as blanks. */
static bool
choose_branches(Encoder *encoder)
{
	const Layout *layout = encoder->file.layout;
	const Walker *walker = encoder->after.walker;

	if (!put_tested_nulls(encoder) || !put_tested_clause_values(encoder))
		return false;
	if (!is_acceptable(encoder, segments_choose(encoder->file.segments, walk_tested(walker, NULL),
	                                            walker->active, &encoder->fault->fault)))
		return blame_item(encoder, NULL, NULL);
	if (!encoder->has_original)
		return true;
	if (memcmp(walker->active, encoder->before.walker->active, (size_t) layout->item_count) != 0)
		encoder->switched = encoder->extended = true;
	else if (!(walker->storage[0] & STORAGE_CHOOSES))
		return true;
	encoder->doubtful = true;
	clear_switched_areas(encoder);
	return put_values(encoder);
}

/* Fails unless each occurrence in use has the one branch that `segments` asks for. */
static bool
check_occurrences(const Encoder *encoder)
{
	return is_acceptable(encoder, walk_check_occurrences(encoder->after.walker, encoder->fault));
}

/* NULLs and counts. */

/* Writes the counter of a table. */
static bool
put_count(Encoder *encoder, const FieldValue *table, size_t count)
{
	FieldValue counter = {.item = table->item->depending_on,
	                      .at = table->at,
	                      .kind = VALUE_NUMBER,
	                      .number = decimal_from_int64((int64_t) count)};

	return put_value(encoder, &counter);
}

/* Whether the value is an array whose counter has no column, and so follows from its length. */
static bool
derives_count(const Encoder *encoder, const FieldValue *value)
{
	const DataItem *counter = value->item->depending_on;

	return (value->kind == VALUE_TABLE || value->kind == VALUE_NULL_TABLE) && counter != NULL &&
	       !(encoder->traits[counter->index] & (TRAIT_COLUMN | TRAIT_COVERED)) &&
	       encode_applies(encoder, counter, value->at);
}

/* Whether other values fill the item in a new record: a group, an alias or a null indicator. */
static bool
is_filled_by_others(const Encoder *encoder, const DataItem *item)
{
	if (item->is_group)
		return !item->date && item_text_part(item, &encoder->file.options) == item;
	return item->renames || ((encoder->traits[item->index] & TRAIT_DERIVED) && !item->is_counter);
}

/* Writes a NULL field, group or array. A counter may serve several branches, so an array only gives
 * it a first value. */
static bool
write_null_value(Encoder *encoder, const FieldValue *value)
{
	const DataItem *item = value->item;
	bool fresh = value->change == CHANGE_FILL;
	bool active = encode_applies(encoder, item, value->at);

	if (derives_count(encoder, value) &&
	    ((active && !fresh) || !original_has(encoder, item->depending_on, value->at)))
		return put_count(encoder, value, 0);
	if (!active || (fresh && is_second_view(encoder, item, value->at)))
		return true;
	if (value->kind != VALUE_NULL)
		return put_null_parts(encoder, value);

	if (fresh && is_filled_by_others(encoder, item))
		return put_indicator(encoder, item, value->at, true);
	return put_null(encoder, item, value->at);
}

/* Checks that the counter agrees with the array, and blanks the occurrences that it has lost. */
static bool
check_count(Encoder *encoder, const FieldValue *value)
{
	const DataItem *table = value->item;
	size_t given = value->kind == VALUE_TABLE ? value->count : 0;
	uint32_t count = 0;

	if (!walk_count(encoder->after.walker, table, value->at, &count, encoder->fault))
		return value->kind == VALUE_NULL_TABLE && value->change == CHANGE_NONE;
	if (count != given)
	{
		fault_set(&encoder->fault->fault, FAULT_ARRAY_LENGTH, 0,
		          "the array has %zu element%s, but %s says %" PRIu32, given, given == 1 ? "" : "s",
		          item_name(table->depending_on), count);
		fault_set_hint(&encoder->fault->fault, "Change the count and the array together.");
		return blame_value(encoder, value);
	}
	if (value->change == CHANGE_WRITE && original_has(encoder, table, value->at) &&
	    walk_count(encoder->before.walker, table, value->at, &count, encoder->fault) &&
	    count > given)
		blank_occurrences(encoder, table, value->at, given, count);
	return true;
}

/* Writes the NULLs, and fails for a value in a branch that does not apply. */
static bool
put_nulls(Encoder *encoder)
{
	FOR_EACH_VALUE (value, encoder)
	{
		if (value->item->branch != NULL)
		{
			if (!check_branch(encoder, value))
				return false;
			encoder->overlaps |=
			    value->change == CHANGE_WRITE && is_second_view(encoder, value->item, value->at);
		}
		if (value_is_null(value) && value->change != CHANGE_NONE &&
		    !write_null_value(encoder, value))
			return false;
	}
	return true;
}

/* Writes the counters that have no column, from the lengths of their arrays. */
static bool
put_derived_counts(Encoder *encoder)
{
	FOR_EACH_VALUE (value, encoder)
		if (value->kind == VALUE_TABLE && value->change == CHANGE_WRITE &&
		    derives_count(encoder, value) && !put_count(encoder, value, value->count))
			return false;
	return true;
}

static bool
check_counts(Encoder *encoder)
{
	FOR_EACH_VALUE (value, encoder)
		if ((value->kind == VALUE_TABLE || value->kind == VALUE_NULL_TABLE) &&
		    value->item->depending_on != NULL && encode_applies(encoder, value->item, value->at) &&
		    !check_count(encoder, value))
			return false;
	return true;
}

/* Starts the expanded record as a copy of the original, or as blanks. */
static void
start_record(Encoder *encoder)
{
	size_t length = encoder->file.layout->length;

	walk_expanded(encoder->after.walker, encoder->expanded, encoder->tails);
	if (encoder->tails != NULL)
		memset(encoder->tails, 0, length * sizeof(CharacterTail));
	if (encoder->has_original)
	{
		copy_original(encoder);
		return;
	}
	memset(encoder->expanded, encode_blank(encoder), length);
	FOR_EACH_VALUE (value, encoder)
		value->change = value_is_null(value) ? CHANGE_FILL : CHANGE_WRITE;
}

/* Steps 3 to 8 of the overview. */
static bool
build_record(Encoder *encoder)
{
	const Layout *layout = encoder->file.layout;

	start_record(encoder);
	if (!put_values(encoder) ||
	    (segments_vary(encoder->file.segments) && !choose_branches(encoder)))
		return false;
	if (encoder->traits[layout->root->index] & TRAIT_BITS)
	{
		clear_bit_strings(encoder, layout->root, NULL);
		if (!put_values(encoder))
			return false;
	}
	if (encoder->has_original && encoder->before.walker->present < layout->length)
		FOR_EACH_VALUE (value, encoder)
			encoder->extended |= needs_longer_record(encoder, value);
	if (!put_nulls(encoder) || (layout->varies && !put_derived_counts(encoder)) ||
	    !put_missing(encoder) || (encoder->overlaps && !restore_values(encoder)) ||
	    (layout->varies && !check_counts(encoder)) || !check_occurrences(encoder) ||
	    !cut_to_stored_length(encoder))
		return false;
	return !(encoder->overlaps || encoder->doubtful || encoder->cut) || read_back(encoder);
}

/* Counts the lengths of VARCHARs that the record does not give back, since their texts set them. */
static void
tally_lengths(Encoder *encoder)
{
	for (size_t i = 0; i < encoder->lengths.count; i++)
	{
		const FieldValue *length = &encoder->lengths.values[i];

		if (!value_is_null(length) && encode_applies(encoder, length->item, length->at) &&
		    compare_value(encoder, &encoder->after, length) != LIKENESS_SAME)
			encode_tally(encoder, length->item, ENCODED_OTHER_LENGTH);
	}
}

bool
encode_finish(Encoder *encoder, Span original, Span *record, RecordFault *fault)
{
	const Framing *framing = &encoder->file.options.framing;

	encoder->fault = fault;
	encoder->has_original = original.bytes != NULL;
	encoder->overlaps = encoder->always_overlaps;
	encoder->extended = encoder->switched = encoder->doubtful = encoder->cut = false;
	if (segments_use_position(encoder->file.segments) && !choose_position(encoder, original))
		return false;
	if (encoder->has_original)
	{
		if (!walk_original(encoder, original))
			return false;
		encoder->extended =
		    framing_is_fixed(framing) && original.length != framing_fixed_length(framing);
		if (!find_changes(encoder) && !encoder->extended)
		{
			*record = original;
			return true;
		}
	}
	if (!build_record(encoder))
		return false;
	tally_lengths(encoder);
	*record = (Span){encoder->record.bytes, encoder->record.length};
	return true;
}

unsigned
encode_position(const Encoder *encoder)
{
	return encoder->after.walker->position;
}

bool
encode_end(const Encoder *encoder, Fault *fault)
{
	return check_last_position(encoder, fault);
}
