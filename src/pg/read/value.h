/* One field as a value of one SQL type. Whatever the type would round or cut is a fault. */
#ifndef PG_READ_VALUE_H
#define PG_READ_VALUE_H

#include "pg/read/value_plan.h"

/*
 * Raises an ERROR if the type can hold no value of the item. With `reusable`, a value need only
 * last until the plan reads the next.
 */
void value_plan_compile(ValuePlan *plan, const Options *options, const DataItem *item,
                        const char *column, Oid type, int32 typmod, bool reusable);

#endif
