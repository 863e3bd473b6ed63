#include "pg/compat.h"

#include "access/xact.h"
#include "catalog/namespace.h"
#include "catalog/pg_type.h"
#include "executor/spi.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/varlena.h"

#include "pg/read/rejects.h"

#define REJECT_COLUMNS 7

static const char *const column_names[REJECT_COLUMNS] = {
    "record_no", "byte_offset", "field", "reason", "bytes", "record", "file_name"};
static const Oid column_types[REJECT_COLUMNS] = {INT8OID,  INT8OID,  TEXTOID, TEXTOID,
                                                 BYTEAOID, BYTEAOID, TEXTOID};

struct RejectTable
{
	char *name;
	SPIPlanPtr insert;
	MemoryContextCallback release;
};

static char *
column_definitions(void)
{
	StringInfoData list;

	initStringInfo(&list);
	for (int i = 0; i < REJECT_COLUMNS; i++)
		appendStringInfo(&list, "%s%s %s", i ? ", " : "", column_names[i],
		                 format_type_be(column_types[i]));
	return list.data;
}

static void
run_sql(const char *sql)
{
	if (SPI_connect() != SPI_OK_CONNECT || SPI_execute(sql, false, 0) < 0)
		elog(ERROR, "could not run %s", sql);
	SPI_finish();
}

static Oid
find_or_create(const char *name)
{
	RangeVar *table = makeRangeVarFromNameList(textToQualifiedNameList(cstring_to_text(name)));
	Oid found = RangeVarGetRelid(table, AccessShareLock, true);

	if (OidIsValid(found))
		return found;
	run_sql(psprintf("CREATE TABLE %s (%s)",
	                 quote_qualified_identifier(table->schemaname, table->relname),
	                 column_definitions()));
	CommandCounterIncrement();
	return RangeVarGetRelid(table, AccessShareLock, false);
}

/* The table may have other columns, which get their defaults, and may lack some of ours. */
static char *
insert_statement(Oid relation, const char *name)
{
	StringInfoData columns;
	StringInfoData parameters;

	initStringInfo(&columns);
	initStringInfo(&parameters);
	for (int i = 0; i < REJECT_COLUMNS; i++)
	{
		const char *comma = columns.len ? ", " : "";

		if (get_attnum(relation, column_names[i]) == InvalidAttrNumber)
			continue;
		appendStringInfo(&columns, "%s%s", comma, column_names[i]);
		appendStringInfo(&parameters, "%s$%d", comma, i + 1);
	}
	if (get_attnum(relation, "reason") == InvalidAttrNumber)
		ereport(
		    ERROR, errcode(ERRCODE_UNDEFINED_COLUMN),
		    errmsg("reject table %s has no column \"reason\"", name),
		    errdetail("A reject table has some or all of these columns: %s.", column_definitions()),
		    errhint("Name a table that does not exist, and it will be created."));
	return psprintf("INSERT INTO %s (%s) SELECT %s WHERE $1 IS NOT NULL", name, columns.data,
	                parameters.data);
}

static void
release_plan(void *plan)
{
	SPI_freeplan(plan);
}

static void
insert_row(const RejectTable *table, Datum *values, const char *nulls)
{
	if (SPI_connect() != SPI_OK_CONNECT ||
	    SPI_execute_plan(table->insert, values, nulls, false, 0) < 0)
		elog(ERROR, "could not insert into %s", table->name);
	SPI_finish();
}

RejectTable *
reject_table_open(const char *name)
{
	RejectTable *table = palloc0(sizeof(RejectTable));
	Oid relation = find_or_create(name);
	Datum no_values[REJECT_COLUMNS] = {0};

	table->name = quote_qualified_identifier(
	    get_namespace_name_or_temp(get_rel_namespace(relation)), get_rel_name(relation));

	const char *sql = insert_statement(relation, table->name);

	if (SPI_connect() == SPI_OK_CONNECT)
		table->insert = SPI_prepare(sql, REJECT_COLUMNS, unconstify(Oid *, &column_types[0]));
	if (table->insert == NULL || SPI_keepplan(table->insert) != 0)
		elog(ERROR, "could not prepare %s", sql);
	table->release = (MemoryContextCallback){.func = release_plan, .arg = table->insert};
	MemoryContextRegisterResetCallback(GetMemoryChunkContext(table), &table->release);
	SPI_finish();

	/* Inserts nothing, but fails now if it would fail an hour into the load. */
	insert_row(table, no_values, "nnnnnnn");
	return table;
}

static Datum
bytes_datum(const void *bytes, size_t length)
{
	return PointerGetDatum(cstring_to_text_with_len(bytes, (int) length));
}

void
reject_table_add(const RejectTable *table, const Reject *reject)
{
	Datum values[REJECT_COLUMNS] = {Int64GetDatum((int64) reject->record_no),
	                                Int64GetDatum((int64) reject->byte_offset),
	                                reject->field ? CStringGetTextDatum(reject->field) : (Datum) 0,
	                                CStringGetTextDatum(reject->reason),
	                                bytes_datum(reject->bytes, reject->length),
	                                bytes_datum(reject->record, reject->record_length),
	                                reject->file_name ? CStringGetTextDatum(reject->file_name)
	                                                  : (Datum) 0};
	const char nulls[REJECT_COLUMNS] = {' ', ' ', reject->field ? ' ' : 'n',    ' ',
	                                    ' ', ' ', reject->file_name ? ' ' : 'n'};

	insert_row(table, values, nulls);
}

const char *
reject_table_name(const RejectTable *table)
{
	return table->name;
}
