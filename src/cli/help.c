/* The text of --help. The manual page, docs/pg_mainframe.1, names the same flags. */
#include "cli/help.h"

#include <stdlib.h>

#include "cli/report.h"

/* make/cli.mk takes it from META.json. */
#ifndef PROGRAM_VERSION
#define PROGRAM_VERSION "unknown"
#endif

static const char help[] =
    PROGRAM_NAME " reads and writes the mainframe files that a layout, such as a\n"
                 "COBOL copybook, describes. The server needs no extension.\n"
                 "\n"
                 "Usage:\n"
                 "  " PROGRAM_NAME " inspect LAYOUT FILE\n"
                 "  " PROGRAM_NAME " ddl     LAYOUT --table T\n"
                 "  " PROGRAM_NAME " load    LAYOUT FILE... --table T [--create]\n"
                 "  " PROGRAM_NAME " unload  LAYOUT FILE (--table T | --query Q)\n"
                 "  " PROGRAM_NAME " convert LAYOUT FILE... --to csv|jsonl\n"
                 "A FILE of - is standard input or output. Input may be compressed by gzip.\n"
                 "\n"
                 "Describing the file:\n"
                 "  -o, --option NAME=VALUE   set an option, such as recfm=VB or codepage=cp1047\n"
                 "      --options FILE.json   take options from a JSON object\n"
                 "      --detect              use the options that inspect finds, if they fit\n"
                 "  -I, --include FOLDER      look here for the members that the layout copies\n"
                 "      --stored-layout       leave out LAYOUT, and use the table's own\n"
                 "      --no-gunzip           never take input for gzip\n"
                 "\n"
                 "Results:\n"
                 "  -t, --table T             the table; with --create, load makes it first\n"
                 "      --query Q             unload this query's rows\n"
                 "      --to csv|jsonl        what convert writes\n"
                 "  -f, --output FILE         where it writes (default: standard output)\n"
                 "      --no-header           leave the names out of CSV\n"
                 "      --escape-formulas     make CSV safe to open in a spreadsheet\n"
                 "      --rejects FILE        list bad records here, in CSV, and go on\n"
                 "  -q, --quiet               print only warnings and errors\n"
                 "  -V, --version             print the version\n"
                 "  -?, --help                print this help\n"
                 "\n"
                 "Connecting, as in psql:\n"
                 "  -d, --dbname DBNAME       -h, --host HOST      -p, --port PORT\n"
                 "  -U, --username NAME       -w, --no-password    -W, --password\n"
                 "\n"
                 "Exit codes: 1 usage or layout, 2 connection, 3 bad data, 4 any other failure.\n";

void
show_help(void)
{
	exit(fputs(help, stdout) < 0 || fflush(stdout) != 0 ? OUTCOME_FAILED : OUTCOME_DONE);
}

void
show_version(void)
{
	exit(puts(PROGRAM_NAME " (mainframe_decimal) " PROGRAM_VERSION) < 0 || fflush(stdout) != 0
	         ? OUTCOME_FAILED
	         : OUTCOME_DONE);
}
