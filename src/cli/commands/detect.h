/* Finds a file's options from its first part, for inspect and --detect. */
#ifndef CLI_COMMANDS_DETECT_H
#define CLI_COMMANDS_DETECT_H

#include "cli/input.h"
#include "cli/layout_file.h"
#include "diagnosis/inspect.h"

typedef struct Detection
{
	Span sample;
	Inspection inspection;
	OptionList found; /* besides the options that were given */
} Detection;

/* The input can still be read from its start afterwards. */
Detection detect_options(const Description *description, Input *input);

/* Adds the options that were found, and prints them; or fails if the sample does not fit them. */
void adopt_detected_options(Description *description, Input *input);

#endif
