/* The table of record formats, and the tests of their traits. */
#ifndef FRAMING_FORMAT_H
#define FRAMING_FORMAT_H

#include "framing/row.h"

/* The row for recfm, and for the options that change its meaning. */
const FormatRow *framing_format(const Framing *framing);

/* The class that frames get under these options: the format's, or 'E' for lines in EBCDIC. */
uint8_t framing_frame_class(const Framing *framing);

/* Whether a file has bytes around its records, which only their frames can give back. */
bool framing_needs_frames(const Framing *framing);

/*
 * Whether the place of each record, and their number, follow from the size of the file, so that
 * reading can start at any of them.
 */
bool framing_is_splittable(const Framing *framing);

/* How many bytes at the start of each record are its RDW: 0 unless rdw_in_layout applies. */
size_t framing_rdw_in_record(const Framing *framing);

static inline bool
framing_skips_records(const Framing *framing)
{
	return framing->skip_header_records > 0 || framing->skip_trailer_records > 0;
}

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
