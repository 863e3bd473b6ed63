# Files that their copybooks only half describe. Under the options that a user would try first, each
# gives its right rows or a message; and the hint and inspect each lead to the right rows.
use strict;
use warnings;

use Encode qw(encode);
use IO::Compress::Bzip2 qw(bzip2);
use IO::Compress::Gzip qw(gzip);
use IO::Compress::Zip qw(zip);
use JSON::PP;
use Mainframe::Load qw(bytes ebcdic);
use Mainframe::Outcome qw(outcomes inspections json_text hinted_options);
use Mainframe::Test;
use Test::More;

my $node = start_node();

sub load_script
{
	my ($case, $options) = @_;
	return
	  sprintf "SELECT mainframe_create_table('t', %s, %s) AS created \\gset\n"
	  . "COPY t FROM '%s' (FORMAT mainframe) \\g /dev/null\n%s;",
	  sql_literal($case->{copybook}), sql_literal(json_text($options)),
	  write_file("$case->{name}.dat" =~ tr/a-zA-Z0-9./_/cr, $case->{data}),
	  $case->{query} // 'SELECT * FROM t';
}

sub load
{
	my ($case, $options) = @_;
	return (outcomes($node, load_script($case, $options)))[0];
}

sub inspect
{
	my ($case, $options) = @_;
	return (inspections($node, [ $case->{copybook}, sql_bytea($case->{data}), $options ]))[0];
}

sub loads_quietly
{
	my ($case, $options, $name) = @_;
	my $outcome = load($case, $options);
	is(
		"$outcome->{end}\n$outcome->{rows}",
		encode('utf8', join "\n", 'quiet', @{ $case->{rows} }),
		"$case->{name}: $name"
	) or diag json_text($options), $outcome->{messages};
	return;
}

# A case has a name, a copybook, data, the options first tried, and either its rows or a pattern
# that the load's message and inspect's remarks must both match (`names`).
sub check_case
{
	my (%case) = @_;
	my $tried = $case{options_tried} // {};
	my $first = load(\%case, $tried);
	if ($case{names})
	{
		my $report = inspect(\%case, $tried);
		isnt($first->{end}, 'quiet', "$case{name}: the load objects");
		like($first->{messages}, $case{names}, "$case{name}: and names the cause");
		ok(!$report->{fits}, "$case{name}: inspect objects");
		like($report->{remarks}, $case{inspect_names} // $case{names}, "$case{name}: and says why");
		return;
	}
	my $hinted = $first->{end} eq 'quiet' ? $tried : hinted_options($tried, $first->{messages});
	ok($hinted, "$case{name}: is quiet, or has a hint") or diag $first->{messages};
	loads_quietly(\%case, $hinted // {}, 'the load leads to the right rows');

	my $report = inspect(\%case, { map { $_ => $tried->{$_} } grep { /segments/ } keys %{$tried} });
	is($report->{verdict}, 'the sample fits', "$case{name}: inspect finds options")
	  or diag $report->{remarks};
	loads_quietly(\%case, $report->{options}, 'which give the right rows');
	return;
}

for my $line (split /\n/, read_file('test/vectors/half_described.jsonl'))
{
	my $case = decode_json($line);
	$case->{names} = qr/\Q$case->{message_names}\E/ if $case->{message_names};
	$case->{inspect_names} = qr/segments/ if $case->{name} eq 'ims_unload_hint';
	check_case(%{$case}, data => bytes($case->{data_hex}));
}

check_case(
	name => 'a layout with its own RDW',
	copybook => '01 R. 05 LL PIC S9(4) COMP. 05 ZZ PIC XX. 05 NAME PIC X(8).',
	data => bytes('000A0000C1D3C2C5D9E3'),
	options_tried => { recfm => 'V' },
	query => 'SELECT ll, name FROM t',
	rows => ['10|ALBERT']
);
check_case(
	name => 'shortened tables without RDWs',
	copybook => '01 R. 05 N PIC 9. 05 T PIC X OCCURS 0 TO 3 DEPENDING ON N.',
	data => '1A1B3CDE1F1G',
	options_tried => { codepage => 'ascii' },
	rows => [ '1|{A}', '1|{B}', '3|{C,D,E}', '1|{F}', '1|{G}' ]
);
check_case(
	name => 'a binary field of three bytes',
	copybook => '01 R. 05 A PIC 9(6) COMP. 05 B PIC X(6).',
	data => bytes('00038F4E414D452020'),
	options_tried => { codepage => 'ascii', lrecl => 9 },
	rows => ['911|NAME']
);
check_case(
	name => 'a decimal comma',
	copybook => '01 R. 05 A PIC 9(5),99.',
	data => ebcdic('00123,45'),
	rows => ['123.45']
);
check_case(
	name => 'a decimal comma after a period',
	copybook => '01 R. 05 A PIC 99.999,99.',
	data => ebcdic('01.234,56'),
	rows => ['1234.56']
);
check_case(
	name => 'Fujitsu signs',
	copybook => '01 R. 05 A PIC S999.',
	data => '12@12P',
	options_tried => { codepage => 'ascii' },
	rows => [ 120, -120 ]
);

my @names = map { sprintf '%-20s', "NAME $_" } 1 .. 1000;
my %thousand = (query => 'SELECT count(*), max(nm) FROM t', rows => ['1000|NAME 999']);
check_case(
	%thousand,
	name => 'a longer level 01 that is not the record',
	copybook => '01 R. 05 NM PIC X(20). 01 MSG PIC X(80).',
	data => ebcdic(join '', @names)
);
check_case(
	%thousand,
	name => 'records longer than the layout, as the FD says',
	copybook => 'FD F RECORD CONTAINS 40 CHARACTERS. 01 R. 05 NM PIC X(20).',
	data => ebcdic(join '', map { $_ . ' ' x 20 } @names)
);
check_case(
	%thousand,
	name => 'records longer than the layout',
	copybook => '01 R. 05 NM PIC X(20).',
	data => ebcdic(join '', map { $_ . ' ' x 20 } @names)
);
check_case(
	%thousand,
	name => 'rdw without recfm',
	copybook => '01 R. 05 NM PIC X(20).',
	data => join('', map { bytes('00180000') . ebcdic($_) } @names),
	options_tried => { rdw => 'ibm' }
);
check_case(
	name => 'SYNC that the compiler ignored',
	copybook => '01 R. 05 K PIC X. 05 N PIC S9(9) COMP SYNC. 05 Z PIC 999.',
	data => join('', map { ebcdic('K') . pack('N', $_) . ebcdic("00$_") } 1 .. 5),
	rows => [ map { "K|$_|$_" } 1 .. 5 ]
);
check_case(
	name => 'an unload with null bytes',
	copybook => 'EXEC SQL DECLARE EMP TABLE (ID INTEGER NOT NULL, PAY DECIMAL(5, 2)) END-EXEC.'
	  . "\n01 DCLEMP. 10 ID PIC S9(9) COMP. 10 PAY PIC S9(3)V99 COMP-3.",
	data => bytes('00000001 00 01250C 00000002 FF 000000 00000003 00 00399D 00000004 00 70000C'),
	query => 'SELECT id, pay FROM t',
	rows => [ '1|12.50', '2|', '3|-3.99', '4|700.00' ]
);

subtest 'files of other kinds are named, with the way on' => sub {
	my @records = map { ebcdic(sprintf '%-10s', "NAME $_") . bytes('00125C') } 1 .. 40;
	my $plain = join '', @records;
	my %packed;
	gzip(\$plain, \$packed{gzip}, Minimal => 1);
	bzip2(\$plain, \$packed{bzip2});
	zip(\$plain, \$packed{zip}, Name => 'a', Time => 1_700_000_000);
	my $slots = sub {
		my ($form) = @_;
		join '',
		  map { $_ % 5 == 2 ? pack("$form x13", 0) : pack("$form a13", 13, $records[$_]) }
		  0 .. $#records;
	};
	my @kinds = (
		[ qr/gzip.*PROGRAM/s, $packed{gzip} ],
		[ qr/bzip2.*PROGRAM/s, $packed{bzip2} ],
		[ qr/zip archive.*unzip/s, $packed{zip} ],
		[ qr/Micro Focus indexed/, pack('H8 x124 a*', '33FE0000', $plain) ],
		[ qr/Micro Focus file.*MICROFOCUS/s, pack('H8 x124 a*', '3000007C', $plain) ],
		[ qr/Micro Focus.*relative/, pack('H8 x32 H8 x88 a*', '307E0000', '003E0003', $plain) ],
		[ qr/XMIT.*RECEIVE/s, bytes('60E0') . ebcdic('INMR01') . $plain ],
		[ qr/block mode.*mode stream/s, join('', map { "\x80\0\x0D$_" } @records) . "\x40\0\0" ],
		[ qr/record structure/, join('', map { "$_\xFF\x01" } @records) . "\xFF\x02" ],
		[ qr/Fujitsu/, join '', map { pack 'V a* V', 13, $_, 13 } @records ],
		[ qr/relative file.*sequential/s, $slots->('Q<') ],
		[ qr/relative file.*sequential/s, $slots->('V') ]
	);
	for my $i (0 .. $#kinds)
	{
		check_case(
			name => "kind $i as $_",
			copybook => '01 R. 05 NAME PIC X(10). 05 AMT PIC S9(5) COMP-3.',
			data => $kinds[$i][1],
			options_tried => { recfm => $_ },
			names => $kinds[$i][0]
		) for qw(F V);
	}
};

# [name, entries, data, options, how the load ends, what it says]
my $amounts = '05 NAME PIC X(4). 05 AMT PIC S9(3) COMP-3.';
my $six = join '', map { ebcdic('ANNA') . bytes("01${_}C") } 1 .. 6;
my @verdicts = (
	[ 'no date', '05 D PIC 9(8).', ebcdic('20241399'), { dates => { D => 'YYYYMMDD' } }, 'error' ],
	[ 'a date', '05 D PIC 9(8).', ebcdic('20241231'), { dates => { D => 'YYYYMMDD' } }, 'quiet' ],
	[ 'blanks refused', '05 N PIC 99.', ebcdic('12  '), { blank => 'error' }, 'error' ],
	[ 'blanks', '05 N PIC 99.', ebcdic('12  '), {}, 'quiet' ],
	[ 'a damaged last value', $amounts, $six . ebcdic('BERT') . bytes('1A3C'), {}, 'error' ],
	[ 'a file cut short', $amounts, $six . ebcdic('BE'), {}, 'error' ],
	[ 'an idle rdw', $amounts, $six, { rdw => 'ibm' }, 'warning', qr/"rdw" has no effect/ ],
	[ 'an idle bdw', $amounts, $six, { bdw => 'true' }, 'warning', qr/"bdw" has no effect/ ],
	[ 'an idle line_end', $amounts, $six, { line_end => 'lf' }, 'warning', qr/needs recfm 'LINE'/ ],
	[ 'an option for writing', $amounts, $six, { block_size => 100 }, 'quiet' ],
	[
		'data skipped as a header',
		$amounts, $six, { skip_header_records => 1 },
		'warning', qr/look just like data.*without skip_header_records/s
	],
	[
		'a field that the layout lacks',
		'05 NAME PIC X(4).',
		$six, { lrecl => 6 },
		'warning', qr/past the end of the layout.*FILLER/s
	],
	[
		'all skipped as one line',
		$amounts,
		$six x 50 . "\x25",
		{ recfm => 'LINE', skip_header_records => 1 },
		'warning', qr/all of the file is skipped/
	],
	[ 'declared FILLER', '05 NAME PIC X(4). 05 FILLER PIC XX.', $six, {}, 'quiet' ],
	[
		'stale occurrences',
		'05 N PIC 9. 05 T PIC 99 OCCURS 0 TO 3 DEPENDING ON N. 05 Z PIC S9.',
		ebcdic('3112233A1442233B2556633C'),
		{}, 'quiet'
	],
	[ 'thousands', '05 A PIC Z,ZZ9. 05 B PIC $$,$$9.99-.', ebcdic('1,234$1,234.56-'), {}, 'quiet' ],
	[
		'data past the end, after the sample',
		'05 NAME PIC X(8).',
		"ANNA\n" x 30_000 . "BARTHOLOMEW\n" . "ANNA\n" x 9,
		{ recfm => 'LINE', codepage => 'ascii' },
		'warning',
		qr/past the end of the layout.*1 of the 30010/s
	],
);
for my $row (@verdicts)
{
	my ($name, $entries, $data, $options, $end, $pattern) = @{$row};
	my $case = { name => $name, copybook => "01 R. $entries", data => $data, query => 'SELECT 1' };
	my $outcome = load($case, $options);
	is($outcome->{end}, $end, "$name: the load") or diag $outcome->{messages};
	like($outcome->{messages}, $pattern, "$name: its message") if $pattern;
	is(!!inspect($case, $options)->{fits}, $end eq 'quiet', "$name: inspect agrees");
	is(load($case, { %{$options}, sanity_checks => 'false' })->{end}, 'quiet', "$name: unchecked")
	  if $end eq 'warning';
}

subtest 'a trailer far past the first part' => sub {
	my $case = {
		name => 'long',
		copybook => "01 R. $amounts",
		data => ebcdic('HDR001') . $six x 5000 . ebcdic('TRL001'),
		query => 'SELECT count(*), sum(amt) FROM t',
		rows => [ '30000|' . 5000 * (11 + 12 + 13 + 14 + 15 + 16) ]
	};
	loads_quietly($case, inspect($case, {})->{options}, 'inspect sees both ends');
	like(
		load($case, { skip_header_records => 1 })->{messages},
		qr/last record.*skip_trailer_records/s,
		'and a load says where the bad record is'
	);
};

# A layout of text alone, and its records.
my $text_layout = '05 ID PIC X(6). 05 NAME PIC X(14). 05 TOWN PIC X(10).';
my @towns = ('LEEDS', 'YORK', 'KINGS LYNN', 'BATH');

sub text_records
{
	my ($count) = @_;
	return map {
		sprintf '%-6s%-14s%-10s', 'K' . $_ * 7 % 997, ($_ % 9 ? 'ANNA SMITH' : 'TOTAL OIL'),
		  $towns[ $_ % 4 ]
	} 1 .. $count;
}

sub label
{
	my ($text) = @_;
	return sprintf '%-30s', $text;
}

subtest 'headers and trailers that decode without a fault' => sub {
	my @records = map { substr($_, 6, 14) . substr($_, 0, 6) . substr $_, 20 } text_records(40);
	my %labels = (
		'a date and a count' => [ 'H20240301', 'T000000040' ],
		'record types' => [ '00PAY 2024-03-01', '9900000042' ],
		'words, where names start with TOTAL' => [ 'HEADER', 'TRAILER 40' ],
		rules => [ '** EXTRACT', '9999999999' ]
	);
	for my $name (sort keys %labels)
	{
		my ($header, $trailer) = map { label($_) } @{ $labels{$name} };
		check_case(
			name => $name,
			copybook => '01 R. 05 NAME PIC X(14). 05 ID PIC X(6). 05 TOWN PIC X(10).',
			data => ebcdic(join '', $header, @records, $trailer),
			query => 'SELECT count(*), min(name), max(name) FROM t',
			rows => ['40|ANNA SMITH|TOTAL OIL']
		);
	}
};

check_case(
	name => 'one byte of padding after text',
	copybook => "01 R. $text_layout",
	data => ebcdic(join '', map { "$_ " } text_records(60)),
	query => 'SELECT count(*), count(DISTINCT town) FROM t',
	rows => ['60|4']
);
check_case(
	name => 'much padding after short records',
	copybook => '01 R. 05 QTY PIC S9(4) COMP. 05 AMT PIC 9(9) COMP-3.',
	data => join('', map { pack('n H10', $_, '000000012F') . ebcdic(' ' x 73) } 1 .. 60),
	query => 'SELECT count(*), sum(amt) FROM t',
	rows => ['60|720']
);
check_case(
	name => 'a single block',
	copybook => '01 R. 05 CODE PIC X(4).',
	data => bytes('001C0000' . '00080000C1C2C3C4' x 3),
	rows => [ ('ABCD') x 3 ]
);
check_case(
	name => 'null bytes that the copybook lacks',
	copybook => '01 R. 05 EMP PIC S9(9) COMP. 05 DEPT PIC X(4).',
	data => bytes('0000003C 00 C4F0F0F0 0000003D FF 00000000' x 4),
	options_tried => { null_indicators => { DEPT => 'before' } },
	names => qr/null_bytes/,
	inspect_names => qr/null indicator|bytes/
);
loads_quietly(
	{
		name => 'a null byte after a VARCHAR',
		copybook => '01 R. 10 D. 49 D-LEN PIC S9(4) COMP. 49 D-TEXT PIC X(4). 10 FILLER PIC X.',
		data => bytes('0003 D6C1D200 00 0000 00000000 6F'),
		query => q{SELECT coalesce(d_text, 'NULL') FROM t},
		rows => [qw(OAK NULL)]
	},
	{ null_indicators => { 'D-TEXT' => 'after' } },
	'is read'
);

# X'C1' is A in each of these pages. Which of them are there depends on the build of ICU.
for my $page (274, 275, 880, 905, 924, 1027)
{
	my $case = { name => "cp$page", copybook => '01 R. 05 T PIC X.', data => bytes('C1') };
	my $outcome = load($case, { codepage => $page });
	like(
		"$outcome->{rows}$outcome->{messages}",
		qr/\AA\z|\AERROR: [^\n]*ICU.*HINT: [^\n]*cp\d+/s,
		"code page $page is read, or the nearest is named"
	);
}
check_case(
	name => 'lines whose ends fill the last field',
	copybook => '01 R. 05 CODE PIC X(4). 05 FLAG PIC X.',
	data => "K001\nK002\nK003\n",
	options_tried => { codepage => 'ascii' },
	rows => [ 'K001|', 'K002|', 'K003|' ]
);
check_case(
	name => 'short lines of ASCII',
	copybook => '01 R. 05 FLAG PIC X. 05 SPARE PIC X(6).',
	data => "Y\nN\n" x 20,
	options_tried => { recfm => 'LINE' },
	query => 'SELECT DISTINCT flag FROM t ORDER BY 1',
	rows => [qw(N Y)]
);
check_case(
	name => 'packed data under redefined text',
	copybook =>
	  '01 R. 05 KIND PIC X. 05 A. 10 NAME PIC X(4). 05 B REDEFINES A. 10 N PIC S9(7) COMP-3.',
	data => join('', (ebcdic('AANNAB') . bytes('0001234C')) x 20),
	names => qr/several types of record.*segments/s
);

subtest 'files that are right, however they look' => sub {
	my %files = (
		'binary values far beyond their picture' => [
			'05 NAME PIC X(4). 05 N PIC 9(5) COMP.',
			map { ebcdic('ANNA') . pack 'N', 7_000_000 + 37 * $_ } 1 .. 50
		],
		'debits and credits in turn' => [
			'05 ID PIC X(4). 05 SIDE PIC XX. 05 NOTE PIC X(6).',
			map { ebcdic(sprintf 'K%03d%-8s', $_, $_ % 2 ? 'DRRENT' : 'CR') } 1 .. 50
		],
		'tokens in text, beside valid signs' => [
			'05 A PIC XX. 05 B PIC XX. 05 AMT PIC S9(3) COMP-3.',
			map { pack('nn', 0x0100 + $_, 0x0200 + $_) . bytes('125C') } 1 .. 50
		],
		'stale text in VARCHARs' => [
			'05 V. 49 L PIC S9(4) COMP. 49 T PIC X(8). 05 TOWN PIC X(6).',
			map { pack('n', 1 + $_ % 4) . ebcdic('OLDERTXTYORK  ') } 1 .. 50
		],
		'numbered records, of which the last is nearly empty' => [
			'05 ID PIC X(6). 05 NAME PIC X(20).',
			map { ebcdic(sprintf '%06d%-20s', $_, $_ < 50 ? 'ANNA SMITH-BROWN' : '') } 1 .. 50
		]
	);
	for my $name (sort keys %files)
	{
		my ($entries, @records) = @{ $files{$name} };
		my $case = {
			name => $name,
			copybook => "01 R. $entries",
			data => join('', @records),
			query => 'SELECT count(*) FROM t',
			rows => [50]
		};
		loads_quietly($case, {}, 'no WARNING');
		is_deeply(
			inspect($case, {})->{options},
			{ recfm => 'F', codepage => 'cp037' },
			"$name: no other options"
		);
	}
};

subtest 'damage far past the first part' => sub {
	my $plain = join '', text_records(12_000);
	my $part = ebcdic($plain);
	my $header = ebcdic(label('HDR20240301'));
	my @files = (
		[ 'none', $part x 2, {} ],
		[
			'a trailer', $part . ebcdic(label('T000012000')),
			{}, qr/Record 12001, the last, seems to be a trailer/
		],
		[ 'ASCII', $part . $plain, {}, qr/another code page/ ],
		[
			'RDWs', $part . join('', map { bytes('00220000') . ebcdic($_) } text_records(6000)),
			{}, qr/control characters/
		],
		[ 'lost bytes', $part . substr($part, 3) . ebcdic('   '), {}, qr/straddle/ ],
		[
			'a second header',
			$header . $part . $header . $part,
			{ skip_header_records => 1 },
			qr/Record 12002 starts as the header does/
		]
	);
	for my $file (@files)
	{
		my ($name, $data, $options, $pattern) = @{$file};
		my $case =
		  { name => $name, copybook => "01 R. $text_layout", data => $data, query => 'SELECT 1' };
		my $outcome = load($case, $options);
		is($outcome->{end}, $pattern ? 'warning' : 'quiet', "$name: the load");
		next if !$pattern;
		like($outcome->{messages}, qr/later records.*$pattern/s, "$name: its message");
		is(load($case, { %{$options}, sanity_checks => 'false' })->{end},
			'quiet', "$name: unchecked");

		my $report = inspect($case, $options);
		is(
			$report->{fits} ? $report->{options}{skip_trailer_records} : 'objects',
			$name eq 'a trailer' ? 1 : 'objects',
			"$name: inspect"
		);
	}
};

subtest 'a level 01 is proposed only if its values prove it' => sub {
	my $head = '01 HEAD. 05 TITLE PIC X(8).';
	my $detail = '01 DETAIL. 05 CODE PIC X(10). 05 N PIC 9(6).';
	my $tail = '01 TAIL. 05 ITEMS PIC 9(7). 05 REST PIC X(9).';
	my $lines = join q{}, map { sprintf "%-10d%06d\n", 1000 * $_, $_ } 1 .. 50;

	my $report = inspect({ copybook => "$head $detail", data => $lines }, {});
	is($report->{options}{record}, 'DETAIL', 'the only one with numbers');
	like($report->{remarks}, qr/only DETAIL is read.*segments/, 'with a note');

	# Each detail also passes for a trailer.
	my $case = { name => 'rivals', copybook => "$head $detail $tail" };
	for my $data ($lines, "1001\n${lines}0000052DONE 1234\n")
	{
		$case->{data} = $data;
		$report = inspect($case, {});
		ok(!$report->{fits} && !$report->{options}{record}, 'neither of two that fit');
		like($report->{remarks}, qr/segments/, 'but segments');
		unlike(load($case, {})->{messages}, qr/record '/, 'nor in a hint');
	}

	my %by_position = (
		recfm => 'LINE',
		codepage => 'ascii',
		segments => { HEAD => 'first', DETAIL => 'otherwise', TAIL => 'last' }
	);
	$report = inspect($case, { %by_position, controls => { 'count(*)' => 'ITEMS' } });
	like($report->{remarks}, qr/leaves out the control totals/, 'inspect checks no totals');
	$case->{data} = "1001    \n";
	like(
		load($case, \%by_position)->{messages},
		qr/\A(?!.*RDW).*matches both/s,
		'a lone header line has lost no RDWs'
	);
};

subtest 'a REDEFINES that segments leaves out' => sub {
	my $case = {
		copybook => '01 R. 05 KIND PIC X. 05 FIRM. 10 FORM PIC X. 10 TAX-TEXT PIC X(4). '
		  . '10 TAX-NUMBER REDEFINES TAX-TEXT PIC 9(8) COMP. 05 PERSON REDEFINES FIRM PIC X(5).',
		data => ebcdic('FAWXYZPALICE' x 10 . 'FN') . bytes('01020304')
	};
	my %outer = (FIRM => { KIND => 'F' }, PERSON => { KIND => 'P' });
	my %inner = ('TAX-TEXT' => { FORM => 'A' }, 'TAX-NUMBER' => { FORM => 'N' });
	like(inspect($case, { segments => \%outer })->{remarks}, qr/TAX-NUMBER.*not read/, 'is noted');
	is(inspect($case, { segments => { %outer, %inner } })->{remarks}, q{}, 'until it is added');
};

done_testing();
