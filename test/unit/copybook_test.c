/* Source formats, grammar and placement. Places are those that IBM's Language Reference gives. */
#include <stdio.h>
#include <string.h>

#include "check.h"
#include "compile.h"
#include "file/file_layout.h"
#include "layout/layout.h"

#define CLEAN "R 0+9 A 0+5 B 5+4"
#define WITH(...) ((const char *const[]){__VA_ARGS__, NULL})

/* `NAME offset+length` for each named item, or the fault's message. */
static const char *
places(const char *copybook, const char *const *settings, bool in_nibbles)
{
	static char text[2000];
	static Fault fault;
	const FileLayout *file = compile_layout(copybook, settings, &fault);
	size_t used = 0;

	if (!file)
		return fault.message;
	for (int i = 0; i < file->layout->item_count; i++)
	{
		const DataItem *item = file->layout->items[i];

		if (item->name)
			used += (size_t) snprintf(text + used, sizeof text - used, " %s %zu+%zu", item->name,
			                          in_nibbles ? item->nibble_offset : item_offset(item),
			                          in_nibbles ? item->nibble_length : item_length(item));
	}
	return text + 1;
}

static void
expect_with(const char *const *settings, const char *copybook, const char *expected)
{
	const char *found = places(copybook, settings, false);

	CHECK(strcmp(found, expected) == 0, "%s\ngave %s\nnot  %s", copybook, found, expected);
}

static void
expect(const char *copybook, const char *expected)
{
	expect_with(NULL, copybook, expected);
}

/* Three cards: each has a sequence area, code that ends in column `last`, and a tail. */
static const char *
cards(const char *sequence, int last, const char *tail)
{
	static char text[600];
	int width = last - (int) strlen(sequence);

	(void) snprintf(text, sizeof text, "%s%-*s%s\n%s%-*s%s\n%s    05 B PIC S9(7)%*s%s\n", sequence,
	                width, " 01 R.", tail, sequence, width, "    05 A PIC X(5).", tail, sequence,
	                width - 18, "COMP-3.", tail);
	return text;
}

static void
margins_are_ignored(void)
{
	expect(cards("000100", 72, "00000170"), CLEAN);
	expect(cards("000100", 72, "COMP-1."), CLEAN);
	expect(cards("      ", 72, "00000170"), CLEAN);
	expect(cards("      ", 72, "CUSTREC"), CLEAN);
	expect(cards("CHG017", 72, "LEDG0001"), CLEAN);
	expect(cards("10    ", 72, ""), CLEAN);
	expect(cards("", 66, "00000170"), CLEAN);
	expect(cards("      ", 72, "00000170") + 7, CLEAN);
	expect("       01 R.\n*FIX1      05 A PIC X(5).\n           05 B PIC S9(7) COMP-3.", CLEAN);
}

static void
code_past_column_72_is_kept(void)
{
	char text[400];

	for (int last = 66; last < 100; last++)
	{
		expect(cards("      ", last, ""), CLEAN);
		expect(cards("", last, ""), CLEAN);
		(void) snprintf(text, sizeof text,
		                "       01 R. 05 A PIC X(5).\n       05 B PIC S9(7)%*s\n       VALUE 0.",
		                last - 21, "COMP-3");
		expect(text, CLEAN);
		(void) snprintf(text, sizeof text, "       01 R.%*s 05 B PIC S9(7) COMP-3.", last - 12,
		                "05 A PIC X(5).");
		expect(text, CLEAN);
		(void) snprintf(text, sizeof text,
		                "       01 R. 05 A PIC X(5).\n       05 B PIC %*s\n       COMP-3.",
		                last - 16, "S9(5)V99");
		expect(text, CLEAN);
	}
}

static void
format_can_be_forced(void)
{
	expect_with(WITH("copybook_format", "fixed"), cards("01 X. ", 72, "05 C PIC X."), CLEAN);
	expect_with(WITH("copybook_format", "free"), cards("      ", 72, " 05 C PIC X."),
	            "R 0+12 C 0+1 A 1+5 C 6+1 B 7+4 C 11+1");
}

static void
untidy_text_reads_as_clean(void)
{
	static const char *const copybooks[] = {
	    "01 R. 05 A PIC X(5). 05 B PIC S9(7) COMP-3.",
	    "01  R.\n    05 A PIC X(5).\n    05 B PIC S9(7) COMP-3.\n",
	    "1 r.\r\n\t5\ta\tpic x(5).\r\n\t5 b picture is s9(7) usage is comp-3.\r\n\x1A",
	    "01 R.\r05 A PIC X(5).\r05 B PIC S9(7) COMP-3.\r",
	    "\xEF\xBB\xBF       01 R.\n           05 A PIC X(5).\n           05 B PIC S9(7) COMP-3.",
	    "01\xC2\xA0R.\n\xC2\xA0\xC2\xA0 05 A PIC X(5).\xC2\xA0\n05 B PIC S9(7) COMP-3.",
	    "*> it's\n01 R. *> 05 X PIC X.\n05 A PIC X(5).*> don't\n05 B PIC S9(7) COMP-3.",
	    "* 05 X PIC X.\n01 R.\n  * 05 Y PIC X.\n05 A PIC X(5).\n          *05 Z PIC X.\n05 B PIC "
	    "S9(7) COMP-3.",
	    "       01 R.\n***        05 X PIC X.\n      D    05 Y PIC X.\n      /\n       05 A PIC "
	    "X(5).\n       05 B PIC S9(7)\nCOMP-3\n       VALUE 0.",
	    "01 R.\nEJECT\n05 A PIC X(5).\n SKIP1.\nTITLE 'X. Y'\n05 B PIC S9(7)\nSKIP2\nCOMP-3.",
	    " 01 R.\n 05 A PIC X(5) VALUE 'A. \n-  'B'.\n 05 B PIC S9(7) COM\n-  P-3.",
	    "01 R. . 05 A PIC X (5) , VALUE'A. B' . 05 B PIC S9( 7 ); COMP-3 .",
	    "       >>SOURCE FORMAT FREE\nDATA DIVISION. FILE SECTION. FD F RECORDING MODE F.\n01 R "
	    "GLOBAL. 78 C VALUE 5. 05 A PIC X(5). 05 B PIC S9(7) COMP-3.",
	    "EXEC SQL DECLARE S.T TABLE (A CHAR(5), B DECIMAL(7, 0)) END-EXEC.\n01 R. 10 A PIC X(5). "
	    "10 B PIC S9(7)V USAGE COMP-3.",
	    "01 R. 05 A PIC\n  **9.9. 05 B PIC S9(7) COMP-3.",
	    "01 R. 05 A PIC X(5). 88 C VALUES 'A','B' THRU 'C', X'01',X'02' WHEN SET TO FALSE ' '. 05 "
	    "B PIC S9(7) COMP-3. 88 D VALUE 1,2, -3.",
	};

	for (size_t i = 0; i < sizeof copybooks / sizeof copybooks[0]; i++)
		expect(copybooks[i], CLEAN);
}

static void
levels_make_the_tree(void)
{
	expect("05 A PIC X. 05 G. 10 B PIC XX. 03 C PIC X.", "A 0+1 G 1+2 B 1+2 C 3+1");
	expect("01 A PIC X. 01 G. 10 B PIC XX. 77 C PIC X(9).", "A 0+1 G 0+2 B 0+2 C 0+9");
	expect("05 VALUE PIC X. 05 SIGN PIC X. 05 INDEX PIC X. 05 DATE PIC X. 05 PIC X. 05 KEY PIC X.",
	       "VALUE 0+1 SIGN 1+1 INDEX 2+1 DATE 3+1 KEY 5+1");
	expect("05 A PIC X. 05 B REDEFINES A PIC XXX. 05 C REDEFINES B PIC XX. 05 D PIC X.",
	       "A 0+1 B 0+3 C 0+2 D 3+1");
	expect("05 N PIC 9. 05 T PIC XX OCCURS 0 TO 3 DEPENDING N ASCENDING KEY IS T INDEXED BY I J. "
	       "05 Z PIC X.",
	       "N 0+1 T 1+2 Z 7+1");
	expect("05 G COMP-3. 10 A PIC S9(7). 10 B PIC S9(7). 10 C PIC S9(7).",
	       "G 0+12 A 0+4 B 4+4 C 8+4");
	expect("05 G SIGN LEADING SEPARATE. 10 A PIC S99. 10 B PIC 99.", "G 0+5 A 0+3 B 3+2");
}

static void
tags_are_replaced(void)
{
	const char *copybook = "01 :TAG:-R. 05 :TAG:-AMT PIC X(:N:). 05 OLD-B PIC (KIND).";

	expect("01 :TAG:-R. 05 :TAG:-AMT PIC X.", ":TAG:-R 0+1 :TAG:-AMT 0+1");
	expect_with(WITH("replacing", "{\"==:tag:==\": \"==WS==\", \":N:\": 3, \"(KIND)\": \"S9(7) "
	                              "COMP-3\", \"OLD-\": \"\", \"AMT\": \"NO\"}"),
	            copybook, "WS-R 0+7 WS-AMT 0+3 B 3+4");
}

static void
slack_follows_the_rule(void)
{
	const char *doubleword = "01 R. 05 A PIC X. 05 B PIC S9(18) COMP SYNC.";

	expect("01 R. 05 A PIC X. 05 B PIC S9(9) COMP SYNC.", "R 0+8 A 0+1 B 4+4");
	expect(doubleword, "R 0+12 A 0+1 B 4+8");
	expect_with(WITH("sync", "natural"), doubleword, "R 0+16 A 0+1 B 8+8");
	expect_with(WITH("sync", "ignore"), doubleword, "R 0+9 A 0+1 B 1+8");
	expect("01 R. 05 A PIC X. 05 B COMP-2 SYNC.", "R 0+16 A 0+1 B 8+8");
	expect("01 R SYNC. 05 A PIC X. 05 B PIC 9 COMP.", "R 0+4 A 0+1 B 2+2");
	expect("01 R. 05 G. 10 A PIC X. 05 H. 10 B PIC 9(9) COMP SYNC.",
	       "R 0+8 G 0+4 A 0+1 H 4+4 B 4+4");
	expect("01 R. 05 T OCCURS 2. 10 A PIC 9(9) COMP SYNC. 10 U PIC X OCCURS 3. 05 Z PIC X.",
	       "R 0+17 T 0+8 A 0+4 U 4+1 Z 16+1");
}

static void
burroughs_items_share_bytes(void)
{
	const char *found = places("01 R. 05 A PIC 9(3) COMP. 05 B PIC S9 COMP. 05 C PIC X. 05 T PIC 9 "
	                           "COMP OCCURS 3. 05 G. 10 D PIC 9 COMP. 05 E PIC 9 COMP.",
	                           WITH("dialect", "burroughs"), true);

	CHECK(strcmp(found, "R 0+16 A 0+3 B 3+2 C 6+2 T 8+1 G 12+2 D 12+1 E 14+1") == 0, "%s", found);
}

static void
errors_give_line_column_and_word(void)
{
	static const char *const cases[][2] = {
	    {"01 R.\n  05 A PIC X COMP-9.",
	     "2, column 14: expected a clause or a period, found \"COMP-9\""},
	    {"05 A PIC X\n05 B PIC X.", "2, column 1: expected a clause or a period, found \"05\""},
	    {"05 A PIC 9 VALUE 0\n05 B PIC X.",
	     "2, column 1: expected a clause or a period, found \"05\""},
	    {"05 A PIC 9. 88 C VALUE 0\n05 B PIC X.", "2, column 4: expected a literal, found \"B\""},
	    {"05 A PIC S9 COMP", "1, column 17: expected a clause or a period, but the copybook ends"},
	    {"05 A PIC 9 OCCURS 2 INDEXED BY I COMP-7.",
	     "1, column 34: expected a clause or a period, found \"COMP-7\""},
	    {"05 A PIC X. COPY B.", "1, column 18: member \"B\" is not given"},
	    {"05 A PIC X. 50 B PIC X.", "1, column 13: expected a level number, found \"50\""},
	    {"05 A PIC X PIC X.", "1, column 12: \"PIC\" is given twice"},
	    {"05 A PIC X VALUE 'B.", "1, column 18: literal 'B. has no closing quote"},
	    {"05 A. 05 B PIC X.", "1, column 4: \"A\" has neither a picture nor items under it"},
	    {"05 A PIC X. 10 B PIC X.",
	     "1, column 13: level \"10\" cannot lie under A, which has a picture"},
	    {"05 A PIC X. 05 B PIC X. 05 C REDEFINES A PIC X.",
	     "1, column 40: C redefines \"A\", which is not the item before it at its level"},
	    {"05 T PIC X OCCURS 3 DEPENDING ON N.", "1, column 34: the copybook has no item \"N\""},
	    {"05 N PIC X. 05 T PIC X OCCURS 3 DEPENDING N.",
	     "1, column 43: T depends on \"N\", which is not an integer"},
	    {"05 T PIC X OCCURS 3 DEPENDING N. 05 N PIC 9.",
	     "1, column 31: T depends on \"N\", which does not come before it in its record"},
	    {"05 A OCCURS 65536. 10 B OCCURS 65536. 15 C PIC X.",
	     "1, column 4: \"A\" makes the record longer than 16777216 bytes"},
	};

	for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++)
	{
		char expected[FAULT_TEXT_SIZE];

		(void) snprintf(expected, sizeof expected, "copybook line %s", cases[i][1]);
		expect(cases[i][0], expected);
	}
}

int
main(void)
{
	RUN(margins_are_ignored);
	RUN(code_past_column_72_is_kept);
	RUN(format_can_be_forced);
	RUN(untidy_text_reads_as_clean);
	RUN(levels_make_the_tree);
	RUN(tags_are_replaced);
	RUN(slack_follows_the_rule);
	RUN(burroughs_items_share_bytes);
	RUN(errors_give_line_column_and_word);
	return check_finish();
}
