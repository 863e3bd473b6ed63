/* Fixed-length records in blocks that have BDWs. See row.h for what most functions do. */
#ifndef FRAMING_FIXED_BLOCKS_H
#define FRAMING_FIXED_BLOCKS_H

#include "framing/row.h"

/* Whether the bytes start with a BDW, in the form of the option rdw, of whole records. */
bool framing_looks_like_fixed_blocks(const Framing *framing, const uint8_t *bytes, size_t length);

bool start_fixed_blocks(RecordReader *reader, Fault *fault);
bool read_fixed_in_block(RecordReader *reader, FramedRecord *record, Fault *fault);
bool write_fixed_in_block(RecordWriter *writer, Span record, const Frame *frame, Fault *fault);

#endif
