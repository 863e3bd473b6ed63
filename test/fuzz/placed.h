/* What must hold for a layout whose language places the items itself. */
#ifndef TEST_PLACED_H
#define TEST_PLACED_H

#include <stddef.h>
#include <stdint.h>

/* Compiles the input under the settings, as compile_layout takes them, and checks what results. */
void check_placed_layout(const uint8_t *data, size_t size, const char *const *settings);

#endif
