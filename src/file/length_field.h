/* The option length_field: the field that says how long its record is. */
#ifndef FILE_LENGTH_FIELD_H
#define FILE_LENGTH_FIELD_H

#include "layout/layout.h"
#include "options/options.h"

/* Finds and checks the field. `*item` is NULL if the option is not given. */
bool length_field_find(const Layout *layout, const Options *options, const DataItem **item,
                       Fault *fault);

/* Reads the field from a record's first `available` bytes, and adds length_adjustment. */
bool length_field_read(const DataItem *item, const Options *options, const uint8_t *bytes,
                       size_t available, size_t *length, Fault *fault);

/* Makes the field say that its record, which starts at `bytes`, has `length` bytes. */
bool length_field_write(const DataItem *item, const Options *options, uint8_t *bytes, size_t length,
                        Fault *fault);

#endif
