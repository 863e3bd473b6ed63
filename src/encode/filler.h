/* Writes the items that have no column as their VALUE clauses say, under filler 'value'. */
#ifndef ENCODE_FILLER_H
#define ENCODE_FILLER_H

#include "encode/state.h"

/* The item, or else the nearest group around it, that has a VALUE clause; or NULL. */
const DataItem *find_value_clause(const DataItem *item);

/* For a TRAIT_VALUE item. */
bool put_clause_value(Encoder *encoder, const DataItem *item, const Occurrence *at);

/* Writes a nameless TRAIT_MISSING item that filler 'value' does not cover. */
void put_filler(Encoder *encoder, const DataItem *item, const Occurrence *at);

/* Writes those that `segments` tests, in the branches that the row has values in. */
bool put_tested_clause_values(Encoder *encoder);

#endif
