/* Creates a layout's table, or writes the statements that would. */
#include "cli/server/create.h"

#include <string.h>

#include "base/name_index.h"
#include "cli/pool.h"
#include "cli/report.h"
#include "table/check.h"
#include "table/ddl.h"

typedef struct TypeNamer
{
	const Catalog *catalog; /* or NULL */
	TableName table;
	NameIndex *taken;
	const char **existing; /* by DataItem.index: the quoted name of a type that is used again */
} TypeNamer;

/* Cuts a name to at most `length` bytes, between characters. */
static int
clip_name(const char *name, size_t length)
{
	while ((name[length] & 0xC0) == 0x80)
		length--;
	return (int) length;
}

/* Makes `table_column`, `table_column_2` and so on, cutting the longer part to fit. */
static const char *
join_names(const char *table, const char *column, int number)
{
	const char *suffix = number > 1 ? arena_printf(lasting, "_%d", number) : "";
	size_t table_length = strlen(table);
	size_t column_length = strlen(column);

	while (table_length + 1 + column_length + strlen(suffix) > SQL_LONGEST_NAME)
		--*(table_length > column_length ? &table_length : &column_length);
	return arena_printf(lasting, "%.*s_%.*s%s", clip_name(table, table_length), table,
	                    clip_name(column, column_length), column, suffix);
}

static bool
is_name_in_use(const Catalog *catalog, const char *quoted)
{
	return server_value(catalog->server,
	                    "SELECT true WHERE pg_catalog.to_regtype($1) IS NOT NULL"
	                    " OR pg_catalog.to_regclass($1) IS NOT NULL",
	                    quoted, NULL) != NULL;
}

/* A query with a column for each member; NULL if a member's type is yet to be created. */
static const char *
select_members(const TypeNamer *namer, const Column *first)
{
	Scratch list = {0};

	for (const Column *member = first; member != NULL; member = member->next)
	{
		const char *type = member->type.kind == TYPE_COMPOSITE
		                       ? namer->existing[member->item->index]
		                       : column_type_name(member->type, lasting);

		if (type == NULL)
			return NULL;
		scratch_printf(&list, lasting, "%s NULL::%s%s AS %s", member == first ? "SELECT" : ",",
		               type, column_is_array(member) ? "[]" : "", quote_identifier(member->name));
	}
	return scratch_text(&list);
}

static bool
have_same_columns(const PGresult *one, const PGresult *other)
{
	bool same = PQnfields(one) == PQnfields(other);

	for (int i = 0; same && i < PQnfields(one); i++)
		same = strcmp(PQfname(one, i), PQfname(other, i)) == 0 &&
		       PQftype(one, i) == PQftype(other, i) && PQfmod(one, i) == PQfmod(other, i);
	return same;
}

/* Whether the name is that of a composite type of the user's own, with exactly these members. */
static bool
type_fits(const TypeNamer *namer, const char *quoted, const Column *members)
{
	PGconn *server = namer->catalog->server;
	const char *query = select_members(namer, members);

	if (query == NULL || !server_value(server,
	                                   "SELECT true FROM pg_catalog.pg_class WHERE relkind = 'c'"
	                                   " AND reltype = pg_catalog.to_regtype($1)::pg_catalog.oid"
	                                   " AND pg_catalog.pg_get_userbyid(relowner) = CURRENT_USER",
	                                   quoted, NULL))
		return false;

	PGresult *wanted = server_query(server, arena_printf(lasting, "%s LIMIT 0", query), NULL);
	PGresult *found =
	    server_query(server, arena_printf(lasting, "SELECT (NULL::%s).* LIMIT 0", quoted), NULL);
	bool fits = have_same_columns(wanted, found);

	PQclear(wanted);
	PQclear(found);
	return fits;
}

/* Chooses a composite type's name. A type that DROP TABLE left behind is reused if it fits. */
static const char *
name_composite(void *context, const Column *column, bool *exists)
{
	TypeNamer *namer = context;

	for (int number = 1;; number++)
	{
		const char *name = join_names(namer->table.name, column->name, number);
		const char *quoted = quote_qualified(namer->table.schema, name);

		if (index_enter(&namer->taken, name, lasting)->count++ > 0)
			continue;
		*exists = namer->catalog != NULL && is_name_in_use(namer->catalog, quoted);
		if (*exists && !type_fits(namer, quoted, column->members))
			continue;
		namer->existing[column->item->index] = *exists ? quoted : NULL;
		return quoted;
	}
}

static const char *
name_type(void *context __attribute__((unused)), ColumnType type)
{
	return column_type_name(type, lasting);
}

static const char *
quote_name(void *context __attribute__((unused)), const char *name)
{
	return quote_identifier(name);
}

const char *
create_script(const Catalog *catalog, TableName table, const Description *description,
              const FileLayout *file)
{
	TypeNamer namer = {catalog, table, NULL,
	                   arena_allocate(lasting, (size_t) file->layout->item_count * sizeof(char *))};
	DdlTarget target = {&namer, quote_name, name_type, name_composite};
	Scratch script = {0};
	const char *constraint = NULL;

	report_all(table_check(file, lasting), OUTCOME_USAGE);
	if (file->options.numbers == NUMBERS_PACKED)
		constraint =
		    arena_printf(lasting, "CONSTRAINT mainframe_layout CHECK (mainframe_layout(\n%s, %s))",
		                 quote_literal(description->copybook),
		                 quote_literal(option_list_to_json(&description->options, OPTIONS_STORED)));
	ddl_create_table(table.quoted,
	                 ddl_define_columns(table_columns(file, lasting), &target, &script, lasting),
	                 constraint, &script, lasting);
	return scratch_text(&script);
}

void
create_table(const Catalog *catalog, TableName table, const Description *description,
             const FileLayout *file)
{
	if (catalog_find_table(catalog, table) != NULL)
		fail_with(OUTCOME_USAGE, arena_printf(lasting, "table %s already exists", table.quoted),
		          "Leave out --create to add the rows to it.");
	if (catalog->extension_schema != NULL)
		(void) server_value(catalog->server,
		                    arena_printf(lasting,
		                                 "SELECT %s.mainframe_create_table($1::pg_catalog.text,"
		                                 " $2::pg_catalog.text, $3::pg_catalog.jsonb)",
		                                 catalog->extension_schema),
		                    table.quoted, description->copybook,
		                    option_list_to_json(&description->options, OPTIONS_STORED), NULL);
	else if (file->options.numbers == NUMBERS_PACKED)
		fail_with(OUTCOME_USAGE, "numbers cannot be packed in a database without the extension",
		          "Leave the option out, and columns will be numeric.");
	else
		server_run(catalog->server, create_script(catalog, table, description, file));
}
