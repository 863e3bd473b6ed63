/* Keeps a list of options, and turns it from and into JSON. */
#include "cli/option_list.h"

#include <string.h>

#include "cli/format/json_string.h"
#include "cli/input.h"
#include "cli/pool.h"
#include "cli/report.h"
#include "language/source.h"
#include "options/json.h"

#define SAFE_IN_A_SHELL "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-=.,:+/"

void
option_list_set(OptionList *list, const char *name, const char *value)
{
	OptionText **place = &list->first;

	while (*place != NULL && strcmp((*place)->name, name) != 0)
		place = &(*place)->next;
	if (*place == NULL)
		*place = arena_allocate(lasting, sizeof(OptionText));
	(*place)->name = name;
	(*place)->value = value;
}

void
option_list_add_all(OptionList *list, const OptionList *more)
{
	for (const OptionText *option = more->first; option != NULL; option = option->next)
		option_list_set(list, option->name, option->value);
}

const OptionText *
option_list_find(const OptionList *list, const char *name)
{
	const OptionText *option = list->first;

	while (option != NULL && strcmp(option->name, name) != 0)
		option = option->next;
	return option;
}

static void
print_string(Scratch *json, const char *text)
{
	json_put_string(json, text, strlen(text), lasting);
}

/* Appends the value as JSON text. It recurses at most JSON_MAX_DEPTH deep. */
static void
print_json(Scratch *json, const Json *value)
{
	bool is_object = value->kind == JSON_OBJECT;

	if (value->kind == JSON_STRING)
		print_string(json, value->text);
	else if (!is_object && value->kind != JSON_ARRAY)
		scratch_printf(json, lasting, "%s", value->kind == JSON_NULL ? "null" : value->text);
	else
	{
		scratch_printf(json, lasting, is_object ? "{" : "[");
		for (const Json *member = value->first; member != NULL; member = member->next)
		{
			if (is_object)
				print_string(json, member->key);
			scratch_printf(json, lasting, "%s", is_object ? ": " : "");
			print_json(json, member);
			scratch_printf(json, lasting, "%s", member->next ? ", " : "");
		}
		scratch_printf(json, lasting, is_object ? "}" : "]");
	}
}

void
option_list_read_json(OptionList *list, const char *json, const char *origin)
{
	const Json *object;
	Fault fault;

	if (!json_parse(json, NULL, lasting, &object, &fault))
		fail_with(OUTCOME_USAGE, arena_printf(lasting, "%s: %s", origin, fault.message),
		          fault.hint);
	if (object->kind != JSON_OBJECT)
		fail(OUTCOME_USAGE, "%s: options must be a JSON object", origin);
	for (const Json *member = object->first; member != NULL; member = member->next)
	{
		Scratch text = {0};

		/* Two options have the word null among their choices. */
		if (member->kind == JSON_NULL && strcmp(member->key, "blank") != 0 &&
		    strcmp(member->key, "on_error") != 0)
			fail(OUTCOME_USAGE, "%s: option \"%s\" needs a value", origin, member->key);
		if (member->kind != JSON_STRING)
			print_json(&text, member);
		option_list_set(list, member->key,
		                member->kind == JSON_STRING ? member->text : scratch_text(&text));
	}
}

void
option_list_read_file(OptionList *list, const char *path)
{
	const char *origin = arena_printf(lasting, "file \"%s\"", path);
	Span bytes = read_whole_file(path, (size_t) JSON_MAX_TEXT);
	const char *json;
	Fault fault;

	if (!source_to_utf8(bytes.bytes, bytes.length, NULL, lasting, &json, &fault))
		fail(OUTCOME_USAGE, "%s: %s", origin, fault.message);
	option_list_read_json(list, json, origin);
}

Options
option_list_apply(const OptionList *list, int places)
{
	Options options;
	Fault fault;

	options_init(&options);
	for (const OptionText *option = list->first; option != NULL; option = option->next)
		if (!options_set(&options, option->name, option->value, places, lasting, &fault))
			fail_with(OUTCOME_USAGE, fault.message,
			          option_applies(option->name, places)
			              ? fault.hint
			              : arena_printf(lasting, "Valid options are %s.",
			                             option_names(places, lasting)));
	return options;
}

const char *
option_list_to_json(const OptionList *list, int places)
{
	Scratch json = {0};

	scratch_printf(&json, lasting, "{");
	for (const OptionText *option = list->first; option != NULL; option = option->next)
	{
		if (!option_applies(option->name, places))
			continue;
		scratch_printf(&json, lasting, "%s\"%s\": ", json.length > 1 ? ", " : "", option->name);
		print_string(&json, option->value ? option->value : "true");
	}
	scratch_printf(&json, lasting, "}");
	return scratch_text(&json);
}

const char *
option_list_to_flags(const OptionList *list)
{
	Scratch flags = {0};

	for (const OptionText *option = list->first; option != NULL; option = option->next)
	{
		const char *value = option->value ? option->value : "true";
		const char *quote = value[strspn(value, SAFE_IN_A_SHELL)] ? "'" : "";

		scratch_printf(&flags, lasting, "%s-o %s%s=", flags.length ? " " : "", quote, option->name);
		for (; *value; value++)
			scratch_printf(&flags, lasting, *value == '\'' ? "%c\\''" : "%c", *value);
		scratch_printf(&flags, lasting, "%s", quote);
	}
	return scratch_text(&flags);
}
