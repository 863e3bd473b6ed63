/* Finds options that have no effect with the others, since those mostly stand for a mistake. */
#ifndef DIAGNOSIS_IDLE_H
#define DIAGNOSIS_IDLE_H

#include "base/message.h"
#include "file/file_layout.h"

/*
 * A WARNING for each such option, or NULL. `direction` is OPTIONS_READING or OPTIONS_WRITING, and
 * options that serve only the other stay silent. So do all under sanity_checks false.
 */
Message *diagnosis_idle_options(const FileLayout *file, OptionPlace direction, const Arena *arena);

#endif
