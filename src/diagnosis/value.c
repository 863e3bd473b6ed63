/*
 * Decodes one field with the load's own decoder, and counts what is odd about its value. Whether a
 * value is bad is the decoder's word alone: nothing here reads a field in another way.
 */
#include "diagnosis/value.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "codepage/converter.h"
#include "decimal/text.h"
#include "diagnosis/example.h"
#include "diagnosis/text.h"
#include "record/reading.h"

#define FAULT_WORK 12     /* wording a fault takes as long as decoding this many fields */
#define MODEST_FLOAT 1e20 /* real data lies between this and its inverse */
#define MOST_EXAMPLE_TRIES                                                                         \
	50000 /* for all fields: each takes memory, and a field may be constant */
#define MOST_BINARY_DIGITS 18

void
value_probe_init(ValueProbe *probe, Survey *survey, SurveyPlan plan, const Arena *arena)
{
	size_t items = (size_t) survey->file->layout->item_count;

	*probe = (ValueProbe){.survey = survey, .plan = plan, .arena = arena};
	probe->decoder.walker = walker_create(survey->file, arena);
	probe->decoder.tallies = arena_allocate(arena, items * TALLY_KINDS * sizeof(uint64_t));
}

static void
note(const ValueProbe *probe, Evidence kind, bool seen, const DataItem *item)
{
	survey_note(probe->survey, kind, seen, probe->record->number, item);
}

static uint64_t
tally_of(const ValueProbe *probe, const DataItem *item, Tally tally)
{
	return probe->decoder.tallies[(size_t) item->index * TALLY_KINDS + tally];
}

static char *
room_for_text(ValueProbe *probe, const DataItem *item)
{
	return (char *) scratch_reserve(&probe->text, decode_text_size(item), probe->arena);
}

static bool
wants_example(const ValueProbe *probe, const DataItem *item)
{
	const ItemCounts *counts = &probe->survey->items[item->index];

	return probe->plan.examples &&
	       counts->valid < TALLY_SAMPLES + MOST_EXAMPLE_TRIES /
	                                           (size_t) probe->survey->file->layout->item_count &&
	       !counts->valid_samples[TALLY_SAMPLES - 1];
}

/* The bytes of the field that the decoder's fault blames. */
static Span
blamed_bytes(const ValueProbe *probe)
{
	const RecordFault *fault = &probe->decoder.fault;

	return (Span){probe->decoder.walker->record + fault->offset, fault->length};
}

static void
keep_first_bad(const ValueProbe *probe)
{
	BadRecord *bad = arena_allocate(probe->arena, sizeof *bad);
	const Walker *walker = probe->decoder.walker;
	Scratch bytes = {0};

	scratch_append(&bytes, walker->record, walker->length, probe->arena);
	*bad = (BadRecord){probe->record->number, probe->record->offset,
	                   (Span){bytes.bytes, bytes.length}, probe->decoder.fault};
	probe->survey->first_bad = bad;
}

void
value_note_fault(ValueProbe *probe)
{
	const RecordFault *fault = &probe->decoder.fault;

	probe->survey->work_done += FAULT_WORK;
	if (probe->plan.examples && !probe->survey->first_bad)
		keep_first_bad(probe);
	if (!fault->item)
		return;

	ItemCounts *counts = &probe->survey->items[fault->item->index];

	if (counts->bad++ >= TALLY_SAMPLES || !probe->plan.examples)
		return;
	if (!counts->first_fault)
		counts->first_fault = arena_printf(probe->arena, "%s", fault->fault.message);
	example_add(counts->bad_samples,
	            arena_printf(probe->arena, "%s in record %" PRIu64,
	                         example_of_bytes(blamed_bytes(probe), probe->arena),
	                         probe->record->number));
}

/* The field's bytes, as far as the record has them. */
static Span
field_bytes(const Walker *walker, const DataItem *item, const Occurrence *at)
{
	size_t place = occurrence_place(item, at);
	size_t start = place / 2;
	size_t end = (place + item->nibble_length + 1) / 2;

	end = end < walker->present ? end : walker->present;
	return (Span){walker->expanded + start, end > start ? end - start : 0};
}

static void
add_to_histogram(const ValueProbe *probe, Span bytes)
{
	const Walker *walker = probe->decoder.walker;
	Survey *survey = probe->survey;
	size_t start = (size_t) (bytes.bytes - walker->expanded);

	if (start + bytes.length > walker->length && framing_is_line_ended(survey_framing(survey)))
		survey->added_blanks += bytes.length - (walk_stored_offset(walker, start + bytes.length) -
		                                        walk_stored_offset(walker, start));
	for (size_t i = 0; i < bytes.length; i++)
		survey->histogram[bytes.bytes[i]]++;
}

/* Decodes a text field and notes its evidence in the survey. Empty text gives DECODED_NULL. */
static Decoded
observe_text(ValueProbe *probe, const DataItem *item, const Occurrence *at)
{
	Survey *survey = probe->survey;
	const Options *options = &survey->file->options;
	const Codepage *page = options->framing.codepage;
	ItemCounts *counts = &survey->items[item->index];
	char *text = room_for_text(probe, item);
	uint64_t cut = tally_of(probe, item, TALLY_CUT);
	uint64_t bad_lengths = tally_of(probe, item, TALLY_BAD_LENGTH);
	DecodedText decoded;
	Decoded result = decode_text(&probe->decoder, item, at, text, &decoded);
	Span bytes = field_bytes(probe->decoder.walker, item, at);

	if (result == DECODED_NULL)
		return result;
	if (item->parent->is_varchar)
	{
		note(probe, EVIDENCE_PAST_VARCHAR,
		     tally_of(probe, item, TALLY_CUT) > cut && bytes.length > 0 &&
		         bytes.bytes[bytes.length - 1] != 0xFF,
		     item);
		note(probe, EVIDENCE_BAD_VARCHAR, tally_of(probe, item, TALLY_BAD_LENGTH) > bad_lengths,
		     item);
		probe->in_record.bad_lengths += tally_of(probe, item, TALLY_BAD_LENGTH) > bad_lengths;
	}
	if (item_text_form(item) == TEXT_ALPHANUMERIC && !item->codepage)
	{
		bool wide = page->kind == CODEPAGE_SHIFTED
		                ? memchr(bytes.bytes, SHIFT_OUT, bytes.length) != NULL
		                : page->kind != CODEPAGE_SINGLE_BYTE;

		if (result == DECODED_VALUE && wide && !decoded.ascii)
			survey->wide_text += bytes.length;
		else
			add_to_histogram(probe, bytes);
	}
	if (result == DECODED_BAD)
		return result;
	if (decoded.length == 0)
	{
		counts->blank_in[probe->record->number % 2]++;
		return DECODED_NULL;
	}

	bool controls = text_has_controls(text, &decoded) && !is_high_values(bytes);
	bool ragged = !item->scalar.field.justified &&
	              text_is_ragged(text, decoded.length, decoded.length == bytes.length);

	counts->with_controls += controls;
	counts->unlikely += ragged;
	note(probe, EVIDENCE_CONTROLS, controls || decoded.nuls > 0, item);
	if (item->branch && controls && !options->segments && !options_given(options, "redefines"))
		note(probe, EVIDENCE_OTHER_BRANCH, true, item);
	note(probe, EVIDENCE_RAGGED_TEXT, ragged, item);
	if (wants_example(probe, item))
		example_add(counts->valid_samples,
		            controls ? example_of_bytes(bytes, probe->arena)
		                     : example_of_text(text, decoded.length, probe->arena));
	return result;
}

/* Any bits are a float, but hardware normalises the hexadecimal ones, and real data is modest. */
static Decoded
observe_float(ValueProbe *probe, const DataItem *item, const Occurrence *at)
{
	const Field *field = &item->scalar.field;
	double value;
	Decoded result = decode_float(&probe->decoder, item, at, &value);

	if (result != DECODED_VALUE)
		return result;

	Span bytes = field_bytes(probe->decoder.walker, item, at);
	bool modest = fabs(value) > 1 / MODEST_FLOAT && fabs(value) < MODEST_FLOAT;
	bool normalised = field->ieee || field->little_endian || bytes.bytes[1] >= 0x10;

	note(probe, EVIDENCE_ODD_FLOAT, value != 0 && !(modest && normalised), item);
	if (wants_example(probe, item))
		example_add(probe->survey->items[item->index].valid_samples,
		            arena_printf(probe->arena, "%.*g", field->size == 4 ? 7 : 15, value));
	return result;
}

/* COMP-5 and its kin may use all of their bits. Other binary fields keep to their pictures. */
static void
observe_binary(const ValueProbe *probe, const DataItem *item, const Decimal *value, Span bytes)
{
	const Codepage *page = survey_framing(probe->survey)->codepage;
	NumberCounts *numbers = &probe->survey->numbers;
	const Field *field = &item->scalar.field;
	int digits = field->digits + (field->scale < 0 ? -field->scale : 0);

	if ((field->usage != USAGE_COMP && field->usage != USAGE_BINARY) || digits == 0 ||
	    digits > MOST_BINARY_DIGITS || value->coefficient == 0)
		return;

	Uint128 limit = decimal_powers[digits];

	note(probe, EVIDENCE_BEYOND_PICTURE, value->coefficient >= limit, item);
	probe->survey->items[item->index].unlikely += value->coefficient >= limit;
	numbers->binary++;
	if (value->coefficient < 10 * limit || bytes.length == 0)
		return;

	Span last = {bytes.bytes + bytes.length - 1, 1};
	int sign = last.bytes[0] & 0x0F;

	numbers->far_beyond++;
	numbers->start_as_text += bytes.bytes[0] != 0 && bytes_are_text(page, (Span){bytes.bytes, 1});
	numbers->end_as_other +=
	    bytes_are_text(page, last) || sign == 0xC || sign == 0xD || sign == 0xF;
}

/* Whether a packed field starts with as many digits as its picture has, as COMP-6 would. */
static bool
has_only_digits(const Field *field, Span bytes)
{
	size_t length = ((size_t) field->digits + 1) / 2;

	for (size_t i = 0; i < length; i++)
		if (i >= bytes.length || bytes.bytes[i] >> 4 > 9 || (bytes.bytes[i] & 0x0F) > 9)
			return false;
	return true;
}

static void
count_bad_number(const ValueProbe *probe, const DataItem *item, Span bytes)
{
	const Field *field = &item->scalar.field;
	NumberCounts *numbers = &probe->survey->numbers;
	bool packed = field->kind == FIELD_PACKED;

	if (packed && !field->is_signed && probe->survey->walked == 1 && !numbers->no_sign &&
	    has_only_digits(field, bytes))
		numbers->no_sign = item;
	numbers->bad++;
	numbers->packed_bad += packed && bytes.length >= field->size;
	numbers->bad_in_branches += item->branch && !probe->survey->file->options.segments;
}

/* Decodes a number and notes its evidence in the survey. A blank field gives DECODED_NULL. */
static Decoded
observe_number(ValueProbe *probe, const DataItem *item, const Occurrence *at)
{
	const Field *field = &item->scalar.field;
	Survey *survey = probe->survey;
	uint64_t blanks = tally_of(probe, item, TALLY_BLANK);
	uint64_t padded = tally_of(probe, item, TALLY_PADDED);
	uint64_t signs = tally_of(probe, item, TALLY_SIGN);
	Span bytes = field_bytes(probe->decoder.walker, item, at);
	Decimal value;
	Decoded result = decode_number(&probe->decoder, item, at, false, &value);
	bool blank = tally_of(probe, item, TALLY_BLANK) > blanks;
	bool empty = blank || tally_of(probe, item, TALLY_PADDED) > padded;

	if ((field->kind == FIELD_ZONED || field->kind == FIELD_EDITED) && !field->national &&
	    !field->dialect->nibble_addressed && (result != DECODED_NULL || blank))
		add_to_histogram(probe, bytes);
	note(probe, EVIDENCE_EMPTY_NUMBER, empty, item);
	probe->in_record.empty += empty;
	if (result == DECODED_BAD)
		count_bad_number(probe, item, bytes);
	if (result != DECODED_VALUE || blank)
		return blank ? DECODED_NULL : result;
	if (field->kind == FIELD_BINARY)
		observe_binary(probe, item, &value, bytes);
	else
	{
		bool odd_sign = tally_of(probe, item, TALLY_SIGN) > signs;
		bool with_sign = !odd_sign && (field->kind == FIELD_PACKED ||
		                               (field->is_signed && field->dialect->zone_is_code));

		survey->numbers.valid++;
		survey->numbers.with_signs += with_sign;
		survey->numbers.packed_odd_signs += field->kind == FIELD_PACKED && odd_sign;
		probe->in_record.valid++;
		probe->in_record.with_signs += with_sign;
		probe->in_record.with_points += field->picture.has_point;
	}
	if (wants_example(probe, item))
	{
		char text[DECIMAL_TEXT_SIZE];

		example_add(survey->items[item->index].valid_samples,
		            example_of_text(text, decimal_format(&value, text), probe->arena));
	}
	return result;
}

/* Reads the field by its kind, and then as its column would if an option gives that a type. */
static Decoded
observe_by_kind(ValueProbe *probe, const DataItem *item, const Occurrence *at)
{
	const Field *field = &item->scalar.field;
	bool typed = item->date || item->type;
	Decoded result = DECODED_VALUE;

	if (item_reading(item) == READ_BYTES || item->is_group)
		typed = true;
	else if (field->kind == FIELD_FLOAT)
		result = observe_float(probe, item, at);
	else if (field_is_number(field))
		result = observe_number(probe, item, at);
	else
		result = observe_text(probe, item, at);
	if (!typed)
		return result;

	Decoded as_column = decode_by_default(&probe->decoder, item, at, room_for_text(probe, item));

	return as_column == DECODED_VALUE && result == DECODED_NULL ? result : as_column;
}

/*
 * Points the walker at a copy of the record in which the field's bytes are as the plan has them.
 * False if a shift puts the field outside the record.
 */
static bool
alter_field(ValueProbe *probe, const DataItem *item, const Occurrence *at)
{
	Walker *walker = probe->decoder.walker;
	const SurveyPlan *plan = &probe->plan;
	size_t place = occurrence_place(item, at);
	size_t start = place / 2;
	size_t length = (place % 2 + item->nibble_length + 1) / 2;
	bool translates = plan->translated_from && item->scalar.field.kind == FIELD_PACKED;
	ptrdiff_t moved = (ptrdiff_t) walk_stored_offset(walker, start) + plan->shift;

	if (!translates && (plan->shift == 0 || start < plan->shift_from))
		return true;
	if (!translates && (moved < 0 || (size_t) moved + length > walker->length))
		return false;
	if (!probe->altered)
		probe->altered = arena_allocate(probe->arena, walker->file->layout->length + 1);
	if (probe->altered_number != probe->record->number)
		memcpy(probe->altered, walker->expanded, walker->file->layout->length);
	probe->altered_number = probe->record->number;
	for (size_t i = 0; i < length; i++)
		probe->altered[start + i] =
		    translates ? (uint8_t) codepage_byte(plan->translated_from, walker->expanded[start + i])
		               : walker->record[(size_t) moved + i];
	probe->survey->numbers.packed_changed +=
	    translates && memcmp(probe->altered + start, walker->expanded + start, length) != 0;
	walker->expanded = probe->altered;
	if (!translates)
		walker->present = walker->file->layout->length;
	return true;
}

void
value_observe(ValueProbe *probe, const DataItem *item, const Occurrence *at)
{
	Walker *walker = probe->decoder.walker;
	ItemCounts *counts = &probe->survey->items[item->index];
	const uint8_t *expanded = walker->expanded;
	size_t present = walker->present;

	probe->survey->work_done += item_length(item) / BYTES_PER_WORK;
	if ((probe->plan.shift != 0 || probe->plan.translated_from) && !alter_field(probe, item, at))
		return;

	Decoded result = observe_by_kind(probe, item, at);

	walker->expanded = expanded;
	walker->present = present;
	counts->valid += result == DECODED_VALUE;
	counts->blank += result == DECODED_NULL;
	if (result == DECODED_BAD || field_is_number(&item->scalar.field) || item->date)
		note(probe, EVIDENCE_BAD_VALUE, result == DECODED_BAD, item);
	if (result != DECODED_BAD)
		return;
	probe->in_record.bad++;
	probe->in_record.bad_but_text +=
	    probe->decoder.fault.fault.status == FAULT_INVALID_BYTES &&
	    bytes_are_text(survey_framing(probe->survey)->codepage, blamed_bytes(probe));
	value_note_fault(probe);
}
