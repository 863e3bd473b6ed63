/*
 * Supplies a scan with the bytes of one file at a time. Unlike a plain Source, a feed fails if the
 * file has changed since it was listed, and reopens a file that a rollback closed under a cursor.
 */
#ifndef PG_FDW_FEED_H
#define PG_FDW_FEED_H

#include "pg/fdw/files.h"

typedef struct Feed Feed;

/* The feed lives in the current memory context. */
Feed *feed_create(bool runs_programs);

/* Closes what was open, and opens `file`. The name is copied. */
void feed_open(Feed *feed, const DataFile *file, const char *name);

/* For a regular file: reading goes on at `start` and ends at `end`. */
void feed_set_range(Feed *feed, uint64 start, uint64 end);

/* A ReadBytes, whose argument is the feed. */
size_t feed_read(void *argument, uint8_t *buffer, size_t size);

void feed_close(Feed *feed);

#endif
