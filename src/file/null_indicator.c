/*
 * Finds, reads and writes the flags that say a field is NULL.
 *
 * Db2 marks NULL with X'FF' in a byte before the field, with `?` in a byte after it, or with a
 * negative halfword; a value has X'00', a blank, or zero.
 */
#include "file/null_indicator.h"

#include <string.h>

#include "file/codepages.h"
#include "file/value_set.h"
#include "layout/names.h"

#define HIGH_VALUE 0xFF

/*
 * Finds the flag by its name. "before" and "after" stand for the field's neighbours, which may be
 * FILLER; those of a VARCHAR's text are the neighbours of its group.
 */
static bool
find_flag(const Layout *layout, const DataItem *field, const char *name, const DataItem **flag,
          Fault *fault)
{
	bool in_pair = field->parent->is_varchar && !field->next && !field->parent->occurs;
	const DataItem *whole = in_pair ? field->parent : field;

	if (word_is(word_of(name), "after"))
		*flag = whole->next;
	else if (word_is(word_of(name), "before"))
	{
		*flag = layout->items[whole->index - 1];
		while (*flag && (*flag)->next != whole)
			*flag = (*flag)->parent;
	}
	else if (!layout_find(layout, name, field, flag, fault))
		return false;
	if (!*flag)
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0, "%s has no item %s it in its group",
		            item_name(field), name);
	if (field->occurs > 0 || (*flag)->occurs > 0 || (*flag)->varies ||
	    (*flag)->table != field->table || (*flag)->nibble_offset % 2 ||
	    (*flag)->nibble_length % 2 || ((*flag)->branch && !item_is_within(field, (*flag)->branch)))
		return FAIL(
		    fault, FAULT_INVALID_PARAMETER, 0,
		    "%s cannot be the indicator of %s: it must be whole bytes that occur once beside it",
		    item_name(*flag), item_name(field));
	return true;
}

/*
 * Ties a field to the flag that says when it is NULL. The member's key names the field. Its value
 * is the flag's name, or an object that maps that name to the values that mean NULL.
 */
static bool
compile_indicator(Layout *layout, const Json *member, ValueCompiler *compiler)
{
	NullIndicator *indicator = arena_allocate(compiler->arena, sizeof(NullIndicator));
	const Json *values = member->kind == JSON_OBJECT ? member->first : NULL;
	const DataItem *field;

	if (!layout_find(layout, member->key, NULL, &field, compiler->fault))
		return false;
	if ((values ? values->next != NULL : member->kind != JSON_STRING) ||
	    (field->is_group && !field->renames && !field->is_varchar && !field->date))
	{
		fault_set(compiler->fault, FAULT_INVALID_PARAMETER, 0, "invalid indicator for %s",
		          item_name(field));
		return FAIL_WITH_HINT(
		    compiler->fault,
		    "Map an elementary item or a VARCHAR to the name of its indicator, or to an "
		    "object like {\"AMOUNT-FLAG\": \"N\"}.");
	}
	if (!find_flag(layout, field, values ? values->key : member->text, &indicator->flag,
	               compiler->fault))
		return false;
	indicator->field = field;
	indicator->options = compiler->options;
	for (int i = field->index; i <= field->last_index; i++)
		if (i == field->index || !item_is_within(layout->items[i], indicator->flag))
			layout->items[i]->null_indicator = indicator;
	if (values)
	{
		ValueSet *set = arena_allocate(compiler->arena, sizeof(ValueSet));

		indicator->null_values = set;
		return values_from_json(compiler, indicator->flag, values, set);
	}
	return indicator->flag != field ||
	       FAIL(compiler->fault, FAULT_INVALID_PARAMETER, 0,
	            "%s can be its own indicator only by listed values", item_name(field));
}

bool
null_indicators_compile(Layout *layout, const Options *options, const Arena *arena, Fault *fault)
{
	ValueCompiler compiler = {options, arena, fault, 0};

	for (const Json *member = options->null_indicators ? options->null_indicators->first : NULL;
	     member; member = member->next)
		if (!compile_indicator(layout, member, &compiler))
			return option_blame("null_indicators", fault);
	return true;
}

/* Reads a flag by Db2's conventions. False if it means neither NULL nor a value. */
static bool
read_convention(const NullIndicator *indicator, const uint8_t *bytes, bool *is_null)
{
	const Codepage *codepage = item_codepage(indicator->flag, indicator->options);
	Decimal number;
	unsigned notes;
	Fault ignored;

	if (!field_is_number(&indicator->flag->scalar.field))
	{
		*is_null = bytes[0] == HIGH_VALUE || codepage->ascii[bytes[0]] == '?';
		return *is_null || bytes[0] == 0 || bytes[0] == codepage->blank;
	}
	if (!scalar_decode(&indicator->flag->scalar, bytes, false, &number, &notes, &ignored))
		return false;
	*is_null = (number.negative && number.coefficient != 0) || notes & FIELD_NOTE_HIGH_VALUES ||
	           (bytes[0] == HIGH_VALUE && bytes[item_length(indicator->flag) - 1] == HIGH_VALUE);
	return *is_null || number.coefficient == 0;
}

bool
null_indicator_read(const NullIndicator *indicator, const uint8_t *bytes, bool *is_null,
                    Fault *fault)
{
	char found[FAULT_TEXT_SIZE];

	if (indicator->null_values)
	{
		*is_null = values_contain(indicator->null_values, bytes);
		return true;
	}
	if (read_convention(indicator, bytes, is_null))
		return true;
	found[0] = '\0';
	value_describe(indicator->flag, item_codepage(indicator->flag, indicator->options), bytes,
	               found, sizeof found);
	fault_set(fault, FAULT_INVALID_BYTES, 0, "null indicator means neither NULL nor a value: %s",
	          found);
	return FAIL_WITH_HINT(fault, "List the values that mean NULL in option \"null_indicators\". If "
	                             "the layout lacks the indicator bytes, add a FILLER for each, or "
	                             "give the whole DCLGEN with option \"null_bytes\".");
}

/* Writes a flag as Db2 would in its place. */
static bool
write_convention(const NullIndicator *indicator, bool is_null, uint8_t *bytes, Fault *fault)
{
	const DataItem *flag = indicator->flag;
	const Field *field = &flag->scalar.field;
	const Codepage *codepage = item_codepage(indicator->flag, indicator->options);
	Decimal number = decimal_from_int64(is_null ? -1 : 0);
	bool is_text_file = framing_is_line_ended(&indicator->options->framing);

	if (field_is_number(field) && (field->is_signed || !is_null))
		return scalar_encode(&flag->scalar, &number, bytes, false, fault);
	if (!is_null)
		memset(bytes, is_text_file || indicator->null_values ? codepage->blank : 0,
		       item_length(flag));
	else if (!field_is_number(field) && (is_text_file || flag->index > indicator->field->index))
		memset(bytes, codepage_byte(codepage, '?'), item_length(flag));
	else
		memset(bytes, HIGH_VALUE, item_length(flag));
	return true;
}

bool
null_indicator_write(const NullIndicator *indicator, bool is_null, uint8_t *bytes, Fault *fault)
{
	const DataItem *flag = indicator->flag;
	bool says_null;

	if (null_indicator_read(indicator, bytes, &says_null, fault) && says_null == is_null)
		return true;
	if (is_null && indicator->null_values)
		return values_write_first(indicator->null_values, bytes, fault);
	if (flag != indicator->field)
	{
		if (!write_convention(indicator, is_null, bytes, fault))
			return false;
		if (null_indicator_read(indicator, bytes, &says_null, fault) && says_null == is_null)
			return true;
	}
	return FAIL(fault, FAULT_OUT_OF_RANGE, 0, "the value would read back as NULL, by what %s holds",
	            item_name(flag));
}
