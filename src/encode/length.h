/* Gives the finished record its length. */
#ifndef ENCODE_LENGTH_H
#define ENCODE_LENGTH_H

#include "encode/state.h"

/* Makes `record` of `expanded`. */
bool cut_to_stored_length(Encoder *encoder);

#endif
