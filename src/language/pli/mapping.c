/*
 * Places the members of a structure as IBM's compilers do. All sizes here are in bits.
 *
 * COBOL and C start a record on a boundary and pad before each aligned item. PL/I instead pads as
 * little as it can, and lets the structure start wherever that needs. It maps the innermost
 * structures first. Within one, it joins the first two members into a unit, then that unit and the
 * third member, and so on. To join two, it puts the second on its boundary and moves the first as
 * close to it as the first's own boundary allows. The unit has the wider of the two boundaries, and
 * a "hang": how far past such a boundary it starts. A record begins with its first member, so the
 * hang of a level 1 is no part of the file.
 *
 * So CHAR(1) and FIXED BINARY(31) make 5 bytes with a hang of 3, and no padding.
 *
 * Where these rules do not settle a place beyond doubt, the structure is refused.
 */
#include "language/pli/mapping.h"

#include <assert.h>

#define MAX_BITS ((uint64_t) LAYOUT_MAX_RECORD * BYTE_BITS)

/* One member, or several that have been joined. */
typedef struct Unit
{
	uint64_t length;
	uint32_t alignment; /* a power of two */
	uint32_t hang;      /* below the alignment */

	/* The padding after the last element of an array at its end, which a compiler may reuse. */
	uint32_t tail;

	const Member *varying; /* an array in it that has a REFER, or NULL */
} Unit;

typedef struct Mapper
{
	Lexer *lexer;
	const Member *major;
} Mapper;

static Unit map_member(const Mapper *mapper, Member *member);

static void
refuse(const Mapper *mapper, const Member *member, const char *reason, const char *hint)
{
	lex_fault(mapper->lexer, member->declaration->at, FAULT_UNSUPPORTED, hint,
	          "%s cannot be placed with certainty: %s", declaration_name(member->declaration),
	          reason);
}

/* Refuses padding among members that lack their level 1, which might have been UNALIGNED. */
static void
check_padding(const Mapper *mapper, const Member *member, uint64_t padding)
{
	if (padding >= BYTE_BITS && mapper->major->declaration->level == 0)
		refuse(mapper, member, "the level 1 is missing, which says whether it is aligned",
		       "Put the program's own first line before the text, such as \"DCL 1 REC,\" or "
		       "\"DCL 1 REC UNALIGNED,\".");
}

static void
check_length(const Mapper *mapper, const Member *member, uint64_t length)
{
	if (length > MAX_BITS)
		lex_fault(mapper->lexer, member->declaration->at, FAULT_LIMIT, NULL,
		          "%s makes the record longer than %d bytes", declaration_name(member->declaration),
		          LAYOUT_MAX_RECORD);
}

/* Where the second unit starts, from the start of a first that has that length. */
static uint64_t
joined_offset(const Unit *first, uint64_t length, const Unit *second)
{
	uint32_t narrower = first->alignment < second->alignment ? first->alignment : second->alignment;

	assert(narrower > 0);
	return length + (second->hang - first->hang - length) % narrower;
}

/* Joins a member to the unit of all those before it. */
static void
join(const Mapper *mapper, Unit *unit, Member *member, const Unit *second)
{
	member->offset = joined_offset(unit, unit->length, second);
	if (unit->alignment == 1 && second->alignment > 1 && unit->length % BYTE_BITS != 0)
		refuse(mapper, member, "its structure begins with bits that do not fill a byte",
		       "Declare the unused bits, as in \"2 * BIT(7)\", before or after the others, as the "
		       "data has them.");
	if (unit->tail > 0 && joined_offset(unit, unit->length - unit->tail, second) != member->offset)
		refuse(mapper, member, "it could lie in the padding at the end of the array before it",
		       "Declare the padding as the last member of the array's elements, as in "
		       "\"3 * CHAR(3)\", after checking it in the compiler's AGGREGATE listing.");
	if (unit->varying && second->alignment > BYTE_BITS)
		refuse(mapper, member, "it is aligned, and follows an array with a REFER", NULL);
	check_padding(mapper, member, member->offset - unit->length);
	if (second->alignment > unit->alignment)
	{
		unit->alignment = second->alignment;
		unit->hang = (uint32_t) ((second->hang - member->offset) % second->alignment);
	}
	unit->length = member->offset + second->length;
	unit->tail = second->tail;
	unit->varying = unit->varying ? unit->varying : second->varying;
	check_length(mapper, member, unit->length);
}

static Unit
map_structure(const Mapper *mapper, Member *structure)
{
	Unit unit = map_member(mapper, structure->first_child);

	for (Member *member = structure->first_child->next; member && !mapper->lexer->failed;
	     member = member->next)
	{
		Unit second = map_member(mapper, member);

		join(mapper, &unit, member, &second);
	}
	return unit;
}

/*
 * A union starts on the widest boundary of its members, and each of them at its own hang. If all of
 * them hang, the union starts with padding. The manual shows that only for a level 1 whose members
 * hang by different amounts.
 */
static Unit
map_union(const Mapper *mapper, Member *group)
{
	Unit unit = {.alignment = 1};
	bool all_hang = true;
	bool hangs_differ = false;

	for (Member *member = group->first_child; member && !mapper->lexer->failed;
	     member = member->next)
	{
		Unit branch = map_member(mapper, member);

		member->offset = branch.hang;
		all_hang &= branch.hang > 0;
		hangs_differ |= member->offset != group->first_child->offset;
		check_padding(mapper, member, branch.hang);
		if (branch.varying)
			refuse(mapper, branch.varying, "it has a REFER, and lies in a union", NULL);
		if (branch.alignment > unit.alignment)
			unit.alignment = branch.alignment;
		if (branch.hang + branch.length > unit.length)
			unit = (Unit){branch.hang + branch.length, unit.alignment, 0, branch.tail, NULL};
	}
	if (all_hang && !(hangs_differ && group == mapper->major && group->occurs == 0))
		refuse(mapper, group, "every member of the union would start with padding",
		       "If the record has no padding there, declare the union UNALIGNED. Otherwise "
		       "declare the padding.");
	return unit;
}

/* Pads each element, so that all have the same hang. */
static void
repeat(const Mapper *mapper, Member *array, Unit *unit)
{
	uint32_t padding = (uint32_t) ((0 - unit->length) % unit->alignment);

	array->length = unit->length + padding;
	if (array->length % BYTE_BITS != 0)
		refuse(mapper, array, "its elements are bits that do not fill whole bytes",
		       "Declare the unused bits, or declare the array ALIGNED.");
	if (unit->varying)
		refuse(mapper, unit->varying, "it has a REFER, and lies in an array", NULL);
	check_padding(mapper, array, padding);
	unit->length = array->length * array->occurs;
	unit->tail += padding;
	unit->varying = array->counter ? array : NULL;
}

/* Maps an element, a structure or a union, with its dimension, and returns it as a unit. */
static Unit
map_member(const Mapper *mapper, Member *member)
{
	Unit unit;

	if (member->element)
		unit = (Unit){.length = member->element->bits, .alignment = member->element->alignment};
	else
		unit = member->is_union ? map_union(mapper, member) : map_structure(mapper, member);
	member->length = unit.length;
	check_length(mapper, member, unit.length);
	if (member->occurs > 0)
		repeat(mapper, member, &unit);
	check_length(mapper, member, unit.length);
	return unit;
}

void
pli_map(Lexer *lexer, Member *major)
{
	if (!lexer->failed)
		map_member(&(Mapper){lexer, major}, major);
}
