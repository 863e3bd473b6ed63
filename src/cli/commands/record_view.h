/* Shows a bad record's bytes in hex and as characters, with the field that is to blame marked. */
#ifndef CLI_COMMANDS_RECORD_VIEW_H
#define CLI_COMMANDS_RECORD_VIEW_H

#include "table/scan.h"

/* Prints to standard output. Of a long record it shows only the part around the field. */
void view_record(const Reject *reject, const Codepage *page);

#endif
