/* Records with nothing between them. See row.h for what each function does. */
#ifndef FRAMING_FIXED_H
#define FRAMING_FIXED_H

#include "base/scratch.h"
#include "framing/row.h"

bool is_fixed_tail(const RecordReader *reader, size_t length);
bool read_fixed(RecordReader *reader, FramedRecord *record, Fault *fault);

bool is_measured_tail(const RecordReader *reader, size_t length);
bool read_measured(RecordReader *reader, FramedRecord *record, Fault *fault);

bool write_bare(RecordWriter *writer, Span record, const Frame *frame, Fault *fault);

#endif
