/* Works out whether a row is the first or the last record of its file. */
#include "encode/position.h"

#include "encode/changes.h"

/* Whether the row is meant for the branch that the last record takes. */
static bool
is_meant_as_last(Encoder *encoder, const DataItem *last, Span original)
{
	const DataItem *first = last->redefines ? last->redefines : last;
	bool has_other = false;

	FOR_EACH_VALUE (value, encoder)
	{
		if (value_is_null(value))
			continue;
		if (item_is_within(value->item, last))
			return true;
		for (const DataItem *branch = value->item->branch; branch; branch = branch->parent->branch)
			has_other |= branch == first || branch->redefines == first;
	}
	if (has_other || original.bytes == NULL || encoder->rows == 1)
		return false;

	/*
	 * A row that is NULL in every branch is the last if its original does not read so as another.
	 */
	Walker *walker = encoder->before.walker;
	RecordFault ignored;

	walker->position = 0;
	return !walk_record(walker, original.bytes, original.length, &ignored) || walker->unmatched ||
	       original_differs(encoder, first);
}

bool
choose_position(Encoder *encoder, Span original)
{
	const Segments *segments = encoder->file.segments;
	const DataItem *last = segments_last_branch(segments);
	unsigned position = encoder->rows == 1 ? RECORD_FIRST : 0;

	if ((encoder->after.walker->position & RECORD_LAST) && !segments_have_tests(segments, last))
	{
		fault_set(&encoder->fault->fault, FAULT_BAD_FILE, 0,
		          "the row follows one of %s, which must be the last record", item_name(last));
		fault_set_hint(&encoder->fault->fault,
		               "Set the order with COPY (SELECT ... ORDER BY ...) TO.");
		return blame_item(encoder, NULL, NULL);
	}
	if (last != NULL && is_meant_as_last(encoder, last, original))
		position |= RECORD_LAST;
	encoder->before.walker->position = encoder->after.walker->position = position;
	return true;
}

bool
check_last_position(const Encoder *encoder, Fault *fault)
{
	const DataItem *last = segments_last_branch(encoder->file.segments);
	const Walker *walker = encoder->after.walker;

	if (last == NULL || encoder->rows == 0 || (walker->position & RECORD_LAST) ||
	    last->parent->branch != NULL)
		return true;
	fault_set(fault, FAULT_BAD_FILE, 0, "the last row has no value of %s, but would be read as one",
	          item_name(last));
	return FAIL_WITH_HINT(fault, "Add that row, or leave \"last\" out of the option segments.");
}
