/* Db2's EXTERNAL numbers: text such as `-123.45`, anywhere in its field. */
#ifndef SCALAR_EXTERNAL_H
#define SCALAR_EXTERNAL_H

#include "base/arena.h"
#include "codepage/codepage.h"
#include "scalar/type.h"

#define EXTERNAL_MAX_LENGTH 254

typedef struct ExternalNumber
{
	uint32_t length; /* in bytes */
	int scale;
	bool implied_point; /* a number may lack the point before its last `scale` digits */
	const Codepage *page;
} ExternalNumber;

/* The scale is at most DECIMAL_MAX_DIGITS. */
void external_compile(ExternalNumber form, const FieldRules *rules, const Arena *arena,
                      Scalar *scalar);

bool external_decode(const Scalar *scalar, const uint8_t *bytes, Decimal *value, unsigned *notes,
                     Fault *fault);

/* `stored` is what field_fit made. */
bool external_encode(const Scalar *scalar, const Decimal *stored, uint8_t *bytes, Fault *fault);

#endif
