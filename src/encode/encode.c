/*
 * The order of work. Values come first, since they choose the branches and count the occurrences;
 * only then is it known which NULLs have a field. Where one write may have undone another, the
 * finished record is read back.
 */
#include "encode/encode.h"

#include <inttypes.h>
#include <string.h>

#include "encode/changes.h"
#include "encode/compare.h"
#include "encode/field.h"
#include "encode/length.h"
#include "encode/overlap.h"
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
	encoder->text = arena_allocate(arena, CODEPAGE_DECODED_SIZE(length + 1));
	encoder->expanded = arena_allocate(arena, length + 1);
	(void) scratch_reserve(&encoder->record, length + 1, arena);
	encoder->before = (Decoder){.walker = walker_create(&encoder->file, arena), .tallies = unused};
	encoder->after = (Decoder){.walker = walker_create(&encoder->file, arena), .tallies = unused};
	encode_study_roles(encoder, roles);
	return encoder;
}

void
encode_begin(Encoder *encoder)
{
	encoder->count = 0;
}

static void
grow_values(Encoder *encoder)
{
	size_t capacity = 2 * encoder->capacity + 64;
	FieldValue *values = arena_allocate(&encoder->arena, capacity * sizeof(FieldValue));

	if (encoder->count > 0)
		memcpy(values, encoder->values, encoder->count * sizeof(FieldValue));
	encoder->values = values;
	encoder->capacity = capacity;
}

FieldValue *
encode_add(Encoder *encoder, const DataItem *item, const Occurrence *at)
{
	if (encoder->count == encoder->capacity)
		grow_values(encoder);

	FieldValue *value = &encoder->values[encoder->count++];

	value->item = item;
	value->at = at;
	value->origin = NULL;
	value->kind = VALUE_NULL;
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

static bool
choose_branches(Encoder *encoder)
{
	const Layout *layout = encoder->file.layout;
	const Walker *original = encoder->before.walker;
	bool *active = encoder->after.walker->active;

	if (!put_tested_nulls(encoder))
		return false;

	SegmentChoice choice = segments_choose(encoder->file.segments, encoder->expanded,
	                                       layout->length, active, &encoder->fault->fault);
	bool tolerated =
	    encoder->unmatched == UNMATCHED_KEEP || (encoder->has_original && original->unmatched);

	if (choice == SEGMENT_AMBIGUOUS || (choice == SEGMENT_UNMATCHED && !tolerated))
		return encode_blame(encoder, NULL, NULL, encoder->fault);
	if (!encoder->has_original ||
	    memcmp(active, original->active, (size_t) layout->item_count) == 0)
		return true;
	encoder->switched = encoder->extended = encoder->doubtful = true;
	clear_switched_areas(encoder);
	return put_values(encoder);
}

/* NULLs and counts. */

static bool
put_count(Encoder *encoder, const FieldValue *table, size_t count)
{
	FieldValue counter = {.item = table->item->depending_on,
	                      .at = table->at,
	                      .kind = VALUE_NUMBER,
	                      .number = decimal_from_int64((int64_t) count)};

	return put_value(encoder, &counter);
}

static bool
derives_count(const Encoder *encoder, const FieldValue *value)
{
	const DataItem *counter = value->item->depending_on;

	return (value->kind == VALUE_TABLE || value->kind == VALUE_NULL_TABLE) && counter != NULL &&
	       !(encoder->traits[counter->index] & (TRAIT_COLUMN | TRAIT_COVERED)) &&
	       item_is_active(counter, encoder->after.walker->active);
}

/* A counter may serve tables in several branches, so a NULL array only gives it a first value. */
static bool
write_null_value(Encoder *encoder, const FieldValue *value)
{
	const DataItem *item = value->item;
	bool fresh = value->change == CHANGE_FILL;
	bool active = item_is_active(item, encoder->after.walker->active);

	if (derives_count(encoder, value) &&
	    ((active && !fresh) || !original_has(encoder, item->depending_on, value->at)))
		return put_count(encoder, value, 0);
	if (!active || (fresh && is_second_view(encoder, item)))
		return true;
	if (value->kind != VALUE_NULL)
		return put_null_parts(encoder, value);

	/* Other values fill a new group, a new alias and a new null indicator. */
	if (fresh && (item->is_group || item->renames ||
	              ((encoder->traits[item->index] & TRAIT_DERIVED) && !item->is_counter)))
		return put_indicator(encoder, item, value->at, true);
	return put_null(encoder, item, value->at);
}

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
			    value->change == CHANGE_WRITE && is_second_view(encoder, value->item);
		}
		if (value_is_null(value) && value->change != CHANGE_NONE &&
		    !write_null_value(encoder, value))
			return false;
	}
	return true;
}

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
		    value->item->depending_on != NULL &&
		    item_is_active(value->item, encoder->after.walker->active) &&
		    !check_count(encoder, value))
			return false;
	return true;
}

static void
start_image(Encoder *encoder)
{
	Walker *walker = encoder->after.walker;
	size_t length = encoder->file.layout->length;

	walker->record = walker->expanded = encoder->expanded;
	walker->length = walker->present = length;
	if (encoder->has_original)
	{
		copy_original(encoder);
		return;
	}
	memset(encoder->expanded, encode_blank(encoder), length);
	FOR_EACH_VALUE (value, encoder)
		value->change = value_is_null(value) ? CHANGE_FILL : CHANGE_WRITE;
}

static bool
build_record(Encoder *encoder)
{
	const Layout *layout = encoder->file.layout;

	start_image(encoder);
	if (!put_values(encoder) ||
	    (segments_vary(encoder->file.segments) && !choose_branches(encoder)))
		return false;
	if (encoder->has_original && encoder->before.walker->present < layout->length)
		FOR_EACH_VALUE (value, encoder)
			encoder->extended |= needs_longer_record(encoder, value);
	if (!put_nulls(encoder) || (layout->varies && !put_derived_counts(encoder)) ||
	    !put_missing(encoder) || (encoder->overlaps && !restore_values(encoder)) ||
	    (layout->varies && !check_counts(encoder)) || !cut_to_stored_length(encoder))
		return false;
	return !(encoder->overlaps || encoder->doubtful || encoder->cut) || read_back(encoder);
}

bool
encode_finish(Encoder *encoder, Span original, Span *record, RecordFault *fault)
{
	const Framing *framing = &encoder->file.options.framing;

	encoder->fault = fault;
	encoder->has_original = original.bytes != NULL;
	encoder->overlaps = encoder->always_overlaps;
	encoder->extended = encoder->switched = encoder->doubtful = encoder->cut = false;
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
	*record = (Span){encoder->record.bytes, encoder->record.length};
	return true;
}
