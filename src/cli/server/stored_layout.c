/* Parses a table's stored layout from its CHECK constraint's text, without evaluating it. */
#include "cli/server/stored_layout.h"

#include <string.h>

#include "base/scratch.h"
#include "cli/pool.h"
#include "cli/report.h"

#define CALL "mainframe_layout("

/* Finds the table's calls of mainframe_layout: its own, or else those that it inherits. */
static const char constraint_query[] =
    "WITH found AS (SELECT pg_catalog.pg_get_expr(conbin, conrelid) AS call,"
    "  coninhcount > 0 AS inherited"
    " FROM pg_catalog.pg_constraint c, pg_catalog.pg_depend d, pg_catalog.pg_proc p,"
    "  pg_catalog.pg_extension"
    " WHERE conrelid = $1::pg_catalog.oid AND objid = c.oid AND refobjid = p.oid"
    "  AND classid = c.tableoid AND refclassid = p.tableoid AND proname = 'mainframe_layout'"
    "  AND pronamespace = extnamespace AND extname = 'mainframe_decimal')"
    " SELECT DISTINCT call FROM found"
    " WHERE inherited = (SELECT pg_catalog.bool_and(inherited) FROM found)";

/* Steps over `word` if the text starts with it. */
static bool
skip(const char **at, const char *word)
{
	bool found = strncmp(*at, word, strlen(word)) == 0;

	*at += found ? strlen(word) : 0;
	return found;
}

/* Reads a string as the server prints it under standard_conforming_strings. NULL if it is none. */
static const char *
read_literal(const char **at)
{
	char *text = arena_allocate(lasting, strlen(*at) + 1);
	char *end = text;

	if (!skip(at, "'"))
		return NULL;
	while (**at != '\0' && (**at != '\'' || (*at)[1] == '\''))
	{
		*end++ = **at;
		*at += **at == '\'' ? 2 : 1;
	}
	return skip(at, "'") ? text : NULL;
}

/* Reads `mainframe_layout('...'::text, '...'::jsonb)`, also with a schema or named arguments. */
static bool
read_call(const char *call, const char *origin, Description *description)
{
	const char *at = strstr(call, CALL);

	if (at == NULL)
		return false;
	at += strlen(CALL);
	do
	{
		(void) (skip(&at, "copybook => ") || skip(&at, "options => "));
		if (skip(&at, "NULL::text") || skip(&at, "NULL::jsonb"))
			continue;

		const char *text = read_literal(&at);

		if (text != NULL && skip(&at, "::text"))
			description->copybook = text;
		else if (text != NULL && skip(&at, "::jsonb"))
			option_list_read_json(&description->options, text, origin);
		else
			return false;
	} while (skip(&at, ", "));
	return strcmp(at, ")") == 0;
}

static void
read_constraint(const Catalog *catalog, const char *table, Description *description)
{
	const char *name = server_value(
	    catalog->server, "SELECT relname FROM pg_catalog.pg_class WHERE oid = $1::pg_catalog.oid",
	    table, NULL);
	const char *origin = arena_printf(lasting, "the layout of table \"%s\"", name);

	server_run(catalog->server, "SAVEPOINT settings; SET LOCAL standard_conforming_strings = on");

	PGresult *calls = server_query(catalog->server, constraint_query, table, NULL);

	server_run(catalog->server, "ROLLBACK TO settings; RELEASE settings");
	if (PQntuples(calls) > 1)
		fail_with(OUTCOME_USAGE,
		          arena_printf(lasting, "table \"%s\" has more than one layout", name),
		          "Drop all but one of its constraints that call mainframe_layout.");
	if (PQntuples(calls) == 1 && !read_call(PQgetvalue(calls, 0, 0), origin, description))
		fail_with(OUTCOME_USAGE, arena_printf(lasting, "%s is not written as literals", origin),
		          "Give mainframe_layout a quoted copybook and quoted options.");
	PQclear(calls);
}

Description
describe_for_table(const Catalog *catalog, const char *table, const Request *request)
{
	const OptionText *lender = option_list_find(&request->options, "layout");
	Description stored = {0};
	Description description = {.places = request->command == COMMAND_LOAD ? OPTIONS_READING
	                                                                      : OPTIONS_WRITING,
	                           .has_extension = catalog->extension_schema != NULL};

	if (lender != NULL && lender->value != NULL)
		table = catalog_lock_table(catalog, table_name_parse(lender->value), false);
	if (table != NULL && description.has_extension)
		read_constraint(catalog, table, &stored);
	if (stored.copybook == NULL && (request->layout == NULL || lender != NULL))
		fail_with(OUTCOME_USAGE, "no stored layout was found",
		          "Only a table that was made with the extension has one. Name a LAYOUT file.");

	/* The table that lends its layout does not choose where this load's bad records go. */
	for (const OptionText *option = stored.options.first; option != NULL; option = option->next)
		if (lender == NULL || strcmp(option->name, "reject_table") != 0)
			option_list_set(&description.options, option->name, option->value);
	description.copybook = stored.copybook;
	description_add_request(&description, request);
	return description;
}
