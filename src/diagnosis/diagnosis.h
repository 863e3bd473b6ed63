/*
 * Judges whether a layout and options fit a file, by a sample of it.
 *
 * A load can be wrong although every field decodes. So the rule is about bytes: each byte of a file
 * is a descriptor, a field's value, declared FILLER or plain padding, and anything else is evidence
 * that the layout or the options are wrong. The folder works in four steps:
 *
 * 1. A survey reads the sample with the load's own reader, walker and decoder, and counts the
 *    evidence (survey.c, observe.c, value.c, pattern.c, signature.c; the kinds are in evidence.h).
 * 2. A table gives each kind a strength and a weight (weights.c). Firm evidence is a WARNING by
 *    itself. A doubt, which clean files show too, is one only if other options make it go away.
 * 3. A search looks for those other options, by surveying the sample under guesses (search/). It
 *    runs only if there is evidence, so a clean file costs one short survey.
 * 4. The verdict is an error in a few certain cases, and else WARNINGs (verdict.c, refusal.c). The
 *    hint proposes the search's options if the sample fits under them, and otherwise says what was
 *    seen, or names damage that no option mends (diagnosis.c, cause.c).
 *
 * inspect.c reports all of it for mainframe_inspect, idle.c finds options without effect, and
 * spot_check.c watches the rest of the file during a load.
 *
 * The functions may use some megabytes of the arena, which also holds their results.
 */
#ifndef DIAGNOSIS_DIAGNOSIS_H
#define DIAGNOSIS_DIAGNOSIS_H

#include "base/message.h"
#include "file/file_layout.h"

#define OVERRULE_ADVICE "If the file is right as it is, set sanity_checks to false."

/* The option sanity_checks. Gives one error, or a chain of WARNINGs, or NULL for a clean sample. */
Message *diagnosis_check(const FileLayout *file, FileSample sample, const Arena *arena);

/* After a framing or data error: the likely cause, in sentences, or "" if the sample shows none. */
const char *diagnosis_hint(const FileLayout *file, FileSample sample, const Arena *arena);

/* Like diagnosis_hint, after a fault in one record, which may lie far past the sample. */
const char *diagnosis_record_hint(const FileLayout *file, FileSample sample,
                                  const FramedRecord *record, const Arena *arena);

/*
 * For the end of a load whose samples gave no WARNING: one about the `overlong` records, of `read`,
 * that had data past the end of the layout. NULL if there were none, or under sanity_checks false.
 */
Message *diagnosis_overlong(const FileLayout *file, uint64_t overlong, uint64_t read,
                            const Arena *arena);

#endif
