/* Writes bytes to a file, a program or the client, in a way that can be cancelled. */
#include "pg/compat.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands/progress.h"
#include "miscadmin.h"
#include "storage/fd.h"
#include "tcop/tcopprot.h"
#include "utils/backend_progress.h"
#include "utils/wait_event.h"

#include "pg/protocol.h"
#include "pg/read/channel.h"
#include "pg/write/sink.h"

typedef enum SinkKind
{
	TO_FILE,
	TO_PROGRAM,
	TO_CLIENT,
	TO_TERMINAL /* the client of a single-user backend */
} SinkKind;

struct Sink
{
	SinkKind kind;
	const char *name;
	FILE *stream; /* written through its descriptor, without stdio's buffer */
	int64 written;
};

static Sink *
make_sink(SinkKind kind, const char *name, FILE *stream)
{
	Sink *sink = palloc(sizeof(Sink));

	*sink = (Sink){kind, name, stream, 0};

	/* A blocked write() restarts after a signal, so a reader that stalls would hold up a cancel. */
	if ((kind == TO_FILE || kind == TO_PROGRAM) && fcntl(fileno(stream), F_SETFL, O_NONBLOCK) != 0)
		ereport(ERROR, errcode_for_file_access(),
		        errmsg("could not set \"%s\" to nonblocking mode: %m", name));
	return sink;
}

/* Creates the file so that others may read it, as PostgreSQL's own COPY does. */
static FILE *
create_file(const char *path)
{
	mode_t mask = umask(S_IWGRP | S_IWOTH);
	FILE *volatile stream = NULL;

	PG_TRY();
	{
		stream = AllocateFile(path, PG_BINARY_W);
	}
	PG_FINALLY();
	{
		umask(mask);
	}
	PG_END_TRY();
	return stream;
}

Sink *
sink_open_file(const char *path)
{
	/* A relative path would lead into the data directory. */
	if (!is_absolute_path(path))
		ereport(ERROR, errcode(ERRCODE_INVALID_NAME),
		        errmsg("relative path not allowed for COPY to file"));

	FILE *stream = create_file(path);

	if (stream == NULL)
	{
		bool maybe_on_client = errno == ENOENT || errno == EACCES;

		ereport(ERROR, errcode_for_file_access(),
		        errmsg("could not open file \"%s\" for writing: %m", path),
		        maybe_on_client ? errhint("The server writes this file, as its own operating "
		                                  "system user. psql's \\copy writes the client's files.")
		                        : 0);
	}
	return make_sink(TO_FILE, path, stream);
}

Sink *
sink_open_program(const char *command)
{
	FILE *stream = OpenPipeStream(command, PG_BINARY_W);

	if (stream == NULL)
		ereport(ERROR, errcode_for_file_access(),
		        errmsg("could not execute command \"%s\": %m", command));
	return make_sink(TO_PROGRAM, command, stream);
}

Sink *
sink_open_client(int columns)
{
	if (whereToSendOutput != DestRemote)
	{
		(void) fflush(stdout);
		return make_sink(TO_TERMINAL, "stdout", stdout);
	}
	send_binary_copy_response('H', columns);
	return make_sink(TO_CLIENT, "stdout", NULL);
}

static void
fail_to_write(Sink *sink)
{
	int cause = errno;

	/* A program that has gone away is best described by its exit status. */
	if (sink->kind == TO_PROGRAM && cause == EPIPE)
		sink_close(sink);
	errno = cause;
	ereport(ERROR, errcode_for_file_access(),
	        errmsg("could not write to %s \"%s\": %m",
	               sink->kind == TO_PROGRAM ? "program" : "file", sink->name));
}

static void
write_stream(Sink *sink, const uint8_t *bytes, size_t length)
{
	struct pollfd target = {.fd = fileno(sink->stream), .events = POLLOUT};

	pgstat_report_wait_start(WAIT_EVENT_COPY_FILE_WRITE);
	while (length > 0)
	{
		ssize_t count = write(target.fd, bytes, length);

		if (count >= 0)
		{
			bytes += count;
			length -= (size_t) count;
		}
		else if (errno == EAGAIN || errno == EINTR)
			(void) poll(&target, 1, PIPE_WAIT_MS);
		else
			fail_to_write(sink);
		CHECK_FOR_INTERRUPTS();
	}
	pgstat_report_wait_end();
}

void
sink_write(void *argument, const uint8_t *bytes, size_t length)
{
	Sink *sink = argument;

	if (sink->kind == TO_CLIENT)
		(void) pq_putmessage('d', (const char *) bytes, length); /* a lost client interrupts us */
	else
		write_stream(sink, bytes, length);
	sink->written += (int64) length;
	pgstat_progress_update_param(PROGRESS_COPY_BYTES_PROCESSED, sink->written);
}

void
sink_close(Sink *sink)
{
	if (sink->kind == TO_CLIENT)
		pq_putemptymessage('c');
	else if (sink->kind == TO_PROGRAM)
		check_program_status(sink->name, ClosePipeStream(sink->stream));
	else if (sink->kind == TO_FILE && FreeFile(sink->stream) != 0)
		ereport(ERROR, errcode_for_file_access(),
		        errmsg("could not close file \"%s\": %m", sink->name));
}
