/* Quotes names and strings, and reads the names of tables. */
#include "cli/sql_text.h"

#include <string.h>

#include "base/ascii.h"
#include "base/scratch.h"
#include "cli/pool.h"
#include "cli/report.h"

/* Puts the text between two of `doubled[0]`, and doubles each character of `doubled` within it. */
static const char *
quote(const char *prefix, const char *text, const char *doubled)
{
	char *quoted = arena_allocate(lasting, strlen(prefix) + 2 * strlen(text) + 3);
	char *end = stpcpy(quoted, prefix);

	*end++ = doubled[0];
	for (; *text; text++)
	{
		if (strchr(doubled, *text) != NULL)
			*end++ = *text;
		*end++ = *text;
	}
	*end = doubled[0];
	return quoted;
}

const char *
quote_identifier(const char *name)
{
	return quote("", name, "\"");
}

const char *
quote_literal(const char *text)
{
	return quote(strchr(text, '\\') ? "E" : "", text, "'\\");
}

const char *
quote_qualified(const char *schema, const char *name)
{
	return schema ? arena_printf(lasting, "%s.%s", quote_identifier(schema), quote_identifier(name))
	              : quote_identifier(name);
}

/* Reads one name, and steps past it. NULL if it is empty or its quotes are not closed. */
static const char *
read_identifier(const char **text)
{
	const char *at = *text;
	char *name = arena_allocate(lasting, strlen(at) + 1);
	char *end = name;

	if (*at != '"')
	{
		for (; *at && !strchr(". \t\n\"", *at); at++)
			*end++ = (char) (is_letter(*at) ? *at | 0x20 : *at);
	}
	else
	{
		for (at++; *at && (at[0] != '"' || at[1] == '"'); at += *at == '"' ? 2 : 1)
			*end++ = *at;
		if (*at++ != '"')
			return NULL;
	}
	*text = at;
	return end > name ? name : NULL;
}

TableName
table_name_parse(const char *text)
{
	const char *at = text;
	TableName table = {.name = read_identifier(&at)};

	if (table.name != NULL && *at == '.')
	{
		at++;
		table.schema = table.name;
		table.name = read_identifier(&at);
	}
	if (table.name == NULL || *at != '\0')
		fail_with(OUTCOME_USAGE, arena_printf(lasting, "invalid table name \"%s\"", text),
		          "Write table or schema.table, with double quotes where SQL needs them.");
	table.quoted = quote_qualified(table.schema, table.name);
	return table;
}

const char *
quote_column_names(const BoundRow *row, TableName table)
{
	Scratch names = {0};

	if (row->count == 0)
		fail(OUTCOME_USAGE, "no column of table %s matches a field of the layout", table.quoted);
	for (size_t i = 0; i < row->count; i++)
		scratch_printf(&names, lasting, "%s%s", i > 0 ? ", " : "",
		               quote_identifier(row->columns[i].attribute->name));
	return scratch_text(&names);
}
