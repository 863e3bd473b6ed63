/* Reads the USAGE, SIGN, BLANK and JUSTIFIED clauses from an entry's words. */
#include "field/clause.h"

/* The first spelling of each usage is its name. COMPUTATIONAL may stand for COMP in any of them. */
static const struct
{
	const char *word;
	Usage usage;
} usage_words[] = {
    {"DISPLAY", USAGE_DISPLAY},
    {"DISPLAY-1", USAGE_DISPLAY_1},
    {"NATIONAL", USAGE_NATIONAL},
    {"COMP", USAGE_COMP},
    {"BINARY", USAGE_BINARY},
    {"COMP-4", USAGE_BINARY},
    {"COMP-0", USAGE_BINARY},
    {"COMP-3", USAGE_COMP_3},
    {"PACKED-DECIMAL", USAGE_COMP_3},
    {"COMP-5", USAGE_COMP_5},
    {"COMP-6", USAGE_COMP_6},
    {"COMP-X", USAGE_COMP_X},
    {"COMP-1", USAGE_COMP_1},
    {"FLOAT-SHORT", USAGE_COMP_1},
    {"COMP-2", USAGE_COMP_2},
    {"FLOAT-LONG", USAGE_COMP_2},
    {"BINARY-CHAR", USAGE_BINARY_CHAR},
    {"BINARY-SHORT", USAGE_BINARY_SHORT},
    {"BINARY-LONG", USAGE_BINARY_LONG},
    {"BINARY-DOUBLE", USAGE_BINARY_DOUBLE},
    {"INDEX", USAGE_INDEX},
    {"POINTER", USAGE_POINTER},
    {"POINTER-32", USAGE_POINTER},
    {"FUNCTION-POINTER", USAGE_POINTER},
    {"PROCEDURE-POINTER", USAGE_PROCEDURE_POINTER},
};

#define USAGE_WORD_COUNT (sizeof(usage_words) / sizeof(usage_words[0]))

/* The words of one clause, as they are read. */
typedef struct Words
{
	const Word *words;
	size_t count;
	size_t next;
} Words;

static Usage
find_usage(Word word)
{
	const size_t stem = sizeof("COMPUTATIONAL") - 1;
	char short_form[] = "COMP??";

	if (word.length >= stem && word.length <= stem + 2 &&
	    word_is((Word){word.text, stem}, "COMPUTATIONAL"))
	{
		size_t length = sizeof("COMP") - 1;

		for (size_t i = stem; i < word.length; i++)
			short_form[length++] = word.text[i];
		word = (Word){short_form, length};
	}
	for (size_t i = 0; i < USAGE_WORD_COUNT; i++)
		if (word_is(word, usage_words[i].word))
			return usage_words[i].usage;
	return USAGE_NONE;
}

const char *
usage_name(Usage usage)
{
	for (size_t i = 0; i < USAGE_WORD_COUNT; i++)
		if (usage_words[i].usage == usage)
			return usage_words[i].word;
	return "DISPLAY";
}

/* Moves past the next word if it is `keyword`. */
static bool
take(Words *words, const char *keyword)
{
	if (words->next == words->count || !word_is(words->words[words->next], keyword))
		return false;
	words->next++;
	return true;
}

static bool
fail_expecting(const Words *words, const char *expected, Fault *fault)
{
	if (words->next == words->count)
		return FAIL(fault, FAULT_INVALID_PARAMETER, words->count - 1, "expected %s after \"%.*s\"",
		            expected, WORD_QUOTE(words->words[words->count - 1]));
	return FAIL(fault, FAULT_INVALID_PARAMETER, words->next, "expected %s, found \"%.*s\"",
	            expected, WORD_QUOTE(words->words[words->next]));
}

static bool
check_not_repeated(bool stated, const char *clause, Fault *fault)
{
	return !stated || FAIL(fault, FAULT_INVALID_PARAMETER, 0, "more than one %s clause", clause);
}

static bool
read_usage(Words *words, Clauses *clauses, Fault *fault)
{
	Usage usage = USAGE_NONE;

	if (take(words, "USAGE"))
		take(words, "IS");
	if (words->next < words->count)
		usage = find_usage(words->words[words->next]);
	if (usage == USAGE_NONE)
		return fail_expecting(words, "a usage such as COMP-3", fault);
	if (!check_not_repeated(clauses->usage != USAGE_NONE, "USAGE", fault))
		return false;
	words->next++;
	clauses->usage = usage;
	if (usage >= USAGE_BINARY_CHAR && usage <= USAGE_BINARY_DOUBLE && !take(words, "SIGNED"))
		clauses->usage_unsigned = take(words, "UNSIGNED");
	return true;
}

static bool
read_sign(Words *words, Clauses *clauses, Fault *fault)
{
	if (!check_not_repeated(clauses->sign != SIGN_NONE, "SIGN", fault))
		return false;
	if (take(words, "SIGN"))
		take(words, "IS");
	if (take(words, "LEADING"))
		clauses->sign = SIGN_LEADING;
	else if (take(words, "TRAILING"))
		clauses->sign = SIGN_TRAILING;
	else
		return fail_expecting(words, "LEADING or TRAILING", fault);
	clauses->sign_separate = take(words, "SEPARATE");
	if (clauses->sign_separate)
		take(words, "CHARACTER");
	return true;
}

static bool
read_blank(Words *words, Clauses *clauses, Fault *fault)
{
	if (!check_not_repeated(clauses->blank_when_zero, "BLANK WHEN ZERO", fault))
		return false;
	words->next++;
	take(words, "WHEN");
	clauses->blank_when_zero = take(words, "ZERO") || take(words, "ZEROS") || take(words, "ZEROES");
	return clauses->blank_when_zero || fail_expecting(words, "ZERO", fault);
}

static bool
read_justified(Words *words, Clauses *clauses, Fault *fault)
{
	if (!check_not_repeated(clauses->justified, "JUSTIFIED", fault))
		return false;
	words->next++;
	take(words, "RIGHT");
	clauses->justified = true;
	return true;
}

typedef bool (*ClauseReader)(Words *words, Clauses *clauses, Fault *fault);

static ClauseReader
find_reader(Word word)
{
	static const struct
	{
		const char *word;
		ClauseReader read;
	} readers[] = {
	    {"USAGE", read_usage},         {"SIGN", read_sign},   {"LEADING", read_sign},
	    {"TRAILING", read_sign},       {"BLANK", read_blank}, {"JUST", read_justified},
	    {"JUSTIFIED", read_justified},
	};

	for (size_t i = 0; i < sizeof(readers) / sizeof(readers[0]); i++)
		if (word_is(word, readers[i].word))
			return readers[i].read;
	return find_usage(word) != USAGE_NONE ? read_usage : NULL;
}

bool
clause_starts_with(Word word)
{
	return find_reader(word) != NULL;
}

bool
clause_read(const Word *words, size_t count, Clauses *clauses, size_t *used, Fault *fault)
{
	Words cursor = {words, count, 0};
	ClauseReader read = find_reader(words[0]);

	if (read == NULL)
		return fail_expecting(&cursor, "a USAGE, SIGN or BLANK WHEN ZERO clause", fault);
	if (!read(&cursor, clauses, fault))
		return false;
	*used = cursor.next;
	return true;
}

void
clauses_inherit(Clauses *item, const Clauses *group)
{
	if (item->usage == USAGE_NONE)
	{
		item->usage = group->usage;
		item->usage_inherited = true;
		item->usage_unsigned = group->usage_unsigned;
	}
	if (item->sign == SIGN_NONE && group->sign != SIGN_NONE)
	{
		item->sign = group->sign;
		item->sign_separate = group->sign_separate;
		item->sign_inherited = true;
	}
}
