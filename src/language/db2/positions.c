/*
 * Works out the bytes of each field.
 *
 * A VARCHAR seldom states its length, and comes in two forms. In a padded unload the next field has
 * a position of its own, and the VARCHAR fills the room before that. In a NOPAD unload the next
 * field has POSITION(*), and follows the last byte in use. Such a VARCHAR is placed at its greatest
 * length, and the option `varchar` is implied to be 'shortened'.
 */
#include "language/db2/positions.h"

#include <string.h>

#include "base/scratch.h"

#define LONGEST_VARCHAR 32704 /* in bytes: Db2's limit */
#define SHORT_FLOAT_BITS 21

/* The VARCHARs of all tables that show which form the file has. */
typedef struct Placer
{
	Lexer *lexer;
	const LoadField *padded;
	const LoadField *shortened;
	bool open_ended; /* a table ends with one whose length is the record's to tell */
} Placer;

const char *
load_hint_type(const Lexer *lexer, const LoadField *field, const char *example)
{
	return arena_printf(
	    lexer->draft.arena, "Give its type in option \"types\", as in {\"%.100s\": \"%s\"}%s.",
	    field->column_name ? field->column_name : field->name, example,
	    field->type->column == TYPE_NUMERIC ? ", or load into a table whose column has that scale"
	                                        : "");
}

/* The bytes that the number after the field's type stands for. */
static int
size_for_length(const LoadField *field, int length)
{
	const LoadType *type = field->type;

	if (type->kind == LOAD_PACKED)
		return length / 2 + 1;
	if (type->kind == LOAD_FLOAT)
		return length <= SHORT_FLOAT_BITS ? 4 : 8;
	return length * (type->graphic ? 2 : 1) +
	       (type->kind == LOAD_VARYING ? VARCHAR_LENGTH_SIZE : 0);
}

/* The size that the statement gives the field, or 0. */
static int
stated_size(Lexer *lexer, const LoadField *field)
{
	int by_position = field->end > 0 ? field->end - field->start + 1 : 0;
	int by_type = field->type->kind == LOAD_INTEGER ? field->type->size : 0;

	if (field->stated.precision != NOT_STATED && by_type == 0)
		by_type = size_for_length(field, field->stated.precision);
	if (by_position > 0 && by_type > 0 && by_position != by_type)
		lex_fault(lexer, field->at, FAULT_SYNTAX, NULL,
		          "%s has %d bytes by its position, but %d as %s", field->name, by_position,
		          by_type, field->description);
	return by_position > 0 ? by_position : by_type;
}

/* Of `best` and `candidate`, the first position after `start`. 0 stands for none. */
static int
nearer(int best, int start, int candidate)
{
	return candidate > start && (best == 0 || candidate < best) ? candidate : best;
}

/* The position that a test names, counted from 1. 0 if it names a field, or there is no test. */
static int
test_start(const LoadTest *test)
{
	return test->at && !test->field_name ? (int) test->extent.offset + 1 : 0;
}

/* The bytes from `start` to the next position that the table names, or 0 if there is none. */
static int
room_from(const LoadTable *table, int start)
{
	int next = 0;

	for (const LoadField *each = table->fields; each; each = each->next)
		next = nearer(nearer(next, start, each->start), start, test_start(&each->null_test));
	return next > 0 ? next - start : 0;
}

/* The size of a VARCHAR that starts at `start`, or 0 if nothing tells. */
static int
varchar_size(Placer *placer, const LoadTable *table, const LoadField *field, int start)
{
	const Options *options = placer->lexer->draft.options;
	const Framing *framing = &options->framing;
	bool forced_full = options_given(options, "varchar") && options->varchar != VARCHAR_SHORTENED;
	bool followed = field->next && field->next->start == 0;
	int room = followed ? 0 : room_from(table, start);
	int size = stated_size(placer->lexer, field);

	if (followed && !forced_full && !placer->shortened)
		placer->shortened = field;
	if (room > 0)
		placer->padded = field;
	if (size > 0 || room > 0)
		return size > 0 ? size : room;

	bool varies = !forced_full && (placer->shortened || !framing_is_fixed(framing));

	placer->open_ended |= varies && !followed;
	if (field->column.precision != NOT_STATED)
		return size_for_length(field, field->column.precision);
	if (varies)
		return VARCHAR_LENGTH_SIZE + LONGEST_VARCHAR;
	return !followed && (int) framing->lrecl >= start ? (int) framing->lrecl - start + 1 : 0;
}

/* The size of a field that is no VARCHAR: from the statement, the column or the type. Else 0. */
static int
field_size(Lexer *lexer, const LoadField *field)
{
	LoadKind kind = field->type->kind;
	int size = stated_size(lexer, field);

	if (size == 0 && (kind == LOAD_PACKED || kind == LOAD_ZONED) &&
	    field->column.precision != NOT_STATED)
		return size_for_length(field, field->column.precision);
	return size > 0 ? size : field->type->size;
}

static void
check_size(Lexer *lexer, const LoadField *field, int start, int size)
{
	const LoadType *type = field->type;
	bool is_decimal = type->kind == LOAD_PACKED || type->kind == LOAD_ZONED;
	const char *hint = "Write POSITION(start:end).";

	if (is_decimal || type->kind == LOAD_VARYING)
		hint = load_hint_type(lexer, field, is_decimal ? "numeric(9,2)" : "varchar(40)");
	if (size == 0)
		lex_fault(lexer, field->at, FAULT_INVALID_PARAMETER, hint,
		          "%s is %s, and the statement does not give its length%s", field->name, type->name,
		          is_decimal ? " and scale" : "");
	else if ((type->graphic && size % 2 != 0) ||
	         (type->kind == LOAD_VARYING && size <= VARCHAR_LENGTH_SIZE) ||
	         (type->kind == LOAD_FLOAT && size != 4 && size != 8))
		lex_fault(lexer, field->at, FAULT_SYNTAX, NULL, "%s has %d bytes, which %s cannot have",
		          field->name, size, type->name);
	else if (start - 1 + size > LAYOUT_MAX_RECORD)
		lex_fault(lexer, field->at, FAULT_LIMIT, NULL, "%s makes the record longer than %d bytes",
		          field->name, LAYOUT_MAX_RECORD);
}

static void
place_fields(Placer *placer, const LoadTable *table)
{
	Lexer *lexer = placer->lexer;
	int next = 1;

	for (LoadField *field = table->fields; field && !lexer->failed; field = field->next)
	{
		int start = field->start > 0 ? field->start : next + field->gap;
		int size = field->type->kind == LOAD_VARYING ? varchar_size(placer, table, field, start)
		                                             : field_size(lexer, field);

		check_size(lexer, field, start, size);
		field->extent = (Extent){(uint32_t) start - 1, (uint32_t) size};
		next = start + size;
	}
}

static uint32_t
end_of(Extent extent)
{
	return extent.offset + extent.length;
}

/* Adds a field for tested bytes, at the front of the table's list. */
static LoadField *
add_marker(const Lexer *lexer, LoadTable *table, const LoadTest *test, const char *name)
{
	static const LoadType bytes = {"CHAR", LOAD_TEXT, 0, TYPE_BYTEA, false};
	LoadField *marker = arena_allocate(lexer->draft.arena, sizeof(LoadField));

	*marker = (LoadField){.at = test->at,
	                      .name = name,
	                      .type = &bytes,
	                      .description = test == &table->when ? "WHEN" : "NULLIF",
	                      .start = (int) test->extent.offset + 1,
	                      .is_marker = true,
	                      .extent = test->extent,
	                      .next = table->fields};
	table->fields = marker;
	return marker;
}

/* Whether the test compares the field's bytes as Db2 does. Text is not compared with a binary. */
static bool
can_compare(const LoadField *field, const LoadTest *test)
{
	LoadKind kind = field->type->kind;
	const char *text = test->value.text;

	return test->value.kind == LITERAL_HEX || text[strspn(text, " ")] == '\0' ||
	       (kind != LOAD_INTEGER && kind != LOAD_PACKED && kind != LOAD_FLOAT);
}

/* Finds the field that has the tested bytes, or adds a marker called `name` for them. */
static void
resolve_test(Lexer *lexer, LoadTable *table, LoadTest *test, const char *name)
{
	const LoadField *overlapped = NULL;

	for (LoadField *each = table->fields; each && !test->field; each = each->next)
	{
		bool same = each->extent.offset == test->extent.offset &&
		            each->extent.length == test->extent.length && each->type->kind != LOAD_VARYING;

		if (test->field_name ? strcmp(each->name, test->field_name) == 0 : same)
			test->field = each;
		if (each->extent.offset < end_of(test->extent) &&
		    test->extent.offset < end_of(each->extent))
			overlapped = each;
	}
	if (test->field && !can_compare(test->field, test))
		lex_fault(lexer, test->at, FAULT_UNSUPPORTED, "Write the value in hex, as in X'0000'.",
		          "%s is not text, and is compared with text", test->field->name);
	if (test->field)
		return;
	if (test->field_name)
		lex_fault(lexer, test->at, FAULT_SYNTAX, NULL, "%s has no field %s", table->name,
		          test->field_name);
	if (overlapped && test != &table->when)
		lex_fault(lexer, test->at, FAULT_UNSUPPORTED, "Test the whole field, or bytes outside it.",
		          "NULLIF tests a part of %s", overlapped->name);
	if (end_of(test->extent) > LAYOUT_MAX_RECORD)
		lex_fault(lexer, test->at, FAULT_LIMIT, NULL, "the test makes the record too long");
	test->field = add_marker(lexer, table, test, name);
	test->field->is_alias = overlapped != NULL;
}

/* Gives each NULLIF and WHEN of the table a field to test. */
static void
resolve_tests(Lexer *lexer, LoadTable *table)
{
	const Arena *arena = lexer->draft.arena;

	for (LoadField *field = table->fields; field && !lexer->failed; field = field->next)
		if (field->null_test.at)
			resolve_test(lexer, table, &field->null_test,
			             arena_printf(arena, "%s-NULL", field->name));
	if (table->when.at)
		resolve_test(lexer, table, &table->when, arena_printf(arena, "%s-WHEN", table->name));
}

/* Sorts by insertion. An alias goes last, as a level 66 does. */
static void
sort_fields(LoadTable *table)
{
	LoadField *unsorted = table->fields;

	for (table->fields = NULL; unsorted;)
	{
		LoadField *field = unsorted;
		LoadField **link = &table->fields;

		unsorted = field->next;
		while (*link && !(*link)->is_alias && (*link)->extent.offset <= field->extent.offset)
			link = &(*link)->next;
		field->next = *link;
		*link = field;
	}
}

/* Refuses fields that share bytes, and fixed positions after a VARCHAR whose length moves them. */
static void
check_order(Lexer *lexer, const LoadTable *table, bool shortened)
{
	const LoadField *varying = NULL;

	for (const LoadField *field = table->fields; field; field = field->next)
	{
		const LoadField *next = field->next;

		if (!varying && field->type->kind == LOAD_VARYING)
			varying = field;
		if (next && !next->is_alias && next->extent.offset < end_of(field->extent))
			lex_fault(lexer, next->at, FAULT_UNSUPPORTED, NULL, "%s overlaps %s", next->name,
			          field->name);
		if (shortened && varying && field->start > (int) varying->extent.offset + 1)
			lex_fault(lexer, field->at, FAULT_UNSUPPORTED,
			          "Give every field after a VARCHAR a position, or give them all POSITION(*).",
			          "%s has a fixed position after %s, in a file whose VARCHARs are not padded",
			          field->name, varying->name);
	}
}

void
load_place(LoadStatement *load)
{
	Placer placer = {.lexer = &load->lexer};

	for (LoadTable *table = load->tables; table && !load->lexer.failed; table = table->next)
		place_fields(&placer, table);
	load->shortened = placer.shortened || (placer.open_ended && !placer.padded);
	for (LoadTable *table = load->tables; table && !load->lexer.failed; table = table->next)
	{
		resolve_tests(&load->lexer, table);
		sort_fields(table);
		check_order(&load->lexer, table, load->shortened);
	}
}
