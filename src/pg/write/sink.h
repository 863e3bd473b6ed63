/* Where the bytes of a file go: a server file, a program, or the client. */
#ifndef PG_WRITE_SINK_H
#define PG_WRITE_SINK_H

typedef struct Sink Sink;

/*
 * The caller checks the roles. Sinks live in the current memory context, and the end of a failed
 * transaction closes them.
 */
Sink *sink_open_file(const char *path);
Sink *sink_open_program(const char *command);
Sink *sink_open_client(int columns);

/* A WriteBytes. It does not buffer, and counts the bytes in pg_stat_progress_copy. */
void sink_write(void *argument, const uint8_t *bytes, size_t length);

/* A program that fails is an ERROR. */
void sink_close(Sink *sink);

#endif
