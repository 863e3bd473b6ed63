/* What the closing messages say about single fields. */
#ifndef TABLE_TALLIES_H
#define TABLE_TALLIES_H

#include "table/scan.h"
#include "table/store.h"

/* Each adds a line to the notice's detail for every field that has a count. */
void describe_read_tallies(const RecordScan *scan, Scratch *detail, const Arena *arena);
void describe_write_tallies(const Store *store, Scratch *detail, const Arena *arena);

/* A chain of warnings for the counts that put values in doubt, or NULL. */
Message *warn_of_read_tallies(const RecordScan *scan, const Arena *arena);

#endif
