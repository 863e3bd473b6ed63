/* A row for each record format. A new format is a file of this folder, and a row here. */
#include "framing/format.h"

#include <assert.h>

#include "framing/descriptor.h"
#include "framing/formats/fixed.h"
#include "framing/formats/fixed_blocks.h"
#include "framing/formats/line.h"
#include "framing/formats/line_write.h"
#include "framing/formats/microfocus.h"
#include "framing/formats/variable.h"
#include "framing/formats/variable_write.h"

#define FIXED                                                                                      \
	.fixed_length = true, .splittable = true, .frame_class = 'F', .is_tail = is_fixed_tail,        \
	.read = read_fixed, .write = write_bare

#define VARIABLE                                                                                   \
	.takes_rdw = true, .has_descriptors = true, .frame_class = 'V',                                \
	.start_reading = start_variable, .is_tail = is_stray_ending, .read = read_variable,            \
	.start_writing = start_blocks, .write = write_variable, .end_writing = close_block

static const FormatRow formats[] = {
    [RECFM_F] = {FIXED},
    [RECFM_FB] = {FIXED},
    [RECFM_V] = {VARIABLE},
    [RECFM_VB] = {VARIABLE, .writes_blocks = true, .shares_blocks = true},
    [RECFM_VS] = {VARIABLE, .writes_blocks = true, .spans = true},
    [RECFM_VBS] = {VARIABLE, .writes_blocks = true, .shares_blocks = true, .spans = true},
    [RECFM_LINE] = {.line_ended = true,
                    .frame_class = 'L',
                    .start_reading = start_lines,
                    .is_tail = is_line_tail,
                    .read = read_line,
                    .start_writing = start_line_ends,
                    .write = write_line},
    [RECFM_MICROFOCUS] = {.dialect = "microfocus",
                          .frame_class = 'M',
                          .start_reading = start_microfocus,
                          .is_tail = is_stray_ending,
                          .read = read_microfocus,
                          .end_reading = count_unused_records,
                          .start_writing = write_microfocus_header,
                          .write = write_microfocus},
};

#define FIXED_BLOCKS                                                                               \
	.fixed_length = true, .frame_class = 'F', .start_reading = start_fixed_blocks,                 \
	.is_tail = is_fixed_tail, .read = read_fixed_in_block, .write = write_fixed_in_block,          \
	.end_writing = close_block

/* F and FB with bdw true. */
static const FormatRow fixed_blocks[] = {
    [RECFM_F] = {FIXED_BLOCKS},
    [RECFM_FB] = {FIXED_BLOCKS, .shares_blocks = true},
};

/* Any of the variable formats with rdw 'none', and any format with length_field. */
static const FormatRow measured = {.takes_rdw = true,
                                   .measured = true,
                                   .frame_class = 'V',
                                   .is_tail = is_measured_tail,
                                   .read = read_measured,
                                   .write = write_bare};

const FormatRow *
framing_format(const Framing *framing)
{
	assert(framing->format < sizeof formats / sizeof formats[0]);

	const FormatRow *row = &formats[framing->format];

	if (framing->has_length_field)
		return &measured;
	if (row->fixed_length && framing->rdw != RDW_NONE)
	{
		/* A layout that describes an RDW says that the records have one, whatever recfm is. */
		if (framing->rdw_in_layout)
			return &formats[framing->format == RECFM_F ? RECFM_V : RECFM_VB];
		if (framing->bdw == BDW_PRESENT)
			return &fixed_blocks[framing->format];
	}
	return row->takes_rdw && framing->rdw == RDW_NONE ? &measured : row;
}

uint8_t
framing_frame_class(const Framing *framing)
{
	const FormatRow *row = framing_format(framing);

	return row->line_ended && framing->codepage->family == CODEPAGE_EBCDIC ? 'E' : row->frame_class;
}

bool
framing_needs_frames(const Framing *framing)
{
	return !framing_format(framing)->splittable || framing->skip_header_bytes > 0 ||
	       framing->skip_trailer_bytes > 0 || framing_skips_records(framing);
}

bool
framing_is_splittable(const Framing *framing)
{
	return framing_format(framing)->splittable && !framing_skips_records(framing) &&
	       !framing->marks_ends;
}

size_t
framing_rdw_in_record(const Framing *framing)
{
	if (!framing->rdw_in_layout || !framing_has_descriptors(framing))
		return 0;
	return descriptor_size(framing->rdw);
}
