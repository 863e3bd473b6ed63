/* Writes text and raw bytes in the expanded record. A fault is left for the caller to blame. */
#ifndef ENCODE_TEXT_H
#define ENCODE_TEXT_H

#include "encode/state.h"

/* Writes UTF-8 in the item's code page, and the length if it is a VARCHAR. */
bool put_text(Encoder *encoder, const DataItem *item, const Occurrence *at, Word text,
              Fault *fault);

/*
 * Writes a VALUE_BYTES as it is, and the length if it is a VARCHAR. The nibbles that a field shares
 * with its neighbours stay theirs.
 */
bool put_bytes(Encoder *encoder, const FieldValue *value, Fault *fault);

/* Sets the length, in bytes, before the text of a VARCHAR, unless only the length has a column. */
bool put_text_length(Encoder *encoder, const DataItem *text, const Occurrence *at, size_t length,
                     Fault *fault);

#endif
