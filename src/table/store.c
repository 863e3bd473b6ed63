/* Encodes and frames each row, and says which row and field a fault is in. */
#include "table/store.h"

#include <assert.h>
#include <inttypes.h>

#include "table/describe.h"

Store *
store_create(const FileLayout *file, const ItemRole *roles, ReadsAs reads_as, const Arena *arena)
{
	Store *store = arena_allocate(arena, sizeof(Store));

	store->file = file;
	store->arena = *arena;
	store->encoder = encoder_create(file, roles, reads_as, arena);
	store->record_no = INT64_MIN;
	store->stated_length = stated_length_create(file, arena);
	if (!controls_create(file, arena, &store->controls, &store->fault.fault))
		store->error = message_from_fault(arena, &store->fault.fault);
	return store;
}

void
store_start(Store *store, WriteBytes write, void *sink)
{
	store->records = framing_create(&store->file->options.framing, write, sink, &store->arena);
	if (store->controls == NULL)
		return;
	controls_start(store->controls);
	framing_watch_written(store->records, controls_add_skipped, store->controls);
}

/* Shows `controls` the record of that row, which is held. */
static void
count_held_record(Store *store, uint64_t row, unsigned position)
{
	FramedRecord record = {.bytes = store->held.bytes,
	                       .length = store->held.length,
	                       .position = position | (row == 1 ? RECORD_FIRST : 0)};

	if (row > 0)
		controls_add_record(store->controls, &record);
}

void
store_begin_row(Store *store, const RowOrigin *origin)
{
	assert(store->records != NULL);
	store->rows++;
	store->numbered = origin->numbered;
	encode_begin(store->encoder);
	if (!origin->numbered)
		return;

	/* Numbers start again with each of several named files. */
	if ((uint64_t) origin->record_no != 1 + store->file->options.framing.skip_header_records ||
	    !origin->has_file_name)
	{
		store->repeated_numbers += origin->record_no == store->record_no;
		store->falling_numbers += origin->record_no < store->record_no;
	}
	store->record_no = origin->record_no;
}

Message *
store_row_error(const Store *store)
{
	const RecordFault *fault = &store->fault;
	const Arena *arena = &store->arena;
	Message *error = message_from_fault(arena, &fault->fault);
	Scratch detail = {0};

	if (fault->item != NULL)
		scratch_printf(&detail, arena, "The field is %s%s.",
		               fault->item->picture || fault->item->declaration ? "" : "a ",
		               describe_item(fault->item, arena));
	if (store->numbered)
		scratch_printf(&detail, arena, "%sThe row has _record_no %" PRId64 ".",
		               detail.length ? " " : "", store->record_no);
	error->text = arena_printf(arena, "%s: %s", describe_subject("row", store->rows, fault, arena),
	                           error->text);
	error->detail = scratch_text(&detail);
	return error;
}

/* Whether rows are written over their _record, which keep_record false turns off. */
static bool
uses_originals(const Options *options)
{
	return options->keep_record || !options_given(options, "keep_record");
}

Message *
store_end_row(Store *store, const RowOrigin *origin)
{
	const Options *options = &store->file->options;
	RecordFault *fault = &store->fault;
	bool kept = (origin->record.bytes || origin->frame.bytes) && uses_originals(options);
	Span frame = kept ? origin->frame : (Span){0};
	Span record;

	if (!encode_finish(store->encoder, kept ? origin->record : (Span){0}, &record, fault))
		return store_row_error(store);
	if (store->stated_length != NULL &&
	    !stated_length_apply(store->stated_length, encode_position(store->encoder), &record, fault))
		return store_row_error(store);
	if (store->controls != NULL)
	{
		count_held_record(store, store->rows - 1, 0);
		store->held.length = 0;
		scratch_append(&store->held, record.bytes, record.length, &store->arena);
	}
	if (framing_write(store->records, record.bytes, record.length, frame.bytes, frame.length,
	                  &fault->fault))
		return NULL;

	/* Of all that framing refuses, only a line end in the data is one field's doing. */
	bool in_data =
	    fault->fault.status == FAULT_BAD_FILE && framing_is_line_ended(&options->framing);

	(void) encode_blame_offset(store->encoder, in_data ? fault->fault.offset : SIZE_MAX, fault);
	return store_row_error(store);
}

Message *
store_finish(Store *store)
{
	Fault fault;

	if (store->error != NULL)
		return store->error;
	if (!encode_end(store->encoder, &fault) || !framing_finish(store->records, &fault))
		return message_from_fault(&store->arena, &fault);
	if (store->controls == NULL)
		return NULL;
	count_held_record(store, store->rows, RECORD_LAST);
	return controls_check(store->controls, NULL, &store->arena);
}
