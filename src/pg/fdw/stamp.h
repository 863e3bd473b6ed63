/*
 * Tells whether a file still holds the bytes that it held when a scan listed it. A file may grow at
 * its end, and is then read to its old size. Sizes and times alone cannot tell that from a longer
 * file that was copied over it, so a sample of its old bytes is compared too.
 */
#ifndef PG_FDW_STAMP_H
#define PG_FDW_STAMP_H

#include <sys/stat.h>

typedef struct FileStamp
{
	uint64 inode;
	struct timespec modified;
	struct timespec changed; /* also moves when a program sets `modified` back */
	bool has_fingerprint;
	uint64 fingerprint; /* a hash of blocks spread over the file */
} FileStamp;

FileStamp stamp_of(const struct stat *status);

/* Adds the fingerprint of the file's first `size` bytes, if they can be read. */
void stamp_take_fingerprint(FileStamp *stamp, int descriptor, int64 size);

/*
 * Whether the open file is the one that was stamped at `size` bytes, or that with more appended.
 * If so, the stamp is brought up to date. `just_opened` makes the test stricter: a file that is
 * open already may be renamed or unlinked without harm.
 */
bool stamp_still_holds(FileStamp *stamp, int descriptor, int64 size, bool just_opened);

#endif
