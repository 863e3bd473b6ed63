/*
 * COPY FROM with FORMAT mainframe.
 *
 * PostgreSQL's own CopyFrom does the inserting, so that triggers, constraints, partitions and WHERE
 * work as usual. It has no interface for a format of our own, so we feed it like this:
 *
 * 1. It is started on a text stream, with feed_line as its source of data.
 * 2. Its list of columns to parse is emptied. Each of our columns is entered among its defaults, as
 *    an expression (a ColumnFeed) that returns the column's value in the current row.
 * 3. Each time it asks for data, feed_line decodes one record and gives it one empty line.
 * 4. It parses no field, evaluates the "defaults", and inserts the row.
 *
 * No value is printed or parsed on the way. Step 2 writes into the server's private CopyFromState.
 */
#include "pg/compat.h"

#include "commands/copyfrom_internal.h"
#include "commands/progress.h"
#include "executor/executor.h"
#include "mb/pg_wchar.h"
#include "nodes/makefuncs.h"
#include "optimizer/optimizer.h"
#include "pgstat.h"
#include "rewrite/rewriteHandler.h"
#include "utils/memutils.h"
#include "utils/rel.h"

#include "pg/copy/command.h"
#include "pg/layout/lookup.h"
#include "pg/read/reader.h"
#include "pg/read/source.h"

#define RECORD_BYTES_PER_WEIGHT 8

typedef struct Load
{
	CopyFromState copy;
	RowReader *reader;
	Source *source;
	const char *file_name;
	bool started;
	Datum *values;
	bool *nulls;
	int row_weight; /* see report_row_weight */
} Load;

/* An expression that gives one value of the current row. */
typedef struct ColumnFeed
{
	ExprState expression;
	const Datum *value;
	const bool *is_null;
	const Load *load;
} ColumnFeed;

/* The data callback takes no argument. A trigger may run another load, so this is a stack. */
static Load *current_load;

/*
 * PostgreSQL holds rows back for one insert until there are 1000, or their lines add up to 64 kB.
 * Our lines are empty, so the line is lengthened once it has been parsed. Counting only a part of
 * the record keeps batches of ordinary records at their full size.
 */
static void
report_row_weight(const Load *load)
{
	StringInfo line = &load->copy->line_buf;

	load->copy->line_buf_valid = false; /* or errors would quote the line */
	if (load->row_weight >= line->maxlen)
		enlargeStringInfo(line, load->row_weight);
	line->len = load->row_weight;
}

/* Evaluates a ColumnFeed. */
static Datum
feed_column(ExprState *expression, ExprContext *context __attribute__((unused)), bool *is_null)
{
	const ColumnFeed *feed = (const ColumnFeed *) expression;

	*is_null = *feed->is_null;
	return *feed->value;
}

/* As feed_column, and does what is due once for each row. */
static Datum
feed_first_column(ExprState *expression, ExprContext *context, bool *is_null)
{
	report_row_weight(((const ColumnFeed *) expression)->load);
	return feed_column(expression, context, is_null);
}

/* An empty column list means all columns to PostgreSQL, so it has prepared no defaults. */
static void
attach_all_defaults(CopyFromState copy)
{
	TupleDesc descriptor = RelationGetDescr(copy->rel);

	for (int index = 0; index < descriptor->natts; index++)
	{
		const FormData_pg_attribute *column = TupleDescAttr(descriptor, index);
		Expr *value = column->attisdropped || column->attgenerated
		                  ? NULL
		                  : (Expr *) build_column_default(copy->rel, index + 1);

		if (value == NULL)
			continue;
		value = expression_planner(value);
		copy->volatile_defexprs |= contain_volatile_functions_not_nextval((Node *) value);
		copy->defmap[copy->num_defaults] = index;
		copy->defexprs[COPY_DEFAULT_INDEX(copy, copy->num_defaults)] = ExecInitExpr(value, NULL);
		copy->num_defaults++;
	}
}

/* Takes the columns out of PostgreSQL's list to parse, and enters them as defaults. */
static void
attach_columns(Load *load, const RowBinding *binding)
{
	CopyFromState copy = load->copy;

	copy->attnumlist = NIL;
	if (binding->count == 0)
		attach_all_defaults(copy);
	for (int i = 0; i < binding->count; i++)
	{
		int index = binding->columns[i].attnum - 1;
		int position = copy->num_defaults++;
		ColumnFeed *feed = palloc0(sizeof(ColumnFeed));

		feed->expression.type = T_ExprState;
		feed->expression.evalfunc = i == 0 ? feed_first_column : feed_column;
		feed->value = &load->values[index];
		feed->is_null = &load->nulls[index];
		feed->load = load;
		copy->defmap[position] = index;
		copy->defexprs[COPY_DEFAULT_INDEX(copy, position)] = &feed->expression;
	}
}

/* Makes the line numbers of PostgreSQL's messages our record numbers. */
static void
number_line(void *argument)
{
	Load *load = argument;

	load->copy->cur_lineno = Max(row_reader_scan(load->reader)->record.number, 1);
}

/* Decodes the next row and gives PostgreSQL a line end for it, or nothing at the file's end. */
static int
feed_line(void *buffer, int least __attribute__((unused)), int most __attribute__((unused)))
{
	Load *load = current_load;
	ErrorContextCallback callback = {error_context_stack, number_line, load};

	error_context_stack = &callback;
	if (!load->started)
		row_reader_start(load->reader, source_read, load->source, load->file_name);
	load->started = true;

	int length = row_reader_next(load->reader, load->values, load->nulls) ? 1 : 0;

	error_context_stack = callback.previous;
	number_line(load);
	load->row_weight =
	    (int) (row_reader_scan(load->reader)->record.length / RECORD_BYTES_PER_WEIGHT);

	/* PostgreSQL adds the line's length to this, and reports the sum as its progress. */
	load->copy->bytes_processed = framing_position(row_reader_scan(load->reader)->records) - length;
	*(char *) buffer = '\n';
	return length;
}

/* Starts PostgreSQL's COPY in text format and the database's encoding, so nothing is converted. */
static CopyFromState
begin_copy(const CopyCommand *command, const RowBinding *binding)
{
	char *encoding = pstrdup(GetDatabaseEncodingName());
	List *options = list_make1(makeDefElem("encoding", (Node *) makeString(encoding), -1));
	List *names = NIL;

	if (command->freeze)
		options = lappend(options, makeDefElem("freeze", NULL, -1));
	for (int i = 0; i < binding->count; i++)
		names = lappend(names, makeString(pstrdup(binding->columns[i].name)));
	return BeginCopyFrom(command->parse_state, command->relation, command->where, NULL, false,
	                     feed_line, names, options);
}

static void
open_source(Load *load, const CopyStmt *statement, int columns)
{
	int type = PROGRESS_COPY_TYPE_PIPE;

	if (statement->filename == NULL)
		load->source = source_open_client(columns);
	else if (statement->is_program)
	{
		load->source = source_open_program(statement->filename);
		type = PROGRESS_COPY_TYPE_PROGRAM;
	}
	else
	{
		load->source = source_open_file(statement->filename);
		load->file_name = statement->filename;
		type = PROGRESS_COPY_TYPE_FILE;
	}
	pgstat_progress_update_param(PROGRESS_COPY_TYPE, type);
	pgstat_progress_update_param(PROGRESS_COPY_BYTES_TOTAL, Max(source_size(load->source), 0));
}

/* Runs PostgreSQL's COPY, with this load as the one that feed_line serves. */
static uint64
insert_rows(Load *load)
{
	Load *outer = current_load;
	volatile uint64 rows = 0;

	current_load = load;
	PG_TRY();
	{
		rows = CopyFrom(load->copy);
	}
	PG_FINALLY();
	{
		current_load = outer;
	}
	PG_END_TRY();
	return rows;
}

uint64
copy_from_mainframe(const CopyCommand *command)
{
	MemoryContext context =
	    AllocSetContextCreate(CurrentMemoryContext, "mainframe COPY", ALLOCSET_DEFAULT_SIZES);
	MemoryContext previous = MemoryContextSwitchTo(context);
	TupleDesc descriptor = RelationGetDescr(command->relation);
	FileLayout *file =
	    find_file_layout(RelationGetRelid(command->relation), command->options, OPTIONS_READING);
	RowBinding *binding = bind_columns(
	    file, descriptor, command->statement->attlist ? command->columns : NIL, BIND_LOADING);
	Load load = {.reader = row_reader_create(file, binding, row_binding_columns(binding)),
	             .values = palloc0(descriptor->natts * sizeof(Datum)),
	             .nulls = palloc0(descriptor->natts * sizeof(bool))};

	load.copy = begin_copy(command, binding);
	attach_columns(&load, binding);
	open_source(&load, command->statement, binding->count);

	uint64 rows = insert_rows(&load);

	source_close(load.source);
	EndCopyFrom(load.copy);
	row_reader_report(load.reader, (int64) rows);
	MemoryContextSwitchTo(previous);
	MemoryContextDelete(context);
	return rows;
}
