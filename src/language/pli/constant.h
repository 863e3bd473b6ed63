/* The whole numbers in PL/I's lengths, precisions and bounds. */
#ifndef LANGUAGE_PLI_CONSTANT_H
#define LANGUAGE_PLI_CONSTANT_H

#include "language/pli/program.h"

/*
 * Reads an expression of numbers, named constants, + - * and parentheses at lexer.at. Before a
 * REFER, where it is only the largest extent, a variable counts at its INITIAL value too.
 */
int pli_read_constant(PliProgram *program);

#endif
