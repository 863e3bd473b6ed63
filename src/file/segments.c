/*
 * Compiles the option `segments`, and chooses branches by it.
 *
 * The option maps a branch to a condition: an object of fields and their values, all of which must
 * hold; the name of a level 88; "first" or "last"; an array of these, one of which must hold;
 * "otherwise"; or "always". An area is chosen once for each record, unless a tested field lies in a
 * table around it, or it lies in a branch of such an area: then once for each occurrence.
 */
#include "file/segments.h"

#include <assert.h>
#include <string.h>

#include "file/value_set.h"
#include "layout/names.h"

#define MAX_DESCRIBED 4

typedef struct Test
{
	ValueSet values;
	const struct Test *next;
} Test;

/* A branch applies when one of its rules holds: all its tests, or else its position. */
typedef struct Rule
{
	const DataItem *branch;
	const Test *tests;
	unsigned position; /* a RecordPosition, in place of tests */
	const struct Rule *next;
} Rule;

typedef struct Area
{
	const DataItem *first;
	const Rule *rules;
	const DataItem *otherwise;
	bool by_occurrence;
	const struct Area *next;
} Area;

/* What is known of one item. */
typedef struct Mark
{
	Area *area;                 /* of a first branch */
	const DataItem *tested_for; /* the first branch of the earliest area that tests the item */

	/* Of a branch. */
	bool named; /* by the option */
	bool has_tests;
	bool always;
	bool reached; /* it applies to some records */
	bool varies;  /* but perhaps not to all */
} Mark;

struct Segments
{
	const Layout *layout;
	Mark *marks;
	const Area *varying; /* outer areas first */
	const DataItem *last_branch;
	bool uses_position;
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

static const DataItem *
first_branch(const DataItem *branch)
{
	return branch->redefines ? branch->redefines : branch;
}

/* The area of a branch, which is made when it is first asked for. */
static Area *
area_of(const Compiler *compiler, const DataItem *branch)
{
	const DataItem *first = first_branch(branch);
	Mark *mark = &compiler->segments->marks[first->index];

	if (!mark->area)
	{
		mark->area = arena_allocate(compiler->values.arena, sizeof(Area));
		mark->area->first = first;
	}
	return mark->area;
}

/* Whether the item is a level 77 beside real records, and so no part of the file. */
static bool
is_outside_file(const Layout *layout, const DataItem *item)
{
	return item->level == LEVEL_INDEPENDENT &&
	       layout->root->first_child->level != LEVEL_INDEPENDENT;
}

/* Finds the branch that a member names. A nameless branch goes by the name of any item in it. */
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

static void
mark_tested(const Compiler *compiler, const DataItem *item, const Area *area)
{
	Mark *mark = &compiler->segments->marks[item->index];

	if (!mark->tested_for || mark->tested_for->index > area->first->index)
		mark->tested_for = area->first;
}

static bool
add_test(const Compiler *compiler, Rule *rule, const ValueSet *values)
{
	const DataItem *item = values->item;
	Area *area = area_of(compiler, rule->branch);
	Test *test = arena_allocate(compiler->values.arena, sizeof(Test));

	if (item->occurs > 0 || (item->table && !item_is_within(area->first->parent, item->table)))
		return FAIL(compiler->values.fault, FAULT_UNSUPPORTED, 0,
		            "%s cannot be tested: it lies in a table that does not hold %s",
		            item_name(item), item_name(rule->branch));
	*test = (Test){*values, rule->tests};
	rule->tests = test;
	area->by_occurrence |= item->table != NULL;
	compiler->segments->marks[rule->branch->index].has_tests = true;
	mark_tested(compiler, item, area);
	if (item->renames)
		mark_tested(compiler, item->renames, area);
	return true;
}

/* Takes "first" and "last", unless a level 88 has that name. False for any other condition. */
static bool
add_position(const Compiler *compiler, Rule *rule, const Json *condition)
{
	Segments *segments = compiler->segments;
	const ConditionName *name;
	Fault ignored;

	if (condition->kind != JSON_STRING ||
	    layout_find_condition(segments->layout, condition->text, rule->branch, &name, &ignored))
		return false;
	if (word_is(word_of(condition->text), "first"))
		rule->position = RECORD_FIRST;
	else if (word_is(word_of(condition->text), "last"))
		rule->position = RECORD_LAST;
	else
		return false;
	segments->uses_position = true;
	if (rule->position == RECORD_LAST &&
	    (!segments->last_branch || segments->last_branch->index > rule->branch->index))
		segments->last_branch = rule->branch;
	return true;
}

/* Compiles one condition of a branch. */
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
	if (add_position(compiler, rule, condition))
		return true;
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
			                      "name, \"first\", \"last\", an array of these, \"otherwise\" or "
			                      "\"always\".");
		return false;
	}
	return true;
}

/* Compiles one member of the option: a branch and its conditions. */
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

/* Works out which branches of an area can apply. The areas around it have been done. */
static bool
settle_area(const Compiler *compiler, Area *area, bool *varies)
{
	const Segments *segments = compiler->segments;
	const DataItem *outer = area->first->parent->branch;
	bool outer_reached = !outer || segments->marks[outer->index].reached;
	bool all = compiler->values.options->redefines == REDEFINES_ALL;
	const Area *outer_area = outer ? segments->marks[first_branch(outer)->index].area : NULL;

	area->by_occurrence |= outer_area && outer_area->by_occurrence;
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
		if (segments->marks[item->index].tested_for)
			return true;
	return false;
}

bool
segments_by_occurrence(const Segments *segments, const DataItem *first)
{
	const Area *area = segments->marks[first->index].area;

	return area && area->by_occurrence && area->rules;
}

bool
segments_have_rules(const Segments *segments, const DataItem *first)
{
	const Area *area = segments->marks[first->index].area;

	return area && area->rules;
}

bool
segments_have_tests(const Segments *segments, const DataItem *branch)
{
	return segments->marks[branch->index].has_tests;
}

bool
segments_use_position(const Segments *segments)
{
	return segments->uses_position;
}

const DataItem *
segments_last_branch(const Segments *segments)
{
	return segments->last_branch;
}

const DataItem *
segments_area_tested_by(const Segments *segments, const DataItem *item)
{
	return segments->marks[item->index].tested_for;
}

/* Choosing. */

/* The bytes of a tested field; in `padded`, if the record is too short for them. */
static const uint8_t *
tested_bytes(const ValueSet *values, TestedRecord record, uint8_t padded[VALUES_MAX_FIELD])
{
	size_t offset = occurrence_place(values->item, record.at) / 2;

	if (offset + item_length(values->item) <= record.length)
		return record.bytes + offset;
	memset(padded, values->codepage->blank, VALUES_MAX_FIELD);
	if (offset < record.length)
		memcpy(padded, record.bytes + offset, record.length - offset);
	return padded;
}

static bool
tests_hold(const Rule *rule, TestedRecord record)
{
	uint8_t padded[VALUES_MAX_FIELD];

	for (const Test *test = rule->tests; test; test = test->next)
		if (!values_contain(&test->values, tested_bytes(&test->values, record, padded)))
			return false;
	return rule->tests != NULL;
}

/* The branch that applies, and a second one if the conditions are ambiguous. Either may be NULL. */
typedef struct Candidates
{
	const DataItem *chosen;
	const DataItem *rival;
} Candidates;

static Candidates
match_rules(const Area *area, TestedRecord record, bool by_position)
{
	Candidates found = {NULL, NULL};

	for (const Rule *rule = area->rules; rule && !found.rival; rule = rule->next)
		if (rule->branch != found.chosen &&
		    (by_position ? (rule->position & record.position) != 0 : tests_hold(rule, record)))
			*(found.chosen ? &found.rival : &found.chosen) = rule->branch;
	return found;
}

/* Position goes before fields, since a header that has no type code may hold any bytes there. */
static Candidates
find_candidates(const Area *area, TestedRecord record)
{
	Candidates found = {NULL, NULL};

	if (record.position != 0)
		found = match_rules(area, record, true);
	if (!found.chosen)
		found = match_rules(area, record, false);
	if (!found.chosen)
		found.chosen = area->otherwise;
	return found;
}

/* Quotes the first few tested fields, each place once. Returns the offset of the first. */
static size_t
describe_tests(const Area *area, TestedRecord record, char text[FAULT_TEXT_SIZE])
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
	return count > 0 ? occurrence_place(seen[0], record.at) / 2 : 0;
}

/* Says whether exactly one branch was found, and if not words the fault, unless that is NULL. */
static SegmentChoice
judge_candidates(const Area *area, TestedRecord record, Candidates found, Fault *fault)
{
	SegmentChoice choice = found.rival    ? SEGMENT_AMBIGUOUS
	                       : found.chosen ? SEGMENT_CHOSEN
	                                      : SEGMENT_UNMATCHED;

	if (choice == SEGMENT_CHOSEN || !fault)
		return choice;

	const char *subject = area->by_occurrence ? "occurrence" : "record";
	char tested[FAULT_TEXT_SIZE] = "";
	size_t offset = describe_tests(area, record, tested);

	if (choice == SEGMENT_AMBIGUOUS)
		fault_set(fault, FAULT_INVALID_BYTES, offset, "%s matches both segments %s and %s: %s",
		          subject, item_name(found.rival), item_name(found.chosen),
		          match_rules(area, record, true).rival ? "both are chosen by its position"
		                                                : tested);
	else if (tested[0] == '\0')
	{
		fault_set(fault, FAULT_INVALID_BYTES, 0, "%s matches no segment by its position", subject);
		fault_set_hint(fault, "Give the branch for the other records the condition \"otherwise\".");
	}
	else
	{
		fault_set(fault, FAULT_INVALID_BYTES, offset, "%s matches no segment: %s", subject, tested);
		fault_set_hint(fault, "Add its type to option \"segments\", or set option \"unmatched\" to "
		                      "skip or keep.");
	}
	return choice;
}

SegmentChoice
segments_choose(const Segments *segments, TestedRecord record, bool *flags, Fault *fault)
{
	SegmentChoice worst = SEGMENT_CHOSEN;

	for (const Area *area = segments->varying; area; area = area->next)
	{
		bool open = item_is_active(area->first->parent, flags);

		for (const DataItem *branch = area->first; branch; branch = next_branch(branch))
		{
			const Mark *mark = &segments->marks[branch->index];

			flags[branch->index] = open && (mark->always || (area->by_occurrence && mark->named));
		}
		if (!open || !area->rules || area->by_occurrence)
			continue;

		Candidates found = find_candidates(area, record);
		SegmentChoice choice =
		    judge_candidates(area, record, found, worst == SEGMENT_AMBIGUOUS ? NULL : fault);

		if (choice == SEGMENT_CHOSEN)
			flags[found.chosen->index] = true;
		worst = choice > worst ? choice : worst;
	}
	return worst;
}

SegmentChoice
segments_check_at(const Segments *segments, const DataItem *first, TestedRecord record,
                  Fault *fault)
{
	const Area *area = segments->marks[first->index].area;

	assert(segments_by_occurrence(segments, first));
	return judge_candidates(area, record, find_candidates(area, record), fault);
}

bool
segments_apply_at(const Segments *segments, const DataItem *item, TestedRecord record)
{
	for (const DataItem *branch = item->branch; branch; branch = branch->parent->branch)
	{
		const DataItem *first = first_branch(branch);

		if (!segments_by_occurrence(segments, first) || segments->marks[branch->index].always)
			continue;

		Candidates found = find_candidates(segments->marks[first->index].area, record);

		if (found.chosen != branch || found.rival)
			return false;
	}
	return true;
}
