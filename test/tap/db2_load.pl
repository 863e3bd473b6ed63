# Db2's LOAD statement, in the forms that UNLOAD and DSNTIAUL punch. The files' bytes are
# model-labelled, from the statements' positions.
use strict;
use warnings;

use Mainframe::Language qw(check_places check_refusal check_file);
use Mainframe::Load qw(bytes ebcdic);
use Mainframe::Test;
use Test::More;

my $node = start_node();

sub load
{
	my ($fields) = @_;
	return "LOAD DATA INTO TABLE T ($fields)";
}

sub variable
{
	my @records = @_;
	return join '', map { pack('nn', 4 + length, 0) . $_ } @records;
}

my $unload = <<'END';
TEMPLATE U1 DSN('HR.UNLOAD.REC') DISP(OLD,KEEP,KEEP)
LOAD DATA INDDN U1 LOG NO  RESUME YES
 EBCDIC  CCSID(00273,00000,00000)
 INTO TABLE "HR".
 "STAFF"
 WHEN(00001:00002) = X'0003'
 NUMRECS 2
 ( "ID" POSITION(  00003:00004) SMALLINT
 , "NAME" POSITION(  00006:00011) VARCHAR NULLIF(00005)=X'FF'
 , "PAY" POSITION(  00013:00015) DECIMAL PACKED NULLIF(00012)=X'FF'
 , "HIRED" POSITION(  00016:00025) DATE EXTERNAL
 )
END
my %unload = (
	text => $unload,
	data => bytes('0003 0001 00 0002C14A4040 00 12345D')
	  . ebcdic('2024-02-29')
	  . bytes('0003 0002 FF 000040404040 FF 00000C')
	  . ebcdic('1999-12-31'),
	rows => "1|A\xC3\x84|-123.45|2024-02-29;2|NULL|NULL|1999-12-31"
);
check_file($node, 'UNLOAD', %unload, options => { types => { pay => 'numeric(5,2)' } });
check_file($node, 'the scale of the target column',
	%unload, columns => 'id int, name text, pay numeric(9,2), hired date');
check_file(
	$node, 'the scale of a mapped column', %unload,
	options => { columns => { wage => 'PAY' } },
	columns => 'id int, name text, wage packed(9,2), hired date'
);

check_file(
	$node, 'DSNTIAUL, in its job',
	text => <<'END',
//LOAD EXEC DSNUPROC,UID='
//SYSIN DD *
  LOAD DATA LOG NO INDDN SYSREC00 INTO TABLE
      HR.SHIFT
   (
   SHIFT                POSITION(       1         )
   CHAR(                      2) ,
   NOTE                 POSITION(       3         )
   VARCHAR
        NULLIF(       8)='?',
   STARTS               POSITION(       9         )
   TIME EXTERNAL(             8) ,
   SEEN                 POSITION(      17         )
   TIMESTAMP EXTERNAL(       26) ,
   N                    POSITION(      43         )
   INTEGER
        NULLIF(      47)='?'
   )
/*
END
	data => ebcdic('AB')
	  . bytes('0001E74040 00')
	  . ebcdic('13.45.592024-01-02-13.45.59.123456')
	  . bytes('00000000 6F'),
	rows => 'AB|X|13:45:59|2024-01-02 13:45:59.123456|NULL'
);

check_file(
	$node, 'NOPAD',
	text => load(
		q{A POSITION(00001) VARCHAR, DSN_NULL_IND_00002 POSITION(*) CHAR(1),
		B POSITION(*) VARCHAR NULLIF(DSN_NULL_IND_00002)=X'FF', C POSITION(*) DECIMAL}
	),
	options => { types => { C => 'numeric(3,1)' } },
	data => variable(bytes('0002C1C2 00 0001C3 123C'), bytes('0000 FF 0000 001D')),
	rows => 'AB|C|12.3;|NULL|-0.1'
);

check_file(
	$node,
	'numbers',
	text => load(
		q{A BIGINT, B DECIMAL ZONED(3,1), C DECIMAL EXTERNAL(6,2), D INTEGER EXTERNAL(3),
		E FLOAT(21), F POSITION(*+1) BINARY(2), G DECIMAL EXTERNAL(4,2)}
	),
	data => bytes('FFFFFFFFFFFFFFFE F1F2D3')
	  . ebcdic(' -1.50 42')
	  . bytes('41180000 40 00FF')
	  . ebcdic('1234'),
	rows => '-2|-12.3|-1.50|42|1.5|\x00ff|12.34'
);

check_file(
	$node, 'Unicode',
	text => 'LOAD FLOAT(IEEE) UNICODE CCSID(00367,01208,01200) INTO TABLE T '
	  . '(A CHAR MIXED(2), B GRAPHIC(1), N INTEGER, F FLOAT(53), V POSITION(17:22) VARGRAPHIC)',
	data => bytes('C384 20AC 00000102 4004000000000000 0001 0041 0020'),
	rows => "\xC3\x84|\xE2\x82\xAC|258|2.5|A"
);

my $two = q{LOAD DATA INTO TABLE S.A WHEN(1:2)=X'0001' (X POSITION(3:4) CHAR)
	INTO TABLE S.B WHEN(1:2)=X'0002' (Y POSITION(3:4) SMALLINT)};
my $mixed = bytes('0001 C1C2 0002 0007');
check_file($node, 'two tables', text => $two, data => $mixed, rows => 'AB|NULL;NULL|7');
check_file(
	$node, 'one of two tables',
	text => $two,
	options => { record => 's.b' },
	columns => 'y smallint',
	data => $mixed,
	rows => '7',
	written => bytes('0002 0007')
);
check_file(
	$node, 'tests of columns',
	text => q{LOAD INTO TABLE A WHEN (1)='A' (K POSITION(1:2) CHAR, D DATE EXTERNAL NULLIF D=' ')},
	data => ebcdic('A12024-01-02A2' . ' ' x 10),
	rows => 'A1|2024-01-02;A2|NULL'
);

my $two_files = q{LOAD DATA INDDN SYSREC00 INTO TABLE A (X POSITION(1) CHAR(2))
	LOAD DATA INDDN SYSREC01 ASCII INTO TABLE B (Y POSITION(1) CHAR(2))};
check_file(
	$node, 'the first of two files keeps its own encoding',
	text => $two_files,
	options => { record => 'A' },
	data => ebcdic('OK'),
	rows => 'OK'
);
check_file(
	$node, 'a file chosen by its DD name',
	text => $two_files =~ s/TABLE B/TABLE A/r,
	options => { record => 'sysrec01' },
	data => 'OK',
	rows => 'OK'
);
check_file(
	$node, 'two statements for one file',
	text => $two =~ s/\tINTO/LOAD DATA INTO/r,
	data => $mixed,
	rows => 'AB|NULL;NULL|7'
);

my $part = 'INTO TABLE T PART %d INDDN D (B POSITION(5:6) CHAR, A POSITION(2) CHAR(2))';
check_places(
	$node,
	'partitions, gaps and fields out of order',
	'LOAD ' . join(' ', map { sprintf $part, $_ } 1, 2),
	'T 0:6, A 1:2, B 4:2'
);
check_places(
	$node,
	'a last VARCHAR ends with the record',
	load('A POSITION(1) VARCHAR'),
	'T 0:12, A-LEN 0:2, A 2:10',
	{ lrecl => 12 }
);

my @refusals = (
	[ load(join ',', map { "F$_ SMALLINT" } 0 .. 2000), 'T has more than 2000 fields' ],
	[
		$unload,
		'LOAD statement line 10, column 4: PAY is DECIMAL PACKED, and the statement does not give its scale'
	],
	[ $unload, '{"pay": "numeric(9,2)"}', { types => { pay => 'numeric' } } ],
	[ load('A POSITION(*) DECIMAL'), 'does not give its length and scale' ],
	[ load('A POSITION(1) VARCHAR'), '{"a": "varchar(40)"}' ],
	[ load('A POSITION(1:3) INTEGER'), 'A has 3 bytes by its position, but 4 as INTEGER' ],
	[ load('A POSITION(1:3) CHAR, B POSITION(3:4) CHAR'), 'B overlaps A' ],
	[ load('A POSITION(3:1) CHAR'), 'cannot end before it starts' ],
	[ load('A POSITION(1:3)'), 'A has no type' ],
	[ load('A CLOB'), 'A has the type CLOB, which is not read' ],
	[ load(q{A CHAR(1) DEFAULTIF(1)='X'}), 'the clause DEFAULTIF' ],
	[ load(q{A CHAR(1) NULLIF(B)='X'}), 'T has no field B' ],
	[ load(q{A CHAR(2) NULLIF(1)='X'}), 'NULLIF tests a part of A' ],
	[ load('A VARCHAR, B CHAR(1), C POSITION(40000) CHAR(1)'), 'C has a fixed position after A' ],
	[ 'LOAD FORMAT DELIMITED INTO TABLE T (A CHAR(1))', 'FORMAT DELIMITED is not read' ],
	[ $two_files, 'line 2, column 44: B is loaded from another file than A' ],
	[ $two_files, 'one of: A (or SYSREC00), B (or SYSREC01).' ],
	[ load('A CHAR(1)') . load('B CHAR(1)'), 'T is loaded from another file than T' ],
	[ q{LOAD DATA INFILE 'x' INTO TABLE T (A INTEGER)}, q{INFILE belongs to Oracle's} ],
	[ q{LOAD DATA INTO TABLE T FIELDS TERMINATED BY ',' (A CHAR(2))}, 'FIELDS belongs to' ],
	[ q{LOAD CONTINUEIF(72)=X'FF' INTO TABLE T (A CHAR(1))}, 'remove the clause' ],
	[ load('A CHAR(1)'), 'needs a DECLARE TABLE', { null_bytes => 'before' } ],
	[ load('A CHAR(1)'), '"sync" does not apply to a Db2 LOAD statement', { sync => 'ignore' } ],
	[ 'LOAD DATA INTO TABLE T', 'T has no list of fields' ],
	[ $two, 'Set option "record" to one of: A, B.', { record => 'C' } ],
);
check_refusal($node, @{$_}) for @refusals;

my $external = sql_literal(load('A DECIMAL EXTERNAL(5)'));
$node->safe_psql('postgres',
	"CREATE TABLE e (a numeric(9,2), CHECK (mainframe_layout($external)))");
for my $case (
	[ '12345', 'no decimal point' ],
	[ '1.234', 'more than 2 decimals' ],
	[ '1 2.3', 'invalid character' ]
  )
{
	my $data = sql_bytea(ebcdic($case->[0]));
	my (undef, undef, $error) = $node->psql('postgres', "SELECT mainframe_read(NULL::e, $data)");
	like($error, qr/\Q$case->[1]\E/, "external number $case->[0]");
}

for my $case (
	[ DATE => '01.02.2024', 'DD.MM.YYYY' ],
	[ DATE => '01/02/2024', 'MM/DD/YYYY' ],
	[ TIME => '13:45:59', 'HH:MI:SS' ],
	[ TIME => '01:45 PM', 'HH:MI AM' ]
  )
{
	my ($type, $text, $format) = @{$case};
	my $layout = sql_literal(load("A $type EXTERNAL"));
	like(
		sql_error(
			$node,
			"BEGIN; SELECT mainframe_create_table('d', $layout); SELECT mainframe_read(NULL::d, @{[ sql_bytea(ebcdic($text)) ]})"
		),
		qr/as in \Q{"A": "$format"}/,
		"the hint names $format"
	);
}

done_testing();
