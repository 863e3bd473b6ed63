#include "pg/compat.h"

#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/typcache.h"

#include "pg/layout/binding.h"
#include "record/columns.h"
#include "record/json.h"

/* The columns of a table, or the attributes of a composite type that holds a group. */
typedef struct Scope
{
	const FileLayout *file;
	const Item *group;
	BindPurpose purpose;
} Scope;

static const struct
{
	const char *name;
	ColumnSource source;
	Oid type;
} special_columns[] = {
    {COLUMN_RECORD_NO, SOURCE_RECORD_NO, INT8OID},
    {COLUMN_RECORD, SOURCE_RECORD, BYTEAOID},
    {COLUMN_FRAME, SOURCE_FRAME, BYTEAOID},
    {COLUMN_FILE_NAME, SOURCE_FILE_NAME, TEXTOID},
};

static RowBinding *bind_row(const Scope *scope, TupleDesc descriptor, List *attnums);

static bool
bind_special(ColumnBinding *column)
{
	for (size_t i = 0; i < lengthof(special_columns); i++)
	{
		if (strcmp(column->name, special_columns[i].name) != 0)
			continue;
		if (column->column_type != special_columns[i].type)
			ereport(ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
			        errmsg("column \"%s\" must be of type %s", column->name,
			               format_type_be(special_columns[i].type)));
		column->source = special_columns[i].source;
		return true;
	}
	return false;
}

/* The table whose one occurrence the scope's items lie in, or NULL. */
static const Item *
scope_table(const Scope *scope)
{
	return scope->group->occurs > 0 ? scope->group : scope->group->table;
}

static bool
is_in_scope(const Scope *scope, const Item *item)
{
	return item && item != scope->group && item_is_within(item, scope->group);
}

static const Json *
find_mapping(const Scope *scope, const char *name)
{
	const Json *mapping = scope->file->options.columns;

	for (mapping = mapping ? mapping->first : NULL; mapping; mapping = mapping->next)
		if (strcmp(mapping->key, name) == 0)
			return mapping;
	return NULL;
}

/* By the name that the column has by default, or else by the item's own. */
static const Item *
match_name(const Scope *scope, const char *name)
{
	const Layout *layout = scope->file->layout;
	const Item *item = columns_find(layout, name);
	char *hyphenated = pstrdup(name);
	Fault ignored;

	if (is_in_scope(scope, item) ||
	    (layout_find(layout, name, scope->group, &item, &ignored) && is_in_scope(scope, item)))
		return item;
	for (char *at = hyphenated; (at = strchr(at, '_'));)
		*at = '-';
	return layout_find(layout, hyphenated, scope->group, &item, &ignored) &&
	               is_in_scope(scope, item)
	           ? item
	           : NULL;
}

static void
bind_item(const Scope *scope, ColumnBinding *column, const Item *item)
{
	Oid base;

	column->item = item;
	if (item->table != scope_table(scope))
		ereport(ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
		        errmsg("column \"%s\" matches %s, which lies in the table %s", column->name,
		               item_name(item), item_name(item->table)),
		        errhint("Make it an attribute of a composite type, in an array named \"%s\".",
		                item->table->column_name));
	if (item->occurs > 0)
	{
		column->value_type =
		    get_element_type(getBaseTypeAndTypmod(column->column_type, &column->value_typmod));
		if (!OidIsValid(column->value_type))
			ereport(ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
			        errmsg("column \"%s\" must be an array, since %s is a table", column->name,
			               item_name(item)));
	}
	base = getBaseType(column->value_type);
	if (item->first_child && get_typtype(base) == TYPTYPE_COMPOSITE)
		column->members = bind_row(&(Scope){scope->file, item, scope->purpose},
		                           lookup_rowtype_tupdesc_copy(base, -1), NIL);
}

typedef enum Match
{
	MATCH_BOUND,
	MATCH_EXCUSED,
	MATCH_NONE
} Match;

static Match
bind_column(const Scope *scope, ColumnBinding *column)
{
	const Json *mapping = find_mapping(scope, column->name);
	const Item *item = NULL;
	Fault ignored;

	if (mapping && mapping->kind == JSON_NULL)
		return MATCH_EXCUSED;
	if (!scope->group->parent && !mapping && bind_special(column))
		return MATCH_BOUND;
	if (!mapping || !layout_find(scope->file->layout, mapping->text, NULL, &item, &ignored) ||
	    !is_in_scope(scope, item))
		item = match_name(scope, column->name);
	if (!item)
		return MATCH_NONE;
	bind_item(scope, column, item);
	return MATCH_BOUND;
}

/* An item that has a column by default, but none here: an unmatched column may be meant for it. */
static const Item *
find_unbound_item(const Scope *scope, const RowBinding *row)
{
	const Layout *layout = scope->file->layout;
	bool *bound = palloc0(layout->item_count * sizeof(bool));

	for (int i = 0; i < row->count; i++)
		if (row->columns[i].item)
			bound[row->columns[i].item->index] = true;
	for (int i = scope->group->index + 1; i <= scope->group->last_index; i++)
	{
		const Item *item = layout->items[i];

		if (bound[i])
			i = item->last_index;
		else if (item->has_column && item->table == scope_table(scope) &&
		         segments_reach(scope->file->segments, item))
			return item;
	}
	return NULL;
}

static int
errhint_mapping(const char *column, const Item *unbound)
{
	return errhint("Rename it, or map it with option \"columns\": {\"%s\": \"%s\"} names its "
	               "field, and {\"%s\": null} leaves it out.",
	               column, unbound && unbound->name ? unbound->name : "FIELD", column);
}

/* Whether COPY gives the column a value of its own, or of its domain's. */
static bool
gets_default(const Scope *scope, Form_pg_attribute attribute)
{
	return scope->purpose == BIND_LOADING && scope->group->parent == NULL &&
	       (attribute->atthasdef || attribute->attidentity ||
	        get_typdefault(attribute->atttypid) != NULL);
}

void
notice_null_column(const char *name)
{
	ereport(NOTICE, errmsg("column \"%s\" matches no field of the layout, and is NULL", name));
}

static void
name_null_column(void *column)
{
	errcontext("column \"%s\", which no field of the layout fills",
	           ((const UnboundColumn *) column)->name);
}

void
check_null_column(const UnboundColumn *column)
{
	ErrorContextCallback context = {error_context_stack, name_null_column, (void *) column};

	if (get_typtype(column->type) != TYPTYPE_DOMAIN)
		return;
	error_context_stack = &context;
	domain_check((Datum) 0, true, column->type, NULL, NULL);
	error_context_stack = context.previous;
}

static UnboundColumn *
unbound_column(const Scope *scope, Form_pg_attribute attribute, bool excused)
{
	UnboundColumn *column = palloc(sizeof(UnboundColumn));
	bool left_to_scan = scope->purpose == BIND_SCANNING && scope->group->parent == NULL;

	*column = (UnboundColumn){.attnum = attribute->attnum,
	                          .name = pstrdup(NameStr(attribute->attname)),
	                          .type = attribute->atttypid,
	                          .excused = excused,
	                          .is_null = !left_to_scan && !gets_default(scope, attribute)};
	return column;
}

static void
report_unmatched(const Scope *scope, Form_pg_attribute attribute, const Item *unbound, bool listed)
{
	const char *name = NameStr(attribute->attname);
	bool fills_itself = attribute->atthasdef || attribute->attidentity;

	if (listed || (unbound && !fills_itself))
		ereport(ERROR, errcode(ERRCODE_UNDEFINED_COLUMN),
		        errmsg("column \"%s\" matches no field of the layout", name),
		        unbound ? errdetail("Field %s has no column; its name would be \"%s\".",
		                            item_name(unbound), unbound->column_name)
		                : 0,
		        errhint_mapping(name, unbound));
	if (scope->purpose == BIND_SCANNING || attribute->attgenerated || (fills_itself && !unbound))
		return;
	if (scope->purpose == BIND_WRITING)
		ereport(NOTICE,
		        errmsg("column \"%s\" matches no field of the layout, and is not written", name));
	else if (gets_default(scope, attribute))
		ereport(NOTICE,
		        errmsg("column \"%s\" matches no field of the layout, and gets its default", name));
	else
		notice_null_column(name);
}

static RowBinding *
bind_row(const Scope *scope, TupleDesc descriptor, List *attnums)
{
	RowBinding *row = palloc0(sizeof(RowBinding));
	int count = attnums ? list_length(attnums) : descriptor->natts;
	List *unmatched = NIL;
	const Item *unbound;
	ListCell *cell;

	row->descriptor = CreateTupleDescCopy(descriptor);
	row->columns = palloc0((count + 1) * sizeof(ColumnBinding));
	for (int i = 0; i < count; i++)
	{
		int attnum = attnums ? list_nth_int(attnums, i) : i + 1;
		Form_pg_attribute attribute = TupleDescAttr(descriptor, attnum - 1);
		Match match;

		CHECK_FOR_INTERRUPTS();
		if (attribute->attisdropped || (attribute->attgenerated && scope->purpose != BIND_WRITING))
			continue;
		row->columns[row->count] = (ColumnBinding){.attnum = (AttrNumber) attnum,
		                                           .name = pstrdup(NameStr(attribute->attname)),
		                                           .column_type = attribute->atttypid,
		                                           .column_typmod = attribute->atttypmod,
		                                           .value_type = attribute->atttypid,
		                                           .value_typmod = attribute->atttypmod};
		match = bind_column(scope, &row->columns[row->count]);
		row->count += match == MATCH_BOUND;
		if (match != MATCH_BOUND)
			row->unbound =
			    lappend(row->unbound, unbound_column(scope, attribute, match == MATCH_EXCUSED));
		if (match == MATCH_NONE)
			unmatched = lappend(unmatched, attribute);
	}
	unbound = unmatched ? find_unbound_item(scope, row) : NULL;
	foreach (cell, unmatched)
		report_unmatched(scope, lfirst(cell), unbound, attnums != NIL);
	return row;
}

RowBinding *
bind_columns(const FileLayout *file, TupleDesc descriptor, List *attnums, BindPurpose purpose)
{
	return bind_row(&(Scope){file, file->layout->root, purpose}, descriptor, attnums);
}
