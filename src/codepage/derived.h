/* Private to src/codepage: pages that most builds of ICU lack, made from ones that they have. */
#ifndef CODEPAGE_DERIVED_H
#define CODEPAGE_DERIVED_H

#include "codepage/page.h"

/* A byte whose character differs from the base page's. */
typedef struct ByteChange
{
	uint8_t byte;
	int32_t character; /* or CODEPAGE_NONE */
} ByteChange;

typedef struct DerivedPage
{
	long number;
	const char *base;          /* ICU's name for it */
	const ByteChange *changes; /* ended by byte 0 */
} DerivedPage;

/* Finds the derived page with that IBM number. NULL if there is none. */
const DerivedPage *derived_find(long number);

/* Turns the description of the base page into that of the derived one. */
void derived_apply(const DerivedPage *derived, Codepage *page);

#endif
