/* Compiles a copybook for a test, in check_arena. */
#ifndef TEST_COMPILE_H
#define TEST_COMPILE_H

#include "file/file_layout.h"

/* `settings` is a name and a value for each option, then NULL; or NULL. Returns NULL on a fault. */
FileLayout *compile_layout(const char *copybook, const char *const *settings, Fault *fault);

#endif
