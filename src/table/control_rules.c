/* Reads the measures and the figures of the option `controls`. */
#include "table/control_rules.h"

#include <string.h>

#include "decimal/text.h"
#include "layout/names.h"
#include "options/json.h"

/* Finds the name of the function and its argument in `sum( AMT )`. */
static bool
split_measure(const char *text, Word *function, Word *argument)
{
	const char *open = strchr(text, '(');
	Word whole = word_of(text);

	text_trim(&whole.text, &whole.length);
	if (open == NULL || whole.text[whole.length - 1] != ')')
		return false;
	*function = (Word){whole.text, (size_t) (open - whole.text)};
	*argument = (Word){open + 1, whole.length - function->length - 2};
	text_trim(&function->text, &function->length);
	text_trim(&argument->text, &argument->length);
	return argument->length > 0;
}

/* Checks that the field can hold an exact figure: a number or text, but no float. */
static bool
check_figure(const DataItem *item, Fault *fault)
{
	return (!item->is_group && item->scalar.field.kind != FIELD_FLOAT) ||
	       FAIL(fault, FAULT_INVALID_PARAMETER, 0, "%s is no exact number", item_name(item));
}

/*
 * Parses what a rule measures, count(*), count(BRANCH) or sum(FIELD), and finds and checks its
 * item.
 */
static bool
compile_measure(const FileLayout *file, const Arena *arena, ControlRule *rule, Fault *fault)
{
	Word function;
	Word argument;

	if (!split_measure(rule->text, &function, &argument) ||
	    !(word_is(function, "count") || (word_is(function, "sum") && !word_is(argument, "*"))))
	{
		fault_set(fault, FAULT_INVALID_PARAMETER, 0, "\"%.100s\" is no measure", rule->text);
		return FAIL_WITH_HINT(fault, "Write count(*), count(BRANCH) or sum(FIELD).");
	}
	if (word_is(argument, "*"))
		return true;
	rule->kind = word_is(function, "sum") ? MEASURE_SUM : MEASURE_BRANCH;
	if (!layout_find(file->layout, word_copy(argument, arena), NULL, &rule->measured, fault))
		return false;
	if (!segments_reach(file->segments, rule->measured))
	{
		fault_set(fault, FAULT_INVALID_PARAMETER, 0, "%s applies to no record",
		          item_name(rule->measured));
		return FAIL_WITH_HINT(fault, "Say with the option segments which records have it.");
	}
	if (rule->kind == MEASURE_SUM)
		return check_figure(rule->measured, fault);
	return (!rule->measured->occurs && !rule->measured->table) ||
	       FAIL(fault, FAULT_INVALID_PARAMETER, 0,
	            "count counts records, but %s is or lies in a table", item_name(rule->measured));
}

/* Reads what a measure must equal: a field's name, or a number, which may be in a string. */
static bool
compile_figure(const FileLayout *file, const Json *value, ControlRule *rule, Fault *fault)
{
	bool is_text = value->kind == JSON_STRING;

	if (is_text && layout_find(file->layout, value->text, NULL, &rule->stated, fault))
		return check_figure(rule->stated, fault);

	Fault unknown_name = is_text ? *fault : (Fault){0};

	if ((is_text || value->kind == JSON_NUMBER) &&
	    decimal_parse(value->text, strlen(value->text), DECIMAL_UNCONSTRAINED, false, &rule->number,
	                  fault))
		return true;
	if (is_text)
		*fault = unknown_name;
	else
		fault_set(fault, FAULT_INVALID_PARAMETER, 0,
		          "%.100s must be given a number of up to %d digits, or the name of a field",
		          rule->text, DECIMAL_MAX_DIGITS);
	return false;
}

bool
control_rules_compile(const FileLayout *file, const Arena *arena, ControlRule **rules, int *count,
                      Fault *fault)
{
	const Json *first = file->options.controls ? file->options.controls->first : NULL;

	*count = 0;
	for (const Json *member = first; member; member = member->next)
		++*count;
	if (*count > CONTROLS_MOST)
		return FAIL(fault, FAULT_LIMIT, 0, "option \"controls\" has more than %d measures",
		            CONTROLS_MOST);

	ControlRule *rule = *rules = arena_allocate(arena, (size_t) *count * sizeof(ControlRule));

	for (const Json *member = first; member; member = member->next, rule++)
	{
		rule->text = member->key;
		if (!compile_measure(file, arena, rule, fault) ||
		    !compile_figure(file, member, rule, fault))
			return option_blame("controls", fault);
	}
	return true;
}
