/* What the fuzz targets share. They take memory from check_arena, and end with check_release. */
#ifndef TEST_FUZZ_H
#define TEST_FUZZ_H

#include <stdio.h>
#include <stdlib.h>

#include "check.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void
require_at(bool holds, const char *file, int line)
{
	if (holds)
		return;
	(void) fprintf(stderr, "%s:%d: a requirement does not hold\n", file, line);
	abort();
}

#define require(holds) require_at((holds), __FILE__, __LINE__)

#endif
