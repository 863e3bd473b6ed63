/*
 * Applies the option `record`, and checks that the remaining tables share one file.
 *
 * A job that unloads several tables writes a file for each, and all their LOAD statements into one
 * text. Reading one of those files by all the statements would fill columns with another's bytes.
 */
#include "language/db2/choose.h"

#include <string.h>

#include "base/scratch.h"

#define LISTED_BYTES 200 /* of the names in a hint */

/* Whether `name` is the table's name, with or without its schema, or that of its input's DD. */
static bool
is_table_named(const LoadTable *table, const char *name)
{
	const char *dot = strchr(name, '.');

	if (!dot)
		return word_is(word_of(name), table->name) || word_is(word_of(name), table->input->dd_name);
	return table->schema && word_is((Word){name, (size_t) (dot - name)}, table->schema) &&
	       word_is(word_of(dot + 1), table->name);
}

/* A hint that lists the tables, with their DD names if those differ. */
static const char *
offer_tables(const LoadTable *tables, const Arena *arena)
{
	Scratch names = {0};
	bool has_several_dds = false;

	for (const LoadTable *each = tables; each; each = each->next)
		has_several_dds |= strcmp(each->input->dd_name, tables->input->dd_name) != 0;
	for (const LoadTable *each = tables; each && names.length < LISTED_BYTES; each = each->next)
	{
		scratch_printf(&names, arena, "%s%.60s", names.length ? ", " : "", each->name);
		if (has_several_dds)
			scratch_printf(&names, arena, " (or %.60s)", each->input->dd_name);
	}
	return arena_printf(arena, "Set option \"record\" to one of: %s.", scratch_text(&names));
}

/* Drops the other tables. If a WHEN tells their records apart, those records are skipped. */
static void
keep_named_tables(LoadStatement *load, const char *name)
{
	Lexer *lexer = &load->lexer;
	const Draft *draft = &lexer->draft;
	const Lexeme *start = load->tables->at;
	const char *hint = offer_tables(load->tables, draft->arena);
	bool dropped = false;

	for (LoadTable **link = &load->tables; *link;)
	{
		if (is_table_named(*link, name))
			link = &(*link)->next;
		else
		{
			*link = (*link)->next;
			dropped = true;
		}
	}
	if (!load->tables)
		lex_fault(lexer, start, FAULT_INVALID_PARAMETER, hint, "no INTO TABLE names \"%.100s\"",
		          name);
	else if (dropped && load->tables->when.at)
		layout_imply(draft->layout, "unmatched", "skip", draft->arena);
}

/* Two statements read the same file only if they name it alike, and each picks its own records. */
static bool
share_a_file(const LoadTable *one, const LoadTable *another)
{
	return one->input == another->input ||
	       (one->when.at && another->when.at &&
	        strcmp(one->input->dd_name, another->input->dd_name) == 0 &&
	        load_encodings_agree(one->input, another->input));
}

void
load_choose_tables(LoadStatement *load)
{
	Lexer *lexer = &load->lexer;
	const Draft *draft = &lexer->draft;

	if (draft->options->record)
		keep_named_tables(load, draft->options->record);
	for (const LoadTable *each = load->tables; each && !lexer->failed; each = each->next)
		if (!share_a_file(load->tables, each))
			lex_fault(lexer, each->at, FAULT_INVALID_PARAMETER,
			          arena_printf(draft->arena, "%s Or give only the statement for this file.",
			                       offer_tables(load->tables, draft->arena)),
			          "%s is loaded from another file than %s", each->name, load->tables->name);
}
