/* Weighs what a survey counted. */
#ifndef DIAGNOSIS_EVIDENCE_H
#define DIAGNOSIS_EVIDENCE_H

#include "diagnosis/survey.h"

/* The bytes of the histogram, NULs and high-values aside. */
typedef struct TextEvidence
{
	size_t total;
	size_t own;     /* letters, digits and blanks in the file's code page */
	size_t foreign; /* the same in the other family, and nothing likely in this one */
	size_t controls;
	size_t printable_abroad;
} TextEvidence;

TextEvidence survey_text(const Survey *survey);

/* How badly the options fit: 0 for perfectly, about 1 for one thing wholly wrong. */
double survey_misfit(const Survey *survey);

#endif
