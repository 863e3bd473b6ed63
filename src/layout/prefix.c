/* Finds the prefix of a layout's names, and takes it off. */
#include "layout/prefix.h"

#include <string.h>

const char *
prefix_strip(Word prefix, const char *name)
{
	const char *rest;

	if (prefix.length == 0 || strncmp(name, prefix.text, prefix.length) != 0)
		return name;
	rest = name + prefix.length;
	rest += strspn(rest, "_");
	return *rest && !is_digit(*rest) ? rest : name;
}

/* Of several lengths, takes the longest that every name can do without, or else the first word. */
Word
prefix_in_common(const char *const *names, int count)
{
	Word best = word_of("");

	if (count < 2)
		return best;
	for (const char *end = names[0]; (end = strchr(end, '_')) != NULL;)
	{
		Word prefix = {names[0], (size_t) (++end - names[0])};
		bool all_strip = true;

		for (int i = 0; i < count; i++)
		{
			if (strncmp(names[i], prefix.text, prefix.length) != 0)
				return best;
			all_strip &= prefix_strip(prefix, names[i]) != names[i];
		}
		if (all_strip || best.length == 0)
			best = prefix;
	}
	return best;
}

Word
prefix_as_given(const char *given, const char *const *names, int count)
{
	Word prefix = word_of(given);

	for (int i = 0; i < count && prefix.length > 0 && given[prefix.length - 1] != '_'; i++)
		if (strncmp(names[i], given, prefix.length) == 0 && names[i][prefix.length] == '_')
			return (Word){names[i], prefix.length + 1};
	return prefix;
}
