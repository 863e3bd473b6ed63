/* Finds the run of records in a reader's buffer. */
#include "framing/run.h"

#include <assert.h>

#include "framing/input.h"

static_assert(RUN_SLACK <= LOOKAHEAD, "the bytes kept back for the end of a file are the slack");

RecordRun
framing_peek_run(const RecordReader *reader, size_t most)
{
	const Framing *framing = &reader->framing;
	RecordRun run = {reader->next, framing_fixed_length(framing), 0};

	/* With this much behind it, reading a record does not refill, and so move, the buffer. */
	size_t kept_back = framing->skip_trailer_bytes + LOOKAHEAD;

	assert(framing_has_runs(framing));
	if (reader->number > 1 && run.length > 0 && reader->buffered > kept_back)
		run.count = (reader->buffered - kept_back) / run.length;
	run.count = run.count < most ? run.count : most;
	return run;
}

void
framing_pass_over(RecordReader *reader, size_t count)
{
	size_t length = count * framing_fixed_length(&reader->framing);

	assert(length <= reader->buffered);
	(void) reader_take(reader, length);
	reader->number += count;
}

uint64_t
framing_next_number(const RecordReader *reader)
{
	return reader->number;
}
