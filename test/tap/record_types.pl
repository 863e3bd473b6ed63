# Branches by position and by occurrence, and branches at their own length.
use strict;
use warnings;

use Mainframe::Load qw(bytes ebcdic check_load);
use Mainframe::RoundTrip qw(check_round_trip with_rdws);
use Mainframe::Test;
use Mainframe::Write qw(check_write);
use Test::More;

my $node = start_node();

my %lines = (recfm => 'LINE', codepage => 'ascii');
my %ends = (H => 'first', D => 'otherwise', T => 'last');
my %file = (
	layout => '01 H; TITLE PIC X(3); 01 D; K PIC X; AMT PIC 99; 01 T; N PIC 999',
	options => { %lines, segments => \%ends },
	data => "day\na01\nb02\n002\n"
);
my $rows = 'day|NULL|NULL|NULL;NULL|a|1|NULL;NULL|b|2|NULL;NULL|NULL|NULL|2';
check_round_trip($node, 'first and last in lines', %file, rows => $rows);
check_round_trip(
	$node, "first and last in $_->[0]", %file,
	options => { segments => \%ends, %{ $_->[1] } },
	data => $_->[2],
	rows => $rows
  )
  for [ 'fixed records', {}, ebcdic('daya01b02002') ],
  [ 'variable records', { recfm => 'V' }, with_rdws(map { ebcdic($_) } qw(day a01 b02 002)) ],
  [ 'measured records', { recfm => 'V', rdw => 'none' }, ebcdic('daya01b02002') ];
check_round_trip(
	$node, 'position goes before a type code', %file,
	options => { %lines, segments => { %ends, D => { K => [qw(a b d)] } } },
	rows => $rows
);
check_round_trip(
	$node, 'a trailer without columns', %file,
	columns => 'k text, amt int',
	rows => 'NULL|NULL;a|1;b|2;NULL|NULL',
	afresh => undef
);
check_load(
	$node, 'one record', %file,
	data => "day\n",
	error => ['both are chosen by its position']
);
check_load(
	$node, 'no branch for the rest', %file,
	options => { %lines, segments => { H => 'first' } },
	error => ['record 2: record matches no segment by its position']
);
check_write(
	$node, 'a new count', %file,
	sql => q{DELETE FROM t WHERE k = 'a'; UPDATE t SET n = 1 WHERE n = 2},
	file => "day\nb02\n001\n"
);
check_write($node, $_->[0], %file, sql => $_->[1], error => [ $_->[2] ])
  for [ 'no header', 'DELETE FROM t WHERE _record_no = 1', 'D does not apply' ],
  [ 'no trailer', 'DELETE FROM t WHERE _record_no = 4', 'the last row has no value of T' ],
  [ 'a row after the trailer', q{INSERT INTO t (k) VALUES ('c')}, 'must be the last record' ];

my %kinds = (TXT => { K => 'T' }, AMT => { K => 'N' });
my $slot = '10 K PIC X; 10 TXT PIC X(4); 10 AMT REDEFINES TXT PIC S9(5) COMP-3';
my %slots = (
	layout => "SLOT OCCURS 2; $slot",
	options => { segments => \%kinds },
	data => ebcdic('TOAKSN') . bytes('00125C40')
);
check_round_trip($node, 'a type code in a table', %slots, rows => '{"(T,OAKS,)","(N,,125)"}');
check_write(
	$node, 'occurrences change their branches', %slots,
	sql => q{UPDATE t SET slot = '{"(N,,-7)","(T,A,)"}'},
	file => ebcdic('N') . bytes('00007D40') . ebcdic('TA   ')
);
check_write($node, $_->[0], %slots, sql => "UPDATE t SET slot = '$_->[1]'", error => [ $_->[2] ])
  for [ 'a value in the wrong branch', '{"(T,,1)","(T,A,)"}', 'AMT does not apply' ],
  [ 'an unknown type is not written', '{"(T,A,)","(X,,)"}', 'occurrence matches no segment' ];
my %unknown = (%slots, data => ebcdic('TOAKSXELMS'));
check_load($node, 'an unknown type',
	%unknown, error => ['field SLOT(2): occurrence matches no segment: K is "X"']);
check_round_trip(
	$node, 'an unknown type kept', %unknown,
	options => { segments => \%kinds, unmatched => 'keep' },
	rows => '{"(T,OAKS,)","(X,,)"}',
	notice => ['1 record matched no segment'],
	afresh => ebcdic('TOAKSX    ')
);
check_round_trip(
	$node, 'unused occurrences need no type', %slots,
	layout => "N PIC 9; SLOT OCCURS 0 TO 2 DEPENDING ON N; $slot",
	data => ebcdic('1TOAKS     '),
	rows => '1|{"(T,OAKS,)"}'
);
check_load(
	$node, 'a type code in another table', %slots,
	layout => 'G OCCURS 2; 10 K PIC X; TXT PIC X(4); AMT REDEFINES TXT PIC 9',
	error => ['K cannot be tested: it lies in a table that does not hold']
);

my %own = (recfm => 'V', rdw => 'none', branch_length => 'own');
my $bodies = 'KIND PIC XX; A; 10 NAME PIC X(9); B REDEFINES A; 10 QTY PIC 9(4)';
my %bodies = (%own, segments => { A => { KIND => 'AA' }, B => { KIND => 'BB' } });
check_round_trip(
	$node, 'the branch gives the length',
	layout => $bodies,
	options => \%bodies,
	data => ebcdic('AAHAZEL    BB0012BB0340AAROWAN    BB0005'),
	select => 'name, qty',
	rows => 'HAZEL|NULL;NULL|12;NULL|340;ROWAN|NULL;NULL|5'
);
my %followed =
  (layout => "$bodies; Z PIC X", options => \%bodies, data => ebcdic('BB0012yBB0013z'));
check_round_trip($node, 'a field after the branch', %followed, rows => 'BB|NULL|12|y;BB|NULL|13|z');
check_write(
	$node, 'a longer branch', %followed,
	sql => q{UPDATE t SET kind = 'AA', qty = NULL, name = 'FIR' WHERE z = 'y'},
	file => ebcdic('AAFIR      yBB0013z')
);
check_round_trip(
	$node, 'occurrences of their own lengths',
	layout => "SLOT OCCURS 2; $slot; Z PIC X",
	options => { %own, segments => \%kinds },
	data => ebcdic('N') . bytes('00125C') . ebcdic('TOAKSzTELMSN') . bytes('00001D') . ebcdic('y'),
	rows => '{"(N,,125)","(T,OAKS,)"}|z;{"(T,ELMS,)","(N,,-1)"}|y'
);
check_write(
	$node, 'another branch in an occurrence that a short record cuts off',
	layout => "SLOT OCCURS 2; $slot",
	options => { recfm => 'V', branch_length => 'own', segments => \%kinds },
	data => bytes('000B0000') . ebcdic('TOAKSTE'),
	sql => q{UPDATE t SET slot[2] = ROW('N', NULL, 7)},
	file => bytes('000D0000') . ebcdic('TOAKSN') . bytes('00007C')
);

done_testing();
