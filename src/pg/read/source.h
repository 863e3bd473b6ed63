/*
 * Where bytes come from: a server file, a program or the client. Whoever opens a source has checked
 * the privilege. After an error, the end of the (sub)transaction closes whatever is open.
 */
#ifndef PG_READ_SOURCE_H
#define PG_READ_SOURCE_H

typedef struct Source Source;

Source *source_open_file(const char *path);
Source *source_open_program(const char *command);

/* Tells the client to start sending COPY data, in binary mode. */
Source *source_open_client(int columns);

/* A ReadBytes (record/framing.h). A program that fails is an error in place of its end. */
size_t source_read(void *argument, uint8_t *buffer, size_t size);

/* The size of a regular file when it was opened, or -1. */
int64 source_size(const Source *source);

/* The open descriptor of a file. */
int source_descriptor(const Source *source);

/* For a regular file: reading goes on at `start` and ends at `end`. */
void source_set_range(Source *source, uint64 start, uint64 end);

/* A program need not have been read to its end. */
void source_close(Source *source);

#endif
