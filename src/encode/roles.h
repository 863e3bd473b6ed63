/* Works out, once for all rows, how each item gets its bytes. */
#ifndef ENCODE_ROLES_H
#define ENCODE_ROLES_H

#include "encode/state.h"

/* Fills `traits` and `always_overlaps`. */
void encode_study_roles(Encoder *encoder, const ItemRole *roles);

#endif
