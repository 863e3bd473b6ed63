/* Which values of a row differ from its original record. */
#include "encode/changes.h"

#include "encode/compare.h"
#include "encode/state.h"

/* Whether the value reaches past the end of the original. For an empty table, its counter does. */
static bool
passes_original_end(const Encoder *encoder, const FieldValue *value)
{
	const DataItem *item = value->item;
	size_t occurrences = value->kind == VALUE_TABLE ? value->count : 1;

	if (occurrences == 0 && item->depending_on != NULL)
	{
		item = item->depending_on;
		occurrences = 1;
	}
	return occurrence_place(item, value->at) + occurrences * item->nibble_length >
	       2 * encoder->before.walker->present;
}

/* Decides whether a value must be written, by comparing it with the original's field. */
static Change
find_change(Encoder *encoder, const FieldValue *value)
{
	const DataItem *item = value->item;
	bool is_null = value_is_null(value);

	/* An empty table has no bytes, so it may lie at the very end. */
	if (!original_has(encoder,
	                  value->kind == VALUE_TABLE && item->depending_on ? item->depending_on : item,
	                  value->at))
		return is_null ? CHANGE_FILL : CHANGE_WRITE;

	Likeness likeness = compare_value(encoder, &encoder->before, value);

	if (likeness == LIKENESS_UNREADABLE)
		encode_tally(encoder, item, ENCODED_OVER_BAD_BYTES);
	if (likeness != LIKENESS_SAME)
		return CHANGE_WRITE;
	return value->kind == VALUE_NULL && passes_original_end(encoder, value) ? CHANGE_FILL
	                                                                        : CHANGE_NONE;
}

bool
walk_original(Encoder *encoder, Span original)
{
	if (walk_record(encoder->before.walker, original.bytes, original.length, encoder->fault))
		return true;

	Fault cause = encoder->fault->fault;

	fault_set(&encoder->fault->fault, cause.status, 0, "_record does not fit the layout: %s",
	          cause.message);
	return FAIL_WITH_HINT(&encoder->fault->fault,
	                      "Give the options that it was loaded with, or set keep_record to false.");
}

bool
original_differs(Encoder *encoder, const DataItem *first)
{
	FOR_EACH_VALUE (value, encoder)
	{
		const DataItem *branch = value->item->branch;

		while (branch && branch != first && branch->redefines != first)
			branch = branch->parent->branch;
		if (branch && original_has(encoder, value->item, value->at) &&
		    compare_value(encoder, &encoder->before, value) != LIKENESS_SAME)
			return true;
	}
	return false;
}

/*
 * Marks a VARCHAR's text for writing if its length has changed, so that the text sets the length
 * again.
 */
static bool
find_changed_lengths(Encoder *encoder)
{
	FieldValue *text = encoder->row.values;
	FieldValue *end = text + encoder->row.count;
	bool changed = false;

	for (size_t i = 0; i < encoder->lengths.count; i++)
	{
		const FieldValue *length = &encoder->lengths.values[i];
		const DataItem *pair = length->item->parent;

		if (value_is_null(length) || find_change(encoder, length) != CHANGE_WRITE)
			continue;

		/* Texts mostly come in the order of their lengths, so the search goes on from the last. */
		for (size_t tried = 0; tried < encoder->row.count; tried++)
		{
			if (item_is_within(text->item, pair) && !value_is_null(text) &&
			    text->kind < VALUE_TABLE &&
			    occurrence_place(pair, text->at) == occurrence_place(pair, length->at))
			{
				text->change = CHANGE_WRITE;
				changed = true;
				break;
			}
			text = text + 1 < end ? text + 1 : encoder->row.values;
		}
	}
	return changed;
}

bool
find_changes(Encoder *encoder)
{
	bool changed = false;

	FOR_EACH_VALUE (value, encoder)
	{
		value->change = (uint8_t) find_change(encoder, value);
		changed |= value->change == CHANGE_WRITE;
	}
	return find_changed_lengths(encoder) || changed;
}

/*
 * Whether a value needs bytes past the original's end. Trailing blanks of single-byte text need
 * none.
 */
bool
needs_longer_record(const Encoder *encoder, const FieldValue *value)
{
	size_t present = encoder->before.walker->present;
	size_t start = occurrence_place(value->item, value->at) / 2;

	if (value->change != CHANGE_WRITE || value_is_null(value) ||
	    !passes_original_end(encoder, value))
		return false;
	if (value->kind != VALUE_TEXT || item_text_form(value->item) != TEXT_ALPHANUMERIC ||
	    start >= present)
		return true;
	for (size_t i = present; i < start + item_length(value->item); i++)
		if (encoder->expanded[i] != encode_blank(encoder))
			return true;
	return false;
}
