/* From the server's lists of options, and from jsonb, to the core's Options. */
#include "pg/compat.h"

#include "commands/defrem.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "nodes/makefuncs.h"

#include "options/json.h"
#include "pg/bridge.h"
#include "pg/layout/option_list.h"
#include "pg/text/encoding.h"

DefElem *
option_of(const char *name, const char *value)
{
	return makeDefElem(pstrdup(name), (Node *) makeString(pstrdup(value)), -1);
}

static char *
jsonb_member_text(const char *name, JsonbValue *value)
{
	Jsonb *alone;

	if (value->type == jbvString)
		return pnstrdup(value->val.string.val, value->val.string.len);
	if (value->type == jbvNull && strcmp(name, "blank") != 0 && strcmp(name, "on_error") != 0)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		        errmsg("option \"%s\" needs a value", message_excerpt(name, strlen(name))));
	alone = JsonbValueToJsonb(value);
	return JsonbToCString(NULL, &alone->root, (int) VARSIZE(alone));
}

List *
options_from_jsonb(Jsonb *object)
{
	JsonbIterator *members = JsonbIteratorInit(&object->root);
	List *options = NIL;
	JsonbValue value;

	if (!JB_ROOT_IS_OBJECT(object))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		        errmsg("options must be a JSON object"));
	JsonbIteratorNext(&members, &value, true);
	while (JsonbIteratorNext(&members, &value, true) == WJB_KEY)
	{
		char *name = pnstrdup(value.val.string.val, value.val.string.len);

		CHECK_FOR_INTERRUPTS();
		JsonbIteratorNext(&members, &value, true);
		options = lappend(options, option_of(name, jsonb_member_text(name, &value)));
	}
	return options;
}

static int
database_character_size(const char *string)
{
	return pg_encoding_mblen(GetDatabaseEncoding(), string);
}

static size_t
put_database_character(int32_t code_point, char text[SOURCE_MAX_CHARACTER])
{
	StaticAssertStmt(SOURCE_MAX_CHARACTER > MAX_UNICODE_EQUIVALENT_STRING, "room for a character");
	pg_unicode_to_server(code_point, (unsigned char *) text);
	return strlen(text);
}

Options *
new_options(void)
{
	static const SourceEncoding database = {database_character_size, database_to_utf8,
	                                        put_database_character};
	Options *options = palloc(sizeof(Options));

	options_init(options);
	if (GetDatabaseEncoding() != PG_UTF8 && GetDatabaseEncoding() != PG_SQL_ASCII)
		options->source_encoding = &database;
	return options;
}

void
apply_options(Options *options, List *list, int places)
{
	Arena arena = arena_in(CurrentMemoryContext);
	ListCell *cell;

	foreach (cell, list)
	{
		DefElem *option = lfirst(cell);
		Fault fault;

		if (options_set(options, option->defname, option->arg ? defGetString(option) : NULL, places,
		                &arena, &fault))
			continue;
		if (option_applies(option->defname, places))
			raise_fault(&fault);
		ereport(ERROR, errcode(fault_sqlstate(&fault)),
		        errmsg("%s", message_text(fault.message, strlen(fault.message))),
		        errhint("Valid options are %s.", option_names(places, &arena)));
	}
}

Options *
read_options(List *list, int places)
{
	Options *options = new_options();
	ListCell *cell;

	foreach (cell, list)
	{
		DefElem *option = lfirst(cell);

		if (options_given(options, option->defname))
			ereport(ERROR, errcode(ERRCODE_SYNTAX_ERROR),
			        errmsg("option \"%s\" is given twice", option->defname));
		apply_options(options, list_make1(option), places);
	}
	return options;
}

void
check_options(List *options, int places)
{
	Arena arena = arena_in(CurrentMemoryContext);
	Fault fault;

	if (!options_resolve(read_options(options, places), &arena, &fault))
		raise_fault(&fault);
}

const char *
find_option(List *options, const char *name)
{
	for (int i = list_length(options) - 1; i >= 0; i--)
		if (strcmp(list_nth_node(DefElem, options, i)->defname, name) == 0)
			return defGetString(list_nth(options, i));
	return NULL;
}
