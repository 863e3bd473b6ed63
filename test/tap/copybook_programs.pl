# Programs, members, constants, encodings, DCLGEN and strip_prefix. Sizes are the sums of the
# pictures, by IBM's Language Reference.
use strict;
use warnings;

use Encode qw(encode);
use JSON::PP;
use Mainframe::Test;
use Test::More;

my $node = start_node();

sub fields_of
{
	my ($copybook, %options) = @_;
	my $text =
	  ref $copybook ? "'\\x" . unpack('H*', $$copybook) . "'::bytea" : sql_literal($copybook);
	return "copybook_fields($text, " . sql_literal(encode_json(\%options)) . ')';
}

sub listed
{
	my ($what, @arguments) = @_;
	my (undef, $out, $error) =
	  $node->psql('postgres', "SELECT string_agg($what, ' ') FROM " . fields_of(@arguments));
	return $out || $error;
}

sub places { my @arguments = @_; return listed(q{name || '+' || byte_length}, @arguments); }

# Loads the bytes, and gives the rows or the error.
sub loaded
{
	my ($copybook, $bytes, %options) = @_;
	my $hex = unpack 'H*', $bytes;
	my (undef, $out, $error) = $node->psql('postgres', <<~"SQL");
		BEGIN;
		SELECT mainframe_create_table('t', @{[ sql_literal($copybook) ]}, '@{[ encode_json(\%options) ]}') \\gset
		SELECT * FROM mainframe_read(NULL::t, '\\x$hex'::bytea);
		SQL
	return $out || $error;
}

my $cards = join '', map { sprintf '%-80s', "      $_" } "* caf\xE9 \0.", ' 01 R.',
  ' 05 A PIC X(4).';
my $lines = $cards =~ s/(.{80})/$1\n/gr;
for my $encoding (qw(UTF-8 UTF-16 UTF-16LE UTF-16BE latin1 cp37 cp1047))
{
	is(places(\encode($encoding, $_)), 'R+4 A+4', "$encoding, " . length) for $cards, $lines;
}

my $labelled = sprintf '%-72s3.', '               10 A PIC X.';
for (
	[ "  1  2 01  R.\n  1  4     05  A PIC X(4).", 'R+4 A+4' ],
	[
		"       01 R.\n           05 T OCCURS 2.\n$labelled\n               10 B PIC X.",
		'R+4 T+2 A+1 B+1'
	],
	[ '78 N GLOBAL VALUE 3. 01 R. 05 A PIC X(N) OCCURS N VALUE WHITE.', 'R+9 A+3' ],
	[ '78 N VALUE H"10". 01 R PIC X(N).', 'R+16' ],
	[ '01 N CONSTANT AS 3. 78 M VALUE N * 2 + 1. 01 R PIC X( M ).', 'R+7' ],
	[ q{10 'X'-NAME PIC X.}, q{'X'-NAME+1} ],
	[ q{10 'X'-NAME PIC X.}, 'W-NAME+1', replacing => { q{'X'} => 'W' } ],
	[ '05 B REDEFINES A PIC X. 05 C REDEFINES A PIC XX.', 'B+1 C+2' ],
	[ ' ' x 7 . '01 R.' . ' ' x 58 . '05 A PIC X(12).', 'R+12 A+12' ],
	[ '05 COPY PIC X. 05 REPLACE PIC X.', 'COPY+1 REPLACE+1' ],
	[ 'REPLACE ==N== BY ==2==. 05 A PIC X(N). REPLACE OFF. 05 N PIC X.', 'A+2 N+1' ],
	[ '01 R PIC X(20). 01 MSG PIC X(80).', 'R+20', record => 'r' ],
  )
{
	my ($copybook, $expected, @options) = @$_;
	is(places($copybook, @options), $expected, $expected);
}

my %members = (
	'm.cpy' => '05 :T:-A PIC X(5). 05 OLD-B-END PIC 9.',
	L => '05 L PIC X.',
	OUTER => 'COPY M.',
	LOOP => 'COPY LOOP.',
	BAD => "\n05 A PIC X FOO.",
	map { ("D$_" => 'COPY D' . ($_ + 1) . '.') } 1 .. 20
);
for (
	[ 'COPY M OF LIB REPLACING ==:T:== BY ==WS==.', 'WS-A+5 OLD-B-END+1' ],
	[ 'COPY OUTER REPLACING ==PIC X(5)== BY ==PIC XX== ==:T:== BY ==Q==.', 'Q-A+2 OLD-B-END+1' ],
	[ q{COPY 'm' REPLACING LEADING ==OLD-== BY ====.}, ':T:-A+5 B-END+1' ],
	[ 'COPY M REPLACING TRAILING ==END== BY ==Z== OLD BY NEW.', ':T:-A+5 OLD-B-Z+1' ],
	[ 'EXEC SQL INCLUDE L END-EXEC. EXEC SQL INCLUDE SQLCA END-EXEC.', 'L+1' ],
	[ "       ++INCLUDE L  a remark\n-INC L\n", 'L+1 L+1' ],
  )
{
	is(places($_->[0], members => \%members), $_->[1], $_->[0] =~ s/\s+/ /gr);
}

my $program = <<'END';
       IDENTIFICATION DIVISION.
       PROGRAM-ID. P.
       AUTHOR. O'NEIL, COPY DESK.
       ENVIRONMENT DIVISION.
       SPECIAL-NAMES. DECIMAL-POINT IS COMMA.
       DATA DIVISION.
       FILE SECTION.
       FD  FIXED RECORD CONTAINS 6 CHARACTERS RECORDING MODE IS F.
       01  R.
           05 AMT PIC 9,99.
       FD  VARIED RECORDING MODE V.
       01  V PIC X(9).
       FD  PAIR.
       01  SHORT PIC X.
       01  LONG PIC XXX.
       WORKING-STORAGE SECTION.
       01  W USAGE OBJECT REFERENCE.
           COPY ABSENT.
       PROCEDURE DIVISION.
           STOP RUN.
END
my @ascii = (codepage => 'ascii');
is(loaded($program, '1,25  3,50  ', record => 'FIXED', @ascii), "1.25\n3.50", 'RECORD CONTAINS');
is(loaded($program, "\0\6\0\0AB", record => 'V', @ascii), 'AB', 'RECORDING MODE');
is(loaded($program, 'A  B  ', record => 'SHORT', @ascii), "A\nB", 'the longest record of the FD');
is(loaded($program, "1,25\n", record => 'R', recfm => 'LINE', @ascii), '1.25', 'options overrule');
is(loaded('FD F. 01 R PIC X. WORKING-STORAGE SECTION. 01 W PIC XX.', 'AB', @ascii),
	"A\nB", 'one FD');
is(
	$node->safe_psql('postgres',
		<<~'SQL'), "AB|\nCD|", 'a table that 1.0 made, with columns for WORKING-STORAGE');
	CREATE TABLE released (r_a text, w_a text, CHECK (mainframe_layout(
		'FD F. 01 R. 05 A PIC XX. WORKING-STORAGE SECTION. 01 W. 05 A PIC X(9).', '{"lrecl": 2}')));
	SELECT * FROM mainframe_read(NULL::released, '\xC1C2C3C4'::bytea);
	SQL

# As in 1.0, the FD of a plain copybook does not choose the record format.
for my $clause ('RECORDING MODE V', 'RECORDING MODE S', 'RECORD VARYING', 'RECORD CONTAINS 1 TO 9')
{
	is(loaded("FD F $clause. 01 R PIC XX.", 'ABCD', @ascii), "AB\nCD", "a copybook with $clause");
}
my $varied = 'FD F RECORDING MODE V. 01 R. 05 N PIC 999.';
my $with_rdws = "\0\7\0\0" . '123';
like(loaded($varied, $with_rdws x 3, @ascii), qr/HINT:.*recfm 'V'/, 'whose RDWs get a hint');
is(loaded($varied, $with_rdws, record => 'F', @ascii), '123', 'unless `record` names it');
is(loaded("$varied WORKING-STORAGE SECTION. 01 W PIC X.", $with_rdws, @ascii),
	'123', 'or another section follows');
is($node->safe_psql('postgres', <<~"SQL"), '12|', 'but not for a table that 1.0 made');
	CREATE TABLE released_fixed (n int, w text, CHECK (mainframe_layout(
		'$varied WORKING-STORAGE SECTION. 01 W PIC X.', '{}')));
	SELECT * FROM mainframe_read(NULL::released_fixed, '\\xF0F1F2'::bytea);
	SQL

is(loaded('05 T PIC X(2) COMP.', "\1\2"), '258', 'PIC X COMP');
is(
	loaded(
		'05 N PIC 9. 05 A PIC XX OCCURS 1 TO UNBOUNDED DEPENDING ON N.',
		"\0\11\0\0" . '2ABCD', @ascii
	),
	'2|{AB,CD}',
	'UNBOUNDED'
);

# A program whose FD has one text field, and whose layouts are in WORKING-STORAGE.
my $read_into =
	'DATA DIVISION. FILE SECTION. FD F. 01 R PIC XX. WORKING-STORAGE SECTION. 01 MSG PIC X(80). '
  . '01 H. 05 K PIC X. 05 N PIC 9. 01 D. 05 FILLER PIC X. 05 T PIC X. PROCEDURE DIVISION.';
is(loaded($read_into, 'H1DX', segments => { H => { K => 'H' }, D => 'otherwise' }, @ascii),
	"H|1|\n||X", 'segments names the records of a program');

sub program_with
{
	my ($special_names, $record) = @_;
	return
		"IDENTIFICATION DIVISION. PROGRAM-ID. P.\nENVIRONMENT DIVISION. CONFIGURATION SECTION.\n"
	  . "SPECIAL-NAMES. $special_names\nDATA DIVISION. WORKING-STORAGE SECTION.\n$record\n";
}

is(
	loaded(
		program_with('NUMERIC SIGN IS TRAILING SEPARATE.', '01 R. 05 A PIC S99. 05 B PIC 9.'),
		'12-3', @ascii
	),
	'-12|3',
	'NUMERIC SIGN'
);
is(
	listed(
		q{name || ' ' || usage},
		"CBL LIST,NSYMBOL(DBCS)\n"
		  . program_with('', '01 R. 05 A PIC N. 05 B PIC N USAGE NATIONAL.')
	),
	'A DISPLAY-1 B NATIONAL',
	'NSYMBOL'
);
my $euro = q{CURRENCY SIGN 'EUR' WITH PICTURE SYMBOL '$'.};
is(places(program_with($euro, '01 R PIC 99.')), 'R+2', 'a long currency sign that is not used');

my $dclgen = <<'END';
           EXEC SQL DECLARE SHOP.PART TABLE
           ( PART_NO INTEGER NOT NULL, -- the part's key
             PRICE DECIMAL(3, 2),
             DESCR VARCHAR(3),
             SOLD DATE NOT NULL WITH DEFAULT
           ) END-EXEC.
       01  DCLPART.
           10 PART-NO PIC S9(9) USAGE COMP.
           10 PRICE PIC S9V99 USAGE COMP-3.
           10 DESCR.
              49 DESCR-LEN PIC S9(4) USAGE COMP.
              49 DESCR-TEXT PIC X(3).
           10 SOLD PIC X(10).
END
is(
	listed('sql_type', $dclgen, types => 'declared') =~ s/character varying/varchar/r,
	'integer numeric(3,2) smallint varchar(3) date',
	'declared types'
);
my %unloads = (
	before => "\0\0\0\7\0\x12\x5D\xFF\0\0\0\0\0" . "2024-02-29\0\0\0\10\xFF\0\0\0\0\2OK 2024-03-01",
	after => "\0\0\0\7\x12\x5D\0\0\0\0\0\0?2024-02-29\0\0\0\10\0\0?\0\2OK \0" . '2024-03-01',
);
like(
	loaded($dclgen, $unloads{$_}, null_bytes => $_, types => 'declared', @ascii),
	qr/\A7[|]-1[.]25[|]0?[|][|]2024-02-29\n8[|][|]2[|]OK[|]2024-03-01\z/,
	"null bytes $_"
) for sort keys %unloads;

like(
	loaded(
		$dclgen =~ s/(?<=DCLPART[.])/ 10 FILLER PIC XX./r, "\0\3" . substr($unloads{before}, 0, 23),
		null_bytes => 'before',
		@ascii
	),
	qr/\A7[|]-1[.]25[|]/,
	"a FILLER for UNLOAD's two-byte header"
);

for (
	[ 'auto', 'ACCT-ID ACCT-OPEN-DATE', 'id open_date' ],
	[ 'auto', 'ACCT-ID CUST-ID', 'acct_id cust_id' ],
	[ 'auto', 'A-LINE-1 A-LINE-2', 'line_1 line_2' ],
	[ 'acct', 'ACCT-ID ACCT-1ST ACCT ACCTANT ACCT-XMIN', 'id acct_1st acct acctant acct_xmin' ],
	[ 'ACCT-', 'ACCT-ID ID ACCT-NO', 'acct_id id no' ],
  )
{
	my ($prefix, $names, $expected) = @$_;
	is(listed('column_name', $names =~ s/(\S+)/05 $1 PIC X./gr, strip_prefix => $prefix),
		$expected, $expected);
}

for (
	[ $program, qr/describes 3 files.*one of: FIXED, VARIED, PAIR/s ],
	[ $program, qr/line 18, column 17: member "ABSENT" is not given/, record => 'W' ],
	[ '01 R PIC X.', qr/no FD or level 01 named "Q".*one of: R/s, record => 'Q' ],
	[
		program_with($euro, '01 R PIC $99.'),
		qr/line 5, column 10: R has a currency sign of several/
	],
	[ $program =~ s/PIC XXX/PIC X VALUE 'LOAD INTO TABLE T'/r, qr/describes 3 files/ ],
	[ $dclgen =~ s/ +01 .*//sr, qr/no items.*whole DCLGEN/s ],
	[ 'COPY LOOP.', qr/member "LOOP" includes itself/, members => \%members ],
	[ 'COPY D1.', qr/nested more than 16 deep/, members => \%members ],
	[ 'COPY BAD.', qr/member BAD line 2, column 12: .*"FOO"/, members => \%members ],
	[ '78 N VALUE 1 + 2 * 3. 01 R PIC X(N).', qr/"N" is neither a count nor/ ],
	[ '01 R PIC Z.ZZZ.ZZ9,99.', qr/decimal_comma/ ],
	[ '01 R PIC 9(6) COMP-3U.', qr/write COMP-6/ ],
	[ '01 R PIC 9(4) COMP-9.', qr/little_endian/ ],
	[ '01 R PIC X VALUE WHITE.', qr/needs the VALUE of R/, filler => 'value' ],
	[ '01 R PIC X.', qr/needs a DECLARE TABLE/, null_bytes => 'after' ],
	[ $dclgen =~ s/S9V99/S999/r, qr/column PRICE does not suit/, types => 'declared' ],
	[
		$dclgen =~ s/ +10 SOLD.*//r, qr/4 columns, but record DCLPART has 3/,
		null_bytes => 'before'
	],
	[ "     A          R CUSTREC\n     A            NAME          10A\n", qr/IBM i DDS/ ],
	[ "CUSTREC  DSECT\nNAME     DS    CL10\n", qr/assembler DSECT/ ],
  )
{
	my ($copybook, $message, @options) = @$_;
	like(places($copybook, @options), $message, "$message");
}

done_testing();
