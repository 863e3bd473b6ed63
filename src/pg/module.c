/* What runs when the library is loaded. */
#include "pg/compat.h"

#include "pg/copy/command.h"
#include "pg/dump/upgrade.h"
#include "pg/pushdown/setting.h"

PG_MODULE_MAGIC;

extern PGDLLEXPORT void _PG_init(void);

void
_PG_init(void)
{
	copy_hook_install();
	upgrade_hooks_install();
	pushdown_define_setting();
}
