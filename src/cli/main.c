/* pg_mainframe: inspects, converts, loads and unloads mainframe files from the client's side. */
#include <fcntl.h>
#include <unistd.h>

#include "cli/commands/commands.h"
#include "cli/interrupt.h"
#include "cli/report.h"

/* Opens any closed standard stream, so that no file takes its number and receives messages. */
static void
occupy_standard_streams(void)
{
	for (int number = STDIN_FILENO; number <= STDERR_FILENO; number++)
		if (fcntl(number, F_GETFD) < 0)
			(void) open("/dev/null", number == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

int
main(int argc, char **argv)
{
	static Outcome (*const run[COMMANDS])(const Request *) = {
	    [COMMAND_INSPECT] = run_inspect, [COMMAND_DDL] = run_ddl,         [COMMAND_LOAD] = run_load,
	    [COMMAND_UNLOAD] = run_unload,   [COMMAND_CONVERT] = run_convert,
	};

	occupy_standard_streams();
	(void) setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
	interrupt_prepare();

	Request request = request_parse(argc, argv);

	if (request.quiet)
		report_quietly();
	return (int) run[request.command](&request);
}
