/* Micro Focus sequential files of variable records. See row.h for what most functions do. */
#ifndef FRAMING_MICROFOCUS_H
#define FRAMING_MICROFOCUS_H

#include "framing/row.h"

/* Whether the bytes start with the header of a Micro Focus file, of any organization. */
bool framing_looks_like_microfocus(const uint8_t *bytes, size_t length);

bool start_microfocus(RecordReader *reader, Fault *fault);
bool read_microfocus(RecordReader *reader, FramedRecord *record, Fault *fault);
void count_unused_records(RecordReader *reader);

bool write_microfocus_header(RecordWriter *writer, const Frame *frame, Fault *fault);
bool write_microfocus(RecordWriter *writer, Span record, const Frame *frame, Fault *fault);

#endif
