/* Reads files, through zlib where they need it. */
#include "cli/input.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "cli/pool.h"
#include "cli/progress.h"
#include "cli/report.h"

#define STORED_BUFFER_SIZE 65536
#define GZIP_WINDOW_BITS (MAX_WBITS + 16)
#define GZIP_RESERVED_FLAGS 0xE0

struct Input
{
	Pool pool;
	const char *path;
	int descriptor;
	bool ended;  /* read() has returned 0, and is not called again */
	Span peeked; /* the bytes of input_peek that input_read has not yet given */

	bool compressed;
	bool in_member;  /* a gzip file is a series of members, each with a checksum at its end */
	z_stream stream; /* next_in and avail_in are what is left in `stored`, also of a plain file */
	uint8_t stored[STORED_BUFFER_SIZE];
};

static _Noreturn void
fail_to_open(const char *path, int cause)
{
	fail(OUTCOME_USAGE, "could not open file \"%s\": %s", path, strerror(cause));
}

/* Reads the file's own bytes, compressed or not. Gives 0 at the end. */
static size_t
read_stored(Input *input, uint8_t *buffer, size_t size)
{
	ssize_t count = input->ended ? 0 : read(input->descriptor, buffer, size);

	if (count < 0)
		fail(errno == EISDIR ? OUTCOME_USAGE : OUTCOME_FAILED, "could not read file \"%s\": %s",
		     input->path, strerror(errno));
	input->ended = count == 0;
	progress_add((uint64_t) count);
	return (size_t) count;
}

/* Reads the file's first bytes into `stored`, and says whether they are those of a gzip file. */
static bool
starts_as_gzip(Input *input)
{
	static const uint8_t magic[] = {0x1F, 0x8B, Z_DEFLATED};
	z_stream *stream = &input->stream;

	stream->next_in = input->stored;
	while (stream->avail_in <= sizeof magic && !input->ended)
		stream->avail_in += (uInt) read_stored(input, input->stored + stream->avail_in,
		                                       sizeof input->stored - stream->avail_in);
	return stream->avail_in > sizeof magic && memcmp(input->stored, magic, sizeof magic) == 0 &&
	       (input->stored[sizeof magic] & GZIP_RESERVED_FLAGS) == 0;
}

Input *
input_open(const char *path, bool gunzip)
{
	Pool pool = {0};
	Arena arena = pool_arena(&pool);
	Input *input = arena_allocate(&arena, sizeof(Input));

	input->pool = pool;
	input->path = path;
	input->descriptor = is_standard_stream(path) ? STDIN_FILENO : open(path, O_RDONLY);
	if (input->descriptor < 0)
		fail_to_open(path, errno);
	input->compressed = gunzip && starts_as_gzip(input);
	if (input->compressed && inflateInit2(&input->stream, GZIP_WINDOW_BITS) != Z_OK)
		fail(OUTCOME_FAILED, "out of memory");
	return input;
}

static _Noreturn void
fail_to_decompress(const Input *input, const char *reason)
{
	fail_with(OUTCOME_BAD_DATA,
	          arena_printf(lasting, "could not decompress file \"%s\": %s", input->path, reason),
	          "If the file only happens to start as a gzip file does, give --no-gunzip.");
}

/* Decompresses what has been read. Zeros may follow a member, as on a tape. */
static void
inflate_stored(Input *input)
{
	z_stream *stream = &input->stream;

	for (; !input->in_member && stream->avail_in > 0 && *stream->next_in == 0; stream->avail_in--)
		stream->next_in++;
	if (!input->in_member && stream->avail_in == 0)
		return;

	int status = inflate(stream, Z_NO_FLUSH);

	if (status == Z_BUF_ERROR && input->ended)
		fail_to_decompress(input, "it is cut short");
	if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR)
		fail_to_decompress(input, stream->msg ? stream->msg : "it is damaged");
	input->in_member = status != Z_STREAM_END;
	if (!input->in_member)
		(void) inflateReset(stream);
}

static size_t
read_compressed(Input *input, uint8_t *buffer, size_t size)
{
	z_stream *stream = &input->stream;

	stream->next_out = buffer;
	stream->avail_out = (uInt) size;
	while (stream->avail_out == size && (input->in_member || stream->avail_in || !input->ended))
	{
		if (stream->avail_in == 0)
		{
			stream->next_in = input->stored;
			stream->avail_in = (uInt) read_stored(input, input->stored, sizeof input->stored);
		}
		inflate_stored(input);
	}
	return size - stream->avail_out;
}

size_t
input_read(void *source, uint8_t *buffer, size_t size)
{
	Input *input = source;
	z_stream *stream = &input->stream;

	if (input->peeked.length > 0)
	{
		size = size < input->peeked.length ? size : input->peeked.length;
		memcpy(buffer, input->peeked.bytes, size);
		input->peeked = (Span){input->peeked.bytes + size, input->peeked.length - size};
		return size;
	}
	if (input->compressed)
		return read_compressed(input, buffer, size);
	if (stream->avail_in == 0)
		return read_stored(input, buffer, size);
	size = size < stream->avail_in ? size : stream->avail_in;
	memcpy(buffer, stream->next_in, size);
	stream->next_in += size;
	stream->avail_in -= (uInt) size;
	return size;
}

Span
input_peek(Input *input, size_t size)
{
	Arena arena = pool_arena(&input->pool);
	uint8_t *bytes = arena_allocate(&arena, size);
	size_t length = 0;

	for (size_t count = 1; count > 0 && length < size; length += count)
		count = input_read(input, bytes + length, size - length);
	input->peeked = (Span){bytes, length};
	return input->peeked;
}

void
input_close(Input *input)
{
	Pool pool = input->pool;

	if (input->compressed)
		(void) inflateEnd(&input->stream);
	if (input->descriptor != STDIN_FILENO)
		(void) close(input->descriptor);
	pool_free(&pool);
}

uint64_t
input_total_size(char *const *paths, int count)
{
	uint64_t total = 0;
	bool known = true;

	for (int i = 0; i < count; i++)
	{
		struct stat status;

		if ((is_standard_stream(paths[i]) ? fstat(STDIN_FILENO, &status)
		                                  : stat(paths[i], &status)) != 0)
			fail_to_open(paths[i], errno);
		known &= S_ISREG(status.st_mode);
		total += (uint64_t) status.st_size;
	}
	return known ? total : 0;
}

Span
read_whole_file(const char *path, size_t limit)
{
	Input *input = input_open(path, true);
	Span whole = input_peek(input, limit + 1);

	if (whole.length > limit)
		fail(OUTCOME_USAGE, "file \"%s\" is longer than %zu bytes", path, limit);
	whole.bytes = memcpy(arena_allocate(lasting, whole.length + 1), whole.bytes, whole.length);
	input_close(input);
	return whole;
}
