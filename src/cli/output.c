/* Writes to a temporary file beside the one that is wanted, and renames it at the end. */
#include "cli/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "cli/input.h"
#include "cli/interrupt.h"
#include "cli/pool.h"
#include "cli/report.h"

#define NEW_FILE_MODE 0666
#define PERMISSION_BITS 0777

struct Output
{
	const char *path;      /* as the user gave it */
	const char *target;    /* with links followed */
	const char *temporary; /* NULL if the target is written itself */
	bool is_standard;
	int descriptor;
	gzFile compressor; /* or NULL */
};

static _Noreturn void
fail_to_write(const Output *output)
{
	if (is_standard_stream(output->path))
		fail(OUTCOME_FAILED, "could not write to standard output: %s", strerror(errno));
	fail(OUTCOME_FAILED, "could not write file \"%s\": %s", output->path, strerror(errno));
}

/* Creates a temporary file beside the target, with the permissions of `replaced`, if any. */
static int
open_temporary(Output *output, const struct stat *replaced)
{
	char *resolved = arena_allocate(lasting, PATH_MAX);
	mode_t mask = umask(0);

	(void) umask(mask);
	output->target = realpath(output->path, resolved) ? resolved : output->path;
	if (replaced != NULL && access(output->target, W_OK) != 0)
		return -1;

	const char *slash = strrchr(output->target, '/');
	int folder_length = slash ? (int) (slash + 1 - output->target) : 0;
	char *name = (char *) arena_printf(lasting, "%.*s." PROGRAM_NAME ".XXXXXX", folder_length,
	                                   output->target);
	int descriptor = mkstemp(name);

	if (descriptor < 0)
		return -1;
	output->temporary = name;
	interrupt_removes(name);
	if (replaced != NULL) /* only root can always keep the owner */
		(void) !fchown(descriptor, geteuid() == 0 ? replaced->st_uid : (uid_t) -1,
		               replaced->st_gid);
	(void) fchmod(descriptor,
	              replaced ? replaced->st_mode & PERMISSION_BITS : NEW_FILE_MODE & ~mask);
	return descriptor;
}

/* Whether the file is the one that standard output leads to, as /dev/stdout is. */
static bool
is_standard_output(const struct stat *file)
{
	struct stat standard;

	return fstat(STDOUT_FILENO, &standard) == 0 && standard.st_dev == file->st_dev &&
	       standard.st_ino == file->st_ino;
}

Output *
output_open(const char *path)
{
	Output *output = arena_allocate(lasting, sizeof(Output));
	const char *suffix = strrchr(path, '.');
	struct stat status;
	bool exists = stat(path, &status) == 0;

	output->path = path;
	output->is_standard = is_standard_stream(path) || (exists && is_standard_output(&status));
	if (output->is_standard)
		output->descriptor = dup(STDOUT_FILENO);
	else if (exists && !S_ISREG(status.st_mode))
		output->descriptor = open(path, O_WRONLY);
	else
		output->descriptor = open_temporary(output, exists ? &status : NULL);
	if (output->descriptor < 0)
		fail(OUTCOME_USAGE, "could not create file \"%s\": %s", path, strerror(errno));
	if (suffix != NULL && strcmp(suffix, ".gz") == 0 &&
	    (output->compressor = gzdopen(output->descriptor, "wb")) == NULL)
		fail(OUTCOME_FAILED, "out of memory");
	return output;
}

bool
output_is_standard(const Output *output)
{
	return output->is_standard;
}

void
output_write(void *sink, const uint8_t *bytes, size_t length)
{
	const Output *output = sink;

	while (length > 0)
	{
		ssize_t count = output->compressor ? gzwrite(output->compressor, bytes, (unsigned) length)
		                                   : write(output->descriptor, bytes, length);

		if (count <= 0)
			fail_to_write(output);
		bytes += count;
		length -= (size_t) count;
	}
}

void
output_close(Output *output)
{
	if (output->compressor ? gzclose(output->compressor) != Z_OK : close(output->descriptor) != 0)
		fail_to_write(output);
}

void
output_publish(Output *output)
{
	if (output->temporary != NULL && rename(output->temporary, output->target) != 0)
		fail_to_write(output);
}
