/* Finds members in the folders of -I, and hands the layout's text to the core. */
#include "cli/layout_file.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "cli/input.h"
#include "cli/pool.h"
#include "cli/report.h"
#include "language/gather.h"
#include "language/source.h"

/* UTF-16 takes two bytes for each of a layout's characters. */
#define LONGEST_LAYOUT_FILE ((size_t) 2 * LAYOUT_MAX_COPYBOOK + 2)

/* What a member's file name may have after the member's name, the likeliest first. */
static const char *const member_suffixes[] = {"",     ".cpy", ".copy", ".cbl", ".cob",
                                              ".dcl", ".inc", ".pli",  ".pl1", ".txt"};

#define SUFFIX_COUNT (sizeof member_suffixes / sizeof member_suffixes[0])

typedef struct MemberSearch
{
	const Request *request;
	const char *codepage;
} MemberSearch;

static const char *
read_source(const char *path, const char *codepage)
{
	Span bytes = read_whole_file(path, LONGEST_LAYOUT_FILE);
	const char *text;
	Fault fault;

	if (!source_to_utf8(bytes.bytes, bytes.length, codepage, lasting, &text, &fault))
		fail_with(OUTCOME_USAGE, arena_printf(lasting, "file \"%s\": %s", path, fault.message),
		          fault.hint);
	return text;
}

/* Ranks a file's name as the member's: lower is likelier, and SIZE_MAX is no match. */
static size_t
rank_file_name(const char *file_name, const char *member)
{
	size_t length = strlen(member);

	if (strncasecmp(file_name, member, length) != 0)
		return SIZE_MAX;
	for (size_t i = 0; i < SUFFIX_COUNT; i++)
		if (strcasecmp(file_name + length, member_suffixes[i]) == 0)
			return 2 * i + (strncmp(file_name, member, length) != 0);
	return SIZE_MAX;
}

/* The path of the member's file, or NULL. Only the folder's own files can be found. */
static const char *
find_in_folder(const char *folder, const char *member)
{
	DIR *listing = opendir(folder);
	const char *best = NULL;
	size_t best_rank = SIZE_MAX;

	if (listing == NULL)
		fail(OUTCOME_USAGE, "could not open folder \"%s\": %s", folder, strerror(errno));
	for (const struct dirent *entry; (entry = readdir(listing)) != NULL;)
	{
		size_t rank = rank_file_name(entry->d_name, member);
		const char *path =
		    rank < best_rank ? arena_printf(lasting, "%s/%s", folder, entry->d_name) : NULL;
		struct stat status;

		if (path == NULL || stat(path, &status) != 0 || !S_ISREG(status.st_mode))
			continue;
		best = path;
		best_rank = rank;
	}
	(void) closedir(listing);
	return best;
}

/* A MemberFetcher: the text of the member from the first folder that has it, or NULL. */
static const char *
fetch_member(void *context, const char *name)
{
	const MemberSearch *search = context;
	const char *slash = strrchr(name, '/');

	for (const char **folder = search->request->folders; *folder != NULL; folder++)
	{
		const char *path = find_in_folder(*folder, slash ? slash + 1 : name);

		if (path != NULL)
			return read_source(path, search->codepage);
	}
	return NULL;
}

/* The description's options. Without the extension, `numbers` is numeric unless it is given. */
static Options
read_options(const Description *description)
{
	Options options = option_list_apply(&description->options, description->places);

	options.copybook = description->copybook;
	options.target_columns = description->target_columns;
	if (!description->has_extension && !options_given(&options, "numbers"))
		options.numbers = NUMBERS_NUMERIC;
	return options;
}

void
description_add_request(Description *description, const Request *request)
{
	if (option_list_find(&request->options, "copybook") != NULL)
		fail_usage("option \"copybook\" cannot be given here: name its file as LAYOUT");
	option_list_add_all(&description->options, &request->options);

	Options options = read_options(description);
	MemberSearch search = {request, options.codepage_name};

	if (request->layout != NULL)
		description->copybook = options.copybook = read_source(request->layout, search.codepage);

	const char *members =
	    request->folders[0] ? members_gather(&options, fetch_member, &search, lasting) : NULL;

	if (members != NULL)
		option_list_set(&description->options, "members", members);
}

/* Whether the text has control characters that no source has, but packed and binary fields do. */
static bool
looks_like_data(const char *text)
{
	return text != NULL && strpbrk(text, "\1\2\3\4\5\6\7") != NULL;
}

/* The core's hint, or one about the command line. */
static const char *
hint_for_layout(const Description *description, const Fault *fault)
{
	if (looks_like_data(description->copybook))
		return "The layout looks like a data file. Name the LAYOUT first, and then the FILE.";
	return strstr(fault->hint, "\"members\"") ? "Name the member's folder with -I." : fault->hint;
}

FileLayout *
description_compile(const Description *description)
{
	Options options = read_options(description);
	FileLayout *file;
	Fault fault;

	if (file_layout_compile(&options, lasting, &file, &fault))
		return file;
	fail_with(OUTCOME_USAGE, fault.message, hint_for_layout(description, &fault));
}
