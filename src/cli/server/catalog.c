/* Describes columns and their types, through domains, arrays and composite types. */
#include "cli/server/catalog.h"

#include <stdlib.h>
#include <string.h>

#include "base/scratch.h"
#include "cli/pool.h"
#include "cli/report.h"
#include "table/row/convert.h"

#define MODIFIER_OFFSET 4 /* the modifier of a string or a number has a varlena's header added */
#define MONEY_SHAPE ((DecimalShape){18, 2})

/* The OIDs of built-in types are the same in every version. */
enum
{
	OID_CHAR = 18,
	OID_NAME = 19,
	OID_MONEY = 790
};

static const struct
{
	uint32_t id;
	TypeKind kind;
} built_in[] = {
    {16, TYPE_BOOLEAN},     {17, TYPE_BYTEA},         {20, TYPE_BIGINT},    {21, TYPE_SMALLINT},
    {23, TYPE_INTEGER},     {25, TYPE_TEXT},          {700, TYPE_REAL},     {701, TYPE_DOUBLE},
    {1042, TYPE_CHAR},      {1043, TYPE_VARCHAR},     {1082, TYPE_DATE},    {1083, TYPE_TIME},
    {1114, TYPE_TIMESTAMP}, {1184, TYPE_TIMESTAMPTZ}, {1700, TYPE_NUMERIC},
};

typedef struct KnownType
{
	ValueType type;
	int modifier;
	struct KnownType *next;
} KnownType;

/* The columns of type_query. */
enum
{
	FACT_KIND,
	FACT_CATEGORY,
	FACT_NAME,
	FACT_OUR_NAME, /* null unless the type is the extension's */
	FACT_BASE,
	FACT_BASE_MODIFIER,
	FACT_ELEMENT,
	FACT_RELATION
};

static const char type_query[] =
    "SELECT typtype, typcategory, pg_catalog.format_type(t.oid, $2::pg_catalog.int4),"
    " (SELECT typname FROM pg_catalog.pg_extension WHERE extname = 'mainframe_decimal'"
    "  AND extnamespace = typnamespace), typbasetype, typtypmod, typelem, typrelid"
    " FROM pg_catalog.pg_type t WHERE t.oid = $1::pg_catalog.oid";

Catalog
catalog_open(PGconn *server)
{
	const char *schema =
	    server_value(server,
	                 "SELECT nspname FROM pg_catalog.pg_extension, pg_catalog.pg_namespace n"
	                 " WHERE extname = 'mainframe_decimal' AND n.oid = extnamespace",
	                 NULL);

	return (Catalog){server, schema ? quote_identifier(schema) : NULL, NULL};
}

const char *
catalog_find_table(const Catalog *catalog, TableName table)
{
	return server_value(catalog->server, "SELECT pg_catalog.to_regclass($1)::pg_catalog.oid",
	                    table.quoted, NULL);
}

const char *
catalog_lock_table(const Catalog *catalog, TableName table, bool to_insert)
{
	if (catalog_find_table(catalog, table) == NULL)
		fail_with(OUTCOME_USAGE, arena_printf(lasting, "table %s does not exist", table.quoted),
		          to_insert ? "Give --create to make it from the layout." : NULL);

	/* Preparing takes the lock. LOCK TABLE would need a right to the whole table. */
	const char *statement = arena_printf(
	    lasting, to_insert ? "INSERT INTO %s DEFAULT VALUES" : "SELECT FROM %s", table.quoted);

	PQclear(server_check(catalog->server, PQprepare(catalog->server, "", statement, 0, NULL)));
	return catalog_find_table(catalog, table);
}

TableName
catalog_place_new_table(const Catalog *catalog, TableName table)
{
	if (table.schema == NULL)
		table.schema = server_value(catalog->server, "SELECT pg_catalog.current_schema()", NULL);
	table.quoted = quote_qualified(table.schema, table.name);
	return table;
}

static long
result_number(const PGresult *result, int row, int column)
{
	return strtol(PQgetvalue(result, row, column), NULL, 10);
}

static TypeKind
find_kind(uint32_t id, const PGresult *facts)
{
	const char *ours = PQgetvalue(facts, 0, FACT_OUR_NAME);

	for (size_t i = 0; i < sizeof built_in / sizeof built_in[0]; i++)
		if (built_in[i].id == id)
			return built_in[i].kind;
	if (*PQgetvalue(facts, 0, FACT_KIND) == 'c')
		return TYPE_COMPOSITE;
	if (*PQgetvalue(facts, 0, FACT_KIND) != 'b')
		return TYPE_NAMED;
	return strcmp(ours, "packed") == 0  ? TYPE_PACKED
	       : strcmp(ours, "zoned") == 0 ? TYPE_ZONED
	                                    : TYPE_NAMED;
}

static DecimalShape
shape_of_modifier(TypeKind kind, int modifier)
{
	int bits = modifier - MODIFIER_OFFSET;

	/* The precision is in the high half, and the scale is signed and has 11 bits. */
	if (type_is_decimal(kind))
		return (DecimalShape){bits >> 16, (bits & 0x3FF) - (bits & 0x400)};
	return (DecimalShape){type_is_string(kind) ? bits : modifier, 0};
}

/* Treats money as a numeric with two decimals, and sets lc_monetary to C to match. */
static void
describe_money(const Catalog *catalog, ValueType *type)
{
	const char *decimals = server_value(
	    catalog->server, "SELECT pg_catalog.scale(0::pg_catalog.money::numeric)", NULL);

	type->is_money = true;
	type->base = (ColumnType){.kind = TYPE_NUMERIC, .modified = true, .shape = MONEY_SHAPE};
	type->holds_no_field = strtol(decimals, NULL, 10) != MONEY_SHAPE.scale;
	if (!type->holds_no_field)
		server_run(catalog->server, "SET LOCAL lc_monetary = 'C'");
}

static const ValueType *describe_type(Catalog *catalog, uint32_t id, int modifier);

/* Describes a type that is no domain. */
static ValueType
describe_base(Catalog *catalog, uint32_t id, int modifier, const PGresult *facts)
{
	char category = *PQgetvalue(facts, 0, FACT_CATEGORY);
	uint32_t element = (uint32_t) result_number(facts, 0, FACT_ELEMENT);
	ValueType type = {.base = {.kind = find_kind(id, facts), .modified = modifier >= 0},
	                  .name = result_text(facts, 0, FACT_NAME),
	                  .is_string = category == 'S',
	                  .most_bytes = id == OID_NAME ? SQL_LONGEST_NAME : id == OID_CHAR};
	bool is_other_time = type.base.kind == TYPE_NAMED && (category == 'D' || category == 'T');

	type.holds_no_field = category == 'P' || (is_other_time && type.base.modified);
	if (type.base.modified)
		type.base.shape = shape_of_modifier(type.base.kind, modifier);
	if (category == 'A' && element != 0)
		type.element = describe_type(catalog, element, modifier);
	else if (type.base.kind == TYPE_COMPOSITE)
		type.members = catalog_table_attributes(catalog, PQgetvalue(facts, 0, FACT_RELATION));
	else if (id == OID_MONEY)
		describe_money(catalog, &type);
	return type;
}

/* Describes a type, or finds it among those known. It recurses through the type's parts. */
static const ValueType *
describe_type(Catalog *catalog, uint32_t id, int modifier)
{
	KnownType *known = catalog->known;

	for (; known != NULL; known = known->next)
		if (known->type.id == id && known->modifier == modifier)
			return &known->type;

	PGresult *facts = server_query(catalog->server, type_query, arena_printf(lasting, "%u", id),
	                               arena_printf(lasting, "%d", modifier), NULL);
	bool is_domain = *PQgetvalue(facts, 0, FACT_KIND) == 'd';
	ValueType type = is_domain
	                     ? *describe_type(catalog, (uint32_t) result_number(facts, 0, FACT_BASE),
	                                      (int) result_number(facts, 0, FACT_BASE_MODIFIER))
	                     : describe_base(catalog, id, modifier, facts);

	type.id = id;
	type.declared = result_text(facts, 0, FACT_NAME);
	type.is_domain = is_domain;
	PQclear(facts);
	known = arena_allocate(lasting, sizeof(KnownType));
	*known = (KnownType){type, modifier, catalog->known};
	catalog->known = known;
	return &known->type;
}

const Attribute *
catalog_table_attributes(Catalog *catalog, const char *table)
{
	PGresult *result = server_query(
	    catalog->server,
	    "SELECT attname, atttypid, atttypmod, atthasdef OR attidentity <> '',"
	    " typdefault IS NOT NULL, attgenerated <> ''"
	    " FROM pg_catalog.pg_attribute JOIN pg_catalog.pg_type t ON t.oid = atttypid"
	    " WHERE attrelid = $1::pg_catalog.oid AND attnum > 0 AND NOT attisdropped ORDER BY attnum",
	    table, NULL);
	const Attribute *first = NULL;

	for (int i = PQntuples(result) - 1; i >= 0; i--)
	{
		Attribute *attribute = arena_allocate(lasting, sizeof(Attribute));
		bool fills_itself = *PQgetvalue(result, i, 3) == 't';

		*attribute =
		    (Attribute){.name = result_text(result, i, 0),
		                .type = describe_type(catalog, (uint32_t) result_number(result, i, 1),
		                                      (int) result_number(result, i, 2)),
		                .fills_itself = fills_itself,
		                .gets_default = fills_itself || *PQgetvalue(result, i, 4) == 't',
		                .is_generated = *PQgetvalue(result, i, 5) == 't',
		                .next = first};
		first = attribute;
	}
	PQclear(result);
	return first;
}

const Attribute *
catalog_result_attributes(Catalog *catalog, const PGresult *result)
{
	const Attribute *first = NULL;

	for (int i = PQnfields(result) - 1; i >= 0; i--)
	{
		Attribute *attribute = arena_allocate(lasting, sizeof(Attribute));

		*attribute =
		    (Attribute){.name = arena_printf(lasting, "%s", PQfname(result, i)),
		                .type = describe_type(catalog, PQftype(result, i), PQfmod(result, i)),
		                .next = first};
		first = attribute;
	}
	return first;
}

const TargetColumn *
attributes_with_scales(const Attribute *first)
{
	const TargetColumn *columns = NULL;

	for (const Attribute *each = first; each != NULL; each = each->next)
	{
		ColumnType type = each->type->base;
		bool has_scale = type_is_decimal(type.kind) && type.modified && !each->type->is_money &&
		                 type.shape.scale >= 0 && type.shape.scale <= DECIMAL_MAX_DIGITS;

		if (!has_scale && !type_is_integer(type.kind))
			continue;

		TargetColumn *column = arena_allocate(lasting, sizeof(TargetColumn));

		*column = (TargetColumn){.name = each->name,
		                         .precision = type.shape.precision,
		                         .scale = type.shape.scale,
		                         .next = columns};
		columns = column;
	}
	return columns;
}
