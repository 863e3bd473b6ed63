/* EBCDIC's control characters, and a way to print any bytes. */
#ifndef CODEPAGE_CONTROLS_H
#define CODEPAGE_CONTROLS_H

#include "codepage/codepage.h"

typedef struct Control
{
	uint8_t byte;
	uint8_t code_point;
	const char *mnemonic; /* NULL if the byte is reserved */
	const char *name;
	const char *other_mnemonic; /* from older manuals, or NULL */
} Control;

/* 00 to 3F, then FF. They are the same in every EBCDIC page. */
#define CONTROL_COUNT 65
extern const Control ebcdic_control_table[CONTROL_COUNT];

#define SHOWN_SIZE 20

/* One character, control or stray byte. Start with all zero, and pass it from call to call. */
typedef struct Shown
{
	char text[SHOWN_SIZE]; /* UTF-8, terminated */
	size_t consumed;       /* bytes that it stands for */
	bool shifted;          /* a shift-out is in force */
} Shown;

/* Shows the start of `bytes`, of which there is at least one: `A`, `<NL>` or `<X'30'>`. */
void codepage_show_next(const Codepage *page, const uint8_t *bytes, size_t length, Shown *shown);

/* Shows the bytes just consumed in hex instead. */
void codepage_show_hex(const uint8_t *bytes, Shown *shown);

#endif
