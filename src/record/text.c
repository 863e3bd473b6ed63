/* Finds the bytes of a text where options or counts decide how many there are. */
#include "record/text.h"

#include <string.h>

/*
 * Whether the item must be read from the stored record. The expanded record's padding suits only
 * single-byte text in the file's code page, and its gaps hold nothing.
 */
static bool
is_read_as_stored(const Walker *walker, const DataItem *item)
{
	return walker->tails != NULL || (walker->expanded != walker->record &&
	                                 (item->varies || item->renames || item->codepage ||
	                                  (walker->storage[item->index] & STORAGE_SHORTENS) ||
	                                  item_text_form(item) != TEXT_ALPHANUMERIC));
}

/* The item's bytes as far as the record goes, with one byte for each character under `widths`. */
static Span
find_stored(const Walker *walker, const DataItem *item, size_t place)
{
	size_t start = place / 2;
	size_t end = (place + item->nibble_length + 1) / 2;

	if (!is_read_as_stored(walker, item))
		return (Span){walker->expanded + start,
		              (end < walker->present ? end : walker->present) - start};
	start = walk_stored_offset(walker, start);
	return (Span){walker->record + start, walk_stored_offset(walker, end) - start};
}

/* Whether the bytes are all blanks and NULs. In UTF-16 a blank is U+0020 or U+3000. */
static bool
is_padding(const DataItem *item, const Codepage *page, const uint8_t *bytes, size_t length)
{
	bool national = item_text_form(item) == TEXT_NATIONAL;

	for (size_t i = 0; i < length; i++)
		if (bytes[i] != 0 && bytes[i] != page->blank &&
		    !(national && bytes[i] == (i % 2 ? 0x20 : 0x30)))
			return false;
	return true;
}

/* Cuts a VARCHAR's text to its stated length. If that lies outside the text, all of it is kept. */
static Span
cut_to_length(const Walker *walker, const DataItem *item, const Occurrence *at, Span text,
              uint64_t *tallies)
{
	const Codepage *page = item_codepage(item, &walker->file->options);
	size_t length;
	Fault ignored;

	if (!walk_text_length(walker, item, at, &length, &ignored))
		tallies[TALLY_BAD_LENGTH]++;
	else if (length < text.length)
	{
		if (!is_padding(item, page, text.bytes + length, text.length - length))
			tallies[length > 0 ? TALLY_CUT : TALLY_CUT_TO_NOTHING]++;
		text.length = length;
	}
	return text;
}

/* A copy of a group's bytes, in which unused occurrences are being blanked. */
typedef struct Blanking
{
	const Walker *walker;
	const DataItem *group;
	uint8_t *bytes;
	size_t start; /* of the group, in the stored record */
	size_t length;
	bool lost_data;
} Blanking;

/* Blanks the copy from one nibble of the expanded record up to another. */
static void
blank_range(Blanking *blanking, size_t from, size_t to)
{
	const Codepage *page = item_codepage(blanking->group, &blanking->walker->file->options);
	size_t start = walk_stored_offset(blanking->walker, (from + 1) / 2) - blanking->start;
	size_t end = walk_stored_offset(blanking->walker, to / 2) - blanking->start;

	end = end < blanking->length ? end : blanking->length;
	if (start >= end)
		return;
	blanking->lost_data |= !is_padding(blanking->group, page, blanking->bytes + start, end - start);
	memset(blanking->bytes + start, page->blank, end - start);
}

/*
 * Blanks the unused occurrences in a group's copy. A table with a bad count is left whole. The
 * recursion is at most 50 levels deep.
 */
static void
blank_unused(Blanking *blanking, const DataItem *group, const Occurrence *outer)
{
	for (const DataItem *item = group->first_child; item != NULL; item = item->next)
	{
		RecordFault ignored;
		uint32_t count;

		if (!item->varies || !walk_applies(blanking->walker, item, outer))
			continue;
		if (!item->occurs)
			blank_unused(blanking, item, outer);
		else if (walk_count(blanking->walker, item, outer, &count, &ignored))
		{
			size_t place = occurrence_place(item, outer);

			for (uint32_t i = 0; item->is_group && i < count; i++)
			{
				Occurrence at = occurrence_of(item, i, outer);

				blank_unused(blanking, item, &at);
			}
			blank_range(blanking, place + (size_t) count * item->nibble_length,
			            place + (size_t) item->occurs * item->nibble_length);
		}
	}
}

Span
text_find_bytes(Walker *walker, const DataItem *item, const Occurrence *at, bool as_text,
                uint64_t tallies[TALLY_KINDS])
{
	const Options *options = &walker->file->options;
	size_t place = occurrence_place(item, at);
	Span text = find_stored(walker, item, place);
	bool blanks = as_text && item->is_group && item->varies && options->odo == ODO_FULL;

	if (item_is_varchar_text(item, options))
		return cut_to_length(walker, item, at, text, tallies);
	if (!blanks && walker->tails == NULL)
		return text;

	/* Room for a copy, and after it for the copy with its characters at their full length. */
	uint8_t *room = scratch_reserve(&walker->text, 5 * text.length + 1, &walker->arena);
	size_t start = walk_stored_offset(walker, place / 2);

	if (blanks)
	{
		Blanking blanking = {walker, item,        memcpy(room, text.bytes, text.length),
		                     start,  text.length, false};

		blank_unused(&blanking, item, at);
		if (blanking.lost_data)
			tallies[TALLY_CUT]++;
		text.bytes = room;
	}
	if (walker->tails == NULL)
		return text;
	room += text.length;
	return (Span){room, characters_widen(text.bytes, walker->tails + start, text.length, room)};
}
