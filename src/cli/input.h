/* A data file to read: named or standard input, plain or compressed by gzip. Failures are fatal. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include <stdbool.h>

#include "base/scratch.h"

typedef struct Input Input;

static inline bool
is_standard_stream(const char *path)
{
	return path[0] == '-' && path[1] == '\0';
}

/* With `gunzip`, a file that starts as gzip's do is decompressed. */
Input *input_open(const char *path, bool gunzip);

/*
 * The first `size` bytes, or all if there are fewer. input_read will give them too. Call it once.
 */
Span input_peek(Input *input, size_t size);

/* A ReadBytes. */
size_t input_read(void *source, uint8_t *buffer, size_t size);

void input_close(Input *input);

/* The bytes that the files have as they are stored, or 0 if any has no size. Fails if one is
 * missing. */
uint64_t input_total_size(char *const *paths, int count);

/* A whole small file, such as a layout, in lasting memory. A terminator follows its bytes. */
Span read_whole_file(const char *path, size_t limit);

#endif
