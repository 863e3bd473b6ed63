/*
 * The connection to a server, which is in one transaction from its start. Any failure is fatal, and
 * the server then rolls all of it back.
 */
#ifndef CLI_SERVER_CONNECTION_H
#define CLI_SERVER_CONNECTION_H

#include <libpq-fe.h>

#include "cli/request.h"

/* Asks for a password if the server wants one. All text is UTF-8. */
PGconn *server_connect(const Request *request);

/* Runs one statement. Its parameters are texts, ended by NULL. The caller clears the result. */
PGresult *server_query(PGconn *server, const char *sql, ...) __attribute__((sentinel));

/* Like server_query, but returns the first value, in lasting memory. NULL for a null or no row. */
const char *server_value(PGconn *server, const char *sql, ...) __attribute__((sentinel));

/* Runs statements of our own, whose results do not matter. */
void server_run(PGconn *server, const char *sql);

/* Returns the result if it is no error. It may be NULL, which is one. */
PGresult *server_check(PGconn *server, PGresult *result);

/* Whether the result is an error that blames a value, or a constraint on it. */
bool result_blames_data(const PGresult *result);

/* A value of a result, in lasting memory; NULL for a null. */
const char *result_text(const PGresult *result, int row, int column);

/* Commits and disconnects. From here on, a signal no longer ends the program. */
void server_commit(PGconn *server);

/* The data of a COPY FROM STDIN. server_copy_write is a WriteBytes, whose sink is the PGconn. */
void server_copy_write(void *server, const uint8_t *bytes, size_t length);

/* Ends the data, and returns how many rows the table took. The hint may be NULL. */
int64_t server_copy_end(PGconn *server, const char *bad_data_hint);

#endif
