/* Remembers the latest record of each parent branch. */
#include "table/parents.h"

#include "layout/names.h"
#include "options/json.h"

#define PARENTS_MOST 256

typedef struct Link
{
	const DataItem *child;
	const DataItem *parent;
	uint64_t latest; /* the number of the parent's latest record, or 0 */
} Link;

struct Parents
{
	int count;
	Link links[PARENTS_MOST];
};

static bool
find_branch(const FileLayout *file, const char *name, const DataItem **item, Fault *fault)
{
	if (!layout_find(file->layout, name, NULL, item, fault))
		return false;
	if ((*item)->branch && !(*item)->table && segments_vary(file->segments) &&
	    segments_reach(file->segments, *item))
		return true;
	fault_set(fault, FAULT_INVALID_PARAMETER, 0, "%s is no type of record", item_name(*item));
	return FAIL_WITH_HINT(fault, "Name branches that the option segments chooses.");
}

static bool
add_link(Parents *parents, const FileLayout *file, const Json *member, Fault *fault)
{
	if (parents->count == PARENTS_MOST)
		return FAIL(fault, FAULT_LIMIT, 0, "there are more than %d children", PARENTS_MOST);
	if (member->kind != JSON_STRING)
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0, "the parent of \"%.100s\" must be one name",
		            member->key);

	Link *link = &parents->links[parents->count++];

	if (!find_branch(file, member->key, &link->child, fault) ||
	    !find_branch(file, member->text, &link->parent, fault))
		return false;
	for (const Link *earlier = parents->links; earlier < link; earlier++)
		if (item_is_within(link->child->branch, earlier->child->branch) ||
		    item_is_within(earlier->child->branch, link->child->branch))
			return FAIL(fault, FAULT_INVALID_PARAMETER, 0, "a record of %s would have two parents",
			            item_name(link->child));
	return true;
}

bool
parents_create(const FileLayout *file, const Arena *arena, Parents **parents, Fault *fault)
{
	const Json *option = file->options.parents;

	*parents = option ? arena_allocate(arena, sizeof(Parents)) : NULL;
	for (const Json *member = option ? option->first : NULL; member; member = member->next)
		if (!add_link(*parents, file, member, fault))
			return option_blame("parents", fault);
	return true;
}

void
parents_forget(Parents *parents)
{
	for (int i = 0; i < parents->count; i++)
		parents->links[i].latest = 0;
}

bool
parents_add(Parents *parents, const Walker *walker, uint64_t number, uint64_t *parent_no)
{
	bool is_child = false;

	*parent_no = 0;
	for (Link *link = parents->links; link < parents->links + parents->count; link++)
	{
		if (!is_child && item_is_active(link->child, walker->active))
		{
			is_child = true;
			*parent_no = link->latest;
		}
		if (item_is_active(link->parent, walker->active))
			link->latest = number;
	}
	return is_child;
}
