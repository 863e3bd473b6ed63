/* Keeps the constants of a copybook by name. */
#include "language/cobol/constants.h"

#include "base/name_index.h"

const Literal *
constant_find(const Copybook *copybook, Word name)
{
	char key[LAYOUT_MAX_WORD + 1];
	const NameSlot *slot;

	if (name.length > LAYOUT_MAX_WORD)
		return NULL;
	word_fold(name, key);
	slot = index_find(copybook->constants, key);
	return slot ? slot->value : NULL;
}

void
constant_define(Copybook *copybook, Word name, const Literal *value)
{
	const Arena *arena = copybook->draft.arena;

	index_enter(&copybook->constants, word_upper(name, arena), arena)->value = value;
}

bool
constant_count(const Copybook *copybook, Word word, uint32_t *count)
{
	const Literal *constant = constant_find(copybook, word);

	if (constant && (constant->kind == LITERAL_NUMBER || constant->kind == LITERAL_ZERO))
		word = word_of(constant->text + (*constant->text == '+'));
	if (!word_is_digits(word))
		return false;
	*count = 0;
	for (size_t i = 0; i < word.length; i++)
		*count =
		    *count >= UINT32_MAX / 10 ? UINT32_MAX : *count * 10 + (uint32_t) (word.text[i] - '0');
	return true;
}

bool
constant_refuse(Copybook *copybook, const char *at, Word name)
{
	if (copybook->outline.missing)
		return FAIL_MISSING(&copybook->tokens, copybook->outline.missing);
	draft_fault(&copybook->draft, at, FAULT_SYNTAX,
	            "\"%.*s\" is neither a count nor a constant whose value is one", WORD_QUOTE(name));
	return FAIL_WITH_HINT(copybook->draft.fault,
	                      "Define it earlier, as in \"78 %.*s VALUE 10.\", or give its value in "
	                      "option \"replacing\".",
	                      WORD_QUOTE(name));
}
