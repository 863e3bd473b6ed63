/* Watches for evidence in the part of a file that the checks before a load have not read. */
#ifndef DIAGNOSIS_SPOT_CHECK_H
#define DIAGNOSIS_SPOT_CHECK_H

#include "base/message.h"
#include "file/file_layout.h"

typedef struct SpotCheck SpotCheck;

/* Starts the spot checks of one file. `due` gets the number of the first record to be checked. */
SpotCheck *spot_check_create(const FileLayout *file, FileSample sample, const Arena *arena,
                             uint64_t *due);

/*
 * Checks a record, and moves `due` on. Call it for each record from `due` on, and for the last one.
 * Returns a sentence if it has found something, which it does at most once, and else NULL.
 */
const char *spot_check_record(SpotCheck *check, const FramedRecord *record, uint64_t *due);

/* The WARNING for such a sentence. */
Message *spot_check_warning(const char *finding, const Arena *arena);

/* The WARNING that the spot checks would give in a load of the sample, or NULL. */
Message *spot_check_sample(const FileLayout *file, FileSample sample, const Arena *arena);

#endif
