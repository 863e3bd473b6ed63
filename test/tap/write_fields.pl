# COPY TO, field by field: what a new record holds, and what an original one keeps.
use strict;
use warnings;

use Mainframe::Load qw(bytes ebcdic);
use Mainframe::Test;
use Mainframe::Write qw(check_write);
use Test::More;

my $node = start_node();

# One field F, from a column of some type: [picture, type, value, hex or an error's parts].
my @values = (
	[ 'S9(3)V99 COMP-3', 'packed', q{-123.45}, '12345D' ],
	[ 'S9(3)V99 COMP-3', 'numeric', q{1.500}, '00150C' ],
	[ '9(3) COMP-3', 'int', q{7}, '007F' ],
	[ 'S9(3)V99 COMP-3', 'float8', q{0.1}, '00010C' ],
	[ 'S9(3)V99 COMP-3', 'float4', q{0.1}, '00010C' ],
	[ 'S9(3)V99 COMP-3', 'money', q{-2.5}, '00250D' ],
	[ 'S9(3)V99 COMP-3', 'text', q{' 12.3-'}, '01230D' ],
	[ 'S9(3) COMP-3', 'bytea', q{'\x123f'}, '123F' ],
	[ 'SVPP9(5) COMP-3', 'packed', q{0.0006547}, '06547C' ],
	[ 'S9(37) COMP-3', 'numeric', '9' x 37, '9' x 37 . 'C' ],
	[ 'S9(3)', 'zoned', q{-120}, 'F1F2D0' ],
	[ 'S9(3) SIGN LEADING SEPARATE', 'int2', q{5}, '4EF0F0F5' ],
	[ '9', 'boolean', q{true}, 'F1' ],
	[ 'S9(4) COMP', 'int8', q{-2}, 'FFFE' ],
	[ 'ZZ9.99-', 'packed', q{-1.5}, '4040F14BF5F060' ],
	[ 'X(4)', 'text', q{'Ab'}, 'C1824040' ],
	[ 'X(2)', 'char(9)', q{'A'}, 'C140' ],
	[ 'X(4) JUSTIFIED', 'varchar', q{'A'}, '404040C1' ],
	[ 'X(4)', 'int', q{-12}, '60F1F240' ],
	[ 'X(3)', 'bytea', q{'\x00'}, '004040' ],
	[ 'N(2)', 'text', q{U&'\65E5'}, '65E50020' ],
	[ 'S9(3) COMP-3', 'packed', q{1000}, [ '22003', 'value 1000 is too large' ] ],
	[ 'S9(3)V9 COMP-3', 'numeric', q{1.25}, [ '22003', 'low-order digits' ] ],
	[ 'S9(3)V99 COMP-3', 'float8', q{0.1::float8 + 0.2}, [ '22003', 'low-order digits' ] ],
	[ '9(3)', 'int', q{-1}, [ '22003', 'unsigned', 'The field is PIC 9(3).' ] ],
	[ 'S9(4) COMP', 'int', q{32768}, ['22003'] ],
	[ 'S9(3)', 'numeric', q{'NaN'}, ['NaN'] ],
	[ 'S9(3)', 'text', q{'abc'}, ['22P02'] ],
	[ 'S9(3)V99', 'zoned', q{'0045A'}, ['image without a point'] ],
	[ 'S9(3) COMP-3', 'bytea', q{'\x1c'}, ['the value has 1 bytes, but the field has 2'] ],
	[ 'X(2)', 'text', q{'abc'}, ['22001'] ],
	[ 'X(2)', 'text', q{U&'\20AC'}, [ '22P05', 'U+20AC' ] ],
);
for my $value (@values)
{
	my ($picture, $type, $literal, $expected) = @{$value};
	check_write(
		$node, "$type $literal as $picture",
		layout => "F PIC $picture",
		columns => "f $type",
		sql => "INSERT INTO t VALUES ($literal)",
		ref $expected ? (error => [ 'row 1, field F: ', @{$expected} ]) : (file => bytes($expected))
	);
}

check_write(
	$node, 'floats',
	layout => 'A COMP-1; B COMP-2; C COMP-1',
	columns => 'a float8, b numeric, c packed',
	sql => 'INSERT INTO t VALUES (4.5, -1, 0.5)',
	file => bytes('41480000 C110000000000000 40800000')
);
check_write(
	$node, 'an error of the type names the field',
	layout => 'A COMP-2',
	columns => 'a text',
	sql => q{INSERT INTO t VALUES ('1'), ('x')},
	error => [ '22P02', 'row 2, field A' ]
);
check_write(
	$node, 'an ASCII dialect',
	layout => 'A PIC S9(3); FILLER PIC X; B PIC S9(4) COMP-5',
	options => { dialect => 'gnucobol' },
	sql => 'INSERT INTO t VALUES (-121, 258)',
	file => "12q \x02\x01"
);
check_write(
	$node, 'a Burroughs field leaves its neighbours their nibbles',
	layout => 'A PIC S99 COMP; B PIC 99 COMP; C PIC 9 COMP',
	options => { dialect => 'burroughs' },
	data => bytes('B12345'),
	sql => 'UPDATE t SET b = 98',
	file => bytes('B12985')
);
check_write(
	$node, 'double bytes',
	layout => 'A PIC X(7)',
	options => { codepage => 'cp930' },
	sql => q{INSERT INTO t VALUES (U&'\65E5\672C')},
	file => bytes('0E456245660F40')
);

$node->safe_psql('postgres', q{CREATE DATABASE latin ENCODING 'LATIN1' TEMPLATE template0});
check_write(
	$node, 'a database that is not UTF-8',
	database => 'latin',
	setup => 'CREATE EXTENSION mainframe_decimal;',
	layout => 'A PIC X(2); B PIC X(2)',
	data => bytes('5100 5100'),
	sql => 'UPDATE t SET b = chr(252)',
	file => bytes('5100 DC40')
);

my %signs = (
	layout => 'A PIC S9 COMP-3; B PIC S9 COMP-3',
	sql => q{INSERT INTO t VALUES ('1[F]', '-0')}
);
check_write(
	$node, 'signs are preferred', %signs,
	file => bytes('1C 0C'),
	notice => [ 'A: 1 with the sign cleaned', 'B: 1 with the sign cleaned' ]
);
check_write($node, 'or kept', %signs, with => q{signs 'keep'}, file => bytes('1F 0D'));
check_write(
	$node, 'where the field can hold them',
	layout => 'A PIC S9V9 COMP; B PIC 9-',
	options => { signs => 'keep' },
	sql => q{INSERT INTO t VALUES ('0.1[F]', '-0')},
	file => bytes('0001 F040'),
	notice => [ 'A: 1 with the sign cleaned', 'B: 1 with the sign cleaned' ]
);

my %nulls = (
	layout => 'P PIC S9(3) COMP-3; Z PIC 99; B PIC S9(4) COMP; X PIC XX; FILLER PIC X',
	sql => 'INSERT INTO t DEFAULT VALUES'
);
check_write(
	$node, 'NULL', %nulls,
	file => bytes('4040 4040 0000 4040 40'),
	notice => ['B: 1 NULL, written as zero']
);
check_write(
	$node, 'NULL as zero', %nulls,
	with => q{null_as 'zero'},
	file => bytes('000C F0F0 0000 4040 40')
);
check_write(
	$node, "NULL as $_->[0]", %nulls,
	with => "null_as '$_->[0]'",
	file => bytes($_->[1] x 8 . '40'),
	notice => ['B: 1 NULL, written as bytes that read as a number']
) for [ 'low_values', '00' ], [ 'high_values', 'FF' ];
check_write(
	$node, 'NULL refused', %nulls,
	with => q{null_as 'error'},
	error => [ '22004', 'row 1, field P: the value is NULL' ]
);
check_write(
	$node, 'fields without a column', %nulls,
	from => 't (x)',
	file => bytes('4040 4040 0000 4040 40'),
	notice => [ 'P: 1 without a column', 'B: 1 without a column' ]
);

my %dates = (
	layout => 'A PIC S9(7) COMP-3; B PIC X(6)',
	options => { dates => { A => 'CYYMMDD', B => 'YYMMDD' } }
);
check_write(
	$node, 'dates', %dates,
	sql => q{INSERT INTO t VALUES ('2003-01-01', '2004-01-18'), (NULL, NULL)},
	file => bytes('1030101C') . ebcdic('040118') . bytes('0000000C') . ebcdic(' ' x 6)
);
check_write(
	$node, "the date $_", %dates,
	sql => "INSERT INTO t VALUES (NULL, '$_')",
	error => [ '22008', 'field B' ]
) for '1949-12-31', 'infinity';
check_write(
	$node, 'a time of day', %dates,
	columns => 'a timestamp, b date',
	sql => q{INSERT INTO t VALUES ('2003-01-01'), ('2003-01-01 12:00')},
	error => [ '22008', 'row 2, field A' ]
);
check_write($node, 'absent dates keep their bytes',
	%dates, data => bytes('0000000F') . ebcdic('000000') . bytes('40404040 000000000000'));

# Each field is one that reading changes: [picture, bytes, a new value, its bytes].
my @odd = (
	[ 'PIC S9(3) COMP-3', '123F', '124', '124C' ],
	[ 'PIC S9(3) COMP-3', '000D', '1', '001C' ],
	[ 'PIC S9(3) COMP-3', '4040', '0', '000C' ],
	[ 'PIC S9(3) COMP-3', 'FFFF', '-1', '001D' ],
	[ 'PIC S9(3) COMP-3', '123B', 'NULL', '4040' ],
	[ 'PIC 9(4)', '4040F1F2', '13', 'F0F0F1F3' ],
	[ 'PIC 9', 'C4', '5', 'F5' ],
	[ 'PIC X(4)', 'C100C200', q{'A C'}, 'C140C340' ],
	[ 'PIC X(2)', '0000', 'NULL', '4040' ],
	[ 'PIC ZZ9.99', 'F0F0F14BF5F0', '2.5', '4040F24BF5F0' ],
	[ 'COMP-1', '42048000', '1', '41100000' ],
	[ 'COMP-2', '41FFFFFFFFFFFFFF', '1', '4110000000000000' ],
);
my %odd = (
	layout => join('; ', map { "F$_ $odd[$_][0]" } 0 .. $#odd) . '; FILLER PIC XX',
	data => bytes(join '', (map { $_->[1] } @odd), 'DEAD')
);
check_write($node, 'odd fields come back as they were', %odd);
for my $i (0 .. $#odd)
{
	check_write(
		$node, "changing $odd[$i][1] in $odd[$i][0]",
		%odd,
		sql => "UPDATE t SET f$i = $odd[$i][2]",
		file => bytes(join '', (map { $odd[$_][ $_ == $i ? 3 : 1 ] } 0 .. $#odd), 'DEAD')
	);
}
check_write(
	$node, 'the same number, spelled otherwise, is no change',
	layout => 'A PIC S9V99 COMP-3',
	columns => 'a numeric, _record bytea',
	data => bytes('150F'),
	sql => 'UPDATE t SET a = 1.5000'
);
check_write(
	$node, 'with signs kept, a sign is a change',
	layout => 'A PIC S9 COMP-3; B PIC S9 COMP-3; C PIC S9 COMP-3',
	options => { signs => 'keep' },
	columns => 'a packed, b packed, c numeric, _record bytea',
	data => bytes('1F 1F 1F'),
	sql => 'UPDATE t SET a = preferred_sign(a)',
	file => bytes('1C 1F 1F')
);
check_write(
	$node, 'blanks read as zero stay blanks',
	layout => 'A PIC 99',
	options => { blank => 'zero' },
	data => bytes('4040')
);

my %other_types = (
	layout => 'A PIC X(4); B PIC X(3); C PIC X(3); D PIC 9(5); E PIC 99; F PIC X',
	options => { on_error => 'null' },
	setup => 'CREATE DOMAIN small AS int CHECK (VALUE < 10);',
	columns => 'a int, b boolean, c boolean, d int2, e small, f text, _record bytea',
	data => ebcdic('0012yes???9999950A')
);
check_write(
	$node, 'values that other types respell or refuse', %other_types,
	sql => q{UPDATE t SET f = 'B'},
	file => ebcdic('0012yes???9999950B')
);
check_write(
	$node, 'and their corrections', %other_types,
	sql => 'UPDATE t SET a = 13, c = false, d = 1, e = 2',
	file => ebcdic('13  yesf  0000102A')
);

my %bad = (
	layout => 'A PIC S9(3) COMP-3; B PIC X',
	options => { on_error => 'null' },
	data => bytes('1A2C C1')
);
check_write(
	$node, 'bad data stays', %bad,
	sql => q{UPDATE t SET b = 'B'},
	file => bytes('1A2C C2')
);
check_write(
	$node, 'until it is given a value', %bad,
	sql => 'UPDATE t SET a = 1',
	file => bytes('001C C1'),
	notice => ['A: 1 written over bad data']
);
check_write(
	$node, 'another code page, without the originals',
	layout => 'A PIC S9(3); FILLER PIC X; B PIC X',
	data => ebcdic('12J*B'),
	with => q{keep_record false, dialect 'gnucobol', codepage 'ascii', recfm 'LINE'},
	file => "12q B\n"
);

my %indicators = (
	layout => 'FILLER PIC X; A PIC S9(3) COMP-3; B PIC X; B-NULL PIC S9(4) COMP; C PIC 9',
	options => { null_indicators => { A => 'before', B => 'B-NULL', C => { C => 9 } } }
);
check_write(
	$node, 'null indicators', %indicators,
	sql => q{INSERT INTO t (a, b, c) VALUES (1, 'A', 1), (NULL, NULL, NULL)},
	with => q{null_as 'error'},
	file => bytes('00 001C C1 0000 F1  FF 000C 40 FFFF F9')
);
check_write(
	$node, 'null indicators follow an update', %indicators,
	data => bytes('FF ABCD C1 0000 F1  FF ABCD C1 FFFE F9'),
	sql => 'UPDATE t SET a = 2, b = NULL WHERE c = 1',
	file => bytes('00 002C 40 FFFF F1  FF ABCD C1 FFFE F9')
);
check_write(
	$node, 'a value that means NULL', %indicators,
	sql => 'INSERT INTO t (c) VALUES (9)',
	error => ['field C: the record would not give this value back']
);

done_testing();
