/*
 * The guesses of search.c. Each runs trials that differ from `base` in one matter, after a cheap
 * test of whether the sample or the layout gives any reason to.
 */
#ifndef DIAGNOSIS_SEARCH_GUESS_H
#define DIAGNOSIS_SEARCH_GUESS_H

#include "diagnosis/search/trial.h"

#define LONGEST_LABEL 1024 /* bytes of a header or a trailer */

/* formats.c: how the records are cut. */
void guess_descriptors(Trials *trials, const Trial *base);
void guess_descriptors_after_header(Trials *trials, const Trial *base);
void guess_microfocus(Trials *trials, const Trial *base);
void guess_lines(Trials *trials, const Trial *base);
void guess_fixed(Trials *trials, const Trial *base);
void guess_measured(Trials *trials, const Trial *base);
void guess_length_field(Trials *trials, const Trial *base);

/* The trial of `base` with plain fixed records of the layout's length, or NULL. */
const Trial *try_fixed(Trials *trials, const Trial *base);

/* lengths.c: the length of fixed records, and what stands before and after the records. */
void guess_lrecl(Trials *trials, const Trial *base);
void guess_left_over_header(Trials *trials, const Trial *base);
void guess_header_by_numbers(Trials *trials, const Trial *base);
void guess_trailer_bytes(Trials *trials, const Trial *base);
void guess_skipped_records(Trials *trials, const Trial *base);

/* rules.c: how the fields are laid out and read. */
void guess_codepage(Trials *trials, const Trial *base);
void guess_field_rules(Trials *trials, const Trial *base);
void guess_rare_rules(Trials *trials, const Trial *base);
void guess_record(Trials *trials, const Trial *base);
void guess_fewer_options(Trials *trials, const Trial *base);

/* The best trial; if that has guessed latin1, then with ascii or utf8 where they do as well. */
const Trial *narrow_codepage(Trials *trials);

#endif
