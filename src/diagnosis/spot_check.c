/*
 * A file may go wrong after its first part: another file was appended to it, or it ends with a
 * trailer. So short stretches of records are surveyed as the load meets them, at growing distances,
 * and the last record is looked at. There is no search here, so only firm evidence counts.
 */
#include "diagnosis/spot_check.h"

#include <inttypes.h>
#include <string.h>

#include "diagnosis/diagnosis.h"
#include "diagnosis/ends.h"
#include "diagnosis/observe.h"
#include "diagnosis/refusal.h"
#include "diagnosis/weights.h"
#include "framing/read.h"
#include "record/measure.h"

#define STRETCH 32        /* records, unless the work of a survey is done sooner */
#define LEAST_GAP 256     /* records between two stretches */
#define LONGEST_GAP 32768 /* so that they are a thousandth of a long file */
#define LEAST_TIDY 100    /* values of text, for each that is ragged */
#define HEADER_MARK 3     /* bytes, as in HDR */

struct SpotCheck
{
	Survey stretch;
	Observer *observer; /* NULL until the first record */
	const Arena *arena;
	uint64_t first_number; /* of the stretch */
	bool saw_end;          /* the first checks have read the last record */
	bool has_spoken;
	uint64_t next_stretch; /* the number of its first record */
	Sightings ragged;      /* in the stretches so far */
	bool knows_header;     /* a skipped header starts with a word, whose first bytes follow */
	uint8_t header[HEADER_MARK];
};

/* The kinds that can be firm in some records alone. The load itself counts overlong records. */
static const Evidence watched[] = {EVIDENCE_UNUSED_RECORD, EVIDENCE_BEYOND_PICTURE,
                                   EVIDENCE_CONTROLS, EVIDENCE_PAST_END};

/* Files that were joined have a header in the middle, so its first bytes are remembered. */
static void
learn_header(SpotCheck *check, FileSample sample)
{
	const FileLayout *file = check->stretch.file;
	Framing framing = file->options.framing;
	FramedRecord first;
	Fault fault;

	if (framing.skip_header_records == 0 || framing_is_measured(&framing) || framing.rdw_in_layout)
		return;
	framing.skip_header_records = framing.skip_trailer_records = 0;
	check->knows_header =
	    framing_read(framing_open_memory(&framing, sample.bytes, sample.length, check->arena),
	                 &first, &fault) &&
	    first.bytes && has_label_word(look_at_text(file, &first));
	if (check->knows_header)
		memcpy(check->header, first.bytes, HEADER_MARK);
}

static bool
is_another_header(const SpotCheck *check, const FramedRecord *record)
{
	const FileLayout *file = check->stretch.file;

	return check->knows_header && !file->options.segments && record->length >= HEADER_MARK &&
	       memcmp(record->bytes, check->header, HEADER_MARK) == 0 &&
	       has_label_word(look_at_text(file, record));
}

SpotCheck *
spot_check_create(const FileLayout *file, FileSample sample, const Arena *arena, uint64_t *due)
{
	SpotCheck *check = arena_allocate(arena, sizeof *check);
	size_t record_work = (size_t) file->layout->item_count + file->layout->length / BYTES_PER_WORK;

	check->stretch.file = file;
	check->arena = arena;
	check->saw_end = sample.whole;

	/* A trailer is known by how it differs from the records before it. */
	check->next_stretch = sample.whole ? STRETCH + SURVEY_LOOK / record_work : 1;
	learn_header(check, sample);
	*due = check->knows_header ? 1 : check->next_stretch;
	return check;
}

static void
begin_stretch(SpotCheck *check, uint64_t number)
{
	Survey *stretch = &check->stretch;
	size_t size = (size_t) stretch->file->layout->item_count * sizeof(ItemCounts);

	*stretch = (Survey){.file = stretch->file, .items = stretch->items};
	if (!check->observer)
	{
		stretch->items = arena_allocate(check->arena, size);
		check->observer = observer_create(stretch, (SurveyPlan){.work = SURVEY_LOOK}, check->arena);
	}
	memset(stretch->items, 0, size);
	check->first_number = number;
}

/* What is wrong with the stretch, in lower case, or NULL. */
static const char *
judge_stretch(const SpotCheck *check)
{
	const Survey *stretch = &check->stretch;
	const Sightings *ragged = &stretch->seen[EVIDENCE_RAGGED_TEXT];

	if (text_is_foreign(stretch))
		return evidence_statement(EVIDENCE_FOREIGN_TEXT);
	for (size_t i = 0; i < sizeof watched / sizeof *watched; i++)
		if (evidence_strength(stretch, watched[i]) >= STRENGTH_FIRM &&
		    (watched[i] != EVIDENCE_PAST_END || framing_is_fixed(survey_framing(stretch))))
			return evidence_statement(watched[i]);

	/* In a layout of text alone, this is all that shows a byte lost or gained. */
	if (check->ragged.chances >= LEAST_TIDY * (check->ragged.count + 1) &&
	    stretch->numbers.valid == 0 && ragged->count >= STRETCH / 2 &&
	    4 * ragged->count > ragged->chances)
		return evidence_statement(EVIDENCE_RAGGED_TEXT);
	return NULL;
}

/*
 * Adds the record to the current stretch, if one is due, and judges the stretch once it is
 * complete. Also looks for a repeated header and a trailer. Returns a finding, or NULL.
 */
static const char *
check_record(SpotCheck *check, const FramedRecord *record)
{
	Survey *stretch = &check->stretch;
	bool last = record->position & RECORD_LAST;

	if (is_another_header(check, record))
		return arena_printf(check->arena, "Record %" PRIu64 " starts as the header does.",
		                    record->number);
	if (record->number < check->next_stretch && (!last || check->saw_end))
		return NULL;
	if (check->first_number == 0)
		begin_stretch(check, record->number);
	(void) observe_record(check->observer, record);
	if (last && !check->saw_end && observer_saw_trailer(check->observer))
		return arena_printf(check->arena,
		                    "Record %" PRIu64 ", the last, seems to be a trailer: see "
		                    "skip_trailer_records.",
		                    record->number);
	if (!last && stretch->walked < STRETCH && stretch->work_done < SURVEY_LOOK)
		return NULL;

	uint64_t first = check->first_number;
	const char *statement = first > STRETCH ? judge_stretch(check) : NULL;
	uint64_t gap = LEAST_GAP + record->number / 8;

	check->ragged.count += stretch->seen[EVIDENCE_RAGGED_TEXT].count;
	check->ragged.chances += stretch->seen[EVIDENCE_RAGGED_TEXT].chances;
	check->next_stretch = record->number + (gap < LONGEST_GAP ? gap : LONGEST_GAP);
	check->first_number = 0;
	return statement
	           ? arena_printf(check->arena, "At about record %" PRIu64 ", %s.", first, statement)
	           : NULL;
}

const char *
spot_check_record(SpotCheck *check, const FramedRecord *record, uint64_t *due)
{
	const char *finding = check->has_spoken ? NULL : check_record(check, record);

	check->has_spoken |= finding != NULL;
	*due = check->has_spoken ? UINT64_MAX : check->knows_header ? 1 : check->next_stretch;
	return finding;
}

Message *
spot_check_warning(const char *finding, const Arena *arena)
{
	Message *warning = message_warning(arena, "later records of the file are unlike its first");

	warning->detail = finding;
	warning->hint =
	    "The file may end with a trailer, hold several types of record, or be two files "
	    "joined into one. " OVERRULE_ADVICE;
	return warning;
}

Message *
spot_check_sample(const FileLayout *file, FileSample sample, const Arena *arena)
{
	RecordReader *reader =
	    framing_open_memory(&file->options.framing, sample.bytes, sample.length, arena);
	uint64_t due;
	SpotCheck *check = spot_check_create(file, framing_sample(reader), arena, &due);
	const char *finding = NULL;
	FramedRecord record;
	Fault fault;

	framing_measure_by_layout(reader, file, arena);
	while (!finding && framing_read(reader, &record, &fault) && record.bytes)
	{
		bool last = record.position & RECORD_LAST;

		if (last ? sample.whole : record.number >= due)
			finding = spot_check_record(check, &record, &due);
	}
	return finding ? spot_check_warning(finding, arena) : NULL;
}
