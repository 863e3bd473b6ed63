/* Drives a store with rows whose values are text, as PostgreSQL prints them: see field_value.h. */
#ifndef TABLE_ROW_WRITE_H
#define TABLE_ROW_WRITE_H

#include "table/row/bind.h"
#include "table/store.h"

/*
 * Whether the server reads `input` into the type as the value that it prints as `value`; or, if
 * that is NULL, whether it refuses the input.
 */
typedef bool (*AskServer)(void *context, const ValueType *type, const char *input,
                          const char *value);

typedef struct TextWriter
{
	const BoundRow *row;
	Arena row_arena; /* the caller may empty it between rows */
	AskServer ask_server;
	void *context;
	Store *store; /* made by text_writer_prepare */
} TextWriter;

/* The caller fills in the rest first, and then looks at the store's error and starts the store. */
void text_writer_prepare(TextWriter *writer, const FileLayout *file, const Arena *arena);

/* Writes a record. `texts` has one for each column, NULL for a null. Gives an error or NULL. */
Message *text_writer_put(TextWriter *writer, const char *const *texts);

#endif
