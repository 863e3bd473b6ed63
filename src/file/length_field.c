/* Finds, reads and writes the field that the option length_field names. */
#include "file/length_field.h"

#include "decimal/text.h"
#include "layout/names.h"

#define LENGTH_HINT                                                                                \
	"A record is as long as length_field says, plus length_adjustment. If the field does not "     \
	"count the bytes up to its own end, set length_adjustment to their number, %zu."

/* Why the item cannot give a record's length, or NULL if it can. */
static const char *
find_objection(const DataItem *item)
{
	const Field *field = &item->scalar.field;

	if (item->is_group || !field_is_number(field) || field->kind == FIELD_FLOAT ||
	    field->scale != 0)
		return "is not a whole number";
	if (item->occurs > 0 || item->table)
		return "is in a table";
	return item->shifts ? "has no fixed place in the record" : NULL;
}

bool
length_field_find(const Layout *layout, const Options *options, const DataItem **item, Fault *fault)
{
	*item = NULL;
	if (!options->length_field)
		return true;
	if (!layout_find(layout, options->length_field, NULL, item, fault))
		return option_blame("length_field", fault);

	const char *objection = find_objection(*item);

	if (!objection)
		return true;
	fault_set(fault, FAULT_INVALID_PARAMETER, 0, "%s %s", item_name(*item), objection);
	return option_blame("length_field", fault);
}

static size_t
field_end(const DataItem *item)
{
	return item_offset(item) + item_length(item);
}

bool
length_field_read(const DataItem *item, const Options *options, const uint8_t *bytes,
                  size_t available, size_t *length, Fault *fault)
{
	Decimal value;
	unsigned notes = 0;
	Fault cause;
	char text[DECIMAL_TEXT_SIZE];

	if (available < field_end(item))
		return FAIL(fault, FAULT_BAD_FILE, 0,
		            "file ends after %zu bytes of a record, before the end of its length field %s",
		            available, item_name(item));
	if (!scalar_decode(&item->scalar, bytes + item_offset(item), item->nibble_offset % 2, &value,
	                   &notes, &cause))
		fault_set(fault, FAULT_BAD_FILE, 0, "length of the record is unknown: %s: %s",
		          item_name(item), cause.message);
	else if (notes & FIELD_NOTES_EMPTY)
		fault_set(fault, FAULT_BAD_FILE, 0, "length of the record is unknown: %s is empty",
		          item_name(item));
	else
	{
		bool usable = (!value.negative || value.coefficient == 0) &&
		              value.coefficient <= (Uint128) 2 * FRAMING_MAX_RECORD;
		ptrdiff_t stated = usable ? (ptrdiff_t) value.coefficient + options->length_adjustment : 0;

		*length = (size_t) stated;
		if (stated >= (ptrdiff_t) field_end(item) && stated <= FRAMING_MAX_RECORD)
			return true;
		value.code = DECIMAL_NO_CODE;
		decimal_format(&value, text);
		fault_set(fault, FAULT_BAD_FILE, 0,
		          "length field %s is %s, which gives no record of %zu to %d bytes",
		          item_name(item), text, field_end(item), FRAMING_MAX_RECORD);
	}
	return FAIL_WITH_HINT(fault, LENGTH_HINT, field_end(item));
}

bool
length_field_write(const DataItem *item, const Options *options, uint8_t *bytes, size_t length,
                   Fault *fault)
{
	ptrdiff_t number = (ptrdiff_t) length - options->length_adjustment;
	Decimal value = {.coefficient = (Uint128) number, .code = DECIMAL_NO_CODE};

	if (length >= field_end(item) && number >= 0 &&
	    scalar_encode(&item->scalar, &value, bytes + item_offset(item), item->nibble_offset % 2,
	                  fault))
		return true;
	return FAIL(fault, FAULT_OUT_OF_RANGE, item_offset(item),
	            "length field %s cannot hold %td, for a record of %zu bytes", item_name(item),
	            number, length);
}
