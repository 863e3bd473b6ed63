/* Turns declarations into members: checks their attributes, and expands LIKE and dimensions. */
#include "language/pli/member.h"

#include "base/scratch.h"
#include "language/pli/constant.h"

/* Leaves room, within the 49 levels of a layout, for the items that a member turns into. */
#define MAX_DEPTH 40

typedef struct Expansion
{
	PliProgram *program;
	int *count;
} Expansion;

static Member *
new_member(const Expansion *expansion, const Declaration *declaration, const char *name, int depth)
{
	Lexer *lexer = &expansion->program->lexer;
	Member *member = arena_allocate(lexer->draft.arena, sizeof(Member));

	if (++*expansion->count > LAYOUT_MAX_ITEMS)
		lex_fault(lexer, declaration->at, FAULT_LIMIT, NULL, "the layout has more than %d items",
		          LAYOUT_MAX_ITEMS);
	if (depth > MAX_DEPTH)
		lex_fault(lexer, declaration->at, FAULT_LIMIT, "A structure may be LIKE itself.",
		          "%s is nested more than %d deep", declaration_name(declaration), MAX_DEPTH);
	member->declaration = declaration;
	member->name = name;
	return member;
}

static const char *
own_or_inherited(const Declaration *declaration, AttributeClass class, const char *inherited)
{
	const char *own = attribute_of(declaration, class)->name;

	return own ? own : inherited;
}

/* Refuses attributes that are not read, that conflict, or that a structure cannot have. */
static void
check_attributes(Lexer *lexer, const Declaration *declaration, bool is_structure)
{
	const Attributes *attributes = &declaration->attributes;
	const char *name = declaration_name(declaration);

	if (attributes->unknown)
		lex_fault(lexer, attributes->unknown, FAULT_UNSUPPORTED, NULL,
		          "%s has the attribute %.*s, which is not read", name,
		          WORD_QUOTE(attributes->unknown->word));
	if (attributes->conflict)
		lex_fault(lexer, attributes->conflict, FAULT_SYNTAX, NULL,
		          "%.*s conflicts with another attribute of %s",
		          WORD_QUOTE(attributes->conflict->word), name);
	for (AttributeClass class = CLASS_TYPE; is_structure && class <= CLASS_VARYING; class ++)
		if (attributes->of[class].name)
			lex_fault(lexer, attributes->of[class].at, FAULT_SYNTAX, NULL,
			          "%s has members, and so cannot be %s", name, attributes->of[class].name);
	if (attributes->of[CLASS_LIKE].name && declaration->first_member)
		lex_fault(lexer, declaration->at, FAULT_SYNTAX, NULL, "%s has both LIKE and members", name);
	if (has_attribute(declaration, CLASS_INITIAL, "VALUE"))
		lex_fault(lexer, declaration->at, FAULT_UNSUPPORTED, NULL,
		          "%s is a named constant, and so no part of a record", name);
}

/* The declaration whose members this one has: itself, or the structure that it is LIKE. */
static const Declaration *
find_model(Lexer *lexer, const Declaration *declaration)
{
	const Declaration *model = declaration;

	for (int steps = 0; attribute_of(model, CLASS_LIKE)->name && !lexer->failed; steps++)
	{
		const Declaration *like = model->like;

		if (like && steps < MAX_DEPTH && (like->first_member || like->like))
			model = like;
		else
			lex_fault(lexer, attribute_of(model, CLASS_LIKE)->at, FAULT_SYNTAX,
			          "The structure must be declared in the text or in its members, and the name "
			          "must fit no other.",
			          "the LIKE of %s names no one structure", declaration_name(model));
	}
	return model;
}

/* Reads `REFER(A.B)` after its keyword, and returns the name. */
static const char *
read_counter(Lexer *lexer)
{
	Scratch name = {0};

	lex_expect(lexer, "(");
	for (int parts = 0; parts == 0 || (parts < MAX_DEPTH && lex_accept(lexer, ".")); parts++)
	{
		if (lexer->at->kind != LEXEME_NAME)
			lex_fault_expected(lexer, "a name");
		scratch_printf(&name, lexer->draft.arena, "%s%s", parts > 0 ? "." : "",
		               word_upper(lex_next(lexer)->word, lexer->draft.arena));
	}
	lex_expect(lexer, ")");
	return scratch_text(&name);
}

/* Reads `10`, `0:9` or `10 REFER(N)` into the member, and returns the lower bound. */
static int
read_bounds(PliProgram *program, Member *member)
{
	Lexer *lexer = &program->lexer;
	const Lexeme *start = lexer->at;
	const char *name = declaration_name(member->declaration);
	int lower = 1;
	int upper = pli_read_constant(program);

	if (lex_accept(lexer, ":"))
	{
		lower = upper;
		upper = pli_read_constant(program);
	}
	if (upper < lower)
		lex_fault(lexer, start, FAULT_SYNTAX, NULL, "%s has an upper bound below its lower", name);
	member->occurs = (uint32_t) (upper - lower + 1);
	if (lex_accept(lexer, "REFER"))
		member->counter = read_counter(lexer);
	if (member->counter && lower != 1)
		lex_fault(lexer, start, FAULT_UNSUPPORTED, NULL,
		          "%s has a REFER, which is read only with a lower bound of 1", name);
	return lower;
}

/*
 * Reads the dimensions. `A(2,3)` becomes an array A of 2, each with an array A_DIM2 of 3. Returns
 * the innermost member, and its lower bound.
 */
static Member *
expand_dimensions(const Expansion *expansion, Member *member, int *depth, int *lower)
{
	Lexer *lexer = &expansion->program->lexer;
	const Declaration *declaration = member->declaration;
	const Attribute *bounds = attribute_of(declaration, CLASS_DIMENSION);

	if (!bounds->name)
		return member;
	lexer->at = bounds->argument ? bounds->argument : bounds->at->next;
	lex_expect(lexer, "(");
	*lower = read_bounds(expansion->program, member);
	for (int dimension = 2; lex_accept(lexer, ","); dimension++)
	{
		const char *name = declaration->name ? arena_printf(lexer->draft.arena, "%s_DIM%d",
		                                                    declaration->name, dimension)
		                                     : NULL;

		member = member->first_child = new_member(expansion, declaration, name, ++*depth);
		*lower = read_bounds(expansion->program, member);
	}
	lex_expect(lexer, ")");
	return member;
}

/* The elements of a table are whole bytes, so `FLAG(8) BIT(1)` becomes FLAG_1 to FLAG_8. */
static void
spell_out_bit_array(const Expansion *expansion, Member *array, int lower, int depth)
{
	Lexer *lexer = &expansion->program->lexer;
	Member **link = &array->first_child;

	if (array->counter)
		lex_fault(lexer, array->declaration->at, FAULT_UNSUPPORTED, NULL,
		          "%s has a REFER, which is not read for bits that share bytes",
		          declaration_name(array->declaration));
	for (int index = lower; index < lower + (int) array->occurs && !lexer->failed; index++)
	{
		const char *name = array->name
		                       ? arena_printf(lexer->draft.arena, "%s_%s%d", array->name,
		                                      index < 0 ? "MINUS_" : "", index < 0 ? -index : index)
		                       : NULL;

		*link = new_member(expansion, array->declaration, name, depth + 1);
		(*link)->element = array->element;
		link = &(*link)->next;
	}
	array->element = NULL;
	array->occurs = 0;
}

/* Makes the member for a declaration, with all that lie below it. */
static Member *
expand(const Expansion *expansion, const Declaration *declaration, Inherited inherited, int depth)
{
	Lexer *lexer = &expansion->program->lexer;
	const Declaration *model = find_model(lexer, declaration);
	Member *outermost = new_member(expansion, declaration, declaration->name, depth);
	int lower = 1;

	check_attributes(lexer, declaration, model->first_member != NULL);

	Member *member = expand_dimensions(expansion, outermost, &depth, &lower);
	Member **link = &member->first_child;

	/* LIKE copies the model's members and its UNION, but not its bounds or its alignment. */
	inherited =
	    (Inherited){own_or_inherited(declaration, CLASS_ALIGNMENT, inherited.alignment),
	                own_or_inherited(declaration, CLASS_BYTE_ORDER, inherited.byte_order),
	                own_or_inherited(declaration, CLASS_FLOAT_FORMAT, inherited.float_format)};
	member->is_union =
	    model->first_member &&
	    own_or_inherited(declaration, CLASS_UNION, attribute_of(model, CLASS_UNION)->name);
	for (const Declaration *each = model->first_member; each && !lexer->failed; each = each->next)
	{
		*link = expand(expansion, each, inherited, depth + 1);
		link = &(*link)->next;
	}
	if (!model->first_member && !lexer->failed)
	{
		Element *element = arena_allocate(lexer->draft.arena, sizeof(Element));

		pli_describe_element(expansion->program, declaration, inherited, element);
		member->element = element;
		if (member->occurs > 0 && element->bits % BYTE_BITS != 0)
			spell_out_bit_array(expansion, member, lower, depth);
	}
	return outermost;
}

Member *
pli_expand(PliProgram *program, const Declaration *major, int *count)
{
	return expand(&(Expansion){program, count}, major, (Inherited){.alignment = program->alignment},
	              1);
}
