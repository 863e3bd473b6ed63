/* The setting mainframe_decimal.pushdown. */
#ifndef PG_PUSHDOWN_SETTING_H
#define PG_PUSHDOWN_SETTING_H

/* Whether the planner may push filters and aggregates into scans of foreign tables. */
extern bool pushdown_enabled;

/* For _PG_init. */
void pushdown_define_setting(void);

#endif
