/*
 * Offsets, lengths and slack bytes, all in nibbles. The recursion follows level numbers, so it is
 * at most 50 deep.
 *
 * IBM's rules for SYNCHRONIZED: slack goes straight after the elementary item before the aligned
 * one, and counts in that item's groups; an element of a table is padded to a multiple of the
 * widest boundary in it.
 */

#include "layout/place.h"

#define BYTE 2
#define FULLWORD 4
#define DOUBLEWORD 8

static uint64_t
round_up(uint64_t position, uint32_t boundary)
{
	return (position + boundary - 1) / boundary * boundary;
}

/* The boundary, in nibbles, that an elementary item must start on. */
static uint32_t
field_boundary(const Entry *entry, SyncRule rule)
{
	const Field *field = &entry->item.scalar.field;
	bool aligned =
	    (field->kind == FIELD_BINARY && field->usage != USAGE_COMP_X) || field->kind == FIELD_FLOAT;
	uint32_t widest = rule == SYNC_NATURAL || field->kind == FIELD_FLOAT ? DOUBLEWORD : FULLWORD;

	if (field->nibble_aligned)
		return 1;
	if (!entry->synchronized || rule == SYNC_IGNORE || !aligned)
		return BYTE;
	if (field->size >= widest)
		return BYTE * widest;
	return field->size & (field->size - 1) ? BYTE : BYTE * field->size;
}

/* The boundary that an item starts on. */
static uint32_t
start_boundary(const Entry *entry, SyncRule rule)
{
	const DataItem *first = &entry->item;
	uint32_t boundary;

	if (!first->is_group)
		return field_boundary(entry, rule);
	while (first->first_child)
		first = first->first_child;
	boundary = rule == SYNC_IBM ? field_boundary(entry_of(first), rule) : BYTE;
	return boundary > BYTE ? boundary : BYTE;
}

/* Adds slack bytes to the length of each group that ends just before them. */
static void
count_slack_in_groups(Entry *before, uint32_t slack)
{
	for (; before && before->item.is_group && before->item.occurs == 0 && !before->item.redefines;
	     before = before->last_child)
		before->item.nibble_length += slack;
}

static bool place_item(Draft *draft, Entry *entry, uint64_t offset, uint64_t *end);

/* Places the area that begins with `first`, which may be one item, and moves *position past it. */
static bool
place_area(Draft *draft, Entry *first, bool shifts, uint64_t *position, DataItem **after)
{
	Entry *parent = entry_of(first->item.parent);
	uint64_t start = *position;
	DataItem *item = &first->item;

	do
	{
		uint64_t end;

		item->shifts = shifts;
		item->branch = item->redefines || item->is_redefined ? item : parent->item.branch;
		if (start % BYTE && !item->scalar.field.nibble_aligned)
			return DRAFT_FAIL(draft, entry_of(item)->at, FAULT_SYNTAX,
			                  "\"%s\" redefines an item that starts in mid-byte", item_name(item));
		if (!place_item(draft, entry_of(item), start, &end))
			return false;
		/* A level 77 is no part of the file, unless there is nothing else. */
		if (end > *position &&
		    (item->level != LEVEL_INDEPENDENT || first->item.level == LEVEL_INDEPENDENT))
			*position = end;
		if (entry_of(item)->alignment > parent->alignment)
			parent->alignment = entry_of(item)->alignment;
		item = item->next;
	} while (item && item->redefines);
	if (first->item.is_redefined)
		first->item.area_nibble_length = (uint32_t) (*position - start);
	*after = item;
	return true;
}

/* Gives the group's children their offsets, aligned from *position on, and moves that past them. */
static bool
place_children(Draft *draft, Entry *group, uint64_t *position)
{
	SyncRule rule = draft->options->sync;
	bool shifts = group->item.shifts;

	/* Where the elements of a table differ in length, all but the first move. */
	for (const DataItem *child = group->item.first_child; child && group->item.occurs > 0;
	     child = child->next)
		shifts |= child->varies;
	group->alignment = BYTE;
	for (DataItem *child = group->item.first_child, *after; child; child = after)
	{
		uint64_t start = round_up(*position, start_boundary(entry_of(child), rule));

		if (rule == SYNC_IBM)
			count_slack_in_groups(entry_of(child)->previous, (uint32_t) (start - *position));
		*position = start;
		if (!place_area(draft, entry_of(child), shifts, position, &after))
			return false;
		for (; child != after; child = child->next)
			shifts |= child->varies;
	}
	return true;
}

/* Places an item and all below it at `offset`, and sets *end past its last occurrence. */
static bool
place_item(Draft *draft, Entry *entry, uint64_t offset, uint64_t *end)
{
	DataItem *item = &entry->item;
	uint64_t length = item->scalar.field.nibbles;

	if (item->is_group)
	{
		uint64_t position = offset;

		if (!place_children(draft, entry, &position))
			return false;
		length = round_up(position - offset, item->occurs > 0 ? entry->alignment : BYTE);
	}
	else
		entry->alignment = field_boundary(entry, draft->options->sync);
	*end = offset + length * (item->occurs > 0 ? item->occurs : 1);
	if (*end > (uint64_t) LAYOUT_MAX_RECORD * BYTE)
		return DRAFT_FAIL(draft, entry->at, FAULT_LIMIT,
		                  "\"%s\" makes the record longer than %d bytes", item_name(item),
		                  LAYOUT_MAX_RECORD);
	item->nibble_offset = (uint32_t) offset;
	item->nibble_length = (uint32_t) length;
	return true;
}

bool
layout_place(Draft *draft)
{
	uint64_t end;

	return place_item(draft, entry_of(draft->layout->root), 0, &end);
}
