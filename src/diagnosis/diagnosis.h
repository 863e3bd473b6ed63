/*
 * Judges a file by its first part, for COPY's checks and hints. Both routines use some megabytes of
 * the arena, which the caller may release as soon as they return.
 */
#ifndef DIAGNOSIS_DIAGNOSIS_H
#define DIAGNOSIS_DIAGNOSIS_H

#include "base/message.h"
#include "file/file_layout.h"

/*
 * The option sanity_checks. Gives an error, with a hint, if the sample shows plainly that loading
 * would give garbage, because of the code page, the record format or a transfer in text mode.
 * Otherwise NULL.
 */
Message *diagnosis_check(const FileLayout *file, FileSample sample, const Arena *arena);

/* After a framing or data error: the likely cause, in sentences, or "" if the sample shows none. */
const char *diagnosis_hint(const FileLayout *file, FileSample sample, const Arena *arena);

#endif
