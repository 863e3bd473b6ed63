/* Compares a file with what it was when it was listed. */
#include "pg/compat.h"

#include <unistd.h>

#include "common/hashfn.h"

#include "pg/fdw/stamp.h"

#define SAMPLE_BLOCKS 16
#define SAMPLE_BLOCK_SIZE 4096

/* How long to wait for a file's size to grow, since an append sets the time a moment earlier. */
#define APPEND_WAIT_US 20000

FileStamp
stamp_of(const struct stat *status)
{
	return (FileStamp){
	    .inode = status->st_ino, .modified = status->st_mtim, .changed = status->st_ctim};
}

/* Hashes the first block, the last, and others evenly between; all of a small file. */
static bool
hash_sample(int descriptor, int64 size, uint64 *hash)
{
	unsigned char block[SAMPLE_BLOCK_SIZE];
	int64 length = Min(size, SAMPLE_BLOCK_SIZE);
	int64 blocks = Min((size + SAMPLE_BLOCK_SIZE - 1) / SAMPLE_BLOCK_SIZE, SAMPLE_BLOCKS);

	*hash = 0;
	for (int64 i = 0; i < blocks; i++)
	{
		int64 offset = i == 0 ? 0 : (size - length) * i / (blocks - 1);

		if (pread(descriptor, block, length, offset) != length)
			return false;
		*hash = hash_bytes_extended(block, (int) length, *hash);
	}
	return true;
}

void
stamp_take_fingerprint(FileStamp *stamp, int descriptor, int64 size)
{
	stamp->has_fingerprint = hash_sample(descriptor, size, &stamp->fingerprint);
}

static bool
same_time(struct timespec a, struct timespec b)
{
	return a.tv_sec == b.tv_sec && a.tv_nsec == b.tv_nsec;
}

/* Whether the file is now longer than `size`, with the same sample of its old bytes. */
static bool
has_only_grown(const FileStamp *stamp, int descriptor, int64 size, struct stat *status)
{
	uint64 hash;

	if (status->st_size == size)
	{
		pg_usleep(APPEND_WAIT_US);
		if (fstat(descriptor, status) != 0)
			return false;
	}
	return status->st_size > size && stamp->has_fingerprint &&
	       hash_sample(descriptor, size, &hash) && hash == stamp->fingerprint;
}

bool
stamp_still_holds(FileStamp *stamp, int descriptor, int64 size, bool just_opened)
{
	struct stat status;

	if (fstat(descriptor, &status) != 0 || status.st_ino != stamp->inode)
		return false;

	bool untouched = same_time(status.st_mtim, stamp->modified) && status.st_size >= size &&
	                 (!just_opened || same_time(status.st_ctim, stamp->changed));

	if (!untouched && !has_only_grown(stamp, descriptor, size, &status))
		return false;
	if (!stamp->has_fingerprint)
		stamp_take_fingerprint(stamp, descriptor, size);
	stamp->modified = status.st_mtim;
	stamp->changed = status.st_ctim;
	return true;
}
