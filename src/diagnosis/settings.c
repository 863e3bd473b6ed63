#include "diagnosis/settings.h"

#include <stdio.h>
#include <string.h>

static int
add_setting(Setting *settings, int count, const char *name, const char *value, size_t number)
{
	Setting *setting = &settings[count];

	*setting = (Setting){.name = name, .is_number = !value};
	if (value)
		(void) snprintf(setting->value, sizeof setting->value, "%s", value);
	else
		(void) snprintf(setting->value, sizeof setting->value, "%zu", number);
	return count + 1;
}

int
changed_settings(const Options *before, const Options *after, bool basics,
                 Setting settings[MAX_SETTINGS])
{
	const Framing *old = &before->framing;
	const Framing *new = &after->framing;
	int n = 0;

	if (basics || old->format != new->format)
		n = add_setting(settings, n, "recfm", recfm_names[new->format], 0);
	if (framing_takes_rdw(new) && old->rdw != new->rdw)
		n = add_setting(settings, n, "rdw", rdw_names[new->rdw], 0);
	if (framing_takes_rdw(new) && old->bdw != new->bdw)
		n = add_setting(settings, n, "bdw", bdw_names[new->bdw], 0);
	if (old->lrecl != new->lrecl && framing_is_fixed(new))
		n = add_setting(settings, n, "lrecl", NULL, framing_fixed_length(new));
	if (old->skip_header_bytes != new->skip_header_bytes)
		n = add_setting(settings, n, "skip_header_bytes", NULL, new->skip_header_bytes);
	if (old->skip_trailer_bytes != new->skip_trailer_bytes)
		n = add_setting(settings, n, "skip_trailer_bytes", NULL, new->skip_trailer_bytes);
	if (basics || strcmp(old->codepage->name, new->codepage->name) != 0)
		n = add_setting(settings, n, "codepage", new->codepage->name, 0);
	if (after->odo != (options_given(before, "odo") ? before->odo : default_odo(new)))
		n = add_setting(settings, n, "odo", after->odo == ODO_FULL ? "full" : "shortened", 0);
	if (before->sync != after->sync)
		n = add_setting(settings, n, "sync", after->sync == SYNC_NATURAL ? "natural" : "ignore", 0);
	if (before->rules.binary_sizes != after->rules.binary_sizes)
		n = add_setting(settings, n, "binary_sizes", "1-2-4-8", 0);
	if (before->rules.float_format != after->rules.float_format)
		n = add_setting(settings, n, "float",
		                after->rules.float_format == FLOAT_IEEE ? "ieee" : "ibm", 0);
	return n;
}
