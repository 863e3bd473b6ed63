/* Binds a row type's attributes to items, through arrays, composite types and domains. */
#include "pg/compat.h"

#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/typcache.h"

#include "layout/columns.h"
#include "layout/names.h"
#include "options/json.h"
#include "pg/bridge.h"
#include "pg/layout/binding.h"
#include "pg/layout/types.h"
#include "table/fit.h"
#include "table/match.h"

/* The columns of a table, or the attributes of a composite type that holds a group. */
typedef struct Scope
{
	const FileLayout *file;
	const DataItem *group;
	BindPurpose purpose;
	Arena arena;
} Scope;

static RowBinding *bind_row(const Scope *scope, TupleDesc descriptor, List *attnums);

/* Checks the type of a column such as _record_no. */
static void
bind_special(const Scope *scope, const ColumnBinding *column)
{
	Oid wanted = server_type((ColumnType){.kind = special_columns[column->source].type}).oid;

	if (column->column_type != wanted)
		raise_message(fit_needs_type(column->name, format_type_be(wanted), &scope->arena));
}

/* Finds the type of the column's value or element, and binds the attributes of a composite one. */
static void
bind_item(const Scope *scope, ColumnBinding *column)
{
	const DataItem *item = column->item;

	if (item->occurs > 0)
		column->value_type =
		    get_element_type(getBaseTypeAndTypmod(column->column_type, &column->value_typmod));
	send_messages(match_check(scope->group, item, column->name, OidIsValid(column->value_type),
	                          &scope->arena));

	Oid base = getBaseType(column->value_type);

	if (item->first_child && get_typtype(base) == TYPTYPE_COMPOSITE)
		column->members = bind_row(&(Scope){scope->file, item, scope->purpose, scope->arena},
		                           lookup_rowtype_tupdesc_copy(base, -1), NIL);
}

static MatchKind
bind_column(const Scope *scope, ColumnBinding *column)
{
	Match match = match_column(scope->file, scope->group, column->name, &scope->arena);

	column->source = match.source;
	column->item = match.item;
	if (match.item != NULL)
		bind_item(scope, column);
	else if (match.kind == MATCH_FOUND)
		bind_special(scope, column);
	return match.kind;
}

/* The first item that a new table would have a column for, and this row type has not. */
static const DataItem *
find_left_out(const Scope *scope, const RowBinding *row)
{
	bool *held = palloc0(scope->file->layout->item_count * sizeof(bool));

	for (int i = 0; i < row->count; i++)
		if (row->columns[i].item)
			held[row->columns[i].item->index] = true;
	return match_left_out(scope->file, scope->group, held);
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
	Arena arena = arena_in(CurrentMemoryContext);

	send_messages(match_notice(name, FATE_NULL, &arena));
}

/* An error context callback, which names the column. */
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

/* Describes a column that no field fills, and says whether it is left NULL. */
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

/* Raises the error, or sends the notice, for a column that matches no field. */
static void
report_unmatched(const Scope *scope, Form_pg_attribute attribute, const DataItem *left_out,
                 bool listed)
{
	UnmatchedColumn column = {.name = NameStr(attribute->attname),
	                          .listed = listed,
	                          .fills_itself = attribute->atthasdef || attribute->attidentity,
	                          .fate = scope->purpose == BIND_WRITING   ? FATE_NOT_WRITTEN
	                                  : gets_default(scope, attribute) ? FATE_DEFAULT
	                                                                   : FATE_NULL};
	Message *message = match_judge(&column, left_out, &scope->arena);
	bool quiet = scope->purpose == BIND_SCANNING || attribute->attgenerated;

	if (message != NULL && (message->level == MESSAGE_ERROR || !quiet))
		send_messages(message);
}

/* Binds the columns in `attnums`, or all for NIL, and reports those that match no field. */
static RowBinding *
bind_row(const Scope *scope, TupleDesc descriptor, List *attnums)
{
	RowBinding *row = palloc0(sizeof(RowBinding));
	int count = attnums ? list_length(attnums) : descriptor->natts;
	List *unmatched = NIL;
	const DataItem *left_out;
	ListCell *cell;

	row->descriptor = CreateTupleDescCopy(descriptor);
	row->columns = palloc0((count + 1) * sizeof(ColumnBinding));
	for (int i = 0; i < count; i++)
	{
		int attnum = attnums ? list_nth_int(attnums, i) : i + 1;
		Form_pg_attribute attribute = TupleDescAttr(descriptor, attnum - 1);
		MatchKind match;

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
		row->count += match == MATCH_FOUND;
		if (match != MATCH_FOUND)
			row->unbound =
			    lappend(row->unbound, unbound_column(scope, attribute, match == MATCH_EXCUSED));
		if (match == MATCH_NONE)
			unmatched = lappend(unmatched, attribute);
	}
	left_out = unmatched ? find_left_out(scope, row) : NULL;
	foreach (cell, unmatched)
		report_unmatched(scope, lfirst(cell), left_out, attnums != NIL);
	return row;
}

RowBinding *
bind_columns(const FileLayout *file, TupleDesc descriptor, List *attnums, BindPurpose purpose)
{
	return bind_row(&(Scope){file, file->layout->root, purpose, arena_in(CurrentMemoryContext)},
	                descriptor, attnums);
}
