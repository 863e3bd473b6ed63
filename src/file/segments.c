/*
 * The option maps a branch to a condition: an object of fields and their values, all of which must
 * hold; the name of a level 88; an array of these, one of which must hold; "otherwise"; or
 * "always".
 */
#include "file/segments.h"

#include <string.h>

#include "file/value_set.h"
#include "layout/names.h"

#define MAX_DESCRIBED 4

typedef struct Test
{
	ValueSet values;
	const struct Test *next;
} Test;

/* A branch applies when all the tests of one of its rules hold. */
typedef struct Rule
{
	const DataItem *branch;
	const Test *tests;
	const struct Rule *next;
} Rule;

typedef struct Area
{
	const DataItem *first;
	const Rule *rules;
	const DataItem *otherwise;
	const struct Area *next;
} Area;

/* What is known of one item. */
typedef struct Mark
{
	Area *area; /* of a first branch */
	bool named;
	bool always;
	bool reached;
	bool varies;
	bool tested;
} Mark;

struct Segments
{
	const Layout *layout;
	Mark *marks;
	const Area *varying; /* outer areas first */
};

typedef struct Compiler
{
	ValueCompiler values;
	Segments *segments;
} Compiler;

static const DataItem *
next_branch(const DataItem *branch)
{
	return branch->next && branch->next->redefines ? branch->next : NULL;
}

static Area *
area_of(const Compiler *compiler, const DataItem *branch)
{
	const DataItem *first = branch->redefines ? branch->redefines : branch;
	Mark *mark = &compiler->segments->marks[first->index];

	if (!mark->area)
	{
		mark->area = arena_allocate(compiler->values.arena, sizeof(Area));
		mark->area->first = first;
	}
	return mark->area;
}

static bool
is_outside_file(const Layout *layout, const DataItem *item)
{
	return item->level == LEVEL_INDEPENDENT &&
	       layout->root->first_child->level != LEVEL_INDEPENDENT;
}

/* A nameless branch goes by the name of any item in it. A lone record can be a branch too. */
static bool
find_branch(const Compiler *compiler, const char *name, const DataItem **branch)
{
	const Layout *layout = compiler->segments->layout;
	Fault *fault = compiler->values.fault;
	const DataItem *item;

	if (!layout_find(layout, name, NULL, &item, fault))
		return false;
	*branch = item->branch && !item->branch->name ? item->branch : item;
	if (!is_outside_file(layout, item) &&
	    ((*branch)->branch == *branch ||
	     (item->parent == layout->root && compiler->values.options->unmatched != UNMATCHED_KEEP)))
		return true;
	fault_set(fault, FAULT_INVALID_PARAMETER, 0, "%s is neither a level 01 nor part of a REDEFINES",
	          item_name(item));
	return FAIL_WITH_HINT(
	    fault, "Map each branch to its condition, as in {\"DETAIL\": {\"REC-TYPE\": \"D\"}}.");
}

static bool
add_test(const Compiler *compiler, Rule *rule, const ValueSet *values)
{
	const DataItem *item = values->item;
	Test *test = arena_allocate(compiler->values.arena, sizeof(Test));

	if (item->table || item->occurs > 0 ||
	    ((item->shifts || item->varies) && compiler->values.options->odo == ODO_SHORTENED))
		return FAIL(compiler->values.fault, FAULT_UNSUPPORTED, 0,
		            "%s cannot be tested: it lies in a table, or after one of varying size",
		            item_name(item));
	*test = (Test){*values, rule->tests};
	rule->tests = test;
	compiler->segments->marks[item->index].tested = true;
	if (item->renames)
		compiler->segments->marks[item->renames->index].tested = true;
	return true;
}

static bool
add_rule(Compiler *compiler, const DataItem *branch, const Json *condition)
{
	const Layout *layout = compiler->segments->layout;
	Fault *fault = compiler->values.fault;
	Area *area = area_of(compiler, branch);
	Rule *rule = arena_allocate(compiler->values.arena, sizeof(Rule));
	const ConditionName *name;
	const DataItem *item;
	ValueSet values;

	*rule = (Rule){.branch = branch, .next = area->rules};
	area->rules = rule;
	if (condition->kind == JSON_STRING)
		return layout_find_condition(layout, condition->text, branch, &name, fault) &&
		       values_from_condition(&compiler->values, name, &values) &&
		       add_test(compiler, rule, &values);
	for (const Json *each = condition->kind == JSON_OBJECT ? condition->first : NULL; each;
	     each = each->next)
		if (!layout_find(layout, each->key, branch, &item, fault) ||
		    !values_from_json(&compiler->values, item, each, &values) ||
		    !add_test(compiler, rule, &values))
			return false;
	return rule->tests || FAIL(fault, FAULT_INVALID_PARAMETER, 0, "%s has an invalid condition",
	                           item_name(branch));
}

static bool
add_conditions(Compiler *compiler, const DataItem *branch, const Json *conditions)
{
	Fault *fault = compiler->values.fault;

	if (!json_first_of(conditions))
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0, "%s has no condition", item_name(branch));
	for (const Json *each = json_first_of(conditions); each; each = json_next_of(conditions, each))
	{
		if (add_rule(compiler, branch, each))
			continue;
		if (each->kind != JSON_OBJECT && !fault->hint[0])
			fault_set_hint(fault, "A condition is an object like {\"REC-TYPE\": \"D\"}, a level-88 "
			                      "name, an array of these, \"otherwise\" or \"always\".");
		return false;
	}
	return true;
}

static bool
add_member(Compiler *compiler, const Json *member)
{
	Fault *fault = compiler->values.fault;
	const DataItem *branch;
	Area *area;
	Mark *mark;

	if (!find_branch(compiler, member->key, &branch))
		return false;
	area = area_of(compiler, branch);
	mark = &compiler->segments->marks[branch->index];
	if (mark->named)
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0, "the branch of \"%.100s\" is named twice",
		            member->key);
	mark->named = true;
	mark->always = word_is(word_of(member->text), "always");
	if (mark->always)
		return true;
	if (!word_is(word_of(member->text), "otherwise"))
		return add_conditions(compiler, branch, member);
	if (area->otherwise)
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0, "both %s and %s apply \"otherwise\"",
		            item_name(area->otherwise), item_name(branch));
	area->otherwise = branch;
	return true;
}

/* Settles which branches of an area can apply. Those around it are settled already. */
static bool
settle_area(const Compiler *compiler, Area *area, bool *varies)
{
	const Segments *segments = compiler->segments;
	const DataItem *outer = area->first->parent->branch;
	bool outer_reached = !outer || segments->marks[outer->index].reached;
	bool all = compiler->values.options->redefines == REDEFINES_ALL;

	*varies = outer_reached && (area->rules || (outer && segments->marks[outer->index].varies));
	for (const DataItem *branch = area->first; branch; branch = next_branch(branch))
	{
		Mark *mark = &segments->marks[branch->index];

		if (mark->named && !outer_reached)
			return FAIL(compiler->values.fault, FAULT_INVALID_PARAMETER, 0,
			            "%s lies in %s, which never applies", item_name(branch), item_name(outer));
		if (!area->rules && area->otherwise)
			mark->always |= branch == area->otherwise;
		else if (!area->rules)
			mark->always |=
			    branch == area->first || (all && !is_outside_file(segments->layout, branch));
		mark->reached = outer_reached && (mark->always || mark->named);
		mark->varies = *varies;
	}
	return true;
}

bool
segments_compile(const Layout *layout, const Options *options, const Arena *arena,
                 Segments **segments, Fault *fault)
{
	Compiler compiler = {{options, arena, fault, 0}, arena_allocate(arena, sizeof(Segments))};
	const Area **link = &compiler.segments->varying;

	*segments = compiler.segments;
	(*segments)->layout = layout;
	(*segments)->marks = arena_allocate(arena, (size_t) layout->item_count * sizeof(Mark));
	for (const Json *member = options->segments ? options->segments->first : NULL; member;
	     member = member->next)
		if (!add_member(&compiler, member))
			return option_blame("segments", fault);
	for (int i = 1; i < layout->item_count; i++)
	{
		Area *area = layout->items[i]->is_redefined ? area_of(&compiler, layout->items[i])
		                                            : (*segments)->marks[i].area;
		bool varies = false;

		if (area && !settle_area(&compiler, area, &varies))
			return option_blame("segments", fault);
		if (area && varies)
		{
			*link = area;
			link = &area->next;
		}
	}
	return true;
}

bool
segments_vary(const Segments *segments)
{
	return segments->varying != NULL;
}

bool *
segments_flags(const Segments *segments, const Arena *arena)
{
	bool *flags = arena_allocate(arena, (size_t) segments->layout->item_count * sizeof(bool));

	for (int i = 0; i < segments->layout->item_count; i++)
		flags[i] = segments->marks[i].reached && !segments->marks[i].varies;
	return flags;
}

bool
segments_reach(const Segments *segments, const DataItem *item)
{
	return !item->branch || segments->marks[item->branch->index].reached;
}

bool
segments_test(const Segments *segments, const DataItem *item)
{
	for (; item; item = item->parent)
		if (segments->marks[item->index].tested)
			return true;
	return false;
}

typedef struct Record
{
	const uint8_t *bytes;
	size_t length;
} Record;

static const uint8_t *
tested_bytes(const ValueSet *values, Record record, uint8_t padded[VALUES_MAX_FIELD])
{
	size_t offset = item_offset(values->item);

	if (offset + item_length(values->item) <= record.length)
		return record.bytes + offset;
	memset(padded, values->codepage->blank, VALUES_MAX_FIELD);
	if (offset < record.length)
		memcpy(padded, record.bytes + offset, record.length - offset);
	return padded;
}

static bool
rule_holds(const Rule *rule, Record record)
{
	uint8_t padded[VALUES_MAX_FIELD];

	for (const Test *test = rule->tests; test; test = test->next)
		if (!values_contain(&test->values, tested_bytes(&test->values, record, padded)))
			return false;
	return true;
}

/* Quotes the first few tested fields, each place once. */
static void
describe_tests(const Area *area, Record record, char text[FAULT_TEXT_SIZE])
{
	const DataItem *seen[MAX_DESCRIBED];
	uint8_t padded[VALUES_MAX_FIELD];
	int count = 0;

	for (const Rule *rule = area->rules; rule; rule = rule->next)
	{
		for (const Test *test = rule->tests; test && count < MAX_DESCRIBED; test = test->next)
		{
			const DataItem *item = test->values.item;
			int i = 0;

			while (i < count && (seen[i]->nibble_offset != item->nibble_offset ||
			                     seen[i]->nibble_length != item->nibble_length))
				i++;
			if (i < count)
				continue;
			seen[count++] = item;
			value_describe(item, test->values.codepage, tested_bytes(&test->values, record, padded),
			               text, FAULT_TEXT_SIZE);
		}
	}
}

static SegmentChoice
refuse_record(const Area *area, Record record, const DataItem *one, const DataItem *another,
              Fault *fault)
{
	char tested[FAULT_TEXT_SIZE] = "";

	if (!fault)
		return one ? SEGMENT_AMBIGUOUS : SEGMENT_UNMATCHED;
	describe_tests(area, record, tested);
	if (one)
	{
		fault_set(fault, FAULT_INVALID_BYTES, item_offset(area->rules->tests->values.item),
		          "record matches both segments %s and %s: %s", item_name(one), item_name(another),
		          tested);
		return SEGMENT_AMBIGUOUS;
	}
	fault_set(fault, FAULT_INVALID_BYTES, item_offset(area->rules->tests->values.item),
	          "record matches no segment: %s", tested);
	fault_set_hint(
	    fault, "Add its type to option \"segments\", or set option \"unmatched\" to skip or keep.");
	return SEGMENT_UNMATCHED;
}

static SegmentChoice
choose_branch(const Area *area, Record record, bool *flags, Fault *fault)
{
	const DataItem *chosen = NULL;

	for (const Rule *rule = area->rules; rule; rule = rule->next)
	{
		if (rule->branch == chosen || !rule_holds(rule, record))
			continue;
		if (chosen)
			return refuse_record(area, record, rule->branch, chosen, fault);
		chosen = rule->branch;
	}
	chosen = chosen ? chosen : area->otherwise;
	if (!chosen)
		return refuse_record(area, record, NULL, NULL, fault);
	flags[chosen->index] = true;
	return SEGMENT_CHOSEN;
}

SegmentChoice
segments_choose(const Segments *segments, const uint8_t *record, size_t length, bool *flags,
                Fault *fault)
{
	SegmentChoice worst = SEGMENT_CHOSEN;

	for (const Area *area = segments->varying; area; area = area->next)
	{
		bool open = item_is_active(area->first->parent, flags);
		SegmentChoice choice;

		for (const DataItem *branch = area->first; branch; branch = next_branch(branch))
			flags[branch->index] = open && segments->marks[branch->index].always;
		if (!open || !area->rules)
			continue;
		choice = choose_branch(area, (Record){record, length}, flags,
		                       worst == SEGMENT_AMBIGUOUS ? NULL : fault);
		worst = choice > worst ? choice : worst;
	}
	return worst;
}
