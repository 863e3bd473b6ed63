/*
 * How errors and notices speak of fields and places, in reading and in writing. All results lie in
 * the arena, and may quote bytes that are not valid in any encoding.
 */
#ifndef TABLE_DESCRIBE_H
#define TABLE_DESCRIBE_H

#include "record/walk.h"

/* `PIC S9(5) COMP-3`, or `group`. */
const char *describe_item(const DataItem *item, const Arena *arena);

/* The item's name, or its whole path if the layout repeats that name. */
const char *describe_name(const Layout *layout, const DataItem *item, const Arena *arena);

/* `record 3, field AMOUNT(2)`, where `noun` is "record" or "row". */
const char *describe_subject(const char *noun, uint64_t number, const RecordFault *fault,
                             const Arena *arena);

/* `file "NAME"`, or `the file` if the name is NULL. */
const char *describe_file(const char *name, const Arena *arena);

/* `(PIC 9) holds X'C1' at byte offset 40 of the file, 2 of the record` */
const char *describe_place(const FramedRecord *record, const char *file_name,
                           const RecordFault *fault, const Arena *arena);

/* Ends the line before, if there is one. */
void begin_line(Scratch *detail, const Arena *arena);

#endif
