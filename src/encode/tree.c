/*
 * Writes the NULLs and blanks that the layout calls for, by walking its tree. Every recursion is as
 * deep as the copybook's levels, at most 50.
 */
#include "encode/tree.h"

#include <string.h>

#include "encode/compare.h"
#include "encode/field.h"
#include "encode/filler.h"

/* Blanks the occurrences that the original leaves out, whose expanded bytes are undefined. */
static void
blank_unused(Encoder *encoder, const DataItem *group, const Occurrence *outer)
{
	const Walker *walker = encoder->before.walker;

	for (const DataItem *item = group->first_child; item != NULL; item = item->next)
	{
		RecordFault ignored; /* the walk has passed these counts */
		uint32_t count = 0;

		if (!item->varies || !walk_applies(walker, item, outer))
			continue;
		if (!item->occurs)
		{
			blank_unused(encoder, item, outer);
			continue;
		}
		(void) walk_count(walker, item, outer, &count, &ignored);
		for (uint32_t i = 0; i < count; i++)
		{
			Occurrence at = occurrence_of(item, i, outer);

			blank_unused(encoder, item, &at);
		}
		blank_occurrences(encoder, item, outer, count, item->occurs);
	}
}

void
blank_occurrences(Encoder *encoder, const DataItem *table, const Occurrence *outer, size_t first,
                  size_t end)
{
	fill_nibbles(encoder->expanded, occurrence_place(table, outer) + first * table->nibble_length,
	             (end - first) * table->nibble_length, encode_blank(encoder));
}

void
copy_original(Encoder *encoder)
{
	const Layout *layout = encoder->file.layout;
	const Walker *original = encoder->before.walker;

	memcpy(encoder->expanded, original->expanded, layout->length);
	if (layout->varies && encoder->file.options.odo == ODO_SHORTENED)
		blank_unused(encoder, layout->root, NULL);
	for (size_t i = 0; original->tails != NULL && i < layout->length; i++)
	{
		size_t stored = walk_stored_offset(original, i);

		encoder->tails[i] = stored < original->length ? original->tails[stored] : 0;
	}
}

/* Whether other branches of the area apply now than in the original. */
static bool
area_is_switched(const Encoder *encoder, const DataItem *first, const Occurrence *at)
{
	for (const DataItem *branch = first; branch && (branch == first || branch->redefines == first);
	     branch = branch->next)
		if (walk_applies(encoder->before.walker, branch, at) != encode_applies(encoder, branch, at))
			return true;
	return false;
}

/* Blanks each REDEFINES area in the group whose branch is no longer the original's. */
static void
clear_areas(Encoder *encoder, const DataItem *group, const Occurrence *outer)
{
	for (const DataItem *item = group->first_child; item != NULL; item = item->next)
	{
		if (item->is_redefined && area_is_switched(encoder, item, outer))
		{
			fill_nibbles(encoder->expanded, occurrence_place(item, outer), item->area_nibble_length,
			             encode_blank(encoder));
			encoder->extended = true; /* what a short original lacked was of the old branch */
		}
		if (!item->is_group || !encode_applies(encoder, item, outer))
			continue;
		if (!item->occurs)
			clear_areas(encoder, item, outer);
		for (uint32_t i = 0; i < item->occurs; i++)
		{
			Occurrence at = occurrence_of(item, i, outer);

			clear_areas(encoder, item, &at);
		}
	}
}

void
clear_switched_areas(Encoder *encoder)
{
	clear_areas(encoder, encoder->file.layout->root, NULL);
}

bool
is_second_view(const Encoder *encoder, const DataItem *item, const Occurrence *at)
{
	for (const DataItem *branch = item->branch; branch != NULL; branch = branch->parent->branch)
		for (const DataItem *earlier = branch->redefines; earlier && earlier != branch;
		     earlier = earlier->next)
			if (encode_applies(encoder, earlier, at))
				return true;
	return false;
}

void
clear_bit_strings(Encoder *encoder, const DataItem *item, const Occurrence *outer)
{
	if (!(encoder->traits[item->index] & TRAIT_BITS) || !encode_applies(encoder, item, outer) ||
	    is_second_view(encoder, item, outer))
		return;
	for (uint32_t i = 0; i == 0 || i < item->occurs; i++)
	{
		Occurrence occurrence = occurrence_of(item, i, outer);
		const Occurrence *at = item->occurs ? &occurrence : outer;

		if (!item->is_group && !original_has(encoder, item, at))
			memset(encoder->expanded + occurrence_place(item, at) / 2, 0, item_length(item));
		for (const DataItem *child = item->first_child; child != NULL; child = child->next)
			clear_bit_strings(encoder, child, at);
	}
}

static bool null_item(Encoder *encoder, const DataItem *item, const Occurrence *outer,
                      bool missing);

/* Writes NULL in a named field, unless it has no column and a VALUE to take its place. */
static bool
null_field(Encoder *encoder, const DataItem *item, const Occurrence *at, bool missing)
{
	if (encoder->traits[item->index] & TRAIT_VALUE)
		return !missing || put_clause_value(encoder, item, at);
	if (item->name != NULL)
		return put_null(encoder, item, at);
	if (missing)
		put_filler(encoder, item, at);
	return true;
}

static bool
null_occurrence(Encoder *encoder, const DataItem *item, const Occurrence *at, bool missing)
{
	if (!item->is_group)
		return (missing && original_has(encoder, item, at)) ||
		       null_field(encoder, item, at, missing);
	for (const DataItem *child = item->first_child; child != NULL; child = child->next)
		if (!null_item(encoder, child, at, missing))
			return false;
	return true;
}

/* Writes NULL in an item's occurrences; with `missing`, only where it has neither a column nor
 * original bytes. */
static bool
null_item(Encoder *encoder, const DataItem *item, const Occurrence *outer, bool missing)
{
	const Walker *walker = encoder->after.walker;
	uint32_t count = 0;

	if ((missing && !(encoder->traits[item->index] & TRAIT_MISSING)) ||
	    !walk_applies(walker, item, outer) || is_second_view(encoder, item, outer))
		return true;
	if (!item->occurs)
		return null_occurrence(encoder, item, outer, missing);

	/* A bad count that the row does not depend on is the original's, and stays. */
	if (!walk_count(walker, item, outer, &count, encoder->fault))
		return missing && encoder->has_original;
	for (uint32_t i = 0; i < count; i++)
	{
		Occurrence at = occurrence_of(item, i, outer);

		if (!null_occurrence(encoder, item, &at, missing))
			return false;
	}
	return true;
}

bool
put_null_parts(Encoder *encoder, const FieldValue *value)
{
	if (value->kind == VALUE_NULL_GROUP)
		return null_occurrence(encoder, value->item, value->at, false);
	return value->item->depending_on != NULL || null_item(encoder, value->item, value->at, false);
}

bool
put_missing(Encoder *encoder)
{
	return null_item(encoder, encoder->file.layout->root, NULL, true);
}
