/* Reads a layout's file and the members that it copies, and compiles it. Failures are fatal. */
#ifndef CLI_LAYOUT_FILE_H
#define CLI_LAYOUT_FILE_H

#include "cli/request.h"
#include "file/file_layout.h"

/* All that describes a file, in the form in which a table stores it. */
typedef struct Description
{
	const char *copybook;
	OptionList options;
	int places; /* the OptionPlaces of the command */
	const TargetColumn *target_columns;
	bool has_extension; /* so that decimal columns are packed and zoned by default */
} Description;

/* Lays the request's options, layout and members over what the description has already. */
void description_add_request(Description *description, const Request *request);

FileLayout *description_compile(const Description *description);

#endif
