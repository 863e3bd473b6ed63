/*
 * Gives each row its place in the file, for the conditions "first" and "last" of `segments`. A
 * writer cannot see whether more rows follow. So it takes the row that has values in a "last"
 * branch for the last, and checks afterwards that it was.
 */
#ifndef ENCODE_POSITION_H
#define ENCODE_POSITION_H

#include "encode/state.h"

/* Sets the position of both walkers. Fails for a row that follows the last. */
bool choose_position(Encoder *encoder, Span original);

/* Fails if the file would end with a record that was not written as the last. */
bool check_last_position(const Encoder *encoder, Fault *fault);

#endif
