/*
 * Chooses a record's branches, reads its counts, and expands it.
 *
 * A record with nothing shortened is its own expanded record. Any other is copied in one pass from
 * its first byte to its last. A count or a length comes before what it measures, so it has been
 * copied by the time that the pass needs it. Where an item is stored shorter than the layout says,
 * the pass leaves a gap; the list of gaps then maps offsets back to the stored record. A writer
 * makes the same pass without copying, to find the gaps that it must leave out.
 */
#include "record/walk.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "decimal/text.h"

/* Bytes of the expanded record that a shortened record leaves out. */
typedef struct Gap
{
	size_t start;
	size_t end;
	size_t removed; /* by this gap and all before it */
} Gap;

/* A pass over the shortened items of a record, from its first byte to its last. */
typedef struct Pass
{
	Walker *walker;
	bool spreading; /* the expanded record is being built from the record as the pass goes */
	size_t done;    /* bytes of the expanded record passed */
	RecordFault *fault;
} Pass;

static bool
is_shortened(const Walker *walker)
{
	return walker->storage[0] & STORAGE_SHORTENS;
}

/*
 * Whether all text can be read straight from the expanded record, with no length or page of its
 * own.
 */
static bool
has_plain_text(const Walker *walker)
{
	const Layout *layout = walker->file->layout;

	for (int i = 0; i < layout->item_count; i++)
		if (layout->items[i]->is_varchar || layout->items[i]->codepage)
			return false;
	return !walker->narrows && walker->file->options.branch_length == BRANCH_LONGEST;
}

Walker *
walker_create(const FileLayout *file, const Arena *arena)
{
	Walker *walker = arena_allocate(arena, sizeof(Walker));

	walker->file = file;
	walker->storage = storage_study(file->layout, &file->options, file->segments, arena);
	walker->active = segments_flags(file->segments, arena);
	walker->arena = *arena;
	walker->narrows = counts_characters(&file->options);
	walker->plain = !segments_vary(file->segments) && !walker->narrows &&
	                file->layout->root->first_child->next == NULL && !is_shortened(walker);
	walker->plain_text = has_plain_text(walker);
	return walker;
}

/* The bytes that all the gaps so far leave out. */
static size_t
bytes_removed(const Walker *walker)
{
	return walker->gap_count ? walker->gaps[walker->gap_count - 1].removed : 0;
}

size_t
walk_stored_offset(const Walker *walker, size_t expanded_offset)
{
	size_t low = 0;
	size_t high = walker->gap_count;

	while (low < high)
	{
		size_t middle = low + (high - low) / 2;

		if (walker->gaps[middle].start <= expanded_offset)
			low = middle + 1;
		else
			high = middle;
	}
	if (low > 0)
	{
		const Gap *gap = &walker->gaps[low - 1];

		expanded_offset = (expanded_offset > gap->end ? expanded_offset : gap->end) - gap->removed;
	}
	return expanded_offset < walker->length ? expanded_offset : walker->length;
}

/* Writes the item's name with its subscripts, as in AMOUNT(2,1). */
static void
name_field(const DataItem *item, const Occurrence *at, char *name)
{
	uint32_t subscripts[LAYOUT_MAX_TABLE_DEPTH];
	int depth = 0;
	size_t length = (size_t) snprintf(name, LAYOUT_MAX_WORD + 1, "%s", item_name(item));

	length = length < LAYOUT_MAX_WORD ? length : LAYOUT_MAX_WORD;
	for (at = occurrence_around(item, at); at && depth < LAYOUT_MAX_TABLE_DEPTH; at = at->outer)
		subscripts[depth++] = at->index + 1;
	for (int i = depth - 1; i >= 0; i--)
		length +=
		    (size_t) snprintf(name + length, RECORD_FIELD_NAME_SIZE - length, "%s%" PRIu32 "%s",
		                      i == depth - 1 ? "(" : "", subscripts[i], i ? "," : ")");
}

bool
walk_blame(const Walker *walker, const DataItem *item, const Occurrence *at, RecordFault *fault)
{
	fault->item = item;
	fault->field[0] = '\0';
	fault->offset = 0;
	fault->length = walker->length;
	if (item != NULL)
	{
		size_t place = occurrence_place(item, at);

		name_field(item, at, fault->field);
		fault->offset = walk_stored_offset(walker, place / 2);
		fault->length =
		    walk_stored_offset(walker, (place + item->nibble_length + 1) / 2) - fault->offset;
	}
	if (walker->tails != NULL)
	{
		fault->length = characters_widen(walker->record + fault->offset,
		                                 walker->tails + fault->offset, fault->length, NULL);
		fault->offset = characters_widen(walker->record, walker->tails, fault->offset, NULL);
	}
	return false;
}

/* Reads the counter of a table, which lies at `place`. It is 0 if the record ends before it. */
static bool
read_counter(const Walker *walker, const DataItem *table, size_t place, uint32_t *count,
             Fault *fault)
{
	const DataItem *counter = table->depending_on;
	Decimal value;
	unsigned notes = 0;
	char text[DECIMAL_TEXT_SIZE];

	*count = 0;
	if (place / 2 >= walker->present)
		return true;
	if ((place + counter->nibble_length + 1) / 2 > walker->present)
		return FAIL(fault, FAULT_BAD_FILE, 0, "the record ends inside the field");
	if (!scalar_decode(&counter->scalar, walker->expanded + place / 2, place % 2, &value, &notes,
	                   fault))
		return false;
	if ((notes & FIELD_NOTES_EMPTY) && walker->file->options.blank == BLANK_ERROR)
		return FAIL(fault, FAULT_INVALID_BYTES, 0, "the count of %s is blank", item_name(table));
	if (value.coefficient > table->occurs || (value.negative && value.coefficient != 0))
	{
		value.code = DECIMAL_NO_CODE;
		decimal_format(&value, text);
		return FAIL(fault, FAULT_OUT_OF_RANGE, 0,
		            "count %s is outside 0 to %" PRIu32 ", the occurrences of %s", text,
		            table->occurs, item_name(table));
	}
	*count = (uint32_t) value.coefficient;
	return true;
}

bool
walk_count(const Walker *walker, const DataItem *table, const Occurrence *outer, uint32_t *count,
           RecordFault *fault)
{
	const DataItem *counter = table->depending_on;

	*count = table->occurs;
	if (counter == NULL)
		return true;
	if (!read_counter(walker, table, occurrence_place(counter, outer), count, &fault->fault))
		return walk_blame(walker, counter, outer, fault);

	size_t end = occurrence_place(table, outer) + (size_t) *count * table->nibble_length;

	if (*count == 0 || (end + 1) / 2 <= walker->present)
		return true;
	fault_set(&fault->fault, FAULT_BAD_FILE, 0,
	          "a record of %zu bytes is too short for %" PRIu32 " occurrences of %s",
	          walker->length, *count, item_name(table));
	if (walker->file->options.odo == ODO_FULL)
		fault_set_hint(&fault->fault,
		               "If unused occurrences take no room, set odo to 'shortened'.");
	return walk_blame(walker, counter, outer, fault);
}

bool
walk_text_length(const Walker *walker, const DataItem *text, const Occurrence *at, size_t *length,
                 Fault *fault)
{
	const DataItem *counter = text->parent->first_child;
	size_t place = occurrence_place(counter, at);
	size_t most = item_length(text) / item_character_size(text);
	char digits[DECIMAL_TEXT_SIZE];
	Decimal value;
	unsigned notes;

	*length = 0;
	if (place / 2 >= walker->present)
		return true;
	if ((place + counter->nibble_length + 1) / 2 > walker->present)
		return FAIL(fault, FAULT_BAD_FILE, 0, "the record ends inside the field");
	if (!scalar_decode(&counter->scalar, walker->expanded + place / 2, place % 2, &value, &notes,
	                   fault))
		return false;
	if (value.coefficient > most || (value.negative && value.coefficient != 0))
	{
		decimal_format(&value, digits);
		return FAIL(fault, FAULT_OUT_OF_RANGE, 0, "length %s is outside 0 to %zu, the size of %s",
		            digits, most, item_name(text));
	}
	*length = (size_t) value.coefficient * item_character_size(text);
	return true;
}

/* Brings the pass to `end`. If the record runs out, the expanded record goes on with blanks. */
static void
pass_to(Pass *pass, size_t end)
{
	Walker *walker = pass->walker;
	const Framing *framing = &walker->file->options.framing;

	if (end <= pass->done)
		return;
	if (pass->spreading)
	{
		size_t start = pass->done - bytes_removed(walker);
		size_t wanted = end - pass->done;
		size_t found = start < walker->length ? walker->length - start : 0;

		found = found < wanted ? found : wanted;
		if (found > 0)
			memcpy(walker->buffer + pass->done, walker->record + start, found);
		memset(walker->buffer + pass->done + found, framing->codepage->blank, wanted - found);
		if (found < wanted && !framing_is_line_ended(framing) &&
		    pass->done + found < walker->present)
			walker->present = pass->done + found;
	}
	pass->done = end;
}

/* Brings the pass to `end` over bytes that the stored record lacks. */
static void
leave_gap(Pass *pass, size_t end)
{
	Walker *walker = pass->walker;

	if (end <= pass->done)
		return;
	if (walker->gap_count == walker->gap_capacity)
	{
		Gap *gaps = arena_allocate(&walker->arena, (2 * walker->gap_count + 8) * sizeof(Gap));

		if (walker->gap_count > 0)
			memcpy(gaps, walker->gaps, walker->gap_count * sizeof(Gap));
		walker->gaps = gaps;
		walker->gap_capacity = 2 * walker->gap_count + 8;
	}

	Gap gap = {pass->done, end, bytes_removed(walker) + (end - pass->done)};

	if (walker->gap_count > 0 && walker->gaps[walker->gap_count - 1].end == gap.start)
		gap.start = walker->gaps[--walker->gap_count].start;
	walker->gaps[walker->gap_count++] = gap;
	pass->done = end;
}

/* Passes the bytes in use up to `used`, and leaves the rest up to `end` as a gap of blanks. */
static void
pass_shortened(Pass *pass, size_t used, size_t end)
{
	Walker *walker = pass->walker;

	pass_to(pass, used);
	if (pass->spreading && end > pass->done)
		memset(walker->buffer + pass->done, walker->file->options.framing.codepage->blank,
		       end - pass->done);
	leave_gap(pass, end);
}

/* Passes as much of the text as its length says, and leaves a gap for the rest. */
static bool
pass_varchar_text(Pass *pass, const DataItem *text, const Occurrence *at)
{
	Walker *walker = pass->walker;
	Fault *fault = &pass->fault->fault;
	size_t start = occurrence_place(text, at) / 2;
	size_t length;

	pass_to(pass, start);
	if (walk_text_length(walker, text, at, &length, fault))
	{
		pass_shortened(pass, start + length, start + item_length(text));
		if (length == 0 || start + length <= walker->present)
			return true;
		fault_set(fault, FAULT_BAD_FILE, 0,
		          "a record of %zu bytes is too short for %zu bytes of %s", walker->length, length,
		          item_name(text));
	}
	fault_set_hint(fault, "If a VARCHAR takes its full size in the file, set varchar to 'padded'.");
	return walk_blame(walker, text->parent->first_child, at, pass->fault);
}

static bool pass_children(Pass *pass, const DataItem *group, const Occurrence *at);

/* Passes the occurrences that are stored, and leaves a gap for the rest. */
static bool
pass_table(Pass *pass, const DataItem *table, const Occurrence *outer)
{
	size_t place = occurrence_place(table, outer);
	bool shortens = pass->walker->file->options.odo == ODO_SHORTENED;
	bool nested = false;
	uint32_t count;

	pass_to(pass, (place + 1) / 2);
	if (!shortens)
		count = table->occurs;
	else if (!walk_count(pass->walker, table, outer, &count, pass->fault))
		return false;
	for (const DataItem *child = table->first_child; child != NULL; child = child->next)
		nested |= pass->walker->storage[child->index] & STORAGE_SHORTENS;
	for (uint32_t i = 0; nested && i < count; i++)
	{
		Occurrence at = occurrence_of(table, i, outer);

		if (!pass_children(pass, table, &at))
			return false;
	}
	pass_to(pass, (place + (size_t) count * table->nibble_length + 1) / 2);
	leave_gap(pass, (place + (size_t) table->occurs * table->nibble_length) / 2);

	/* Only now is it known whether the record holds them all. */
	return !shortens || walk_count(pass->walker, table, outer, &count, pass->fault);
}

/* Copies the record up to `end` ahead of the pass, so that the fields up to there can be tested. */
static void
look_ahead(const Pass *pass, size_t end)
{
	Pass ahead = *pass;
	size_t present = pass->walker->present;

	pass_to(&ahead, end);
	pass->walker->present = present;
}

static bool
pass_item(Pass *pass, const DataItem *item, const Occurrence *at)
{
	const Options *options = &pass->walker->file->options;

	if (item->occurs)
		return pass_table(pass, item, at);
	if (item_is_varchar_text(item, options))
		return pass_varchar_text(pass, item, at);
	return pass_children(pass, item, at);
}

/* Passes an item, and those that redefine it. */
static bool
pass_area(Pass *pass, const DataItem *first, const Occurrence *at)
{
	const Walker *walker = pass->walker;
	size_t place = occurrence_place(first, at);
	size_t end = (place + first->area_nibble_length) / 2;
	size_t longest = 0; /* of the branches that apply */

	if (first->is_redefined && (walker->storage[first->parent->index] & STORAGE_CHOOSES))
		look_ahead(pass, end);
	for (const DataItem *item = first; item && (item == first || item->redefines);
	     item = item->next)
	{
		size_t nibbles = (size_t) item->nibble_length * (item->occurs ? item->occurs : 1);

		if (!walk_applies(walker, item, at))
			continue;
		longest = nibbles > longest ? nibbles : longest;
		if ((walker->storage[item->index] & STORAGE_SHORTENS) && !pass_item(pass, item, at))
			return false;
	}
	if ((walker->storage[first->index] & STORAGE_OWN_LENGTH) && longest > 0)
		pass_shortened(pass, (place + longest + 1) / 2, end);
	return true;
}

/* Passes the shortened items of a group. The recursion is at most 50 levels deep. */
static bool
pass_children(Pass *pass, const DataItem *group, const Occurrence *at)
{
	for (const DataItem *item = group->first_child; item != NULL; item = item->next)
	{
		bool may_shorten =
		    item->is_redefined || (pass->walker->storage[item->index] & STORAGE_SHORTENS);

		if (may_shorten && !item->redefines && !pass_area(pass, item, at))
			return false;
	}
	return true;
}

/* The length of the active level 01, with nothing shortened. */
static size_t
full_length(const Walker *walker)
{
	const Layout *layout = walker->file->layout;
	size_t longest = 0;

	for (const DataItem *record = layout->root->first_child; record != NULL; record = record->next)
	{
		size_t nibbles = (size_t) record->nibble_length * (record->occurs ? record->occurs : 1);

		if (item_is_active(record, walker->active) && (nibbles + 1) / 2 > longest)
			longest = (nibbles + 1) / 2;
	}
	return longest > 0 ? longest : layout->length;
}

/* Presents a record as its own expanded record, until more is known. */
static void
begin_record(Walker *walker, const uint8_t *record, size_t length)
{
	walker->record = walker->expanded = record;
	walker->length = length;
	walker->tails = NULL;
	walker->present = walker->expected = walker->file->layout->length;
	walker->gap_count = 0;
	walker->unmatched = false;
}

static bool
choose_branches(Walker *walker, RecordFault *fault)
{
	const FileLayout *file = walker->file;
	bool tolerant = file->options.unmatched != UNMATCHED_ERROR;
	TestedRecord record = {walker->record, walker->length, walker->position, NULL};
	SegmentChoice choice = segments_choose(file->segments, record, walker->active, &fault->fault);

	walker->unmatched = choice == SEGMENT_UNMATCHED && tolerant;
	return choice == SEGMENT_CHOSEN || walker->unmatched || walk_blame(walker, NULL, NULL, fault);
}

/* The hint for a record that is too long for its shortened items. */
static const char *
full_size_advice(const FileLayout *file)
{
	if (file->layout->varies && file->options.odo == ODO_SHORTENED)
		return "If tables are stored at their full size, set odo to 'full'.";
	if (file->options.varchar == VARCHAR_SHORTENED)
		return "If a VARCHAR takes its full size in the file, set varchar to 'padded'.";
	return "If every branch takes the room of the longest, set branch_length to 'longest'.";
}

/* Fails if the record is longer than its counts say: the fields after a gap may then be wrong. */
static bool
check_shifted_length(const Walker *walker, size_t full, RecordFault *fault)
{
	const Framing *framing = &walker->file->options.framing;

	if (walker->gap_count == 0 || walker->gaps[0].end >= full || framing_is_fixed(framing))
		return true;

	size_t length = walker->length;

	while (framing_is_line_ended(framing) && length > walker->expected &&
	       walker->record[length - 1] == framing->codepage->blank)
		length--;
	if (length <= walker->expected)
		return true;
	fault_set(&fault->fault, FAULT_BAD_FILE, 0, "it has %zu bytes, but its counts call for %zu",
	          walker->length, walker->expected);
	fault_set_hint(&fault->fault, "%s", full_size_advice(walker->file));
	return walk_blame(walker, NULL, NULL, fault);
}

/* Keeps the worst choice within a group in *worst, with its fault. At most 50 levels deep. */
static void
check_occurrences_in(const Walker *walker, const DataItem *group, const Occurrence *at,
                     SegmentChoice *worst, RecordFault *fault)
{
	const Segments *segments = walker->file->segments;

	for (const DataItem *item = group->first_child; item != NULL; item = item->next)
	{
		RecordFault ignored; /* a bad count is reported when its table is read */
		uint32_t count = 0;

		if (segments_by_occurrence(segments, item) &&
		    occurrence_place(group, at) / 2 < walker->present &&
		    segments_check_at(segments, item, walk_tested(walker, at), NULL) > *worst)
		{
			*worst = segments_check_at(segments, item, walk_tested(walker, at), &fault->fault);
			(void) walk_blame(walker, item->table, at, fault);
		}
		if (!(walker->storage[item->index] & STORAGE_CHOOSES) || !walk_applies(walker, item, at))
			continue;
		if (!item->occurs)
			check_occurrences_in(walker, item, at, worst, fault);
		else if (walk_count(walker, item, at, &count, &ignored))
			for (uint32_t i = 0; i < count; i++)
			{
				Occurrence inner = occurrence_of(item, i, at);

				check_occurrences_in(walker, item, &inner, worst, fault);
			}
	}
}

SegmentChoice
walk_check_occurrences(const Walker *walker, RecordFault *fault)
{
	SegmentChoice worst = SEGMENT_CHOSEN;

	if (walker->storage[0] & STORAGE_CHOOSES)
		check_occurrences_in(walker, walker->file->layout->root, NULL, &worst, fault);
	return worst;
}

/* Replaces the record by a copy with one byte for each character, unless it is ASCII. */
static void
narrow_record(Walker *walker)
{
	size_t length = walker->length;

	if (characters_are_ascii(walker->record, length))
		return;

	uint8_t *narrow = scratch_reserve(&walker->narrow, length, &walker->arena);
	CharacterTail *tails = (CharacterTail *) scratch_reserve(
	    &walker->narrow_tails, length * sizeof(CharacterTail), &walker->arena);

	begin_record(walker, narrow, characters_narrow(walker->record, length, narrow, tails));
	walker->tails = tails;
}

/* Makes the expanded record, if the record is not one already. */
static bool
expand_record(Walker *walker, RecordFault *fault)
{
	const Layout *layout = walker->file->layout;
	Pass pass = {walker, true, 0, fault};
	size_t full = walker->expected;

	if (walker->length >= layout->length && !is_shortened(walker))
		return true;
	if (walker->buffer == NULL)
		walker->buffer = arena_allocate(&walker->arena, layout->length + 1);
	walker->expanded = walker->buffer;
	if (is_shortened(walker) && !pass_children(&pass, layout->root, NULL))
		return false;
	pass_to(&pass, layout->length);
	walker->expected = full - bytes_removed(walker);
	return check_shifted_length(walker, full, fault);
}

bool
walk_record(Walker *walker, const uint8_t *record, size_t length, RecordFault *fault)
{
	const FileLayout *file = walker->file;

	begin_record(walker, record, length);
	if (walker->plain && length >= walker->expected)
		return true;
	if (walker->narrows)
		narrow_record(walker);
	if (segments_vary(file->segments) && !choose_branches(walker, fault))
		return false;
	walker->expected = full_length(walker);
	if (walker->unmatched && file->options.unmatched == UNMATCHED_SKIP)
		return true;
	if (!expand_record(walker, fault))
		return false;

	SegmentChoice choice = walk_check_occurrences(walker, fault);

	if (choice != SEGMENT_UNMATCHED || file->options.unmatched == UNMATCHED_ERROR)
		return choice == SEGMENT_CHOSEN;
	walker->unmatched = true;
	return true;
}

void
walk_expanded(Walker *walker, const uint8_t *expanded, const CharacterTail *tails)
{
	begin_record(walker, expanded, walker->file->layout->length);
	walker->tails = tails;
}

bool
walk_shorten(Walker *walker, const uint8_t *expanded, uint8_t *record, size_t *length,
             RecordFault *fault)
{
	Pass pass = {walker, false, 0, fault};
	size_t full = full_length(walker);
	size_t start = 0;

	begin_record(walker, expanded, walker->file->layout->length);
	if (is_shortened(walker) && !pass_children(&pass, walker->file->layout->root, NULL))
		return false;
	*length = 0;
	for (size_t i = 0; i <= walker->gap_count; i++)
	{
		size_t end = i < walker->gap_count ? walker->gaps[i].start : full;

		memmove(record + *length, expanded + start, end - start);
		*length += end - start;
		start = i < walker->gap_count ? walker->gaps[i].end : full;
	}
	return true;
}
