/* Numbers into each of the numeric types, exactly or not at all. */
#ifndef PG_READ_NUMBER_H
#define PG_READ_NUMBER_H

#include "pg/read/value_plan.h"

/* How a number becomes the plan's type, or NULL if that is no numeric type. */
StoreNumber number_store_for(ValuePlan *plan);

/* The way from a numeric field, through `store`. */
ReadValue number_reader_for(const ValuePlan *plan);

#endif
