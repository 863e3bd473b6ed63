/* Reads the text of a picture into symbols. */
#ifndef EDIT_SCAN_H
#define EDIT_SCAN_H

#include "edit/symbols.h"

/* Spells out a picture in EDIT_COBOL or EDIT_PLI, with repetitions expanded. */
bool symbols_scan(const char *text, size_t length, EditLanguage language,
                  const EditOptions *options, Symbols *symbols, Fault *fault);

/* A currency must not be empty, too long, or readable as part of the figure. */
bool edit_check_currency(const char *currency, Fault *fault);

#endif
