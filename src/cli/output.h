/*
 * A file to write, which appears under its name only when it is complete. Standard output, a pipe
 * or a device is written at once. A name that ends in .gz asks for gzip. Failures are fatal.
 */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Output Output;

Output *output_open(const char *path);

/* Whether it is standard output, so that nothing else may be printed there. */
bool output_is_standard(const Output *output);

/* A WriteBytes. */
void output_write(void *sink, const uint8_t *bytes, size_t length);

/* Ends the writing. All that can fail for lack of room has failed by then. */
void output_close(Output *output);

/* Gives a closed file its name, in place of any file that had it. */
void output_publish(Output *output);

#endif
