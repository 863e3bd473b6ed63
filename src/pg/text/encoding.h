/* Code pages for the rest of src/pg, and the step between UTF-8 and the database's encoding. */
#ifndef PG_TEXT_ENCODING_H
#define PG_TEXT_ENCODING_H

#include "codepage/codepage.h"

/* The page of that name, which lasts as long as the backend. An unknown name is an ERROR. */
const Codepage *find_codepage(const char *name);

/*
 * Both return their argument when nothing needs to change, else a palloc'd copy, and update
 * `length`. Neither result need be terminated. A SQL_ASCII database is taken to hold UTF-8.
 * utf8_to_database returns NULL with a fault that names the character that the database lacks.
 * `page` is the one that the text comes from or goes to, or NULL: see codepage/twins.h.
 */
const char *utf8_to_database(const Codepage *page, const char *utf8, size_t *length, Fault *fault);
const char *database_to_utf8(const Codepage *page, const char *string, size_t *length);

/* What ebcdic_show prints, in the database's encoding. */
char *show_bytes(const Codepage *page, const uint8_t *bytes, size_t length);

#endif
