/* Compiles a layout again and again, each time with the member that it last lacked. */
#include "language/gather.h"

#include "base/scratch.h"
#include "language/language.h"
#include "language/members.h"
#include "options/json.h"

static const char unavailable[] = " ";

static void
put_json_string(Scratch *json, const char *before, const char *text, const Arena *arena)
{
	scratch_printf(json, arena, "%s\"", before);
	for (; *text; text++)
	{
		if (*text == '\n')
			scratch_printf(json, arena, "\\n");
		else if ((uint8_t) *text < ' ')
			scratch_printf(json, arena, "\\u%04x", (unsigned) *text);
		else
			scratch_printf(json, arena, "%s%c", *text == '"' || *text == '\\' ? "\\" : "", *text);
	}
	scratch_printf(json, arena, "\"");
}

static const char *
members_as_json(const Json *members, const Arena *arena)
{
	Scratch json = {0};

	for (const Json *each = members->first; each; each = each->next)
	{
		if (each->kind != JSON_STRING || each->text == unavailable)
			continue;
		put_json_string(&json, json.length > 0 ? ", " : "{", each->key, arena);
		put_json_string(&json, ": ", each->text, arena);
	}
	scratch_printf(&json, arena, "}");
	return scratch_text(&json);
}

const char *
members_gather(const Options *options, MemberFetcher fetch, void *context, const Arena *arena)
{
	Options own = *options;
	Json members = {.kind = JSON_OBJECT, .first = own.members ? own.members->first : NULL};
	int fetched = 0;
	Layout *layout = NULL;
	Fault ignored;

	own.members = &members;
	if (!own.copybook || !options_resolve(&own, arena, &ignored))
		return NULL;
	for (int round = 0; round < MEMBERS_MAX_USES && !layout_compile(&own, arena, &layout, &ignored);
	     round++)
	{
		const char *name = layout ? layout->missing_member : NULL;
		const char *text = name ? fetch(context, name) : NULL;
		Json *member = arena_allocate(arena, sizeof(Json));

		if (!name)
			break;

		/* One that cannot be had counts as empty here, since a later one may hold the record. */
		*member = (Json){JSON_STRING, name, text ? text : unavailable, NULL, members.first};
		members.first = member;
		fetched += text != NULL;
	}
	return fetched > 0 ? members_as_json(&members, arena) : NULL;
}
