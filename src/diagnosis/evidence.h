/* What a survey finds in a sample: the kinds of evidence, and the counts that they come with. */
#ifndef DIAGNOSIS_EVIDENCE_H
#define DIAGNOSIS_EVIDENCE_H

#include "record/walk.h"

/* In the order in which a user is told of them. weights.c says what each is worth. */
typedef enum Evidence
{
	/* The load fails, or warns by itself. */
	EVIDENCE_NO_RECORDS,
	EVIDENCE_BROKEN_FRAMING,
	EVIDENCE_CUT_RECORD, /* the file ends inside a record */
	EVIDENCE_BAD_RECORD, /* its branches or counts cannot be found */
	EVIDENCE_BAD_VALUE,
	EVIDENCE_BAD_VARCHAR,

	/* The file as a whole. */
	EVIDENCE_OTHER_FILE,
	EVIDENCE_RDW_CHAIN,
	EVIDENCE_NO_BLOCKS,
	EVIDENCE_LINE_ENDS,
	EVIDENCE_SPLIT_LINE,
	EVIDENCE_LABEL,
	EVIDENCE_SKIPPED_DATA,

	/* Bytes that are no field's, and fields that have no bytes. */
	EVIDENCE_PAST_END,
	EVIDENCE_UNUSED_RECORD,
	EVIDENCE_ENDS_EARLY,
	EVIDENCE_ENDS_IN_TEXT,
	EVIDENCE_MISSING_FIELD,
	EVIDENCE_UNUSED_OCCURRENCES,
	EVIDENCE_UNUSED_BYTES,
	EVIDENCE_PAST_VARCHAR,
	EVIDENCE_SLACK, /* a descriptor gives more bytes than the fields take */

	/* Values that are valid, but unlikely. */
	EVIDENCE_FOREIGN_TEXT,
	EVIDENCE_BEYOND_PICTURE,
	EVIDENCE_ODD_FLOAT,
	EVIDENCE_OTHER_BRANCH,
	EVIDENCE_CONTROLS,
	EVIDENCE_ALTERNATING,
	EVIDENCE_BLANK_RECORDS,
	EVIDENCE_RAGGED_TEXT,
	EVIDENCE_EMPTY_NUMBER,

	/* The layout under the options. */
	EVIDENCE_BINARY_IN_LINES,
	EVIDENCE_DECIMAL_MARK,
	EVIDENCE_KINDS
} Evidence;

/* How often one kind of evidence was met, and where first. */
typedef struct Sightings
{
	size_t count;
	size_t chances;       /* the records, values or bytes that could have shown it */
	uint64_t record;      /* 0 if it belongs to no record */
	const DataItem *item; /* or NULL */
} Sightings;

#define TALLY_SAMPLES 3

/* What one item held. The texts are UTF-8, and are kept only if the plan asks for examples. */
typedef struct ItemCounts
{
	size_t valid;
	size_t blank;
	size_t bad;
	size_t with_controls; /* valid text that holds control characters other than NUL */
	size_t unlikely;      /* ragged text, or binary values beyond the picture */
	size_t blank_in[2];   /* text: in records with even numbers, and with odd ones */
	const char *valid_samples[TALLY_SAMPLES];
	const char *bad_samples[TALLY_SAMPLES];
	const char *first_fault;
} ItemCounts;

/* A record that the load would stop at. */
typedef struct BadRecord
{
	uint64_t number;
	uint64_t offset; /* in the file */
	Span bytes;
	RecordFault fault;
} BadRecord;

/* Numbers of the kinds that can be invalid, leaving out blank ones. */
typedef struct NumberCounts
{
	size_t valid;
	size_t bad;
	size_t bad_in_branches; /* of REDEFINES areas that `segments` does not decide */
	size_t with_signs;      /* valid, and packed or signed, so that text could not pass for them */
	size_t packed_bad;
	size_t packed_changed; /* by SurveyPlan.translated_from */
	size_t packed_odd_signs;
	size_t binary;
	size_t far_beyond;    /* binary, and at least ten times what the picture holds */
	size_t start_as_text; /* of those far beyond, as when they are read too early */
	size_t end_as_other;  /* and with the last byte of text or of a packed field, or with a NUL */
	const DataItem *no_sign; /* an unsigned packed field that has only digits in record 1 */
} NumberCounts;

/* Records that are unlike the rest, as a header or a trailer is. */
typedef struct OddRecords
{
	size_t count;
	size_t bad;      /* those of them that the load would stop at */
	size_t leading;  /* how many stand together at the start */
	size_t trailing; /* and at the end */
} OddRecords;

/* Amounts of work. A unit is one field decoded, or BYTES_PER_WORK bytes looked at. */
#define SURVEY_GLANCE 100     /* a few records */
#define SURVEY_LOOK 12000     /* enough to compare options */
#define SURVEY_STUDY 10000000 /* all of a sample, as a rule */
#define BYTES_PER_WORK 16

/* How much a survey does, and how it alters the bytes to test a theory. */
typedef struct SurveyPlan
{
	size_t work;
	bool examples;
	size_t shift_from; /* fields from this offset on are read `shift` bytes later */
	int shift;
	const Codepage *translated_from; /* packed fields are first turned back from Latin-1 to this */
} SurveyPlan;

typedef struct Survey
{
	const FileLayout *file;
	FileSample sample;
	size_t work_done;

	/* Of all the records. */
	size_t records;
	size_t shortest;
	size_t longest;
	size_t full_length; /* records of exactly the layout's length */
	uint64_t first_offset;
	size_t consumed;
	bool blocked;
	bool spanned;
	bool stopped; /* by `stop`, a fault of framing */
	bool ran_out; /* more bytes might have mended that */
	Fault stop;

	/* Of the records that the work sufficed for. */
	size_t walked;
	Sightings seen[EVIDENCE_KINDS];
	NumberCounts numbers;
	OddRecords odd;
	ItemCounts *items;          /* by DataItem.index */
	const BadRecord *first_bad; /* or NULL */
	Fault first_unwalkable;
	size_t histogram[256]; /* of the named text and DISPLAY fields */
	size_t added_blanks;   /* those in it that fill up short lines, and are not in the file */
	size_t wide_text;      /* bytes of valid multibyte text, which the histogram leaves out */
} Survey;

/* Counts one chance to see the evidence, and a sighting if it is `seen`. */
static inline void
survey_note(Survey *survey, Evidence kind, bool seen, uint64_t record, const DataItem *item)
{
	Sightings *sightings = &survey->seen[kind];

	sightings->chances++;
	if (seen && sightings->count++ == 0)
	{
		sightings->record = record;
		sightings->item = item;
	}
}

static inline bool
survey_saw(const Survey *survey, Evidence kind)
{
	return survey->seen[kind].count > 0;
}

static inline const Framing *
survey_framing(const Survey *survey)
{
	return &survey->file->options.framing;
}

#endif
