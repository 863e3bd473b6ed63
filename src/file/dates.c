/* Gives items their date formats, and finds the special date that a value stands for. */
#include "file/dates.h"

#include <string.h>

#include "layout/names.h"
#include "options/json.h"

/* Formats. */

static bool
is_integer(const DataItem *item)
{
	const Field *field = &item->scalar.field;

	return field_is_number(field) && field->kind != FIELD_FLOAT && field->scale == 0;
}

/* Whether the field's bytes are its digits, so that a group of such fields reads as text. */
static bool
is_plain_digits(const Field *field)
{
	return field->kind == FIELD_ZONED && !field->is_signed && !field->national;
}

/* Lists a group's named fields as pieces. False unless all are integers that occur once. */
static bool
list_pieces(const Layout *layout, const DataItem *group, ItemDate *date)
{
	for (int i = group->index + 1; i <= group->last_index; i++)
	{
		const DataItem *item = layout->items[i];

		if (item->redefines)
			i = item->last_index;
		else if (item->occurs > 0)
			return false;
		else if (!item->is_group && item->name && !item->renames)
		{
			if (!is_integer(item) || date->piece_count == DATE_MAX_LENGTH)
				return false;
			date->pieces[date->piece_count++] = (DatePiece){item, item->scalar.field.digits};
		}
	}
	return date->piece_count > 0;
}

/*
 * Shares the format's digits among pieces whose pictures have spare ones, as packed and binary
 * fields do: a piece for each part of the format, or one for the date and one for the time.
 */
static bool
share_digits(ItemDate *date)
{
	const DateFormat *format = &date->format;
	bool by_halves = date->piece_count == 2 && format->kind == DATE_TIMESTAMP;
	const DateToken *previous = NULL;
	int count = 0;

	for (const DateToken *token = format->tokens; token < format->tokens + format->token_count;
	     token++)
	{
		if (token->part >= PART_MERIDIEM)
			continue;
		if (!previous || !by_halves || (token->part < PART_HOUR) != (previous->part < PART_HOUR))
		{
			if (count == date->piece_count)
				return false;
			date->pieces[count++].digits = 0;
		}
		date->pieces[count - 1].digits += token->width;
		previous = token;
	}
	return count == date->piece_count;
}

/* Decides whether a group is read as text, or number by number. False if it can be neither. */
static bool
compile_group(const Layout *layout, const DataItem *group, ItemDate *date)
{
	const DateFormat *format = &date->format;
	bool plain = true;
	bool binary = false;
	int digits = 0;

	for (int i = group->index + 1; i <= group->last_index; i++)
	{
		const Field *field = &layout->items[i]->scalar.field;

		if (layout->items[i]->redefines)
			i = layout->items[i]->last_index;
		else if (field_is_number(field))
		{
			plain &= is_plain_digits(field);
			binary |= field->kind != FIELD_ZONED && field->kind != FIELD_EDITED;
		}
	}
	if (list_pieces(layout, group, date) && format->widths[PART_MERIDIEM] == 0)
	{
		for (int i = 0; i < date->piece_count; i++)
			digits += date->pieces[i].digits;
		if (plain ? digits == format->digits && item_length(group) != (size_t) format->length
		          : digits == format->digits || share_digits(date))
			return true;
	}
	date->piece_count = 0;
	return !binary;
}

/* Gives an item the format that one member of the option dates names for it. */
static bool
compile_date(Layout *layout, const Json *member, const Options *options, const Arena *arena,
             Fault *fault)
{
	ItemDate *date = arena_allocate(arena, sizeof(ItemDate));
	const DataItem *item;

	if (!layout_find(layout, member->key, NULL, &item, fault) ||
	    !date_format_parse(member->text, strlen(member->text), (int) options->century_start,
	                       &date->format, fault))
		return false;
	if (item->varies || (field_is_number(&item->scalar.field) &&
	                     (!is_integer(item) || date->format.widths[PART_MERIDIEM] > 0)))
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0,
		            "%s holds no whole number that could be a date", item_name(item));
	if (item->is_group && !item->is_varchar && !compile_group(layout, item, date))
	{
		fault_set(fault, FAULT_INVALID_PARAMETER, 0, "the fields of %s do not match format %s",
		          item_name(item), date->format.name);
		return FAIL_WITH_HINT(fault, "A group with packed or binary fields needs an integer for "
		                             "each part of the format, or for its date and its time.");
	}
	layout->items[item->index]->date = &date->format;
	return true;
}

/* Fields within the group keep a column only if they have a date of their own. */
static void
give_column_to_group(Layout *layout, DataItem *group)
{
	if (!group->is_group || group->renames || group->parent == NULL)
		return;
	for (int i = group->index + 1; i <= group->last_index; i++)
	{
		group->has_column |= layout->items[i]->has_column;
		layout->items[i]->has_column &= layout->items[i]->date != NULL;
	}
}

/* Special dates. */

/* Counts the digits of a text, and makes a number of them. Returns 0 if it has letters. */
static int
collect_digits(Word text, Uint128 *digits)
{
	int count = 0;

	*digits = 0;
	for (size_t i = 0; i < text.length; i++)
	{
		if (is_digit(text.text[i]) && ++count <= DECIMAL_MAX_DIGITS)
			*digits = *digits * 10 + (unsigned) (text.text[i] - '0');
		else if (i == 0 || !strchr("-./:, _T", text.text[i]))
			return 0;
	}
	return count;
}

typedef struct SpecialCompiler
{
	const Arena *arena;
	Fault *fault;
	const SpecialDate **end; /* of the list */
	int count;
} SpecialCompiler;

static bool
add_special(SpecialCompiler *compiler, const DataItem *item, const Json *member)
{
	SpecialDate *special = arena_allocate(compiler->arena, sizeof(SpecialDate));
	Fault *fault = compiler->fault;

	if (++compiler->count > DATES_MAX_SPECIAL)
		return FAIL(fault, FAULT_LIMIT, 0, "more than %d values are listed", DATES_MAX_SPECIAL);
	special->spelling = member->key;
	special->item = item;
	special->digit_count = collect_digits(word_of(member->key), &special->digits);
	special->is_null = member->kind == JSON_NULL;
	if (!special->is_null &&
	    (member->kind != JSON_STRING || !moment_parse(member->text, strlen(member->text),
	                                                  &special->kind, &special->moment, fault)))
	{
		fault_set(fault, FAULT_INVALID_PARAMETER, 0, "invalid meaning for \"%.60s\"", member->key);
		return FAIL_WITH_HINT(fault, "Map each value to \"infinity\", \"-infinity\", null, or a "
		                             "date such as \"2099-12-31\".");
	}
	*compiler->end = special;
	compiler->end = &special->next;
	return true;
}

static bool
compile_specials(const Layout *layout, const Json *option, SpecialCompiler *compiler)
{
	for (const Json *member = option->first; member; member = member->next)
	{
		const DataItem *item;

		if (member->kind != JSON_OBJECT)
			continue;
		if (!layout_find(layout, member->key, NULL, &item, compiler->fault))
			return false;
		for (const Json *each = member->first; each; each = each->next)
			if (!add_special(compiler, item, each))
				return false;
	}
	for (const Json *member = option->first; member; member = member->next)
		if (member->kind != JSON_OBJECT && !add_special(compiler, NULL, member))
			return false;
	return true;
}

bool
dates_compile(Layout *layout, const Options *options, const Arena *arena,
              const SpecialDate **specials, Fault *fault)
{
	SpecialCompiler compiler = {arena, fault, specials, 0};

	*specials = NULL;
	for (const Json *each = options->dates ? options->dates->first : NULL; each; each = each->next)
		if (!compile_date(layout, each, options, arena, fault))
			return option_blame("dates", fault);
	for (int i = 0; options->dates && i < layout->item_count; i++)
		if (layout->items[i]->date)
			give_column_to_group(layout, layout->items[i]);
	return !options->special_dates || compile_specials(layout, options->special_dates, &compiler) ||
	       option_blame("special_dates", fault);
}

/* Whether the digits are a time of day: in the item's format, or else as HHMISS. */
static bool
spells_a_time(const SpecialDate *special, const DataItem *item)
{
	Decimal digits = decimal_make(special->digits, 0, false);
	int64_t moment;
	bool rounded;
	Fault ignored;

	if (special->digit_count == 0)
		return false;
	return item->date ? date_decode(item->date, &digits, &moment, &rounded, &ignored)
	                  : special->digits <= 240000;
}

bool
special_date_applies(const SpecialDate *special, const DataItem *item, DateKind kind)
{
	if (special->item != NULL && special->item != item)
		return false;
	if (!special->is_null)
		return (special->kind == DATE_TIME) == (kind == DATE_TIME);

	/* A NULL that is listed for all fields is meant for dates, and must not swallow midnight. */
	return special->item != NULL || kind != DATE_TIME || !spells_a_time(special, item);
}

/* Leading zeros tie a value to its width: 00010101 is not the 010101 of a YYMMDD. */
bool
special_date_fits(const SpecialDate *special, const DataItem *item)
{
	return special->digit_count > 0 &&
	       (special->spelling[0] != '0' || special->digits == 0 || special->item != NULL ||
	        special->digit_count == item->date->digits ||
	        special->digit_count == item->scalar.field.digits);
}

const SpecialDate *
special_date_of_digits(const SpecialDate *specials, const DataItem *item, Uint128 digits)
{
	for (const SpecialDate *each = specials; each; each = each->next)
		if (each->digits == digits && special_date_fits(each, item) &&
		    special_date_applies(each, item, item->date->kind))
			return each;
	return NULL;
}

const SpecialDate *
special_date_of_text(const SpecialDate *specials, const DataItem *item, DateKind kind, Word text)
{
	Uint128 digits = 0;
	int count = specials ? collect_digits(text, &digits) : 0;

	for (const SpecialDate *each = specials; each; each = each->next)
		if ((count > 0 ? each->digit_count == count && each->digits == digits
		               : word_is(text, each->spelling)) &&
		    special_date_applies(each, item, kind))
			return each;
	return NULL;
}
