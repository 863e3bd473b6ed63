/* Recognises layouts in languages that are not read, so that the error can name them. */
#ifndef LANGUAGE_UNREAD_H
#define LANGUAGE_UNREAD_H

#include <stdbool.h>

/* Whether the text looks like IBM i DDS. */
bool dds_recognise(const char *text);

/* Whether the text looks like assembler's storage definitions. */
bool dsect_recognise(const char *text);

#endif
