/* Whether a record already holds a value. */
#ifndef ENCODE_COMPARE_H
#define ENCODE_COMPARE_H

#include "encode/state.h"

/* Whether the original has the item: it is active, counted, and starts before the record ends. */
bool original_has(const Encoder *encoder, const DataItem *item, const Occurrence *at);

/* Whether the decoder's record gives the value. */
typedef enum Likeness
{
	LIKENESS_SAME,
	LIKENESS_OTHER,
	LIKENESS_UNREADABLE
} Likeness;

Likeness compare_value(Encoder *encoder, Decoder *decoder, const FieldValue *value);

#endif
