/* Cuts a sample into records with the load's own reader, and hands each to observe.c. */
#include "diagnosis/survey.h"

#include "diagnosis/observe.h"
#include "diagnosis/pattern.h"
#include "framing/frame.h"
#include "framing/read.h"
#include "record/measure.h"

#define CUTS_PER_WORK 2  /* records that are cut, but not decoded */
#define CUTTING_EXCESS 8 /* cutting goes on for this many times the plan's work */
#define DESCRIPTOR_SLACK 256
#define RECORDS_AT_END 4 /* decoded in any case, since a trailer would be among them */

/* Looks at the records that skip_header_records and skip_trailer_records leave out. */
typedef struct SkipWatch
{
	Survey *survey;
	const Arena *arena;
	Survey own;
	Observer *observer; /* NULL until the first such record */
} SkipWatch;

static void
begin_survey(Survey *survey, const FileLayout *file, FileSample sample, const Arena *arena)
{
	*survey = (Survey){.file = file, .sample = sample};
	survey->items = arena_allocate(arena, (size_t) file->layout->item_count * sizeof(ItemCounts));
}

static void
watch_skipped(void *context, const FramedRecord *record)
{
	SkipWatch *watch = context;
	Survey *survey = watch->survey;

	if (record->number > survey_framing(survey)->skip_header_records && !survey->sample.whole)
		return;
	if (!watch->observer)
	{
		begin_survey(&watch->own, survey->file, survey->sample, watch->arena);
		watch->observer =
		    observer_create(&watch->own, (SurveyPlan){.work = SURVEY_LOOK}, watch->arena);
	}
	if (watch->own.work_done < SURVEY_LOOK)
		survey_note(survey, EVIDENCE_SKIPPED_DATA, observe_record(watch->observer, record),
		            record->number, NULL);
}

/* Counts the record's length, and whether it lay in a block or in pieces. */
static void
note_framing(Survey *survey, RecordReader *reader, const FramedRecord *record)
{
	const Framing *framing = survey_framing(survey);
	Span packed = {0};
	Frame frame;
	Fault ignored;

	if (survey->records++ == 0)
	{
		survey->shortest = record->length;
		survey->first_offset = record->offset;
	}
	if (record->length < survey->shortest)
		survey->shortest = record->length;
	if (record->length > survey->longest)
		survey->longest = record->length;
	survey->full_length += record->length == framing->layout_length;
	if (!framing_has_descriptors(framing) || (survey->records > 1 && !framing_is_spanned(framing)))
		return;
	packed.bytes = framing_frame(reader, &packed.length);
	if (frame_unpack(framing_frame_class(framing), packed, &frame, &ignored) &&
	    frame.parts[FRAME_PIECES].bytes)
	{
		survey->blocked = frame.parts[FRAME_PIECES].bytes[0] & PIECE_IN_BLOCK;
		survey->spanned |= frame.parts[FRAME_PIECES].length > PIECE_SIZE;
	}
}

/* Turns the way in which reading ended into evidence. */
static void
note_ending(Survey *survey)
{
	size_t length = survey->sample.length;
	Sightings unread = {.count = length > survey->consumed ? length - survey->consumed : 1,
	                    .chances = length + 1,
	                    .record = survey->records + 1};

	const Framing *framing = survey_framing(survey);
	size_t likely = framing_fixed_length(framing) + survey->longest + framing->skip_header_bytes +
	                framing->skip_trailer_bytes + DESCRIPTOR_SLACK;

	/* A wrong descriptor may lead past the end too, but then by far more than a record. */
	if (survey->stopped &&
	    (!survey->ran_out || (unread.count > likely && !framing_skips_records(framing))))
		survey->seen[EVIDENCE_BROKEN_FRAMING] = unread;
	else if (survey->stopped && survey->sample.whole)
		survey->seen[EVIDENCE_CUT_RECORD] = unread;
	survey_note(survey, EVIDENCE_NO_RECORDS, survey->records == 0, 0, NULL);
}

/* Whether the end of a sample that is not the whole file may have cut the record just read. */
static bool
may_be_cut(const Survey *survey, const FramedRecord *record, size_t end)
{
	return !survey->sample.whole && survey->records > 0 &&
	       ((record->position & RECORD_LAST) || survey->consumed >= end);
}

void
survey_sample(const FileLayout *file, FileSample sample, SurveyPlan plan, const Arena *arena,
              Survey *survey)
{
	Framing framing = file->options.framing;
	SkipWatch watch = {.survey = survey, .arena = arena};
	FramedRecord record;

	begin_survey(survey, file, sample, arena);

	/* The last bytes of a sample may belong to the trailer, even if the file goes on. */
	if (!sample.whole && framing.skip_trailer_bytes > sample.length / 2)
		framing.skip_trailer_bytes = 0;

	Observer *observer = observer_create(survey, plan, arena);
	RecordReader *reader = framing_open_memory(&framing, sample.bytes, sample.length, arena);
	size_t end =
	    sample.length -
	    (framing.skip_trailer_bytes < sample.length ? framing.skip_trailer_bytes : sample.length);
	size_t cut_cost =
	    framing_is_measured(&framing) ? 4 + framing.layout_length / BYTES_PER_WORK : 1;

	framing_measure_by_layout(reader, file, arena);
	if (!file->options.segments && !file->options.controls)
		framing_watch_skipped(reader, watch_skipped, &watch);
	while (survey->records * cut_cost / CUTS_PER_WORK < CUTTING_EXCESS * plan.work)
	{
		survey->stopped = !framing_read(reader, &record, &survey->stop);
		if (survey->stopped || !record.bytes)
			break;
		survey->consumed = framing_position(reader);
		if (may_be_cut(survey, &record, end))
			break;
		note_framing(survey, reader, &record);
		if (!sample.whole)
			record.position &= ~(unsigned) RECORD_LAST;
		if (survey->work_done < plan.work ||
		    (sample.whole && survey->work_done < 2 * plan.work &&
		     survey->consumed + RECORDS_AT_END * survey->longest >= end))
			(void) observe_record(observer, &record);
	}
	survey->ran_out = survey->stopped && framing_ran_out(reader);
	survey->work_done += survey->records * cut_cost / CUTS_PER_WORK;
	note_ending(survey);
	observer_finish(observer);
	find_patterns(survey);
}
