/*
 * Leaves out header and trailer records, and marks the first and last of the others.
 *
 * The end of a stream is not known in advance. So with skip_trailer_records of N, each record waits
 * in a queue until N more have been cut, and the N that are waiting at the end are the trailer.
 * Skipped records are shown to the watcher, and are kept in the frames of the first and last rows.
 */
#include "framing/skipped.h"

#include <assert.h>
#include <inttypes.h>
#include <string.h>

#include "framing/cut.h"

/* Stands in the queue before a record's bytes and its packed frame. */
typedef struct Waiting
{
	FramedRecord record;
	uint64_t end; /* the offset in the file of what follows the record */
	size_t frame_length;
} Waiting;

/* Packs the parts that belong to the record just cut. */
static Span
pack_own_frame(RecordReader *reader)
{
	Frame frame = {0};

	cut_frame_record(reader, &frame);
	frame_pack(reader->frame_class, &frame, &reader->packed_frame, &reader->arena);
	return frame_part(&reader->packed_frame);
}

static bool
fail_too_few(RecordReader *reader, Fault *fault)
{
	uint64_t found = reader->number - 1;

	reader->ran_out = true;
	fault_set(fault, FAULT_BAD_FILE, 0,
	          "file has %" PRIu64 " record%s, too few for a header of %zu and a trailer of %zu",
	          found, found == 1 ? "" : "s", reader->framing.skip_header_records,
	          reader->framing.skip_trailer_records);
	return FAIL_WITH_HINT(fault, "Check skip_header_records, skip_trailer_records and recfm, and "
	                             "that the transfer was complete.");
}

static bool
fail_too_long(const char *end, Fault *fault)
{
	fault_set(fault, FAULT_LIMIT, 0,
	          "the records of skip_%s_records take more than the limit of %d bytes", end,
	          FRAMING_MAX_SKIP);
	return FAIL_WITH_HINT(fault, "Skip fewer, and leave out other rows by their _record_no.");
}

static void
show_to_watcher(const RecordReader *reader, FramedRecord record, bool last)
{
	record.position = (record.number == 1 ? RECORD_FIRST : 0) | (last ? RECORD_LAST : 0);
	if (reader->watch)
		reader->watch(reader->watch_context, &record);
}

static bool
skip_header(RecordReader *reader, FramedRecord *record, Fault *fault)
{
	Scratch *list = &reader->ends.header_records;

	while (reader->number <= reader->framing.skip_header_records)
	{
		if (!cut_record(reader, record, fault))
			return false;
		if (!record->bytes)
			return fail_too_few(reader, fault);
		frame_list_add(list, (Span){record->bytes, record->length}, pack_own_frame(reader),
		               &reader->arena);
		if (list->length > FRAMING_MAX_SKIP)
			return fail_too_long("header", fault);
		show_to_watcher(reader, *record, cut_was_last(reader));
	}
	return true;
}

/* Copies the record just cut to the back of the queue. */
static void
enqueue(RecordReader *reader, const FramedRecord *record)
{
	FileEnds *ends = &reader->ends;
	Scratch *queue = &ends->queue;
	Span frame = pack_own_frame(reader);
	Waiting waiting = {*record, reader->offset, frame.length};

	/* The room of records that have left is used again once it is more than half of the whole. */
	if (ends->front > queue->length - ends->front)
	{
		queue->length -= ends->front;
		memmove(queue->bytes, queue->bytes + ends->front, queue->length);
		ends->front = 0;
	}
	scratch_append(queue, (const uint8_t *) &waiting, sizeof waiting, &reader->arena);
	scratch_append(queue, record->bytes, record->length, &reader->arena);
	scratch_append(queue, frame.bytes, frame.length, &reader->arena);
	ends->waiting++;
}

/* Reads the queue's entry at `*place`, and moves that to the next entry. */
static Waiting
read_entry(const FileEnds *ends, size_t *place, Span *frame)
{
	Waiting waiting;

	assert(*place + sizeof waiting <= ends->queue.length);
	memcpy(&waiting, ends->queue.bytes + *place, sizeof waiting);
	waiting.record.bytes = ends->queue.bytes + *place + sizeof waiting;
	*frame = (Span){waiting.record.bytes + waiting.record.length, waiting.frame_length};
	*place += sizeof waiting + waiting.record.length + waiting.frame_length;
	return waiting;
}

/* At the end of the file, the records that are still waiting are its trailer. */
static bool
skip_trailer(RecordReader *reader, Fault *fault)
{
	FileEnds *ends = &reader->ends;
	Span frame;

	if (reader->number <=
	    reader->framing.skip_header_records + reader->framing.skip_trailer_records)
		return fail_too_few(reader, fault);
	for (; ends->waiting > 0; ends->waiting--)
		show_to_watcher(reader, read_entry(ends, &ends->front, &frame).record, ends->waiting == 1);
	return true;
}

/* Gives the record that has skip_trailer_records others after it. */
static bool
read_delayed(RecordReader *reader, FramedRecord *record, Fault *fault)
{
	FileEnds *ends = &reader->ends;

	ends->given_end = 0;
	while (ends->waiting <= reader->framing.skip_trailer_records)
	{
		if (ends->queue.length - ends->front > FRAMING_MAX_SKIP)
			return fail_too_long("trailer", fault);
		if (!cut_record(reader, record, fault))
			return false;
		if (!record->bytes)
			return skip_trailer(reader, fault);
		enqueue(reader, record);
	}

	Waiting given = read_entry(ends, &ends->front, &ends->given_frame);

	ends->waiting--;
	ends->given_end = given.end;
	*record = given.record;
	return ends->queue.length - ends->front <= FRAMING_MAX_SKIP || fail_too_long("trailer", fault);
}

bool
skipped_read(RecordReader *reader, FramedRecord *record, Fault *fault)
{
	const Framing *framing = &reader->framing;

	*record = (FramedRecord){.number = reader->number, .offset = reader->offset};
	if (!skip_header(reader, record, fault))
		return false;
	if (!(framing->skip_trailer_records > 0 ? read_delayed(reader, record, fault)
	                                        : cut_record(reader, record, fault)))
		return false;
	if (record->bytes)
		record->position = (record->number == framing->skip_header_records + 1 ? RECORD_FIRST : 0) |
		                   (cut_was_last(reader) ? RECORD_LAST : 0);
	reader->ends.given_position = record->position;
	return true;
}

/* Lists the waiting records as a part of a frame. */
static Span
list_trailer(RecordReader *reader)
{
	FileEnds *ends = &reader->ends;
	Span frame;

	ends->trailer_records.length = 0;
	for (size_t place = ends->front; place < ends->queue.length;)
	{
		FramedRecord record = read_entry(ends, &place, &frame).record;

		frame_list_add(&ends->trailer_records, (Span){record.bytes, record.length}, frame,
		               &reader->arena);
	}
	return frame_part(&ends->trailer_records);
}

void
skipped_frame(RecordReader *reader, Frame *frame)
{
	const FileEnds *ends = &reader->ends;
	Fault ignored;

	if (reader->framing.skip_trailer_records == 0)
		cut_frame_record(reader, frame);
	else
		(void) frame_unpack(reader->frame_class, ends->given_frame, frame, &ignored);
	if (ends->given_position & RECORD_FIRST)
	{
		cut_frame_start(reader, frame);
		frame->parts[FRAME_HEADER_RECORDS] = frame_part(&ends->header_records);
	}
	if (ends->given_position & RECORD_LAST)
	{
		cut_frame_end(reader, frame);
		frame->parts[FRAME_TRAILER_RECORDS] = list_trailer(reader);
	}
}
