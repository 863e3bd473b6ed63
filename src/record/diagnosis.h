/*
 * Judges a file by its first part, for COPY's checks and hints. Both routines use some megabytes of
 * the arena, which the caller may release as soon as they return.
 */
#ifndef RECORD_DIAGNOSIS_H
#define RECORD_DIAGNOSIS_H

#include "record/file_layout.h"

/*
 * The option sanity_checks: a fault, with a hint, if the sample shows plainly that loading would
 * give garbage, because of the code page, the record format or a transfer in text mode.
 */
bool diagnosis_check(const FileLayout *file, FileSample sample, const Arena *arena, Fault *fault);

/* After a framing or data error: replaces the fault's hint if the sample shows a likely cause. */
void diagnosis_hint(const FileLayout *file, FileSample sample, const Arena *arena, Fault *fault);

#endif
