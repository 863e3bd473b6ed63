/* Names the types of a new table's columns, by what this database holds. */
#include "pg/compat.h"

#include "access/htup_details.h"
#include "catalog/namespace.h"
#include "catalog/pg_class.h"
#include "catalog/pg_type.h"
#include "commands/defrem.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"
#include "utils/typcache.h"

#include "base/name_index.h"
#include "layout/columns.h"
#include "pg/bridge.h"
#include "pg/layout/ddl_columns.h"
#include "pg/layout/types.h"
#include "table/column.h"
#include "table/ddl.h"

typedef struct TypeNamer
{
	const RangeVar *table;
	Oid schema;       /* InvalidOid if it does not exist */
	Oid *composites;  /* by DataItem.index: the type, if it exists already */
	NameIndex *tried; /* the count numbers the next try */
	Arena arena;
} TypeNamer;

/* The type that the column is declared with; InvalidOid if that is yet to be created. */
static ServerType
declared_type(const TypeNamer *namer, const Column *column)
{
	ServerType type = column->type.kind == TYPE_COMPOSITE
	                      ? (ServerType){namer->composites[column->item->index], -1}
	                      : server_type(column->type);

	if (column_is_array(column))
		type.oid = get_array_type(type.oid);
	return type;
}

/* Whether the type is the user's own, and has exactly these attributes. */
static bool
type_fits(const TypeNamer *namer, Oid type, const Column *member)
{
	HeapTuple tuple = SearchSysCache1(TYPEOID, ObjectIdGetDatum(type));
	bool own = tuple && ((Form_pg_type) GETSTRUCT(tuple))->typowner == GetUserId();

	if (tuple)
		ReleaseSysCache(tuple);
	if (!own || get_rel_relkind(get_typ_typrelid(type)) != RELKIND_COMPOSITE_TYPE)
		return false;

	TupleDesc attributes = lookup_rowtype_tupdesc_copy(type, -1);
	int count = 0;

	for (; member != NULL && count < attributes->natts; member = member->next, count++)
	{
		Form_pg_attribute attribute = TupleDescAttr(attributes, count);
		ServerType wanted = declared_type(namer, member);

		if (strcmp(NameStr(attribute->attname), member->name) != 0 ||
		    attribute->atttypid != wanted.oid || attribute->atttypmod != wanted.typmod)
			return false;
	}
	return member == NULL && count == attributes->natts;
}

/*
 * Calls the type after the table and the column. DROP TABLE leaves types behind, so one that fits
 * is used again; any other holder of the name is stepped around with a number.
 */
static const char *
name_composite(void *context, const Column *column, bool *exists)
{
	TypeNamer *namer = context;
	char *first = makeObjectName(namer->table->relname, column->name, NULL);
	const char *schema = namer->table->schemaname;

	for (;;)
	{
		int number = ++index_enter(&namer->tried, first, &namer->arena)->count;
		char *name = number == 1 ? first
		                         : makeObjectName(namer->table->relname, column->name,
		                                          psprintf("%d", number));
		Oid existing = GetSysCacheOid2(TYPENAMENSP, Anum_pg_type_oid, CStringGetDatum(name),
		                               ObjectIdGetDatum(namer->schema));

		CHECK_FOR_INTERRUPTS();
		if ((number > 1 && index_enter(&namer->tried, name, &namer->arena)->count++ > 0) ||
		    (!schema && TypenameGetTypid(name) != existing) ||
		    (OidIsValid(existing) ? !type_fits(namer, existing, column->members)
		                          : OidIsValid(get_relname_relid(name, namer->schema))))
			continue;
		namer->composites[column->item->index] = existing;
		*exists = OidIsValid(existing);
		return quote_qualified_identifier(schema, name);
	}
}

static const char *
name_type(void *context pg_attribute_unused(), ColumnType type)
{
	return server_type_name(type);
}

static const char *
quote_name(void *context pg_attribute_unused(), const char *name)
{
	return quote_identifier(name);
}

static Oid
creation_schema(const RangeVar *table)
{
	List *path;

	if (table->schemaname)
		return LookupNamespaceNoError(table->schemaname);
	path = fetch_search_path(false);
	return path ? linitial_oid(path) : InvalidOid;
}

const char *
define_columns(const FileLayout *file, const RangeVar *table, Scratch *script, const Arena *arena)
{
	TypeNamer namer = {.table = table,
	                   .schema = creation_schema(table),
	                   .composites = palloc0(file->layout->item_count * sizeof(Oid)),
	                   .arena = *arena};
	DdlTarget target = {&namer, quote_name, name_type, name_composite};

	return ddl_define_columns(table_columns(file, arena), &target, script, arena);
}
