/* Checks that symbols make a valid picture. */
#ifndef EDIT_GRAMMAR_H
#define EDIT_GRAMMAR_H

#include "edit/symbols.h"

/* Finds the floating string, if there is one, and checks the order of the symbols. */
bool symbols_resolve(Symbols *symbols, Fault *fault);

#endif
