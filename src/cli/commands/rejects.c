/*
 * Writes rejects as CSV. The connection is busy with the load's own COPY, so those for a table wait
 * in a temporary file, and follow in the same transaction.
 */
#include "cli/commands/rejects.h"

#include <errno.h>
#include <string.h>

#include "cli/format/format.h"
#include "cli/output.h"
#include "cli/pool.h"
#include "cli/report.h"
#include "table/reject_columns.h"

#define CHUNK_SIZE 65536

/* CSV with some of the reject columns. BoundColumn.position is each one's RejectColumn. */
typedef struct Listing
{
	BoundRow row;
	Formatter formatter;
} Listing;

struct Rejects
{
	Pool pool; /* for one reject */
	const char *place;

	Output *file; /* or NULL */
	Listing for_file;

	FILE *waiting; /* NULL without a table */
	Listing for_table;
	PGconn *server;
	const char *copy; /* the statement */
};

static void
list_column(Listing *listing, RejectColumn column)
{
	Attribute *attribute = arena_allocate(lasting, sizeof(Attribute));

	if (listing->row.columns == NULL)
		listing->row.columns = arena_allocate(lasting, REJECT_COLUMNS * sizeof(BoundColumn));
	attribute->name = reject_columns[column].name;
	listing->row.columns[listing->row.count++] =
	    (BoundColumn){.attribute = attribute, .position = column};
	listing->formatter.row = &listing->row;
}

static void
flush_file(Rejects *rejects)
{
	Scratch *text = &rejects->for_file.formatter.text;

	output_write(rejects->file, text->bytes, text->length);
	text->length = 0;
}

static void
open_file(Rejects *rejects, const Request *request)
{
	rejects->file = output_open(request->rejects);
	rejects->place = arena_printf(lasting, "file \"%s\"", request->rejects);
	for (RejectColumn column = 0; column < REJECT_COLUMNS; column++)
		list_column(&rejects->for_file, column);
	rejects->for_file.formatter.escape_formulas = request->escape_formulas;
	csv_put_header(&rejects->for_file.formatter);
}

static bool
has_attribute(const Attribute *attribute, RejectColumn column)
{
	while (attribute != NULL && strcmp(attribute->name, reject_columns[column].name) != 0)
		attribute = attribute->next;
	return attribute != NULL;
}

static _Noreturn void
fail_to_keep(void)
{
	fail(OUTCOME_FAILED, "could not keep the rejects in a temporary file: %s", strerror(errno));
}

/* Finds or creates the reject table, and lists those of the reject columns that it has. */
static void
open_table(Rejects *rejects, TableName table, Catalog *catalog)
{
	Scratch names = {0};

	if (catalog_find_table(catalog, table) == NULL)
		server_run(catalog->server, arena_printf(lasting, "CREATE TABLE %s (%s)", table.quoted,
		                                         reject_column_definitions(lasting)));

	const Attribute *attributes =
	    catalog_table_attributes(catalog, catalog_lock_table(catalog, table, true));

	if (!has_attribute(attributes, REJECT_REASON))
		report_all(reject_table_lacks_reason(table.quoted, lasting), OUTCOME_USAGE);
	for (RejectColumn column = 0; column < REJECT_COLUMNS; column++)
	{
		if (!has_attribute(attributes, column))
			continue;
		list_column(&rejects->for_table, column);
		scratch_printf(&names, lasting, "%s%s", names.length ? ", " : "",
		               reject_columns[column].name);
	}
	rejects->server = catalog->server;
	rejects->copy = arena_printf(lasting, "COPY %s (%s) FROM STDIN (FORMAT csv)", table.quoted,
	                             scratch_text(&names));
	rejects->place = rejects->place
	                     ? arena_printf(lasting, "%s and in %s", rejects->place, table.quoted)
	                     : table.quoted;

	/* Copies nothing, but fails now if it would fail at the end of a long load. */
	server_run(catalog->server, rejects->copy);
	(void) server_copy_end(catalog->server, NULL);
	if ((rejects->waiting = tmpfile()) == NULL)
		fail_to_keep();
}

Rejects *
rejects_open(const Request *request, const Options *options, Catalog *catalog)
{
	Rejects *rejects = arena_allocate(lasting, sizeof(Rejects));
	bool stops = options->on_error == ERRORS_STOP;

	if (request->rejects != NULL && stops)
		report_message(message_warning(lasting, "--rejects has no effect with on_error=stop"));
	if (request->rejects != NULL)
		open_file(rejects, request);
	if (options->reject_table != NULL && catalog == NULL)
		report_message(message_warning(
		    lasting, "option \"reject_table\" has no effect without a server: use --rejects"));
	else if (options->reject_table != NULL && !stops)
		open_table(rejects, table_name_parse(options->reject_table), catalog);
	return rejects;
}

const char *
rejects_place(const Rejects *rejects)
{
	return rejects->place;
}

static Cell
text_cell(const char *text, const Arena *arena)
{
	text = text ? valid_utf8(text, arena) : NULL;
	return (Cell){
	    .kind = text ? CELL_TEXT : CELL_NULL, .data = text, .length = text ? strlen(text) : 0};
}

static Cell
bytes_cell(Span span)
{
	return (Cell){.kind = CELL_BYTES, .data = (const char *) span.bytes, .length = span.length};
}

static void
put_reject(Listing *listing, const Cell all[REJECT_COLUMNS])
{
	Cell cells[REJECT_COLUMNS];

	for (size_t i = 0; i < listing->row.count; i++)
		cells[i] = all[listing->row.columns[i].position];
	csv_put_row(&listing->formatter, cells);
}

void
rejects_add(void *context, const Reject *reject)
{
	Rejects *rejects = context;
	Arena arena = pool_arena(&rejects->pool);
	const Cell cells[REJECT_COLUMNS] = {
	    [REJECT_RECORD_NO] = {.kind = CELL_INTEGER, .integer = (int64_t) reject->record_no},
	    [REJECT_BYTE_OFFSET] = {.kind = CELL_INTEGER, .integer = (int64_t) reject->byte_offset},
	    [REJECT_FIELD] = text_cell(reject->field, &arena),
	    [REJECT_REASON] = text_cell(reject->reason, &arena),
	    [REJECT_BYTES] = bytes_cell(reject->bytes),
	    [REJECT_RECORD] = bytes_cell(reject->record),
	    [REJECT_FILE_NAME] = text_cell(reject->file_name, &arena)};

	if (rejects->file != NULL)
		put_reject(&rejects->for_file, cells);
	if (rejects->for_file.formatter.text.length >= CHUNK_SIZE)
		flush_file(rejects);
	if (rejects->waiting != NULL)
	{
		Scratch *line = &rejects->for_table.formatter.text;

		put_reject(&rejects->for_table, cells);
		if (fwrite(line->bytes, 1, line->length, rejects->waiting) != line->length)
			fail_to_keep();
		line->length = 0;
	}
	pool_empty(&rejects->pool);
}

/* Copies the waiting rejects from the temporary file to their table. */
static void
fill_table(const Rejects *rejects)
{
	uint8_t chunk[CHUNK_SIZE];

	if (fflush(rejects->waiting) != 0 || fseek(rejects->waiting, 0, SEEK_SET) != 0)
		fail_to_keep();
	server_run(rejects->server, rejects->copy);
	for (size_t length; (length = fread(chunk, 1, sizeof chunk, rejects->waiting)) > 0;)
		server_copy_write(rejects->server, chunk, length);
	if (ferror(rejects->waiting))
		fail_to_keep();
	(void) server_copy_end(rejects->server, NULL);
}

void
rejects_close(Rejects *rejects)
{
	if (rejects->waiting != NULL)
		fill_table(rejects);
	if (rejects->file == NULL)
		return;
	flush_file(rejects);
	output_close(rejects->file);
}

void
rejects_publish(Rejects *rejects)
{
	if (rejects->file != NULL)
		output_publish(rejects->file);
}
