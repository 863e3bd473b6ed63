/* Reads records that end with a line end. See row.h for what each function does. */
#ifndef FRAMING_LINE_H
#define FRAMING_LINE_H

#include "framing/input.h"

/* The stops that the options and the code page give, before the file is seen. */
bool line_stops(const Framing *framing, LineStops *stops, Fault *fault);

bool start_lines(RecordReader *reader, Fault *fault);
bool is_line_tail(const RecordReader *reader, size_t length);
bool read_line(RecordReader *reader, FramedRecord *record, Fault *fault);

#endif
