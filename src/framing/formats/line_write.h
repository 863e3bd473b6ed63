/* Writes records as lines. See row.h for what each function does. */
#ifndef FRAMING_LINE_WRITE_H
#define FRAMING_LINE_WRITE_H

#include "framing/row.h"

bool start_line_ends(RecordWriter *writer, const Frame *frame, Fault *fault);
bool write_line(RecordWriter *writer, Span record, const Frame *frame, Fault *fault);

#endif
