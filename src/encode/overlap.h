/* Keeps values right where several of them share bytes. */
#ifndef ENCODE_OVERLAP_H
#define ENCODE_OVERLAP_H

#include "encode/state.h"

/* Fails unless a value that is not NULL lies in a branch that applies. */
bool check_branch(const Encoder *encoder, const FieldValue *value);

/* Writes again the values that a later write undid. */
bool restore_values(Encoder *encoder);

/* Checks that the finished record gives every value back. */
bool read_back(Encoder *encoder);

#endif
