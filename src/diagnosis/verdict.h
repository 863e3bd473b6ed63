/* Decides what a load is told about its sample, before any options are proposed. */
#ifndef DIAGNOSIS_VERDICT_H
#define DIAGNOSIS_VERDICT_H

#include "base/message.h"
#include "diagnosis/search/trial.h"

typedef struct Verdict
{
	Survey given;
	const Trial *best; /* NULL if there was no reason to search */
	Message *messages; /* one error, or WARNINGs, or NULL; their hints name the usual causes */
} Verdict;

/* A fault that the load will meet by itself gives no message here. */
void judge_sample(const FileLayout *file, FileSample sample, const Arena *arena, Verdict *verdict);

/* Whether a load of all of the sample with the file's options would raise no error or WARNING. */
bool sample_fits(const FileLayout *file, FileSample sample, const Arena *arena);

#endif
