/* Writes dates and times in the expanded record. A fault is left for the caller to blame. */
#ifndef ENCODE_DATE_H
#define ENCODE_DATE_H

#include "encode/state.h"

/* For a VALUE_DATE. */
bool put_date(Encoder *encoder, const FieldValue *value, Fault *fault);

/* For a VALUE_TEXT that is a moment: keeps Db2's form if the field has it already. */
bool put_date_text(Encoder *encoder, const FieldValue *value, Fault *fault);

/* Writes the value that special_dates reads as NULL. False if the field can hold none. */
bool put_null_date(Encoder *encoder, const DataItem *item, const Occurrence *at);

/* Writes digits in the form that the item has: as a number, as text, or number by number. */
bool put_date_digits(Encoder *encoder, const DataItem *item, const Occurrence *at, Uint128 digits,
                     Fault *fault);

#endif
