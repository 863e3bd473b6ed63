/* The answers to --help and --version. Each exits. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

_Noreturn void show_help(void);
_Noreturn void show_version(void);

#endif
