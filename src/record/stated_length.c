/*
 * Makes a record that is about to be written agree with the length that it states.
 *
 * The encoder gives a new record the full length of its layout. If the row states less, the record
 * is cut to that, as far as only blanks are lost; so rows that were loaded without their bytes get
 * their old lengths back. If the two still differ, the stated length is replaced.
 */
#include "record/stated_length.h"

#include "file/length_field.h"
#include "framing/descriptor.h"

struct StatedLength
{
	const FileLayout *file;
	size_t rdw_size;       /* 0 with length_field */
	const DataItem *field; /* NULL with an RDW, and before the first record */
	Walker *walker;
	Scratch copy;
	Arena arena;
};

StatedLength *
stated_length_create(const FileLayout *file, const Arena *arena)
{
	size_t rdw_size = framing_rdw_in_record(&file->options.framing);

	if (rdw_size == 0 && !file->options.length_field)
		return NULL;

	StatedLength *stated = arena_allocate(arena, sizeof *stated);

	*stated = (StatedLength){
	    .file = file, .rdw_size = rdw_size, .walker = walker_create(file, arena), .arena = *arena};
	return stated;
}

/* The length that the record states, or 0 if it states none that could be true. */
static size_t
read_length(const StatedLength *stated, Span record)
{
	const Options *options = &stated->file->options;
	size_t length = 0;
	Fault ignored;

	if (stated->field)
		return length_field_read(stated->field, options, record.bytes, record.length, &length,
		                         &ignored)
		           ? length
		           : 0;
	if (record.length < stated->rdw_size)
		return 0;

	ptrdiff_t data = rdw_stated_length(options->framing.rdw, record.bytes);

	return data > 0 ? stated->rdw_size + (size_t) data : 0;
}

/*
 * Moves a cut in the record just walked to the end of any field that it would break: only plain
 * text reads the same without its last blank bytes. A field in a table stands for the whole table.
 */
static size_t
spare_fields(const Walker *walker, size_t cut)
{
	const Layout *layout = walker->file->layout;

	for (int i = 1; i < layout->item_count; i++)
	{
		const DataItem *item = layout->items[i];

		if ((item->scalar.field.kind == FIELD_TEXT && !item->depending_on) ||
		    !item_is_active(item, walker->active))
			continue;
		while (item->table)
			item = item->table;

		size_t nibbles = (size_t) item->nibble_length * (item->occurs ? item->occurs : 1);
		size_t end = walk_stored_offset(walker, (item->nibble_offset + nibbles + 1) / 2);

		if (cut < end && (item->varies || cut > walk_stored_offset(walker, item_offset(item))))
			cut = end;
	}
	return cut;
}

/* The length nearest to `wanted` that leaves the record just walked with all its values. */
static size_t
choose_length(const Walker *walker, size_t wanted)
{
	uint8_t blank = walker->file->options.framing.codepage->blank;
	size_t length = walker->length;

	while (wanted > 0 && length > wanted && walker->record[length - 1] == blank)
		length--;
	return spare_fields(walker, length);
}

bool
stated_length_apply(StatedLength *stated, unsigned position, Span *record, RecordFault *fault)
{
	const FileLayout *file = stated->file;
	Walker *walker = stated->walker;

	if (stated->rdw_size == 0 && !stated->field &&
	    !length_field_find(file->layout, &file->options, &stated->field, &fault->fault))
		return walk_blame(walker, NULL, NULL, fault);

	size_t wanted = read_length(stated, *record);

	if (wanted == record->length)
		return true;
	walker->position = position;
	if (!walk_record(walker, record->bytes, record->length, fault))
		return false;
	record->length = choose_length(walker, wanted);
	if (!stated->field || wanted == record->length)
		return true; /* the framing computes each RDW */

	size_t expected = walker->expected;

	stated->copy.length = 0;
	scratch_append(&stated->copy, record->bytes, record->length, &stated->arena);
	record->bytes = stated->copy.bytes;
	if (!length_field_write(stated->field, &file->options, stated->copy.bytes, record->length,
	                        &fault->fault))
		return walk_blame(walker, stated->field, NULL, fault);

	/* The field may also count a table or choose a branch, and then it is not ours to change. */
	if (walk_record(walker, record->bytes, record->length, fault) && walker->expected == expected)
		return true;
	fault_set(&fault->fault, FAULT_BAD_FILE, 0,
	          "the record has %zu bytes, but its length field says otherwise", record->length);
	fault_set_hint(&fault->fault, "The layout depends on that field. Check length_adjustment.");
	return walk_blame(walker, stated->field, NULL, fault);
}
