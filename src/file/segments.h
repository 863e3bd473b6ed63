/* The `segments` option: which branch of each REDEFINES area, and which record, applies. */
#ifndef FILE_SEGMENTS_H
#define FILE_SEGMENTS_H

#include "file/occurrence.h"
#include "options/options.h"

typedef struct Segments Segments;

/* Always gives a Segments, also without the option: then the first branches apply. */
bool segments_compile(const Layout *layout, const Options *options, const Arena *arena,
                      Segments **segments, Fault *fault);

/* Whether records can differ in their branches. If not, segments_choose need not be called. */
bool segments_vary(const Segments *segments);

/*
 * Makes the flags that segments_choose fills and item_is_active reads, one for each DataItem.index.
 * They start as the choice for every record, unless segments_vary. A branch that is chosen for each
 * occurrence of a table is on wherever it may apply: segments_apply_at tells where it does.
 */
bool *segments_flags(const Segments *segments, const Arena *arena);

static inline bool
item_is_active(const DataItem *item, const bool *flags)
{
	return !item->branch || flags[item->branch->index];
}

typedef enum SegmentChoice
{
	SEGMENT_CHOSEN,
	SEGMENT_UNMATCHED, /* some area has no branch: options.unmatched says what to do */
	SEGMENT_AMBIGUOUS  /* two branches of an area match: a bad record */
} SegmentChoice;

/* What the conditions are tested on. */
typedef struct TestedRecord
{
	const uint8_t *bytes;
	size_t length;
	unsigned position;    /* RecordPosition bits */
	const Occurrence *at; /* for fields in tables, which need `bytes` to be an expanded record */
} TestedRecord;

/*
 * Sets the flags for one record; nested branches are off when their parent is. Tested fields lie at
 * fixed places, and one that the record is too short for is taken as padded with blanks. Unless
 * the result is SEGMENT_CHOSEN, `fault` (which may be NULL) quotes the tested fields; the flags
 * are valid all the same, with no branch on in the area at fault.
 */
SegmentChoice segments_choose(const Segments *segments, TestedRecord record, bool *flags,
                              Fault *fault);

/* Whether the branches of the area that starts with `first` are chosen for each occurrence. */
bool segments_by_occurrence(const Segments *segments, const DataItem *first);

/* Whether such an area has exactly one branch at record.at. `fault` is as above. */
SegmentChoice segments_check_at(const Segments *segments, const DataItem *first,
                                TestedRecord record, Fault *fault);

/* Whether an item that is active by the flags applies at record.at too. */
bool segments_apply_at(const Segments *segments, const DataItem *item, TestedRecord record);

/* Whether conditions choose among the branches of the area that starts with `first`. */
bool segments_have_rules(const Segments *segments, const DataItem *first);

/* Whether a branch has a condition on fields, and not only one on position. */
bool segments_have_tests(const Segments *segments, const DataItem *branch);

/* Whether any condition is "first" or "last". */
bool segments_use_position(const Segments *segments);

/* The outermost branch whose condition is "last", or NULL. */
const DataItem *segments_last_branch(const Segments *segments);

/* The first branch of the earliest area that is chosen by the item's value, or NULL. */
const DataItem *segments_area_tested_by(const Segments *segments, const DataItem *item);

/* Whether the item is active in any record at all. */
bool segments_reach(const Segments *segments, const DataItem *item);

/* Whether a rule tests the item; a writer encodes such fields before it chooses. */
bool segments_test(const Segments *segments, const DataItem *item);

#endif
