/* Joins records into a stream of bytes, in any format. */
#ifndef FRAMING_WRITE_H
#define FRAMING_WRITE_H

#include "framing/format.h"

RecordWriter *framing_create(const Framing *framing, WriteBytes write, void *sink,
                             const Arena *arena);

/* Has `watch` called for each header and trailer record as it is written. Offsets are not set. */
void framing_watch_written(RecordWriter *writer, WatchRecord watch, void *context);

/* Records are never padded here. `frame` may be NULL; options that are set overrule it. */
bool framing_write(RecordWriter *writer, const uint8_t *bytes, size_t length, const uint8_t *frame,
                   size_t frame_length, Fault *fault);

/* Writes the last block and the trailer, and empties the buffer. */
bool framing_finish(RecordWriter *writer, Fault *fault);

#endif
