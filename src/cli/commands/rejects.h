/* Where bad records and fields are listed: the file of --rejects, and the option reject_table. */
#ifndef CLI_COMMANDS_REJECTS_H
#define CLI_COMMANDS_REJECTS_H

#include "cli/server/catalog.h"
#include "table/scan.h"

typedef struct Rejects Rejects;

/* Creates the reject table if need be. `catalog` is NULL without a server. */
Rejects *rejects_open(const Request *request, const Options *options, Catalog *catalog);

/* Where the rejects are, for the closing notice; NULL if they are listed nowhere. */
const char *rejects_place(const Rejects *rejects);

/* Lists one. `context` is a Rejects. */
void rejects_add(void *context, const Reject *reject);

/* Ends the file, and fills the table. The connection must not be in a COPY. */
void rejects_close(Rejects *rejects);

/* Gives the file its name. */
void rejects_publish(Rejects *rejects);

#endif
