/* Splits a list at its commas, and takes the quotes off its parts. */
#include "table/row/unspell.h"

#include <string.h>

/* Copies one part to *to, and steps over both. False if the text ends first. */
static bool
copy_part(const char **from, char close, char **to)
{
	const char *at = *from;
	bool quoted = false;

	for (; *at && (quoted || (*at != ',' && *at != close)); at++)
	{
		if (at[1] && (*at == '\\' || (quoted && at[0] == '"' && at[1] == '"')))
			*(*to)++ = *++at;
		else if (*at == '"')
			quoted = !quoted;
		else
			*(*to)++ = *at;
	}
	*(*to)++ = '\0';
	*from = at;
	return *at != '\0';
}

/* Splits a list that stands between two `brackets`. A part that is `null`, unquoted, is NULL. */
static bool
split(const char *text, const char *brackets, const char *null, const Arena *arena, TextList *list)
{
	size_t most = 1;
	char *to = arena_allocate(arena, strlen(text) + 1);

	for (const char *at = text; (at = strchr(at, ',')) != NULL; at++)
		most++;
	*list = (TextList){arena_allocate(arena, most * sizeof(char *)), 0};
	if (*text != brackets[0])
		return false;
	do
	{
		const char *start = ++text;
		const char *part = to;

		if (!copy_part(&text, brackets[1], &to))
			return false;

		bool is_null =
		    (size_t) (text - start) == strlen(null) && strncmp(start, null, strlen(null)) == 0;

		list->parts[list->count++] = is_null ? NULL : part;
	} while (*text == ',');
	return text[1] == '\0';
}

bool
unspell_array(const char *text, const Arena *arena, TextList *list, Fault *fault)
{
	text += strcspn(text, "{");

	size_t dimensions = strspn(text, "{");

	*list = (TextList){0};
	if (dimensions > 1)
		return FAIL(fault, FAULT_ARRAY_LENGTH, 0,
		            "the array has %zu dimensions, but a table has one", dimensions);
	return strcmp(text, "{}") == 0 || split(text, "{}", "NULL", arena, list) ||
	       FAIL(fault, FAULT_INVALID_TEXT, 0, "the value is not an array");
}

bool
unspell_group(const char *text, size_t count, const Arena *arena, TextList *list, Fault *fault)
{
	return (split(text, "()", "", arena, list) && (list->count == count || count == 0)) ||
	       FAIL(fault, FAULT_INVALID_TEXT, 0, "the value is not a row of %zu parts", count);
}
