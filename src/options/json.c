/* A recursive reader of JSON, into a tree in an arena. */
#include "options/json.h"

#include <assert.h>
#include <string.h>

#include "base/ascii.h"
#include "base/hex.h"
#include "codepage/utf8.h"

#define FIRST_HIGH_SURROGATE 0xD800
#define FIRST_LOW_SURROGATE 0xDC00
#define LAST_SURROGATE 0xDFFF

typedef struct JsonReader
{
	const char *start;
	const char *at;
	const SourceEncoding *encoding;
	const Arena *arena;
	Fault *fault;
} JsonReader;

#define QUOTED_BYTES 20

/* Fails, and quotes the text from where reading stopped. A text of several lines gets the line. */
static bool
refuse(const JsonReader *reader)
{
	size_t offset = (size_t) (reader->at - reader->start);
	size_t quoted = strcspn(reader->at, "\r\n");
	size_t line = 1;

	if (*reader->at == '\0')
		return FAIL(reader->fault, FAULT_INVALID_PARAMETER, offset,
		            "invalid JSON: it ends too soon");
	if (quoted > QUOTED_BYTES)
		quoted = QUOTED_BYTES;
	if (!strchr(reader->start, '\n'))
		return FAIL(reader->fault, FAULT_INVALID_PARAMETER, offset, "invalid JSON at \"%.*s\"",
		            (int) quoted, reader->at);
	for (const char *each = reader->start; each < reader->at; each++)
		line += *each == '\n';
	return FAIL(reader->fault, FAULT_INVALID_PARAMETER, offset,
	            "invalid JSON in line %zu, at \"%.*s\"", line, (int) quoted, reader->at);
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

/* Reads `uXXXX`; -1 if that is not there. */
static int32_t
read_code_unit(JsonReader *reader)
{
	int32_t unit = 0;

	if (*reader->at != 'u')
		return -1;
	for (int i = 1; i <= 4; i++)
	{
		if (hex_digit_value(reader->at[i]) < 0)
			return -1;
		unit = unit << 4 | hex_digit_value(reader->at[i]);
	}
	reader->at += strlen("u0000");
	return unit;
}

/* Reads what follows a backslash, and returns its code point; 0 or less if it is not allowed. */
static int32_t
read_escape(JsonReader *reader)
{
	static const char names[] = "\"\\/bfnrt";
	const char *name = strchr(names, *reader->at);

	if (name)
	{
		reader->at++;
		return "\"\\/\b\f\n\r\t"[name - names];
	}

	int32_t high = read_code_unit(reader);

	if (high < FIRST_HIGH_SURROGATE || high > LAST_SURROGATE)
		return high;
	if (high >= FIRST_LOW_SURROGATE || *reader->at != '\\')
		return -1;
	reader->at++;

	int32_t low = read_code_unit(reader);

	if (low < FIRST_LOW_SURROGATE || low > LAST_SURROGATE)
		return -1;
	return 0x10000 + ((high - FIRST_HIGH_SURROGATE) << 10) + (low - FIRST_LOW_SURROGATE);
}

/* Writes an escaped character, which is never longer than its escape, and returns its size. */
static size_t
put_escaped(const JsonReader *reader, int32_t code_point, char *text)
{
	char character[SOURCE_MAX_CHARACTER];
	size_t size = reader->encoding && code_point > 0x7F
	                  ? reader->encoding->put_character(code_point, character)
	                  : utf8_put(code_point, character);

	assert(size <= UTF8_MAX_BYTES);
	memcpy(text, character, size);
	return size;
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
	while (reader->at < end)
	{
		if (*reader->at != '\\')
		{
			*text++ = *reader->at++;
			continue;
		}
		reader->at++;

		int32_t code_point = read_escape(reader);

		if (code_point <= 0)
			return refuse(reader);
		text += put_escaped(reader, code_point, text);
	}
	reader->at++;
	return true;
}

static bool
skip_digits(const char **text)
{
	const char *start = *text;

	while (is_digit(**text))
		++*text;
	return *text > start;
}

/* Leading zeros are allowed, since codes in mainframe files have them. */
static bool
is_number(const char *text)
{
	text += *text == '-' || *text == '+';

	bool has_digits = skip_digits(&text);

	text += *text == '.';
	has_digits |= skip_digits(&text);
	if (*text == 'e' || *text == 'E')
	{
		text += text[1] == '-' || text[1] == '+' ? 2 : 1;
		has_digits &= skip_digits(&text);
	}
	return has_digits && *text == '\0';
}

/* Reads a value without quotes: null, true, false or a number. */
static bool
read_bare(JsonReader *reader, Json *value)
{
	size_t length = strcspn(reader->at, ",]} \t\r\n");

	value->text = word_copy((Word){reader->at, length}, reader->arena);
	if (strcmp(value->text, "null") == 0)
		value->kind = JSON_NULL;
	else if (strcmp(value->text, "true") == 0 || strcmp(value->text, "false") == 0)
		value->kind = JSON_BOOLEAN;
	else if (is_number(value->text))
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
json_parse(const char *text, const SourceEncoding *encoding, const Arena *arena, const Json **value,
           Fault *fault)
{
	JsonReader reader = {text, text, encoding, arena, fault};
	Json *root = arena_allocate(arena, sizeof(Json));

	if (strnlen(text, JSON_MAX_TEXT + 1) > JSON_MAX_TEXT)
		return FAIL(fault, FAULT_LIMIT, 0, "JSON is longer than %d bytes", JSON_MAX_TEXT);
	*value = root;
	return read_value(&reader, 0, root) && (accept(&reader, '\0') || refuse(&reader));
}
