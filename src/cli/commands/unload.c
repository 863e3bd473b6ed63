/*
 * pg_mainframe unload: writes the rows of a table or a query as a file.
 *
 * The rows come as text from a cursor, and not from COPY. That leaves the connection free between
 * fetches, to ask how the server would read a field of an original record.
 */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli/commands/commands.h"
#include "cli/output.h"
#include "cli/pool.h"
#include "cli/progress.h"
#include "cli/server/stored_layout.h"
#include "table/account.h"
#include "table/row/write.h"

/* Bytes of records. Their text is several times as long. */
#define BYTES_PER_FETCH ((size_t) 512 * 1024)
#define MOST_ROWS_PER_FETCH 5000

/* Fixes how values are printed, and has a scan of a large table start at its first row. */
static const char settings[] =
    "SET LOCAL DateStyle = ISO; SET LOCAL extra_float_digits = 3; SET LOCAL bytea_output = hex;"
    "SET LOCAL synchronize_seqscans = off; SET LOCAL cursor_tuple_fraction = 1";

typedef struct Unload
{
	Catalog catalog;
	const FileLayout *file;
	BoundRow row;
	bool dense;           /* the cursor has only the row's columns */
	double expected_rows; /* the server's estimate; not above 0 if it has none */
	Output *output;
	uint64_t written; /* bytes */
	Pool row_pool;
} Unload;

/* `scaled` are the columns that lend their scales to the layout; `attributes` are written. */
static void
compile_and_bind(Unload *unload, const Request *request, const char *table, const Attribute *scaled,
                 const Attribute *attributes)
{
	Description description = describe_for_table(&unload->catalog, table, request);

	description.target_columns = attributes_with_scales(scaled);
	unload->file = description_compile(&description);
	report_all(row_bind(unload->file, attributes, ROW_WRITING, lasting, &unload->row),
	           OUTCOME_USAGE);
}

static void
open_cursor(const Unload *unload, const char *query)
{
	PQclear(server_query(unload->catalog.server,
	                     arena_printf(lasting, "DECLARE records NO SCROLL CURSOR FOR %s", query),
	                     NULL));
}

static bool
has_column(const BoundRow *row, ColumnSource source)
{
	for (size_t i = 0; i < row->count; i++)
		if (row->columns[i].source == source)
			return true;
	return false;
}

/* The ORDER BY that restores the file's order. Rows without a record number come last. */
static const char *
file_order(const BoundRow *row, bool has_ctid)
{
	if (!has_column(row, SOURCE_RECORD_NO))
		return "";
	return arena_printf(lasting, " ORDER BY %s%s%s%s",
	                    has_column(row, SOURCE_FILE_NAME) ? special_columns[SOURCE_FILE_NAME].name
	                                                      : "",
	                    has_column(row, SOURCE_FILE_NAME) ? ", " : "",
	                    special_columns[SOURCE_RECORD_NO].name, has_ctid ? ", ctid" : "");
}

/* Opens the cursor on a table. As in COPY, tables that inherit from it are left out. */
static void
open_table(Unload *unload, const Request *request)
{
	TableName table = table_name_parse(request->table);
	const char *oid = catalog_lock_table(&unload->catalog, table, false);
	const Attribute *attributes = catalog_table_attributes(&unload->catalog, oid);
	PGresult *facts =
	    server_query(unload->catalog.server,
	                 "SELECT relkind, pg_catalog.has_table_privilege(oid, 'SELECT'),"
	                 " reltuples FROM pg_catalog.pg_class WHERE oid = $1::pg_catalog.oid",
	                 oid, NULL);
	bool is_plain = *PQgetvalue(facts, 0, 0) == 'r';
	bool has_ctid = is_plain && *PQgetvalue(facts, 0, 1) == 't';

	unload->expected_rows = strtod(PQgetvalue(facts, 0, 2), NULL);
	unload->dense = true;
	PQclear(facts);
	compile_and_bind(unload, request, oid, attributes, attributes);
	open_cursor(unload,
	            arena_printf(lasting, "SELECT %s FROM %s%s%s",
	                         quote_column_names(&unload->row, table), is_plain ? "ONLY " : "",
	                         table.quoted, file_order(&unload->row, has_ctid)));
}

/* The OID of the one table that the result's columns come from, or NULL. */
static const char *
find_origin(const PGresult *result)
{
	Oid origin = InvalidOid;

	for (int i = 0; i < PQnfields(result); i++)
	{
		Oid table = PQftable(result, i);

		if (table != InvalidOid && origin != InvalidOid && table != origin)
			return NULL;
		origin = table != InvalidOid ? table : origin;
	}
	return origin != InvalidOid ? arena_printf(lasting, "%u", origin) : NULL;
}

static void
open_query(Unload *unload, const Request *request)
{
	Catalog *catalog = &unload->catalog;

	open_cursor(unload, request->query);

	PGresult *columns = server_check(catalog->server, PQdescribePortal(catalog->server, "records"));
	const char *origin = find_origin(columns);
	const Attribute *attributes = catalog_result_attributes(catalog, columns);

	PQclear(columns);
	compile_and_bind(unload, request, origin,
	                 origin ? catalog_table_attributes(catalog, origin) : attributes, attributes);
}

/* An AskServer: whether the type reads `input` as `value`, or refuses it if that is NULL. */
static bool
server_reads_as(void *context, const ValueType *type, const char *input, const char *value)
{
	Unload *unload = context;
	PGconn *server = unload->catalog.server;
	Arena arena = pool_arena(&unload->row_pool);

	server_run(server, "SAVEPOINT trial");

	PGresult *result = PQexecParams(server, arena_printf(&arena, "SELECT $1::%s", type->declared),
	                                1, NULL, &input, NULL, NULL, 0);
	bool refused = result_blames_data(result);
	bool same = refused
	                ? value == NULL
	                : value && strcmp(PQgetvalue(server_check(server, result), 0, 0), value) == 0;

	PQclear(result);
	server_run(server, "ROLLBACK TO trial; RELEASE trial");
	return same;
}

/* A WriteBytes that also counts the progress. */
static void
write_output(void *sink, const uint8_t *bytes, size_t length)
{
	Unload *unload = sink;

	output_write(unload->output, bytes, length);
	unload->written += length;
	progress_add(length);
}

static void
write_rows(Unload *unload, TextWriter *writer, const PGresult *result, const char **texts)
{
	for (int row = 0; row < PQntuples(result); row++)
	{
		for (size_t i = 0; i < unload->row.count; i++)
		{
			int column = (int) (unload->dense ? i : unload->row.columns[i].position);

			texts[i] = PQgetisnull(result, row, column) ? NULL : PQgetvalue(result, row, column);
		}
		report_all(text_writer_put(writer, texts), OUTCOME_BAD_DATA);
		pool_empty(&unload->row_pool);
	}
}

static void
write_cursor(Unload *unload, TextWriter *writer)
{
	const char **texts = arena_allocate(lasting, unload->row.count * sizeof(char *));
	size_t rows = 1 + BYTES_PER_FETCH / (unload->file->layout->length + 1);
	const char *fetch = arena_printf(lasting, "FETCH %zu FROM records",
	                                 rows < MOST_ROWS_PER_FETCH ? rows : MOST_ROWS_PER_FETCH);

	for (bool more = true; more;)
	{
		PGresult *result = server_query(unload->catalog.server, fetch, NULL);

		more = PQntuples(result) > 0;
		write_rows(unload, writer, result, texts);
		PQclear(result);
		if (more && unload->expected_rows > 0)
			progress_expect((uint64_t) (unload->expected_rows * (double) unload->written /
			                            (double) writer->store->rows));
	}
}

/* Whether the user seems to have chosen an order, and so needs no notice about it. */
static bool
asks_for_order(const char *query)
{
	for (; query != NULL && *query != '\0'; query++)
		if (strncasecmp(query, "order by", strlen("order by")) == 0)
			return true;
	return false;
}

Outcome
run_unload(const Request *request)
{
	const char *path = request->files[0];
	Unload unload = {.catalog = catalog_open(server_connect(request))};
	TextWriter writer = {.row = &unload.row,
	                     .row_arena = pool_arena(&unload.row_pool),
	                     .ask_server = server_reads_as,
	                     .context = &unload};

	server_run(unload.catalog.server, settings);
	if (request->table != NULL)
		open_table(&unload, request);
	else
		open_query(&unload, request);
	text_writer_prepare(&writer, unload.file, lasting);
	report_all(writer.store->error, OUTCOME_USAGE);
	unload.output = output_open(path);
	if (!request->quiet)
		progress_start();
	store_start(writer.store, write_output, &unload);
	write_cursor(&unload, &writer);
	report_all(store_finish(writer.store), OUTCOME_BAD_DATA);
	output_close(unload.output);
	progress_erase();
	report_all(account_for_store(writer.store, asks_for_order(request->query), lasting),
	           OUTCOME_BAD_DATA);
	server_commit(unload.catalog.server);
	output_publish(unload.output);
	if (!request->quiet && !output_is_standard(unload.output))
		(void) printf("COPY %" PRIu64 "\n", writer.store->rows);
	return OUTCOME_DONE;
}
