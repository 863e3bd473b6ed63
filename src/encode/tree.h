/* Writing that goes through the layout's items, and not through the row's values. */
#ifndef ENCODE_TREE_H
#define ENCODE_TREE_H

#include "encode/state.h"

/* Starts `expanded` as the original, with blanks for the occurrences that it leaves out. */
void copy_original(Encoder *encoder);

/* Blanks occurrences `first` up to `end`, counted from 0. */
void blank_occurrences(Encoder *encoder, const DataItem *table, const Occurrence *outer,
                       size_t first, size_t end);

/* Whether the item redefines bytes of which an earlier definition applies as well. */
bool is_second_view(const Encoder *encoder, const DataItem *item, const Occurrence *at);

/* Blanks every area whose branch is not the original's. */
void clear_switched_areas(Encoder *encoder);

/* Zeroes the bytes of the bit strings in an item that the original lacks, so spare bits are 0. */
void clear_bit_strings(Encoder *encoder, const DataItem *item, const Occurrence *outer);

/* Writes NULL in all the named fields of a VALUE_NULL_GROUP or VALUE_NULL_TABLE. */
bool put_null_parts(Encoder *encoder, const FieldValue *value);

/* Writes NULL, or their VALUE, in the fields that have neither a column nor original bytes. */
bool put_missing(Encoder *encoder);

#endif
