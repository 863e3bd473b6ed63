/* Writes records with RDWs. See row.h for what each function does. */
#ifndef FRAMING_VARIABLE_WRITE_H
#define FRAMING_VARIABLE_WRITE_H

#include "framing/row.h"

bool start_blocks(RecordWriter *writer, const Frame *frame, Fault *fault);
bool write_variable(RecordWriter *writer, Span record, const Frame *frame, Fault *fault);
void close_block(RecordWriter *writer);

#endif
