/* Tells a reader how long each record is, where the file has no descriptors or line ends. */
#include "record/measure.h"

#include "file/length_field.h"
#include "framing/read.h"
#include "record/walk.h"

typedef struct Measurer
{
	const FileLayout *file;
	const RecordReader *reader;
	const DataItem *length_field; /* NULL until the first record */
	Walker *walker;
} Measurer;

static bool
measure_by_field(void *context, const uint8_t *bytes, size_t available, size_t *length,
                 Fault *fault)
{
	Measurer *measurer = context;
	const FileLayout *file = measurer->file;

	return (measurer->length_field ||
	        length_field_find(file->layout, &file->options, &measurer->length_field, fault)) &&
	       length_field_read(measurer->length_field, &file->options, bytes, available, length,
	                         fault);
}

/* The length that the counts and branches call for, if the record has that position in its file. */
static bool
walk_to_length(Walker *walker, unsigned position, Span start, size_t *length, Fault *fault)
{
	const FileLayout *file = walker->file;
	RecordFault blamed;

	walker->position = position;
	if (!walk_record(walker, start.bytes, start.length, &blamed))
		return FAIL(fault, blamed.fault.status, 0, "length of the record is unknown: %s%s%s",
		            blamed.field, blamed.field[0] ? ": " : "", blamed.fault.message);
	if (walker->unmatched &&
	    (file->layout->root->first_child->next || file->options.branch_length == BRANCH_OWN))
		return FAIL(fault, FAULT_BAD_FILE, 0,
		            "length of the record is unknown: segments gives it no layout");
	*length = walker->expected;
	return true;
}

/*
 * Measures a record by its counts and branches. Where `segments` asks for "last", a record is the
 * last if, walked as such, it ends the file.
 */
static bool
measure_by_layout(void *context, const uint8_t *bytes, size_t available, size_t *length,
                  Fault *fault)
{
	const Measurer *measurer = context;
	const RecordReader *reader = measurer->reader;
	Span start = {bytes, available};

	if (!measurer->file->options.framing.marks_ends)
		return walk_to_length(measurer->walker, 0, start, length, fault);

	unsigned first = framing_next_position(reader, available) & RECORD_FIRST;

	if (walk_to_length(measurer->walker, first | RECORD_LAST, start, length, fault) &&
	    (framing_next_position(reader, *length) & RECORD_LAST))
		return true;
	return walk_to_length(measurer->walker, first, start, length, fault);
}

void
framing_measure_by_layout(RecordReader *reader, const FileLayout *file, const Arena *arena)
{
	if (!framing_is_measured(&file->options.framing))
		return;

	Measurer *measurer = arena_allocate(arena, sizeof *measurer);

	*measurer = (Measurer){.file = file, .reader = reader};
	if (file->options.length_field)
	{
		framing_set_measure(reader, measure_by_field, measurer);
		return;
	}

	/* The walker is shown more bytes than the record has, as in a padded fixed-length record. */
	FileLayout *padded = arena_allocate(arena, sizeof *padded);

	*padded = *file;
	padded->options.framing.format = RECFM_F;
	if (padded->options.unmatched == UNMATCHED_SKIP)
		padded->options.unmatched = UNMATCHED_KEEP;
	measurer->walker = walker_create(padded, arena);
	framing_set_measure(reader, measure_by_layout, measurer);
}
