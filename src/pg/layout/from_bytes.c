/* The functions that take a copybook as bytea. Each converts it, and calls the one for text. */
#include "pg/compat.h"

#include "mb/pg_wchar.h"
#include "utils/builtins.h"

#include "language/source.h"
#include "pg/bridge.h"
#include "pg/layout/option_list.h"

extern Datum copybook_fields(PG_FUNCTION_ARGS);
extern Datum copybook_ddl(PG_FUNCTION_ARGS);
extern Datum mainframe_create_table(PG_FUNCTION_ARGS);
extern Datum mainframe_inspect(PG_FUNCTION_ARGS);

/* Calls `function` with argument `number` made text. The options are the last argument. */
static Datum
call_with_text(PGFunction function, FunctionCallInfo fcinfo, int number)
{
	int last = PG_NARGS() - 1;
	Arena arena = arena_in(CurrentMemoryContext);
	Datum given = PG_GETARG_DATUM(number);
	const bytea *bytes;
	const char *text;
	Fault fault;

	if (PG_ARGISNULL(number) || PG_ARGISNULL(last))
		return function(fcinfo);
	bytes = PG_GETARG_BYTEA_PP(number);
	if (!source_to_utf8((const uint8_t *) VARDATA_ANY(bytes), VARSIZE_ANY_EXHDR(bytes),
	                    find_option(options_from_jsonb(PG_GETARG_JSONB_P(last)), "codepage"),
	                    &arena, &text, &fault))
		raise_fault(&fault);
	fcinfo->args[number].value =
	    CStringGetTextDatum(pg_any_to_server(text, (int) strlen(text), PG_UTF8));

	Datum result = function(fcinfo);

	/* The executor sets a constant argument once, for all rows. */
	fcinfo->args[number].value = given;
	return result;
}

SQL_FUNCTION(copybook_fields_bytea)
{
	return call_with_text(copybook_fields, fcinfo, 0);
}

SQL_FUNCTION(copybook_ddl_bytea)
{
	return call_with_text(copybook_ddl, fcinfo, 1);
}

SQL_FUNCTION(mainframe_create_table_bytea)
{
	return call_with_text(mainframe_create_table, fcinfo, 1);
}

SQL_FUNCTION(mainframe_inspect_bytea)
{
	return call_with_text(mainframe_inspect, fcinfo, 0);
}
