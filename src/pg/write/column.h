/* The value of one SQL type for one field: the inverse of pg/read/value.h. */
#ifndef PG_WRITE_COLUMN_H
#define PG_WRITE_COLUMN_H

#include "encode/encode.h"
#include "pg/layout/binding.h"

typedef struct Converter Converter;

/* Raises an ERROR if the type suits no value of the item. For an array, converts its elements. */
Converter *converter_create(const Options *options, const ColumnBinding *column);

/* Fills in a value from encode_add. It allocates in the current memory context. */
bool converter_run(Converter *converter, Datum datum, bool is_null, FieldValue *value,
                   Fault *fault);

/* The ReadsAs for such values. */
bool converter_reads_as(const FieldValue *value, Decoder *decoder);

#endif
