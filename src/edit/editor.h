/* What ed, edmk and deedit do: one front for pictures, ED patterns and DFSORT masks. */
#ifndef EDIT_EDITOR_H
#define EDIT_EDITOR_H

#include "edit/hex_pattern.h"
#include "edit/stencil.h"

/* Holds the output of any editor. */
#define EDITOR_TEXT_SIZE HEX_PATTERN_TEXT_SIZE

/* The offset of a fault that lies in the options and not in the pattern. */
#define EDITOR_NO_OFFSET SIZE_MAX

typedef struct EditorOptions
{
	EditOptions picture;
	EditOverflow overflow;
	bool floats_symbol; /* edmk: the pattern must be ED's, and the currency floats */
	bool has_scale;
	int scale;
	bool has_digits;
	int digits;
	Translator translator;
} EditorOptions;

typedef struct Editor Editor;

/* Tells the pattern's kind from its spelling. An option that it cannot use is a fault. */
bool editor_compile(const char *text, size_t length, const EditorOptions *options,
                    const Arena *arena, const Editor **editor, Fault *fault);

/* Fills zeroed stencils, if the editor can print through them. */
void editor_cut_stencils(const Editor *editor, Stencils *stencils);

bool editor_print(const Editor *editor, const Decimal *value, char text[EDITOR_TEXT_SIZE],
                  size_t *length, Fault *fault);

bool editor_read(const Editor *editor, const char *text, size_t length, Decimal *value,
                 Fault *fault);

#endif
