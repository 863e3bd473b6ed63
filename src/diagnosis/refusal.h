/* The few findings that are certain enough to stop a load before its first row. */
#ifndef DIAGNOSIS_REFUSAL_H
#define DIAGNOSIS_REFUSAL_H

#include "diagnosis/search/trial.h"

/* Each is true if the load must not go on, and then fills the fault. */

/* Text of the other family of code pages, lines without ends, or a transfer in text mode. */
bool refuse_sample(const Survey *given, const Arena *arena, Fault *fault);

/* RDWs or line ends in a file that is read as fixed records. `best` is the search's result. */
bool refuse_format(const Survey *given, const Trial *best, Fault *fault);

/* Whether the text is beyond doubt of the other family of code pages. */
bool text_is_foreign(const Survey *survey);

#endif
