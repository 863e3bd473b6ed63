/* The protocol message that starts a COPY, and the exit status of a program. */
#include "pg/compat.h"

#include "pg/protocol.h"
#include "pg/read/channel.h"

void
send_binary_copy_response(char type, int columns)
{
	StringInfoData response;

	pq_beginmessage(&response, type);
	pq_sendbyte(&response, 1);
	pq_sendint16(&response, columns);
	for (int i = 0; i < columns; i++)
		pq_sendint16(&response, 1);
	pq_endmessage(&response);
}

void
check_program_status(const char *command, int status)
{
	if (status == -1)
		ereport(ERROR, errcode_for_file_access(),
		        errmsg("could not close pipe to external command: %m"));
	if (status != 0)
		ereport(ERROR, errcode(ERRCODE_EXTERNAL_ROUTINE_EXCEPTION),
		        errmsg("program \"%s\" failed", command),
		        errdetail_internal("%s", wait_result_to_str(status)));
}
