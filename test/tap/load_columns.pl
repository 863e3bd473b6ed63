# Columns of the user's choosing: each holds its field's value exactly, or the record is bad.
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

# Each of the rest is a type and what it gives: a value, or a pattern of its error.
sub check_types
{
	my ($picture, $data, @outcomes) = @_;
	while (my ($type, $outcome) = splice @outcomes, 0, 2)
	{
		check(
			"$picture into $type",
			layout => "A $picture",
			data => $data,
			columns => "a $type",
			options => { sanity_checks => 'false' },
			ref $outcome ? (error => [$outcome]) : (rows => $outcome)
		);
	}
	return;
}

my $rounded = qr/22003: record 1, field A: \S+ would be rounded/;
my $too_large = qr/22003: record 1, field A: \S+ is out of range/;
my $cut = qr/22001: record 1, field A: the value would be cut/;

check_types(
	'PIC S9(5)V99 COMP-3', bytes('0012345D'),
	numeric => '-123.45',
	'numeric(6,3)' => '-123.450',
	'numeric(5,1)' => $rounded,
	'numeric(4,2)' => $too_large,
	packed => '-123.45',
	'zoned(6,3)' => '-123.450',
	'packed(5,1)' => $rounded,
	'packed(4,2)' => $too_large,
	bigint => $rounded,
	float8 => '-123.45',
	float4 => '-123.45',
	money => '-$123.45',
	text => '-123.45',
	'varchar(6)' => $cut,
	jsonb => '-123.45',
	bytea => '\x0012345d',
	date => qr/42804: .* needs the date format of field A/,
	'int[]' => qr/42804/
);
check_types(
	'PIC S9(5)V99 COMP-3', bytes('3280000C'),
	integer => 32_800,
	smallint => $too_large,
	'packed(5)' => 32_800,
	'numeric(3,-2)' => 32_800,
	'numeric(3,-3)' => $rounded
);
check_types('PIC S9(4) COMP', bytes('8000'), smallint => -32_768, 'packed(4)' => $too_large);
check_types(
	'PIC 9(18) COMP', bytes('FFFFFFFFFFFFFFFF'),
	numeric => '18446744073709551615',
	bigint => $too_large,
	float8 => $rounded
);
check_types('PIC 9V999', ebcdic('1234'), money => $rounded);
check_types('PIC 9(8)', ebcdic('16777217'), float4 => $rounded, float8 => 16_777_217);
check_types(
	'COMP-1', bytes('41480000'),
	float4 => 4.5,
	numeric => 4.5,
	text => 4.5,
	int => $rounded
);
check_types('COMP-2', bytes('4019999999999999'), float4 => $rounded);
check_types(
	'PIC X(8)', ebcdic(' -12.50 '),
	text => ' -12.50',
	'char(9)' => ' -12.50  ',
	'char(3)' => $cut,
	'varchar(7)' => ' -12.50',
	'varchar(6)' => $cut,
	'numeric(3,1)' => '-12.5',
	'zoned(4,2)' => '-12.50',
	'zoned(4)' => $rounded,
	int => $rounded
);
check_types('PIC X(5)', ebcdic('0045A'), 'zoned(5,2)' => '4.51', numeric => qr/22P02: record 1/);
check_types('PIC X(5)', ebcdic('00451'), 'zoned(5,2)' => '4.51', 'packed(5,2)' => '451.00');
check_types(
	'PIC X(26)', ebcdic('2025-09-28 22:53:40.250000'),
	timestamp => '2025-09-28 22:53:40.25',
	'timestamp(2)' => '2025-09-28 22:53:40.25',
	'timestamp(0)' => $cut,
	date => $cut
);
check_types('PIC X(10)', ebcdic('2025-02-28'), date => '2025-02-28');
check_types('PIC X', ebcdic('Y'), boolean => 't');

my %date = (layout => 'A PIC X(8)', options => { dates => { A => 'YYYYMMDD' } });
check(
	'dates in text', %date,
	data => ebcdic('2024022900000000        '),
	rows => '2024-02-29;NULL;NULL',
	notice => ['A: 1 blank, read as NULL; 1 zero, read as a NULL date.']
);
check('no such date', %date, data => ebcdic('20230229'), error => ['22008: record 1, field A']);
check(
	'a date as a timestamp', %date,
	data => ebcdic('20240229'),
	columns => 'a timestamp',
	rows => '2024-02-29 00:00:00'
);

my %signs = (layout => 'A PIC S9(3) COMP-3', data => bytes('123F 000D 123D'));
check('preferred signs', %signs, rows => '123;0;-123', notice => ['A: 2 with the sign cleaned.']);
check('kept signs', %signs, options => { signs => 'keep' }, rows => '123[F];-0;-123');
check(
	'signs that numeric cannot keep', %signs,
	options => { signs => 'keep' },
	columns => 'a numeric',
	rows => '123;0;-123',
	notice => ['A: 2 with the sign cleaned.']
);

my %blank = (layout => 'A PIC S9V99 COMP-3', data => bytes('4040'));
check(
	'blank as zero', %blank,
	options => { blank => 'zero' },
	rows => '0.00',
	notice => ['A: 1 blank, read as zero.']
);
check(
	'blank as an error', %blank,
	options => { blank => 'error' },
	error => ['record 1, field A: the field holds only blanks']
);

my %domain = (
	layout => 'A PIC 9; T PIC 9 OCCURS 2',
	setup => 'CREATE DOMAIN odd AS int CHECK (VALUE % 2 = 1); CREATE DOMAIN sure AS odd NOT NULL;'
	  . 'CREATE DOMAIN rising AS odd[] CHECK (VALUE[1] < VALUE[2]);',
	columns => 'a sure, t rising',
	data => ebcdic('113' . '213' . '312' . '531' . ' 13')
);
check('domains', %domain, error => ['23514']);
check(
	'domains, skipping', %domain,
	options => { on_error => 'skip' },
	rows => '1|{1,3}',
	notice => [ '4 rejected', 'A: 1 blank, read as NULL; 2 rejected.', 'T: 2 rejected.' ]
);
check(
	'domains, with NULL for what they refuse', %domain,
	options => { on_error => 'null' },
	rows => '1|{1,3};3|{1,NULL};5|NULL',
	notice => [ '2 rejected', 'T: 2 bad, read as NULL.' ]
);
check(
	'an input function that fails',
	layout => 'A PIC X(10)',
	columns => 'a date',
	data => ebcdic('2025-02-302025-02-28'),
	options => { on_error => 'skip' },
	rows => '2025-02-28',
	notice => ['The first bad data is in record 1, field A: date/time field value out of range']
);

check(
	'a group as text, bytes and a composite type',
	layout => 'G; 10 A PIC X; 10 B PIC 9; H; 10 C PIC X(2); I; 10 D PIC X(2)',
	setup => 'CREATE TYPE pair AS (b int, a text);',
	columns => 'g pair, h text, i bytea, _record_no bigint, _record bytea',
	data => ebcdic('A1CCDD'),
	rows => '(1,A)|CC|\xc4c4|1|\xc1f1c3c3c4c4'
);
check(
	'a bad field without a column',
	layout => 'A PIC 9; B PIC 9',
	columns => 'b int',
	data => ebcdic('*1'),
	rows => 1
);

# Tables within tables, and records that end early.
sub variable
{
	my @records = @_;
	return join '', map { pack('nn', 4 + length, 0) . ebcdic($_) } @records;
}

my %nested = (
	layout => 'N PIC 9; G OCCURS 0 TO 3 DEPENDING ON N; 10 M PIC 9;'
	  . '10 V PIC 9 OCCURS 0 TO 2 DEPENDING ON M; 10 E PIC X; Z PIC X',
	options => { recfm => 'V' }
);
check(
	'nested shortened tables', %nested,
	data => variable('0Z', '317A0B289CZ'),
	rows => '0|{}|Z;3|{"(1,{7},A)","(0,{},B)","(2,\"{8,9}\",C)"}|Z'
);
check(
	'a bad field in a shortened table', %nested,
	data => variable('0Z', '317A0B28*CZ'),
	error => [ 'record 2, field V(3,2): ', q{holds X'5C' at byte offset 18 of the file, 8 of} ]
);
check(
	'a count that the record cannot hold', %nested,
	data => variable('317A0B'),
	error => ['22P04: record 1, field N: a record of 6 bytes is too short for 3 occurrences of G']
);
check(
	'full tables read as shortened', %nested,
	data => variable('117 A        Z'),
	error => [ 'record 1: it has 14 bytes, but its counts call for 5', qr/HINT: .*odo/ ]
);
check(
	'shortened tables in fixed records', %nested,
	options => { odo => 'shortened' },
	data => ebcdic('117AZ         ' . '0Z            '),
	rows => '1|{"(1,{7},A)"}|Z;0|{}|Z'
);

my %short = (layout => 'A PIC X(3); B PIC 9(2); T PIC X OCCURS 2', options => { recfm => 'V' });
check(
	'short and long records', %short,
	data => variable('AB', 'ABC12', 'ABC12X', 'ABC12XY  ', 'ABC12XYZ'),
	rows => 'AB|NULL|NULL;ABC|12|NULL;ABC|12|{X,NULL};ABC|12|{X,Y};ABC|12|{X,Y}',
	notice => [ 'B: 1 missing', 'T: 3 missing', '1 record had data past the end of the layout.' ]
);
check(
	'a number cut short', %short,
	data => variable('ABC1'),
	error => ['22P04: record 1, field B: the record ends inside the field']
);

my %kinds = (layout => 'K PIC X; A PIC X; B REDEFINES A PIC 9', data => ebcdic('AXC?B1'));
my %segments = (segments => { A => { K => 'A' }, B => { K => 'B' } });
check(
	'no segments', %kinds,
	rows => 'A|X|NULL;C|?|NULL;B|1|NULL',
	notice => ['Left NULL, since the option segments never chooses them: B.']
);
check('an unknown record type', %kinds, options => {%segments}, error => ['record 2: ']);
check(
	'skipping it', %kinds,
	options => { %segments, unmatched => 'skip' },
	rows => 'A|X|NULL;B|NULL|1',
	notice => ['1 skipped for matching no segment']
);
check(
	'keeping it', %kinds,
	options => { %segments, unmatched => 'keep' },
	rows => 'A|X|NULL;C|NULL|NULL;B|NULL|1',
	notice => ['1 record matched no segment.']
);

check(
	'Burroughs fields in mid-byte',
	layout => 'A PIC S9(2) COMP; T PIC 9(3) COMP OCCURS 3; B PIC X',
	options => { dialect => 'burroughs' },
	data => bytes('D12 345 678 901 C1'),
	rows => '-12|{345,678,901}|A'
);

$node->safe_psql('postgres', 'CREATE DATABASE latin ENCODING LATIN1 TEMPLATE template0');
$node->safe_psql('latin', 'CREATE EXTENSION mainframe_decimal');
check(
	'a Latin-1 database',
	database => 'latin',
	layout => 'A PIC X(2)',
	options => { codepage => '1140', on_error => 'null' },
	data => bytes('C151 C19F'),
	rows => "A\xc3\xa9;NULL",
	notice => [qr/record 2, field A: .*U\+20AC/]
);

done_testing();
