# The options controls and parents, in COPY, mainframe_read, foreign tables and writing.
use strict;
use warnings;

use JSON::PP;
use Mainframe::Load qw(bytes ebcdic copybook check_load);
use Mainframe::Test;
use Test::More;

my $node = start_node('main',
	conf => "parallel_setup_cost = 0\nparallel_tuple_cost = 0\nmin_parallel_table_scan_size = 0");

my $LAYOUT = 'KIND PIC X; DETAIL; 10 AMT PIC S9(3)V99 COMP-3; 10 FILLER PIC XX;'
  . 'TRAILER REDEFINES DETAIL; 10 TRL-COUNT PIC 99; 10 TRL-TOTAL PIC S9(3)V99 COMP-3';
my %SEGMENTS = (segments => { DETAIL => { KIND => 'D' }, TRAILER => { KIND => 'T' } });
my %CHECKED =
  (%SEGMENTS, controls => { 'count(DETAIL)' => 'TRL-COUNT', 'sum(AMT)' => 'TRL-TOTAL' });
my $DETAILS = bytes('C4 01050C 4040' . 'C4 00325D 4040' . 'C4 10000C 4040');
my $TRAILER = bytes('E3 F0F3 10725C');

sub check
{
	my ($name, %case) = @_;
	return check_load(
		$node, $name,
		layout => $LAYOUT,
		select => 'sum(amt)',
		options => \%CHECKED,
		%case
	);
}

check('a whole file', data => $DETAILS . $TRAILER, rows => '107.25');
check('several batches', data => "$DETAILS$TRAILER" x 2, rows => '214.50');
check(
	'a lost trailer that is known by its position',
	layout => 'DETAIL; 10 AMT PIC 99; TRAILER REDEFINES DETAIL; 10 TRL-COUNT PIC 99',
	options => {
		segments => { DETAIL => 'otherwise', TRAILER => 'last' },
		controls => { 'count(DETAIL)' => 'TRL-COUNT' }
	},
	data => ebcdic('112233'),
	error => [ 'count(DETAIL) is 2, but TRL-COUNT is 33', 'If the trailer is missing' ]
);
check(
	'a lost record',
	data => substr($DETAILS, 6) . $TRAILER,
	error => [
		'22000: ',
		'count(DETAIL) is 2, but TRL-COUNT is 3',
		'sum(AMT) is 96.75, but TRL-TOTAL is 107.25'
	]
);
check(
	'a changed sign',
	data => $DETAILS =~ s/\x5D/\x5C/r . $TRAILER,
	error => ['sum(AMT) is 113.75, but TRL-TOTAL is 107.25']
);
check('a lost trailer', data => $DETAILS, error => ['no record has a value in TRL-COUNT']);
check('an empty file', data => '', error => ['no record has a value in TRL-COUNT']);
check(
	'a sum is checked without its column',
	columns => 'kind text',
	select => 'count(*)',
	data => $DETAILS . bytes('E3 F0F3 10726C'),
	error => ['sum(AMT) is 107.25, but TRL-TOTAL is 107.26']
);
check(
	'on_error does not excuse a bad amount',
	options => { %CHECKED, on_error => 'skip' },
	data => $DETAILS =~ s/\x32/\xA2/r . $TRAILER,
	error => ['sum(AMT) is 110.50 without 1 bad value, but TRL-TOTAL is 107.25']
);
check(
	'given numbers',
	options => { %SEGMENTS, controls => { 'COUNT( * )' => 4, 'sum(amt)' => '107.250' } },
	data => $DETAILS . $TRAILER,
	rows => '107.25'
);
check(
	'a wrong number',
	options => { controls => { 'count(*)' => 480 } },
	columns => 'amt numeric',
	data => $DETAILS,
	error => ['count(*) is 3, but should be 480']
);
check(
	'count(*) leaves out records that match no segment and are skipped',
	options => { %SEGMENTS, unmatched => 'skip', controls => { 'count(*)' => 3 } },
	data => $DETAILS . ebcdic('*note '),
	rows => '107.25',
	notice => ['1 skipped']
);

my %SKIPPED = (
	skip_trailer_records => 1,
	controls => { 'count(*)' => 'TRL-COUNT', 'sum(AMT)' => 'TRL-TOTAL' }
);
for my $segments ({}, \%SEGMENTS)
{
	my %case = (options => { %SKIPPED, %{$segments} }, columns => 'amt numeric');
	check(
		'a skipped trailer', %case,
		data => $DETAILS . $TRAILER,
		rows => '107.25',
		notice => ['1 skipped as header or trailer']
	);
	check(
		'a skipped trailer that disagrees', %case,
		data => $DETAILS x 2 . $TRAILER,
		error => ['count(*) is 6, but TRL-COUNT is 3']
	);
}

check_load(
	$node, 'a sum covers the occurrences in use',
	layout => 'N PIC 9; ROW OCCURS 0 TO 3 DEPENDING ON N; 10 CELL PIC 9 OCCURS 2; TOTAL PIC X(3)',
	options => { controls => { 'sum(CELL)' => 'TOTAL' } },
	select => 'n',
	data => ebcdic('2123499 10'),
	rows => '2'
);

my %refused = (
	'{"avg(AMT)": 1}' => 'is no measure',
	'{"sum(*)": 1}' => 'is no measure',
	'{"(": 1}' => 'is no measure',
	'{"sum(NOPE)": 1}' => 'has no item "NOPE"',
	'{"count(*)": "NOPE"}' => 'has no item "NOPE"',
	'{"count(*)": null}' => 'must be given a number',
	'{"sum(DETAIL)": 1}' => 'is no exact number',
	'{"count(TRAILER)": 1}' => 'applies to no record'
);
my $copybook = sql_literal(copybook($LAYOUT));
like(
	sql_error($node, qq{SELECT mainframe_create_table('x', $copybook, '{"controls": $_}')}),
	qr/22023: option "controls": .*\Q$refused{$_}/,
	"refused: $_"
) for sort keys %refused;

subtest 'foreign tables' => sub {
	write_file('good.part', ($DETAILS . $TRAILER) x 20_000);
	my $options = encode_json({ %CHECKED, filename => scratch_path('*.part') });
	$node->safe_psql('postgres', "SELECT mainframe_create_table('f', $copybook, '$options')");
	is($node->safe_psql('postgres', 'SELECT count(*) FROM f'),
		80_000, 'a large file is checked whole');
	write_file('short.part', $DETAILS, $DETAILS, $TRAILER);
	like(sql_error($node, $_), qr/count\(DETAIL\) is 6, but TRL-COUNT is 3.*short[.]part/s, $_)
	  for 'SELECT count(*) FROM f', 'SELECT sum(amt) FROM f WHERE amt > 50';
	is(
		$node->safe_psql(
			'postgres', 'SET max_parallel_workers_per_gather = 0; SELECT amt FROM f LIMIT 1'
		),
		'10.50',
		'a partial scan is not checked'
	);
};

subtest 'writing' => sub {
	my $options = encode_json({ %CHECKED, keep_record => JSON::PP::true });
	my $in = write_file('in.dat', $DETAILS, $TRAILER);
	my $out = scratch_path('out.dat');
	$node->safe_psql('postgres', <<~"SQL");
		SELECT mainframe_create_table('w', $copybook, '$options');
		COPY w FROM '$in' (FORMAT mainframe);
		COPY w TO '$out' (FORMAT mainframe);
		SQL
	is(read_file($out), read_file($in), 'right totals pass');
	like(
		sql_error(
			$node, "UPDATE w SET amt = 1 WHERE amt = 100; COPY w TO '$out' (FORMAT mainframe)"
		),
		qr/22000: .*sum\(AMT\) is 8[.]25, but TRL-TOTAL is 107[.]25/,
		'a stale trailer is refused'
	);
};

my %FAMILY = (
	layout => 'KIND PIC X; HEAD PIC 9; LINE REDEFINES HEAD PIC 9; NOTE REDEFINES HEAD PIC X',
	select => '_record_no, _parent_no'
);
my %PARENTS = (
	segments => { HEAD => { KIND => 'H' }, LINE => { KIND => 'L' }, NOTE => { KIND => 'N' } },
	parents => { LINE => 'HEAD', NOTE => 'LINE' }
);
check_load(
	$node, 'parents on two levels', %FAMILY,
	options => \%PARENTS,
	data => ebcdic('H1L1NaL2H2L3Nb'),
	rows => '1|NULL;2|1;3|2;4|1;5|NULL;6|5;7|6'
);
check_load(
	$node, 'a child before any parent', %FAMILY,
	options => \%PARENTS,
	data => ebcdic('L1H1L2'),
	rows => '1|NULL;2|NULL;3|2',
	notice => ['1 record had no known parent']
);
check_load(
	$node, 'a rejected parent keeps its children', %FAMILY,
	options => { %PARENTS, on_error => 'skip' },
	data => ebcdic('H1L1H?L2'),
	rows => '1|NULL;2|1;4|3',
	notice => ['1 rejected']
);
check_load(
	$node, 'a record of no known type may have been a parent', %FAMILY,
	options => { %PARENTS, on_error => 'skip' },
	data => ebcdic('H1L1?2L2'),
	rows => '1|NULL;2|1;4|NULL',
	notice => ['no known parent']
);
check_load(
	$node, 'parents without segments', %FAMILY,
	options => { parents => { LINE => 'HEAD' } },
	data => '',
	error => ['22023: option "parents": LINE is no type of record']
);

done_testing();
