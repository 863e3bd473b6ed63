/*
 * Compiles a field that is described on its own, outside any layout: by a COBOL picture with its
 * clauses, a PL/I picture, or a Burroughs format.
 */
#include <string.h>

#include "scalar/scalar.h"
#include "scalar/text.h"

#define DESCRIPTION_MAX_TEXT 1024
#define DESCRIPTION_MAX_WORDS 24

typedef struct Description
{
	Word picture; /* its text is NULL if there is none */
	Clauses clauses;
} Description;

static bool
is_space(char character)
{
	return character == ' ' || (character >= '\t' && character <= '\r');
}

/* Splits the text at white space, and drops a final period. */
static bool
split_words(const char *text, size_t length, Word *words, size_t *count, Fault *fault)
{
	*count = 0;
	for (size_t at = 0; at < length; at++)
	{
		if (is_space(text[at]))
			continue;
		if (at == 0 || is_space(text[at - 1]))
		{
			if (*count == DESCRIPTION_MAX_WORDS)
				return FAIL(fault, FAULT_INVALID_PARAMETER, at, "the picture has too many words");
			words[(*count)++] = (Word){text + at, 0};
		}
		words[*count - 1].length++;
	}

	/* The period that ends an entry in a copybook. */
	if (*count > 0)
	{
		Word *last = &words[*count - 1];

		if (last->text[last->length - 1] == '.' && --last->length == 0)
			(*count)--;
	}
	return *count > 0 || FAIL(fault, FAULT_INVALID_PARAMETER, 0, "the picture is empty");
}

/* Separates the picture from the clauses around it. */
static bool
read_description(const char *text, size_t length, Description *description, Fault *fault)
{
	Word words[DESCRIPTION_MAX_WORDS];
	size_t count;
	size_t used;

	if (!split_words(text, length, words, &count, fault))
		return false;
	*description = (Description){0};
	for (size_t at = 0; at < count; at += used)
	{
		used = 1;
		if (description->picture.text != NULL || clause_starts_with(words[at]))
		{
			if (!clause_read(words + at, count - at, &description->clauses, &used, fault))
				return false;
		}
		else if (!word_is(words[at], "PIC") && !word_is(words[at], "PICTURE") &&
		         !word_is(words[at], "IS"))
			description->picture = words[at];
	}
	return true;
}

static bool
compile_cobol(const Description *description, const FieldRules *rules, const Arena *arena,
              Scalar *scalar, Fault *fault)
{
	Word word = description->picture;
	Picture picture;
	Field field;

	if (word.text != NULL && !picture_parse(word.text, word.length, rules->style, &picture, fault))
		return false;
	return field_compile(word.text != NULL ? &picture : NULL, &description->clauses, rules, &field,
	                     fault) &&
	       scalar_compile(&field, NULL, arena, scalar, fault);
}

bool
scalar_compile_pli(Word picture, const Clauses *clauses, const FieldRules *rules,
                   const Codepage *codepage, const Arena *arena, Scalar *scalar, Fault *fault)
{
	EditOptions options = {.language = EDIT_PLI, .blank_when_zero = clauses->blank_when_zero};
	const EditPicture *edit;
	Field field;

	if (!edit_picture_compile(picture.text, picture.length, &options, arena, &edit, fault))
		return false;

	const EditShape *shape = edit_picture_shape(edit);
	Picture measured = {.text = picture.text,
	                    .text_length = picture.length,
	                    .category = PICTURE_NUMERIC_EDITED,
	                    .length = (uint32_t) shape->length,
	                    .digits = shape->digits,
	                    .scale = shape->scale,
	                    .is_signed = shape->is_signed};

	return field_compile(&measured, clauses, rules, &field, fault) &&
	       scalar_text_compile(&field, edit, codepage, arena, scalar, fault);
}

static bool
compile_pli(const Description *description, const FieldRules *rules, const Arena *arena,
            Scalar *scalar, Fault *fault)
{
	Word word = description->picture;

	if (word.text == NULL)
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0, "a PL/I field needs a picture");
	if (word.length >= 2 && word.text[0] == '\'' && word.text[word.length - 1] == '\'')
		word = (Word){word.text + 1, word.length - 2};
	return scalar_compile_pli(word, &description->clauses, rules, NULL, arena, scalar, fault);
}

/* Whether the picture has a symbol that only PL/I has, so that PL/I's fault is the one to show. */
static bool
looks_like_pli(Word word)
{
	for (size_t i = 0; i < word.length; i++)
	{
		char symbol = ascii_upper(word.text[i]);

		if (symbol == 'T' || symbol == 'I' || symbol == 'Y' || symbol == '\'' ||
		    (i == 0 ? symbol == '(' : symbol == 'R' && ascii_upper(word.text[i - 1]) != 'C'))
			return true;
	}
	return false;
}

/* The rest of a Burroughs description, read past blanks. */
typedef struct Cursor
{
	const char *at;
	const char *end;
} Cursor;

/* Moves past blanks, and tells whether nothing is left. */
static bool
at_end(Cursor *cursor)
{
	while (cursor->at < cursor->end && is_space(*cursor->at))
		cursor->at++;
	return cursor->at == cursor->end;
}

/* Moves past the token if it comes next, in any letter case. */
static bool
accept_token(Cursor *cursor, const char *token)
{
	size_t length = strlen(token);

	if (at_end(cursor) || (size_t) (cursor->end - cursor->at) < length ||
	    !word_is((Word){cursor->at, length}, token))
		return false;
	cursor->at += length;
	return true;
}

/* Reads a number from 0 to DECIMAL_MAX_DIGITS. */
static bool
read_digit_count(Cursor *cursor, int *count)
{
	const char *start = at_end(cursor) ? cursor->end : cursor->at;

	for (*count = 0; cursor->at < cursor->end && is_digit(*cursor->at);)
	{
		*count = *count * 10 + (*cursor->at++ - '0');
		if (*count > DECIMAL_MAX_DIGITS)
			return false;
	}
	return cursor->at > start;
}

/* Reads `(p[,s])`. These formats are the Burroughs' own, whatever dialect was asked for. */
static bool
compile_burroughs(Cursor cursor, Usage usage, bool is_signed, Scalar *scalar, Fault *fault)
{
	FieldRules rules = {.dialect = &dialects[DIALECT_BURROUGHS]};
	Clauses clauses = {.usage = usage};
	Picture picture = {.category = PICTURE_NUMERIC, .is_signed = is_signed};

	if (!accept_token(&cursor, "(") || !read_digit_count(&cursor, &picture.digits) ||
	    (accept_token(&cursor, ",") && !read_digit_count(&cursor, &picture.scale)) ||
	    !accept_token(&cursor, ")") || !at_end(&cursor) || picture.digits == 0 ||
	    picture.scale > picture.digits)
	{
		fault_set(fault, FAULT_INVALID_PARAMETER, 0, "invalid Burroughs picture");
		return FAIL_WITH_HINT(fault,
		                      "Write SN(p,s), UN(p,s) or UA(p,s), with 1 to %d digits p, of "
		                      "which s are decimals.",
		                      DECIMAL_MAX_DIGITS);
	}
	picture.length = (uint32_t) picture.digits;
	*scalar = (Scalar){0};
	return field_compile(&picture, &clauses, &rules, &scalar->field, fault);
}

/* Tries the Burroughs formats, then COBOL, then PL/I, as far as `language` allows. */
static bool
compile_any(const char *text, size_t length, ScalarLanguage language, const FieldRules *rules,
            const Arena *arena, Scalar *scalar, Fault *fault)
{
	Cursor cursor = {text, text + length};
	Description description;
	Fault pli_fault;

	if (accept_token(&cursor, "SN"))
		return compile_burroughs(cursor, USAGE_COMP, true, scalar, fault);
	if (accept_token(&cursor, "UN"))
		return compile_burroughs(cursor, USAGE_COMP, false, scalar, fault);
	if (accept_token(&cursor, "UA"))
		return compile_burroughs(cursor, USAGE_DISPLAY, false, scalar, fault);
	if (!read_description(text, length, &description, fault))
		return false;
	if (language == SCALAR_PLI)
		return compile_pli(&description, rules, arena, scalar, fault);
	if (compile_cobol(&description, rules, arena, scalar, fault))
		return true;
	if (language == SCALAR_COBOL)
		return false;
	return compile_pli(&description, rules, arena, scalar,
	                   looks_like_pli(description.picture) ? fault : &pli_fault);
}

bool
scalar_parse(const char *text, size_t length, ScalarLanguage language, const FieldRules *rules,
             const Arena *arena, Scalar *scalar, Fault *fault)
{
	if (length > DESCRIPTION_MAX_TEXT)
		return FAIL(fault, FAULT_INVALID_PARAMETER, DESCRIPTION_MAX_TEXT,
		            "the picture is longer than %d bytes", DESCRIPTION_MAX_TEXT);
	if (!compile_any(text, length, language, rules, arena, scalar, fault))
		return false;

	/* On its own, a field fills whole bytes. */
	scalar->field.nibble_aligned = false;
	scalar->field.nibbles = 2 * scalar->field.size;
	return true;
}
