/*
 * Accounts for every byte of one record.
 *
 * The record is walked as in a load, and its items are visited in the order of their places. Each
 * named field goes to value.c. The bytes between one field and the next, and after the last, belong
 * to no field: unless they are padding they are evidence, of a kind that depends on what was passed
 * over to leave them unused.
 */
#include "diagnosis/observe.h"

#include <string.h>

#include "diagnosis/ends.h"
#include "diagnosis/text.h"
#include "diagnosis/value.h"

#define MOST_OF_A_LABEL 3 /* values of one field, in a branch that is for headers or trailers */

struct Observer
{
	ValueProbe probe;
	size_t work_limit; /* so that a record of millions of fields ends too */

	/* The record at hand. */
	size_t covered;    /* the nibbles of the expanded record that fields have reached */
	bool passed_table; /* unused occurrences follow `covered` */
	const DataItem *last_field;
	bool seen[EVIDENCE_KINDS];
	const DataItem *seen_at[EVIDENCE_KINDS];

	Ends ends;
	const DataItem *header_field; /* the last field of record 1, if `segments` leaves it in doubt */
};

/* The kinds of evidence that are counted by the record. */
static const Evidence by_record[] = {EVIDENCE_PAST_END,      EVIDENCE_UNUSED_RECORD,
                                     EVIDENCE_ENDS_EARLY,    EVIDENCE_ENDS_IN_TEXT,
                                     EVIDENCE_UNUSED_BYTES,  EVIDENCE_UNUSED_OCCURRENCES,
                                     EVIDENCE_BLANK_RECORDS, EVIDENCE_SLACK};

Observer *
observer_create(Survey *survey, SurveyPlan plan, const Arena *arena)
{
	Observer *observer = arena_allocate(arena, sizeof *observer);

	value_probe_init(&observer->probe, survey, plan, arena);
	observer->work_limit = 2 * plan.work + SURVEY_LOOK;
	observer->ends.skips_header = survey_framing(survey)->skip_header_records > 0;
	observer->ends.skips_trailer = survey_framing(survey)->skip_trailer_records > 0;
	return observer;
}

static void
see(Observer *observer, Evidence kind, const DataItem *item)
{
	if (!observer->seen[kind])
		observer->seen_at[kind] = item;
	observer->seen[kind] = true;
}

bool
record_holds_data(const Walker *walker, size_t start, size_t end)
{
	const Codepage *page = walker->file->options.framing.codepage;

	for (size_t i = start; i < end; i++)
		if (!is_padding(page, walker->record[i]))
			return true;
	return false;
}

/* Looks at the bytes that no field covers, up to the stored offset `end`. */
static void
pass_unused(Observer *observer, size_t end, const DataItem *next)
{
	const Walker *walker = observer->probe.decoder.walker;

	if (record_holds_data(walker, walk_stored_offset(walker, (observer->covered + 1) / 2), end))
		see(observer, observer->passed_table ? EVIDENCE_UNUSED_OCCURRENCES : EVIDENCE_UNUSED_BYTES,
		    next);
}

/* Notes unused bytes before the field and a record that ends too soon, then observes the value. */
static void
visit_field(Observer *observer, const DataItem *item, const Occurrence *at)
{
	const Walker *walker = observer->probe.decoder.walker;
	size_t place = occurrence_place(item, at);
	size_t end = place + item->nibble_length;

	if (place > observer->covered)
		pass_unused(observer, walk_stored_offset(walker, place / 2), item);
	if (end > observer->covered)
	{
		observer->covered = end;
		observer->passed_table = false;
	}
	if (!item->name)
		return;

	observer->last_field = item;
	survey_note(observer->probe.survey, EVIDENCE_MISSING_FIELD,
	            place >= 2 * walker->present && !item->parent->is_varchar, 0, item);

	/* Writers of variable records often trim the blanks of the last text. */
	if (end > 2 * walker->present && !(item->parent->is_varchar && !item->next))
		see(observer,
		    place >= 2 * walker->present || field_is_number(&item->scalar.field) ||
		            framing_is_fixed(&walker->file->options.framing)
		        ? EVIDENCE_ENDS_EARLY
		        : EVIDENCE_ENDS_IN_TEXT,
		    item);
	value_observe(&observer->probe, item, at);
}

static bool visit_children(Observer *observer, const DataItem *group, const Occurrence *at);

static bool
visit_occurrence(Observer *observer, const DataItem *item, const Occurrence *at)
{
	observer->probe.survey->work_done++;
	if (!item->is_group || item->date)
	{
		visit_field(observer, item, at);
		return true;
	}
	return visit_children(observer, item, at);
}

/*
 * Visits each occurrence of the group's children that apply to the record. False if a table's count
 * is bad; the decoder's fault then says why.
 */
static bool
visit_children(Observer *observer, const DataItem *group, const Occurrence *at)
{
	Decoder *decoder = &observer->probe.decoder;
	Survey *survey = observer->probe.survey;

	for (const DataItem *item = group->first_child; item; item = item->next)
	{
		uint32_t count = 0;

		survey->work_done += item->branch != NULL;
		if (!walk_applies(decoder->walker, item, at))
			continue;
		if (!(item->occurs ? walk_count(decoder->walker, item, at, &count, &decoder->fault)
		                   : visit_occurrence(observer, item, at)))
			return false;
		for (uint32_t i = 0; i < count && survey->work_done < observer->work_limit; i++)
		{
			Occurrence occurrence = occurrence_of(item, i, at);

			if (!visit_occurrence(observer, item, &occurrence))
				return false;
		}
		observer->passed_table |= count < item->occurs;
	}
	return true;
}

/* Looks at the bytes after the last field. */
static void
pass_tail(Observer *observer)
{
	const Walker *walker = observer->probe.decoder.walker;
	const FileLayout *file = walker->file;
	const Framing *framing = &file->options.framing;
	size_t end = walker->length;
	size_t expected = walker->expected < end ? walker->expected : end;
	size_t layout = file->layout->length < end ? file->layout->length : end;

	pass_unused(observer, expected, NULL);
	if (end > expected && framing_has_descriptors(framing))
		see(observer, EVIDENCE_SLACK, NULL);

	/* A line end in a fixed record is padding, since lrecl may have been chosen to pass over it. */
	while (framing_is_fixed(framing) && end > layout &&
	       is_line_end(framing->codepage, walker->record[end - 1]))
		end--;
	if (record_holds_data(walker, layout, end))
		see(observer, EVIDENCE_PAST_END, NULL);
	if (!record_holds_data(walker, expected, layout))
		return;
	if (file->layout->root->first_child->next && !file->options.segments)
		see(observer, EVIDENCE_UNUSED_RECORD, NULL);
	else
		see(observer, framing_is_fixed(framing) ? EVIDENCE_UNUSED_BYTES : EVIDENCE_PAST_END, NULL);
}

/* Walks the record and visits its fields. False if it is bad as a whole. */
static bool
visit_record(Observer *observer, const FramedRecord *record)
{
	ValueProbe *probe = &observer->probe;
	Walker *walker = probe->decoder.walker;
	const FileLayout *file = walker->file;

	walker->position = record->position;
	if (!walk_record(walker, record->bytes, record->length, &probe->decoder.fault))
		return false;
	if (walker->unmatched && file->options.unmatched == UNMATCHED_SKIP)
		return true;
	if (!visit_children(observer, file->layout->root, NULL))
		return false;
	if (probe->survey->work_done < observer->work_limit)
		pass_tail(observer);
	if (walker->unmatched)
		memset(observer->seen, 0, sizeof observer->seen);
	if (framing_is_fixed(&file->options.framing) && !record_holds_data(walker, 0, walker->length))
		see(observer, EVIDENCE_BLANK_RECORDS, NULL);
	return true;
}

/* The traits that tell a record of another kind from a data record with a damaged field. */
static unsigned
traits_by_layout(const Observer *observer, bool walked)
{
	const RecordValues *values = &observer->probe.in_record;
	const bool *seen = observer->seen;

	/* A label's count or date may pass for a number, but for none with a sign or a point. */
	bool other_fields = values->bad > 0 && values->bad >= values->valid &&
	                    values->with_signs + values->with_points == 0 &&
	                    (values->bad > 1 || values->bad_but_text > 0);

	other_fields |= values->bad_lengths > 0 && values->with_signs + values->with_points == 0;

	return (walked ? 0 : TRAIT_BIT(TRAIT_UNWALKABLE)) |
	       (seen[EVIDENCE_PAST_END] || seen[EVIDENCE_UNUSED_RECORD] ? TRAIT_BIT(TRAIT_TOO_LONG)
	                                                                : 0) |
	       (seen[EVIDENCE_ENDS_EARLY] ? TRAIT_BIT(TRAIT_TOO_SHORT) : 0) |
	       (other_fields ? TRAIT_BIT(TRAIT_TEXT_FOR_NUMBERS) : 0);
}

/* Whether the field, which may be NULL, is in more records than labels could account for. */
static bool
is_common(const Survey *survey, const DataItem *field)
{
	const ItemCounts *counts = field ? &survey->items[field->index] : NULL;

	return counts && !field->table && !field->occurs &&
	       counts->valid + counts->blank > MOST_OF_A_LABEL;
}

/* `segments` may give a header or a trailer a branch of its own, and then its text is no sign. */
static RecordLook
look_at_record(Observer *observer, bool walked)
{
	const Survey *survey = observer->probe.survey;
	RecordLook look = look_at_text(survey->file, observer->probe.record);

	if (walked && survey->file->options.segments)
	{
		if (survey->walked == 1 && has_label_word(look))
			observer->header_field = observer->last_field;
		if (!has_label_word(look) || !is_common(survey, observer->last_field))
			look.traits = 0;
	}
	return look;
}

bool
observe_record(Observer *observer, const FramedRecord *record)
{
	ValueProbe *probe = &observer->probe;
	Survey *survey = probe->survey;
	const RecordValues *values = &probe->in_record;

	probe->record = record;
	probe->in_record = (RecordValues){0};
	observer->covered = 0;
	observer->last_field = NULL;
	observer->passed_table = false;
	memset(observer->seen, 0, sizeof observer->seen);
	survey->walked++;
	survey->work_done += 2 + (survey->file->layout->length + record->length) / (2 * BYTES_PER_WORK);

	bool walked = visit_record(observer, record);

	if (!walked && !survey_saw(survey, EVIDENCE_BAD_RECORD))
		survey->first_unwalkable = probe->decoder.fault.fault;
	if (!walked)
		value_note_fault(probe);
	survey_note(survey, EVIDENCE_BAD_RECORD, !walked, record->number, NULL);
	for (size_t i = 0; i < sizeof by_record / sizeof *by_record; i++)
		survey_note(survey, by_record[i], observer->seen[by_record[i]], record->number,
		            observer->seen_at[by_record[i]]);

	RecordLook look = look_at_record(observer, walked);
	unsigned misfits = traits_by_layout(observer, walked);
	bool bad = !walked || values->bad > 0;
	bool odd = bad || misfits || has_label_word(look);

	look.traits |= misfits;
	ends_add(&observer->ends, look);
	survey->odd.count += odd;
	survey->odd.bad += bad;
	return !odd && values->empty + values->bad_lengths == 0 && values->with_signs > 0;
}

bool
observer_saw_trailer(const Observer *observer)
{
	Ends ends = observer->ends;

	memset(ends.first, 0, sizeof ends.first);

	Labels labels = ends_find_labels(&ends, true);

	return labels.trailing > 0 && labels.by_text > 0;
}

void
observer_finish(Observer *observer)
{
	Survey *survey = observer->probe.survey;
	Ends *ends = &observer->ends;

	if (!has_label_word(ends->first[0]) && is_common(survey, observer->header_field))
	{
		ends->first[0].traits |= TRAIT_BIT(TRAIT_HEADER_WORD);
		ends->with[TRAIT_HEADER_WORD]++;
		survey->odd.count++;
	}

	Labels labels = ends_find_labels(ends, survey->sample.whole && !survey->stopped);

	survey->odd.leading = labels.leading;
	survey->odd.trailing = labels.trailing;
	survey->seen[EVIDENCE_LABEL] =
	    (Sightings){.count = labels.by_text,
	                .chances = survey->walked,
	                .record = survey_framing(survey)->skip_header_records +
	                          (labels.leading > 0 ? 1 : survey->records + 1 - labels.trailing)};
}
