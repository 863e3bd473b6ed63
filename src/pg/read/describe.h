/* How errors and notices speak of fields, in reading and in writing. Results are palloc'd. */
#ifndef PG_READ_DESCRIBE_H
#define PG_READ_DESCRIBE_H

#include "lib/stringinfo.h"

#include "record/layout.h"

/* As message_text, for a terminated string. */
char *safe_text(const char *text);

/* `PIC S9(5) COMP-3`, or `group`. */
char *item_description(const Item *item);

/* A name that the copybook repeats is qualified, as COBOL would. */
const char *field_label(const Layout *layout, const Item *item);

/* Ends the line before, if there is one. */
void begin_line(StringInfo detail);

/* A line for each item with a count. `counts` has `kinds` of them for each Item.index. */
void describe_tallies(const Layout *layout, const uint64_t *counts, const char *const *phrases,
                      int kinds, StringInfo detail);

#endif
