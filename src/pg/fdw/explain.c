/* Adds the scan's own lines to the output of EXPLAIN. */
#include "pg/compat.h"

#include "nodes/makefuncs.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/ruleutils.h"

#include "pg/fdw/batches.h"
#include "pg/fdw/explain.h"
#include "pg/fdw/planned.h"

#if PG_VERSION_NUM >= 180000
#include "commands/explain_format.h"
#include "commands/explain_state.h"
#endif

/* Shows the program, or the file or pattern and what it matches. */
static void
explain_source(const FileTable *table, const FileScan *scan, ExplainState *explain)
{
	if (table->program)
	{
		ExplainPropertyText("Program", table->program, explain);
		return;
	}
	ExplainPropertyText("File", table->filename, explain);

	const FileList *files = scan ? file_scan_files(scan) : NULL;

	if (files == NULL)
		files = file_list_make(table, true);
	if (files != NULL && strcmp(file_name(files, files->files), table->filename) != 0)
		ExplainPropertyInteger("Files Matched", NULL, files->count, explain);
	if (files != NULL && files->sized && explain->costs)
		ExplainPropertyUInteger("File Size", "bytes", files->bytes, explain);
}

static void
explain_records(const Framing *framing, ExplainState *explain)
{
	ExplainPropertyText("Record Format", recfm_names[framing->format], explain);
	if (framing_is_fixed(framing))
		ExplainPropertyUInteger("Record Length", "bytes", framing_fixed_length(framing), explain);
}

/* Lists the decoded columns. With on_error 'skip' those are all, whichever the query uses. */
static void
explain_columns(const FileTable *table, const Bitmapset *wanted, ExplainState *explain)
{
	bool all = table->file->options.on_error == ERRORS_SKIP;
	List *names = NIL;

	for (int i = 0; i < table->binding->count; i++)
	{
		const ColumnBinding *column = &table->binding->columns[i];

		if (all || bms_is_member(column->attnum, wanted))
			names = lappend(names, unconstify(char *, quote_identifier(column->name)));
	}
	if (names == NIL && explain->format == EXPLAIN_FORMAT_TEXT)
		ExplainPropertyText("Decoded Columns", "none", explain);
	else
		ExplainPropertyList("Decoded Columns", names, explain);
}

static void
explain_expressions(const char *label, List *expressions, List *context, ExplainState *explain)
{
	List *texts = NIL;
	ListCell *cell;

	foreach (cell, expressions)
		texts = lappend(texts, deparse_expression(lfirst(cell), context, false, false));
	if (texts != NIL)
		ExplainPropertyList(label, texts, explain);
}

/* Shows what is done in batches. */
static void
explain_pushed_work(ForeignScanState *node, const PushedWork *work, ExplainState *explain)
{
	List *context = set_deparse_context_plan(explain->deparse_cxt, node->ss.ps.plan, NIL);
	List *aggregates = copyObject(work->aggregates);
	ListCell *cell;

	if (work->conditions != NIL)
		ExplainPropertyText("Pushed Filter",
		                    deparse_expression((Node *) make_ands_explicit(work->conditions),
		                                       context, false, false),
		                    explain);

	/* Leaves out the word PARTIAL. */
	foreach (cell, aggregates)
		lfirst_node(Aggref, cell)->aggsplit = AGGSPLIT_SIMPLE;
	explain_expressions("Pushed Group Key", work->keys, context, explain);
	explain_expressions("Pushed Aggregates", aggregates, context, explain);
}

void
explain_file_scan(ForeignScanState *node, const FileTable *table, const Bitmapset *wanted,
                  FileScan *scan, ExplainState *explain)
{
	ForeignScan *plan = castNode(ForeignScan, node->ss.ps.plan);
	PushedWork work = batches_work_of(node, table, wanted);

	/* The server names the table only for a scan that yields its rows. */
	if (work.aggregates_rows)
		ExplainPropertyText("Relation Name",
		                    get_rel_name(linitial_oid(list_nth(plan->fdw_private, PLAN_TABLE))),
		                    explain);
	explain_source(table, scan, explain);
	explain_records(&table->file->options.framing, explain);
	explain_columns(table, wanted, explain);
	explain_pushed_work(node, &work, explain);
	if (scan == NULL || !explain->analyze)
		return;
	ExplainPropertyUInteger("Files Read", NULL, file_scan_work(scan, WORK_FILES_READ), explain);
	if (plan_expressions(plan, PLAN_FILE_CONDITIONS) != NIL)
		ExplainPropertyUInteger("Files Skipped", NULL, file_scan_work(scan, WORK_FILES_SKIPPED),
		                        explain);
	ExplainPropertyUInteger("Bytes Read", NULL, file_scan_work(scan, WORK_BYTES_READ), explain);
	if (work.conditions != NIL || work.aggregates_rows)
		ExplainPropertyUInteger("Records Batched", NULL, file_scan_work(scan, WORK_RECORDS_BATCHED),
		                        explain);
}
