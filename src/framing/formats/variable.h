/* Reads records that have RDWs. See row.h for what each function does. */
#ifndef FRAMING_VARIABLE_H
#define FRAMING_VARIABLE_H

#include "framing/row.h"

bool start_variable(RecordReader *reader, Fault *fault);
bool read_variable(RecordReader *reader, FramedRecord *record, Fault *fault);

/* Takes a BDW whose block has at least `least` bytes, and adds its PIECE_ flags to `*flags`. */
bool start_block(RecordReader *reader, size_t least, uint8_t *flags, Fault *fault);

#endif
