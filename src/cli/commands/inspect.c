/* pg_mainframe inspect: the core's findings about a file's first part, as a report for a person. */
#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "cli/commands/commands.h"
#include "cli/commands/detect.h"
#include "cli/commands/record_view.h"
#include "cli/pool.h"
#include "table/row/read.h"

#define MOST_VIEWS 3
#define WIDEST_COLUMN 32 /* a longer text shifts only the rest of its own line */
#define LABEL_WIDTH 10

/* Prints the text, and then blanks up to the width and two more. */
static void
print_padded(const char *text, int width)
{
	int length = (int) strlen(text);

	print_safely(stdout, text);
	(void) printf("%*s", 2 + (length < width ? width - length : 0), "");
}

static void
print_labelled(const char *label, const char *text)
{
	print_padded(label, LABEL_WIDTH - 2);
	print_safely(stdout, text);
	(void) putchar('\n');
}

/* Whether the finding is about one field: it has counts, and is not that of the records. */
static bool
is_about_field(const Finding *finding)
{
	return finding->tally != NULL && strcmp(finding->subject, "records") != 0;
}

/* Prints the verdict, the flags to paste, and every finding that is not about one field. */
static void
print_summary(const Detection *detection, const Request *request)
{
	const Finding *verdict = detection->inspection.findings;
	OptionList options = {0};

	option_list_add_all(&options, &detection->found);
	option_list_add_all(&options, &request->options);
	print_labelled("verdict", verdict->text);
	print_labelled("options", option_list_to_flags(&options));
	for (const Finding *finding = verdict->next; finding != NULL; finding = finding->next)
	{
		const ItemCounts *tally = finding->tally;

		if (!is_about_field(finding))
			print_labelled(finding->subject,
			               tally ? arena_printf(lasting, "%zu in the sample, %s",
			                                    tally->valid + tally->bad, finding->text)
			                     : finding->text);
	}
}

static void
print_samples(const char *const samples[TALLY_SAMPLES], const char **separator)
{
	for (int i = 0; i < TALLY_SAMPLES && samples[i] != NULL; i++)
	{
		(void) fputs(*separator, stdout);
		print_safely(stdout, samples[i]);
		*separator = " | ";
	}
}

/* A column's width once it also holds a text of that length. */
static int
widen(int width, size_t length)
{
	return length <= WIDEST_COLUMN && (int) length > width ? (int) length : width;
}

/* Names the branch at its first field, since `segments` needs that name. */
static void
print_branch_heading(const Finding *field, const char **current)
{
	if (field->branch != *current)
		print_safely(stdout, arena_printf(lasting, "-- in %s\n",
		                                  field->branch ? field->branch : "all records"));
	*current = field->branch;
}

/* Prints the table of fields. What follows a semicolon in a finding goes on a line below. */
static void
print_fields(const Finding *first)
{
	int name_width = (int) strlen("field");
	int text_width = (int) strlen("definition");
	const char *branch = NULL;

	for (const Finding *each = first; each != NULL; each = each->next)
	{
		if (!is_about_field(each))
			continue;
		name_width = widen(name_width, strlen(each->subject));
		text_width = widen(text_width, strcspn(each->text, ";"));
	}
	(void) printf("\n%-*s  %-*s  %7s %7s %7s  samples\n", name_width, "field", text_width,
	              "definition", "valid", "blank", "bad");
	for (const Finding *each = first; each != NULL; each = each->next)
	{
		const char *remarks = each->text + strcspn(each->text, ";");
		const char *separator = "  ";

		if (!is_about_field(each))
			continue;
		print_branch_heading(each, &branch);
		print_padded(each->subject, name_width);
		print_padded(arena_printf(lasting, "%.*s", (int) (remarks - each->text), each->text),
		             text_width);
		(void) printf("%7zu %7zu %7zu", each->tally->valid, each->tally->blank, each->tally->bad);
		print_samples(each->tally->bad_samples, &separator);
		print_samples(each->tally->valid_samples, &separator);
		if (*remarks != '\0')
			print_safely(stdout, arena_printf(lasting, "\n%*s %s", name_width, "", remarks + 1));
		(void) putchar('\n');
	}
}

typedef struct Viewer
{
	const Codepage *page;
	int shown;
} Viewer;

static void
view_reject(void *context, const Reject *reject)
{
	Viewer *viewer = context;

	viewer->shown++;
	print_safely(stdout, arena_printf(lasting,
	                                  "\nrecord %" PRIu64 "%s%s, at byte offset %" PRIu64
	                                  " of the file: %s\n",
	                                  reject->record_no, reject->field ? ", field " : "",
	                                  reject->field ? reject->field : "", reject->byte_offset,
	                                  reject->reason));
	view_record(reject, viewer->page);
}

/* Reads the sample as a load would, and shows the first records that it would reject. */
static void
view_bad_records(FileLayout *file, Span sample)
{
	Pool pool = {0};
	Arena record_arena = pool_arena(&pool);
	Viewer viewer = {file->options.framing.codepage, 0};
	BoundRow row;

	file->options.on_error = ERRORS_SKIP;
	file->options.reject_limit = SIZE_MAX;
	file->options.sanity_checks = false;
	report_all(row_bind_new(file, lasting, &row), OUTCOME_USAGE);

	CellReader reader = {.scan = scan_create(file, lasting, &record_arena),
	                     .row = &row,
	                     .cells = arena_allocate(lasting, row.count * sizeof(Cell)),
	                     .rejected = view_reject,
	                     .context = &viewer};
	ScanStep step = SCAN_RECORD;

	report_all(reader.scan->error, OUTCOME_USAGE);
	(void) scan_start(
	    reader.scan,
	    framing_open_memory(&file->options.framing, sample.bytes, sample.length, lasting), NULL,
	    lasting);
	while (viewer.shown < MOST_VIEWS && step != SCAN_END && step != SCAN_FAILED)
	{
		pool_empty(&pool);
		step = cell_reader_next(&reader);
	}
	pool_free(&pool);
}

Outcome
run_inspect(const Request *request)
{
	Description description = {.places = OPTIONS_STORED};

	description_add_request(&description, request);

	Detection detection =
	    detect_options(&description, input_open(request->files[0], request->gunzip));

	print_summary(&detection, request);
	print_fields(detection.inspection.findings);
	option_list_add_all(&description.options, &detection.found);
	if (!detection.inspection.fits)
		view_bad_records(description_compile(&description), detection.sample);
	if (fflush(stdout) != 0 || ferror(stdout))
		fail(OUTCOME_FAILED, "could not write to standard output: %s", strerror(errno));
	return detection.inspection.fits ? OUTCOME_DONE : OUTCOME_BAD_DATA;
}
