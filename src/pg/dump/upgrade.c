/*
 * pg_upgrade restores a dump of the schema over the old data files. An expression that came back as
 * numeric (see hazards.h) would then read packed bytes as numeric's. The restore loads this library
 * when it creates our first function, before any object that uses the types. From then on:
 *
 * 1. A statement that may hold such a construct runs with our schema on its search_path, so that it
 *    chooses the operators that it had. That is left out if the path could change any other name.
 * 2. What the statement created is checked. If it came out changed, the upgrade stops.
 * 3. A comparison of rows may fail to restore whatever the path. Its error gets the cure as a hint.
 */
#include "pg/compat.h"

#include "catalog/pg_type.h"
#include "executor/spi.h"
#include "miscadmin.h"
#include "tcop/tcopprot.h"
#include "tcop/utility.h"
#include "utils/builtins.h"
#include "utils/guc.h"
#include "utils/lsyscache.h"
#include "utils/snapmgr.h"

#include "pg/catalog.h"
#include "pg/dump/hazards.h"
#include "pg/dump/upgrade.h"

#define CURE                                                                                       \
	"In the old cluster, write %s as %s, and run pg_upgrade again. From version 1.1 of "           \
	"mainframe_decimal on, mainframe_dump_hazards() lists all such objects."

/*
 * The functions and operators in schema $1 that could be chosen over built-in ones that statement
 * $2 names. Those of an extension's own types cannot: a dump spells out casts to built-in types.
 */
#define RIVAL_NAMES                                                                                \
	"WITH names(class, object, schema, name, arguments) AS NOT MATERIALIZED ("                     \
	" SELECT tableoid, oid, pronamespace, proname, proargtypes::oid[] FROM pg_proc UNION ALL"      \
	" SELECT tableoid, oid, oprnamespace, oprname, ARRAY[oprleft, oprright] FROM pg_operator)"     \
	"SELECT FROM names n WHERE schema = $1 AND strpos($2, name::text COLLATE \"C\") > 0"           \
	" AND name IN (SELECT name FROM names WHERE schema = 'pg_catalog'::regnamespace)"              \
	" AND NOT (16384 <= ANY (arguments) AND EXISTS (SELECT FROM pg_depend"                         \
	"  WHERE classid = n.class AND objid = n.object AND deptype = 'e'))"

static ProcessUtility_hook_type next_utility_hook;
static emit_log_hook_type next_log_hook;

static char *
statement_text(const PlannedStmt *planned, const char *script)
{
	const char *start = script + Max(planned->stmt_location, 0);

	return planned->stmt_len > 0 ? pnstrdup(start, planned->stmt_len) : pstrdup(start);
}

/* Looks for the constructs as a dump spells them. */
static bool
may_hold_construct(const char *statement)
{
	static const char *const spellings[] = {"NULLIF(", "DISTINCT FROM", "USING (",
	                                        "CASE ",   "ROW(",          "( SELECT"};

	for (size_t i = 0; i < lengthof(spellings); i++)
		if (strstr(statement, spellings[i]) != NULL)
			return true;
	return false;
}

static bool
has_rival_names(Oid schema, const char *statement)
{
	Oid types[] = {OIDOID, TEXTOID};
	Datum values[] = {ObjectIdGetDatum(schema), CStringGetTextDatum(statement)};

	if (SPI_connect() != SPI_OK_CONNECT ||
	    SPI_execute_with_args(RIVAL_NAMES, 2, types, values, NULL, false, 1) != SPI_OK_SELECT)
		elog(ERROR, "could not list the functions in the extension's schema");

	bool found = SPI_processed > 0;

	SPI_finish();
	return found;
}

/* The query of a materialized view is analyzed before any hook runs, so that is done again. */
static PlannedStmt *
analyze_again(const PlannedStmt *planned, const char *statement)
{
	RawStmt *raw = linitial_node(RawStmt, pg_parse_query(statement));
	List *queries = pg_analyze_and_rewrite_fixedparams(raw, statement, NULL, 0, NULL);
	PlannedStmt *again = copyObjectImpl(planned);

	again->utilityStmt = linitial_node(Query, queries)->utilityStmt;
	return again;
}

static void
refuse_changed_objects(void)
{
	List *hazards = find_hazards(HAZARDS_RESTORED);

	if (hazards == NIL)
		return;

	const Hazard *first = linitial(hazards);

	ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
	        errmsg("%s would not be the same after pg_upgrade", first->object),
	        errdetail("It has %s over packed or zoned values: %s.", first->construct->name,
	                  first->construct->effect),
	        errhint(CURE, first->construct->name, first->construct->rewrite));
}

/* Runs one statement of the restore, with steps 1 and 2 of the list at the top of this file. */
static void
restore_statement(PlannedStmt *planned, const char *script, bool read_only_tree,
                  ProcessUtilityContext context, ParamListInfo parameters,
                  QueryEnvironment *environment, DestReceiver *destination,
                  QueryCompletion *completion)
{
	ProcessUtility_hook_type run = next_utility_hook ? next_utility_hook : standard_ProcessUtility;
	const char *statement = context == PROCESS_UTILITY_TOPLEVEL && ActiveSnapshotSet()
	                            ? statement_text(planned, script)
	                            : "";

	if (!may_hold_construct(statement) || !OidIsValid(extension_type_oid("zoned")))
	{
		run(planned, script, read_only_tree, context, parameters, environment, destination,
		    completion);
		return;
	}

	bool widens_path = !has_rival_names(extension_schema(), statement);
	int level = NewGUCNestLevel();

	if (widens_path)
	{
		const char *schema = quote_identifier(get_namespace_name(extension_schema()));

		(void) set_config_option("search_path", psprintf("pg_catalog, %s, pg_temp", schema),
		                         PGC_USERSET, PGC_S_SESSION, GUC_ACTION_SAVE, true, 0, false);
		if (IsA(planned->utilityStmt, CreateTableAsStmt))
			planned = analyze_again(planned, statement);
	}
	run(planned, script, read_only_tree, context, parameters, environment, destination, completion);
	AtEOXact_GUC(true, level);
	refuse_changed_objects();
}

/* pg_restore names the object. This is the only hook that sees an error of parse analysis. */
static void
add_cure_to_error(ErrorData *error)
{
	if ((error->sqlerrcode == ERRCODE_UNDEFINED_FUNCTION ||
	     error->sqlerrcode == ERRCODE_AMBIGUOUS_FUNCTION) &&
	    debug_query_string != NULL && strstr(debug_query_string, "OPERATOR(") != NULL &&
	    may_hold_construct(debug_query_string))
		error->hint = psprintf("A dump cannot hold a comparison of rows that mix packed or zoned "
		                       "values with other types. " CURE,
		                       row_comparison->name, row_comparison->rewrite);
	if (next_log_hook != NULL)
		next_log_hook(error);
}

void
upgrade_hooks_install(void)
{
	if (!IsBinaryUpgrade)
		return;
	next_utility_hook = ProcessUtility_hook;
	ProcessUtility_hook = restore_statement;
	next_log_hook = emit_log_hook;
	emit_log_hook = add_cure_to_error;
}
