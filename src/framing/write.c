/*
 * Writes a file: its header, each record by way of its format, and its trailer. Frames restore what
 * the options leave open.
 */
#include "framing/write.h"

#include <string.h>

#include "framing/label.h"
#include "framing/output.h"

RecordWriter *
framing_create(const Framing *framing, WriteBytes write, void *sink, const Arena *arena)
{
	RecordWriter *writer = arena_allocate(arena, sizeof *writer);

	*writer = (RecordWriter){.framing = *framing,
	                         .format = framing_format(framing),
	                         .frame_class = framing_frame_class(framing),
	                         .arena = *arena,
	                         .write = write,
	                         .sink = sink};
	(void) scratch_reserve(&writer->output, OUTPUT_SIZE, arena);
	return writer;
}

void
framing_watch_written(RecordWriter *writer, WatchRecord watch, void *context)
{
	writer->watch = watch;
	writer->watch_context = context;
}

static bool
put_record(RecordWriter *writer, Span record, const Frame *frame, Fault *fault)
{
	size_t descriptor = framing_rdw_in_record(&writer->framing);

	writer->records++;
	return framing_check_record(&writer->framing, record.bytes,
	                            record.length > descriptor ? record.length - descriptor : 0,
	                            fault) &&
	       writer->format->write(writer, record, frame, fault);
}

/* Pads a header or trailer record with blanks to the length of a fixed file's records. */
static bool
pad_skipped(RecordWriter *writer, Span *record, Fault *fault)
{
	size_t length = framing_fixed_length(&writer->framing);
	Scratch *padded = &writer->padded;

	if (record->length > length)
		return FAIL(fault, FAULT_TOO_LONG, 0,
		            "header or trailer record has %zu bytes, but the file's records have %zu",
		            record->length, length);
	if (record->length == length)
		return true;
	memset(scratch_reserve(padded, length, &writer->arena), writer->framing.codepage->blank,
	       length);
	memcpy(padded->bytes, record->bytes, record->length);
	*record = (Span){padded->bytes, length};
	return true;
}

/* Writes a list of header or trailer records, and shows each to the watcher. */
static bool
put_skipped(RecordWriter *writer, Span list, bool ends_file, Fault *fault)
{
	Span record;
	Span packed;
	Frame frame;

	while (frame_list_next(&list, &record, &packed))
	{
		if (!frame_unpack(writer->frame_class, packed, &frame, fault) ||
		    (writer->format->fixed_length && !pad_skipped(writer, &record, fault)) ||
		    !put_record(writer, record, &frame, fault))
		{
			fault->offset = SIZE_MAX; /* no byte of the row is to blame */
			return false;
		}

		FramedRecord shown = {.bytes = record.bytes,
		                      .length = record.length,
		                      .number = writer->records,
		                      .position = (writer->records == 1 ? RECORD_FIRST : 0) |
		                                  (ends_file && list.length == 0 ? RECORD_LAST : 0)};

		if (writer->watch)
			writer->watch(writer->watch_context, &shown);
	}
	return true;
}

/* Writes all that comes before the first row, whose frame is given. */
static bool
start_file(RecordWriter *writer, const Frame *frame, Fault *fault)
{
	Label header = {frame->parts[FRAME_HEADER], frame->parts[FRAME_HEADER_RECORDS]};

	writer->started = true;
	if (!label_choose(writer, RECORD_FIRST, &header, fault))
		return false;
	output_put(writer, header.bytes.bytes, header.bytes.length);
	output_put(writer, frame->parts[FRAME_BOM].bytes, frame->parts[FRAME_BOM].length);
	if (writer->format->start_writing && !writer->format->start_writing(writer, frame, fault))
		return false;

	/* Header records given in hex have no line end of their own, and take the first row's. */
	if (writer->framing.line_end == LINE_END_AUTO)
		output_keep(writer, &writer->line_end, frame->parts[FRAME_LINE_END]);
	return put_skipped(writer, header.records, false, fault);
}

bool
framing_write(RecordWriter *writer, const uint8_t *bytes, size_t length, const uint8_t *frame,
              size_t frame_length, Fault *fault)
{
	Frame unpacked;

	if (!frame_unpack(writer->frame_class, (Span){frame, frame_length}, &unpacked, fault) ||
	    (!writer->started && !start_file(writer, &unpacked, fault)))
		return false;
	if (writer->framing.line_end == LINE_END_AUTO)
		output_keep(writer, &writer->tail, unpacked.parts[FRAME_TAIL]);
	output_keep(writer, &writer->trailer, unpacked.parts[FRAME_TRAILER]);
	output_keep(writer, &writer->trailer_records, unpacked.parts[FRAME_TRAILER_RECORDS]);
	return put_record(writer, (Span){bytes, length}, &unpacked, fault);
}

bool
framing_finish(RecordWriter *writer, Fault *fault)
{
	Label trailer = {frame_part(&writer->trailer), frame_part(&writer->trailer_records)};

	if ((!writer->started && !start_file(writer, &(Frame){0}, fault)) ||
	    !label_choose(writer, RECORD_LAST, &trailer, fault) ||
	    !put_skipped(writer, trailer.records, true, fault))
		return false;
	if (writer->format->end_writing)
		writer->format->end_writing(writer);
	output_put(writer, writer->tail.bytes, writer->tail.length);
	output_put(writer, trailer.bytes.bytes, trailer.bytes.length);
	output_flush(writer);
	return true;
}
