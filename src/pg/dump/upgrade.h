/* Brings objects through pg_upgrade that a dump alone would change. */
#ifndef PG_DUMP_UPGRADE_H
#define PG_DUMP_UPGRADE_H

/* Called once, when the library is loaded. Does nothing unless pg_upgrade started the server. */
void upgrade_hooks_install(void);

#endif
