#include "diagnosis/survey.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/hex.h"
#include "codepage/converter.h"
#include "decimal/text.h"
#include "field/float.h"
#include "framing/frame.h"
#include "framing/read.h"
#include "record/measure.h"
#include "record/walk.h"

#define BYTES_PER_WORK 16
#define RECORDS_PER_WORK 4 /* when they are only counted */
#define SAMPLE_BYTES 32
#define SAMPLE_SIZE (CODEPAGE_DECODED_SIZE(SAMPLE_BYTES) + 40)
#define LONGEST_PACKED 20

typedef struct Surveyor
{
	Survey *survey;
	SurveyPlan plan;
	const Arena *arena;
	Walker *walker;
	Scratch text;
	size_t work_done;
	uint64_t record_number;
} Surveyor;

static const char *
keep_text(const Surveyor *surveyor, const char *text)
{
	size_t size = strlen(text) + 1;

	return memcpy(arena_allocate(surveyor->arena, size), text, size);
}

static void
add_sample(const Surveyor *surveyor, const char **samples, const char *text)
{
	for (int i = 0; i < TALLY_SAMPLES; i++)
	{
		if (!samples[i])
			samples[i] = keep_text(surveyor, text);
		if (strcmp(samples[i], text) == 0)
			return;
	}
}

static void
format_hex(const uint8_t *bytes, size_t length, char *text)
{
	char hex[HEX_SIZE(SAMPLE_BYTES)];

	(void) sprintf(text, "X'%s'%s", hex_format(bytes, length, hex, sizeof hex),
	               length > SAMPLE_BYTES ? "..." : "");
}

static ItemCounts *
tally_of(const Surveyor *surveyor, const DataItem *item)
{
	return surveyor->survey->tallies ? &surveyor->survey->tallies[item->index] : NULL;
}

static void
tally_blank(const Surveyor *surveyor, const DataItem *item)
{
	ItemCounts *tally = tally_of(surveyor, item);

	if (tally)
		tally->blank++;
}

/* Returns where to add a sample of the value, if one is wanted. */
static const char **
tally_valid(const Surveyor *surveyor, const DataItem *item)
{
	ItemCounts *tally = tally_of(surveyor, item);

	if (!tally)
		return NULL;
	tally->valid++;
	return tally->valid_samples[TALLY_SAMPLES - 1] ? NULL : tally->valid_samples;
}

static void
tally_bad(const Surveyor *surveyor, const DataItem *item, const uint8_t *bytes, size_t length,
          const Fault *fault)
{
	ItemCounts *tally = tally_of(surveyor, item);
	char text[SAMPLE_SIZE];

	if (!tally || tally->bad++ >= TALLY_SAMPLES)
		return;
	if (!tally->first_fault)
		tally->first_fault = keep_text(surveyor, fault->message);
	format_hex(bytes, length, text);
	(void) sprintf(text + strlen(text), " in record %zu", (size_t) surveyor->record_number);
	add_sample(surveyor, tally->bad_samples, text);
}

static void
count_bytes(Survey *survey, const DataItem *item, const uint8_t *bytes, size_t length)
{
	for (size_t i = 0; item->name && i < length; i++)
		survey->histogram[bytes[i]]++;
}

static bool
has_controls(const char *text, size_t length)
{
	const uint8_t *bytes = (const uint8_t *) text;

	for (size_t i = 0; i < length; i++)
		if (bytes[i] < 0x20 || bytes[i] == 0x7F || (bytes[i] == 0xC2 && bytes[i + 1] < 0xA0))
			return true;
	return false;
}

static void
tally_text(const Surveyor *surveyor, const DataItem *item, const uint8_t *bytes, size_t length,
           char *text, size_t text_length)
{
	const char **samples = tally_valid(surveyor, item);
	char sample[SAMPLE_SIZE];
	bool controls = has_controls(text, text_length);

	tally_of(surveyor, item)->with_controls += controls;
	if (!samples)
		return;

	size_t shown = text_length < SAMPLE_BYTES ? text_length : SAMPLE_BYTES;

	while (shown < text_length && (text[shown] & 0xC0) == 0x80)
		shown--;
	if (controls)
		format_hex(bytes, length, sample);
	else
		(void) snprintf(sample, sizeof sample, "%.*s%s", (int) shown, text,
		                shown < text_length ? "..." : "");
	add_sample(surveyor, samples, sample);
}

static void
survey_characters(Surveyor *surveyor, const DataItem *item, const uint8_t *bytes, size_t length)
{
	Survey *survey = surveyor->survey;
	const Codepage *page = survey->file->options.framing.codepage;
	TextForm form = item_text_form(item);
	char *text =
	    (char *) scratch_reserve(&surveyor->text, CODEPAGE_DECODED_SIZE(length), surveyor->arena);
	DecodedText decoded;
	Fault fault;
	bool valid = codepage_decode_field(page, form, bytes, length, text, &decoded, &fault);
	bool wide = page->kind == CODEPAGE_SHIFTED ? memchr(bytes, SHIFT_OUT, length) != NULL
	                                           : page->kind != CODEPAGE_SINGLE_BYTE;

	if (form == TEXT_ALPHANUMERIC && valid && wide && !decoded.ascii)
		survey->wide_text += length;
	else if (form == TEXT_ALPHANUMERIC)
		count_bytes(survey, item, bytes, length);
	if (!valid)
		tally_bad(surveyor, item, bytes, length, &fault);
	else if (decoded.length == 0)
		tally_blank(surveyor, item);
	else if (survey->tallies)
		tally_text(surveyor, item, bytes, length, text, decoded.length);
}

/* Any bits are a float, but hardware normalises the hexadecimal ones, and real data is modest. */
static void
survey_float(const Surveyor *surveyor, const DataItem *item, const uint8_t *bytes)
{
	const Field *field = &item->scalar.field;
	double value = float_decode(field, bytes);
	const char **samples = tally_valid(surveyor, item);
	char text[SAMPLE_SIZE];

	surveyor->survey->floats++;
	surveyor->survey->odd_floats +=
	    value != 0 && (!(fabs(value) > 1e-20 && fabs(value) < 1e20) ||
	                   (!field->ieee && !field->little_endian && bytes[1] < 0x10));
	if (!samples)
		return;
	(void) snprintf(text, sizeof text, "%.*g", field->size == 4 ? 7 : 15, value);
	add_sample(surveyor, samples, text);
}

static const uint8_t *
translate_back(const Surveyor *surveyor, const uint8_t *bytes, size_t length, uint8_t *copy)
{
	for (size_t i = 0; i < length; i++)
		copy[i] = (uint8_t) codepage_byte(surveyor->plan.translated_from, bytes[i]);
	surveyor->survey->packed_changed += memcmp(copy, bytes, length) != 0;
	return copy;
}

static void
survey_number(const Surveyor *surveyor, const DataItem *item, const uint8_t *bytes, bool mid_byte)
{
	Survey *survey = surveyor->survey;
	const Field *field = &item->scalar.field;
	bool packed = field->kind == FIELD_PACKED;
	size_t length = (mid_byte + item->nibble_length + 1) / 2;
	uint8_t copy[LONGEST_PACKED];
	unsigned notes = 0;
	Decimal value;
	Fault fault;

	if (packed && surveyor->plan.translated_from && length <= sizeof copy)
		bytes = translate_back(surveyor, bytes, length, copy);
	if ((field->kind == FIELD_ZONED || field->kind == FIELD_EDITED) && !field->national &&
	    !field->dialect->nibble_addressed)
		count_bytes(survey, item, bytes, length);
	if (!scalar_decode(&item->scalar, bytes, mid_byte, &value, &notes, &fault))
	{
		survey->bad += item->name != NULL;
		survey->packed_bad += item->name && packed;
		survey->bad_in_branches += item->name && item->branch && !survey->file->options.segments;
		tally_bad(surveyor, item, bytes, length, &fault);
		return;
	}
	if (notes & FIELD_NOTES_EMPTY)
	{
		tally_blank(surveyor, item);
		return;
	}

	const char **samples = tally_valid(surveyor, item);
	char text[DECIMAL_TEXT_SIZE];

	survey->valid += field->kind != FIELD_BINARY;
	survey->packed_odd_signs += packed && (notes & FIELD_NOTES_SIGN);
	if (!samples)
		return;
	(void) decimal_format(&value, text);
	add_sample(surveyor, samples, text);
}

static bool
is_flagged_null(const Walker *walker, const DataItem *item, const Occurrence *at)
{
	const NullIndicator *indicator = item->null_indicator;
	bool is_null = false;
	Fault ignored;

	return indicator &&
	       null_indicator_read(indicator,
	                           walker->expanded + occurrence_place(indicator->flag, at) / 2,
	                           &is_null, &ignored) &&
	       is_null;
}

static void
survey_field(Surveyor *surveyor, const DataItem *item, const Occurrence *at)
{
	const Walker *walker = surveyor->walker;
	size_t place = occurrence_place(item, at);
	size_t offset = place / 2;
	size_t length = (place % 2 + item->nibble_length + 1) / 2;
	const uint8_t *bytes = walker->expanded + offset;
	FieldKind kind = item->scalar.field.kind;

	surveyor->work_done += length / BYTES_PER_WORK;
	if (surveyor->plan.shift != 0 && offset >= surveyor->plan.shift_from)
	{
		ptrdiff_t moved = (ptrdiff_t) walk_stored_offset(walker, offset) + surveyor->plan.shift;

		if (moved < 0 || (size_t) moved + length > walker->length)
			return;
		bytes = walker->record + moved;
	}
	else if (offset >= walker->present || is_flagged_null(walker, item, at))
	{
		tally_blank(surveyor, item);
		return;
	}
	if (kind == FIELD_FLOAT)
		survey_float(surveyor, item, bytes);
	else if (field_is_number(&item->scalar.field))
		survey_number(surveyor, item, bytes, place % 2);
	else
		survey_characters(surveyor, item, bytes, length);
}

static bool survey_children(Surveyor *surveyor, const DataItem *group, const Occurrence *at,
                            RecordFault *fault);

static bool
survey_occurrence(Surveyor *surveyor, const DataItem *item, const Occurrence *at,
                  RecordFault *fault)
{
	surveyor->work_done++;
	if (item->is_group)
		return is_flagged_null(surveyor->walker, item, at) ||
		       survey_children(surveyor, item, at, fault);
	survey_field(surveyor, item, at);
	return true;
}

static bool
survey_children(Surveyor *surveyor, const DataItem *group, const Occurrence *at, RecordFault *fault)
{
	for (const DataItem *item = group->first_child; item; item = item->next)
	{
		uint32_t count = 0;

		surveyor->work_done += item->branch != NULL;
		if (!item_is_active(item, surveyor->walker->active))
			continue;
		if (!(item->occurs ? walk_count(surveyor->walker, item, at, &count, fault)
		                   : survey_occurrence(surveyor, item, at, fault)))
			return false;
		for (uint32_t i = 0; i < count && surveyor->work_done < surveyor->plan.work; i++)
		{
			Occurrence occurrence = occurrence_of(item, i, at);

			if (!survey_occurrence(surveyor, item, &occurrence, fault))
				return false;
		}
	}
	return true;
}

static void
survey_record(Surveyor *surveyor, const FramedRecord *record)
{
	Survey *survey = surveyor->survey;
	const Options *options = &survey->file->options;
	const Layout *layout = survey->file->layout;
	Walker *walker = surveyor->walker;
	RecordFault fault;

	survey->walked++;
	surveyor->record_number = record->number;
	surveyor->work_done += 1 + layout->length / BYTES_PER_WORK;
	if (!walk_record(walker, record->bytes, record->length, &fault))
	{
		if (fault.item && fault.item->is_counter)
			tally_bad(surveyor, fault.item, record->bytes + fault.offset, fault.length,
			          &fault.fault);
	}
	else if ((walker->unmatched && options->unmatched == UNMATCHED_SKIP) ||
	         survey_children(surveyor, layout->root, NULL, &fault))
	{
		bool undecided = layout->root->first_child->next && !options->segments;

		if (framing_is_fixed(&options->framing))
			return;
		survey->too_long += record->length > (undecided ? layout->length : walker->expected);
		survey->too_short += record->length < walker->expected;
		return;
	}
	if (survey->unwalkable++ == 0)
		survey->first_unwalkable = fault.fault;
}

static void
note_framing(Survey *survey, RecordReader *reader, const FramedRecord *record)
{
	const Framing *framing = &survey->file->options.framing;
	Span packed = {0};
	Frame frame;
	Fault ignored;

	if (survey->records++ == 0 || record->length < survey->shortest)
		survey->shortest = record->length;
	if (record->length > survey->longest)
		survey->longest = record->length;
	survey->full_length += record->length == framing->layout_length;
	if (!framing_takes_rdw(framing))
		return;
	packed.bytes = framing_frame(reader, &packed.length);
	if (frame_unpack(framing_frame_class(framing), packed, &frame, &ignored) &&
	    frame.parts[FRAME_PIECES].bytes)
	{
		survey->blocked = frame.parts[FRAME_PIECES].bytes[0] & PIECE_IN_BLOCK;
		survey->spanned |= frame.parts[FRAME_PIECES].length > PIECE_SIZE;
	}
}

void
survey_sample(const FileLayout *file, FileSample sample, SurveyPlan plan, const Arena *arena,
              Survey *survey)
{
	Surveyor surveyor = {survey, plan, arena, walker_create(file, arena), {0}, 0, 0};
	Framing framing = file->options.framing;
	FramedRecord record;

	*survey = (Survey){.file = file, .sample = sample};
	if (plan.tallies)
		survey->tallies =
		    arena_allocate(arena, (size_t) file->layout->item_count * sizeof(ItemCounts));
	if (!sample.whole)
		framing.skip_trailer_bytes = 0;

	RecordReader *reader = framing_open_memory(&framing, sample.bytes, sample.length, arena);
	size_t cost = framing_is_measured(&framing) ? 1 + framing.layout_length / BYTES_PER_WORK : 1;

	framing_measure_by_layout(reader, file, arena);
	while (survey->records * cost / RECORDS_PER_WORK < plan.work)
	{
		survey->stopped = !framing_read(reader, &record, &survey->stop);
		if (survey->stopped || !record.bytes)
			break;
		survey->consumed = framing_position(reader);
		if (!sample.whole && framing_is_line_ended(&framing) && survey->records > 0 &&
		    record.offset + record.length == sample.length)
			break;
		note_framing(survey, reader, &record);
		if (surveyor.work_done < plan.work)
			survey_record(&surveyor, &record);
		if (record.number == 1)
			survey->valid_in_first = survey->valid;
	}
	survey->ran_out = survey->stopped && framing_ran_out(reader);
}
