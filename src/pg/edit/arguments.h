/* The arguments of ed, edmk and deedit, compiled into an editor that lasts from row to row. */
#ifndef PG_EDIT_ARGUMENTS_H
#define PG_EDIT_ARGUMENTS_H

#include "edit/editor.h"

#define MAX_EDIT_ARGUMENTS 10

typedef enum EditArgument
{
	ARGUMENT_SUBJECT, /* the first: what is printed or read */
	ARGUMENT_PATTERN,
	ARGUMENT_BLANK_WHEN_ZERO,
	ARGUMENT_DECIMAL_COMMA,
	ARGUMENT_OVERFLOW,
	ARGUMENT_CURRENCY,
	ARGUMENT_SYMBOL,
	ARGUMENT_SCALE,
	ARGUMENT_DIGITS,
	ARGUMENT_LANGUAGE,
	ARGUMENT_CODEPAGE
} EditArgument;

/* A function's arguments, in the order of its SQL declaration. */
typedef struct EditSignature
{
	int count;
	EditArgument arguments[MAX_EDIT_ARGUMENTS];
} EditSignature;

typedef struct EditorCache
{
	const Editor *editor; /* NULL if an argument makes the result NULL */
	bool is_final;        /* compiled, from arguments that cannot change */
	bool compiled;
	uint32 variable; /* a bit for each argument that is not a constant */
	NullableDatum compiled_from[MAX_EDIT_ARGUMENTS];
	const text *pattern;
	MemoryContext context;
	Stencils stencils; /* for the fast path of ed; filled only if is_final */
} EditorCache;

/* The slow path of find_editor: compiles the arguments if they are new or have changed. */
const EditorCache *refresh_editor(FunctionCallInfo fcinfo, const EditSignature *signature,
                                  bool binary_pattern);

/* The editor for this call's arguments. With constant ones this is two loads and a test. */
static inline const EditorCache *
find_editor(FunctionCallInfo fcinfo, const EditSignature *signature, bool binary_pattern)
{
	const EditorCache *cache = fcinfo->flinfo->fn_extra;

	return likely(cache && cache->is_final) ? cache
	                                        : refresh_editor(fcinfo, signature, binary_pattern);
}

/* A text, cut short and made safe for a message. */
char *text_excerpt(const text *string);

#endif
