/*
 * The declarations of a PL/I source, as they were written. Their attributes are not judged yet, so
 * that a program may declare anything beside the structure that is wanted.
 */
#ifndef LANGUAGE_PLI_PROGRAM_H
#define LANGUAGE_PLI_PROGRAM_H

#include "base/name_index.h"
#include "language/common/declared_table.h"
#include "language/common/lexer.h"

/* Attributes of one class exclude each other. */
typedef enum AttributeClass
{
	CLASS_TYPE,      /* CHARACTER, BIT, PICTURE, FIXED, FLOAT, POINTER and so on */
	CLASS_BASE,      /* BINARY or DECIMAL */
	CLASS_PRECISION, /* PRECISION */
	CLASS_VARYING,
	CLASS_ALIGNMENT,
	CLASS_SIGN,
	CLASS_FLOAT_FORMAT,
	CLASS_BYTE_ORDER,
	CLASS_DIMENSION,
	CLASS_UNION,
	CLASS_LIKE,
	CLASS_INITIAL, /* INITIAL or VALUE */
	CLASS_OVERLAY, /* BASED or DEFINED */
	CLASS_IGNORED, /* those that change no byte of a record; there may be several */
	CLASS_COUNT
} AttributeClass;

typedef struct Attribute
{
	const char *name; /* unabbreviated; NULL if the class has no attribute */
	const Lexeme *at;
	const Lexeme *argument; /* its opening parenthesis, picture or reference; or NULL */
} Attribute;

typedef struct Attributes
{
	Attribute of[CLASS_COUNT];
	const Lexeme *unknown;  /* the first attribute that is not read */
	const Lexeme *conflict; /* the first whose class had one already */
} Attributes;

typedef struct Declaration
{
	const Lexeme *at;
	const char *name; /* in upper case; NULL for `*` and FILLER */
	int level;        /* 0 for the structure that is supplied around loose members */
	Attributes attributes;
	bool is_segment;  /* a level 1 that the option `segments` names */
	bool is_template; /* a level 1 that a LIKE of another structure refers to, or into */

	struct Declaration *parent;
	struct Declaration *first_member;
	struct Declaration *last_member;
	struct Declaration *next;      /* in its structure, or among the levels 1 */
	struct Declaration *following; /* in its statement */
	struct Declaration *namesake;  /* the previous one of its name */
	struct Declaration *like;      /* what its LIKE refers to, if that was found */
} Declaration;

typedef struct PliProgram
{
	Lexer lexer;
	Declaration top; /* its members are the levels 1 */
	int count;
	int likes;
	NameIndex *names;        /* the latest Declaration of each name */
	NameIndex *replacements; /* the first Lexeme of each value that %REPLACE gives */
	const char *alignment;   /* what DEFAULT or *PROCESS makes the default, or NULL */
	int procedures;          /* how many have begun; 0 in a text that is no program */
	DeclaredTable *tables;   /* of EXEC SQL DECLARE statements, the latest first */
} PliProgram;

/* Reads the statements from lexer.at on. */
void pli_parse(PliProgram *program);

/* The declaration that a reference such as `A.B` names. NULL if there is none, or several. */
Declaration *pli_find_declaration(const PliProgram *program, const Lexeme *reference);

static inline const Attribute *
attribute_of(const Declaration *declaration, AttributeClass class)
{
	return &declaration->attributes.of[class];
}

/* Whether the declaration's attribute of that class is `name`. */
static inline bool
has_attribute(const Declaration *declaration, AttributeClass class, const char *name)
{
	const char *own = attribute_of(declaration, class)->name;

	return own && word_is(word_of(own), name);
}

#endif
