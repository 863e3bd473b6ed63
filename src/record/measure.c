#include "record/measure.h"

#include "framing/read.h"
#include "record/walk.h"

static bool
measure(void *context, const uint8_t *bytes, size_t available, size_t *length, Fault *fault)
{
	Walker *walker = context;
	RecordFault blamed;

	if (!walk_record(walker, bytes, available, &blamed))
	{
		fault_set(fault, blamed.fault.status, 0, "length of the record is unknown: %s%s%s",
		          blamed.field, blamed.field[0] ? ": " : "", blamed.fault.message);
		return false;
	}
	if (walker->unmatched && walker->file->layout->root->first_child->next)
		return FAIL(fault, FAULT_BAD_FILE, 0,
		            "length of the record is unknown: segments gives it no layout");
	*length = walker->expected;
	return true;
}

void
framing_measure_by_layout(RecordReader *reader, const FileLayout *file, const Arena *arena)
{
	if (!framing_is_measured(&file->options.framing))
		return;

	/* The walker is shown more bytes than the record has, as in a padded fixed-length record. */
	FileLayout *padded = arena_allocate(arena, sizeof *padded);

	*padded = *file;
	padded->options.framing.format = RECFM_F;
	if (padded->options.unmatched == UNMATCHED_SKIP)
		padded->options.unmatched = UNMATCHED_KEEP;
	framing_set_measure(reader, measure, walker_create(padded, arena));
}
