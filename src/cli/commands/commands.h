/* The program's commands. Each returns only if it has done its work. */
#ifndef CLI_COMMANDS_COMMANDS_H
#define CLI_COMMANDS_COMMANDS_H

#include "cli/report.h"
#include "cli/request.h"

Outcome run_inspect(const Request *request);
Outcome run_ddl(const Request *request);
Outcome run_load(const Request *request);
Outcome run_unload(const Request *request);
Outcome run_convert(const Request *request);

#endif
