#include "record/json.h"

#include <string.h>

#include "decimal/text.h"
#include "record/copybook_words.h"

typedef struct JsonReader
{
	const char *start;
	const char *at;
	const Arena *arena;
	Fault *fault;
} JsonReader;

static bool
refuse(const JsonReader *reader)
{
	return FAIL(reader->fault, FAULT_INVALID_PARAMETER, (size_t) (reader->at - reader->start),
	            "invalid JSON at \"%.20s\"", reader->at);
}

static bool
accept(JsonReader *reader, char expected)
{
	reader->at += strspn(reader->at, " \t\r\n");
	if (*reader->at != expected)
		return false;
	reader->at++;
	return true;
}

/* Reads what follows a backslash; 0 if it is not allowed. */
static char
read_escape(JsonReader *reader)
{
	static const char names[] = "\"\\/bfnrt";
	const char *at = reader->at;
	const char *name = strchr(names, *at);

	if (name)
	{
		reader->at++;
		return "\"\\/\b\f\n\r\t"[name - names];
	}
	if (strncmp(at, "u00", 3) != 0 || at[3] < '0' || at[3] > '7' || hex_digit_value(at[4]) < 0)
		return 0;
	reader->at += strlen("u0000");
	return (char) (hex_digit_value(at[3]) << 4 | hex_digit_value(at[4]));
}

/* Reads from after the opening quote. */
static bool
read_string(JsonReader *reader, const char **string)
{
	const char *end = reader->at;
	char *text;

	while (*end && *end != '"')
		end += end[0] == '\\' && end[1] ? 2 : 1;
	if (!*end)
		return refuse(reader);
	*string = text = arena_allocate(reader->arena, (size_t) (end - reader->at) + 1);
	for (; reader->at < end; text++)
	{
		*text = *reader->at++;
		if (*text == '\\')
			*text = read_escape(reader);
		if (!*text)
			return refuse(reader);
	}
	reader->at++;
	return true;
}

static bool
read_bare(JsonReader *reader, Json *value)
{
	size_t length = strcspn(reader->at, ",]} \t\r\n");

	value->text = word_copy((ClauseWord){reader->at, length}, reader->arena);
	if (strcmp(value->text, "null") == 0)
		value->kind = JSON_NULL;
	else if (strcmp(value->text, "true") == 0 || strcmp(value->text, "false") == 0)
		value->kind = JSON_BOOLEAN;
	else if (length > 0 && strspn(value->text, "0123456789+-.eE") == length)
		value->kind = JSON_NUMBER;
	else
		return refuse(reader);
	reader->at += length;
	return true;
}

static bool read_value(JsonReader *reader, int depth, Json *value);

static bool
read_members(JsonReader *reader, int depth, char closer, Json *container)
{
	const Json **link = &container->first;

	if (depth == JSON_MAX_DEPTH)
		return FAIL(reader->fault, FAULT_LIMIT, 0, "JSON is nested more than %d deep",
		            JSON_MAX_DEPTH);
	if (accept(reader, closer))
		return true;
	do
	{
		Json *member = arena_allocate(reader->arena, sizeof(Json));

		if (container->kind == JSON_OBJECT &&
		    !(accept(reader, '"') && read_string(reader, &member->key) && accept(reader, ':')))
			return refuse(reader);
		if (!read_value(reader, depth + 1, member))
			return false;
		*link = member;
		link = &member->next;
	} while (accept(reader, ','));
	return accept(reader, closer) || refuse(reader);
}

static bool
read_value(JsonReader *reader, int depth, Json *value)
{
	value->text = "";
	if (accept(reader, '{'))
	{
		value->kind = JSON_OBJECT;
		return read_members(reader, depth, '}', value);
	}
	if (accept(reader, '['))
	{
		value->kind = JSON_ARRAY;
		return read_members(reader, depth, ']', value);
	}
	value->kind = JSON_STRING;
	return accept(reader, '"') ? read_string(reader, &value->text) : read_bare(reader, value);
}

bool
json_parse(const char *text, const Arena *arena, const Json **value, Fault *fault)
{
	JsonReader reader = {text, text, arena, fault};
	Json *root = arena_allocate(arena, sizeof(Json));

	if (strnlen(text, JSON_MAX_TEXT + 1) > JSON_MAX_TEXT)
		return FAIL(fault, FAULT_LIMIT, 0, "JSON is longer than %d bytes", JSON_MAX_TEXT);
	*value = root;
	return read_value(&reader, 0, root) && (accept(&reader, '\0') || refuse(&reader));
}
