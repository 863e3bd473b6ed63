/* What runs when the library is loaded. */
#include "pg/compat.h"

PG_MODULE_MAGIC;
