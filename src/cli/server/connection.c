/* Talks to the server through libpq, and passes its messages on. */
#include "cli/server/connection.h"

#include <assert.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/scratch.h"
#include "cli/interrupt.h"
#include "cli/pool.h"
#include "cli/report.h"

#define MOST_PARAMETERS 4

static PGconn *uncommitted; /* the connection, until its transaction is committed */

static void
report_result(const PGresult *result, MessageLevel level)
{
	report_message(&(Message){.level = level,
	                          .text = PQresultErrorField(result, PG_DIAG_MESSAGE_PRIMARY),
	                          .detail = PQresultErrorField(result, PG_DIAG_MESSAGE_DETAIL),
	                          .hint = PQresultErrorField(result, PG_DIAG_MESSAGE_HINT)});
}

static bool
has_severity(const PGresult *result, const char *severity)
{
	const char *own = PQresultErrorField(result, PG_DIAG_SEVERITY_NONLOCALIZED);

	return own != NULL && strcmp(own, severity) == 0;
}

/* Prints the server's notices. If no statement is running, a FATAL error arrives here too. */
static void
receive_notice(void *unused, const PGresult *result)
{
	(void) unused;
	report_result(result, has_severity(result, "FATAL")     ? MESSAGE_ERROR
	                      : has_severity(result, "WARNING") ? MESSAGE_WARNING
	                                                        : MESSAGE_NOTICE);
}

static const char *
ask_password(void)
{
	const char *typed = getpass("Password: ");

	return typed ? arena_printf(lasting, "%s", typed) : "";
}

static PGconn *
try_to_connect(const Request *request, const char *password)
{
	/* A dbname that is a connection string overrules the settings before it. */
	const char *const names[] = {"host",
	                             "port",
	                             "user",
	                             "password",
	                             "fallback_application_name",
	                             "dbname",
	                             "client_encoding",
	                             NULL};
	const char *const values[] = {request->host, request->port, request->username,
	                              password,      PROGRAM_NAME,  request->dbname,
	                              "UTF8",        NULL};

	return PQconnectdbParams(names, values, true);
}

/* Rolls back at an exit after an error, so that the server logs no broken connection. */
static void
roll_back(void)
{
	if (uncommitted == NULL)
		return;
	if (PQtransactionStatus(uncommitted) == PQTRANS_ACTIVE)
		(void) PQputCopyEnd(uncommitted, PROGRAM_NAME " found an error");
	PQclear(PQexec(uncommitted, "ROLLBACK"));
	PQfinish(uncommitted);
}

PGconn *
server_connect(const Request *request)
{
	const char *password = request->prompt == PROMPT_ALWAYS ? ask_password() : NULL;
	PGconn *server = try_to_connect(request, password);

	if (PQstatus(server) != CONNECTION_OK && PQconnectionNeedsPassword(server) &&
	    request->prompt == PROMPT_IF_NEEDED)
	{
		PQfinish(server);
		server = try_to_connect(request, ask_password());
	}
	if (PQstatus(server) != CONNECTION_OK)
		fail_with(OUTCOME_CONNECTION, PQerrorMessage(server), NULL);
	(void) PQsetNoticeReceiver(server, receive_notice, NULL);
	interrupt_cancels(PQgetCancel(server));
	uncommitted = server;
	(void) atexit(roll_back);

	/* The program may wait long for its input while it is in the transaction. */
	server_run(server, "BEGIN; SET LOCAL idle_in_transaction_session_timeout = 0");
	return server;
}

static bool
has_class(const PGresult *result, const char *class)
{
	const char *state = PQresultErrorField(result, PG_DIAG_SQLSTATE);

	return state != NULL && strncmp(state, class, 2) == 0;
}

bool
result_blames_data(const PGresult *result)
{
	return has_class(result, "22") || has_class(result, "23");
}

static bool
is_lost(const PGconn *server, const PGresult *result)
{
	return PQstatus(server) != CONNECTION_OK || has_severity(result, "FATAL") ||
	       has_severity(result, "PANIC");
}

static void
report_failure(const PGconn *server, const PGresult *result)
{
	if (PQresultErrorField(result, PG_DIAG_MESSAGE_PRIMARY) == NULL)
		report_line("error", PQerrorMessage(server));
	else
		report_result(result, MESSAGE_ERROR);
	report_line("context", PQresultErrorField(result, PG_DIAG_CONTEXT));
}

/* Reports the error, and exits with the code for its kind. `if_lost` is for a lost connection. */
static _Noreturn void
fail_on_server(const PGconn *server, const PGresult *result, const char *if_lost)
{
	report_failure(server, result);
	if (!is_lost(server, result))
		exit(result_blames_data(result) ? OUTCOME_BAD_DATA : OUTCOME_FAILED);
	report_line("detail", if_lost);
	uncommitted = NULL;
	exit(OUTCOME_CONNECTION);
}

PGresult *
server_check(PGconn *server, PGresult *result)
{
	ExecStatusType status = PQresultStatus(result);

	if (status == PGRES_FATAL_ERROR || status == PGRES_BAD_RESPONSE)
		fail_on_server(server, result, "The connection was lost, and nothing was kept.");
	return result;
}

static PGresult *
run_with(PGconn *server, const char *sql, va_list parameters)
{
	const char *values[MOST_PARAMETERS + 1];
	int count = 0;

	while ((values[count] = va_arg(parameters, const char *)) != NULL)
	{
		count++;
		assert(count <= MOST_PARAMETERS);
	}
	return server_check(server, PQexecParams(server, sql, count, NULL, values, NULL, NULL, 0));
}

PGresult *
server_query(PGconn *server, const char *sql, ...)
{
	va_list parameters;

	va_start(parameters, sql);

	PGresult *result = run_with(server, sql, parameters);

	va_end(parameters);
	return result;
}

const char *
result_text(const PGresult *result, int row, int column)
{
	return PQgetisnull(result, row, column)
	           ? NULL
	           : arena_printf(lasting, "%s", PQgetvalue(result, row, column));
}

const char *
server_value(PGconn *server, const char *sql, ...)
{
	va_list parameters;

	va_start(parameters, sql);

	PGresult *result = run_with(server, sql, parameters);
	const char *value = PQntuples(result) > 0 ? result_text(result, 0, 0) : NULL;

	va_end(parameters);
	PQclear(result);
	return value;
}

void
server_run(PGconn *server, const char *sql)
{
	PQclear(server_check(server, PQexec(server, sql)));
}

void
server_commit(PGconn *server)
{
	interrupt_only_cancels();
	uncommitted = NULL;

	PGresult *result = PQexec(server, "COMMIT");

	if (PQresultStatus(result) != PGRES_COMMAND_OK)
		fail_on_server(server, result,
		               "The connection was lost during COMMIT. Either all was kept or nothing was: "
		               "look before you try again.");
	PQclear(result);
	interrupt_cancels(NULL);
	PQfinish(server);
}

void
server_copy_write(void *server, const uint8_t *bytes, size_t length)
{
	if (PQputCopyData(server, (const char *) bytes, (int) length) != 1)
		(void) server_check(server, NULL);
}

int64_t
server_copy_end(PGconn *server, const char *bad_data_hint)
{
	if (PQputCopyEnd(server, NULL) != 1)
		(void) server_check(server, NULL);

	PGresult *result = PQgetResult(server);

	if (bad_data_hint != NULL && result_blames_data(result))
	{
		report_failure(server, result);
		report_line("hint", bad_data_hint);
		exit(OUTCOME_BAD_DATA);
	}

	int64_t rows = strtoll(PQcmdTuples(server_check(server, result)), NULL, 10);

	for (; result != NULL; result = PQgetResult(server))
		PQclear(server_check(server, result));
	return rows;
}
