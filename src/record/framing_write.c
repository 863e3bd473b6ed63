/* Writes records in every format, restoring from their frames what the options leave open. */
#include "record/framing_descriptor.h"
#include "record/framing_reader.h"

#define OUTPUT_SIZE 65536
#define DEFAULT_BLOCK_SIZE 27998 /* half a track of a 3390 */

struct RecordWriter
{
	Framing framing;
	Arena arena;
	WriteBytes write;
	void *sink;
	Scratch output;
	bool started;
	Scratch tail;
	Scratch trailer;

	bool blocked;
	bool extended; /* the open block's BDW */
	Scratch block; /* its contents */

	LineStops stops;
	Scratch line_end; /* the latest that was not empty */
	bool line_open;   /* the latest line still lacks its end */
};

RecordWriter *
framing_create(const Framing *framing, WriteBytes write, void *sink, const Arena *arena)
{
	RecordWriter *writer = arena_allocate(arena, sizeof *writer);

	*writer = (RecordWriter){.framing = *framing, .arena = *arena, .write = write, .sink = sink};
	(void) scratch_reserve(&writer->output, OUTPUT_SIZE, arena);
	return writer;
}

static void
flush_output(RecordWriter *writer)
{
	if (writer->output.length > 0)
		writer->write(writer->sink, writer->output.bytes, writer->output.length);
	writer->output.length = 0;
}

static void
put(RecordWriter *writer, const uint8_t *bytes, size_t length)
{
	if (length > OUTPUT_SIZE - writer->output.length)
		flush_output(writer);
	if (length > OUTPUT_SIZE)
		writer->write(writer->sink, bytes, length);
	else
		scratch_append(&writer->output, bytes, length, &writer->arena);
}

static void
keep(RecordWriter *writer, Scratch *kept, Span part)
{
	if (part.length == 0)
		return;
	kept->length = 0;
	scratch_append(kept, part.bytes, part.length, &writer->arena);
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
		put(writer, label.bytes, label.length);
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
start_line_ends(RecordWriter *writer, Fault *fault)
{
	if (!line_stops(&writer->framing, &writer->stops, fault))
		return false;

	uint8_t end[] = {CARRIAGE_RETURN, writer->stops.usual};
	size_t length = writer->framing.line_end == LINE_END_CRLF ? 2 : 1;

	keep(writer, &writer->line_end, (Span){end + 2 - length, length});
	return true;
}

static bool
start_file(RecordWriter *writer, const Frame *frame, Fault *fault)
{
	const Framing *framing = &writer->framing;
	const uint8_t *piece = frame->parts[FRAME_PIECES].bytes;

	writer->started = true;
	if (framing->bdw != BDW_AUTO)
		writer->blocked = framing->bdw == BDW_PRESENT;
	else if (piece && !framing->block_size)
		writer->blocked = piece[0] & PIECE_IN_BLOCK;
	else
		writer->blocked = framing->format != RECFM_V || framing->block_size;
	if (!put_label(writer, "header", (Span){framing->header, framing->header_length},
	               frame->parts[FRAME_HEADER], framing->skip_header_bytes, fault))
		return false;
	put(writer, frame->parts[FRAME_BOM].bytes, frame->parts[FRAME_BOM].length);
	return framing->format != RECFM_LINE || start_line_ends(writer, fault);
}

/* Lines. */

static bool
check_line(const RecordWriter *writer, const uint8_t *bytes, size_t length, Fault *fault)
{
	const Scratch *end = &writer->line_end;

	if (writer->framing.layout_binary && length == writer->framing.layout_length)
		return true;
	for (size_t i = 0; i < length; i++)
	{
		bool joins_end = i == length - 1 && bytes[i] == CARRIAGE_RETURN && end->length == 1 &&
		                 writer->stops.after_cr && !writer->line_open;

		if (joins_end || bytes[i] == writer->stops.usual || bytes[i] == writer->stops.other ||
		    bytes[i] == end->bytes[end->length - 1])
		{
			fault_set(fault, FAULT_BAD_FILE, i,
			          "byte X'%02X' at offset %zu of the record would be read as a line end",
			          bytes[i], i);
			return FAIL_WITH_HINT(fault, "Remove the character, or write recfm F or V.");
		}
	}
	return true;
}

static bool
write_line(RecordWriter *writer, const uint8_t *bytes, size_t length, Span end, Fault *fault)
{
	if (writer->line_open)
		put(writer, writer->line_end.bytes, writer->line_end.length);
	if (writer->framing.line_end == LINE_END_AUTO)
	{
		keep(writer, &writer->line_end, end);
		writer->line_open = end.bytes && end.length == 0;
	}
	if (!check_line(writer, bytes, length, fault))
		return false;
	put(writer, bytes, length);
	if (!writer->line_open)
		put(writer, writer->line_end.bytes, writer->line_end.length);
	return true;
}

/* Records with RDWs. Sizes of blocks leave out the BDW. */

static void
close_block(RecordWriter *writer)
{
	RdwForm form = writer->framing.rdw;
	size_t size = descriptor_size(form);
	Descriptor bdw = {writer->block.length, 0, false};
	uint8_t word[DESCRIPTOR_MAX_SIZE];

	if (bdw.length == 0)
		return;
	bdw.extended = form == RDW_IBM && (writer->extended || size + bdw.length > INT16_MAX);
	descriptor_write(form, &bdw, word);
	put(writer, word, size);
	put(writer, writer->block.bytes, writer->block.length);
	writer->block.length = 0;
}

static void
put_segment(RecordWriter *writer, const uint8_t *record, size_t length, size_t start, size_t count)
{
	size_t size = descriptor_size(writer->framing.rdw);
	unsigned segment =
	    (start > 0 ? SEGMENT_NOT_FIRST : 0) | (start + count < length ? SEGMENT_NOT_LAST : 0);
	uint8_t word[DESCRIPTOR_MAX_SIZE];

	descriptor_write(writer->framing.rdw, &(Descriptor){count, segment, false}, word);
	if (writer->blocked)
	{
		scratch_append(&writer->block, word, size, &writer->arena);
		scratch_append(&writer->block, record + start, count, &writer->arena);
	}
	else
	{
		put(writer, word, size);
		put(writer, record + start, count);
	}
}

static size_t
smaller(size_t a, size_t b)
{
	return a < b ? a : b;
}

/* The most that a block can hold, with or without an extended BDW. */
static size_t
block_capacity(RdwForm form, bool extended)
{
	if (form != RDW_IBM)
		return descriptor_capacity(form);
	return (extended ? FRAMING_MAX_RECORD : INT16_MAX) - descriptor_size(form);
}

static bool
can_span(const Framing *framing)
{
	return framing_is_spanned(framing) && descriptor_can_span(framing->rdw);
}

static size_t
piece_length(Span pieces, size_t position, size_t record_length)
{
	if (pieces.length == PIECE_SIZE)
		return record_length;
	return (size_t) pieces.bytes[position + 1] << 8 | pieces.bytes[position + 2];
}

/* Whether the record can be cut and placed as it was in the file that it came from. */
static bool
pieces_apply(const RecordWriter *writer, Span pieces, size_t length)
{
	const Framing *framing = &writer->framing;
	size_t longest = descriptor_capacity(framing->rdw);
	size_t total = 0;

	if (!pieces.bytes || framing->block_size ||
	    writer->blocked != (pieces.bytes[0] & PIECE_IN_BLOCK) ||
	    (pieces.length > PIECE_SIZE && !can_span(framing)))
		return false;
	if (writer->blocked)
		longest =
		    smaller(longest, block_capacity(framing->rdw, true) - descriptor_size(framing->rdw));
	for (size_t i = 0; i < pieces.length; i += PIECE_SIZE)
	{
		size_t count = piece_length(pieces, i, length);

		if (count > longest || (count == 0 && pieces.length > PIECE_SIZE))
			return false;
		total += count;
	}
	return total == length;
}

static void
write_as_before(RecordWriter *writer, const uint8_t *bytes, size_t length, Span pieces)
{
	RdwForm form = writer->framing.rdw;
	size_t start = 0;

	for (size_t i = 0; i < pieces.length; i += PIECE_SIZE)
	{
		size_t count = piece_length(pieces, i, length);

		if ((pieces.bytes[i] & PIECE_STARTS_BLOCK) ||
		    writer->block.length + descriptor_size(form) + count >
		        block_capacity(form, writer->extended))
		{
			close_block(writer);
			writer->extended = pieces.bytes[i] & PIECE_EXTENDED_BDW;
		}
		put_segment(writer, bytes, length, start, count);
		start += count;
	}
}

/* What a new block may hold. Unless block_size says otherwise, a long record gets a long block. */
static size_t
block_room(const Framing *framing, size_t length)
{
	size_t size = descriptor_size(framing->rdw);
	size_t block = framing->block_size ? framing->block_size : DEFAULT_BLOCK_SIZE;

	if (!framing->block_size && !can_span(framing) && block < length + 2 * size)
		block = length + 2 * size;
	return block > size ? smaller(block - size, block_capacity(framing->rdw, true)) : 0;
}

static bool
write_afresh(RecordWriter *writer, const uint8_t *bytes, size_t length, Fault *fault)
{
	const Framing *framing = &writer->framing;
	size_t size = descriptor_size(framing->rdw);
	size_t room = writer->blocked ? block_room(framing, length) : SIZE_MAX;
	size_t longest = room > size ? smaller(room - size, descriptor_capacity(framing->rdw)) : 0;
	bool shares_blocks = framing->format == RECFM_VB || framing->format == RECFM_VBS;
	size_t start = 0;

	if (framing->rdw == RDW_IBM && can_span(framing))
		longest = smaller(longest, PLAIN_BLOCK_MAX - 2 * size);
	if (longest == 0 || (length > longest && !can_span(framing)))
	{
		fault_set(fault, FAULT_TOO_LONG, 0,
		          "record of %zu bytes is longer than the %zu that its RDW and block allow", length,
		          longest);
		return FAIL_WITH_HINT(fault, "Raise block_size, or write recfm VBS.");
	}
	do
	{
		size_t count = smaller(length - start, longest);
		size_t least = can_span(framing) ? smaller(count, 1) : count;

		if (!shares_blocks || start > 0 || writer->block.length + size + least > room)
			close_block(writer);
		if (writer->block.length == 0)
			writer->extended = framing->block_size > PLAIN_BLOCK_MAX;
		count = smaller(count, room - writer->block.length - size);
		put_segment(writer, bytes, length, start, count);
		start += count;
	} while (start < length);
	return true;
}

static bool
write_variable(RecordWriter *writer, const uint8_t *bytes, size_t length, Span pieces, Fault *fault)
{
	if (length == 0 && !descriptor_can_be_empty(writer->framing.rdw))
		return FAIL(fault, FAULT_BAD_FILE, 0, "rdw '%s' cannot describe an empty record",
		            rdw_names[writer->framing.rdw]);
	if (!pieces_apply(writer, pieces, length))
		return write_afresh(writer, bytes, length, fault);
	write_as_before(writer, bytes, length, pieces);
	return true;
}

bool
framing_write(RecordWriter *writer, const uint8_t *bytes, size_t length, const uint8_t *frame,
              size_t frame_length, Fault *fault)
{
	const Framing *framing = &writer->framing;
	Frame unpacked;

	if (!frame_unpack(framing, (Span){frame, frame_length}, &unpacked, fault) ||
	    !framing_check_length(framing, length, fault) ||
	    (!writer->started && !start_file(writer, &unpacked, fault)))
		return false;
	if (framing->line_end == LINE_END_AUTO)
		keep(writer, &writer->tail, unpacked.parts[FRAME_TAIL]);
	keep(writer, &writer->trailer, unpacked.parts[FRAME_TRAILER]);
	if (framing->format == RECFM_LINE)
		return write_line(writer, bytes, length, unpacked.parts[FRAME_LINE_END], fault);
	if (framing_is_variable(framing) && !framing_is_measured(framing))
		return write_variable(writer, bytes, length, unpacked.parts[FRAME_PIECES], fault);
	put(writer, bytes, length);
	return true;
}

bool
framing_finish(RecordWriter *writer, Fault *fault)
{
	const Framing *framing = &writer->framing;

	if (!writer->started && !start_file(writer, &(Frame){0}, fault))
		return false;
	close_block(writer);
	put(writer, writer->tail.bytes, writer->tail.length);
	if (!put_label(writer, "trailer", (Span){framing->trailer, framing->trailer_length},
	               (Span){writer->trailer.bytes, writer->trailer.length},
	               framing->skip_trailer_bytes, fault))
		return false;
	flush_output(writer);
	return true;
}
