/* Reports the core's faults and messages, and lends it memory contexts. */
#include "pg/compat.h"

#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"

#include "pg/bridge.h"

#define EXCERPT_LENGTH 80

static int
status_sqlstate(FaultStatus status)
{
	static const int sqlstates[] = {
	    [FAULT_INVALID_TEXT] = ERRCODE_INVALID_TEXT_REPRESENTATION,
	    [FAULT_INVALID_BYTES] = ERRCODE_INVALID_BINARY_REPRESENTATION,
	    [FAULT_BAD_FILE] = ERRCODE_BAD_COPY_FILE_FORMAT,
	    [FAULT_UNTRANSLATABLE] = ERRCODE_UNTRANSLATABLE_CHARACTER,
	    [FAULT_TOO_LONG] = ERRCODE_STRING_DATA_RIGHT_TRUNCATION,
	    [FAULT_OUT_OF_RANGE] = ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE,
	    [FAULT_NULL] = ERRCODE_NULL_VALUE_NOT_ALLOWED,
	    [FAULT_ARRAY_LENGTH] = ERRCODE_ARRAY_SUBSCRIPT_ERROR,
	    [FAULT_BAD_DATE] = ERRCODE_DATETIME_FIELD_OVERFLOW,
	    [FAULT_DIVISION_BY_ZERO] = ERRCODE_DIVISION_BY_ZERO,
	    [FAULT_BAD_CHARACTER] = ERRCODE_CHARACTER_NOT_IN_REPERTOIRE,
	    [FAULT_INVALID_PARAMETER] = ERRCODE_INVALID_PARAMETER_VALUE,
	    [FAULT_PICTURE_LIMIT] = ERRCODE_INVALID_PARAMETER_VALUE,
	    [FAULT_CONTROL_TOTAL] = ERRCODE_DATA_EXCEPTION,
	    [FAULT_SYNTAX] = ERRCODE_SYNTAX_ERROR,
	    [FAULT_UNSUPPORTED] = ERRCODE_FEATURE_NOT_SUPPORTED,
	    [FAULT_UNDEFINED_COLUMN] = ERRCODE_UNDEFINED_COLUMN,
	    [FAULT_TYPE_MISMATCH] = ERRCODE_DATATYPE_MISMATCH,
	    [FAULT_TOO_MANY_COLUMNS] = ERRCODE_TOO_MANY_COLUMNS,
	    [FAULT_NO_MEMORY] = ERRCODE_OUT_OF_MEMORY,
	    [FAULT_LIMIT] = ERRCODE_PROGRAM_LIMIT_EXCEEDED,
	};

	return sqlstates[status];
}

int
fault_sqlstate(const Fault *fault)
{
	return status_sqlstate(fault->status);
}

char *
safe_text(const char *text)
{
	return message_text(text, strlen(text));
}

/* Reports one message. Its texts may quote any bytes, so each is made safe first. */
static void
report_message(int level, const Message *message)
{
	ereport(level, level == ERROR ? errcode(status_sqlstate(message->status)) : 0,
	        errmsg("%s", safe_text(message->text)),
	        message->detail && message->detail[0] ? errdetail("%s", safe_text(message->detail)) : 0,
	        message->hint && message->hint[0] ? errhint("%s", safe_text(message->hint)) : 0);
}

void
raise_message(const Message *message)
{
	report_message(ERROR, message);
	pg_unreachable();
}

void
send_messages(const Message *first)
{
	static const int levels[] = {
	    [MESSAGE_ERROR] = ERROR, [MESSAGE_WARNING] = WARNING, [MESSAGE_NOTICE] = NOTICE};

	for (const Message *message = first; message != NULL; message = message->next)
		report_message(levels[message->level], message);
}

void
raise_fault(const Fault *fault)
{
	ereport(ERROR, errcode(fault_sqlstate(fault)),
	        errmsg("%s", message_text(fault->message, strlen(fault->message))),
	        errhint_fault(fault));
}

/* Writes bytes that are no character as \xNN. The core quotes input by bytes, and may split one. */
char *
message_text(const char *text, size_t length)
{
	StringInfoData copy;

	initStringInfo(&copy);
	while (length > 0)
	{
		size_t valid = pg_encoding_verifymbstr(GetDatabaseEncoding(), text, (int) length);

		appendBinaryStringInfo(&copy, text, (int) valid);
		if (valid < length)
			appendStringInfo(&copy, "\\x%02X", (unsigned char) text[valid++]);
		text += valid;
		length -= valid;
	}
	return copy.data;
}

char *
message_excerpt(const char *text, size_t length)
{
	if (length <= EXCERPT_LENGTH)
		return message_text(text, length);
	return psprintf("%s...", message_text(text, pg_mbcliplen(text, (int) length, EXCERPT_LENGTH)));
}

int
errhint_fault(const Fault *fault)
{
	return fault->hint[0] ? errhint("%s", message_text(fault->hint, strlen(fault->hint))) : 0;
}

static void *
allocate_in_context(void *context, size_t size)
{
	CHECK_FOR_INTERRUPTS();
	return MemoryContextAllocZero(context, size);
}

Arena
arena_in(MemoryContext context)
{
	return (Arena){allocate_in_context, context};
}
