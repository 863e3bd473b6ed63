/* Values that share bytes, where one write may undo another. */
#include "record/encode_state.h"

/* Text may not show all the bytes beneath it, so it is written again only if it was undone. */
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

/* A value that did not change gives way to another view of its bytes that did. */
static bool
reads_back(Encoder *encoder, const FieldValue *value)
{
	const Item *item = value->item;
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
