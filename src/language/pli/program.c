/* Reads the DECLARE statements of a PL/I source into trees, and skips the other statements. */
#include "language/pli/program.h"

#include <string.h>

#include "base/scratch.h"

#define MAX_FACTORING 16 /* parentheses within parentheses */
#define MAX_LEVEL 255
#define MAX_LIKES 2000

typedef struct Keyword
{
	const char *name;
	const char *abbreviation;
	AttributeClass class;
} Keyword;

static const Keyword keywords[] = {
    {"CHARACTER", "CHAR", CLASS_TYPE},
    {"GRAPHIC", "G", CLASS_TYPE},
    {"WIDECHAR", "WCHAR", CLASS_TYPE},
    {"BIT", NULL, CLASS_TYPE},
    {"PICTURE", "PIC", CLASS_TYPE},
    {"FIXED", NULL, CLASS_TYPE},
    {"FLOAT", NULL, CLASS_TYPE},
    {"POINTER", "PTR", CLASS_TYPE},
    {"OFFSET", NULL, CLASS_TYPE},
    {"ENTRY", NULL, CLASS_TYPE},
    {"BINARY", "BIN", CLASS_BASE},
    {"DECIMAL", "DEC", CLASS_BASE},
    {"PRECISION", "PREC", CLASS_PRECISION},
    {"VARYING", "VAR", CLASS_VARYING},
    {"NONVARYING", "NONVAR", CLASS_VARYING},
    {"ALIGNED", NULL, CLASS_ALIGNMENT},
    {"UNALIGNED", "UNAL", CLASS_ALIGNMENT},
    {"SIGNED", NULL, CLASS_SIGN},
    {"UNSIGNED", NULL, CLASS_SIGN},
    {"HEXADEC", NULL, CLASS_FLOAT_FORMAT},
    {"IEEE", NULL, CLASS_FLOAT_FORMAT},
    {"BIGENDIAN", NULL, CLASS_BYTE_ORDER},
    {"LITTLEENDIAN", NULL, CLASS_BYTE_ORDER},
    {"DIMENSION", "DIM", CLASS_DIMENSION},
    {"UNION", "CELL", CLASS_UNION},
    {"LIKE", NULL, CLASS_LIKE},
    {"INITIAL", "INIT", CLASS_INITIAL},
    {"VALUE", NULL, CLASS_INITIAL},
    {"BASED", NULL, CLASS_OVERLAY},
    {"DEFINED", "DEF", CLASS_OVERLAY},
    {"AUTOMATIC", "AUTO", CLASS_IGNORED},
    {"STATIC", NULL, CLASS_IGNORED},
    {"CONTROLLED", "CTL", CLASS_IGNORED},
    {"EXTERNAL", "EXT", CLASS_IGNORED},
    {"INTERNAL", "INT", CLASS_IGNORED},
    {"PARAMETER", "PARM", CLASS_IGNORED},
    {"CONNECTED", "CONN", CLASS_IGNORED},
    {"ASSIGNABLE", "ASGN", CLASS_IGNORED},
    {"NONASSIGNABLE", "NONASGN", CLASS_IGNORED},
    {"NORMAL", NULL, CLASS_IGNORED},
    {"ABNORMAL", NULL, CLASS_IGNORED},
    {"NATIVE", NULL, CLASS_IGNORED},
    {"REAL", NULL, CLASS_IGNORED},
    {"VARIABLE", NULL, CLASS_IGNORED},
    {"NOINIT", NULL, CLASS_IGNORED},
    {"DATE", NULL, CLASS_IGNORED},
};

/* The declarations of one statement, in their order. */
typedef struct Statement
{
	Declaration *first;
	Declaration **link; /* where the next goes */
} Statement;

static const Keyword *
find_keyword(const Lexeme *lexeme)
{
	for (size_t i = 0; i < sizeof keywords / sizeof keywords[0]; i++)
		if (lex_is(lexeme, keywords[i].name) ||
		    (keywords[i].abbreviation && lex_is(lexeme, keywords[i].abbreviation)))
			return &keywords[i];
	return NULL;
}

static void
add_attribute(Attributes *attributes, AttributeClass class, Attribute attribute)
{
	if (class != CLASS_IGNORED && attributes->of[class].name && !attributes->conflict)
		attributes->conflict = attribute.at;
	attributes->of[class] = attribute;
}

/* Moves past `A.B(1).C`, and returns its start. */
static const Lexeme *
skip_reference(Lexer *lexer)
{
	const Lexeme *start = lexer->at;

	do
	{
		if (lexer->at->kind != LEXEME_NAME)
			lex_fault_expected(lexer, "a name");
		lex_next(lexer);
		lex_skip_parentheses(lexer);
	} while (lex_accept(lexer, "."));
	return start;
}

static void
read_attribute(Lexer *lexer, Attributes *attributes)
{
	const Lexeme *at = lex_next(lexer);
	const Keyword *keyword = find_keyword(at);
	const Lexeme *argument = lex_skip_parentheses(lexer);

	if (!keyword)
	{
		attributes->unknown = attributes->unknown ? attributes->unknown : at;
		if (lexer->at->kind == LEXEME_STRING)
			lex_next(lexer);
		return;
	}
	if (strcmp(keyword->name, "PICTURE") == 0)
	{
		if (lexer->at->kind != LEXEME_STRING)
			lex_fault_expected(lexer, "a picture in quotes");
		argument = lex_next(lexer);
	}
	else if (!argument && (keyword->class == CLASS_LIKE || strcmp(keyword->name, "DEFINED") == 0))
		argument = skip_reference(lexer);
	add_attribute(attributes, keyword->class, (Attribute){keyword->name, at, argument});
}

/* Reads the bounds and the attributes that follow a name or a factored list. */
static Attributes
read_attributes(Lexer *lexer)
{
	Attributes attributes = {0};
	const Lexeme *bounds = lex_skip_parentheses(lexer);

	if (bounds)
		add_attribute(&attributes, CLASS_DIMENSION, (Attribute){"DIMENSION", bounds, bounds});
	while (!lex_at_end(lexer) && lexer->at->kind == LEXEME_NAME)
		read_attribute(lexer, &attributes);
	return attributes;
}

/* Adds the attributes that follow a factored list to those of a name in it. */
static void
merge_attributes(Attributes *own, const Attributes *factored)
{
	for (AttributeClass class = 0; class < CLASS_COUNT; class ++)
		if (factored->of[class].name)
			add_attribute(own, class, factored->of[class]);
	own->unknown = own->unknown ? own->unknown : factored->unknown;
	own->conflict = own->conflict ? own->conflict : factored->conflict;
}

static void
read_name(PliProgram *program, Statement *statement, int level)
{
	Lexer *lexer = &program->lexer;
	Declaration *declaration = arena_allocate(lexer->draft.arena, sizeof(Declaration));

	if (lexer->at->kind != LEXEME_NAME && !lex_is(lexer->at, "*"))
		lex_fault_expected(lexer, "a name");
	declaration->at = lex_next(lexer);
	declaration->level = level;
	if (!lex_is(declaration->at, "*") && !lex_is(declaration->at, "FILLER"))
		declaration->name = word_upper(declaration->at->word, lexer->draft.arena);
	if (++program->count > LAYOUT_MAX_ITEMS)
		lex_fault(lexer, declaration->at, FAULT_LIMIT, NULL, "more than %d names are declared",
		          LAYOUT_MAX_ITEMS);
	*statement->link = declaration;
	statement->link = &declaration->following;
}

/* Reads `2 A CHAR(1), 2 (B, C) BIT(1)`. `level` is for the names that have none of their own. */
static void
read_declarations(PliProgram *program, Statement *statement, int level, int depth)
{
	Lexer *lexer = &program->lexer;

	if (depth > MAX_FACTORING)
		lex_fault(lexer, lexer->at, FAULT_LIMIT, NULL, "attributes are factored more than %d deep",
		          MAX_FACTORING);
	do
	{
		const Lexeme *start = lexer->at;
		Declaration **first = statement->link;
		int own_level = start->kind == LEXEME_NUMBER ? lex_number(lexer) : level;

		if (own_level < 1 || own_level > MAX_LEVEL)
			lex_fault(lexer, start, FAULT_SYNTAX, NULL, "a level must be from 1 to %d", MAX_LEVEL);
		if (lex_accept(lexer, "("))
		{
			read_declarations(program, statement, own_level, depth + 1);
			lex_expect(lexer, ")");
		}
		else
			read_name(program, statement, own_level);

		Attributes attributes = read_attributes(lexer);

		for (Declaration *each = *first; each; each = each->following)
			merge_attributes(&each->attributes, &attributes);
	} while (lex_accept(lexer, ",") && !lex_at_end(lexer));
}

/* Makes the declaration the last member of `parent`, and indexes its name. */
static void
adopt(PliProgram *program, Declaration *parent, Declaration *member)
{
	member->parent = parent;
	*(parent->last_member ? &parent->last_member->next : &parent->first_member) = member;
	parent->last_member = member;
	if (!member->name)
		return;

	NameSlot *slot = index_enter(&program->names, member->name, program->lexer.draft.arena);

	member->namesake = (Declaration *) slot->value;
	slot->value = member;
	if (++slot->count > LAYOUT_MAX_NAMESAKES)
		lex_fault(&program->lexer, member->at, FAULT_LIMIT, NULL,
		          "more than %d declarations are named %s", LAYOUT_MAX_NAMESAKES, member->name);
}

/* Reads a DECLARE statement after its keyword, and nests its names by their levels. */
static void
read_declare(PliProgram *program)
{
	Lexer *lexer = &program->lexer;
	Statement statement = {NULL, &statement.first};
	Declaration *latest = &program->top;

	read_declarations(program, &statement, 1, 0);
	if (!lex_at_end(lexer) && !lex_accept(lexer, ";"))
		lex_fault_expected(lexer, "an attribute, \",\" or \";\"");
	for (Declaration *each = statement.first; each && !lexer->failed; each = each->following)
	{
		/* An included member often lacks the level 1, which the including program supplies. */
		if (each == statement.first && each->level > 1)
		{
			latest = arena_allocate(lexer->draft.arena, sizeof(Declaration));
			latest->at = each->at;
			adopt(program, &program->top, latest);
		}
		while (latest->parent && (latest->level >= each->level || each->level == 1))
			latest = latest->parent;
		adopt(program, latest, each);
		if (latest->parent)
			declared_tables_precede(program->tables, lex_place(latest->at));
		latest = each;
	}
}

/* Reads what follows EXEC SQL, and notes it if it declares a table. */
static void
read_sql(PliProgram *program)
{
	Lexer *lexer = &program->lexer;
	Scratch words = {0};
	const Lexeme *lexeme;

	do
	{
		lexeme = lex_next(lexer);

		bool is_quoted = lexeme->kind == LEXEME_STRING;
		SqlWord word = {is_quoted ? word_of(lex_string(lexer, lexeme)) : lexeme->word, is_quoted,
		                lex_place(lexeme)};

		scratch_append(&words, (const uint8_t *) &word, sizeof word, lexer->draft.arena);
	} while (lexeme->kind != LEXEME_END && !lex_is(lexeme, ";"));
	declared_table_add(&program->tables, (const SqlWord *) words.bytes,
	                   words.length / sizeof(SqlWord), lexer->draft.arena);
}

/* Moves past a statement that declares nothing, and counts it if it begins a procedure. */
static void
skip_statement(PliProgram *program)
{
	Lexer *lexer = &program->lexer;

	while (!lex_at_end(lexer) && !lex_accept(lexer, ";"))
	{
		const Lexeme *lexeme = lex_next(lexer);

		program->procedures += lex_is(lexeme, "PROC") || lex_is(lexeme, "PROCEDURE");

		/* A statement that runs into a declaration has lost its semicolon, or is no PL/I. */
		if ((lex_is(lexeme, "DCL") || lex_is(lexeme, "DECLARE")) && lex_is(lexer->at, "1"))
			lex_fault(lexer, lexeme, FAULT_SYNTAX,
			          "If column 1 and columns 73 to 80 are no part of the text, set "
			          "copybook_format to 'fixed'.",
			          "the statement before this declaration has no semicolon");
	}
}

/* Reads the one form of DEFAULT whose effect is plain: RANGE(*) with ALIGNED or UNALIGNED. */
static void
read_default(PliProgram *program, const Lexeme *start)
{
	Lexer *lexer = &program->lexer;
	bool for_all = lex_accept(lexer, "RANGE") && lex_accept(lexer, "(") && lex_accept(lexer, "*") &&
	               lex_accept(lexer, ")");
	const Keyword *keyword = find_keyword(lex_next(lexer));

	if (!for_all || !keyword || !lex_accept(lexer, ";") ||
	    (keyword->class != CLASS_ALIGNMENT && keyword->class != CLASS_IGNORED))
		lex_fault(lexer, start, FAULT_UNSUPPORTED,
		          "Remove it, and give the structure the attributes that it supplies.",
		          "this DEFAULT statement is not read");
	else if (keyword->class == CLASS_ALIGNMENT && program->procedures > 1)
		lex_fault(lexer, start, FAULT_UNSUPPORTED,
		          "Remove it. If it applies to the structure, declare the structure so.",
		          "this DEFAULT statement may apply to one procedure only, and is not read");
	else if (keyword->class == CLASS_ALIGNMENT)
		program->alignment = keyword->name;
}

/* Reads a line of compiler options, and refuses those that change how data is stored. */
static void
read_process(PliProgram *program, const Lexeme *start)
{
	static const char *const refused_defaults[] = {"ANS", "ASCII", "IEEE", "NONNATIVE", NULL};
	Lexer *lexer = &program->lexer;
	bool in_default = false; /* between the parentheses of DEFAULT(...) */
	int depth = 0;

	while (!lex_at_end(lexer) && lexer->at->line == start->line && !lex_accept(lexer, ";"))
	{
		const Lexeme *option = lex_next(lexer);

		if (depth == 0 && option->kind == LEXEME_NAME)
			in_default = lex_is(option, "DEFAULT") || lex_is(option, "DFT");
		depth += lex_is(option, "(") - lex_is(option, ")");
		if (lex_is(option, "UNALIGNED") || lex_is(option, "UNAL"))
			program->alignment = "UNALIGNED";
		if ((in_default && word_in(option->word, refused_defaults)) || lex_is(option, "DFP") ||
		    (lex_is(option, "LP") && !lex_is(option->next->next, "32")))
			lex_fault(lexer, option, FAULT_UNSUPPORTED,
			          "Remove it, and state its effect with attributes or options.",
			          "the compiler option %.*s is not read", WORD_QUOTE(option->word));
	}
}

/* Reads what follows a percent sign. Of the preprocessor, only %REPLACE is obeyed here. */
static void
read_directive(PliProgram *program, const Lexeme *start)
{
	Lexer *lexer = &program->lexer;

	if (!lex_accept(lexer, "REPLACE"))
	{
		lex_fault(lexer, start, FAULT_UNSUPPORTED, "Give the text as the preprocessor leaves it.",
		          "the preprocessor statement %%%.*s is not read", WORD_QUOTE(lexer->at->word));
		return;
	}

	const char *name = word_upper(lex_next(lexer)->word, lexer->draft.arena);

	if (!lex_accept(lexer, "WITH"))
		lex_expect(lexer, "BY");
	index_enter(&program->replacements, name, lexer->draft.arena)->value = lexer->at;
	skip_statement(program);
}

/* Whether the declaration's name and those of the structures around it fit `A.B.C`. */
static bool
fits_reference(const Declaration *declaration, const Lexeme **parts, int count)
{
	for (int up = 0; declaration && count > 0 && up < LEVEL_DEEPEST;
	     up++, declaration = declaration->parent)
		count -= declaration->name && lex_is(parts[count - 1], declaration->name);
	return count == 0;
}

/* A complete name wins over partial ones. */
Declaration *
pli_find_declaration(const PliProgram *program, const Lexeme *reference)
{
	const Lexeme *parts[LEVEL_DEEPEST] = {reference};
	char name[LAYOUT_MAX_WORD + 1];
	Declaration *found = NULL;
	int count = 1;
	int fitting = 0;

	for (; count < LEVEL_DEEPEST && lex_is(parts[count - 1]->next, "."); count++)
		parts[count] = parts[count - 1]->next->next;
	if (parts[count - 1]->kind != LEXEME_NAME)
		return NULL;
	word_fold(parts[count - 1]->word, name);

	const NameSlot *slot = index_find(program->names, name);

	for (Declaration *each = slot ? (Declaration *) slot->value : NULL; each; each = each->namesake)
	{
		int depth = 0;

		for (const Declaration *above = each; above->parent && depth <= count;
		     above = above->parent)
			depth++;
		if (!fits_reference(each, parts, count))
			continue;
		if (depth == count)
			return each;
		found = each;
		fitting++;
	}
	return fitting == 1 ? found : NULL;
}

/* Finds what each LIKE at or below the declaration refers to. Levels bound the recursion. */
static void
resolve_likes(PliProgram *program, Declaration *declaration, const Declaration *major)
{
	const Lexeme *reference = attribute_of(declaration, CLASS_LIKE)->argument;

	if (reference && ++program->likes > MAX_LIKES)
		lex_fault(&program->lexer, reference, FAULT_LIMIT, NULL, "LIKE is used more than %d times",
		          MAX_LIKES);

	Declaration *model =
	    reference && !program->lexer.failed ? pli_find_declaration(program, reference) : NULL;

	declaration->like = model;
	while (model && model->parent != &program->top)
		model = model->parent;
	if (model && model != major)
		model->is_template = true;
	for (Declaration *member = declaration->first_member; member; member = member->next)
		resolve_likes(program, member, major);
}

void
pli_parse(PliProgram *program)
{
	Lexer *lexer = &program->lexer;

	while (!lex_at_end(lexer))
	{
		const Lexeme *start = lexer->at;
		bool is_assignment = lex_is(start->next, "=");

		if (!is_assignment && (start->kind == LEXEME_NUMBER || lex_accept(lexer, "DCL") ||
		                       lex_accept(lexer, "DECLARE")))
			read_declare(program);
		else if (!is_assignment && (lex_accept(lexer, "DEFAULT") || lex_accept(lexer, "DFT")))
			read_default(program, start);
		else if (start->kind == LEXEME_SIGN && lex_is(start->next, "PROCESS"))
			read_process(program, start);
		else if (lex_is(start->next, "SQL") && lex_accept(lexer, "EXEC") &&
		         lex_accept(lexer, "SQL"))
			read_sql(program);
		else if (lex_accept(lexer, "%"))
			read_directive(program, start);
		else
			skip_statement(program);
	}
	for (Declaration *each = program->top.first_member; each && !lexer->failed; each = each->next)
		resolve_likes(program, each, each);
}
