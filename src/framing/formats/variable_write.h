/* Writes records with RDWs. See row.h for what each function does. */
#ifndef FRAMING_VARIABLE_WRITE_H
#define FRAMING_VARIABLE_WRITE_H

#include "framing/row.h"

bool start_blocks(RecordWriter *writer, const Frame *frame, Fault *fault);
bool write_variable(RecordWriter *writer, Span record, const Frame *frame, Fault *fault);
void close_block(RecordWriter *writer);

/* The most that a block can hold, with or without an extended BDW. */
size_t block_capacity(RdwForm form, bool extended);

/* What a new block may hold. Unless block_size says otherwise, that is at least `needed` bytes. */
size_t block_room(const RecordWriter *writer, size_t needed);

#endif
