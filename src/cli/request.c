/* Reads the command line, and checks that its flags and files suit its command. */
#include "cli/request.h"

#include <assert.h>
#include <getopt.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "cli/help.h"
#include "cli/input.h"
#include "cli/pool.h"
#include "cli/report.h"

/* Flags that have no letter. The others are known by theirs. */
enum
{
	FLAG_OPTIONS = 256,
	FLAG_DETECT,
	FLAG_STORED_LAYOUT,
	FLAG_NO_GUNZIP,
	FLAG_CREATE,
	FLAG_QUERY,
	FLAG_TO,
	FLAG_NO_HEADER,
	FLAG_ESCAPE_FORMULAS,
	FLAG_REJECTS,
	FLAG_HELP,
	FLAG_CODES
};

#define IN(command) (1U << COMMAND_##command)
#define ALL ((1U << COMMANDS) - 1)
#define READING (IN(LOAD) | IN(CONVERT))
#define CONNECTING (IN(LOAD) | IN(UNLOAD))

typedef struct Flag
{
	const char *name;
	int code;
	bool has_value;
	unsigned commands; /* that take it */
} Flag;

static const Flag flags[] = {
    {"option", 'o', true, ALL},
    {"options", FLAG_OPTIONS, true, ALL},
    {"detect", FLAG_DETECT, false, READING | IN(INSPECT)},
    {"include", 'I', true, ALL},
    {"stored-layout", FLAG_STORED_LAYOUT, false, CONNECTING},
    {"no-gunzip", FLAG_NO_GUNZIP, false, READING | IN(INSPECT)},
    {"table", 't', true, CONNECTING | IN(DDL)},
    {"create", FLAG_CREATE, false, IN(LOAD)},
    {"query", FLAG_QUERY, true, IN(UNLOAD)},
    {"to", FLAG_TO, true, IN(CONVERT)},
    {"output", 'f', true, IN(CONVERT) | IN(DDL)},
    {"no-header", FLAG_NO_HEADER, false, IN(CONVERT)},
    {"escape-formulas", FLAG_ESCAPE_FORMULAS, false, READING},
    {"rejects", FLAG_REJECTS, true, READING},
    {"quiet", 'q', false, ALL},
    {"version", 'V', false, ALL},
    {"help", FLAG_HELP, false, ALL},

    /* Commands that need no server ignore these, so that one list of flags can serve a script. */
    {"dbname", 'd', true, ALL},
    {"host", 'h', true, ALL},
    {"port", 'p', true, ALL},
    {"username", 'U', true, ALL},
    {"no-password", 'w', false, ALL},
    {"password", 'W', false, ALL},
};

#define FLAG_COUNT (sizeof flags / sizeof flags[0])

static const struct
{
	const char *name;
	int fewest_files;
	bool takes_more;
} commands[COMMANDS] = {
    [COMMAND_INSPECT] = {"inspect", 1, false}, [COMMAND_DDL] = {"ddl", 0, false},
    [COMMAND_LOAD] = {"load", 1, true},        [COMMAND_UNLOAD] = {"unload", 1, false},
    [COMMAND_CONVERT] = {"convert", 1, true},
};

/* The flags as getopt_long wants them. */
typedef struct FlagSyntax
{
	struct option names[FLAG_COUNT + 1];
	char letters[2 * FLAG_COUNT + 3];
} FlagSyntax;

static void
describe_flags(FlagSyntax *syntax)
{
	char *letter = syntax->letters;

	*syntax = (FlagSyntax){0};
	*letter++ = '-'; /* other arguments come in their turn, also under POSIXLY_CORRECT */
	*letter++ = ':'; /* a missing value is told from an unknown flag */
	for (size_t i = 0; i < FLAG_COUNT; i++)
	{
		syntax->names[i] = (struct option){flags[i].name, flags[i].has_value, NULL, flags[i].code};
		if (flags[i].code >= FLAG_OPTIONS)
			continue;
		*letter++ = (char) flags[i].code;
		if (flags[i].has_value)
			*letter++ = ':';
	}
}

/* What was typed, before it is checked. */
typedef struct Typed
{
	const char *values[FLAG_CODES]; /* the last of each flag; "" for one that takes none */
	char **words;                   /* the arguments that are no flags */
	int word_count;
	const char **folders;
	OptionList from_files;
	OptionList from_flags;
} Typed;

static void
add_option(OptionList *list, const char *setting)
{
	assert(setting != NULL);

	const char *equals = strchr(setting, '=');
	int length = (int) (equals ? (size_t) (equals - setting) : strlen(setting));

	option_list_set(list, arena_printf(lasting, "%.*s", length, setting),
	                equals ? equals + 1 : NULL);
}

static _Noreturn void
refuse_flag(int code, const char *argument)
{
	if (code == '?' && optopt == '?')
		show_help();
	if (code == ':')
		fail_usage("%s needs a value", argument);
	if (optopt > 0 && optopt < FLAG_OPTIONS && strncmp(argument, "--", 2) != 0)
		fail_usage("unrecognized flag -%c", optopt);
	fail_usage("unrecognized flag %s", argument);
}

static void
read_arguments(int argc, char **argv, Typed *typed)
{
	FlagSyntax syntax;
	int folder_count = 0;

	describe_flags(&syntax);
	typed->words = arena_allocate(lasting, (size_t) argc * sizeof(char *));
	typed->folders = arena_allocate(lasting, (size_t) argc * sizeof(char *));
	for (int code; (code = getopt_long(argc, argv, syntax.letters, syntax.names, NULL)) != -1;)
	{
		if (code == '?' || code == ':')
			refuse_flag(code, argv[optind - 1]);
		else if (code == FLAG_HELP)
			show_help();
		else if (code == 'V')
			show_version();
		else if (code == 1)
			typed->words[typed->word_count++] = optarg;
		else if (code == 'o')
			add_option(&typed->from_flags, optarg);
		else if (code == FLAG_OPTIONS)
			option_list_read_file(&typed->from_files, optarg);
		else if (code == 'I')
			typed->folders[folder_count++] = optarg;
		else
			typed->values[code] = optarg ? optarg : "";
	}
	while (optind < argc)
		typed->words[typed->word_count++] = argv[optind++];
}

static Command
find_command(const Typed *typed)
{
	Command command = 0;

	if (typed->word_count == 0)
		fail_usage("no command is given");
	while (strcmp(typed->words[0], commands[command].name) != 0)
		if (++command == COMMANDS)
			fail_usage("unrecognized command \"%s\"", typed->words[0]);
	for (const Flag *flag = flags; flag < flags + FLAG_COUNT; flag++)
		if (typed->values[flag->code] != NULL && !(flag->commands & 1U << command))
			fail_usage("%s does not take --%s", commands[command].name, flag->name);
	return command;
}

static void
take_files(const Typed *typed, Request *request)
{
	const char *name = commands[request->command].name;
	int fewest = commands[request->command].fewest_files;
	int first = typed->values[FLAG_STORED_LAYOUT] ? 1 : 2;
	int standard_inputs = 0;

	request->files = typed->words + first;
	request->file_count = typed->word_count - first;
	if (request->file_count < fewest)
		fail_usage("%s needs %s", name,
		           first == 1    ? "a FILE"
		           : fewest == 0 ? "a LAYOUT"
		                         : "a LAYOUT and a FILE");
	if (request->file_count > fewest && !commands[request->command].takes_more)
		fail_usage("too many command-line arguments (first is \"%s\")", request->files[fewest]);
	request->layout = first == 2 ? typed->words[1] : NULL;
	for (int i = 1; i < typed->word_count && request->command != COMMAND_UNLOAD; i++)
		standard_inputs += is_standard_stream(typed->words[i]);
	if (standard_inputs > 1)
		fail_usage("standard input can be read only once");
}

static void
check_flags(const Typed *typed, const Request *request)
{
	const char *format = typed->values[FLAG_TO];
	Command command = request->command;

	if ((command == COMMAND_DDL || command == COMMAND_LOAD) && request->table == NULL)
		fail_usage("%s needs --table", commands[command].name);
	if (command == COMMAND_UNLOAD && (request->table == NULL) == (request->query == NULL))
		fail_usage("unload needs either --table or --query");
	if (command == COMMAND_CONVERT &&
	    (format == NULL || !(request->to_json || strcasecmp(format, "csv") == 0)))
		fail_usage("convert needs --to csv or --to jsonl");
	if (request->to_json && !request->header)
		fail_usage("--no-header is for CSV");
	if (request->escape_formulas && !request->rejects &&
	    (request->to_json || command == COMMAND_LOAD))
		fail_usage("--escape-formulas is for CSV");
}

static bool
is_same_file(const char *one, const char *other)
{
	struct stat first;
	struct stat second;

	if (one == NULL || other == NULL || is_standard_stream(one) || is_standard_stream(other))
		return false;
	if (stat(one, &first) != 0 || stat(other, &second) != 0)
		return strcmp(one, other) == 0;
	return S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

/* Refuses an output that would take the place of an input. `output` may be NULL. */
static void
protect_inputs(const Request *request, const char *output)
{
	bool clashes = is_same_file(output, request->layout);

	for (int i = 0; i < request->file_count && request->command != COMMAND_UNLOAD; i++)
		clashes |= is_same_file(output, request->files[i]);
	if (clashes)
		fail_usage("file \"%s\" would be both read and written", output);
}

static void
check_outputs(const Request *request)
{
	protect_inputs(request,
	               request->command == COMMAND_UNLOAD ? request->files[0] : request->output);
	protect_inputs(request, request->rejects);
	if (request->command == COMMAND_CONVERT && request->rejects != NULL &&
	    (strcmp(request->rejects, request->output) == 0 ||
	     is_same_file(request->rejects, request->output)))
		fail_usage("the rows and the rejects cannot go to the same file");
}

Request
request_parse(int argc, char **argv)
{
	Typed typed = {0};

	read_arguments(argc, argv, &typed);

	const char *const *values = typed.values;
	Request request = {.command = find_command(&typed),
	                   .options = typed.from_files,
	                   .folders = typed.folders,
	                   .detect = values[FLAG_DETECT] != NULL,
	                   .gunzip = values[FLAG_NO_GUNZIP] == NULL,
	                   .quiet = values['q'] != NULL,
	                   .rejects = values[FLAG_REJECTS],
	                   .table = values['t'],
	                   .query = values[FLAG_QUERY],
	                   .create = values[FLAG_CREATE] != NULL,
	                   .to_json = values[FLAG_TO] && strcasecmp(values[FLAG_TO], "jsonl") == 0,
	                   .output = values['f'] ? values['f'] : "-",
	                   .header = values[FLAG_NO_HEADER] == NULL,
	                   .escape_formulas = values[FLAG_ESCAPE_FORMULAS] != NULL,
	                   .dbname = values['d'],
	                   .host = values['h'],
	                   .port = values['p'],
	                   .username = values['U'],
	                   .prompt = values['w']   ? PROMPT_NEVER
	                             : values['W'] ? PROMPT_ALWAYS
	                                           : PROMPT_IF_NEEDED};

	option_list_add_all(&request.options, &typed.from_flags);
	take_files(&typed, &request);
	check_flags(&typed, &request);
	check_outputs(&request);
	return request;
}
