/* Recognises layouts in languages that are not read, so that the error can name them. */
#ifndef LANGUAGE_COBOL_OTHER_LANGUAGES_H
#define LANGUAGE_COBOL_OTHER_LANGUAGES_H

#include "base/fault.h"

/* Replaces the fault if the text is IBM i DDS or an assembler DSECT. */
void other_language_blame(const char *text, Fault *fault);

#endif
