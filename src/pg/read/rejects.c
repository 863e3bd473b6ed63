/* Finds or creates a reject table, and inserts its rows as the right role. */
#include "pg/compat.h"

#include "access/relation.h"
#include "access/xact.h"
#include "catalog/namespace.h"
#include "catalog/pg_type.h"
#include "common/hashfn.h"
#include "executor/spi.h"
#include "miscadmin.h"
#include "storage/lock.h"
#include "utils/acl.h"
#include "utils/builtins.h"
#include "utils/guc.h"
#include "utils/inval.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/rel.h"
#include "utils/varlena.h"

#include "layout/column_type.h"
#include "pg/bridge.h"
#include "pg/layout/types.h"
#include "pg/read/rejects.h"
#include "table/reject_columns.h"

/* Keeps our advisory locks apart from those of SQL, which have 1 or 2 here. */
#define NAME_LOCK_SPACE 0x4D46

struct RejectTable
{
	char *name;
	Oid writer; /* InvalidOid for the current user */
	const char *search_path;
	SPIPlanPtr insert;
	MemoryContextCallback release;
};

static void
run_sql(const char *sql)
{
	if (SPI_connect() != SPI_OK_CONNECT || SPI_execute(sql, false, 0) < 0)
		elog(ERROR, "could not run %s", sql);
	SPI_finish();
}

/* Waits for any other transaction that is creating a reject table of that name. */
static void
lock_table_name(const RangeVar *table)
{
	LOCKTAG tag;

	SET_LOCKTAG_ADVISORY(
	    tag, MyDatabaseId, RangeVarGetCreationNamespace(table),
	    hash_bytes((const unsigned char *) table->relname, (int) strlen(table->relname)),
	    NAME_LOCK_SPACE);
	(void) LockAcquire(&tag, ExclusiveLock, false, false);
	AcceptInvalidationMessages();
}

static Oid
create_table(const RangeVar *table)
{
	Arena arena = arena_in(CurrentMemoryContext);

	lock_table_name(table);
	if (!OidIsValid(RangeVarGetRelid(table, AccessShareLock, true)))
	{
		run_sql(psprintf("CREATE TABLE %s (%s)",
		                 quote_qualified_identifier(table->schemaname, table->relname),
		                 reject_column_definitions(&arena)));
		CommandCounterIncrement();
	}
	return RangeVarGetRelid(table, AccessShareLock, false);
}

/* What it takes to change back from the role that writes rejects. */
typedef struct Caller
{
	Oid user;
	int security;
	int settings; /* a nesting level, or 0 if the role was not changed */
} Caller;

/* Switches to the owner's role and the table's search_path, for its triggers and defaults. */
static Caller
become_writer(const RejectTable *table)
{
	Caller caller = {0};

	if (!OidIsValid(table->writer))
		return caller;
	GetUserIdAndSecContext(&caller.user, &caller.security);
	SetUserIdAndSecContext(table->writer, caller.security | SECURITY_LOCAL_USERID_CHANGE |
	                                          SECURITY_RESTRICTED_OPERATION);
	caller.settings = NewGUCNestLevel();
	(void) set_config_option("search_path", table->search_path, PGC_USERSET, PGC_S_SESSION,
	                         GUC_ACTION_SAVE, true, 0, false);
	return caller;
}

static void
become_caller(Caller caller)
{
	if (caller.settings == 0)
		return;
	AtEOXact_GUC(false, caller.settings);
	SetUserIdAndSecContext(caller.user, caller.security);
}

static Oid
table_owner(Oid relation)
{
	Relation table = relation_open(relation, NoLock);
	Oid owner = table->rd_rel->relowner;

	relation_close(table, NoLock);
	return owner;
}

/* Whether the reject table's owner may be trusted with the records, and to run triggers. */
static bool
may_receive_rejects(Oid relation, Oid writer)
{
	Oid owner = table_owner(relation);

	if (has_privs_of_role(owner, writer) || is_member_of_role_nosuper(writer, owner))
		return true;
	ereport(WARNING, errcode(ERRCODE_INSUFFICIENT_PRIVILEGE),
	        errmsg("rejects are counted but not written, since table \"%s\" does not belong to the "
	               "owner of the foreign table",
	               get_rel_name(relation)),
	        errhint("Drop it, or make %s its owner.",
	                quote_identifier(GetUserNameFromId(writer, false))));
	return false;
}

static bool
can_write_now(Oid relation)
{
	return !IsInParallelMode() && (!XactReadOnly || (OidIsValid(relation) &&
	                                                 isTempNamespace(get_rel_namespace(relation))));
}

/* Builds the INSERT for those of the reject columns that the table has. */
static char *
insert_statement(Oid relation, const char *name)
{
	Arena arena = arena_in(CurrentMemoryContext);
	StringInfoData columns;
	StringInfoData parameters;

	initStringInfo(&columns);
	initStringInfo(&parameters);
	for (int i = 0; i < REJECT_COLUMNS; i++)
	{
		const char *comma = columns.len ? ", " : "";

		if (get_attnum(relation, reject_columns[i].name) == InvalidAttrNumber)
			continue;
		appendStringInfo(&columns, "%s%s", comma, reject_columns[i].name);
		appendStringInfo(&parameters, "%s$%d", comma, i + 1);
	}
	if (get_attnum(relation, "reason") == InvalidAttrNumber)
		raise_message(reject_table_lacks_reason(name, &arena));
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

static void
prepare_insert(RejectTable *table, Oid relation)
{
	Datum no_values[REJECT_COLUMNS] = {0};
	Oid types[REJECT_COLUMNS];

	for (int i = 0; i < REJECT_COLUMNS; i++)
		types[i] = server_type((ColumnType){.kind = reject_columns[i].type}).oid;
	table->name = quote_qualified_identifier(
	    get_namespace_name_or_temp(get_rel_namespace(relation)), get_rel_name(relation));

	const char *sql = insert_statement(relation, table->name);

	if (SPI_connect() == SPI_OK_CONNECT)
		table->insert = SPI_prepare(sql, REJECT_COLUMNS, types);
	if (table->insert == NULL || SPI_keepplan(table->insert) != 0)
		elog(ERROR, "could not prepare %s", sql);
	table->release = (MemoryContextCallback){.func = release_plan, .arg = table->insert};
	MemoryContextRegisterResetCallback(GetMemoryChunkContext(table), &table->release);
	SPI_finish();

	/* Inserts nothing, but fails now if it would fail an hour into the load. */
	insert_row(table, no_values, "nnnnnnn");
}

RejectTable *
reject_table_open(const char *name, Oid owner)
{
	RejectTable *table = palloc0(sizeof(RejectTable));
	RangeVar *named = makeRangeVarFromNameList(textToQualifiedNameList(cstring_to_text(name)));

	if (OidIsValid(owner) && owner != GetUserId())
	{
		Assert(named->schemaname != NULL);

		/* A temporary table would be the reader's. */
		if (strncmp(named->schemaname, "pg_temp", strlen("pg_temp")) == 0)
			return NULL;
		table->writer = owner;
		table->search_path =
		    psprintf("pg_catalog, %s, pg_temp", quote_identifier(named->schemaname));
	}

	Caller caller = become_writer(table);
	Oid relation = RangeVarGetRelid(named, AccessShareLock, true);
	bool writable = !OidIsValid(owner) || can_write_now(relation);

	if (writable && !OidIsValid(relation))
		relation = create_table(named);
	writable = writable && (!OidIsValid(table->writer) || may_receive_rejects(relation, owner));
	if (writable)
		prepare_insert(table, relation);
	become_caller(caller);
	return writable ? table : NULL;
}

static Datum
bytes_datum(Span span)
{
	return PointerGetDatum(cstring_to_text_with_len((const char *) span.bytes, (int) span.length));
}

void
reject_table_add(const RejectTable *table, const Reject *reject)
{
	Datum values[REJECT_COLUMNS] = {
	    Int64GetDatum((int64) reject->record_no),
	    Int64GetDatum((int64) reject->byte_offset),
	    reject->field ? CStringGetTextDatum(safe_text(reject->field)) : (Datum) 0,
	    CStringGetTextDatum(safe_text(reject->reason)),
	    bytes_datum(reject->bytes),
	    bytes_datum(reject->record),
	    reject->file_name ? CStringGetTextDatum(reject->file_name) : (Datum) 0};
	const char nulls[REJECT_COLUMNS] = {' ', ' ', reject->field ? ' ' : 'n',    ' ',
	                                    ' ', ' ', reject->file_name ? ' ' : 'n'};
	Caller caller = become_writer(table);

	insert_row(table, values, nulls);
	become_caller(caller);
}

const char *
reject_table_name(const RejectTable *table)
{
	return table->name;
}
