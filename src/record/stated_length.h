/* Writing records that state their own length: by length_field, or by an RDW in the layout. */
#ifndef RECORD_STATED_LENGTH_H
#define RECORD_STATED_LENGTH_H

#include "base/scratch.h"
#include "record/walk.h"

typedef struct StatedLength StatedLength;

/* Prepares for records that hold their own length. NULL if those of this file do not. */
StatedLength *stated_length_create(const FileLayout *file, const Arena *arena);

/*
 * Makes an encoded record and the length that it states agree. `position` has its RecordPosition
 * bits, as far as they are known. A changed record is a copy, which lasts until the next call.
 */
bool stated_length_apply(StatedLength *stated, unsigned position, Span *record, RecordFault *fault);

#endif
