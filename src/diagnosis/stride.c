#include "diagnosis/stride.h"

#define STRIDE_REACH 512
#define STRIDE_WINDOW 4096

/* How unlike each byte is to the one `stride` further on, from 0 to 2. */
static double
unlikeness(const uint8_t *bytes, size_t length, size_t stride)
{
	size_t window = length - stride < STRIDE_WINDOW ? length - stride : STRIDE_WINDOW;
	size_t differences = 0;

	for (size_t i = 0; i < window; i++)
		differences +=
		    (size_t) (bytes[i] != bytes[i + stride]) + ((bytes[i] ^ bytes[i + stride]) >= 0x10);
	return (double) differences / (double) window;
}

size_t
find_stride(const uint8_t *bytes, size_t length, size_t usual)
{
	size_t reach = usual < STRIDE_REACH ? usual - 1 : STRIDE_REACH;
	double least = 2 * usual <= length ? 0.7 * unlikeness(bytes, length, usual) : 0.5;
	size_t found = 0;

	for (size_t stride = usual - reach / 2; stride <= usual + reach && 2 * stride <= length;
	     stride++)
	{
		double measure = unlikeness(bytes, length, stride) * (length % stride == 0 ? 0.8 : 1);

		if (measure < least && stride != usual)
		{
			least = measure;
			found = stride;
		}
	}
	return found;
}
