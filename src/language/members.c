/* Looks up members by name. */
#include "language/members.h"

#include "language/source.h"
#include "options/json.h"

/* A file's name without its folder and its suffix. */
static Word
stem_of(Word name)
{
	size_t start = name.length;
	size_t end = name.length;

	while (start > 0 && name.text[start - 1] != '/' && name.text[start - 1] != '\\')
		start--;
	while (end > start && name.text[end - 1] != '.')
		end--;
	return (Word){name.text + start, (end > start + 1 ? end - 1 : name.length) - start};
}

/* Counts the members that have the name, or its stem. */
static int
search(const Json *members, Word name, bool by_stem, const Arena *arena, const Json **found)
{
	const char *wanted = word_copy(by_stem ? stem_of(name) : name, arena);
	int count = 0;

	for (const Json *each = members ? members->first : NULL; each; each = each->next)
	{
		if (word_is(by_stem ? stem_of(word_of(each->key)) : word_of(each->key), wanted))
		{
			*found = each;
			count++;
		}
	}
	return count;
}

bool
member_find(const Options *options, Word name, Layout *layout, const Arena *arena,
            const char **text, Fault *fault)
{
	const Json *member = NULL;
	int count = search(options->members, name, false, arena, &member);

	if (count == 0)
		count = search(options->members, name, true, arena, &member);
	if (member == NULL)
	{
		layout->missing_member = word_copy(name, arena);
		fault_set(fault, FAULT_SYNTAX, 0, "member \"%.*s\" is not given", WORD_QUOTE(name));
		return FAIL_WITH_HINT(fault,
		                      "Give its text in option \"members\": {\"%.*s\": \"...\"}. If it "
		                      "adds nothing to the record, an empty text will do.",
		                      WORD_QUOTE(name));
	}
	if (count > 1)
		return FAIL(fault, FAULT_SYNTAX, 0, "option \"members\" has %d members named \"%.*s\"",
		            count, WORD_QUOTE(name));
	if (member->kind != JSON_STRING)
		return FAIL(fault, FAULT_SYNTAX, 0, "member \"%.*s\" of option \"members\" is not a string",
		            WORD_QUOTE(name));
	*text = source_split_records(member->text, options->source_encoding, arena);
	return true;
}
