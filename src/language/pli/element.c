/*
 * Gives an elementary variable its kind, size and alignment. What a declaration leaves out is
 * supplied as under the compiler's default, DEFAULT(IBM).
 */
#include "language/pli/element.h"

#include <string.h>

#include "base/scratch.h"
#include "language/common/items.h"
#include "language/pli/constant.h"

#define MAX_FIXED_DECIMAL 31
#define MAX_VARYING 32767
#define POINTER_SIZE 4
#define ENTRY_SIZE 8

/* The declaration that is being described. */
typedef struct Subject
{
	PliProgram *program;
	const Declaration *declaration;
	Element *element;
} Subject;

/* Sets the fault "NAME flaw". */
static void
refuse(const Subject *subject, FaultStatus status, const char *hint, const char *flaw)
{
	lex_fault(&subject->program->lexer, subject->declaration->at, status, hint, "%s %s",
	          declaration_name(subject->declaration), flaw);
}

static bool
is_named(const char *attribute, const char *name)
{
	return attribute && strcmp(attribute, name) == 0;
}

/* Sets the size in bytes, and the boundary that the element keeps to if it is ALIGNED. */
static void
set_storage(Element *element, ElementKind kind, uint64_t size, uint32_t boundary)
{
	bool is_string = kind <= ELEMENT_PICTURE;
	const char *alignment = element->inherited.alignment;
	bool aligned = alignment ? is_named(alignment, "ALIGNED") : !is_string;

	element->kind = kind;
	element->bits = size * BYTE_BITS;
	element->alignment = BYTE_BITS * (aligned ? boundary : 1);
}

/* Reads `(p)` or `(p,q)` over the defaults in the shape, and returns how many numbers it has. */
static int
read_precision(const Subject *subject)
{
	Lexer *lexer = &subject->program->lexer;
	DecimalShape *shape = &subject->element->shape;
	int count = 0;

	for (AttributeClass class = CLASS_TYPE; class <= CLASS_PRECISION; class ++)
	{
		const Lexeme *opening = attribute_of(subject->declaration, class)->argument;

		if (!opening)
			continue;
		if (count > 0)
			refuse(subject, FAULT_SYNTAX, NULL, "has two precisions");
		lexer->at = opening->next;
		shape->precision = pli_read_constant(subject->program);
		count = 1 + lex_accept(lexer, ",");
		shape->scale = count == 2 ? pli_read_constant(subject->program) : 0;
		if (lex_is(lexer->at, "REFER"))
			refuse(subject, FAULT_UNSUPPORTED,
			       "If its length is the halfword just before it, declare the two as one VARYING "
			       "string and set varchar to 'shortened'.",
			       "takes its length by REFER, which is read only for arrays");
		lex_expect(lexer, ")");
		if (shape->precision < 1)
			refuse(subject, FAULT_SYNTAX, NULL, "has a length or precision below 1");
	}
	return count;
}

/* Sets the storage of a string from its type (such as CHARACTER, GRAPHIC or BIT) and its length. */
static void
describe_string(const Subject *subject, const char *type)
{
	Element *element = subject->element;
	bool varying = has_attribute(subject->declaration, CLASS_VARYING, "VARYING");

	element->shape.precision = 1;
	if (read_precision(subject) == 2)
		refuse(subject, FAULT_SYNTAX, NULL, "is a string, and cannot have a scale");

	uint64_t length = (uint64_t) element->shape.precision;

	element->description = arena_printf(subject->program->lexer.draft.arena, "%s(%d)%s", type,
	                                    element->shape.precision, varying ? " VARYING" : "");
	if (is_named(type, "BIT"))
	{
		if (varying)
			refuse(subject, FAULT_UNSUPPORTED, NULL, "is BIT VARYING, which is not read");
		set_storage(element, ELEMENT_BITS, (length + BYTE_BITS - 1) / BYTE_BITS, 1);
		if (!is_named(element->inherited.alignment, "ALIGNED"))
		{
			element->bits = length;
			element->alignment = 1;
		}
		return;
	}
	if (varying && length > MAX_VARYING)
		refuse(subject, FAULT_SYNTAX, NULL, "is longer than a VARYING string can be");
	if (!is_named(type, "CHARACTER"))
	{
		element->text_kind = is_named(type, "GRAPHIC") ? FIELD_DBCS : FIELD_NATIONAL;
		length *= 2;
	}
	if (varying)
		set_storage(element, ELEMENT_VARYING, VARCHAR_LENGTH_SIZE + length, VARCHAR_LENGTH_SIZE);
	else
		set_storage(element, ELEMENT_TEXT, length, 1);
}

/* How often each symbol occurs in a picture. */
typedef struct Symbols
{
	uint64_t nines;
	uint64_t decimals; /* digits after a V */
	uint64_t points;   /* V */
	uint64_t letters;  /* A and X */
	uint64_t others;
	bool ends_with_t; /* that T counts among the nines */
} Symbols;

/* Counts a picture's symbols by kind, with their repetition factors. */
static Symbols
count_symbols(const char *at)
{
	Symbols symbols = {0};

	for (; *at; at++)
	{
		uint64_t count = 1;

		if (*at == '(')
		{
			for (count = 0, at++; is_digit(*at) && count <= LAYOUT_MAX_RECORD; at++)
				count = count * 10 + (uint64_t) (*at - '0');
			if (*at != ')' || *++at == '\0')
				return (Symbols){.others = 1};
		}

		char symbol = ascii_upper(*at);

		symbols.ends_with_t = symbol == 'T' && count == 1 && at[1] == '\0';
		if (symbol == '9' || symbols.ends_with_t)
		{
			symbols.nines += count;
			symbols.decimals += symbols.points > 0 ? count : 0;
		}
		else if (symbol == 'V')
			symbols.points += count;
		else if (symbol == 'A' || symbol == 'X')
			symbols.letters += count;
		else
			symbols.others++;
	}
	return symbols;
}

/* Removes the blanks from a picture, where they mean nothing. */
static char *
remove_blanks(char *picture)
{
	char *end = picture;

	for (const char *at = picture; *at; at++)
		if (*at != ' ')
			*end++ = *at;
	*end = '\0';
	return picture;
}

/* Makes a picture text, a zoned number, or an edited number, by its symbols. */
static void
describe_picture(const Subject *subject)
{
	Lexer *lexer = &subject->program->lexer;
	const Draft *draft = &lexer->draft;
	Element *element = subject->element;
	const Lexeme *string = attribute_of(subject->declaration, CLASS_TYPE)->argument;
	Fault cause;

	if (string->word.length > PICTURE_MAX_TEXT)
	{
		refuse(subject, FAULT_LIMIT, NULL, "has too long a picture");
		return;
	}
	element->picture = remove_blanks(lex_string(lexer, string));
	element->description = arena_printf(draft->arena, "PICTURE '%s'", element->picture);

	Symbols symbols = count_symbols(element->picture);

	if (symbols.letters > 0 && symbols.points + symbols.others == 0 && !symbols.ends_with_t)
		set_storage(element, ELEMENT_TEXT, symbols.letters + symbols.nines, 1);
	else if (symbols.letters + symbols.others == 0 && symbols.points <= 1 && symbols.nines > 0 &&
	         symbols.nines <= DECIMAL_MAX_DIGITS)
	{
		element->shape = (DecimalShape){(int) symbols.nines, (int) symbols.decimals};
		element->is_signed = symbols.ends_with_t;
		set_storage(element, ELEMENT_ZONED, symbols.nines, 1);
	}
	else if (scalar_compile_pli(word_of(element->picture), &(Clauses){0}, &draft->options->rules,
	                            draft->options->framing.codepage, draft->arena, &element->scalar,
	                            &cause))
		set_storage(element, ELEMENT_PICTURE, element->scalar.field.size, 1);
	else
		lex_fault(lexer, string, FAULT_SYNTAX, cause.hint, "%s PICTURE '%.60s': %s",
		          declaration_name(subject->declaration), element->picture, cause.message);
}

static void
describe_fixed_binary(const Subject *subject)
{
	Element *element = subject->element;
	uint32_t size = 1;

	element->is_signed = !has_attribute(subject->declaration, CLASS_SIGN, "UNSIGNED");
	while (size < sizeof(int64_t) &&
	       element->shape.precision + element->is_signed > (int) size * BYTE_BITS)
		size *= 2;
	if (element->shape.precision + element->is_signed > (int) size * BYTE_BITS)
		refuse(subject, FAULT_SYNTAX, NULL, "has more bits than FIXED BINARY can have");
	if (element->shape.scale != 0)
		refuse(subject, FAULT_UNSUPPORTED,
		       "Declare it without the scale q, and divide its column by 2 to the power of q.",
		       "is FIXED BINARY with binary places, which is not read");
	set_storage(element, ELEMENT_INTEGER, size, size);
}

static void
describe_float(const Subject *subject, bool binary)
{
	Element *element = subject->element;
	uint32_t size = element->shape.precision <= (binary ? 21 : 6) ? 4 : 8;

	if (element->shape.precision > (binary ? 53 : 16))
		refuse(subject, FAULT_UNSUPPORTED, NULL, "is an extended FLOAT, which is not read");
	set_storage(element, ELEMENT_FLOAT, size, size);
}

/*
 * Describes a number. It is DECIMAL unless it says BINARY, and FLOAT unless it says FIXED or has a
 * scale.
 */
static void
describe_number(const Subject *subject, const char *type)
{
	Element *element = subject->element;
	const Arena *arena = subject->program->lexer.draft.arena;
	bool binary = has_attribute(subject->declaration, CLASS_BASE, "BINARY");
	int numbers = read_precision(subject);
	bool fixed = type ? is_named(type, "FIXED") : numbers == 2;

	if (numbers == 0 && fixed)
		element->shape.precision = binary ? 15 : 5;
	else if (numbers == 0)
		element->shape.precision = binary ? 21 : 6;
	element->description =
	    arena_printf(arena, "%s %s(%d%s)", fixed ? "FIXED" : "FLOAT", binary ? "BINARY" : "DECIMAL",
	                 element->shape.precision,
	                 numbers == 2 ? arena_printf(arena, ",%d", element->shape.scale) : "");
	if (!fixed && numbers == 2)
		refuse(subject, FAULT_SYNTAX, NULL, "is FLOAT, and cannot have a scale");
	else if (!fixed)
		describe_float(subject, binary);
	else if (binary)
		describe_fixed_binary(subject);
	else if (element->shape.precision > MAX_FIXED_DECIMAL)
		refuse(subject, FAULT_SYNTAX, NULL, "has more than the 31 digits of FIXED DECIMAL");
	else
		set_storage(element, ELEMENT_PACKED, (uint64_t) element->shape.precision / 2 + 1, 1);
}

/* Refuses an attribute that belongs to another kind of data, such as VARYING on a number. */
static void
check_attributes_suit(const Subject *subject, bool is_number)
{
	const Declaration *declaration = subject->declaration;
	ElementKind kind = subject->element->kind;
	const bool suits[] = {
	    [CLASS_BASE] = is_number,
	    [CLASS_PRECISION] = is_number,
	    [CLASS_VARYING] = kind <= ELEMENT_BITS && !subject->element->picture,
	    [CLASS_ALIGNMENT] = true,
	    [CLASS_SIGN] = is_number && kind == ELEMENT_INTEGER,
	};

	for (AttributeClass class = CLASS_BASE; class <= CLASS_SIGN; class ++)
	{
		const Attribute *attribute = attribute_of(declaration, class);

		if (attribute->name && !suits[class])
			lex_fault(&subject->program->lexer, attribute->at, FAULT_SYNTAX, NULL,
			          "%s is %s, and cannot be %s", declaration_name(declaration),
			          subject->element->description, attribute->name);
	}
}

void
pli_describe_element(PliProgram *program, const Declaration *declaration, Inherited inherited,
                     Element *element)
{
	static const char *const strings[] = {"CHARACTER", "GRAPHIC", "WIDECHAR", "BIT", NULL};
	Subject subject = {program, declaration, element};
	const char *type = attribute_of(declaration, CLASS_TYPE)->name;
	bool is_number = !type || is_named(type, "FIXED") || is_named(type, "FLOAT");

	*element = (Element){.text_kind = FIELD_TEXT, .inherited = inherited, .description = type};
	if (!type && !attribute_of(declaration, CLASS_BASE)->name)
		refuse(&subject, FAULT_SYNTAX, "Give it a type, such as CHAR(1) or FIXED DECIMAL(7,2).",
		       "has neither a type nor members");
	else if (is_number)
		describe_number(&subject, type);
	else if (word_in(word_of(type), strings))
		describe_string(&subject, type);
	else if (is_named(type, "PICTURE"))
		describe_picture(&subject);
	else
		set_storage(element, ELEMENT_INTEGER, is_named(type, "ENTRY") ? ENTRY_SIZE : POINTER_SIZE,
		            POINTER_SIZE);
	if (program->lexer.draft.options->sync == SYNC_IGNORE && element->alignment > BYTE_BITS)
		element->alignment = BYTE_BITS;
	if (!program->lexer.failed)
		check_attributes_suit(&subject, is_number);
}
