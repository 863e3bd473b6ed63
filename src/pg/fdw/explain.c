#include "pg/compat.h"

#include "utils/builtins.h"

#include "pg/fdw/explain.h"

#if PG_VERSION_NUM >= 180000
#include "commands/explain_format.h"
#include "commands/explain_state.h"
#endif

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

/* To skip the same records whatever is selected, every column must be tried. */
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

void
explain_file_scan(ForeignScanState *node, const FileTable *table, const Bitmapset *wanted,
                  FileScan *scan, ExplainState *explain)
{
	ForeignScan *plan = castNode(ForeignScan, node->ss.ps.plan);

	explain_source(table, scan, explain);
	explain_records(&table->file->options.framing, explain);
	explain_columns(table, wanted, explain);
	if (scan == NULL || !explain->analyze)
		return;
	ExplainPropertyUInteger("Files Read", NULL, file_scan_work(scan, WORK_FILES_READ), explain);
	if (plan->fdw_exprs != NIL)
		ExplainPropertyUInteger("Files Skipped", NULL, file_scan_work(scan, WORK_FILES_SKIPPED),
		                        explain);
	ExplainPropertyUInteger("Bytes Read", NULL, file_scan_work(scan, WORK_BYTES_READ), explain);
}
