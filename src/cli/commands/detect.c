/* Runs the core's inspection, and turns its settings into options. */
#include "cli/commands/detect.h"

#include <string.h>

#include "cli/pool.h"
#include "cli/report.h"

Detection
detect_options(const Description *description, Input *input)
{
	/* Asking for one byte more shows whether the file goes on. */
	Span start = input_peek(input, INSPECT_MAX_SAMPLE + 1);
	FileSample sample = {start.bytes, start.length, start.length <= INSPECT_MAX_SAMPLE};
	Detection detection = {.sample = start};
	const Inspection *inspection = &detection.inspection;

	inspect_file(description_compile(description), sample, lasting, &detection.inspection);
	for (int i = 0; i < inspection->setting_count; i++)
	{
		const Setting *setting = &inspection->settings[i];

		if (option_list_find(&description->options, setting->name) == NULL)
			option_list_set(&detection.found, setting->name,
			                arena_printf(lasting, "%s", setting->value));
	}
	return detection;
}

void
adopt_detected_options(Description *description, Input *input)
{
	Detection detection = detect_options(description, input);
	const Finding *verdict = detection.inspection.findings;
	const Finding *problem = verdict->next;

	while (problem != NULL && strcmp(problem->subject, "problem") != 0)
		problem = problem->next;
	if (!detection.inspection.fits)
		report_all(&(Message){.level = MESSAGE_ERROR,
		                      .text = arena_printf(
		                          lasting, "--detect found no options that fit: %s", verdict->text),
		                      .detail = problem ? problem->text : NULL,
		                      .hint = "\"" PROGRAM_NAME " inspect\" shows what was seen."},
		           OUTCOME_BAD_DATA);
	option_list_add_all(&description->options, &detection.found);
	report_message(message_notice(
	    lasting, detection.found.first
	                 ? arena_printf(lasting, "detected %s", option_list_to_flags(&detection.found))
	                 : "the sample fits the options that are given"));
	for (const Finding *each = verdict->next; each != NULL; each = each->next)
		if (strcmp(each->subject, "note") == 0)
			report_message(message_notice(lasting, each->text));
}
