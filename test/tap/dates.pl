# Dates, times and timestamps in files: formats, groups, special dates, and Db2's forms.
use strict;
use warnings;

use Mainframe::Load qw(bytes ebcdic check_load);
use Mainframe::RoundTrip qw(check_round_trip);
use Mainframe::Test;
use Mainframe::Write qw(check_write);
use Test::More;

my $node = start_node();
my $db2 = 'YYYY-MM-DD-HH.MI.SS.FFFFFF';

# A file of one text field, with these values.
sub text_field
{
	my ($format, @values) = @_;
	return (
		layout => 'A PIC X(' . length($values[0]) . ')',
		options => { $format ? (dates => { A => $format }) : () },
		data => ebcdic(join '', @values)
	);
}

check_round_trip(
	$node, $_->[0], text_field(@{$_}[ 0, 1 ]),
	setup => q{SET DateStyle = 'ISO, YMD';},
	rows => $_->[2]
  )
  for [ 'YYYY-MM-DD', '0001-01-01', '0001-01-01' ], [ 'DD.MM.YYYY', '02.01.2024', '2024-01-02' ],
  [ 'mm/dd/yyyy', '02/01/2024', '2024-02-01' ], [ 'YY.DDD', '24.060', '2024-02-29' ],
  [ 'HH.MI.SS', '24.00.00', '24:00:00' ], [ 'HH:MM:SS', '00:00:00', '00:00:00' ],
  [ 'HHMMSSFF', '13455912', '13:45:59.12' ], [ 'HH:MI AM', '12:05 AM', '00:05:00' ],
  [ 'HH:MI AM', '01:05 PM', '13:05:00' ],
  [ $db2, '1999-12-31-13.45.59.123456', '1999-12-31 13:45:59.123456' ],
  [ $db2, '9999-12-31-24.00.00.000000', '10000-01-01 00:00:00' ],
  [ 'YYYY-MM-DDTHH:MI:SS', '2024-01-02T03:04:05', '2024-01-02 03:04:05' ];

# PostgreSQL's to_char spells moments from all over the calendar, and must get them back.
my $moments = q{SELECT timestamp '0001-01-01' + n * interval '1217 days 01:02:03.456789' AS a
	FROM generate_series(0, 2999) n};
is(
	$node->safe_psql(
		'postgres', qq{CREATE TABLE moments AS $moments;
		SELECT count(*) FROM moments m, mainframe_read(NULL::moments,
			convert_to(to_char(m.a, 'DD/MM/YYYY HH12:MI:SS.US AM'), 'UTF8'),
			'{"copybook": "01 R. 05 A PIC X(29).", "codepage": "ascii",
			  "dates": {"A": "DD/MM/YYYY HH:MI:SS.FFFFFF AM"}}') r WHERE r.a = m.a}
	),
	3000,
	'timestamps agree with to_char'
);

check_round_trip(
	$node, 'short, empty and high text',
	text_field('DD.MM.YYYY', '2.1.2024  ', '00.00.0000', '  .  .    ', "\x9F" x 10),
	rows => '2024-01-02;NULL;NULL;NULL',
	notice => ['A: 2 blank, read as NULL; 1 zero'],
	afresh => ebcdic('02.01.2024' . ' ' x 30)
);
check_round_trip(
	$node, 'twelve decimals', text_field("${db2}FFFFFF", '2024-03-01-10.00.00.123456789012'),
	rows => '2024-03-01 10:00:00.123457',
	notice => ['A: 1 rounded to microseconds'],
	afresh => ebcdic('2024-03-01-10.00.00.123457000000')
);
check_load($node, "$_->[1] as $_->[0]", text_field(@{$_}), error => ['22008: record 1, field A'])
  for [ 'DD.MM.YYYY', '30.02.2024' ], [ 'DD.MM.YYYY', '02/01/2024' ],
  [ 'DD.MM.YYYY', '02.01.24  ' ],
  [ 'HH.MI.SS', '24.00.01' ], [ 'HH.MI.SS', '10.60.00' ], [ 'HHMISS', '1345  ' ],
  [ 'HH:MI AM', '13:00 PM' ], [ 'YYYY-DDD', '2024-000' ];
check_load($node, "the format $_", text_field($_, '1'), error => ['unknown date format'])
  for qw(YYYY-MM YYYYMMDDDD HH.SS CYYYYMMDD YYYYMMDDFF HHMISSFFFFFFFFFFFFF);
check_load(
	$node, "a timestamp into $_->[0]", text_field($db2, '2024-01-02-13.45.59.123456'),
	columns => "a $_->[0]",
	error => [ $_->[1] ]
) for [ date => 'would be cut' ], [ 'timestamp(3)' => 'would be cut' ], [ time => 'cannot hold' ];
check_write(
	$node, "writing $_->[1] as $_->[0]",
	layout => 'A PIC X(26)',
	options => { dates => { A => $_->[0] } },
	sql => "INSERT INTO t VALUES ('$_->[1]')",
	error => [ '22008', $_->[2] ]
  )
  for [ 'HH.MI.SS', '10:00:00.5', 'cannot hold all of 10:00:00.5' ],
  [ $db2, 'infinity', 'special_dates' ], [ 'YYYY-MM-DD', '0044-03-15 BC', 'outside the years' ];

check_round_trip(
	$node, 'times in numbers',
	layout => 'T PIC S9(7) COMP-3; S PIC 9(14)',
	options => { dates => { T => 'HHMMSS', S => 'YYYYMMDDHHMISS' } },
	data => bytes('0000000C') . ebcdic('20240102030405') . bytes('40404040') . ebcdic('0' x 14),
	rows => '00:00:00|2024-01-02 03:04:05;NULL|NULL',
	notice => [ 'T: 1 blank', 'S: 1 zero' ]
);

my $born = 'BORN; 10 YY PIC 9(4); 10 MM PIC 99; 10 DD PIC 99';
my %born = (layout => $born, options => { dates => { BORN => 'YYYYMMDD' } });
check_round_trip(
	$node, 'a group', %born,
	data => ebcdic('1984022900000000'),
	rows => '1984-02-29;NULL',
	notice => ['BORN: 1 zero'],
	afresh => ebcdic('19840229        ')
);
check_round_trip(
	$node, 'the fields of a group still load', %born,
	columns => 'yy int, mm int, dd int',
	data => ebcdic('19840229'),
	rows => '1984|2|29'
);
check_round_trip(
	$node, 'a group of packed and binary fields', %born,
	layout => 'BORN; 10 YY PIC S9(5) COMP-3; 10 MM PIC S9(4) COMP; 10 DD PIC S99',
	data => bytes('01984C 0002 F2C9 00000C 0000 F0C0'),
	rows => '1984-02-29;NULL',
	notice => ['BORN: 1 zero']
);
check_round_trip(
	$node, 'a table of dates and times',
	layout => 'S OCCURS 2; 10 D PIC 9(7) COMP-3; 10 T PIC 9(7) COMP-3',
	options => { dates => { S => 'CYYMMDDHHMISS' } },
	data => bytes('1240102F 0030405F 0991231F 0235959F'),
	rows => '{"2024-01-02 03:04:05","1999-12-31 23:59:59"}'
);
check_load(
	$node, 'a part that spills over', %born,
	layout => 'BORN; 10 YY PIC 9(4) COMP; 10 MM PIC 9(4) COMP; 10 DD PIC 9(4) COMP',
	data => pack('n3', 1984, 1, 101),
	error => ['DD is not a part of a date']
);

my %ends = (layout => 'A PIC 9(8) COMP-3', data => bytes('020240229F 099999999F 000010101F'));
my %special = (99_999_999 => 'infinity', '00010101' => undef);
my %special_ends = (%ends, options => { dates => { A => 'YYYYMMDD' }, special_dates => \%special });
check_load(
	$node, 'all nines', %ends,
	options => { dates => { A => 'YYYYMMDD' } },
	error => ['special_dates, as in {"99999999": "infinity"}']
);
check_round_trip(
	$node, 'special dates', %special_ends,
	rows => '2024-02-29;infinity;NULL',
	notice => ['A: 2 read as special_dates says']
);
check_write(
	$node, 'a date that would read as NULL', %special_ends,
	sql => q{UPDATE t SET a = '0001-01-01'},
	error => ['would be written as 00010101']
);
check_round_trip(
	$node,
	'special dates keep to their fields',
	layout => 'A PIC 9(6); T PIC 9(6); B PIC X(10); C PIC X(10)',
	options => {
		dates => { A => 'YYMMDD', T => 'HHMISS', B => 'YYYY-MM-DD', C => 'YYYY-MM-DD' },
		special_dates => { %special, '000000' => undef, C => { OPEN => '-infinity' } }
	},
	data => ebcdic('0101010000009999-99-99OPEN      '),
	rows => '2001-01-01|00:00:00|infinity|-infinity',
	notice => ['B: 1 read as special_dates says']
);
check_round_trip(
	$node, 'a special date without a format', text_field(undef, '9999-12-31'),
	options => { special_dates => { '9999-12-31' => 'infinity' } },
	columns => 'a date',
	rows => 'infinity',
	notice => ['special_dates']
);

my %db2 = (
	layout => 'S PIC X(26); T PIC X(8)',
	columns => 's timestamp, t time',
	data => ebcdic('2024-01-02-13.45.59.12345613.45.592024-01-02-24.00.00.00000024.00.00')
);
check_round_trip(
	$node, q{Db2's forms with no option}, %db2,
	rows => '2024-01-02 13:45:59.123456|13:45:59;2024-01-03 00:00:00|24:00:00',
	afresh => ebcdic('2024-01-02 13:45:59.12345613:45:592024-01-03 00:00:00       24:00:00')
);
check_write(
	$node, q{an update keeps Db2's forms}, %db2,
	columns => "$db2{columns}, _record bytea",
	sql => q{UPDATE t SET s = '2025-06-07 08:09', t = '01:02:03'},
	file => ebcdic('2025-06-07-08.09.00.00000001.02.03' x 2)
);
check_load(
	$node, 'a guessed order', text_field(undef, '02.01.2024', '01.13.2024', '2024-01-02'),
	setup => q{SET DateStyle = 'ISO, MDY';},
	columns => 'a date',
	rows => '2024-02-01;2024-01-13;2024-01-02',
	notice => [ qr/WARNING: .* is a guess in 1 date of field A/, 'the option dates' ]
);
check_load(
	$node, "$_->[0] as a timestamp", text_field(undef, $_->[0]),
	columns => 'a timestamp',
	rows => $_->[1],
	notice => $_->[2]
  )
  for [ '2024-03-01 10:00:00.123456789012', '2024-03-01 10:00:00.123457', ['1 rounded to micro'] ],
  [ '2024-03-01 10:00:00.123456000000', '2024-03-01 10:00:00.123456' ],
  [ '2024-03-01-10.00.00-05:00', '2024-03-01 10:00:00', ['1 with the time zone dropped'] ],
  [ '2024-03-01T10:00:00Z', '2024-03-01 10:00:00', ['1 with the time zone dropped'] ],
  [ '2024-03-01 10:00 PM', '2024-03-01 22:00:00' ];

done_testing();
