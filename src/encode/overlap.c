/* Restores and checks values that share bytes, where one write may undo another. */
#include "encode/overlap.h"

#include "encode/compare.h"
#include "encode/field.h"
#include "encode/state.h"

/* The hint for a value in a branch that does not apply to its record. */
static const char *
advise_on_branch(const Segments *segments, const DataItem *branch)
{
	if (!segments_reach(segments, branch))
		return "Only the first definition applies, unless the option segments chooses another or "
		       "redefines is 'all'.";
	if (segments_use_position(segments))
		return "Set the columns of the other record types to NULL, and write the rows in the order "
		       "that the option segments expects.";
	return "Set the columns of the other record types to NULL.";
}

bool
check_branch(const Encoder *encoder, const FieldValue *value)
{
	const DataItem *branch = value->item->branch;

	if (value_is_null(value) || encode_applies(encoder, value->item, value->at))
		return true;
	while (!encode_applies(encoder, branch->parent, value->at))
		branch = branch->parent->branch;
	fault_set(&encoder->fault->fault, FAULT_BAD_FILE, 0,
	          "the value is not NULL, but %s does not apply to this record", item_name(branch));
	fault_set_hint(&encoder->fault->fault, "%s", advise_on_branch(encoder->file.segments, branch));
	return blame_value(encoder, value);
}

/* Writes again each value that a later write has undone. */
bool
restore_values(Encoder *encoder)
{
	FOR_EACH_VALUE (value, encoder)
		if (value->change == CHANGE_WRITE && !value_is_null(value) && value->kind != VALUE_TABLE &&
		    compare_value(encoder, &encoder->after, value) != LIKENESS_SAME &&
		    !put_value(encoder, value))
			return false;
	return true;
}

/* Whether the finished record gives the value. An unchanged value yields to a changed column on the
 * same bytes. */
static bool
reads_back(Encoder *encoder, const FieldValue *value)
{
	const DataItem *item = value->item;
	bool guarded = item->null_indicator != NULL && value->kind != VALUE_TABLE &&
	               value->kind != VALUE_NULL_TABLE;

	if (value_is_null(value))
		return !guarded || value->change == CHANGE_NONE ||
		       decode_presence(&encoder->after, item, value->at) == DECODED_NULL;
	if (value->change == CHANGE_NONE && !encoder->cut)
		return !guarded || decode_presence(&encoder->after, item, value->at) == DECODED_VALUE;

	/* Not every field can keep a sign. */
	SignRule signs = encoder->file.options.signs;

	encoder->file.options.signs = SIGNS_PREFERRED;

	bool same = compare_value(encoder, &encoder->after, value) == LIKENESS_SAME;

	encoder->file.options.signs = signs;
	return same;
}

bool
read_back(Encoder *encoder)
{
	Fault *fault = &encoder->fault->fault;

	if (!walk_record(encoder->after.walker, encoder->record.bytes, encoder->record.length,
	                 encoder->fault))
		return false;
	FOR_EACH_VALUE (value, encoder)
	{
		if (!check_branch(encoder, value))
			return false;
		if (reads_back(encoder, value))
			continue;
		fault_set(fault, FAULT_BAD_FILE, 0, "the record would not give this value back");
		fault_set_hint(fault, encoder->cut
		                          ? "The field ends after the record does: raise lrecl."
		                          : "Another column, or a null indicator, says otherwise about "
		                            "the same bytes.");
		return blame_value(encoder, value);
	}
	return true;
}
