/* pg_mainframe ddl: prints the statements that create a layout's table. */
#include <string.h>

#include "cli/commands/commands.h"
#include "cli/output.h"
#include "cli/server/create.h"

Outcome
run_ddl(const Request *request)
{
	Description description = {.places = OPTIONS_STORED};
	TableName table = table_name_parse(request->table);

	description_add_request(&description, request);

	const char *script =
	    create_script(NULL, table, &description, description_compile(&description));
	Output *output = output_open(request->output);

	output_write(output, (const uint8_t *) script, strlen(script));
	output_close(output);
	output_publish(output);
	return OUTCOME_DONE;
}
