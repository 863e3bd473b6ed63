/* What reading from a client or a program has in common with writing to one. */
#ifndef PG_READ_CHANNEL_H
#define PG_READ_CHANNEL_H

/* A signal ends the wait at once; this only bounds the race with one that came just before. */
#define PIPE_WAIT_MS 200

/* `type` is 'G' for CopyInResponse and 'H' for CopyOutResponse. */
void send_binary_copy_response(char type, int columns);

/* Raises an ERROR unless `status`, from ClosePipeStream, stands for success. */
void check_program_status(const char *command, int status);

#endif
