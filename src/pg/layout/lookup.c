/* Gathers a statement's options and those that tables store, and compiles them. */
#include "pg/compat.h"

#include "access/relation.h"
#include "catalog/namespace.h"
#include "catalog/objectaddress.h"
#include "catalog/pg_class.h"
#include "catalog/pg_type.h"
#include "commands/defrem.h"
#include "foreign/foreign.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "nodes/makefuncs.h"
#include "utils/acl.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/varlena.h"

#include "options/json.h"
#include "pg/bridge.h"
#include "pg/catalog.h"
#include "pg/layout/lookup.h"
#include "pg/layout/option_list.h"
#include "pg/layout/stored.h"
#include "pg/text/encoding.h"

#define MAX_LAYOUT_HOPS 8
#define MAX_TABLE_NAME 1024

RangeVar *
parse_table_name(const char *name)
{
	List *parts = NIL;
	List *names = NIL;
	ListCell *cell;

	if (strlen(name) > MAX_TABLE_NAME || !SplitIdentifierString(pstrdup(name), '.', &parts) ||
	    parts == NIL || list_length(parts) > 2 || !*(char *) linitial(parts) ||
	    !*(char *) llast(parts))
		ereport(ERROR, errcode(ERRCODE_INVALID_NAME),
		        errmsg("invalid table name \"%s\"", message_excerpt(name, strlen(name))),
		        errhint("Write table or schema.table, with double quotes where SQL needs them."));
	foreach (cell, parts)
		names = lappend(names, makeString(lfirst(cell)));
	return makeRangeVarFromNameList(names);
}

char *
qualify_table_name(const char *name, Oid schema)
{
	const RangeVar *table = parse_table_name(name);

	return quote_qualified_identifier(
	    table->schemaname ? table->schemaname : get_namespace_name(schema), table->relname);
}

/* A RangeVarGetRelidCallback: using a layout takes SELECT or INSERT on some column of its table. */
static void
check_layout_privilege(const RangeVar *name, Oid relation, Oid previous, void *unused)
{
	const AclMode use = ACL_SELECT | ACL_INSERT;

	(void) previous;
	(void) unused;
	if (OidIsValid(relation) && pg_class_aclcheck(relation, GetUserId(), use) != ACLCHECK_OK &&
	    pg_attribute_aclcheck_all(relation, GetUserId(), use, ACLMASK_ANY) != ACLCHECK_OK)
		aclcheck_error(ACLCHECK_NO_PRIV, get_relkind_objtype(get_rel_relkind(relation)),
		               name->relname);
}

static Oid
find_layout_table(const char *name)
{
	return RangeVarGetRelidExtended(parse_table_name(name), AccessShareLock, 0,
	                                check_layout_privilege, NULL);
}

List *
foreign_table_options(Oid relation)
{
	List *options = GetForeignTable(relation)->options;
	ListCell *cell;

	foreach (cell, options)
	{
		DefElem *option = lfirst_node(DefElem, cell);

		if (strcmp(option->defname, "layout") == 0 || strcmp(option->defname, "reject_table") == 0)
			option->arg = (Node *) makeString(
			    qualify_table_name(defGetString(option), get_rel_namespace(relation)));
	}
	return options;
}

/* A foreign table's options, if they hold a layout. */
static List *
foreign_layout_options(Oid relation)
{
	List *options =
	    get_rel_relkind(relation) == RELKIND_FOREIGN_TABLE ? foreign_table_options(relation) : NIL;

	return find_option(options, "copybook") || find_option(options, "layout") ? options : NIL;
}

/* The options that the relation stores, or else those of the table named by `layout`. filename,
 * program and reject_table are not inherited through `layout`: the last would let the other table's
 * owner choose where our records go. */
static List *
base_options(Oid relation, const char *layout, int hops)
{
	List *own;
	List *all;
	List *lent = NIL;
	ListCell *cell;

	if (layout && hops == MAX_LAYOUT_HOPS)
		ereport(ERROR, errcode(ERRCODE_INVALID_RECURSION),
		        errmsg("option \"layout\" leads through more than %d tables", MAX_LAYOUT_HOPS));
	relation = layout ? find_layout_table(layout) : relation;
	if (!OidIsValid(relation))
		return NIL;
	own = foreign_layout_options(relation);
	all = find_option(own, "layout")
	          ? base_options(InvalidOid, find_option(own, "layout"), hops + 1)
	          : stored_options(relation);
	all = list_concat(all, own);
	foreach (cell, all)
	{
		const char *name = lfirst_node(DefElem, cell)->defname;

		if (strcmp(name, "copybook") == 0 || (option_applies(name, OPTIONS_STORED) &&
		                                      !(layout && strcmp(name, "reject_table") == 0)))
			lent = lappend(lent, lfirst(cell));
	}
	if (layout && !find_option(lent, "copybook"))
		ereport(ERROR, errcode(ERRCODE_UNDEFINED_OBJECT),
		        errmsg("table \"%s\" has no layout", get_rel_name(relation)));
	return lent;
}

List *
find_layout_tables(List *options)
{
	List *tables = NIL;

	while (find_option(options, "layout") && list_length(tables) < MAX_LAYOUT_HOPS)
	{
		tables = lappend_oid(tables, find_layout_table(find_option(options, "layout")));
		options = foreign_layout_options(llast_oid(tables));
	}
	return tables;
}

Options *
find_options(Oid relation, List *options, int places)
{
	const char *layout = read_options(options, places)->layout;
	Options *merged = new_options();

	apply_options(merged, base_options(relation, layout, 0), OPTIONS_READING);
	apply_options(merged, options, places);
	return merged;
}

static FileLayout *
compile_options(const Options *options)
{
	Arena arena = arena_in(CurrentMemoryContext);
	FileLayout *file;
	Fault fault;

	if (!file_layout_compile(options, &arena, &file, &fault))
		raise_fault(&fault);
	return file;
}

/* The columns of the relation. The scale is -1 where the type fixes none. */
static const TargetColumn *
list_target_columns(Oid relation_id)
{
	Relation relation = relation_open(relation_id, NoLock);
	TupleDesc descriptor = RelationGetDescr(relation);
	Oid packed = extension_type_oid("packed");
	Oid zoned = extension_type_oid("zoned");
	TargetColumn *first = NULL;

	for (int i = 0; i < descriptor->natts; i++)
	{
		const FormData_pg_attribute *attribute = TupleDescAttr(descriptor, i);
		int32 typmod = attribute->atttypmod;

		if (attribute->attisdropped)
			continue;

		Oid type = getBaseTypeAndTypmod(attribute->atttypid, &typmod);
		TargetColumn *column = palloc(sizeof(TargetColumn));
		/* The three decimal types keep their scale in the same bits. */
		int scale = (typmod - VARHDRSZ) & 0xFFFF;

		*column = (TargetColumn){pstrdup(NameStr(attribute->attname)), 0, -1, first};
		if (type == INT2OID || type == INT4OID || type == INT8OID)
			column->scale = 0;
		else if (typmod >= VARHDRSZ && scale <= DECIMAL_MAX_DIGITS &&
		         (type == NUMERICOID || type == packed || type == zoned))
		{
			column->precision = (typmod - VARHDRSZ) >> 16;
			column->scale = scale;
		}
		first = column;
	}
	relation_close(relation, NoLock);
	return first;
}

FileLayout *
find_file_layout(Oid relation, List *options, int places)
{
	Options *merged = find_options(relation, options, places);

	if (!merged->copybook)
		ereport(ERROR, errcode(ERRCODE_UNDEFINED_OBJECT),
		        OidIsValid(relation) ? errmsg("\"%s\" has no layout", get_rel_name(relation))
		                             : errmsg("no layout is given"),
		        errhint("Create the table with mainframe_create_table, or give option \"copybook\" "
		                "or \"layout\"."));
	if (OidIsValid(relation))
		merged->target_columns = list_target_columns(relation);
	return compile_options(merged);
}

FileLayout *
compile_copybook(const text *copybook, List *options, int places)
{
	Options *own = read_options(options, places);

	own->copybook = text_to_cstring(copybook);
	return compile_options(own);
}
