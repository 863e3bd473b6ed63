/*
 * Finds the bytes of a text that does not simply fill its place in the expanded record: a VARCHAR,
 * a group with unused occurrences, or characters of several bytes. For decode.c.
 */
#ifndef RECORD_TEXT_H
#define RECORD_TEXT_H

#include "record/tally.h"
#include "record/walk.h"

/*
 * For an item that has a value. `as_text` leaves out a group's unused occurrences. `tallies` are
 * the item's. The bytes last until the next call.
 */
Span text_find_bytes(Walker *walker, const DataItem *item, const Occurrence *at, bool as_text,
                     uint64_t tallies[TALLY_KINDS]);

#endif
