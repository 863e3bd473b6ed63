/* Makes an item of each member. An item covers every byte that its member touches. */
#include "language/pli/emit.h"

#include <string.h>

#include "base/scratch.h"
#include "language/common/items.h"
#include "scalar/bits.h"

/* The bytes that a run of bits touches. */
static Extent
extent_of(uint64_t bit_offset, uint64_t bits)
{
	return (Extent){(uint32_t) (bit_offset / BYTE_BITS),
	                (uint32_t) ((bit_offset % BYTE_BITS + bits + BYTE_BITS - 1) / BYTE_BITS)};
}

/* The INITIAL value, if it is one plain string or number. Otherwise NULL. */
static const Literal *
initial_value(const Lexer *lexer, const Declaration *declaration)
{
	const Arena *arena = lexer->draft.arena;
	const Lexeme *opening = attribute_of(declaration, CLASS_INITIAL)->argument;
	const Lexeme *at = opening ? opening->next : &lexer->end;
	Literal *literal = arena_allocate(arena, sizeof(Literal));
	Scratch number = {0};

	if (at->kind == LEXEME_STRING && at->word.length <= LAYOUT_MAX_WORD)
	{
		literal->kind = lex_is(at->next, "X") ? LITERAL_HEX : LITERAL_TEXT;
		literal->text = lex_string(lexer, at);
		at = literal->kind == LITERAL_HEX ? at->next->next : at->next;
		return lex_is(at, ")") ? literal : NULL;
	}

	/* A sign, digits, a point and digits are each a lexeme. */
	for (int i = 0; i < 4 && (at->kind == LEXEME_NUMBER || lex_is(at, ".") ||
	                          (i == 0 && (lex_is(at, "-") || lex_is(at, "+"))));
	     i++, at = at->next)
		scratch_printf(&number, arena, "%.*s", (int) at->word.length, at->word.text);
	*literal = (Literal){.kind = LITERAL_NUMBER, .text = scratch_text(&number)};
	return number.length > 0 && lex_is(at, ")") ? literal : NULL;
}

/* Compiles a bit string. One bit is a boolean, up to 63 are an integer, and more are bytes. */
static void
make_bits(Lexer *lexer, Entry *entry, const Member *member, uint64_t bit_offset)
{
	DataItem *item = &entry->item;
	int count = member->element->shape.precision;
	TypeKind type = TYPE_BYTEA;

	if (count <= BITS_MAX_COUNT)
	{
		bits_compile((int) (bit_offset % BYTE_BITS), count, &lexer->draft.options->rules,
		             &item->scalar.field);
		type = count < 16 ? TYPE_SMALLINT : TYPE_INTEGER;
		type = count < 32 ? type : TYPE_BIGINT;
	}
	else if (bit_offset % BYTE_BITS != 0 || member->length % BYTE_BITS != 0)
		lex_fault(lexer, member->declaration->at, FAULT_UNSUPPORTED, "Declare it in shorter parts.",
		          "%s has more than %d bits, and does not fill whole bytes",
		          declaration_name(member->declaration), BITS_MAX_COUNT);
	items_set_type(lexer, item, count == 1 ? TYPE_BOOLEAN : type);
	lexer->draft.layout->has_binary = true;
}

static FloatFormat
float_format(const Element *element)
{
	const char *name = element->inherited.float_format;

	if (!name)
		return FLOAT_BY_DIALECT;
	return strcmp(name, "IEEE") == 0 ? FLOAT_IEEE : FLOAT_IBM_HEX;
}

/* Applies BIGENDIAN or LITTLEENDIAN to a binary integer, or to the length of a VARYING string. */
static void
set_byte_order(DataItem *item, const Element *element)
{
	if (element->inherited.byte_order)
		item->scalar.field.little_endian = strcmp(element->inherited.byte_order, "BIGENDIAN") != 0;
}

/* Compiles the field of an element, and returns the item that holds its value. */
static DataItem *
make_field(Lexer *lexer, Entry *entry, const Member *member, const char *name, uint64_t bit_offset)
{
	const Element *element = member->element;
	DataItem *item = &entry->item;

	switch (element->kind)
	{
		case ELEMENT_TEXT:
			items_make_text(lexer, item, element->text_kind);
			break;
		case ELEMENT_VARYING:
			item = &items_make_varchar(lexer, entry, name, element->text_kind)->item;
			set_byte_order(entry->item.first_child, element);
			break;
		case ELEMENT_BITS:
			make_bits(lexer, entry, member, bit_offset);
			break;
		case ELEMENT_ZONED:
			items_make_decimal(lexer, entry, USAGE_DISPLAY, element->shape, element->is_signed);
			break;
		case ELEMENT_PICTURE:
			item->scalar = element->scalar;
			break;
		case ELEMENT_PACKED:
			items_make_decimal(lexer, entry, USAGE_COMP_3, element->shape, true);
			break;
		case ELEMENT_INTEGER:
			items_make_integer(lexer, entry, element->is_signed);
			set_byte_order(item, element);
			break;
		case ELEMENT_FLOAT:
			items_make_float(lexer, entry, float_format(element));
			break;
	}
	return item;
}

/*
 * A VARYING string is a nameless pair, whose text has the name. In an array of them the array has
 * the name, and the text is NAME_TEXT.
 */
static void
emit_element(Lexer *lexer, Entry *entry, const Member *member, uint64_t bit_offset)
{
	const Element *element = member->element;
	const char *name = member->name;
	Entry *field = entry;

	if (element->kind == ELEMENT_VARYING && member->occurs > 0)
	{
		field = items_add(lexer, entry, member->declaration->at, NULL, entry->item.level,
		                  extent_of(bit_offset, element->bits));
		name = name ? arena_printf(lexer->draft.arena, "%s_TEXT", name) : NULL;
	}

	DataItem *item = make_field(lexer, field, member, name, bit_offset);

	item->picture = element->picture;
	item->declaration = element->description;
	if (member->occurs == 0 && element->kind != ELEMENT_BITS)
		item->value = initial_value(lexer, member->declaration);
}

static int
level_of(const Member *member)
{
	int level = member->declaration->level;

	return level < LEVEL_DEEPEST ? level : LEVEL_DEEPEST;
}

static Entry *emit_member(Lexer *lexer, Entry *parent, const Member *member, uint64_t bit_offset);

/*
 * Adds a member of a union. Branches all start at their area's first byte, so a member that starts
 * with padding gets a nameless group around it.
 */
static void
emit_branch(Lexer *lexer, Entry *parent, const Member *member, uint64_t union_offset)
{
	uint64_t bits = member->length * (member->occurs > 0 ? member->occurs : 1);
	Entry *wrapper = member->offset == 0
	                     ? NULL
	                     : items_add(lexer, parent, member->declaration->at, NULL, level_of(member),
	                                 extent_of(union_offset, member->offset + bits));
	Entry *entry =
	    emit_member(lexer, wrapper ? wrapper : parent, member, union_offset + member->offset);

	items_overlay(wrapper ? wrapper : entry);
}

/* Adds a member of a structure, and all that lies under it, to the layout's draft. */
static Entry *
emit_member(Lexer *lexer, Entry *parent, const Member *member, uint64_t bit_offset)
{
	const Lexeme *at = member->declaration->at;
	bool is_pair = member->element && member->element->kind == ELEMENT_VARYING && !member->occurs;
	Entry *entry = items_add(lexer, parent, at, is_pair ? NULL : member->name, level_of(member),
	                         extent_of(bit_offset, member->length));

	if (member->occurs > 0 && bit_offset % BYTE_BITS != 0)
		lex_fault(lexer, at, FAULT_UNSUPPORTED, NULL, "%s is an array that starts inside a byte",
		          declaration_name(member->declaration));
	entry->item.occurs = member->occurs;
	entry->item.occurs_minimum = member->counter ? 0 : member->occurs;
	entry->depending_on = (Reference){.text = member->counter, .at = lex_place(at)};
	if (member->element)
		emit_element(lexer, entry, member, bit_offset);
	for (const Member *child = member->first_child; child && !lexer->failed; child = child->next)
	{
		if (member->is_union)
			emit_branch(lexer, entry, child, bit_offset);
		else
			emit_member(lexer, entry, child, bit_offset + child->offset);
	}
	return entry;
}

void
pli_emit(Lexer *lexer, Entry *root, const Member *major)
{
	/* A record is a group, so one is supplied around a lone variable or array. */
	if (!lexer->failed && (major->element || major->occurs > 0))
		root = items_add(lexer, root, major->declaration->at, NULL, 0,
		                 extent_of(0, major->length * (major->occurs > 0 ? major->occurs : 1)));
	if (!lexer->failed)
		emit_member(lexer, root, major, 0);
}
