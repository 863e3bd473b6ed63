/*
 * Checks a file against its control totals, in reading and in writing.
 *
 * The totals describe the file, not the rows that are taken from it. So they see every record, also
 * one that on_error rejects or WHERE filters, and decode their fields themselves, whatever columns
 * are wanted. A field that states a figure is added up like any other, so that a file of several
 * batches, each with its trailer, is checked as a whole.
 */
#ifndef TABLE_CONTROLS_H
#define TABLE_CONTROLS_H

#include "base/message.h"
#include "record/walk.h"

typedef struct Controls Controls;

/* Gives NULL, and true, without the option. */
bool controls_create(const FileLayout *file, const Arena *arena, Controls **controls, Fault *fault);

/* Forgets the file before. */
void controls_start(Controls *controls);

/* Takes in a record. One that `walked` is false for counts in count(*) alone. */
void controls_add(Controls *controls, Walker *walker, bool walked);

/* Walks a record that has not been walked yet, and passes it to controls_add. */
void controls_add_record(Controls *controls, const FramedRecord *record);

/* Looks in a skipped header or trailer record for the stated figures. `context` is a Controls. */
void controls_add_skipped(void *context, const FramedRecord *record);

/* At the end of the file: an error with the figures that differ, or NULL. `name` may be NULL. */
Message *controls_check(const Controls *controls, const char *name, const Arena *arena);

#endif
