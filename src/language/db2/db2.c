/*
 * From a LOAD statement to a layout. The statement is read (statement.c), the tables of one file
 * are chosen (choose.c), and their fields get scales (shapes.c) and places (positions.c). This file
 * then makes a record of each INTO TABLE and an item of each field. Clauses such as WHEN and NULLIF
 * become options (implied.c).
 */
#include "language/db2/db2.h"

#include <string.h>

#include "base/name_index.h"
#include "base/scratch.h"
#include "language/common/phrase.h"
#include "language/db2/choose.h"
#include "language/db2/implied.h"
#include "language/db2/positions.h"
#include "language/db2/shapes.h"
#include "scalar/external.h"

#define RECORD_LEVEL 1
#define FIELD_LEVEL 5
#define BIGINT_DIGITS 18

bool
db2_recognise(const char *text)
{
	return text_has_phrase(text, "INTO TABLE") && !text_has_phrase(text, "DCL #") &&
	       (text_has_phrase(text, "LOAD") || text_has_phrase(text, "POSITION ("));
}

/* Numbers a table that has the name of a field or an earlier table, since options go by name. */
static void
make_table_names_unique(LoadStatement *load)
{
	const Arena *arena = load->lexer.draft.arena;
	NameIndex *taken = NULL;

	for (const LoadTable *table = load->tables; table; table = table->next)
		for (const LoadField *field = table->fields; field; field = field->next)
			index_enter(&taken, field->name, arena);
	for (LoadTable *table = load->tables; table; table = table->next)
	{
		const char *stem = table->name;

		while (index_find(taken, table->name))
			table->name =
			    arena_printf(arena, "%s_%d", stem, ++index_enter(&taken, stem, arena)->count + 1);
		index_enter(&taken, table->name, arena);
	}
}

/*
 * The scale from the statement or the column, or a fault. A guess would move the point in silence.
 */
static int
find_scale(Lexer *lexer, const LoadField *field)
{
	int scale = field->stated.scale != NOT_STATED ? field->stated.scale : field->column.scale;

	if (scale == NOT_STATED)
		lex_fault(
		    lexer, field->at, FAULT_INVALID_PARAMETER, load_hint_type(lexer, field, "numeric(9,2)"),
		    "%s is %s, and the statement does not give its scale", field->name, field->type->name);
	else if (scale > DECIMAL_MAX_DIGITS)
		lex_fault(lexer, field->at, FAULT_LIMIT, NULL, "%s has a scale above %d", field->name,
		          DECIMAL_MAX_DIGITS);
	return lexer->failed ? 0 : scale;
}

static void
make_decimal(Lexer *lexer, Entry *entry, const LoadField *field)
{
	bool packed = field->type->kind == LOAD_PACKED;
	int size = (int) field->extent.length;
	DecimalShape shape = {packed ? 2 * size - 1 : size, find_scale(lexer, field)};

	if (field->stated.precision != NOT_STATED)
		shape.precision = field->stated.precision;
	items_make_decimal(lexer, entry, packed ? USAGE_COMP_3 : USAGE_DISPLAY, shape, true);
}

/* Compiles a number that is written out in characters. */
static void
make_external(Lexer *lexer, DataItem *item, const LoadField *field)
{
	const Draft *draft = &lexer->draft;
	bool is_integer = field->type->kind == LOAD_EXTERNAL_INTEGER;
	ExternalNumber form = {.length = field->extent.length,
	                       .scale = is_integer ? 0 : find_scale(lexer, field),
	                       .implied_point = field->stated.scale != NOT_STATED,
	                       .page = draft->options->framing.codepage};

	if (form.length > EXTERNAL_MAX_LENGTH)
		lex_fault(lexer, field->at, FAULT_LIMIT, NULL, "%s is a number of more than %d bytes",
		          field->name, EXTERNAL_MAX_LENGTH);
	else
		external_compile(form, &draft->options->rules, draft->arena, &item->scalar);
	if (is_integer && form.length <= BIGINT_DIGITS)
		items_set_type(lexer, item, TYPE_BIGINT);
}

/* The statement's FLOAT option decides, unless the user's option `float` does. */
static FloatFormat
float_format(const LoadStatement *load)
{
	if (load->lexer.draft.options->rules.float_format != FLOAT_BY_DIALECT)
		return FLOAT_BY_DIALECT;
	return load->tables->input->ieee ? FLOAT_IEEE : FLOAT_IBM_HEX;
}

static FieldKind
text_kind(const LoadStatement *load, const LoadField *field)
{
	bool unicode = field->ccsid != 0 || strcmp(load->tables->input->scheme, "UNICODE") == 0;

	if (!field->type->graphic)
		return FIELD_TEXT;
	return unicode ? FIELD_NATIONAL : FIELD_DBCS;
}

/* The type that the column had in Db2, as far as the field shows it. NULL for a date. */
static const char *
declared_type(const LoadField *field, const DataItem *item, const Arena *arena)
{
	const Field *compiled = &item->scalar.field;
	ColumnType type = {.kind = field->type->column};

	if (field->type->kind == LOAD_MOMENT || field->is_marker)
		return NULL;
	if (type.kind == TYPE_CHAR || type.kind == TYPE_VARCHAR)
		type.shape.precision = (int) item_length(item) / (field->type->graphic ? 2 : 1);
	else if (type.kind == TYPE_NUMERIC && field_is_number(compiled))
		type.shape = (DecimalShape){compiled->precision, compiled->column_scale};
	type.modified = type.shape.precision > 0;
	return column_type_name(type, arena);
}

/* Compiles the field, and returns the item that holds its value. */
static DataItem *
make_field(LoadStatement *load, Entry *entry, const LoadField *field)
{
	Lexer *lexer = &load->lexer;

	switch (field->type->kind)
	{
		case LOAD_TEXT:
		case LOAD_MOMENT:
			items_make_text(lexer, &entry->item, text_kind(load, field));
			break;
		case LOAD_VARYING:
			return &items_make_varchar(lexer, entry, field->name, text_kind(load, field))->item;
		case LOAD_INTEGER:
			items_make_integer(lexer, entry, true);
			break;
		case LOAD_PACKED:
		case LOAD_ZONED:
			make_decimal(lexer, entry, field);
			break;
		case LOAD_EXTERNAL:
		case LOAD_EXTERNAL_INTEGER:
			make_external(lexer, &entry->item, field);
			break;
		case LOAD_FLOAT:
			items_make_float(lexer, entry, float_format(load));
			break;
	}
	return &entry->item;
}

/* Adds a field of the LOAD statement to the record as an item, with its column's type. */
static void
add_field(LoadStatement *load, Entry *record, LoadField *field)
{
	Lexer *lexer = &load->lexer;
	TypeKind column = field->type->column;
	Entry *entry =
	    items_add(lexer, record, field->at, field->type->kind == LOAD_VARYING ? NULL : field->name,
	              field->is_alias ? LEVEL_RENAMES : FIELD_LEVEL, field->extent);
	DataItem *item = field->item = make_field(load, entry, field);

	item->declaration = field->description;
	item->declared_type = declared_type(field, item, lexer->draft.arena);
	if (field->is_marker)
	{
		items_hide(lexer, item);
	}
	else if (column == TYPE_BYTEA ||
	         (field->type->kind == LOAD_TEXT && (column == TYPE_DOUBLE || column == TYPE_NUMERIC)))
		items_set_type(lexer, item, column);
	lexer->draft.layout->has_binary |= column == TYPE_BYTEA && !field->is_marker;
	for (const DataItem *each = record->item.first_child; field->is_alias && each;
	     each = each->next)
		if (each->nibble_offset <= item->nibble_offset)
			item->renames = each;
}

/* Adds a table as a record, with FILLER for the bytes that no field covers. */
static void
add_table(LoadStatement *load, Entry *root, const LoadTable *table)
{
	Lexer *lexer = &load->lexer;
	uint32_t length = 0;
	uint32_t covered = 0;

	for (const LoadField *field = table->fields; field; field = field->next)
		if (field->extent.offset + field->extent.length > length)
			length = field->extent.offset + field->extent.length;

	Entry *record =
	    items_add(lexer, root, table->at, table->name, RECORD_LEVEL, (Extent){0, length});

	for (LoadField *field = table->fields; field && !lexer->failed; field = field->next)
	{
		uint32_t start = field->is_alias ? length : field->extent.offset;

		if (start > covered)
			items_add(lexer, record, field->at, NULL, FIELD_LEVEL,
			          (Extent){covered, start - covered});
		add_field(load, record, field);
		covered = start + field->extent.length;
	}
	if (!lexer->failed && table->when.at && table->when.field->is_marker)
		table->when.field->item->value = &table->when.value;
}

bool
db2_compile(const Options *options, const Arena *arena, Layout *layout, Fault *fault)
{
	LoadStatement *load = arena_allocate(arena, sizeof(LoadStatement));
	Lexer *lexer = &load->lexer;

	layout->noun = "LOAD statement";
	lex_open(lexer, layout->noun, COMMENTS_UTILITY, options, arena, layout, fault);
	lexer->at = lex_split(lexer, options->copybook, NULL);
	load_parse(load);
	if (!lexer->failed)
		load_choose_tables(load);
	if (lexer->failed)
		return false;
	make_table_names_unique(load);
	load_find_shapes(load);
	load_place(load);

	Entry *root = items_begin(lexer);

	for (const LoadTable *table = load->tables; table && !lexer->failed; table = table->next)
		add_table(load, root, table);
	if (!items_finish(lexer))
		return false;
	load_imply_options(load);
	return true;
}
