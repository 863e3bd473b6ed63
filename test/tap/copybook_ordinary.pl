# Copybooks as users really bring them, and the tables that they make.
use strict;
use warnings;

use Mainframe::Load qw(bytes ebcdic copybook check_load);
use Mainframe::Test;
use Test::More;

my $node = start_node();

sub places
{
	my ($copybook, $options) = @_;
	return $node->safe_psql(
		'postgres',
		"SELECT string_agg(format('%s %s+%s', name, byte_offset, byte_length), ', ')
		 FROM copybook_fields(@{[ sql_literal($copybook) ]}, '@{[ $options // '{}' ]}')"
	);
}

sub columns
{
	my ($copybook) = @_;
	return $node->safe_psql('postgres', <<~"SQL");
		BEGIN;
		SELECT mainframe_create_table('t', @{[ sql_literal($copybook) ]}) \\gset
		SELECT string_agg(attname || ' ' || format_type(atttypid, atttypmod), ', ' ORDER BY attnum)
		FROM pg_attribute WHERE attrelid = 't'::regclass AND attnum > 0;
		SQL
}

my $CLEAN = copybook('A PIC X(5); B PIC S9(7) COMP-3');
my $PLACES = 'REC 0+9, A 0+5, B 5+4';
my %variant = (
	'clean' => $CLEAN,
	'sequence numbers' => $CLEAN =~ s/^ {6}/000100/mgr,
	'a number against the period in column 72' =>
	  join('', map { sprintf "000100%66s00000170\n", s/\A +//r } split /\n/, $CLEAN),
	'no margin' => $CLEAN =~ s/^ +//mgr,
	'one line' => $CLEAN =~ s/\s+/ /gr,
	'floating comments' => $CLEAN =~ s/$/ *> 05 C PIC X./mgr,
	'comments in column 7' => $CLEAN =~ s/^/      * 05 C PIC X.\n/mgr,
	'comments out of column 7' => "* 05 C PIC X.\n$CLEAN          * 05 D PIC X.\n",
	'tabs' => $CLEAN =~ s/ +/\t/gr,
	'lower case' => lc $CLEAN,
	'CRLF' => $CLEAN =~ s/\n/\r\n/gr,
	'a byte order mark' => "\xEF\xBB\xBF$CLEAN",
	'a final X1A' => "$CLEAN\x1A",
	'EJECT and SKIP1' => $CLEAN =~ s/\n/\n           EJECT\n           SKIP1\n/gr,
	'level 88' => copybook(q{A PIC X(5); 88 GOOD VALUE 'A. B' 'C' THRU 'D'; B PIC S9(7) COMP-3}),
	'a period in a literal' => $CLEAN =~ s/X[(]5[)]/X(5) VALUE '1. 05'/r,
	'a continued word' => $CLEAN =~ s/COMP-3/CO\n      -    MP-3/r,
	'a continued literal' => $CLEAN =~ s/X[(]5[)]/X(5) VALUE 'AB\n      -    'C.'/r,
);
is(places($variant{$_}), $PLACES, $_) for sort keys %variant;

is(places("05 A PIC X(5).\n05 B PIC S9(7) COMP-3."), 'A 0+5, B 5+4', 'no level 01');
is(places("$CLEAN       01 OTHER PIC X(3).\n"), "$PLACES, OTHER 0+3", 'several');
is(
	places("$CLEAN       66 BOTH RENAMES A THRU B.\n       77 ALONE PIC 99.\n"),
	"$PLACES, BOTH 0+9, ALONE 0+2",
	'levels 66 and 77'
);

my $tagged = copybook('01 :TAG:-REC; :TAG:-AMT PIC S9(3) COMP-3');
is(columns($tagged), 'tag_amt packed(3,0)', 'a tag that is not replaced');
is(places($tagged, '{"replacing": {":TAG:": "WS"}}'), 'WS-REC 0+2, WS-AMT 0+2', 'and one that is');

is(
	places(copybook('G COMP-3; 10 A PIC S9(7); 10 B PIC S9(7); 10 C PIC S9(7)')),
	'REC 0+12, G 0+12, A 0+4, B 4+4, C 8+4',
	'USAGE is inherited'
);
check_load(
	$node, 'so is SIGN',
	layout => 'G SIGN LEADING SEPARATE; 10 A PIC S99; 10 B PIC 9',
	data => ebcdic('-123'),
	rows => '-12|3'
);
is(places(copybook('A PIC X; B PIC S9(9) COMP SYNC')), 'REC 0+8, A 0+1, B 4+4', 'SYNC');

my $long = 'A' x 63;
my %names = (
	'BORN; 10 YEAR PIC X; DIED; 10 YEAR PIC X' => 'born_year text, died_year text',
	'YEAR PIC X; YEAR PIC X' => 'year text, year_2 text',
	'FILLER OCCURS 2; 10 CODE PIC X; 10 RATE PIC 9' => 'code_table t_code_table[]',
	'ORDER PIC X; USER PIC X; 05 1ST-NAME PIC X' => 'order text, user text, 1st_name text',
	'XMIN PIC X' => 'rec_xmin text',
);
is(columns(copybook($_)), $names{$_}, $_) for sort keys %names;
is(
	columns("01 R. 05 $long-1 PIC X.\n05 $long-2 PIC X."),
	lc "$long text, @{[ 'A' x 56 ]}_2 text",
	'names that pass 63 bytes'
);

is(
	columns(
		copybook(
				'P PIC S9(5)V99 COMP-3; Z PIC 9(3)V9; H PIC S9(4) COMP; U PIC 9(4) COMP; '
			  . 'D PIC 9(18) COMP; S PIC S99V99 COMP; F COMP-1; E PIC ZZ9.99-; N PIC N(2); '
			  . 'T PIC S9 COMP-3 OCCURS 2'
		)
	),
	'p packed(7,2), z zoned(4,1), h smallint, u integer, d packed(20,0), s packed(5,2), '
	  . 'f double precision, e packed(5,2), n text, t packed(1,0)[]',
	'the types of columns'
);

for my $word ('COMP-9', 'DYNAMIC', 'LIKE', 'OCCURS-2')
{
	like(
		sql_error(
			$node,
			'SELECT copybook_fields(' . sql_literal(copybook("A PIC 9 $word; B PIC X")) . ')'
		),
		qr/42601: copybook line 2, column 19: .*"$word"/,
		"$word is an error at its place"
	);
}

done_testing();
