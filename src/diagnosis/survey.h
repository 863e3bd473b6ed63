/* Reads a sample under one set of options, and counts what fits and what does not. */
#ifndef DIAGNOSIS_SURVEY_H
#define DIAGNOSIS_SURVEY_H

#include "file/file_layout.h"

/* Work is counted in fields visited, and in bytes by the 16. */
#define SURVEY_GLANCE 3000
#define SURVEY_LOOK 30000
#define SURVEY_STUDY 10000000

#define TALLY_SAMPLES 3

/* What one item held. The texts are UTF-8. */
typedef struct ItemCounts
{
	size_t valid;
	size_t blank;
	size_t bad;
	size_t with_controls; /* valid text that holds control characters */
	const char *valid_samples[TALLY_SAMPLES];
	const char *bad_samples[TALLY_SAMPLES];
	const char *first_fault;
} ItemCounts;

typedef struct SurveyPlan
{
	size_t work;
	bool tallies;
	size_t shift_from; /* fields from this offset on are read `shift` bytes later */
	int shift;
	const Codepage *translated_from; /* packed fields are first turned back from Latin-1 to this */
} SurveyPlan;

typedef struct Survey
{
	const FileLayout *file;
	FileSample sample;

	size_t records;
	size_t shortest;
	size_t longest;
	size_t full_length; /* records of exactly the layout's length */
	bool blocked;
	bool spanned;
	size_t consumed;
	bool stopped; /* by `stop`, a fault of framing */
	bool ran_out;
	Fault stop;

	/* Of the records that the work sufficed for. */
	size_t walked;
	size_t unwalkable;
	Fault first_unwalkable;
	size_t too_long;
	size_t too_short;

	/* Numbers that are not blank, of the kinds that can be invalid. */
	size_t valid;
	size_t valid_in_first; /* record */
	size_t bad;
	size_t bad_in_branches; /* of REDEFINES areas that `segments` does not decide */
	size_t packed_bad;
	size_t packed_changed; /* by SurveyPlan.translated_from */
	size_t packed_odd_signs;
	size_t floats;
	size_t odd_floats;

	size_t histogram[256]; /* of the named text and DISPLAY fields */
	size_t wide_text;      /* bytes of valid multibyte text, which the histogram leaves out */
	ItemCounts *tallies;   /* by DataItem.index, if the plan asks */
} Survey;

void survey_sample(const FileLayout *file, FileSample sample, SurveyPlan plan, const Arena *arena,
                   Survey *survey);

#endif
