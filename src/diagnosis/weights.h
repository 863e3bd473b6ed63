/* What each kind of evidence is worth, and how a user is told of it. */
#ifndef DIAGNOSIS_WEIGHTS_H
#define DIAGNOSIS_WEIGHTS_H

#include "base/message.h"
#include "diagnosis/evidence.h"

typedef enum Strength
{
	STRENGTH_NONE,  /* not seen, or too seldom to count */
	STRENGTH_FAINT, /* common in clean files: it only settles a tie between options */
	STRENGTH_DOUBT, /* a WARNING if other options make it go away */
	STRENGTH_FIRM,  /* a WARNING in any case */
	STRENGTH_FATAL  /* the load itself fails or warns */
} Strength;

Strength evidence_strength(const Survey *survey, Evidence kind);

/* The greatest strength of any kind. */
Strength survey_strength(const Survey *survey);

/* The part of its chances in which the evidence was seen, from 0 to 1. */
double evidence_share(const Survey *survey, Evidence kind);

/* How badly the options fit: 0 for perfectly, about 1 for one thing that is wholly wrong. */
double evidence_misfit(const Survey *survey, Evidence kind);
double survey_misfit(const Survey *survey);

/* What was seen, in lower case and with no final period. */
const char *evidence_statement(Evidence kind);

/* A WARNING that says what was seen, with the usual cause and option as its hint. */
Message *evidence_warning(const Survey *survey, Evidence kind, const Arena *arena);

#endif
