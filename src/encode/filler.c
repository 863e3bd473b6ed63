/* Writes FILLER, and fields without a column that have a VALUE clause. */
#include "encode/filler.h"

#include <assert.h>
#include <string.h>

#include "encode/compare.h"
#include "encode/field.h"
#include "encode/text.h"
#include "file/value_set.h"

const DataItem *
find_value_clause(const DataItem *item)
{
	while (item != NULL && item->value == NULL)
		item = item->parent;
	return item;
}

/* The bytes of an item's VALUE. They are made at first use, so a bad VALUE stops only a write. */
static const uint8_t *
clause_bytes(Encoder *encoder, const DataItem *owner, Fault *fault)
{
	const uint8_t **known = &encoder->clause_bytes[owner->index];
	ValueCompiler compiler = {&encoder->file.options, &encoder->arena, fault, 0};

	if (*known == NULL && !value_to_bytes(&compiler, owner, owner->value, known))
		*known = NULL;
	return *known;
}

/* Writes what the VALUE clause of the item, or of a group around it, says. */
static bool
write_clause(Encoder *encoder, const DataItem *item, const Occurrence *at, Fault *fault)
{
	const DataItem *owner = find_value_clause(item);
	const Options *options = &encoder->file.options;
	size_t place = occurrence_place(item, at);
	Decimal number;

	assert(owner != NULL);
	if (owner == item && value_is_number(item, item->value, &number))
		return scalar_encode(&item->scalar, &number, encoder->expanded + place / 2, place % 2,
		                     fault);

	/* A VALUE is not justified, but only put_text knows about lengths and wide characters. */
	if (owner == item && item->value->kind == LITERAL_TEXT && !item->value->repeated &&
	    (encoder->tails != NULL || item_is_varchar_text(item, options)))
		return put_text(encoder, item, at, value_to_utf8(options, item->value), fault);

	const uint8_t *bytes = clause_bytes(encoder, owner, fault);

	if (bytes == NULL)
		return false;
	memcpy(encoder->expanded + place / 2, bytes + (place / 2 - occurrence_place(owner, at) / 2),
	       item_length(item));
	return true;
}

bool
put_clause_value(Encoder *encoder, const DataItem *item, const Occurrence *at)
{
	return write_clause(encoder, item, at, &encoder->fault->fault) || blame_item(encoder, item, at);
}

void
put_filler(Encoder *encoder, const DataItem *item, const Occurrence *at)
{
	const DataItem *owner = find_value_clause(item);

	if (item->codepage != NULL)
		fill_nibbles(encoder->expanded, occurrence_place(item, at), item->nibble_length,
		             item->codepage->blank);
	if (owner != NULL && !literal_is_blank(owner->value))
		encode_tally(encoder, item, ENCODED_WITHOUT_VALUE);
}

static bool
row_has_value_in(const Encoder *encoder, const DataItem *branch)
{
	FOR_EACH_VALUE (value, encoder)
		if (!value_is_null(value) && item_is_within(value->item, branch))
			return true;
	return false;
}

bool
put_tested_clause_values(Encoder *encoder)
{
	const Layout *layout = encoder->file.layout;

	for (int i = 1; encoder->file.options.filler == FILLER_VALUE && i < layout->item_count; i++)
	{
		const DataItem *item = layout->items[i];

		if (!(encoder->traits[i] & TRAIT_VALUE) || item->table || item->occurs ||
		    !segments_test(encoder->file.segments, item) || original_has(encoder, item, NULL) ||
		    (item->branch && !row_has_value_in(encoder, item->branch)))
			continue;
		if (!put_clause_value(encoder, item, NULL))
			return false;
	}
	return true;
}
