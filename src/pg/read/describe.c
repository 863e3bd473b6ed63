#include "pg/compat.h"

#include "pg/bridge.h"
#include "pg/read/describe.h"

char *
safe_text(const char *text)
{
	return message_text(text, strlen(text));
}

char *
item_description(const Item *item)
{
	Usage usage = item->scalar.field.usage;

	if (item->picture == NULL)
		return pstrdup(item->is_group ? "group" : usage_name(usage));
	if (usage == USAGE_NONE || usage == USAGE_DISPLAY)
		return psprintf("PIC %s", safe_text(item->picture));
	return psprintf("PIC %s %s", safe_text(item->picture), usage_name(usage));
}

const char *
field_label(const Layout *layout, const Item *item)
{
	const Item *found;
	Fault fault;
	Arena arena = arena_in(CurrentMemoryContext);
	bool distinct =
	    item->name && layout_find(layout, item->name, NULL, &found, &fault) && found == item;
	const char *label = distinct ? item->name : item_path(item, &arena);

	return message_text(label, strlen(label));
}

void
begin_line(StringInfo detail)
{
	if (detail->len > 0)
		appendStringInfoChar(detail, '\n');
}

void
describe_tallies(const Layout *layout, const uint64_t *counts, const char *const *phrases,
                 int kinds, StringInfo detail)
{
	for (int i = 0; i < layout->item_count; i++)
	{
		const uint64_t *tallies = counts + (size_t) i * kinds;
		bool any = false;

		for (int tally = 0; tally < kinds; tally++)
		{
			if (tallies[tally] == 0)
				continue;
			if (!any)
			{
				begin_line(detail);
				appendStringInfoString(detail, field_label(layout, layout->items[i]));
			}
			appendStringInfo(detail, "%c " UINT64_FORMAT " %s", any ? ';' : ':',
			                 (uint64) tallies[tally], phrases[tally]);
			any = true;
		}
		if (any)
			appendStringInfoChar(detail, '.');
	}
}
