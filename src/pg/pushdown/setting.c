/* Defines the setting that turns pushdown off. */
#include "pg/compat.h"

#include "utils/guc.h"
#include "utils/plancache.h"

#include "pg/pushdown/setting.h"

bool pushdown_enabled = true;

/* Has prepared statements planned again, so that the change reaches them too. */
static void
forget_plans(bool enabled, void *extra)
{
	(void) extra;
	if (enabled != pushdown_enabled)
		ResetPlanCache();
}

void
pushdown_define_setting(void)
{
	DefineCustomBoolVariable(
	    "mainframe_decimal.pushdown",
	    "Lets foreign tables filter and aggregate records in batches, before they become rows.",
	    NULL, &pushdown_enabled, true, PGC_USERSET, GUC_EXPLAIN, NULL, forget_plans, NULL);
}
