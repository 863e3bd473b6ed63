/* Decodes one field with the load's own decoder, and counts what is odd about its value. */
#ifndef DIAGNOSIS_VALUE_H
#define DIAGNOSIS_VALUE_H

#include "diagnosis/evidence.h"
#include "record/decode.h"

/* The numbers and bad values of one record. */
typedef struct RecordValues
{
	size_t valid;
	size_t with_signs;
	size_t with_points;
	size_t empty;
	size_t bad;
	size_t bad_lengths;  /* of VARCHARs */
	size_t bad_but_text; /* all of their bytes are printable, or padding */
} RecordValues;

typedef struct ValueProbe
{
	Survey *survey;
	SurveyPlan plan;
	const Arena *arena;
	Decoder decoder;

	/* The caller sets both for each record. */
	const FramedRecord *record;
	RecordValues in_record;

	/* Private. */
	Scratch text;
	uint8_t *altered; /* the expanded record, where the plan changes its bytes */
	uint64_t altered_number;
} ValueProbe;

void value_probe_init(ValueProbe *probe, Survey *survey, SurveyPlan plan, const Arena *arena);

/* For a named field of the record that the decoder's walker has walked. */
void value_observe(ValueProbe *probe, const DataItem *item, const Occurrence *at);

/* Counts the decoder's fault against its field, if any, and keeps the sample's first fault. */
void value_note_fault(ValueProbe *probe);

#endif
