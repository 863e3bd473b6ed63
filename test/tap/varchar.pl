# Pairs of a length and a text, padded and shortened, in both directions.
use strict;
use warnings;

use Encode qw(encode);
use JSON::PP;
use Mainframe::Load qw(bytes ebcdic check_load);
use Mainframe::RoundTrip qw(check_round_trip with_rdws);
use Mainframe::Test;
use Mainframe::Write qw(check_write);
use Test::More;

my $node = start_node();

sub pair
{
	my ($length, $text) = @_;
	return pack('n', $length) . ebcdic($text);
}

my $pair = 'D; 49 D-LEN PIC S9(4) COMP; 49 D-TEXT PIC X(8)';
my $part = "K PIC X; $pair; CITY PIC X(4)";
my %shortened = (recfm => 'V', varchar => 'shortened');
my $stale = pair(8, 'BIRCHING') . pair(3, 'OAKCHING');

check_round_trip(
	$node, 'a stale tail',
	layout => $pair,
	data => $stale,
	rows => '8|BIRCHING;3|OAK',
	notice => [ qr/\ANOTICE/, 'D-TEXT: 1 with data past the stated length' ],
	afresh => pair(8, 'BIRCHING') . pair(3, 'OAK     ')
);
check_round_trip(
	$node, 'the pair ignored',
	layout => $pair,
	options => { varchar => 'ignore' },
	data => $stale,
	rows => '8|BIRCHING;3|OAKCHING'
);
check_round_trip(
	$node, 'impossible lengths',
	layout => $pair,
	data => pair(0x4040, 'ALDER   ') . pair(0xFFFF, 'OAK     '),
	rows => '16448|ALDER;-1|OAK',
	notice => [ qr/WARNING: .* D-TEXT has an impossible length in 2 values/, q{'shortened'} ],
	afresh => undef
);
check_load(
	$node, 'a length that was never set',
	layout => $pair,
	data => pair(0, 'ALDER   ') x 2,
	rows => '0|;0|',
	notice => [ qr/WARNING: .* length of 0 in every record/, q{varchar to 'ignore'} ]
);
check_round_trip(
	$node, "the pair in the columns $_->[0]",
	layout => $pair,
	columns => $_->[0],
	data => pair(3, 'OAK     '),
	rows => $_->[1]
) for [ 'd text', 'OAK' ], [ 'd_text char(8)', 'OAK     ' ], [ 'd_text bytea', '\xd6c1d2' ];
check_round_trip(
	$node, 'national text counts characters',
	layout => 'D; 49 L PIC S9(4) COMP; 49 T PIC N(3)',
	data => pack('n', 2) . encode('UTF-16BE', 'abc'),
	rows => '2|ab',
	notice => ['T: 1 with data past'],
	afresh => pack('n', 2) . encode('UTF-16BE', 'ab ')
);

my @parts = (
	ebcdic('a') . pair(5, 'ALDER') . ebcdic('HULL'),
	ebcdic('b') . pair(0, '') . ebcdic('YORK'),
	ebcdic('c') . pair(8, 'BIRCHING') . ebcdic('ELY ')
);
my $parts = 'a|5|ALDER|HULL;b|0||YORK;c|8|BIRCHING|ELY';
my %parts = (layout => $part, options => \%shortened, data => with_rdws(@parts));
check_round_trip($node, 'shortened', %parts, rows => $parts);
check_round_trip(
	$node, 'shortened, without RDWs', %parts,
	options => { %shortened, rdw => 'none' },
	data => join('', @parts),
	rows => $parts
);
check_round_trip(
	$node, "shortened, in a table with odo $_->[0]",
	layout => 'N PIC 9; G OCCURS 0 TO 2 DEPENDING ON N; 10 D; 49 L PIC S9(4) COMP; 49 T PIC X(3); '
	  . 'Z PIC X',
	options => { %shortened, odo => $_->[0] },
	data => with_rdws(ebcdic('2') . pair(1, 'a') . pair(2, 'bc') . ebcdic('z')),
	rows => '2|{"(1,a)","(2,bc)"}|z'
) for ['shortened'], ['full'];
check_load(
	$node, 'a padded file read as shortened', %parts,
	data => with_rdws(ebcdic('a') . pair(3, 'OAK     HULL')),
	error => ['it has 15 bytes, but its counts call for 10']
);
check_load(
	$node, 'a shortened text that is too long', %parts,
	data => with_rdws(ebcdic('a') . pair(9, 'BIRCHINGSHULL')),
	error => ['field D-LEN: length 9 is outside 0 to 8']
);
check_load(
	$node, 'a record that ends in the text', %parts,
	data => with_rdws(ebcdic('a') . pair(5, 'AL')),
	error => ['too short for 5 bytes of D-TEXT']
);
check_load(
	$node, 'a type code after a shortened text', %parts,
	layout => "$pair; K PIC X; A PIC X; B REDEFINES A PIC 9",
	options => { %shortened, segments => { A => { K => 'a' } } },
	error => ['K cannot be tested']
);

my %replaced = (notice => ['D-LEN: 1 replaced by the length of the text']);
check_write(
	$node, 'the text sets the length', %replaced,
	layout => $pair,
	sql => q{INSERT INTO t VALUES (3, 'WILLOW'), (NULL, 'FIR '), (NULL, NULL)},
	file => pair(6, 'WILLOW  ') . pair(4, 'FIR     ') . pair(0, ' ' x 8)
);
check_write(
	$node, 'an update moves what follows', %parts, %replaced,
	sql => q{UPDATE t SET d_text = 'FIR' WHERE k = 'a'},
	file => with_rdws(ebcdic('a') . pair(3, 'FIRHULL'), @parts[ 1, 2 ])
);
check_write(
	$node, 'an update of another field keeps the stale tail',
	layout => $part,
	data => ebcdic('a') . pair(3, 'OAKCHINGHULL'),
	sql => q{UPDATE t SET city = 'ELY'},
	file => ebcdic('a') . pair(3, 'OAKCHINGELY ')
);
check_write(
	$node, 'an update of the length alone', %replaced,
	layout => $pair,
	data => pair(3, 'OAK     '),
	sql => 'UPDATE t SET d_len = 2'
);

for my $case ([ D => 'NULL|NULL' ], [ 'D-TEXT' => '0|NULL' ])
{
	my ($name, $null) = @{$case};
	check_round_trip(
		$node, "an indicator after $name",
		layout => "$pair; FILLER PIC X",
		options => { null_indicators => { $name => 'after' } },
		data => pair(3, 'OAK     ') . bytes('00') . pair(0, ' ' x 8) . ebcdic('?'),
		rows => "3|OAK;$null"
	);
	check_round_trip(
		$node, "an indicator before $name, shortened",
		layout => "FILLER PIC X; $pair",
		options => { %shortened, null_indicators => { $name => 'before' } },
		data => with_rdws(bytes('00') . pair(3, 'OAK'), bytes('FF') . pair(0, '')),
		rows => "3|OAK;$null"
	);
}

my %group = (
	layout => 'N PIC S9(4) COMP; V; 10 C PIC X OCCURS 0 TO 6 DEPENDING ON N',
	columns => 'n int, v text'
);
check_round_trip(
	$node, 'a group as text stops at its count', %group,
	data => pair(2, 'ABXYZZ'),
	rows => '2|AB',
	notice => ['V: 1 with data past'],
	afresh => pair(2, 'AB    ')
);
check_write(
	$node, 'a group that is longer than its count', %group,
	sql => q{INSERT INTO t VALUES (2, 'ABC')},
	error => ['field V: the record would not give this value back']
);

done_testing();
