/*
 * mainframe_numeric_view: a view of a table in which every packed and zoned value is a numeric.
 *
 * Plain values and arrays of them are cast. A composite type that holds such values gets a twin, a
 * new type with numeric in their place, and its values are rebuilt member by member. An array of
 * composites is taken apart, converted, and given its dimensions again.
 */
#include "pg/compat.h"

#include "access/relation.h"
#include "catalog/namespace.h"
#include "catalog/pg_type.h"
#include "commands/defrem.h"
#include "executor/spi.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/ruleutils.h"
#include "utils/typcache.h"
#include "utils/varlena.h"

#include "pg/catalog.h"
#include "pg/datum.h"

typedef struct Twin
{
	Oid original;
	const char *name; /* qualified and quoted */
} Twin;

typedef struct View
{
	const char *name;
	Oid schema; /* of the view and its twins */
	Oid packed;
	Oid zoned;
	List *twins;
} View;

/* A value as the view shows it. `type` is NULL if the value is left as it is. */
typedef struct Converted
{
	const char *expression;
	const char *type;
} Converted;

static Converted convert(View *view, const char *value, Oid type, int32 typmod);

static void
run_statement(const char *sql)
{
	if (SPI_execute(sql, false, 0) != SPI_OK_UTILITY)
		elog(ERROR, "could not run: %s", sql);
}

static char *
qualified_name(Oid schema, const char *name)
{
	return quote_qualified_identifier(get_namespace_name(schema), name);
}

/* Returns the name of the type's twin, which is created with these members if it is new. */
static const char *
find_or_create_twin(View *view, Oid type, const char *members)
{
	ListCell *cell;

	foreach (cell, view->twins)
		if (((Twin *) lfirst(cell))->original == type)
			return ((Twin *) lfirst(cell))->name;

	Twin *twin = palloc(sizeof *twin);
	const char *original = get_rel_name(get_typ_typrelid(type));

	twin->original = type;
	twin->name = qualified_name(view->schema,
	                            ChooseRelationName(original, NULL, "numeric", view->schema, false));
	run_statement(psprintf("CREATE TYPE %s AS (%s)", twin->name, members));
	view->twins = lappend(view->twins, twin);
	return twin->name;
}

static void
declare_member(StringInfo members, const FormData_pg_attribute *member, const char *new_type)
{
	appendStringInfo(
	    members, "%s%s %s", members->len > 0 ? ", " : "",
	    quote_identifier(NameStr(member->attname)),
	    new_type ? new_type
	             : format_type_extended(member->atttypid, member->atttypmod,
	                                    FORMAT_TYPE_TYPEMOD_GIVEN | FORMAT_TYPE_FORCE_QUALIFY));
	if (member->attcollation != get_typcollation(member->atttypid))
		appendStringInfo(members, " COLLATE %s", generate_collation_name(member->attcollation));
}

/*
 * Converts a composite value member by member, into a twin type. It stays as it is if no member
 * changes.
 */
static Converted
convert_composite(View *view, const char *value, Oid type)
{
	TupleDesc row = lookup_rowtype_tupdesc_copy(type, -1);
	StringInfo members = makeStringInfo();
	StringInfo values = makeStringInfo();
	bool changes = false;

	for (int i = 0; i < row->natts; i++)
	{
		const FormData_pg_attribute *member = TupleDescAttr(row, i);

		if (member->attisdropped)
			continue;

		Converted converted =
		    convert(view, psprintf("(%s).%s", value, quote_identifier(NameStr(member->attname))),
		            member->atttypid, member->atttypmod);

		changes |= converted.type != NULL;
		declare_member(members, member, converted.type);
		appendStringInfo(values, "%s%s", values->len > 0 ? ", " : "", converted.expression);
	}
	if (!changes)
		return (Converted){value, NULL};

	const char *twin = find_or_create_twin(view, type, members->data);

	/* IS NULL would also take a row whose members are all NULL. */
	return (Converted){psprintf("CASE WHEN pg_catalog.num_nulls(%s) OPERATOR(pg_catalog.=) 0 "
	                            "THEN ROW(%s)::%s END",
	                            value, values->data, twin),
	                   twin};
}

static Converted
convert_array(View *view, const char *value, Oid element_type, int32 typmod)
{
	Converted element = convert(view, "elements.element", element_type, typmod);

	if (!element.type)
		return (Converted){value, NULL};

	const char *type = psprintf("%s[]", element.type);
	Oid base = getBaseType(element_type);

	if (base == view->packed || base == view->zoned)
		return (Converted){psprintf("%s::%s", value, type), type};
	if (!type_is_rowtype(base))
		ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
		        errmsg("cannot convert an array of type %s", format_type_be(element_type)),
		        errdetail("Its elements are arrays themselves."));
	return (Converted){
	    psprintf("%s(ARRAY(SELECT %s FROM (SELECT pg_catalog.unnest(%s) AS element) elements), %s)",
	             qualified_name(extension_schema(), "mainframe_reshape"), element.expression, value,
	             value),
	    type};
}

static Converted
convert(View *view, const char *value, Oid type, int32 typmod)
{
	check_stack_depth();
	CHECK_FOR_INTERRUPTS();
	type = getBaseTypeAndTypmod(type, &typmod);
	if (type == view->packed || type == view->zoned)
	{
		DecimalShape shape = typmod_shape(typmod);
		const char *numeric = shape.precision > 0
		                          ? psprintf("numeric(%d,%d)", shape.precision, shape.scale)
		                          : "numeric";

		return (Converted){psprintf("%s::%s", value, numeric), numeric};
	}
	if (type_is_array(type))
		return convert_array(view, value, get_element_type(type), typmod);
	if (get_typtype(type) == TYPTYPE_COMPOSITE)
		return convert_composite(view, value, type);
	return (Converted){value, NULL};
}

static char *
select_list(View *view, TupleDesc columns)
{
	StringInfo list = makeStringInfo();

	for (int i = 0; i < columns->natts; i++)
	{
		const FormData_pg_attribute *column = TupleDescAttr(columns, i);

		if (column->attisdropped)
			continue;

		const char *name = quote_identifier(NameStr(column->attname));
		Converted converted =
		    convert(view, psprintf("source.%s", name), column->atttypid, column->atttypmod);

		appendStringInfo(list, "%s%s AS %s", list->len > 0 ? ", " : "", converted.expression, name);
	}
	return list->data;
}

/* mainframe_numeric_view(source regclass, view_name text DEFAULT NULL) */
SQL_FUNCTION(mainframe_numeric_view)
{
	if (PG_ARGISNULL(0))
		ereport(ERROR, errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED), errmsg("source must not be null"));

	Relation source = try_relation_open(PG_GETARG_OID(0), AccessShareLock);

	if (!source)
		ereport(ERROR, errcode(ERRCODE_UNDEFINED_TABLE),
		        errmsg("relation with OID %u does not exist", PG_GETARG_OID(0)));

	const char *source_name = RelationGetRelationName(source);
	View view = {makeObjectName(source_name, NULL, "numeric"), RelationGetNamespace(source),
	             extension_type_oid("packed"), extension_type_oid("zoned"), NIL};

	if (!PG_ARGISNULL(1))
	{
		RangeVar *name = makeRangeVarFromNameList(textToQualifiedNameList(PG_GETARG_TEXT_PP(1)));

		view.name = name->relname;
		view.schema = RangeVarGetCreationNamespace(name);
	}
	SPI_connect();

	/* With security_invoker, the table's privileges and row policies bind the view's readers. */
	run_statement(psprintf("CREATE VIEW %s WITH (security_invoker) AS SELECT %s FROM %s source",
	                       qualified_name(view.schema, view.name),
	                       select_list(&view, RelationGetDescr(source)),
	                       qualified_name(RelationGetNamespace(source), source_name)));
	SPI_finish();
	relation_close(source, NoLock);

	PG_RETURN_OID(get_relname_relid(view.name, view.schema));
}

/* mainframe_reshape(elements, model): the elements, with the dimensions and bounds of the model. */
SQL_FUNCTION(mainframe_reshape)
{
	ArrayType *elements = PG_GETARG_ARRAYTYPE_P(0);
	ArrayType *model = PG_GETARG_ARRAYTYPE_P(1);
	Oid type = ARR_ELEMTYPE(elements);
	int16 length;
	bool by_value;
	char alignment;
	Datum *values;
	bool *nulls;
	int count;

	get_typlenbyvalalign(type, &length, &by_value, &alignment);
	deconstruct_array(elements, type, length, by_value, alignment, &values, &nulls, &count);
	if (count != ArrayGetNItems(ARR_NDIM(model), ARR_DIMS(model)))
		ereport(ERROR, errcode(ERRCODE_ARRAY_SUBSCRIPT_ERROR),
		        errmsg("the two arrays must have the same number of elements"));
	PG_RETURN_ARRAYTYPE_P(construct_md_array(values, nulls, ARR_NDIM(model), ARR_DIMS(model),
	                                         ARR_LBOUND(model), type, length, by_value, alignment));
}
