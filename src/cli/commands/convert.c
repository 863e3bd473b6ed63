/* pg_mainframe convert: a file's rows as CSV or JSON Lines, with the columns of a new table. */
#include <unistd.h>

#include "cli/commands/commands.h"
#include "cli/commands/reading.h"
#include "cli/output.h"
#include "cli/progress.h"

#define CHUNK_SIZE 131072

Outcome
run_convert(const Request *request)
{
	Description description = {.places = OPTIONS_STORED};
	FileReading reading = {.put_row = request->to_json ? jsonl_put_row : csv_put_row,
	                       .write = output_write,
	                       .chunk_size = CHUNK_SIZE};
	BoundRow row;

	description_add_request(&description, request);
	reading_prepare(&reading, request, &description);
	report_all(row_bind_new(reading.file, lasting, &row), OUTCOME_USAGE);
	reading.formatter = (Formatter){.row = &row, .escape_formulas = request->escape_formulas};
	reading.rejects = rejects_open(request, &reading.file->options, NULL);
	reading.sink = output_open(request->output);

	/* Rows that go to the screen, or to a pager on it, would run into the progress line. */
	if (!request->quiet && (!is_standard_stream(request->output) ||
	                        (!isatty(STDOUT_FILENO) && lseek(STDOUT_FILENO, 0, SEEK_CUR) >= 0)))
		progress_start();
	if (!request->to_json && request->header)
		csv_put_header(&reading.formatter);
	reading_run(&reading);
	reading_flush(&reading);
	output_close(reading.sink);
	rejects_close(reading.rejects);
	reading_report(&reading, -1);
	rejects_publish(reading.rejects);
	output_publish(reading.sink);
	return OUTCOME_DONE;
}
