/* Cuts a stream of bytes into records, in any format. */
#ifndef FRAMING_READ_H
#define FRAMING_READ_H

#include "framing/format.h"

/* Neither reads anything yet. The Framing is copied; the code page and `bytes` are not. */
RecordReader *framing_open(const Framing *framing, ReadBytes read, void *source,
                           const Arena *arena);
RecordReader *framing_open_memory(const Framing *framing, const uint8_t *bytes, size_t length,
                                  const Arena *arena);

/* Required with RDW_NONE, and unused without it. */
void framing_set_measure(RecordReader *reader, MeasureRecord measure, void *context);

/*
 * Has `watch` called for each record that skip_header_records and skip_trailer_records leave out:
 * for headers in the first framing_read, and for trailers in the one that meets the end.
 */
void framing_watch_skipped(RecordReader *reader, WatchRecord watch, void *context);

/* For a MeasureRecord: the RecordPosition bits of the record at hand, if it has that length. */
unsigned framing_next_position(const RecordReader *reader, size_t length);

/*
 * Forgets what was read: the source's next byte is at `offset` in the file and starts record
 * `number`. An offset of 0 starts the file afresh, header included; others need a splittable file.
 * The trailer is whatever the source ends with, so a source that stops short of the file's end
 * needs skip_trailer_bytes of 0.
 */
void framing_restart(RecordReader *reader, uint64_t offset, uint64_t number);

/* On a fault, which is final, the record's number and offset say where it lies. */
bool framing_read(RecordReader *reader, FramedRecord *record, Fault *fault);

/*
 * The first FRAMING_SAMPLE_SIZE bytes of the file, header included. The first call must come before
 * the first framing_read; the bytes then last as long as the reader.
 */
FileSample framing_sample(RecordReader *reader);

/* After the end: what was tolerated, such as `ignored X'1A' at the end of the file`, or NULL. */
const char *framing_notice(const RecordReader *reader);

/* After a fault: whether more bytes might have put it right. */
bool framing_ran_out(const RecordReader *reader);

/* Where in the file the record just read ends; after the end, the bytes before the trailer. */
uint64_t framing_position(const RecordReader *reader);

/*
 * The frame of the record just read: what surrounded it in the file (header, line end, block
 * boundaries, trailer), in a form that framing_write takes. NULL when there is nothing to keep.
 */
const uint8_t *framing_frame(RecordReader *reader, size_t *length);

#endif
