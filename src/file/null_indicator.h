/* The `null_indicators` option: a field whose value says that another field is NULL. */
#ifndef FILE_NULL_INDICATOR_H
#define FILE_NULL_INDICATOR_H

#include "layout/layout.h"
#include "options/options.h"

typedef struct NullIndicator
{
	const DataItem *field;

	/* Has the same `table` as the field that it guards, and may be that field. It is no table. */
	const DataItem *flag;
	const struct ValueSet *null_values; /* NULL: Db2's conventions */
	const Options *options;
} NullIndicator;

/* Fills DataItem.null_indicator from the option. */
bool null_indicators_compile(Layout *layout, const Options *options, const Arena *arena,
                             Fault *fault);

/* `bytes` are the flag's. A flag that means neither one thing nor the other is a fault. */
bool null_indicator_read(const NullIndicator *indicator, const uint8_t *bytes, bool *is_null,
                         Fault *fault);

/* Makes the flag's bytes say `is_null`. Bytes that say so already are left as they are. */
bool null_indicator_write(const NullIndicator *indicator, bool is_null, uint8_t *bytes,
                          Fault *fault);

#endif
