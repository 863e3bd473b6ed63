/* The clauses of an entry. USAGE, SIGN, BLANK and JUSTIFIED are read by field/clause.h. */
#include "language/cobol/clauses.h"

#include <string.h>

#include "language/cobol/constants.h"
#include "language/cobol/values.h"
#include "language/cobol/words.h"

#define MAX_REFERENCE 1024

/* Whether a name comes next. A misspelt usage such as COMP-7 must not pass for one. */
static bool
next_is_plain_name(Tokenizer *tokens)
{
	const Token *token = token_peek(tokens, 0);
	Word word = token->word;

	if (token->kind != TOKEN_WORD || !word_is_name(word) || word_starts_clause(word))
		return false;
	return word.length != strlen("COMP-9") || !word_is((Word){word.text, 5}, "COMP-");
}

/* Reads NAME, NAME OF GROUP or NAME IN GROUP. */
static bool
parse_reference(Copybook *copybook, Reference *reference)
{
	Tokenizer *tokens = &copybook->tokens;
	char text[MAX_REFERENCE];
	size_t length = 0;

	reference->at = token_peek(tokens, 0)->at;
	do
	{
		const Token *token = token_peek(tokens, 0);

		if (token->kind != TOKEN_WORD || !word_is_name(token->word) || token_is(token, "PIC"))
			return FAIL_EXPECTED(tokens, "a name");
		if (length + token->word.length + strlen(" OF ") > sizeof text)
			return FAIL_AT(tokens, token, FAULT_LIMIT, "qualified name is longer than %d bytes",
			               MAX_REFERENCE);
		for (const char *joint = length > 0 ? " OF " : ""; *joint; joint++)
			text[length++] = *joint;
		memcpy(text + length, token->word.text, token->word.length);
		length += token_take(tokens).word.length;
	} while (token_accept(tokens, "OF") || token_accept(tokens, "IN"));
	reference->text = word_upper((Word){text, length}, copybook->draft.arena);
	return true;
}

static bool
has_open_parenthesis(const char *text, size_t length)
{
	while (length > 0 && text[length - 1] != '(' && text[length - 1] != ')')
		length--;
	return length > 0 && text[length - 1] == '(';
}

/* Whether a word can be the rest of a repeat count whose parenthesis is open. */
static bool
continues_count(const Copybook *copybook, Word word)
{
	size_t length = word.length - (word.text[word.length - 1] == ')');

	return is_digit(*word.text) || *word.text == ')' ||
	       constant_find(copybook, (Word){word.text, length});
}

/* Keeps the picture, with numbers in the place of constants: X(NAME-SIZE) becomes X(30). */
static bool
set_picture(Copybook *copybook, Entry *entry, const char *text)
{
	Scratch picture = {0};
	const char *open;

	while ((open = strchr(text, '(')) != NULL)
	{
		Word name = {open + 1, strcspn(open + 1, "()")};
		uint32_t count;

		scratch_printf(&picture, copybook->draft.arena, "%.*s", (int) (name.text - text), text);
		text = name.text;
		if (text[name.length] != ')' || !word_is_name(name))
			continue;
		if (!constant_count(copybook, name, &count))
			return constant_refuse(copybook, entry->picture_at, name);
		scratch_printf(&picture, copybook->draft.arena, "%u", count);
		text += name.length;
	}
	entry->item.picture = arena_printf(copybook->draft.arena, "%s%s", scratch_text(&picture), text);
	return true;
}

/* Reads a picture, which may have blanks around a repeat count: PIC 9 (4). */
static bool
parse_picture(Copybook *copybook, Entry *entry)
{
	Tokenizer *tokens = &copybook->tokens;
	char text[LAYOUT_MAX_WORD + 1];
	size_t length = 0;
	const Token *next;

	token_accept(tokens, "IS");
	entry->picture_at = token_peek(tokens, 0)->at;
	if (token_peek(tokens, 0)->kind != TOKEN_WORD)
		return FAIL_EXPECTED(tokens, "a picture");
	do
	{
		Token piece = token_take(tokens);

		if (length + piece.word.length > LAYOUT_MAX_WORD)
			return DRAFT_FAIL(&copybook->draft, entry->picture_at, FAULT_LIMIT,
			                  "picture is longer than %d bytes", LAYOUT_MAX_WORD);
		memcpy(text + length, piece.word.text, piece.word.length);
		length += piece.word.length;
		next = token_peek(tokens, 0);
	} while (next->kind == TOKEN_WORD &&
	         (*next->word.text == '(' ||
	          (has_open_parenthesis(text, length) && continues_count(copybook, next->word))));
	text[length] = '\0';
	return set_picture(copybook, entry, text);
}

static bool
parse_count(Copybook *copybook, uint32_t *count)
{
	Tokenizer *tokens = &copybook->tokens;
	const Token *token = token_peek(tokens, 0);

	if (token->kind != TOKEN_WORD || !constant_count(copybook, token->word, count))
		return next_is_plain_name(tokens) ? constant_refuse(copybook, token->at, token->word)
		                                  : FAIL_EXPECTED(tokens, "a number of occurrences");
	if (*count > LAYOUT_MAX_RECORD)
		return FAIL_AT(tokens, token, FAULT_LIMIT,
		               "\"%.*s\" occurrences pass the limit of %d bytes a record",
		               (int) token->word.length, token->word.text, LAYOUT_MAX_RECORD);
	token_take(tokens);
	return true;
}

/* Reads the most occurrences. UNBOUNDED gives 1 for now: see bound_tables in cobol.c. */
static bool
parse_maximum(Copybook *copybook, Entry *entry)
{
	DataItem *item = &entry->item;

	if (!token_accept(&copybook->tokens, "UNBOUNDED"))
		return parse_count(copybook, &item->occurs);
	entry->is_unbounded = item->varies = true;
	item->occurs = item->occurs_minimum > 0 ? item->occurs_minimum : 1;
	return true;
}

static bool
parse_occurs(Copybook *copybook, Entry *entry)
{
	Tokenizer *tokens = &copybook->tokens;
	DataItem *item = &entry->item;
	Token first = *token_peek(tokens, 0);

	if (!parse_maximum(copybook, entry))
		return false;
	if (!entry->is_unbounded && token_accept(tokens, "TO"))
	{
		item->occurs_minimum = item->occurs;
		item->varies = true;
		if (!parse_maximum(copybook, entry))
			return false;
	}
	if (item->occurs == 0 || item->occurs < item->occurs_minimum)
		return FAIL_AT(tokens, &first, FAULT_SYNTAX, "%s cannot occur at most \"%u\" times",
		               item_name(item), item->occurs);
	token_accept(tokens, "TIMES");
	return true;
}

static bool
parse_depending(Copybook *copybook, Entry *entry)
{
	token_accept(&copybook->tokens, "ON");
	return parse_reference(copybook, &entry->depending_on);
}

/* Moves past the keys or indexes of a table, which take no room in the record. */
static bool
parse_names(Copybook *copybook, Entry *entry)
{
	static const char *const noise[] = {"KEY", "IS", "BY", "OF", "IN", NULL};
	Tokenizer *tokens = &copybook->tokens;
	bool found = false;

	(void) entry;
	while (next_is_plain_name(tokens))
		found |= !word_in(token_take(tokens).word, noise);
	return found || FAIL_EXPECTED(tokens, "a name");
}

static bool
parse_redefines(Copybook *copybook, Entry *entry)
{
	return parse_reference(copybook, &entry->redefines);
}

/* Reads VALUE. One that is not known is an error only if the option `filler` needs it. */
static bool
parse_value(Copybook *copybook, Entry *entry)
{
	Tokenizer *tokens = &copybook->tokens;
	const Token *first;

	if (!token_accept(tokens, "IS"))
		token_accept(tokens, "ARE");
	first = token_peek(tokens, 0);
	if (!copybook_parse_literal(copybook, &entry->item.value))
		return false;
	if (entry->item.value || copybook->draft.options->filler != FILLER_VALUE)
		return true;
	token_fault(tokens, first, FAULT_SYNTAX,
	            "option \"filler\" needs the VALUE of %s, which is not known",
	            item_name(&entry->item));
	return FAIL_WITH_HINT(tokens->fault,
	                      "Write it as one literal, or define its constant earlier.");
}

static bool
parse_synchronized(Copybook *copybook, Entry *entry)
{
	entry->synchronized = true;
	if (!token_accept(&copybook->tokens, "LEFT"))
		token_accept(&copybook->tokens, "RIGHT");
	return true;
}

static bool
parse_group_usage(Copybook *copybook, Entry *entry)
{
	token_accept(&copybook->tokens, "IS");
	entry->clauses.usage = USAGE_NATIONAL;
	return token_accept(&copybook->tokens, "NATIONAL") ||
	       FAIL_EXPECTED(&copybook->tokens, "NATIONAL");
}

/* Moves past IBM's DATE FORMAT clause, which leaves the storage as the picture says. */
static bool
parse_date_format(Copybook *copybook, Entry *entry)
{
	Tokenizer *tokens = &copybook->tokens;
	const Token *pattern;

	(void) entry;
	if (!token_accept(tokens, "FORMAT"))
		return FAIL_EXPECTED(tokens, "FORMAT");
	token_accept(tokens, "IS");
	pattern = token_peek(tokens, 0);
	if (pattern->kind != TOKEN_WORD || strspn(pattern->word.text, "XYxy") != pattern->word.length)
		return FAIL_EXPECTED(tokens, "a date pattern");
	token_take(tokens);
	return true;
}

/* Clauses that may be given once, as bits. */
enum
{
	SEEN_PICTURE = 1 << 0,
	SEEN_OCCURS = 1 << 1,
	SEEN_DEPENDING = 1 << 2,
	SEEN_REDEFINES = 1 << 3,
	SEEN_VALUE = 1 << 4
};

typedef struct ClauseRule
{
	const char *keyword;
	bool (*parse)(Copybook *copybook, Entry *entry); /* NULL: the keyword is all there is */
	unsigned once;
	bool needs_occurs;
} ClauseRule;

static const ClauseRule clause_rules[] = {
    {"PIC", parse_picture, SEEN_PICTURE, false},
    {"PICTURE", parse_picture, SEEN_PICTURE, false},
    {"OCCURS", parse_occurs, SEEN_OCCURS, false},
    {"DEPENDING", parse_depending, SEEN_DEPENDING, true},
    {"ASCENDING", parse_names, 0, true},
    {"DESCENDING", parse_names, 0, true},
    {"INDEXED", parse_names, 0, true},
    {"REDEFINES", parse_redefines, SEEN_REDEFINES, false},
    {"VALUE", parse_value, SEEN_VALUE, false},
    {"VALUES", parse_value, SEEN_VALUE, false},
    {"SYNC", parse_synchronized, 0, false},
    {"SYNCHRONIZED", parse_synchronized, 0, false},
    {"SYNCHRONISED", parse_synchronized, 0, false},
    {"GROUP-USAGE", parse_group_usage, 0, false},
    {"DATE", parse_date_format, 0, false},
    {"IS", NULL, 0, false},
    {"EXTERNAL", NULL, 0, false},
    {"GLOBAL", NULL, 0, false},
    {"VOLATILE", NULL, 0, false},
};

/* Adds a hint if the token is a usage that some tools have made up, and no compiler knows. */
static void
hint_at_usage(const Token *token, Fault *fault)
{
	if (token_is(token, "COMP-3U") || token_is(token, "COMPUTATIONAL-3U"))
		fault_set_hint(fault, "For packed digits without a sign nibble, write COMP-6.");
	else if (token_is(token, "COMP-9") || token_is(token, "COMPUTATIONAL-9"))
		fault_set_hint(fault,
		               "For a little-endian binary number, write COMP-5 and set option "
		               "\"byte_order\" to little_endian, which applies to all binary fields.");
}

/* Reads USAGE, SIGN, BLANK WHEN ZERO or JUSTIFIED. */
static bool
parse_storage_clause(Tokenizer *tokens, Entry *entry)
{
	Word words[CLAUSE_MAX_WORDS];
	size_t count = 0;
	size_t used;
	Fault cause;

	for (; count < CLAUSE_MAX_WORDS && token_peek(tokens, (int) count)->kind == TOKEN_WORD; count++)
		words[count] = token_peek(tokens, (int) count)->word;
	if (!clause_read(words, count, &entry->clauses, &used, &cause))
	{
		const Token *found = token_peek(tokens, (int) cause.offset);

		hint_at_usage(found, &cause);
		return FAIL_FROM(tokens, found, &cause);
	}
	while (used-- > 0)
		token_take(tokens);
	return true;
}

static bool
refuse_clause(Tokenizer *tokens)
{
	const Token *token = token_peek(tokens, 0);
	bool first_fault = !tokens->failed;

	token_fault_expected(tokens, "a clause or a period");
	if (first_fault && (token->kind == TOKEN_END || word_level(token->word) > 0))
		fault_set_hint(
		    tokens->fault,
		    "Every entry ends with a period, which in fixed format must lie before column 73.");
	if (first_fault)
		hint_at_usage(token, tokens->fault);
	return false;
}

static bool
parse_clause(Copybook *copybook, Entry *entry, unsigned *seen)
{
	Tokenizer *tokens = &copybook->tokens;
	const Token *token = token_peek(tokens, 0);

	if (token->kind == TOKEN_WORD && clause_starts_with(token->word))
		return parse_storage_clause(tokens, entry);
	for (size_t i = 0; i < sizeof clause_rules / sizeof clause_rules[0]; i++)
	{
		const ClauseRule *rule = &clause_rules[i];

		if (!token_is(token, rule->keyword))
			continue;
		if (*seen & rule->once)
			return FAIL_AT(tokens, token, FAULT_SYNTAX, "\"%s\" is given twice", rule->keyword);
		if (rule->needs_occurs && !(*seen & SEEN_OCCURS))
			return FAIL_AT(tokens, token, FAULT_SYNTAX, "\"%s\" must follow OCCURS", rule->keyword);
		*seen |= rule->once;
		token_take(tokens);
		return !rule->parse || rule->parse(copybook, entry);
	}
	return refuse_clause(tokens);
}

bool
copybook_parse_clauses(Copybook *copybook, Entry *entry)
{
	DataItem *item = &entry->item;
	unsigned seen = 0;

	while (token_peek(&copybook->tokens, 0)->kind != TOKEN_PERIOD)
		if (!parse_clause(copybook, entry, &seen))
			return false;
	if (item->varies && !entry->depending_on.text)
		return FAIL_EXPECTED(&copybook->tokens, "DEPENDING ON for a table of varying size");
	item->varies = entry->depending_on.text != NULL;
	if (!item->varies)
		item->occurs_minimum = item->occurs;
	return true;
}

bool
copybook_parse_renames(Copybook *copybook, Entry *entry)
{
	Tokenizer *tokens = &copybook->tokens;

	if (!token_accept(tokens, "RENAMES"))
		return FAIL_EXPECTED(tokens, "RENAMES");
	if (!parse_reference(copybook, &entry->renames))
		return false;
	return !(token_accept(tokens, "THRU") || token_accept(tokens, "THROUGH")) ||
	       parse_reference(copybook, &entry->renames_through);
}
