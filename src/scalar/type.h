/* A numeric field, compiled for reading and writing. */
#ifndef SCALAR_TYPE_H
#define SCALAR_TYPE_H

#include "field/field.h"

struct ScalarText;

typedef struct Scalar
{
	Field field;
	const struct ScalarText *text; /* for edited and national numbers, else NULL */
} Scalar;

#endif
