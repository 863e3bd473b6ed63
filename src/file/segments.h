/* The `segments` option: which branch of each REDEFINES area, and which record, applies. */
#ifndef FILE_SEGMENTS_H
#define FILE_SEGMENTS_H

#include "layout/layout.h"
#include "options/options.h"

typedef struct Segments Segments;

/* Always gives a Segments, also without the option: then the first branches apply. */
bool segments_compile(const Layout *layout, const Options *options, const Arena *arena,
                      Segments **segments, Fault *fault);

/* Whether records can differ in their branches. If not, segments_choose need not be called. */
bool segments_vary(const Segments *segments);

/*
 * Makes the flags that segments_choose fills and item_is_active reads, one for each DataItem.index.
 * They start as the choice for every record, unless segments_vary.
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

/*
 * Sets the flags for one record; nested branches are off when their parent is. Tested fields lie at
 * fixed places, and one that the record is too short for is taken as padded with blanks. Unless
 * the result is SEGMENT_CHOSEN, `fault` (which may be NULL) quotes the tested fields; the flags
 * are valid all the same, with no branch on in the area at fault.
 */
SegmentChoice segments_choose(const Segments *segments, const uint8_t *record, size_t length,
                              bool *flags, Fault *fault);

/* Whether the item is active in any record at all. */
bool segments_reach(const Segments *segments, const DataItem *item);

/* Whether a rule tests the item; a writer encodes such fields before it chooses. */
bool segments_test(const Segments *segments, const DataItem *item);

#endif
