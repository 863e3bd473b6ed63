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

#include "pg/bridge.h"
#include "pg/layout/column_plan.h"
#include "pg/layout/ddl_columns.h"
#include "record/columns.h"
#include "record/layout_index.h"

typedef struct Column
{
	const char *name;
	const char *type_name;
	ColumnType type; /* as declared; InvalidOid for a type that is yet to be created */
} Column;

typedef struct Definer
{
	const FileLayout *file;
	const char **names;
	const RangeVar *table;
	Oid schema; /* InvalidOid if it does not exist */
	StringInfo script;
	Arena arena;
	NameIndex *type_names; /* those tried; the count numbers the next try */
} Definer;

static char *
list_columns(List *columns)
{
	StringInfoData list;
	ListCell *cell;

	initStringInfo(&list);
	foreach (cell, columns)
	{
		const Column *column = lfirst(cell);

		appendStringInfo(&list, "%s    %s %s", list.len > 0 ? ",\n" : "",
		                 quote_identifier(column->name), column->type_name);
	}
	return list.data;
}

/* Whether the type is the user's own, and has exactly these attributes. */
static bool
type_fits(Oid type, List *columns)
{
	HeapTuple tuple = SearchSysCache1(TYPEOID, ObjectIdGetDatum(type));
	bool own = tuple && ((Form_pg_type) GETSTRUCT(tuple))->typowner == GetUserId();
	TupleDesc attributes;

	if (tuple)
		ReleaseSysCache(tuple);
	if (!own || get_rel_relkind(get_typ_typrelid(type)) != RELKIND_COMPOSITE_TYPE)
		return false;
	attributes = lookup_rowtype_tupdesc_copy(type, -1);
	if (attributes->natts != list_length(columns))
		return false;
	for (int i = 0; i < attributes->natts; i++)
	{
		Form_pg_attribute attribute = TupleDescAttr(attributes, i);
		const Column *column = list_nth(columns, i);

		if (strcmp(NameStr(attribute->attname), column->name) != 0 ||
		    attribute->atttypid != column->type.type || attribute->atttypmod != column->type.typmod)
			return false;
	}
	return true;
}

/*
 * Calls the type after the table and the column. DROP TABLE leaves types behind, so one that fits
 * is used again; any other holder of the name is stepped around with a number.
 */
static void
define_composite(Definer *definer, List *members, Column *column)
{
	char *first = makeObjectName(definer->table->relname, column->name, NULL);
	const char *schema = definer->table->schemaname;

	for (;;)
	{
		int number = ++index_enter(&definer->type_names, first, &definer->arena)->count;
		char *name = number == 1 ? first
		                         : makeObjectName(definer->table->relname, column->name,
		                                          psprintf("%d", number));
		Oid existing = GetSysCacheOid2(TYPENAMENSP, Anum_pg_type_oid, CStringGetDatum(name),
		                               ObjectIdGetDatum(definer->schema));

		CHECK_FOR_INTERRUPTS();
		if ((number > 1 && index_enter(&definer->type_names, name, &definer->arena)->count++ > 0) ||
		    (!schema && TypenameGetTypid(name) != existing) ||
		    (OidIsValid(existing) ? !type_fits(existing, members)
		                          : OidIsValid(get_relname_relid(name, definer->schema))))
			continue;
		column->type = (ColumnType){existing, -1};
		column->type_name = quote_qualified_identifier(schema, name);
		if (!OidIsValid(existing))
			appendStringInfo(definer->script, "CREATE TYPE %s AS (\n%s\n);\n", column->type_name,
			                 list_columns(members));
		return;
	}
}

/* The columns of the root, or the attributes for one occurrence of a table. */
static List *
define_members(Definer *definer, const Item *group)
{
	const Layout *layout = definer->file->layout;
	List *columns = NIL;

	for (int i = group->index + 1; i <= group->last_index; i++)
	{
		const Item *item = layout->items[i];
		Column *column;

		if (!definer->names[i] || item->table != (group->parent ? group : NULL))
			continue;
		column = palloc(sizeof(Column));
		column->name = definer->names[i];
		if (item->occurs > 0 && column_is_composite(layout, item))
			define_composite(definer, define_members(definer, item), column);
		else
		{
			column->type = column_type(item);
			column->type_name = format_type_with_typemod(column->type.type, column->type.typmod);
		}
		if (item->occurs > 0)
		{
			column->type.type = get_array_type(column->type.type);
			column->type_name = psprintf("%s[]", column->type_name);
		}
		columns = lappend(columns, column);
	}
	return columns;
}

static List *
add_special(List *columns, const char *name, Oid type)
{
	Column *column = palloc(sizeof(Column));

	*column = (Column){name, format_type_be(type), {type, -1}};
	return lappend(columns, column);
}

static List *
define_specials(const Options *options)
{
	const Framing *framing = &options->framing;
	List *columns = NIL;

	if (options->filename && strpbrk(options->filename, "*?["))
		columns = add_special(columns, COLUMN_FILE_NAME, TEXTOID);
	if (!options->keep_record)
		return columns;
	columns = add_special(columns, COLUMN_RECORD_NO, INT8OID);
	columns = add_special(columns, COLUMN_RECORD, BYTEAOID);
	if (!framing_is_fixed(framing) || framing->skip_header_bytes > 0 ||
	    framing->skip_trailer_bytes > 0)
		columns = add_special(columns, COLUMN_FRAME, BYTEAOID);
	return columns;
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

char *
define_columns(const FileLayout *file, const RangeVar *table, StringInfo script)
{
	Definer definer = {file,   column_names(file),
	                   table,  creation_schema(table),
	                   script, arena_in(CurrentMemoryContext),
	                   NULL};

	return list_columns(
	    list_concat(define_members(&definer, file->layout->root), define_specials(&file->options)));
}
