# pg_mainframe with no server: its command line, inspect and convert.
use strict;
use warnings;

use Encode qw(encode);
use IO::Compress::Gzip qw(gzip);
use IO::Uncompress::Gunzip qw(gunzip);
use IPC::Run;
use JSON::PP;
use Mainframe::Client qw(client client_ok client_fails layout_file packed_bytes);
use Mainframe::Test;
use Test::More;

my @sales = ('examples/SALES.cpy', 'examples/SALES.DAT');
my $sales = read_file($sales[1]);

# The rows of CSV that the bytes give.
sub csv
{
	my ($layout, $bytes, @flags) = @_;
	return scalar client_ok(\$bytes, 'convert', $layout, '-', qw(--to csv --no-header), @flags);
}

sub compressed
{
	my ($bytes) = @_;
	gzip(\$bytes, \my $compressed);
	return $compressed;
}

# The command line.
my $help = client_ok('--help');
is(scalar client_ok('-?'), $help, '-? is --help');
ok(!grep({ length > 80 } split /\n/, $help), 'the help fits the width of a screen');
like(scalar client_ok('--version'), qr/\Apg_mainframe \(mainframe_decimal\) \d+\.\d+/, '--version');
my $manual = read_file('docs/pg_mainframe.1') =~ s/\\-/-/gr;
is(join(q{ }, grep { index($manual, $_) < 0 } $help =~ /--[a-z-]+/g),
	q{}, 'the manual page has every flag');

for my $case (
	[ qr/no command/, ],
	[ qr/unrecognized command "lode"/, 'lode' ],
	[ qr/unrecognized flag --tabel/, qw(load --tabel t) ],
	[ qr/--table needs a value/, qw(load --table) ],
	[ qr/load needs --table/, 'load', @sales ],
	[ qr/needs a LAYOUT and a FILE/, 'unload', $sales[0], qw(-t t) ],
	[ qr/either --table or --query/, 'unload', $sales[0], qw(x -t t --query q) ],
	[ qr/convert does not take --create/, 'convert', @sales, qw(--to csv --create) ],
	[ qr/--to csv or --to jsonl/, 'convert', @sales, qw(--to xml) ],
	[ qr/too many/, 'inspect', @sales, 'more' ],
	[ qr/only once/, qw(inspect - -) ],
	[ qr/both read and written/, 'convert', @sales, qw(--to csv -f), "./$sales[1]" ],
	[ qr/could not open file "absent"/, 'inspect', $sales[0], 'absent' ],
	[ qr/"recfmt" is not recognized.*Valid options/s, 'inspect', @sales, qw(-o recfmt=V) ],
	[ qr/invalid value "Q" for option "recfm"/, 'inspect', @sales, qw(-o recfm=Q) ],
	[ qr/must be a JSON object/, 'inspect', @sales, '--options', write_file('list.json', '[]') ],
	[ qr/invalid table name/, 'ddl', $sales[0], '-t', 'a; DROP TABLE b' ],
	[ qr/LAYOUT first/, 'inspect', reverse @sales ],
	[ qr/line 2/, 'ddl', layout_file('05 A PIC Q'), qw(-t t) ]
  )
{
	my ($message, @arguments) = @{$case};
	client_fails(\@arguments, 1, $message, "usage: $message");
}

# Values.
my $texts = layout_file('05 T PIC X(6)', '05 N PIC S9V99 COMP-3');
my $awkward = join q{},
  map { encode('cp37', sprintf '%-6s', $_) . packed_bytes(-5, 2) }
  ('a,"b"', "x\r\ny", q{}, '=1+2', '\.', "\xE9\x85");
is(
	csv($texts, $awkward),
	qq{"a,""b""",-0.05\r\n"x\r\ny",-0.05\r\n"",-0.05\r\n=1+2,-0.05\r\n"\\.",-0.05\r\n}
	  . "\xC3\xA9\xC2\x85,-0.05\r\n",
	'CSV follows RFC 4180, and is exact'
);
like(csv($texts, $awkward, '--escape-formulas'),
	qr/^"'=1\+2",-0\.05\r$/m, '--escape-formulas changes text, and no number');
is_deeply(
	[
		map { decode_json($_)->{t} } split /\n/,
		client_ok(\$awkward, 'convert', $texts, qw(- --to jsonl))
	],
	[ 'a,"b"', "x\r\ny", q{}, '=1+2', '\.', "\xE9\x85" ],
	'JSON keeps the same text'
);

# Numbers of every length, with the point in every place.
srand 1;
for my $scale (0 .. 9, 17, 31)
{
	my @integers = map {
		('9' x $_, '-1' . '0' x ($_ - 1), join q{}, map { 1 + int rand 9 } 1 .. $_)
	} 1 .. 31;
	my $picture =
	  'S' . ($scale < 31 ? '9(' . (31 - $scale) . ')' : q{}) . ($scale ? "V9($scale)" : q{});
	my $expected = q{};
	for my $integer (0, @integers)
	{
		my ($sign, $digits) = $integer =~ /(-?)(\d+)/;
		$digits = sprintf '%0*s', $scale + 1, $digits;
		substr $digits, -$scale, 0, q{.} if $scale;
		$expected .= "$sign$digits\r\n";
	}
	is(
		csv(
			layout_file("05 N PIC $picture COMP-3"), join q{},
			map { packed_bytes($_, 16) } 0, @integers
		),
		$expected,
		"numbers with $scale decimals"
	);
}

# Long files are read in batches, which leave blanks and odd signs to the decoder.
my @cents = map { $_ * 7919 % 200_003 - 90_000 } 1 .. 20_000;
my %odd =
  (700 => [ '@@@@', q{} ], 701 => [ "\0\0\0\x0D", '0.00' ], 9000 => [ "\0\0\x12\x3B", '-1.23' ]);
ok(
	csv(
		layout_file('05 N PIC S9(5)V99 COMP-3', '05 I PIC S9(9) COMP'),
		join q{},
		map { ($odd{$_}[0] // packed_bytes($cents[$_], 4)) . pack 'l>', $cents[$_] } 0 .. $#cents
	) eq join(q{},
		map { ($odd{$_}[1] // sprintf '%.2f', $cents[$_] / 100) . ",$cents[$_]\r\n" } 0 .. $#cents),
	'20,000 records, some of them unusual'
);

my @floats = (0.1, 1e15, 123_456_789_012_345, 1e-5, 0.0001, 5e-324, 1 / 3, -9**9**9);
is(
	csv(layout_file('05 F COMP-2'), pack('(d>)*', @floats), qw(-o float=ieee -o sanity_checks=off)),
	"0.1\r\n1e+15\r\n123456789012345\r\n1e-05\r\n0.0001\r\n5e-324\r\n0.3333333333333333\r\n-Infinity\r\n",
	'floats are printed as PostgreSQL prints them'
);
is(
	scalar client_ok(
		\encode('cp37', '2024-02-29-13.45.59.1200000050199999999'),
		'convert',
		layout_file('05 AT-TIME PIC X(26)', '05 ZIP PIC 9(5)', '05 ENDS PIC 9(8)'),
		qw(- --to jsonl --options),
		write_file(
			'times.json',
			"\xEF\xBB\xBF",
			encode_json(
				{
					dates => { 'AT-TIME' => 'YYYY-MM-DD-HH.MI.SS.FFFFFF', ENDS => 'YYYYMMDD' },
					special_dates => { 99_999_999 => 'infinity' },
					types => { ZIP => 'text' }
				}
			)
		)
	),
	qq/{"at_time":"2024-02-29T13:45:59.12","zip":"00501","ends":"infinity"}\n/,
	'times, special dates and types, from a file of options'
);

# Files.
my $rows = csv($sales[0], $sales);
is(csv($sales[0], compressed($sales)), $rows, 'gzip input is recognised');
is(csv($sales[0], compressed(substr $sales, 0, 50) . compressed(substr $sales, 50) . "\0\0"),
	$rows, 'also in several members');
is(csv($sales[0], compressed($sales x 5000)), $rows x 5000, 'and at length');
client_fails([ \substr(compressed($sales), 0, -4), 'convert', $sales[0], qw(- --to csv) ],
	3, qr/cut short/, 'gzip that lacks its end');
client_fails(
	[ \(compressed($sales) . 'more'), 'convert', $sales[0], qw(- --to csv) ],
	3,
	qr/could not decompress/,
	'gzip with data after it'
);
is(csv(layout_file('05 N PIC 9(9) COMP'), "\x1F\x8B\x08\0", '--no-gunzip'),
	"529205248\r\n", '--no-gunzip');
is(csv($sales[0], q{}), q{}, 'an empty file has no rows');

my $output = write_file('out.csv', 'old');
chmod 0640, $output;
client_fails([ \($sales x 5000 . 'x'), 'convert', $sales[0], qw(- --to csv -f), $output ],
	3, qr/60001/, 'a file that is cut off');
is(read_file($output) . join(q{}, glob scratch_path('.pg_mainframe*')), 'old', 'leaves no output');
client_ok('convert', @sales, qw(--to csv -f), $_) for $output, "$output.gz";
is(
	read_file($output),
	"store_no,sale_date,item,quantity,sale_price\r\n$rows",
	'the output has names'
);
is((stat $output)[2] & oct 777, oct 640, 'and the permissions of the file that it replaces');
gunzip("$output.gz", \my $unzipped);
is($unzipped, read_file($output), 'a name with .gz is compressed');
client_fails(
	[ 'convert', @sales, qw(--to csv -f /dev/full) ],
	4, qr/could not write/,
	'a full disk'
);

my $long = write_file('LONG.DAT', $sales x 20_000);
IPC::Run::run([ 'pg_mainframe', 'convert', $sales[0], $long, qw(--to csv) ],
	'2>', \my $errors, q{|}, [qw(head -n 1)], '>', \my $first);
is("$first$errors", "store_no,sale_date,item,quantity,sale_price\r\n", 'a closed pipe is no error');

# Python gives the program a terminal, feeds it slowly, and reports its memory.
IPC::Run::run([ 'python3', '-c', <<'PYTHON', $sales[0], $sales[1] ], '>', \my $screen);
import os, pty, resource, subprocess, sys, time
screen, terminal = pty.openpty()
program = subprocess.Popen(["pg_mainframe", "convert", sys.argv[1], "-", "--to=csv", "-f", os.devnull],
                           stdin=subprocess.PIPE, stderr=terminal)
megabyte = open(sys.argv[2], "rb").read() * 2315
for turn in range(80):
    program.stdin.write(megabyte)
    time.sleep(0.3 if turn == 0 else 0)
program.stdin.close()
print(program.wait(), os.read(screen, 1000), resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
PYTHON
like($screen, qr{\A0 .*\d MB, [\d.]+ MB/s}, 'a terminal gets a progress line');
cmp_ok(($screen =~ /(\d+)$/)[0], '<', 50_000, 'and 80 MB of input take less than 50 MB of memory');

# Random bytes make the search for options try everything.
my $noise = write_file('NOISE.DAT', pack 'N*', map { rand 2**32 } 1 .. 1_500_000);
my $amounts = layout_file(map { "05 AMT-$_ PIC S9(9)V99 COMP-3" } 1 .. 40);
IPC::Run::run([ 'python3', '-c', <<'PYTHON', $amounts, $noise ], '>', \my $peak);
import resource, subprocess, sys
status = subprocess.run(["pg_mainframe", "inspect", *sys.argv[1:]], capture_output=True).returncode
print(status, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1000)
PYTHON
like($peak, qr/\A3 [1-4]?\d$/, 'so does inspecting a file that nothing fits');

# Layouts.
my $copybook = read_file($sales[0]);
my $cards = join q{}, map { sprintf '%-80s', $_ } split /\n/, $copybook;
is(csv(write_file('ebcdic.cpy', encode('cp37', $cards)), $sales), $rows, 'a layout in EBCDIC');
mkdir scratch_path('members');
write_file('members/outer.cpy', "       COPY INNER.\n");
write_file('members/INNER', encode('cp37', $cards));
my $copying = write_file('copying.cpy', "       COPY OUTER.\n");
is(csv($copying, $sales, '-I', 'examples', '-I', scratch_path('members')),
	$rows, '-I finds members of members');
client_fails([ 'ddl', $copying, qw(-t t) ], 1, qr/OUTER.* -I/s, 'and is named if one is missing');

# Inspecting.
my $variable = join q{}, map { pack('nn', 40, 0) . $_ } unpack '(a36)*', $sales;
my $report = client_ok(\$variable, 'inspect', $sales[0], '-');
like($report, qr/\Averdict +the sample fits$/m, 'inspect gives its verdict');
like($report, qr/^SALE-PRICE +S9\(7\)V99 COMP-3 at 29 +12 +0 +0  79\.90/m, 'and the fields');
is(csv($sales[0], $variable, split q{ }, ($report =~ /^options +(.*)/m)[0]),
	$rows, 'its flags can be pasted');
my ($detected, $notice) =
  client_ok(\compressed($variable), 'convert', $sales[0], qw(- --to csv --no-header --detect));
is($detected, $rows, '--detect takes them, also from a pipe');
like($notice, qr/notice: detected .*-o recfm=V/, 'and prints them');

my $branched = write_file('branched.cpy',
	'01 R. 05 K PIC X. 05 ONE. 10 A PIC X. 05 TWO REDEFINES ONE. 10 A PIC X. 05 Z PIC X.');
like(
	client_ok(\'KAZ', 'inspect', $branched, qw(- -o codepage=ascii)),
	qr/^K .*^-- in ONE\nA .*^-- in TWO\nA .*^-- in all records\nZ /ms,
	'the fields stand under the names of their branches'
);
(undef, $notice) =
  client_ok(\'KAZ', 'convert', $branched, qw(- --to csv --detect -o codepage=ascii));
like($notice, qr/notice: The file may hold several types/, '--detect passes on the notes');

my $damaged = $sales;
substr $damaged, 36 * 2 + 29, 1, "\xAB";
(my $status, $report) = client(\$damaged, 'inspect', $sales[0], '-');
is($status, 3, 'a sample that does not fit is bad data');
my ($bytes, $marks) =
  $report =~ /^record 3, field SALE-PRICE, at byte offset 101 .*\n.*\n(.*)\n(.*)/m;
is(index($marks, '^^'), index($bytes, 'AB'), 'its bad field is marked in the bytes');
client_fails(
	[ \$damaged, 'convert', $sales[0], qw(- --to csv --detect) ],
	3,
	qr/no options that fit/,
	'--detect stops at it'
);

($status, $report) = client(\substr($sales x 200, 0, 4096), 'inspect', $sales[0], '-');
is($status, 3, 'a file that is cut at a round size is not taken for a sample');

done_testing();
