/* Private to this folder: finds the header or the trailer that a writer is to put out. */
#ifndef FRAMING_LABEL_H
#define FRAMING_LABEL_H

#include "framing/output.h"

/* What stands at one end of a file, around the rows. */
typedef struct Label
{
	Span bytes;   /* outermost, and written as they are */
	Span records; /* a list: see frame_list_next */
} Label;

/*
 * `*label` comes as the frames kept it, and leaves as the options would have it written. Fails
 * unless it then has just the bytes and records that a reader with these options will skip.
 */
bool label_choose(const RecordWriter *writer, RecordPosition end, Label *label, Fault *fault);

#endif
