/* Reads each file's records, formats them as rows, and hands those to the command's sink. */
#include "cli/commands/reading.h"

#include "cli/commands/detect.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "table/account.h"
#include "table/row/read.h"

/* Compiles the layout, with the on_error=skip that --rejects implies but no table stores. */
static const FileLayout *
compile_for_this_run(const Request *request, Description description)
{
	OptionList options = {0};

	if (request->rejects != NULL)
		option_list_set(&options, "on_error", "skip");
	option_list_add_all(&options, &description.options);
	description.options = options;
	return description_compile(&description);
}

void
reading_prepare(FileReading *reading, const Request *request, Description *description)
{
	Arena record_arena = pool_arena(&reading->record_pool);

	progress_expect(input_total_size(request->files, request->file_count));
	reading->request = request;
	reading->first = input_open(request->files[0], request->gunzip);
	if (request->detect)
		adopt_detected_options(description, reading->first);

	reading->file = compile_for_this_run(request, *description);
	reading->scan = scan_create(reading->file, lasting, &record_arena);
	report_all(reading->scan->error, OUTCOME_USAGE);
}

void
reading_flush(FileReading *reading)
{
	Scratch *text = &reading->formatter.text;

	if (text->length > 0)
		reading->write(reading->sink, text->bytes, text->length);
	text->length = 0;
}

static void
read_file(FileReading *reading, CellReader *reader, Input *input, const char *path)
{
	Pool file_pool = {0};
	Arena arena = pool_arena(&file_pool);
	RecordReader *records =
	    framing_open(&reading->file->options.framing, input_read, input, &arena);
	const char *name = is_standard_stream(path) ? NULL : valid_utf8(path, lasting);

	report_all(scan_start(reading->scan, records, name, &arena), OUTCOME_BAD_DATA);
	for (ScanStep step; (step = cell_reader_next(reader)) != SCAN_END;)
	{
		if (step == SCAN_RECORD)
			reading->put_row(&reading->formatter, reader->cells);
		else if (step == SCAN_FAILED)
			report_all(reading->scan->error, OUTCOME_BAD_DATA);
		if (reading->formatter.text.length >= reading->chunk_size)
			reading_flush(reading);
		if (reading->record_pool.used > 0)
			pool_empty(&reading->record_pool);
	}
	input_close(input);
	pool_free(&file_pool);
}

void
reading_run(FileReading *reading)
{
	const Request *request = reading->request;
	const BoundRow *row = reading->formatter.row;
	CellReader reader = {.scan = reading->scan,
	                     .row = row,
	                     .cells = arena_allocate(lasting, row->count * sizeof(Cell)),
	                     .ahead = read_ahead_create(reading->file, row, lasting),
	                     .rejected = rejects_place(reading->rejects) ? rejects_add : NULL,
	                     .context = reading->rejects};

	for (int i = 0; i < request->file_count; i++)
		read_file(reading, &reader,
		          i == 0 ? reading->first : input_open(request->files[i], request->gunzip),
		          request->files[i]);
}

void
reading_report(const FileReading *reading, int64_t loaded)
{
	bool *held = arena_allocate(lasting, (size_t) reading->file->layout->item_count * sizeof(bool));
	RowFate fate = {.wanted = held, .loaded = loaded, .rejected = rejects_place(reading->rejects)};

	progress_erase();
	row_mark_items(reading->formatter.row, held);
	report_all(account_for_scan(reading->scan, &fate, lasting), OUTCOME_BAD_DATA);
}
