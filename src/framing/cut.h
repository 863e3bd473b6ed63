/* Private to this folder: cuts every record out of a file, those that are to be skipped too. */
#ifndef FRAMING_CUT_H
#define FRAMING_CUT_H

#include "framing/input.h"

/* Passes the header's bytes, and lets the format look at the start of the file. */
bool cut_start(RecordReader *reader, Fault *fault);

/* Passes the `tail` bytes after the last record, and words the notice about them. */
void cut_end(RecordReader *reader, size_t tail);

/* Whether the `left` bytes before the trailer hold no record. */
static inline bool
cut_is_tail(const RecordReader *reader, size_t left)
{
	if (left > LONGEST_TAIL || reader->block_left > 0)
		return false;
	return left == 0 || reader->format->is_tail(reader, left);
}

/* Whether the record just cut is the file's last. Reads nothing, so that record stays valid. */
static inline bool
cut_was_last(const RecordReader *reader)
{
	return cut_is_tail(reader, reader->buffered - reader->framing.skip_trailer_bytes);
}

/* Cuts the next record. At the end of the file, its `bytes` are NULL. */
static inline bool
cut_record(RecordReader *reader, FramedRecord *record, Fault *fault)
{
	*record = (FramedRecord){.number = reader->number, .offset = reader->offset};
	if (!reader->started && !cut_start(reader, fault))
		return false;

	size_t left = reader_want(reader, LOOKAHEAD);
	bool found;

	record->offset = reader->offset;
	if (cut_is_tail(reader, left))
	{
		cut_end(reader, left);
		return true;
	}
	found = reader->format->read(reader, record, fault);
	reader->number += found;
	return found;
}

/* Each sets parts of a frame: the file's start, those of the record just cut, the file's end. */
void cut_frame_start(const RecordReader *reader, Frame *frame);
void cut_frame_record(const RecordReader *reader, Frame *frame);
void cut_frame_end(const RecordReader *reader, Frame *frame);

#endif
