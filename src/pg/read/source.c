/* Reads bytes from a file, a program or the client, in a way that can be cancelled. */
#include "pg/compat.h"

#include <poll.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "miscadmin.h"
#include "storage/fd.h"
#include "tcop/tcopprot.h"
#include "utils/wait_event.h"

#include "pg/protocol.h"
#include "pg/read/channel.h"
#include "pg/read/source.h"

typedef enum SourceKind
{
	FROM_FILE,
	FROM_PROGRAM,
	FROM_CLIENT,
	FROM_TERMINAL /* the client of a single-user backend */
} SourceKind;

struct Source
{
	SourceKind kind;
	const char *name;
	FILE *stream; /* but for a terminal, read through its descriptor, without stdio's buffer */
	int64 size;
	uint64 remaining;
	bool ended;
	StringInfoData message; /* the client's latest */
};

static Source *
make_source(SourceKind kind, const char *name, FILE *stream)
{
	Source *source = palloc(sizeof(Source));

	*source = (Source){
	    .kind = kind, .name = pstrdup(name), .stream = stream, .size = -1, .remaining = UINT64_MAX};
	return source;
}

Source *
source_open_file(const char *path)
{
	FILE *stream = AllocateFile(path, PG_BINARY_R);
	struct stat status;

	if (stream == NULL)
	{
		bool maybe_on_client = errno == ENOENT || errno == EACCES;

		ereport(ERROR, errcode_for_file_access(),
		        errmsg("could not open file \"%s\" for reading: %m", path),
		        maybe_on_client ? errhint("The server reads this file, as its own operating system "
		                                  "user. psql's \\copy reads the client's files.")
		                        : 0);
	}
	if (fstat(fileno(stream), &status) != 0)
		ereport(ERROR, errcode_for_file_access(), errmsg("could not stat file \"%s\": %m", path));
	if (S_ISDIR(status.st_mode))
		ereport(ERROR, errcode(ERRCODE_WRONG_OBJECT_TYPE), errmsg("\"%s\" is a directory", path));

	Source *source = make_source(FROM_FILE, path, stream);

	if (S_ISREG(status.st_mode))
		source->size = status.st_size;
	return source;
}

Source *
source_open_program(const char *command)
{
	FILE *stream = OpenPipeStream(command, PG_BINARY_R);

	if (stream == NULL)
		ereport(ERROR, errcode_for_file_access(),
		        errmsg("could not execute command \"%s\": %m", command));
	return make_source(FROM_PROGRAM, command, stream);
}

/* Asks for binary mode: in text mode psql would lose what follows a NUL or a line of `\.`. */
Source *
source_open_client(int columns)
{
	if (whereToSendOutput != DestRemote)
		return make_source(FROM_TERMINAL, "stdin", stdin);

	Source *source = make_source(FROM_CLIENT, "stdin", NULL);

	initStringInfo(&source->message);
	send_binary_copy_response('G', columns);
	pq_flush();
	return source;
}

/* Receives one message and returns its type. A cancel must wait, or we would lose our place. */
static int
receive_message(StringInfo message)
{
	HOLD_CANCEL_INTERRUPTS();
	pq_startmsgread();

	int type = pq_getbyte();

	if (type != EOF && (type == 0 || strchr("dcfHS", type) == NULL))
		ereport(ERROR, errcode(ERRCODE_PROTOCOL_VIOLATION),
		        errmsg("unexpected message type 0x%02X during COPY from stdin", type));
	if (type == EOF ||
	    pq_getmessage(message, type == 'd' ? PQ_LARGE_MESSAGE_LIMIT : PQ_SMALL_MESSAGE_LIMIT) != 0)
		ereport(ERROR, errcode(ERRCODE_CONNECTION_FAILURE),
		        errmsg("unexpected EOF on client connection with an open transaction"));
	RESUME_CANCEL_INTERRUPTS();
	return type;
}

static size_t
read_client(Source *source, uint8_t *buffer, size_t size)
{
	StringInfo message = &source->message;

	while (message->cursor == message->len)
	{
		CHECK_FOR_INTERRUPTS();

		int type = receive_message(message);

		if (type == 'c')
			return 0;
		if (type == 'f')
			ereport(ERROR, errcode(ERRCODE_QUERY_CANCELED),
			        errmsg("COPY from stdin failed: %s", pq_getmsgstring(message)));
		if (type != 'd') /* Flush and Sync mean nothing during a COPY */
			resetStringInfo(message);
	}
	size = Min(size, (size_t) (message->len - message->cursor));
	memcpy(buffer, pq_getmsgbytes(message, (int) size), size);
	return size;
}

/* Waits for data. Unlike read(), poll() returns at a signal, so a cancel gets through. */
static void
wait_for_pipe(int descriptor)
{
	struct pollfd pipe_end = {.fd = descriptor, .events = POLLIN};
	int ready;

	do
	{
		ready = poll(&pipe_end, 1, PIPE_WAIT_MS);
		ready = ready < 0 && errno == EINTR ? 0 : ready;
		CHECK_FOR_INTERRUPTS();
	} while (ready == 0);
}

static size_t
read_stream(const Source *source, uint8_t *buffer, size_t size)
{
	int descriptor = fileno(source->stream);
	ssize_t length;

	if (source->kind == FROM_TERMINAL)
	{
		length = (ssize_t) fread(buffer, 1, size, source->stream);
		length = ferror(source->stream) ? -1 : length;
	}
	else
	{
		pgstat_report_wait_start(WAIT_EVENT_COPY_FILE_READ);
		if (source->size < 0)
			wait_for_pipe(descriptor);
		length = read(descriptor, buffer, size);
		pgstat_report_wait_end();
	}
	if (length < 0)
		ereport(ERROR, errcode_for_file_access(),
		        errmsg("could not read from \"%s\": %m", source->name));
	return (size_t) length;
}

static void
close_program(Source *source)
{
	FILE *stream = source->stream;

	source->stream = NULL;

	int status = ClosePipeStream(stream);

	/* If we stopped reading first, a broken pipe is our doing. */
	if (status == -1 || source->ended || !wait_result_is_signal(status, SIGPIPE))
		check_program_status(source->name, status);
}

size_t
source_read(void *argument, uint8_t *buffer, size_t size)
{
	Source *source = argument;

	CHECK_FOR_INTERRUPTS();
	size = Min(size, source->remaining);
	if (source->ended || size == 0)
		return 0;
	size = source->kind == FROM_CLIENT ? read_client(source, buffer, size)
	                                   : read_stream(source, buffer, size);
	source->remaining -= size;
	source->ended = size == 0;
	if (source->ended && source->kind == FROM_PROGRAM)
		close_program(source);
	return size;
}

int64
source_size(const Source *source)
{
	return source->size;
}

int
source_descriptor(const Source *source)
{
	return fileno(source->stream);
}

void
source_set_range(Source *source, uint64 start, uint64 end)
{
	if (lseek(fileno(source->stream), (off_t) start, SEEK_SET) < 0)
		ereport(ERROR, errcode_for_file_access(),
		        errmsg("could not seek in file \"%s\": %m", source->name));
	source->remaining = end - start;
	source->ended = false;
}

void
source_close(Source *source)
{
	if (source->kind == FROM_PROGRAM && source->stream != NULL)
		close_program(source);
	else if (source->kind == FROM_FILE && FreeFile(source->stream) != 0)
		ereport(ERROR, errcode_for_file_access(),
		        errmsg("could not close file \"%s\": %m", source->name));
	else if (source->kind == FROM_CLIENT)
		pfree(source->message.data);
	pfree(unconstify(char *, source->name));
	pfree(source);
}
