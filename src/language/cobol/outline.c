/*
 * Divides the text into records without reading their clauses, and picks among them. What is not
 * picked is never parsed, so the rest of a program may use any syntax and lack its members.
 *
 * The option `record` picks one FD or one level 01. Without it, a program gives the levels 01 that
 * `segments` names, or else must have one FD, or no FD and one record. A copybook gives all its
 * records; if it has an FD, only those of its FDs.
 */
#include "language/cobol/outline.h"

#include <string.h>

#include "language/cobol/words.h"
#include "options/json.h"

#define MOST_NAMES_LISTED 8

/* The entries from a level 01 or 77 to the next, or those that come before any. */
typedef struct Record
{
	const Token *name; /* NULL if it has none */
	const FileEntry *file;
	const Token *missing; /* the first member in it that is not given */
	bool has_entries;
	bool is_picked;
	struct Record *next;
} Record;

/* An entry, or whatever stands where one should. */
typedef struct Sentence
{
	TokenRun text;
	const Record *record; /* NULL for a constant */
	struct Sentence *next;
} Sentence;

typedef struct Outliner
{
	Tokenizer *tokens;
	Outline *outline;
	bool is_program;
	bool in_storage;           /* in a section that comes after the FILE SECTION */
	bool in_other_section;     /* REPORT or SCREEN, whose entries describe no record */
	const FileEntry *file;     /* the FD whose records are being read */
	Record *record;            /* the one that is being read, or NULL */
	const Token *missing_file; /* the first member that is not given and may hold an FD */

	Record *records;
	Record **records_end;
	Sentence *sentences;
	Sentence **sentences_end;
} Outliner;

static bool
next_is_header(const Tokenizer *tokens, const char *name, const char *kind)
{
	return token_is(token_peek(tokens, 0), name) && token_is(token_peek(tokens, 1), kind);
}

static bool
next_is_section(const Tokenizer *tokens)
{
	return token_is(token_peek(tokens, 1), "SECTION") &&
	       word_names_section(token_peek(tokens, 0)->word);
}

static bool
next_is_end(const Tokenizer *tokens)
{
	return token_peek(tokens, 0)->kind == TOKEN_END ||
	       next_is_header(tokens, "PROCEDURE", "DIVISION");
}

static bool
next_is_file(const Tokenizer *tokens)
{
	return token_is(token_peek(tokens, 0), "FD") || token_is(token_peek(tokens, 0), "SD");
}

/* If the text is a program, moves to its DATA DIVISION and notes its ENVIRONMENT DIVISION. */
static void
skip_program_head(Outliner *outliner)
{
	Tokenizer *tokens = outliner->tokens;
	TokenRun all = tokens->rest;
	bool has_head = token_is(token_peek(tokens, 0), "PROGRAM-ID");

	for (; !has_head && !next_is_end(tokens); token_take(tokens))
		has_head = next_is_header(tokens, "IDENTIFICATION", "DIVISION") ||
		           next_is_header(tokens, "ID", "DIVISION") ||
		           next_is_header(tokens, "ENVIRONMENT", "DIVISION");
	outliner->is_program = has_head || token_peek(tokens, 0)->kind != TOKEN_END;
	if (!has_head)
	{
		tokens->rest = all;
		return;
	}
	outliner->outline->directives = (TokenRun){all.first, tokens->rest.first};
	outliner->outline->environment.first = tokens->rest.first;
	while (!next_is_end(tokens) && !next_is_header(tokens, "DATA", "DIVISION") &&
	       !next_is_section(tokens) && !next_is_file(tokens))
		token_take(tokens);
	outliner->outline->environment.end = tokens->rest.first;
}

static void
start_record(Outliner *outliner, const Token *name)
{
	Record *record = arena_allocate(outliner->tokens->arena, sizeof(Record));

	record->name = name;
	record->file = outliner->file;
	outliner->record = *outliner->records_end = record;
	outliner->records_end = &record->next;
	if (name)
		declared_tables_precede(outliner->outline->tables, name->at);
}

/* Reads the header of a division or a section, which ends the current FD and record. */
static bool
read_header(Outliner *outliner)
{
	Token name = token_take(outliner->tokens);

	token_take(outliner->tokens);
	outliner->in_storage = !token_is(&name, "FILE") && !token_is(&name, "DATA");
	outliner->in_other_section = token_is(&name, "REPORT") || token_is(&name, "SCREEN");
	outliner->file = NULL;
	outliner->record = NULL;
	return token_expect_period(outliner->tokens);
}

/* Reads an FD or an SD. It ends at its period, which must come before the first record. */
static bool
read_file_entry(Outliner *outliner)
{
	Tokenizer *tokens = outliner->tokens;
	FileEntry *file = arena_allocate(tokens->arena, sizeof(FileEntry));
	const Token *next;

	file->is_sort = word_is(token_take(tokens).word, "SD");
	file->name = token_peek(tokens, 0);
	file->clauses.first = tokens->rest.first;
	while ((next = token_peek(tokens, 0))->kind != TOKEN_PERIOD && next->kind != TOKEN_END &&
	       next->kind != TOKEN_MISSING && !token_is(next, "01") && !token_is(next, "PIC"))
		token_take(tokens);
	file->clauses.end = tokens->rest.first;
	outliner->file = file;
	start_record(outliner, NULL);
	return next->kind == TOKEN_MISSING || token_expect_period(tokens);
}

/* Moves past an SQL statement, and notes it if it declares a table. */
static bool
read_sql(Outliner *outliner)
{
	Tokenizer *tokens = outliner->tokens;
	Scratch words = {0};
	Token token;

	token_take(tokens);
	token_take(tokens);
	do
	{
		if (token_peek(tokens, 0)->kind == TOKEN_END)
			return FAIL_EXPECTED(tokens, "END-EXEC");
		token = token_take(tokens);

		SqlWord word = {token.word, token.kind != TOKEN_WORD, token.at};

		scratch_append(&words, (const uint8_t *) &word, sizeof word, tokens->arena);
	} while (!token_is(&token, "END-EXEC"));
	declared_table_add(&outliner->outline->tables, (const SqlWord *) words.bytes,
	                   words.length / sizeof(SqlWord), tokens->arena);
	return true;
}

/* Notes a member that is not given, with the record and the section that it lies in. */
static void
note_missing(Outliner *outliner, const Token *missing)
{
	if (!outliner->outline->missing)
		outliner->outline->missing = missing;
	if (!outliner->missing_file && !outliner->in_storage)
		outliner->missing_file = missing;
	if (outliner->record && !outliner->record->missing)
		outliner->record->missing = missing;
}

/* Takes the tokens up to a period or a missing member, and files them under their record. */
static void
read_sentence(Outliner *outliner)
{
	Tokenizer *tokens = outliner->tokens;
	const Token *first = token_peek(tokens, 0);
	const Token *name = token_peek(tokens, 1);
	int level = first->kind == TOKEN_WORD ? word_level(first->word) : 0;
	bool is_constant =
	    level == LEVEL_CONSTANT || (level == 1 && token_is(token_peek(tokens, 2), "CONSTANT"));
	Sentence *sentence = arena_allocate(tokens->arena, sizeof(Sentence));
	const Token *last;

	do
		last = token_peek(tokens, 0);
	while (token_take(tokens).kind != TOKEN_PERIOD && last->kind != TOKEN_MISSING &&
	       token_peek(tokens, 0)->kind != TOKEN_END);
	if (outliner->in_other_section)
		return;
	if (!is_constant && (level == 1 || level == LEVEL_INDEPENDENT))
		start_record(outliner, name->kind == TOKEN_WORD ? name : NULL);
	else if (!is_constant && !outliner->record)
		start_record(outliner, NULL);
	if (last->kind == TOKEN_MISSING)
		note_missing(outliner, last);
	if (!is_constant && first->kind != TOKEN_MISSING)
		outliner->record->has_entries = true;
	*sentence =
	    (Sentence){{first, tokens->rest.first}, is_constant ? NULL : outliner->record, NULL};
	*outliner->sentences_end = sentence;
	outliner->sentences_end = &sentence->next;
}

static bool
read_data_division(Outliner *outliner)
{
	Tokenizer *tokens = outliner->tokens;

	while (!next_is_end(tokens))
	{
		if (token_peek(tokens, 0)->kind == TOKEN_PERIOD)
			token_take(tokens);
		else if (next_is_section(tokens) || next_is_header(tokens, "DATA", "DIVISION"))
			read_header(outliner);
		else if (next_is_file(tokens))
			read_file_entry(outliner);
		else if (next_is_header(tokens, "EXEC", "SQL"))
			read_sql(outliner);
		else
			read_sentence(outliner);
	}
	return !tokens->failed;
}

/* Says in the fault's hint which FDs there are, or without any which records. */
static bool
hint_at_choices(const Outliner *outliner, bool files_only)
{
	const Arena *arena = outliner->tokens->arena;
	const FileEntry *file = NULL;
	Scratch names = {0};
	int count = 0;

	for (const Record *each = outliner->records; each && count <= MOST_NAMES_LISTED;
	     each = each->next)
	{
		const Token *name = files_only ? NULL : each->name;

		if (each->file && each->file != file)
			name = (file = each->file)->name;
		if (name)
			scratch_printf(&names, arena, "%s%.*s", count > 0 ? ", " : "",
			               WORD_QUOTE(count < MOST_NAMES_LISTED ? name->word : word_of("...")));
		count += name != NULL;
	}
	if (count > 0)
		fault_set_hint(outliner->tokens->fault, "Set option \"record\" to one of: %s.",
		               scratch_text(&names));
	return false;
}

static bool
has_name(const Token *token, const char *name)
{
	return token && token_is(token, name);
}

/* Picks the records of the FD with that name, or else the one level 01. */
static bool
pick_by_name(Outliner *outliner, const char *name)
{
	Tokenizer *tokens = outliner->tokens;
	bool names_file = false;
	int count = 0;

	for (const Record *each = outliner->records; each; each = each->next)
		names_file |= each->file && has_name(each->file->name, name);
	for (Record *each = outliner->records; each; each = each->next)
	{
		each->is_picked =
		    has_name(names_file ? (each->file ? each->file->name : NULL) : each->name, name);
		count += each->is_picked;
	}
	if (names_file || count == 1)
		return true;
	if (count > 1)
	{
		fault_set(tokens->fault, FAULT_INVALID_PARAMETER, 0,
		          "option \"record\": %d records are named \"%.60s\"", count, name);
		return hint_at_choices(outliner, true);
	}
	if (outliner->outline->missing)
		return FAIL_MISSING(tokens, outliner->outline->missing);
	fault_set(tokens->fault, FAULT_INVALID_PARAMETER, 0,
	          "option \"record\": the copybook has no FD or level 01 named \"%.60s\"", name);
	return hint_at_choices(outliner, false);
}

/* Picks a program's only FD, or else its only record. A sort file counts only if it is alone. */
static bool
pick_in_program(Outliner *outliner)
{
	const FileEntry *file = NULL;
	int files = 0;
	int records = 0;

	for (const Record *each = outliner->records; each; each = each->next)
	{
		records += each->has_entries;
		if (each->file && each->file != file && !each->file->is_sort)
		{
			file = each->file;
			files++;
		}
	}
	if (files > 1 || (files == 0 && records > 1))
	{
		fault_set(outliner->tokens->fault, FAULT_INVALID_PARAMETER, 0,
		          "the program describes %d %s, and option \"record\" names none of them",
		          files > 1 ? files : records, files > 1 ? "files" : "records");
		return hint_at_choices(outliner, files > 1);
	}
	if (outliner->missing_file)
		return FAIL_MISSING(outliner->tokens, outliner->missing_file);
	for (Record *each = outliner->records; each; each = each->next)
		each->is_picked = !file || each->file == file;
	return true;
}

static bool
is_named_in_segments(const Record *record, const Options *options)
{
	for (const Json *each = options->segments ? options->segments->first : NULL; each;
	     each = each->next)
		if (each->key && has_name(record->name, each->key))
			return true;
	return false;
}

/*
 * Picks the levels 01 of a program that `segments` names, and returns whether there are any. The
 * other records of their FD are picked too, since they describe the same file.
 */
static bool
pick_by_segments(Outliner *outliner)
{
	const FileEntry *file = NULL;
	bool any = false;

	for (Record *each = outliner->records; each; each = each->next)
	{
		each->is_picked = is_named_in_segments(each, outliner->tokens->options);
		any |= each->is_picked;
		if (each->is_picked && !file)
			file = each->file;
	}
	for (Record *each = outliner->records; each && file; each = each->next)
		each->is_picked |= each->file == file;
	return any;
}

/* Picks all records of a copybook, but for those in the sections after its FDs. */
static void
pick_in_copybook(Outliner *outliner, bool with_storage)
{
	const Options *options = outliner->tokens->options;
	bool after_file = false;

	for (Record *each = outliner->records; each; each = each->next)
	{
		after_file |= each->file && (each->has_entries || each->missing);
		each->is_picked = each->file || !after_file || with_storage ||
		                  is_named_in_segments(each, options) ||
		                  options->redefines == REDEFINES_ALL;
		outliner->outline->omits_storage |= !each->is_picked;
	}
	outliner->outline->is_whole_copybook = !outliner->outline->omits_storage;
}

/* Fills the outline from the records that were picked. */
static bool
collect_picked(Outliner *outliner)
{
	Outline *outline = outliner->outline;
	const Record *first = outliner->records;
	TokenList entries = {0};

	while (first && !(first->is_picked && first->has_entries))
		first = first->next;
	outline->file = first ? first->file : NULL;
	for (const Record *each = outliner->records; each; each = each->next)
	{
		bool in_file = each->file && each->file == outline->file;

		if (each->is_picked && each->missing)
			return FAIL_MISSING(outliner->tokens, each->missing);
		outline->records_in_file += in_file && each->has_entries;
		outline->picked_in_file += in_file && each->has_entries && each->is_picked;
		outline->picks_others |= !in_file && each->has_entries && each->is_picked;
	}
	for (const Sentence *each = outliner->sentences; each; each = each->next)
		if ((!each->record || each->record->is_picked) &&
		    !token_append_run(outliner->tokens, &entries, each->text))
			return false;
	outline->entries = token_run(&entries, 0);
	return true;
}

bool
outline_read(Tokenizer *tokens, const char *record, bool with_storage, Outline *outline)
{
	Outliner outliner = {.tokens = tokens, .outline = outline};

	outliner.records_end = &outliner.records;
	outliner.sentences_end = &outliner.sentences;
	*outline = (Outline){0};
	skip_program_head(&outliner);
	if (!read_data_division(&outliner))
		return false;
	if (!record && !outliner.is_program)
		pick_in_copybook(&outliner, with_storage);
	else if (record ? !pick_by_name(&outliner, record)
	                : !pick_by_segments(&outliner) && !pick_in_program(&outliner))
		return false;
	return collect_picked(&outliner);
}
