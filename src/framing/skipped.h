/* Private to this folder: reading a file whose first or last records are skipped or marked. */
#ifndef FRAMING_SKIPPED_H
#define FRAMING_SKIPPED_H

#include "framing/input.h"

/* Gives the next record that is not skipped, with its position. */
bool skipped_read(RecordReader *reader, FramedRecord *record, Fault *fault);

/* The whole frame of the record that skipped_read gave last. */
void skipped_frame(RecordReader *reader, Frame *frame);

#endif
