/* What the command line asks for. */
#ifndef CLI_REQUEST_H
#define CLI_REQUEST_H

#include <stdbool.h>

#include "cli/option_list.h"

typedef enum Command
{
	COMMAND_INSPECT,
	COMMAND_DDL,
	COMMAND_LOAD,
	COMMAND_UNLOAD,
	COMMAND_CONVERT,
	COMMANDS
} Command;

typedef enum PasswordPrompt
{
	PROMPT_IF_NEEDED,
	PROMPT_NEVER,
	PROMPT_ALWAYS
} PasswordPrompt;

/* Texts are NULL when they are not given. */
typedef struct Request
{
	Command command;
	const char *layout; /* the file's path; NULL with --stored-layout */
	char *const *files;
	int file_count;

	OptionList options;   /* of --options, and then of -o */
	const char **folders; /* of -I, ended by NULL */
	bool detect;
	bool gunzip;
	bool quiet;
	const char *rejects;

	const char *table;
	const char *query;
	bool create;

	bool to_json;
	const char *output;
	bool header;
	bool escape_formulas;

	const char *dbname;
	const char *host;
	const char *port;
	const char *username;
	PasswordPrompt prompt;
} Request;

/* Exits after --help and --version, and if the command line makes no sense. */
Request request_parse(int argc, char **argv);

#endif
