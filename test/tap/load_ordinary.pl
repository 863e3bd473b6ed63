# What users really bring: small files after public reports against other tools.
use strict;
use warnings;

use Mainframe::Load qw(bytes ebcdic check_load);
use Mainframe::Test;
use Test::More;

my $node = start_node();

sub check
{
	my ($name, %case) = @_;
	return check_load($node, $name, %case);
}

# Descriptors.
my %six = (layout => 'A PIC X(6)');
my $six = ebcdic('ABCDEF');
my %descriptors = (
	ibm => '000A0000',
	exclusive => '00060000',
	little_endian => '00000A00',
	swapped => '0A000000'
);
for my $form (sort keys %descriptors)
{
	my $record = bytes($descriptors{$form}) . $six;
	check(
		"rdw $form", %six,
		data => $record,
		options => { recfm => 'V', rdw => $form },
		rows => 'ABCDEF'
	);
	check(
		"rdw $form read as IBM's", %six,
		data => $record x $_,
		options => { recfm => 'V' },
		error => [ '22P04', qr/HINT: .*\b$form\b/ ]
	) for $form eq 'ibm' ? () : (1, 3);
}
check(
	"one block as $_", %six,
	data => bytes('000E0000 000A0000') . $six,
	options => { recfm => $_ },
	rows => 'ABCDEF'
) for qw(V VB);
check(
	'lost RDWs', %six,
	data => ebcdic('0104AB') x 4,
	options => { recfm => 'V' },
	error => [ '22P04', qr/RDW/, qr/HINT: .*transfer/i ]
);
check(
	'V read as F', %six,
	data => bytes('000A0000 C1C2C3C4C5C6' x $_),
	error => [qr/HINT: .*recfm\W+V/]
) for 2, 3;
check(
	'lines read as F', %six,
	data => "ABCDEF\n" x $_,
	options => { codepage => 'ascii' },
	error => [qr/HINT: .*recfm\W+LINE/]
) for 2, 6;

# The end of a fixed-length file.
my %hundred = (layout => 'A PIC X(100)', select => 'count(*)');
my $two = ebcdic('A' x 200);
check(
	'a byte too many', %hundred,
	data => $two . ebcdic('A'),
	error => [ '22P04', qr/\b201\b/, qr/\b100\b/, qr/\b1\b/, 'HINT' ]
);
check("a final $_", %hundred, data => $two . bytes($_), rows => 2, notice => ['Ignored'])
  for qw(1A 0A 0D0A);
check('an empty file', %hundred, data => '', rows => 0);

# Record types.
my $branches = 'A; 10 A-TEXT PIC X(2); B REDEFINES A; 10 B-SUM PIC S9(3) COMP-3';
check(
	'two record types',
	layout => "KIND PIC X(2); $branches",
	data => ebcdic('A0XYB0') . bytes('123D'),
	options => { segments => { A => { KIND => 'A0' }, B => { KIND => 'B0' } } },
	rows => 'A0|XY|NULL;B0|NULL|-123'
);
check(
	'the type in two fields',
	layout => "K1 PIC X; K2 PIC 9; $branches",
	data => ebcdic('A1XYA2') . bytes('123D'),
	options => { segments => { A => { K1 => 'A', K2 => 1 }, B => { K1 => 'A', K2 => 2 } } },
	rows => 'A|1|XY|NULL;A|2|NULL|-123'
);
check(
	'a binary type',
	layout => "KIND PIC S9(4) COMP; $branches",
	data => bytes('0001 E7E8 0102 123D'),
	options => { segments => { A => { KIND => 1 }, B => { KIND => 258 } } },
	rows => '1|XY|NULL;258|NULL|-123'
);

# OCCURS DEPENDING ON.
my %odo = (layout => 'N PIC 9; T PIC X(2) OCCURS 0 TO 3 DEPENDING ON N; Z PIC X');
check(
	'a shortened table', %odo,
	data => bytes('00080000') . ebcdic('1AAZ'),
	options => { recfm => 'V' },
	rows => '1|{AA}|Z'
);
check('a full table', %odo, data => ebcdic('1AABBCCZ'), rows => '1|{AA}|Z');
check(
	'a count past the maximum', %odo,
	data => ebcdic('4AABBCCZ'),
	error => [ 'record 1, field N: count 4 is outside 0 to 3', q{X'F4'} ]
);

# Numbers.
for my $empty (qw(40404040 00000000 FFFFFFFF))
{
	check(
		"$empty in $_",
		layout => "A PIC $_",
		data => bytes($empty),
		rows => 'NULL',
		notice => ['A: 1 blank, read as NULL.']
	) for 'S9(4)', 'S9(7) COMP-3';
}
check(
	'the same in a binary field',
	layout => 'A PIC S9(9) COMP',
	data => bytes('40404040 00000000 FFFFFFFF'),
	rows => '1077952576;0;-1'
);
check(
	'leading blanks',
	layout => 'A PIC 9(4)',
	data => bytes('4040F1F2'),
	rows => 12,
	notice => ['A: 1 padded with blanks or NULs.']
);

my $lines = { codepage => 'ascii', recfm => 'LINE' };
check(
	'trailing blanks in a line',
	layout => 'A PIC 9(4)',
	data => "51  \n51\n",
	options => $lines,
	rows => '51;51',
	notice => ['A: 2 padded with blanks or NULs.']
);
check(
	'trailing blanks in a scaled field',
	layout => 'A PIC 99V99',
	data => "51  \n",
	options => $lines,
	error => [ 'record 1, field A', q{X'35312020'} ]
);
check(
	'trailing blanks in a fixed record',
	layout => 'A PIC 9(4)',
	data => bytes('F5F14040'),
	error => [ 'record 1, field A', q{X'F5F14040'} ]
);

my %nuls = (layout => 'A PIC 9(3)', data => bytes('00070000 F3F300'));
my %padded = (rows => 33, notice => ['A: 1 padded with blanks or NULs.']);
check('trailing NULs in a variable record', %nuls, options => { recfm => 'V' }, %padded);
check(
	"trailing NULs in $_->[0]",
	%nuls,
	@{ $_->[1] },
	error => [ 'record 1, field A', q{X'F3F300'} ]
  )
  for [ 'a fixed record', [ data => bytes('F3F300') ] ],
  [ 'a scaled field', [ layout => 'A PIC 9V99', options => { recfm => 'V' } ] ],
  [ 'a signed field', [ layout => 'A PIC S999', options => { recfm => 'V' } ] ],
  [ 'a strict file', [ options => { recfm => 'V', left_justified => 'false' } ] ];
check(
	"left_justified with $_", %nuls,
	data => bytes("F3F3$_"),
	options => { left_justified => 'true' },
	%padded
) for qw(00 40);

for (
	[ 'S9(5)', 'C1C2C3C4C5' ],
	[ '9(3)', 'F940F0' ],
	[ 'S9(5) COMP-3', '000C0C' ],
	[ 'S9(2) COMP-3', '112C' ],
	[ 'S9(3) COMP-3', '1234' ],
	[ '9', 'D4' ]
  )
{
	my ($picture, $hex) = @{$_};
	check(
		"$hex in $picture",
		layout => "K PIC X(3); A PIC $picture",
		data => ebcdic('KEY') . bytes($hex),
		error => [
			qr/22(?:P03|003): record 1, field A: /,
			"(PIC $picture) holds X'$hex' at byte offset 3 of",
			'HINT'
		]
	);
}

for (
	[ 'S9(2) COMP-3', '012C', '12' ],
	[ 'SVPP9(5) COMP-3', '06547C', '0.0006547' ],
	[ 'S9(3) COMP-3', '123C 123F 123B', '123;123;-123', 'A: 2 with the sign cleaned.' ],
	[ '9', 'C4', '4', 'A: 1 with the sign cleaned.' ],
	[ 'X(3)', 'C100C2', 'A B', 'A: 1 with NULs replaced by blanks.' ]
  )
{
	my ($picture, $hex, $rows, @notice) = @{$_};
	check(
		"$hex in $picture",
		layout => "A PIC $picture",
		data => bytes($hex),
		rows => $rows,
		notice => \@notice
	);
}
check('hexadecimal floating point', layout => 'A COMP-1', data => bytes('41480000'), rows => 4.5);
check(
	'a decimal comma',
	layout => 'A PIC +9999999,99',
	data => ebcdic('+0000012,34'),
	options => { decimal_comma => 'true' },
	rows => 12.34
);
check(
	'NCPDP',
	layout => 'A PIC S9V99',
	data => '35A35P',
	options => { codepage => 'ascii' },
	rows => '3.51;-3.57'
);
check(
	'overpunch translated from code page 273',
	layout => 'A PIC S9(3)',
	data => "12\xfc12\xe4",
	options => { codepage => 'latin1', dialect => 'overpunch_cp273' },
	rows => '-120;120'
);
check(
	'packed dates',
	layout => 'A PIC 9(7) COMP-3; B PIC 9(5) COMP-3; C PIC S9(7) COMP-3',
	data => bytes('1030101F 97225F 0040118C'),
	options => { dates => { A => 'CYYMMDD', B => 'YYDDD', C => 'YYMMDD' } },
	rows => '2003-01-01|1997-08-13|2004-01-18'
);
check(
	'a null indicator',
	layout => 'A PIC S9(3) COMP-3; A-NULL PIC X',
	data => bytes('123C00 ABCD6F'),
	options => { null_indicators => { A => 'A-NULL' } },
	select => 'a',
	rows => '123;NULL'
);

# Character sets.
my %names = (layout => 'NAME PIC X(12)');
my $names = 'John Smith  Mary Jones  Peter Brown ';
check(
	'a transfer in text mode',
	layout => 'NAME PIC X(12); A PIC S9(3) COMP-3',
	data => join('', map { $_ . bytes('013C') } unpack '(a12)*', $names),
	error => [qr/HINT: .*binary/]
);
check('ASCII read as EBCDIC', %names, data => $names, error => ['codepage']);
check(
	'EBCDIC read as ASCII', %names,
	data => ebcdic($names),
	options => { codepage => $_ },
	error => ['codepage']
) for qw(ascii latin1);
check(
	'a guess that is overruled', %names,
	data => $names,
	options => { sanity_checks => 'false' },
	select => 'count(*)',
	rows => 3
);
check(
	"a bracket in $_->[0]",
	layout => 'A PIC X(2)',
	data => bytes("C1 $_->[1]"),
	options => { codepage => $_->[0] },
	rows => 'A['
) for [ '037', 'BA' ], [ '1047', 'AD' ];
check(
	'Japanese',
	layout => 'A PIC X(6)',
	data => bytes('0E456245660F'),
	options => { codepage => '930' },
	rows => "\xe6\x97\xa5\xe6\x9c\xac"
);

# Lines.
my %line = (layout => 'N PIC 9(2); A PIC X(3); B PIC X(2)', rows => '1|AB|;2||;3|CDE|FG');
my $clean = "01AB   \n02     \n03CDEFG\n";
my %variants = (
	clean => $clean,
	CRLF => $clean =~ s/\n/\r\n/gr,
	'a BOM' => "\xef\xbb\xbf$clean",
	'no final line end' => $clean =~ s/\n\z//r,
	'blanks stripped' => $clean =~ s/ +$//mgr
);
check("lines: $_", %line, data => $variants{$_}, options => $lines) for sort keys %variants;
check('lines: an empty last one', %line, data => "$clean\n", options => $lines, notice => [qr//]);
check(
	'lines: EBCDIC NL', %line,
	data => ebcdic($clean =~ tr/\n/\x85/r),
	options => { recfm => 'LINE' }
);

done_testing();
