/*
 * The bytes in one column of fixed records are alike: blanks, digits, signs. So the sample is laid
 * over itself at each distance near the usual length, and the distance with the fewest differences
 * is taken for the length of a record.
 */
#include "diagnosis/search/stride.h"

#include <string.h>

#define REACH 512       /* strides that are tried above the usual one; half as many are below it */
#define WINDOW 4096     /* bytes that are compared */
#define SHORTEST_PART 8 /* of the usual stride: in blank records any short one looks good */
#define COMPARISONS_PER_WORK 128

#define CLEAR_GAIN 0.7   /* of the usual stride's unlikeness, which another must be below */
#define LONE_LIMIT 0.5   /* the same where the sample is too short to try the usual stride */
#define DIVIDES_FILE 0.8 /* the credit for a stride that leaves no remainder */
#define MULTIPLE_MARGIN                                                                            \
	1.3 /* a multiple of the true stride does about as well, so must beat this */

#define EACH_BYTE(value) (0x0101010101010101ULL * (value))

/* The number of bytes of the word that are not zero. */
static unsigned
count_nonzero(uint64_t word)
{
	uint64_t marks = (((word & EACH_BYTE(0x7F)) + EACH_BYTE(0x7F)) | word) & EACH_BYTE(0x80);

	return (unsigned) ((marks >> 7) * EACH_BYTE(1) >> 56);
}

/* How unlike each byte is to the one `stride` further on: 1 if it differs, 2 if its zone does. */
static double
unlikeness(const uint8_t *bytes, size_t length, size_t stride, size_t *work)
{
	size_t window = length - stride < WINDOW ? length - stride : WINDOW;
	size_t differences = 0;

	for (size_t i = 0; i < window; i += sizeof(uint64_t))
	{
		uint64_t here = 0;
		uint64_t there = 0;

		if (window - i >= sizeof here)
		{
			memcpy(&here, bytes + i, sizeof here);
			memcpy(&there, bytes + i + stride, sizeof there);
		}
		else
		{
			memcpy(&here, bytes + i, window - i);
			memcpy(&there, bytes + i + stride, window - i);
		}
		differences +=
		    count_nonzero(here ^ there) + count_nonzero((here ^ there) & EACH_BYTE(0xF0));
	}
	*work += window / COMPARISONS_PER_WORK;
	return (double) differences / (double) window;
}

size_t
find_stride(const uint8_t *bytes, size_t length, size_t usual, size_t *work)
{
	size_t below = usual / 2 < REACH / 2 ? usual / 2 : REACH / 2;
	size_t above = 4 * usual + 64 < REACH ? 4 * usual + 64 : REACH;
	double least =
	    2 * usual <= length ? CLEAR_GAIN * unlikeness(bytes, length, usual, work) : LONE_LIMIT;
	size_t found = 0;

	for (size_t stride = usual - below; stride <= usual + above && 2 * stride <= length; stride++)
	{
		double measure =
		    unlikeness(bytes, length, stride, work) * (length % stride == 0 ? DIVIDES_FILE : 1);
		double margin = found > 0 && stride % found == 0 ? MULTIPLE_MARGIN : 1;

		if (measure * margin < least && stride != usual)
		{
			least = measure;
			found = stride;
		}
	}

	/* The reach may have started above the true stride. */
	for (size_t part = 2 + usual / SHORTEST_PART; 2 * part <= found && part < usual - below; part++)
		if (found % part == 0 && unlikeness(bytes, length, part, work) <
		                             MULTIPLE_MARGIN * unlikeness(bytes, length, found, work))
			return part;
	return found;
}
