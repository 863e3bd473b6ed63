/* A numeric field, compiled for reading and writing. */
#ifndef SCALAR_TYPE_H
#define SCALAR_TYPE_H

#include "field/field.h"

struct ExternalNumber;
struct ScalarText;

typedef struct Scalar
{
	Field field;
	const struct ScalarText *text;         /* for edited and national numbers, else NULL */
	const struct ExternalNumber *external; /* for a FIELD_EDITED that has no picture, else NULL */
} Scalar;

#endif
