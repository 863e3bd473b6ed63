/* Private to this folder: lines in which X'00' escapes each control byte (option line_nulls). */
#ifndef FRAMING_LINE_NULLS_H
#define FRAMING_LINE_NULLS_H

#include "framing/output.h"

/* Whether the byte at `position` of a line follows an escape. */
bool nulls_escape(const uint8_t *line, size_t position);

/* Replaces the record, a line as it stands in the file, with its data. */
bool nulls_remove(RecordReader *reader, FramedRecord *record, Fault *fault);

/* Writes a record's data with escapes. `before` is the line that its frame kept, if any. */
bool nulls_write(RecordWriter *writer, Span record, Span before, Fault *fault);

#endif
