/* Tells headers and trailers from data, by the traits that only records at a file's ends have. */
#ifndef DIAGNOSIS_ENDS_H
#define DIAGNOSIS_ENDS_H

#include "diagnosis/evidence.h"

#define MOST_LABELS 3 /* records at each end */

typedef enum Trait
{
	/* What the layout makes of the record. */
	TRAIT_UNWALKABLE,
	TRAIT_TOO_LONG,
	TRAIT_TOO_SHORT,
	TRAIT_TEXT_FOR_NUMBERS,

	/* What its text says. */
	TRAIT_HEADER_WORD,
	TRAIT_TRAILER_WORD,

	/* What its text says that counts only in a record that is emptier than most. */
	TRAIT_COMMON_WORD, /* such as TOTAL, with which a name may start too */
	TRAIT_DATE,        /* that is no field of the layout */
	TRAIT_COUNT,       /* of the records before it */
	TRAIT_RULE,        /* asterisks, or nothing but nines */
	TRAIT_KINDS
} Trait;

#define TRAIT_BIT(trait) (1U << (trait))

typedef struct RecordLook
{
	unsigned traits;
	size_t filled; /* bytes that are not padding */
} RecordLook;

typedef struct Ends
{
	/* The caller sets these two, and zeroes the rest. */
	bool skips_header;
	bool skips_trailer;

	size_t records;
	size_t filled;
	size_t with[TRAIT_KINDS];
	size_t by_chance[TRAIT_KINDS]; /* those of them that may be accidents */
	RecordLook first[MOST_LABELS];
	RecordLook last[MOST_LABELS]; /* the very last comes first */
} Ends;

/* The traits of the record's text. */
RecordLook look_at_text(const FileLayout *file, const FramedRecord *record);

static inline bool
has_label_word(RecordLook look)
{
	return look.traits & (TRAIT_BIT(TRAIT_HEADER_WORD) | TRAIT_BIT(TRAIT_TRAILER_WORD));
}

void ends_add(Ends *ends, RecordLook look);

typedef struct Labels
{
	size_t leading;
	size_t trailing;
	size_t by_text; /* those of both that their text gives away */
} Labels;

/* `has_end` says whether the record last added is the last of the file. */
Labels ends_find_labels(const Ends *ends, bool has_end);

/* Whether the bytes start with a word such as HDR, TRAILER or TOTAL. */
bool starts_with_label_word(const Codepage *page, Span bytes);

#endif
