/* Works out, once for all rows, which fields get no value and which values share their bytes. */
#include "encode/roles.h"

#include "encode/filler.h"

/* Whether the item lies in a group that is written as one value. */
static bool
is_covered(const Encoder *encoder, const ItemRole *roles, const DataItem *item)
{
	const DataItem *parent = item->parent;

	return roles[parent->index] >= ROLE_VALUE || (encoder->traits[parent->index] & TRAIT_COVERED);
}

/* Marks the items that a level 66 spans. */
static void
cover_renamed(Encoder *encoder, const DataItem *alias)
{
	const Layout *layout = encoder->file.layout;
	size_t end = (size_t) alias->nibble_offset + alias->nibble_length;

	for (int i = alias->renames->index; i < alias->index; i++)
	{
		const DataItem *item = layout->items[i];

		if (item->nibble_offset >= alias->nibble_offset &&
		    (size_t) item->nibble_offset + item->nibble_length <= end)
			encoder->traits[i] |= TRAIT_COVERED;
	}
}

/* Notes an item that has a column, and what follows from that. */
static void
study_column(Encoder *encoder, const DataItem *item, ItemRole role)
{
	encoder->traits[item->index] |= TRAIT_COLUMN;
	if (item->depending_on != NULL)
		encoder->traits[item->depending_on->index] |= TRAIT_DERIVED;
	if (item->renames != NULL)
		cover_renamed(encoder, item);
	encoder->always_overlaps |=
	    role == ROLE_VALUES || (role == ROLE_VALUE && item->is_group) || item->renames != NULL;
}

/* Marks the items that follow from the value of a VARCHAR, or of a group that is a date. */
static void
derive_parts(Encoder *encoder, const DataItem *item, ItemRole role)
{
	const DataItem *text = item_text_part(item, &encoder->file.options);

	if (role < ROLE_VALUE)
		return;
	if (item_is_varchar_text(text, &encoder->file.options))
		encoder->traits[text->parent->first_child->index] |= TRAIT_DERIVED | TRAIT_LENGTH;
	for (int i = item->index + 1; (item->date || text != item) && i <= item->last_index; i++)
		encoder->traits[i] |= TRAIT_DERIVED;
}

/* Marks a field that is given no value, if blanks of the file's code page will not do for it. */
static void
study_missing(Encoder *encoder, const DataItem *item)
{
	uint8_t *traits = &encoder->traits[item->index];

	if (item->is_group || item->renames != NULL || (*traits & (TRAIT_COLUMN | TRAIT_DERIVED)))
		return;

	bool covered = *traits & TRAIT_COVERED;
	bool has_clause = !covered && find_value_clause(item) != NULL;

	if (has_clause && encoder->file.options.filler == FILLER_VALUE)
		*traits |= TRAIT_VALUE;
	if (item->name != NULL || has_clause || (item->codepage != NULL && !covered))
		*traits |= TRAIT_MISSING;
}

void
encode_study_roles(Encoder *encoder, const ItemRole *roles)
{
	const Layout *layout = encoder->file.layout;

	encoder->traits = arena_allocate(&encoder->arena, (size_t) layout->item_count);
	for (int i = 1; i < layout->item_count; i++)
	{
		const DataItem *item = layout->items[i];

		if (is_covered(encoder, roles, item))
			encoder->traits[i] |= TRAIT_COVERED;
		if (roles[i] != ROLE_NONE)
			study_column(encoder, item, roles[i]);
		derive_parts(encoder, item, roles[i]);
		if (item->null_indicator != NULL)
		{
			encoder->always_overlaps = true;
			if (item->null_indicator->flag != item)
				encoder->traits[item->null_indicator->flag->index] |= TRAIT_DERIVED;
		}
	}
	for (int i = layout->item_count - 1; i > 0; i--)
	{
		const DataItem *item = layout->items[i];

		study_missing(encoder, item);
		if (item->scalar.field.kind == FIELD_BITS)
			encoder->traits[i] |= TRAIT_BITS;
		encoder->traits[item->parent->index] |= encoder->traits[i] & (TRAIT_MISSING | TRAIT_BITS);
	}
}
