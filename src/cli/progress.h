/* A line that shows how far the work has got. It is drawn only if standard error is a terminal. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <stdint.h>

/* Until this is called, the other functions do nothing. */
void progress_start(void);

/* Sets the bytes that the whole work has, or is thought to have; 0 if they are unknown. */
void progress_expect(uint64_t bytes);

void progress_add(uint64_t bytes);

/* Takes the line off the screen, until it is next drawn. A signal handler may call it. */
void progress_erase(void);

#endif
