/* Adds up the measures and the stated figures, and compares them. */
#include "table/controls.h"

#include <inttypes.h>
#include <string.h>

#include "decimal/arithmetic.h"
#include "decimal/text.h"
#include "record/decode.h"
#include "table/control_rules.h"
#include "table/describe.h"

/* What has been found of one measure, or of one stated figure. */
typedef struct Total
{
	Decimal sum;
	uint64_t values;
	uint64_t unreadable;
	bool overflowed;
} Total;

struct Controls
{
	const FileLayout *file;
	ControlRule *rules;
	int count;
	Total *measured; /* one for each rule */
	Total *stated;
	Total *in_skipped; /* the stated figure as the latest skipped record would give it */
	uint64_t unwalkable;

	Walker *walker;     /* for records that the caller has not walked */
	Walker *any_branch; /* under which every branch applies; NULL if no record is skipped */
	Decoder decoder;    /* with tallies of its own, since the load's count the columns */
	char *text;         /* room for any of the text fields */
};

/*
 * Makes a walker for the header and trailer records that are skipped, if any are. They may be of
 * any branch, so `segments` is ignored.
 */
static bool
create_any_branch_walker(Controls *controls, const Arena *arena, Fault *fault)
{
	Options options = controls->file->options;
	FileLayout *file;

	if (options.framing.skip_header_records == 0 && options.framing.skip_trailer_records == 0)
		return true;
	options.segments = NULL;
	options.redefines = REDEFINES_ALL;
	options.odo = ODO_FULL;
	options.varchar = VARCHAR_IGNORE;
	if (!file_layout_compile(&options, arena, &file, fault))
		return false;
	controls->any_branch = walker_create(file, arena);
	return true;
}

static size_t
longer_field(size_t length, const DataItem *item)
{
	return item && item_length(item) > length ? item_length(item) : length;
}

bool
controls_create(const FileLayout *file, const Arena *arena, Controls **result, Fault *fault)
{
	*result = NULL;
	if (file->options.controls == NULL)
		return true;

	Controls *controls = arena_allocate(arena, sizeof(Controls));
	size_t longest = 0;

	controls->file = file;
	if (!control_rules_compile(file, arena, &controls->rules, &controls->count, fault) ||
	    !create_any_branch_walker(controls, arena, fault))
		return false;
	for (const ControlRule *rule = controls->rules; rule < controls->rules + controls->count;
	     rule++)
		longest = longer_field(longer_field(longest, rule->stated),
		                       rule->kind == MEASURE_SUM ? rule->measured : NULL);
	controls->measured = arena_allocate(arena, 3 * (size_t) controls->count * sizeof(Total));
	controls->stated = controls->measured + controls->count;
	controls->in_skipped = controls->stated + controls->count;
	controls->walker = walker_create(file, arena);
	controls->decoder.tallies =
	    arena_allocate(arena, (size_t) file->layout->item_count * TALLY_KINDS * sizeof(uint64_t));
	controls->text = arena_allocate(arena, CODEPAGE_DECODED_SIZE(longest + 1));
	*result = controls;
	return true;
}

void
controls_start(Controls *controls)
{
	for (int i = 0; i < 3 * controls->count; i++)
		controls->measured[i] = (Total){.sum = decimal_make(0, 0, false)};
	controls->unwalkable = 0;
}

static Decoded
decode_figure(Controls *controls, const DataItem *item, const Occurrence *at, Decimal *value)
{
	Decoder *decoder = &controls->decoder;
	DecodedText text;

	if (field_is_number(&item->scalar.field))
		return decode_number(decoder, item, at, false, value);

	Decoded result = decode_trimmed_text(decoder, item, at, controls->text, &text);

	if (result == DECODED_VALUE &&
	    !decimal_parse(controls->text, text.length, DECIMAL_UNCONSTRAINED, false, value,
	                   &decoder->fault.fault))
		return DECODED_BAD;
	return result;
}

static void
add_value(Controls *controls, const DataItem *item, const Occurrence *at, Total *total)
{
	Decimal value;
	Fault ignored;
	Decoded result = decode_figure(controls, item, at, &value);

	total->unreadable += result == DECODED_BAD;
	if (result != DECODED_VALUE)
		return;
	total->values++;
	total->overflowed |= !decimal_operate(DECIMAL_ADD, &total->sum, &value, &total->sum, &ignored);
}

/* The next table on the way from the occurrence `at` down to the item, or NULL if it is there. */
static const DataItem *
next_table(const DataItem *item, const Occurrence *at)
{
	const DataItem *entered = at ? at->table : NULL;
	const DataItem *next = NULL;

	for (const DataItem *table = item->occurs ? item : item->table; table != entered;
	     table = table->table)
		next = table;
	return next;
}

/* Adds every occurrence of the item within `at`. The recursion is as deep as tables nest. */
static void
add_occurrences(Controls *controls, const DataItem *item, const Occurrence *at, Total *total)
{
	const DataItem *table = next_table(item, at);
	uint32_t count = 0;

	if (table == NULL)
	{
		add_value(controls, item, at, total);
		return;
	}

	Decoded result = decode_count(&controls->decoder, table, at, &count);

	total->unreadable += result == DECODED_BAD;
	for (uint32_t i = 0; result == DECODED_VALUE && i < count; i++)
	{
		Occurrence occurrence = occurrence_of(table, i, at);

		if (decode_presence(&controls->decoder, table, &occurrence) != DECODED_NULL)
			add_occurrences(controls, item, &occurrence, total);
	}
}

void
controls_add(Controls *controls, Walker *walker, bool walked)
{
	controls->decoder.walker = walker;
	controls->unwalkable += !walked;
	for (int i = 0; i < controls->count; i++)
	{
		const ControlRule *rule = &controls->rules[i];
		Total *total = &controls->measured[i];

		if (rule->kind == MEASURE_RECORDS || (rule->kind == MEASURE_BRANCH && walked &&
		                                      item_is_active(rule->measured, walker->active)))
			total->sum.coefficient++;
		else if (rule->kind == MEASURE_SUM && walked)
			add_occurrences(controls, rule->measured, NULL, total);
		if (rule->stated && walked)
			add_occurrences(controls, rule->stated, NULL, &controls->stated[i]);
	}
}

static bool
walk(Controls *controls, Walker *walker, const FramedRecord *record)
{
	walker->position = record->position;
	controls->decoder.walker = walker;
	return walk_record(walker, record->bytes, record->length, &controls->decoder.fault);
}

void
controls_add_record(Controls *controls, const FramedRecord *record)
{
	controls_add(controls, controls->walker, walk(controls, controls->walker, record));
}

/*
 * Where `segments` picks the field's branch for a skipped record, that record states the figure.
 * Where nothing tells which record has the field, it is taken from the last one that is skipped.
 */
void
controls_add_skipped(void *context, const FramedRecord *record)
{
	Controls *controls = context;
	const FileLayout *file = controls->file;

	for (int i = 0; i < controls->count; i++)
	{
		const DataItem *item = controls->rules[i].stated;

		if (item == NULL)
			continue;
		if (item->branch && segments_vary(file->segments) && segments_reach(file->segments, item))
		{
			if (walk(controls, controls->walker, record))
				add_occurrences(controls, item, NULL, &controls->stated[i]);
			continue;
		}
		controls->in_skipped[i] = (Total){.sum = decimal_make(0, 0, false)};
		if (walk(controls, controls->any_branch, record))
			add_occurrences(controls, controls->any_branch->file->layout->items[item->index], NULL,
			                &controls->in_skipped[i]);
	}
}

static const char *
total_as_text(const Total *total, const Arena *arena)
{
	char text[DECIMAL_TEXT_SIZE];

	if (total->overflowed)
		return arena_printf(arena, "longer than %d digits", DECIMAL_MAX_DIGITS);
	decimal_format(&total->sum, text);
	return arena_printf(arena, "%s", text);
}

/* What is wrong with one control, as a clause; NULL if it holds. */
static const char *
find_mismatch(const Controls *controls, int index, const Arena *arena)
{
	const ControlRule *rule = &controls->rules[index];
	const Total *measured = &controls->measured[index];
	const Total given = {.sum = rule->number, .values = 1};
	const Total *stated = rule->stated ? &controls->stated[index] : &given;

	if (stated->values + stated->unreadable == 0)
		stated = &controls->in_skipped[index];
	if (stated->values > 0 && stated->unreadable == 0 && !stated->overflowed &&
	    !measured->overflowed && decimal_compare(&measured->sum, &stated->sum) == 0)
		return NULL;

	const char *found = arena_printf(arena, "%s is %s", rule->text, total_as_text(measured, arena));

	if (measured->unreadable > 0)
		found = arena_printf(arena, "%s without %" PRIu64 " bad value%s", found,
		                     measured->unreadable, plural(measured->unreadable));
	if (rule->stated == NULL)
		return arena_printf(arena, "%s, but should be %s", found, total_as_text(stated, arena));

	const char *name = describe_name(controls->file->layout, rule->stated, arena);

	if (stated->unreadable > 0)
		return arena_printf(arena, "%s, but %s holds bad data", found, name);
	if (stated->values == 0)
		return arena_printf(arena, "%s, but no record has a value in %s", found, name);
	if (stated->values == 1)
		return arena_printf(arena, "%s, but %s is %s", found, name, total_as_text(stated, arena));
	return arena_printf(arena, "%s, but the %" PRIu64 " values of %s add up to %s", found,
	                    stated->values, name, total_as_text(stated, arena));
}

static bool
finds_trailer_by_position(const FileLayout *file)
{
	return file->options.framing.skip_trailer_records > 0 || segments_last_branch(file->segments);
}

Message *
controls_check(const Controls *controls, const char *name, const Arena *arena)
{
	Message *error = NULL;
	Scratch detail = {0};

	for (int i = 0; i < controls->count; i++)
	{
		const char *mismatch = find_mismatch(controls, i, arena);

		if (mismatch != NULL && error != NULL)
			scratch_printf(&detail, arena, "Also, %s.\n", mismatch);
		else if (mismatch != NULL)
			error =
			    message_error(arena, FAULT_CONTROL_TOTAL,
			                  arena_printf(arena, "control total does not match: %s", mismatch));
	}
	if (error == NULL)
		return NULL;
	if (controls->unwalkable > 0)
		scratch_printf(&detail, arena, "Bad records that only count(*) includes: %" PRIu64 ".\n",
		               controls->unwalkable);
	if (name != NULL)
		scratch_printf(&detail, arena, "The file is \"%s\".\n", name);
	if (detail.length > 0)
		error->detail = arena_printf(arena, "%.*s", (int) detail.length - 1, scratch_text(&detail));
	error->hint = "Records may be missing, repeated or changed. count(*) includes header and "
	              "trailer records unless they are skipped; count(BRANCH) counts one type.";
	if (finds_trailer_by_position(controls->file))
		error->hint = arena_printf(
		    arena, "%s If the trailer is missing, the last record was taken for it.", error->hint);
	return error;
}
