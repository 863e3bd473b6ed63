# A code page for each field, widths in characters, leading zeros, and FILLER with a VALUE.
use strict;
use warnings;

use Encode qw(encode);
use Mainframe::Load qw(bytes ebcdic check_load);
use Mainframe::RoundTrip qw(check_round_trip);
use Mainframe::Test;
use Mainframe::Write qw(check_write);
use Test::More;

my $node = start_node();

sub utf8
{
	my ($text) = @_;
	return encode('UTF-8', $text);
}

check_round_trip(
	$node, 'a page for one field',
	layout => 'A PIC X(3); B PIC X(3)',
	options => { codepages => { B => 'cp500' } },
	data => ebcdic('[!]') . encode('cp500', '[!]'),
	rows => '[!]|[!]'
);
check_round_trip(
	$node, 'an ASCII group in an EBCDIC file',
	layout => 'G; 10 A PIC X(3); 10 FILLER PIC X; 10 N PIC S99; 10 E PIC X; Z PIC 9',
	options => { codepages => { G => 'ascii', E => 37 } },
	data => 'ab  1K' . ebcdic('e7'),
	rows => 'ab|-12|e|7'
);
check_round_trip(
	$node, 'a type code in its own page',
	layout => 'K PIC X; A PIC X; B REDEFINES A PIC 9',
	options =>
	  { codepages => { K => 'ascii' }, segments => { A => { K => 'a' }, B => 'otherwise' } },
	data => 'a' . ebcdic('x') . 'b' . ebcdic('1'),
	rows => 'a|x|NULL;b|NULL|1'
);
check_load(
	$node, "codepages: $_->[1]",
	layout => 'A PIC X; P PIC 9 COMP-3',
	options => { codepages => $_->[0] },
	data => '',
	error => [ 'codepages', $_->[1] ]
) for [ { P => 'ascii' }, 'P holds no characters' ], [ { A => 'klingon' }, 'klingon' ];

my %characters = (recfm => 'LINE', codepage => 'utf8', widths => 'characters');
my ($acute, $kanji, $emoji) = ("\N{U+C9}", "\N{U+65E5}", "\N{U+1F600}");
my %people = (layout => 'NAME PIC X(5); AMT PIC 9V99', options => \%characters);
check_round_trip(
	$node, 'widths in characters', %people,
	data => utf8("REN${acute}E123\nPAUL 100\n$kanji    001\n" . $emoji x 5 . "999\n"),
	rows => utf8("REN${acute}E|1.23;PAUL|1.00;$kanji|0.01;" . $emoji x 5 . '|9.99')
);
check_round_trip(
	$node, 'characters in a shortened table',
	layout => 'N PIC 9; T PIC XX OCCURS 0 TO 3 DEPENDING ON N; Z PIC XX',
	options => \%characters,
	data => utf8("1$acute$kanji${emoji}z\n"),
	rows => utf8("1|{$acute$kanji}|${emoji}z")
);
check_write(
	$node, 'an update keeps the other characters',
	layout => 'A PIC XX; FILLER PIC X; B PIC XX',
	options => \%characters,
	data => utf8("${acute}a$kanji$emoji$acute and $kanji\n"),
	notice => ['data past the end of the layout'],
	sql => q{UPDATE t SET a = U&'b\+01F600'},
	file => utf8("b$emoji$kanji$emoji$acute and $kanji\n")
);
check_load(
	$node, 'a fault is placed in bytes', %people,
	data => utf8("REN${acute}E1x3\n"),
	error => [q{holds X'317833' at byte offset 6}]
);
check_load($node, 'bytes that are no UTF-8', %people, data => "A\xC3BCD123\n", error => ['22021']);
check_write(
	$node, 'too many characters', %people,
	sql => q{INSERT INTO t VALUES (U&'ABCDE\00C9', 1)},
	error => ['text of 6 characters is too long for a field of 5']
);
check_load(
	$node, 'characters in fixed records', %people,
	options => { %characters, recfm => 'F' },
	data => '',
	error => ['characters are counted only in lines']
);

my %zip = (layout => 'ZIP PIC 9(5)', data => ebcdic('0050112345'));
check_round_trip(
	$node, 'zeros dropped', %zip,
	columns => 'zip text',
	rows => '501;12345',
	notice => ['ZIP: 1 read without leading zeros (the option types keeps them)']
);
check_round_trip(
	$node, 'zeros kept', %zip,
	options => { types => { ZIP => 'text' } },
	rows => '00501;12345'
);

my %header =
  (layout => q{FILLER PIC X(3) VALUE 'HDR'; N PIC 99}, sql => 'INSERT INTO t VALUES (7)');
my %by_value = (options => { filler => 'value' });
check_write($node, 'FILLER as its VALUE', %header, %by_value, file => bytes('C8C4D9F0F7'));
check_write(
	$node, 'FILLER as blanks', %header,
	file => ebcdic('   07'),
	notice => [q{filler 'value' writes its VALUE}]
);
check_write(
	$node, 'every kind of VALUE', %header, %by_value,
	layout => q{N PIC 9; P PIC S999 COMP-3 VALUE -12; FILLER PIC X(3) VALUE ALL 'ab'; }
	  . q{FILLER PIC XX VALUE LOW-VALUES; FILLER PIC XX VALUE ZERO; FILLER PIC X OCCURS 2 VALUE X'01'; }
	  . q{G VALUE 'xyz'; 10 FILLER PIC X; 10 Y PIC XX; FILLER PIC X},
	columns => 'n int',
	file => bytes('F7 012D') . ebcdic('aba') . bytes('0000 F0F0 0101') . ebcdic('xyz ')
);
check_write(
	$node, 'the original goes before a VALUE', %header, %by_value,
	data => ebcdic('old01'),
	sql => 'UPDATE t SET n = 2',
	file => ebcdic('old02')
);
check_write(
	$node, 'a VALUE that chooses the branch',
	layout => q{01 A; KA PIC X VALUE 'a'; X PIC X; 01 B; KB PIC X VALUE 'b'; N PIC 9},
	options => { filler => 'value', segments => { A => { KA => 'a' }, B => { KB => 'b' } } },
	columns => 'x text, n int',
	sql => q{INSERT INTO t VALUES ('x', NULL), (NULL, 1)},
	file => ebcdic('axb1')
);
check_write(
	$node, 'a VALUE that does not fit', %header, %by_value,
	layout => q{FILLER PIC X VALUE 'HDR'; N PIC 99},
	error => ['FILLER cannot hold the value "HDR"']
);

done_testing();
