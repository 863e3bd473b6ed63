/* pg_mainframe load: sends the files' rows to a table, in one COPY and one transaction. */
#include <inttypes.h>

#include "cli/commands/commands.h"
#include "cli/commands/reading.h"
#include "cli/progress.h"
#include "cli/server/create.h"
#include "cli/server/stored_layout.h"

#define CHUNK_SIZE 16384 /* small, so that the server loads one while the next is made */

static const char server_checks_hint[] =
    "on_error and --rejects cannot pass over what only the server checks. Load that column as "
    "text, or give a date its format in the option dates.";

/* Starts the COPY and sends all rows: in binary, or as CSV if the server must parse any column. */
static void
copy_rows(FileReading *reading, PGconn *server, TableName table)
{
	const BoundRow *row = reading->formatter.row;
	bool binary = !row->needs_input;

	server_run(server, arena_printf(lasting, "COPY %s (%s) FROM STDIN (FORMAT %s)", table.quoted,
	                                quote_column_names(row, table), binary ? "binary" : "csv"));
	reading->put_row = binary ? binary_put_row : csv_put_row;
	reading->write = server_copy_write;
	reading->sink = server;
	reading->chunk_size = CHUNK_SIZE;
	if (binary)
		binary_put_header(&reading->formatter);
	reading_run(reading);
	if (binary)
		binary_put_trailer(&reading->formatter);
	reading_flush(reading);
}

Outcome
run_load(const Request *request)
{
	TableName table = table_name_parse(request->table);
	PGconn *server = server_connect(request);
	Catalog catalog = catalog_open(server);
	const char *oid = request->create ? NULL : catalog_lock_table(&catalog, table, true);
	const Attribute *attributes = oid ? catalog_table_attributes(&catalog, oid) : NULL;
	Description description = describe_for_table(&catalog, oid, request);
	FileReading reading = {0};
	BoundRow row;

	description.target_columns = attributes_with_scales(attributes);
	reading_prepare(&reading, request, &description);
	if (request->create)
	{
		table = catalog_place_new_table(&catalog, table);
		create_table(&catalog, table, &description, reading.file);
		attributes = catalog_table_attributes(&catalog, catalog_find_table(&catalog, table));
	}
	report_all(row_bind(reading.file, attributes, ROW_LOADING, lasting, &row), OUTCOME_USAGE);
	reading.formatter.row = &row;
	reading.rejects = rejects_open(request, &reading.file->options, &catalog);
	if (!request->quiet)
		progress_start();
	copy_rows(&reading, server, table);

	int64_t loaded = server_copy_end(
	    server, reading.file->options.on_error == ERRORS_STOP ? NULL : server_checks_hint);

	rejects_close(reading.rejects);
	reading_report(&reading, loaded);
	server_commit(server);
	rejects_publish(reading.rejects);
	if (!request->quiet && !(request->rejects && is_standard_stream(request->rejects)))
		(void) printf("COPY %" PRId64 "\n", loaded);
	return OUTCOME_DONE;
}
