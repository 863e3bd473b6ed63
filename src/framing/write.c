/* The two ends of a file, and each record on its way to its format. Frames restore what options
 * leave open. */
#include "framing/write.h"

#include "framing/output.h"

RecordWriter *
framing_create(const Framing *framing, WriteBytes write, void *sink, const Arena *arena)
{
	RecordWriter *writer = arena_allocate(arena, sizeof *writer);

	*writer = (RecordWriter){.framing = *framing,
	                         .format = framing_format(framing),
	                         .arena = *arena,
	                         .write = write,
	                         .sink = sink};
	(void) scratch_reserve(&writer->output, OUTPUT_SIZE, arena);
	return writer;
}

/* Writes the header or the trailer, which must have the length that a reader will skip. */
static bool
put_label(RecordWriter *writer, const char *name, Span option, Span kept, size_t skipped,
          Fault *fault)
{
	Span label = option.bytes ? option : kept;

	if (skipped == 0 && !option.bytes)
		return true;
	if (skipped == 0 || label.length == skipped)
	{
		output_put(writer, label.bytes, label.length);
		return true;
	}
	fault_set(fault, FAULT_INVALID_PARAMETER, 0,
	          "skip_%s_bytes is %zu, but there is no %s of that length to write", name, skipped,
	          name);
	return FAIL_WITH_HINT(fault,
	                      "Give the option %s in hex, set skip_%s_bytes to 0, or write rows that "
	                      "were loaded with keep_record, the first and last among them.",
	                      name, name);
}

static bool
start_file(RecordWriter *writer, const Frame *frame, Fault *fault)
{
	const Framing *framing = &writer->framing;

	writer->started = true;
	if (!put_label(writer, "header", (Span){framing->header, framing->header_length},
	               frame->parts[FRAME_HEADER], framing->skip_header_bytes, fault))
		return false;
	output_put(writer, frame->parts[FRAME_BOM].bytes, frame->parts[FRAME_BOM].length);
	return !writer->format->start_writing || writer->format->start_writing(writer, frame, fault);
}

bool
framing_write(RecordWriter *writer, const uint8_t *bytes, size_t length, const uint8_t *frame,
              size_t frame_length, Fault *fault)
{
	const Framing *framing = &writer->framing;
	Frame unpacked;

	if (!frame_unpack(framing_frame_class(framing), (Span){frame, frame_length}, &unpacked,
	                  fault) ||
	    !framing_check_length(framing, length, fault) ||
	    (!writer->started && !start_file(writer, &unpacked, fault)))
		return false;
	if (framing->line_end == LINE_END_AUTO)
		output_keep(writer, &writer->tail, unpacked.parts[FRAME_TAIL]);
	output_keep(writer, &writer->trailer, unpacked.parts[FRAME_TRAILER]);
	return writer->format->write(writer, (Span){bytes, length}, &unpacked, fault);
}

bool
framing_finish(RecordWriter *writer, Fault *fault)
{
	const Framing *framing = &writer->framing;

	if (!writer->started && !start_file(writer, &(Frame){0}, fault))
		return false;
	if (writer->format->end_writing)
		writer->format->end_writing(writer);
	output_put(writer, writer->tail.bytes, writer->tail.length);
	if (!put_label(writer, "trailer", (Span){framing->trailer, framing->trailer_length},
	               (Span){writer->trailer.bytes, writer->trailer.length},
	               framing->skip_trailer_bytes, fault))
		return false;
	output_flush(writer);
	return true;
}
