/* copybook_ddl, and mainframe_create_table, which runs copybook_ddl's script as the caller. */
#include "pg/compat.h"

#include "access/htup_details.h"
#include "catalog/namespace.h"
#include "catalog/pg_type.h"
#include "commands/defrem.h"
#include "executor/spi.h"
#include "foreign/foreign.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "base/message.h"
#include "pg/bridge.h"
#include "pg/catalog.h"
#include "pg/layout/ddl_columns.h"
#include "pg/layout/lookup.h"
#include "pg/layout/option_list.h"
#include "pg/layout/stored.h"
#include "table/check.h"
#include "table/ddl.h"

#define LIBRARY "mainframe_decimal"
#define WRAPPER "mainframe_fdw"
#define DEFAULT_SERVER "mainframe_files"

typedef struct Request
{
	RangeVar *table;
	Jsonb *options;
	const FileLayout *file;
} Request;

static bool
is_foreign(const Request *request)
{
	return request->file->options.filename || request->file->options.program;
}

/* Reads the three arguments, and compiles the copybook. */
static Request
read_request(FunctionCallInfo fcinfo)
{
	Request request;

	if (PG_ARGISNULL(0) || PG_ARGISNULL(1) || PG_ARGISNULL(2))
		ereport(ERROR, errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
		        errmsg("the table name, the copybook and the options must not be null"));
	request.table = parse_table_name(text_to_cstring(PG_GETARG_TEXT_PP(0)));
	request.options = PG_GETARG_JSONB_P(2);
	request.file = compile_copybook(PG_GETARG_TEXT_PP(1), options_from_jsonb(request.options),
	                                OPTIONS_CREATING);
	if (request.file->options.server && !is_foreign(&request))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		        errmsg("option \"server\" needs option \"filename\" or \"program\""));
	return request;
}

/* The constraint that keeps the copybook and its options with the table. */
static const char *
layout_constraint(const Request *request)
{
	Jsonb *options = request->options;

	return psprintf(
	    "CONSTRAINT " LAYOUT_FUNCTION " CHECK (%s(\n%s, %s::%s))",
	    quote_qualified_identifier(get_namespace_name(extension_schema()), LAYOUT_FUNCTION),
	    quote_literal_cstr(request->file->options.copybook),
	    quote_literal_cstr(JsonbToCString(NULL, &options->root, (int) VARSIZE(options))),
	    format_type_be(JSONBOID));
}

/* Adds CREATE FOREIGN TABLE, after CREATE SERVER if the default server does not exist yet. */
static void
define_foreign_table(const Request *request, const char *name, const char *columns, Scratch *script,
                     const Arena *arena)
{
	const Options *options = &request->file->options;
	const char *server = options->server ? options->server : DEFAULT_SERVER;
	ForeignServer *existing = GetForeignServerByName(server, !options->server);
	List *given = options_from_jsonb(request->options);
	ListCell *cell;

	if (!existing)
		scratch_printf(script, arena,
		               "CREATE SERVER " DEFAULT_SERVER " FOREIGN DATA WRAPPER " WRAPPER ";\n");
	else if (strcmp(GetForeignDataWrapper(existing->fdwid)->fdwname, WRAPPER) != 0)
		ereport(
		    ERROR, errcode(ERRCODE_WRONG_OBJECT_TYPE),
		    errmsg("server \"%s\" does not belong to the wrapper " WRAPPER, existing->servername),
		    errhint("Name another with option \"server\"."));
	scratch_printf(script, arena, "CREATE FOREIGN TABLE %s (\n%s\n) SERVER %s OPTIONS (\n", name,
	               columns, quote_identifier(server));
	foreach (cell, given)
	{
		DefElem *option = lfirst(cell);

		if (option_applies(option->defname, OPTIONS_FOREIGN))
			scratch_printf(script, arena, "    %s %s,\n", quote_identifier(option->defname),
			               quote_literal_cstr(defGetString(option)));
	}
	scratch_printf(script, arena, "    copybook\n%s\n);\n", quote_literal_cstr(options->copybook));
}

/* The statements that create the table and its composite types. */
static char *
write_script(const Request *request)
{
	const char *name =
	    quote_qualified_identifier(request->table->schemaname, request->table->relname);
	Arena arena = arena_in(CurrentMemoryContext);
	Scratch script = {0};
	const char *columns = define_columns(request->file, request->table, &script, &arena);

	if (is_foreign(request))
		define_foreign_table(request, name, columns, &script, &arena);
	else
		ddl_create_table(name, columns, layout_constraint(request), &script, &arena);
	return pnstrdup(scratch_text(&script), script.length - 1); /* without the last line end */
}

/* copybook_ddl(table_name, copybook, options): the statements that would create the table. */
SQL_FUNCTION(copybook_ddl)
{
	Request request = read_request(fcinfo);

	PG_RETURN_TEXT_P(cstring_to_text(write_script(&request)));
}

/* Sends a notice if new sessions will not load the library. */
static void
notice_missing_preload(void)
{
	const char *const settings[] = {session_preload_libraries_string,
	                                shared_preload_libraries_string,
	                                local_preload_libraries_string};

	for (size_t i = 0; i < lengthof(settings); i++)
		if (settings[i] && strstr(settings[i], LIBRARY))
			return;
	ereport(NOTICE,
	        errmsg(LIBRARY
	               " is not preloaded, so COPY in a new session will not know FORMAT mainframe"),
	        errhint("Add " LIBRARY " to session_preload_libraries, or run LOAD '" LIBRARY
	                "' before COPY."));
}

/* mainframe_create_table(table_name, copybook, options): creates the table and returns it. */
SQL_FUNCTION(mainframe_create_table)
{
	Request request = read_request(fcinfo);
	Oid schema = RangeVarGetCreationNamespace(request.table);
	Arena arena = arena_in(CurrentMemoryContext);
	Message *messages = table_check(request.file, &arena);

	if (messages != NULL && messages->level == MESSAGE_ERROR)
		raise_message(messages);

	char *script = write_script(&request);

	SPI_connect();
	if (SPI_execute(script, false, 0) != SPI_OK_UTILITY)
		elog(ERROR, "could not create table \"%s\"", request.table->relname);
	SPI_finish();
	send_messages(messages);
	if (!is_foreign(&request))
		notice_missing_preload();
	PG_RETURN_OID(get_relname_relid(request.table->relname, schema));
}
