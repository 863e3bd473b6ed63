/* The table of record formats, and the tests of their traits. */
#ifndef FRAMING_FORMAT_H
#define FRAMING_FORMAT_H

#include "framing/row.h"

/* The row for the options recfm and rdw. */
const FormatRow *framing_format(const Framing *framing);

/* The class that frames get under these options: the format's, or 'E' for lines in EBCDIC. */
uint8_t framing_frame_class(const Framing *framing);

/* Whether a file has bytes around its records, which only their frames can give back. */
bool framing_needs_frames(const Framing *framing);

static inline bool
framing_is_fixed(const Framing *framing)
{
	return framing_format(framing)->fixed_length;
}

static inline bool
framing_is_line_ended(const Framing *framing)
{
	return framing_format(framing)->line_ended;
}

static inline bool
framing_takes_rdw(const Framing *framing)
{
	return framing_format(framing)->takes_rdw;
}

static inline bool
framing_has_descriptors(const Framing *framing)
{
	return framing_format(framing)->has_descriptors;
}

static inline bool
framing_is_measured(const Framing *framing)
{
	return framing_format(framing)->measured;
}

static inline bool
framing_is_spanned(const Framing *framing)
{
	return framing_format(framing)->spans;
}

#endif
