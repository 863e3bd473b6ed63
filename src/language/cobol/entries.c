/* Entries, and the tree that their level numbers make. */
#include "language/cobol/entries.h"

#include <string.h>

#include "language/cobol/clauses.h"
#include "language/cobol/constants.h"
#include "language/cobol/values.h"
#include "language/cobol/words.h"

/*
 * Whether the entry's name comes next. A keyword is one where it cannot start a clause, as in `05
 * VALUE PIC X`.
 */
static bool
next_is_name(Tokenizer *tokens)
{
	static const char *const need_more[] = {"VALUE", "VALUES", "SIGN", "USAGE", "BLANK", NULL};
	static const char *const take_no_picture[] = {"INDEX", "POINTER", NULL};
	const Token *token = token_peek(tokens, 0);
	const Token *after = token_peek(tokens, 1);
	bool picture = token_is(after, "PIC") || token_is(after, "PICTURE");

	if (token->kind != TOKEN_WORD)
		return false;
	if (word_in(token->word, need_more))
		return picture || after->kind == TOKEN_PERIOD;
	return !word_starts_clause(token->word) || (picture && word_in(token->word, take_no_picture));
}

/* Reads the name of an entry and notes where it stands. Changes nothing if there is none. */
static bool
parse_name(Copybook *copybook, const char **at, const char **name)
{
	Tokenizer *tokens = &copybook->tokens;

	if (!next_is_name(tokens))
		return true;
	if (!word_is_name(token_peek(tokens, 0)->word))
		return FAIL_EXPECTED(tokens, "a name");

	Token token = token_take(tokens);

	*at = token.at;
	if (!token_is(&token, "FILLER"))
		*name = word_upper(token.word, copybook->draft.arena);
	return true;
}

/* The group that an entry of levels 02 to 49 belongs to. */
static bool
find_parent(Copybook *copybook, int level, const Token *token, Entry **parent)
{
	DataItem *above = &copybook->draft.last->item;

	if (!above->parent)
	{
		*parent = draft_add(&copybook->draft, copybook->draft.last, 0, token->at, token->line);
		return true;
	}
	if (above->level > LEVEL_DEEPEST)
		return FAIL_AT(&copybook->tokens, token, FAULT_SYNTAX,
		               "level \"%02d\" cannot follow level %d", level, above->level);
	while (above->level >= level)
		above = above->parent;
	*parent = entry_of(above);
	if (above->picture)
		return FAIL_AT(&copybook->tokens, token, FAULT_SYNTAX,
		               "level \"%02d\" cannot lie under %s, which has a picture", level,
		               item_name(above));
	return true;
}

static bool
parse_item(Copybook *copybook, int level, const Token *token)
{
	bool is_record = level == 1 || level == LEVEL_INDEPENDENT;
	Entry *parent = entry_of(copybook->draft.layout->root);
	Entry *entry;

	if (!is_record && !find_parent(copybook, level, token, &parent))
		return false;
	entry = draft_add(&copybook->draft, parent, level, token->at, token->line);
	if (!is_record)
		draft_adopt(entry);
	return parse_name(copybook, &entry->at, &entry->item.name) &&
	       (!entry->item.name || draft_name(&copybook->draft, entry->at, &entry->item, NULL)) &&
	       copybook_parse_clauses(copybook, entry);
}

static bool
parse_renames(Copybook *copybook, const Token *token)
{
	DataItem *record = &copybook->draft.last->item;
	Entry *entry;

	while (record->parent->parent)
		record = record->parent;
	entry = draft_add(&copybook->draft, entry_of(record), LEVEL_RENAMES, token->at, token->line);
	if (!parse_name(copybook, &entry->at, &entry->item.name))
		return false;
	if (!entry->item.name)
		return FAIL_EXPECTED(&copybook->tokens, "a name");
	return draft_name(&copybook->draft, entry->at, &entry->item, NULL) &&
	       copybook_parse_renames(copybook, entry);
}

/*
 * Reads a level 88. If one of its values is not known, its name is dropped, so no option can use
 * it.
 */
static bool
parse_condition(Copybook *copybook, Token token)
{
	ConditionName *condition = arena_allocate(copybook->draft.arena, sizeof(ConditionName));
	bool all_known;

	condition->item = &copybook->draft.last->item;
	return parse_name(copybook, &token.at, &condition->name) &&
	       copybook_parse_values(copybook, &condition->values, &all_known) &&
	       (!condition->name || !all_known ||
	        draft_name(&copybook->draft, token.at, condition->item, condition));
}

/* `78 NAME [IS GLOBAL] VALUE [IS] ...` or `01 NAME CONSTANT [IS GLOBAL] [AS] ...`. */
static bool
parse_constant(Copybook *copybook, Token token)
{
	Tokenizer *tokens = &copybook->tokens;
	const char *name = NULL;
	const Literal *value;
	bool says_constant;

	if (!parse_name(copybook, &token.at, &name))
		return false;
	says_constant = token_accept(tokens, "CONSTANT");
	token_accept(tokens, "IS");
	token_accept(tokens, "GLOBAL");
	if (!token_accept(tokens, "VALUE") && !token_accept(tokens, "VALUES") && !says_constant)
		return FAIL_EXPECTED(tokens, "VALUE");
	if (!token_accept(tokens, "IS"))
		token_accept(tokens, "AS");
	if (!copybook_parse_expression(copybook, &value))
		return false;
	if (name)
		constant_define(copybook, word_of(name), value);
	return true;
}

static bool
parse_entry(Copybook *copybook, int level)
{
	Tokenizer *tokens = &copybook->tokens;
	Token token = token_take(tokens);

	if (++copybook->entry_count > LAYOUT_MAX_ITEMS)
		return FAIL_AT(tokens, &token, FAULT_LIMIT, "copybook has more than %d entries",
		               LAYOUT_MAX_ITEMS);
	if (level == LEVEL_CONSTANT || (level == 1 && token_is(token_peek(tokens, 1), "CONSTANT")))
		return parse_constant(copybook, token);
	if (level != LEVEL_CONDITION && level != LEVEL_RENAMES)
		return parse_item(copybook, level, &token);
	if (!copybook->draft.last->item.parent)
		return FAIL_AT(tokens, &token, FAULT_SYNTAX, "level \"%d\" must follow an item", level);
	return level == LEVEL_RENAMES ? parse_renames(copybook, &token)
	                              : parse_condition(copybook, token);
}

static bool
refuse_statement(Tokenizer *tokens)
{
	token_fault_expected(tokens, "a level number");
	return FAIL_WITH_HINT(tokens->fault,
	                      "A comment starts with *. If the margins were misjudged, set option "
	                      "\"copybook_format\" to fixed or free.");
}

bool
copybook_parse(Copybook *copybook)
{
	Tokenizer *tokens = &copybook->tokens;

	tokens->rest = copybook->outline.entries;
	copybook->draft.layout->root = &draft_add(&copybook->draft, NULL, 0, token_peek(tokens, 0)->at,
	                                          token_peek(tokens, 0)->line)
	                                    ->item;
	for (const Token *next; (next = token_peek(tokens, 0))->kind != TOKEN_END;)
	{
		int level = next->kind == TOKEN_WORD ? word_level(next->word) : 0;

		if (next->kind == TOKEN_PERIOD)
			token_take(tokens);
		else if (level == 0)
			return refuse_statement(tokens);
		else if (!parse_entry(copybook, level) || !token_expect_period(tokens))
			return false;
	}
	if (tokens->failed)
		return false;
	if (copybook->draft.layout->item_count == 1 && copybook->outline.missing)
		return FAIL_MISSING(tokens, copybook->outline.missing);
	if (copybook->draft.layout->item_count == 1)
	{
		fault_set(tokens->fault, FAULT_SYNTAX, 0, "copybook describes no items");
		if (copybook->outline.tables)
			fault_set_hint(
			    tokens->fault,
			    "A DECLARE TABLE does not place fields. Give the whole DCLGEN, with its record.");
		return false;
	}
	draft_list_items(&copybook->draft);
	return true;
}
