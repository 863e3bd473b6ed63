# A foreign table gives workers the same rows, record numbers, errors and notices as one process.
use strict;
use warnings;

use Mainframe::Ledger;
use Mainframe::Test;
use Test::More;

my $node = start_node('main',
	conf => "parallel_setup_cost = 0\nparallel_tuple_cost = 0\nmin_parallel_table_scan_size = 0");
my %MODE = (
	serial => 'SET max_parallel_workers_per_gather = 0;',
	workers => 'SET max_parallel_workers_per_gather = 3; SET parallel_leader_participation = off;',
	'workers and leader' => 'SET max_parallel_workers_per_gather = 2;',
	'no worker free' => 'SET max_parallel_workers = 0;'
);
my $COUNT = 50_000;

sub run_in
{
	my ($mode, $sql) = @_;
	my (undef, $rows, $messages) = $node->psql('postgres', "$MODE{$mode} $sql");
	return ($rows, $messages =~ s/\n(?:CONTEXT:  )?parallel worker//gr);
}

sub explained
{
	my ($sql) = @_;
	return (run_in('workers', "EXPLAIN (ANALYZE, COSTS OFF) $sql"))[0];
}

# The query is shared among workers, and in every mode gives the rows and the serial scan's messages.
sub same_in_parallel
{
	my ($name, $sql, $rows, $messages) = @_;
	my @serial = run_in('serial', $sql);
	is($serial[0], $rows, "$name: rows");
	like($serial[1], $messages // qr/\A\z/, "$name: messages");
	like((run_in('workers', "EXPLAIN $sql"))[0], qr/Parallel Foreign Scan/, "$name: plan");
	is_deeply([ run_in($_, $sql) ], \@serial, "$name: $_")
	  for grep { $_ ne 'serial' } sort keys %MODE;
	return;
}

sub define
{
	my ($name, $bytes, %option) = @_;
	$option{filename} = write_file("$name.dat", $bytes) if defined $bytes;
	$node->safe_psql('postgres', foreign_ledger($name, %option));
	return;
}

# The ledger, with other amounts in some entries.
sub ledger_with
{
	my (%amount) = @_;
	return join '',
	  map { $amount{$_} ? with_amount($_, $amount{$_}) : ledger_record($_) } 1 .. $COUNT;
}

sub summary_of
{
	my ($table) = @_;
	return
	  "SELECT count(*), sum(amount), count(*) FILTER (WHERE entry_no <> _record_no) FROM $table";
}

$node->safe_psql('postgres', 'CREATE SERVER files FOREIGN DATA WRAPPER mainframe_fdw');
my $clean = ledger_with();
my $all = "$COUNT|" . ledger_total(1 .. $COUNT) . '|0';

define('plain', $clean);
same_in_parallel('one file', summary_of('plain'), $all);
like(
	explained(summary_of('plain')),
	qr/Workers Launched: 3.*Files Read: 1\n.*Bytes Read: 1050000\n/s,
	'EXPLAIN adds up the work of all'
);

define(
	'framed', ('H' x 33) . $clean . ('T' x 50),
	skip_header_bytes => 33,
	skip_trailer_bytes => 50
);
same_in_parallel('header and trailer', summary_of('framed'), $all);
$node->safe_psql('postgres', 'ALTER FOREIGN TABLE framed ADD _frame bytea');
is((run_in('workers', 'SELECT _record_no FROM framed WHERE _frame IS NOT NULL ORDER BY 1'))[0],
	"1\n$COUNT", 'only the ends of the file have frames');

define('marked', "$clean\x1A");
same_in_parallel('a final mark', summary_of('marked'), $all, qr/NOTICE: .*1A/s);
define('ragged', "$clean\xF0\xF0");
same_in_parallel('a remainder', summary_of('ragged'), '', qr/1050002 bytes .* remainder is 2/);

my @spread = map { 997 * $_ } 1 .. 50;
my %spread = map { $_ => 1 } @spread;
my $rest = ledger_total(grep { !$spread{$_} } 1 .. $COUNT);
define('blanks', ledger_with(map { $_ => '4040404040' } @spread));
same_in_parallel('blanks', summary_of('blanks'), "$COUNT|$rest|0", qr/NOTICE: .*AMOUNT.*\b50\b/s);
define('one_bad', ledger_with(41_234 => '00000A123C'));
same_in_parallel('a bad field', summary_of('one_bad'), '', qr/ERROR: .*record 41234\b/s);

my $bad = ledger_with(map { $_ => '00000A123C' } @spread);
define('skipping', $bad, on_error => 'skip');
same_in_parallel('skipped records', summary_of('skipping'), "49950|$rest|0", qr/NOTICE: .*\b50\b/s);
define('nulling', $bad, on_error => 'null');
same_in_parallel('nulled fields', summary_of('nulling'), "$COUNT|$rest|0", qr/NOTICE: .*\b50\b/s);

define('at_limit', $bad, on_error => 'skip', reject_limit => 50);
define('past_limit', $bad, on_error => 'skip', reject_limit => 49);
is((run_in('workers', summary_of('at_limit')))[0], "49950|$rest|0", 'a reject limit, reached');
like((run_in('workers', summary_of('past_limit')))[1], qr/ERROR: .*record 49850\b/s, 'and passed');

define('logging', $bad, on_error => 'skip', reject_table => 'rejects');
is((run_in('workers', 'SELECT (SELECT count(*) FROM plain), count(*) FROM logging'))[0],
	"$COUNT|49950", 'a reject table beside a parallel scan');
is(
	$node->safe_psql('postgres', 'ANALYZE logging; SELECT record_no FROM rejects ORDER BY 1'),
	join("\n", @spread),
	'it gets each record once'
);

for my $part (0 .. 4)
{
	my @records = ledger_records($part * 1000 + 1 .. $part * 1000 + 1000);
	write_file("fixed_$part.part", @records);
	write_file("variable_$part.part", map { pack('nn', 25, 0) . $_ } @records);
}
for my $table (qw(fixed variable))
{
	define(
		$table, undef,
		filename => scratch_path("${table}_*.part"),
		recfm => uc substr $table,
		0, 1
	);
	same_in_parallel(
		"$table files",
		"SELECT count(*), sum(amount) FROM $table
		 WHERE entry_no = substring(_file_name FROM '(.).part\$')::int * 1000 + _record_no
		   AND _file_name NOT LIKE '%4.part'",
		'4000|' . ledger_total(1 .. 4000)
	);
}

$node->safe_psql('postgres', 'ALTER ROLE ALL SET enable_material = off');
same_in_parallel(
	'rescans',
	'SELECT total FROM generate_series(1, 3) n
	 LEFT JOIN (SELECT sum(amount) total FROM blanks GROUP BY memo IS NULL) t ON n > 0 OR total > 0',
	join("\n", ($rest) x 3),
	qr/NOTICE: .*AMOUNT.*\b50\b/s
);
is((run_in('workers', 'SELECT count(*) FROM (SELECT FROM plain WHERE branch = 1 LIMIT 7) t'))[0],
	7, 'a limit stops the workers');

# Each record has data past the layout's end, and one option has no effect.
write_file("doubted_$_.long", map { "$_\xC1\xC2\xC3" } ledger_records(1 .. $COUNT)) for 1, 2;
define('doubted', undef, filename => scratch_path('doubted_?.long'), lrecl => 24, line_end => 'lf');
for my $mode (sort keys %MODE)
{
	my (undef, $messages) = run_in(
		$mode, 'SELECT total FROM generate_series(1, 3) n
		LEFT JOIN (SELECT sum(amount) total FROM doubted GROUP BY memo IS NULL) t ON n > 0 OR total > 0'
	);
	is(
		join(' ', sort { $a cmp $b } $messages =~ /(line_end|doubted_\d)/g),
		'doubted_1 doubted_2 line_end',
		"$mode: a repeated scan gives each WARNING once"
	);
}

# This file is cut into slices of 256 records, so one ends with record 12,288.
my $worded = write_file('worded.dat',
	map { sprintf '%-16s', $_ == 12_288 ? 'TOTAL OIL' : "SHOP $_" } 1 .. 16_000);
$node->safe_psql(
	'postgres', "CREATE FOREIGN TABLE worded (shop text) SERVER files
	OPTIONS (filename '$worded', codepage 'ascii', copybook '01 R. 05 SHOP PIC X(16).')"
);
same_in_parallel("a slice's last record is no trailer", 'SELECT count(shop) FROM worded', 16_000);

my $runs = scratch_path('runs');
define('piped', undef,
	program => "echo run >> '$runs'; cat '" . scratch_path('fixed_0.part') . q{'});
like(
	explained('SELECT count(*) FROM plain JOIN piped USING (entry_no)'),
	qr/Workers Launched/,
	'a program joins in parallel'
);
is(read_file($runs), "run\n", 'and runs once');

done_testing();
