/*
 * Characters of the East Asian standards that vendors map to Unicode in two ways. The minus sign
 * of JIS X 0208, for one, is U+2212 in IBM's tables and U+FF0D in Microsoft's and PostgreSQL's.
 */
#ifndef CODEPAGE_TWINS_H
#define CODEPAGE_TWINS_H

#include "codepage/codepage.h"

/* The other code point for the same character, or CODEPAGE_NONE. */
int32_t twin_of(int32_t code_point);

/* Whether the page has bytes for exactly that code point. */
bool codepage_holds(const Codepage *page, int32_t code_point);

#endif
