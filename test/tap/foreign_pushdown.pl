# Filters and aggregates that are pushed into a foreign scan, against totals worked out in Perl.
use strict;
use warnings;

use IPC::Run ();
use List::Util qw(max min);
use Mainframe::Ledger;
use Mainframe::Test;
use Test::More;

my $node =
  start_node('main', conf => "max_parallel_workers_per_gather = 0\nmax_prepared_transactions = 1");
my $WORKERS = 'SET max_parallel_workers_per_gather = 2; SET parallel_setup_cost = 0;
	SET parallel_tuple_cost = 0; SET min_parallel_table_scan_size = 0;';
my $COUNT = 30_000;    # several buffers
my @ALL = 1 .. $COUNT;

sub query
{
	my ($sql) = @_;
	return $node->safe_psql('postgres', $sql);
}

sub define
{
	my ($name, $bytes, %option) = @_;
	return query(foreign_ledger($name, filename => write_file("$name.dat", $bytes), %option));
}

sub of_branch
{
	my ($branch) = @_;
	return grep { $_ % 10 == $branch } @ALL;
}

sub money
{
	my ($cents) = @_;
	return sprintf '%.2f', $cents / 100;
}

# The query gives the rows, and most of a file's worth of records or more went through batches.
sub batched
{
	my ($name, $setup, $sql, $rows) = @_;
	is(query("$setup $sql"), $rows, "$name: rows");
	my $most = max 0, query("$setup EXPLAIN ANALYZE $sql") =~ /Records Batched: (\d+)/g;
	cmp_ok($most, '>', $COUNT / 2, "$name: in batches");
	return;
}

sub not_pushed
{
	my ($name, $setup, $sql, $rows) = @_;
	is(query("$setup $sql"), $rows, "$name: rows");
	unlike(query("$setup EXPLAIN $sql"), qr/Pushed/, "$name: not pushed");
	return;
}

query('CREATE SERVER files FOREIGN DATA WRAPPER mainframe_fdw; CREATE ROLE clerk');
define('ledger', join '', ledger_records(@ALL));
my $TOTAL = ledger_total(@ALL);
my $BY_BRANCH = join "\n", map { "$_|3000|" . ledger_total(of_branch($_)) } 0 .. 9;

subtest 'aggregates' => sub {
	my @cents = map { ledger_cents($_) } @ALL;
	my $grouped = 'SELECT branch, count(*), sum(amount) FROM ledger GROUP BY 1 ORDER BY 1';
	my $whole = 'SELECT count(*), sum(amount), min(amount), max(amount), avg(entry_no) FROM ledger';
	my $rows = join '|', $COUNT, $TOTAL, money(min @cents), money(max @cents), '15000.500000000000';
	batched('whole', '', $whole, $rows);
	batched('whole, in workers', $WORKERS, $whole, $rows);
	batched(
		'a sum and an average that share a state', '',
		'SELECT sum(entry_no), avg(entry_no) FROM ledger', '450015000|15000.500000000000'
	);
	batched('grouped', '', $grouped, $BY_BRANCH);
	batched('grouped, in workers', $WORKERS, $grouped, $BY_BRANCH);
	batched('without hashing', "$WORKERS SET enable_hashagg = off;", $grouped, $BY_BRANCH);
	batched('no rows', '', 'SELECT count(*), sum(amount) FROM ledger WHERE branch > 9', '0|');
	batched('no groups', '', 'SELECT count(*) FROM ledger WHERE branch = 11 GROUP BY branch', '');
	batched(
		'HAVING and a window',
		'',
		'SELECT branch, sum(count(*)) OVER () FROM ledger GROUP BY 1 HAVING max(entry_no) > 29998
		 ORDER BY 1',
		"0|6000\n9|6000"
	);
	like(
		query(
			'EXPLAIN SELECT branch, sum(amount * 2) FROM ledger WHERE memo <> \'\' GROUP BY branch')
		  =~ s/\s+/ /gr,
		qr/Relation Name: ledger .* Pushed Filter: \(memo <> ''::text\) Pushed Group Key: branch Pushed Aggregates: sum\(\(amount \* '2'::packed\)\)/,
		'EXPLAIN shows what was pushed'
	);
	not_pushed('turned off', 'SET mainframe_decimal.pushdown = off;', $grouped, $BY_BRANCH);
	not_pushed('DISTINCT', '', 'SELECT count(DISTINCT branch) FROM ledger', 10);
	not_pushed('FILTER', '', 'SELECT count(*) FILTER (WHERE branch = 1) FROM ledger', 3000);
	not_pushed('ROLLUP', '',
		'SELECT count(*) FROM ledger GROUP BY ROLLUP (branch) ORDER BY 1 DESC LIMIT 1', $COUNT);
	not_pushed('a key that may be unique',
		'', 'SELECT count(*) FROM (SELECT FROM ledger GROUP BY entry_no) g', $COUNT);
	not_pushed('a false condition',
		'', q{SELECT count(*) FROM ledger WHERE now() < '2000-01-01'}, 0);
	not_pushed(
		"a user's own sum",
		'CREATE OR REPLACE AGGREGATE public.count(zoned) (SFUNC = packed_larger, STYPE = zoned,
		     COMBINEFUNC = packed_larger);',
		'SELECT count(entry_no) + 1 FROM ledger',
		$COUNT + 1
	);
	query('DROP AGGREGATE public.count(zoned)');
};

subtest 'more groups than memory holds' => sub {
	define('wide', join '', ledger_records(map { int($_ / 10) } 0 .. $COUNT - 1));
	query('ALTER FOREIGN TABLE wide ALTER entry_no SET (n_distinct = 5); ANALYZE wide');
	batched(
		'3,000 groups',
		q{SET work_mem = '64kB';},
		'SELECT count(*), min(n), max(n), sum(mean) * 1::packed(1) = '
		  . ledger_total(0 .. 2999)
		  . ' FROM (SELECT count(*) n, avg(amount) mean FROM wide GROUP BY entry_no) g',
		'3000|10|10|t'
	);
};

subtest 'values beyond 64 bits' => sub {
	my $file = write_file('big.dat', pack('q>l>', ~0 >> 1, 2**31 - 1) x $COUNT);
	query(
		"CREATE FOREIGN TABLE big (a int8, b int4) SERVER files OPTIONS (filename '$file',
		     sanity_checks 'false', copybook '01 R. 05 A PIC S9(18) COMP-5. 05 B PIC S9(9) COMP-5.')"
	);
	batched(
		'sums', '',
		'SELECT sum(a), sum(b), avg(a) FROM big',
		'276701161105643274210000|64424509410000|9223372036854775807'
	);
	is(query('SELECT sum(a::packed * 10) FROM big'), '2767011611056432742100000', 'a product');
	like(sql_error($node, 'SELECT sum(b + 1) FROM big'), qr/22003: integer out of range/, 'int4');
	like(sql_error($node, 'SELECT count(*) FROM big WHERE a + b < 0'),
		qr/22003: bigint out of range/, 'int8');
};

subtest 'filters, parameters and rescans' => sub {
	my $generic = 'SET plan_cache_mode = force_generic_plan;';
	my $prepared = "$generic PREPARE q(numeric, text) AS
		SELECT count(*) FROM ledger WHERE entry_no <= \$1 AND memo = \$2;";
	batched(
		'a key', '',
		'SELECT _record_no, amount FROM ledger WHERE entry_no = 12345',
		'12345|' . ledger_total(12_345)
	);
	batched('parameters', $prepared, q{EXECUTE q(250.5, 'MEMO 7')}, 3);
	is(
		query(
			qq{$prepared EXECUTE q(NULL, 'MEMO 7'); EXECUTE q(1e30, 'MEMO 7');
			   EXECUTE q(1000, 'much too long'); EXECUTE q(1000, 'MEMO 7 '); EXECUTE q(1000, 'MEMO 7')}
		),
		"0\n300\n0\n0\n10",
		'parameters that batches cannot use'
	);
	batched(
		'an array',
		"$generic PREPARE q(packed[]) AS SELECT count(*) FROM ledger WHERE branch = ANY (\$1);",
		q{EXECUTE q('{1,2}')}, 6000
	);
	batched(
		'a subquery', '',
		'SELECT sum(amount) FROM ledger WHERE branch = (SELECT 3)',
		ledger_total(of_branch(3))
	);
	batched(
		'a correlated subquery',
		'',
		'SELECT b, 3000, (SELECT sum(amount) FROM ledger WHERE branch = b)
		 FROM generate_series(0, 9) b', $BY_BRANCH
	);
	batched(
		'a parameter in an argument',
		'', 'SELECT (SELECT max(entry_no * k) FROM ledger) FROM (VALUES (1.0), (0.25)) v(k)',
		"30000.0\n7500.00"
	);
	is(
		query(
			'BEGIN; DECLARE c CURSOR FOR SELECT entry_no FROM ledger WHERE entry_no IN (5, 9, 29999);
			 FETCH 1 c; FETCH 1 c; FETCH ALL c'
		),
		"5\n9\n29999",
		'a cursor'
	);
	like(
		query('EXPLAIN ANALYZE SELECT * FROM ledger WHERE branch = 3'),
		qr/Rows Removed by Filter: 27000\b/,
		'EXPLAIN counts the dropped records'
	);
	unlike(
		query(
			'PREPARE q AS SELECT count(*) FROM ledger; EXECUTE q;
			 SET mainframe_decimal.pushdown = off; EXPLAIN EXECUTE q'
		),
		qr/Pushed/,
		'the setting reaches a prepared statement'
	);
};

subtest 'errors are not lost' => sub {
	define('bad', join '',
		map { $_ == 777 ? with_amount($_, '00000A000C') : ledger_record($_) } @ALL);
	like(sql_error($node, $_), qr/record 777, field AMOUNT/, $_)
	  for 'SELECT amount FROM bad WHERE entry_no = 1',
	  'SELECT sum(amount) FROM bad WHERE branch = 0', 'SELECT count(amount) FROM bad';
	batched('a column that is not used', '', 'SELECT count(*) FROM bad WHERE branch = 7', 3000);
	like(
		sql_error(
			$node, 'SELECT * FROM ledger WHERE 1 % (entry_no - 5) = 0 AND branch + 1 + 1 + 1 = 3'
		),
		qr/division by zero/,
		'an earlier condition sees every row'
	);
	like(
		sql_error(
			$node, q{SET plan_cache_mode = force_generic_plan;
			PREPARE q(zoned) AS SELECT count(*) FROM ledger WHERE entry_no > 9 AND amount = $1;
			EXECUTE q('0045A')}
		),
		qr/has no decimal point/,
		'an unplaced image'
	);
};

subtest 'later records are spot-checked' => sub {
	define(
		'joined',
		join('', map { ledger_record($_) . ($_ > 20_000 ? "\xC1\xC2" : '@@') } @ALL),
		lrecl => 23
	);
	my ($on, $off) =
	  map {
		(
			$node->psql(
				'postgres', "SET mainframe_decimal.pushdown = $_; SELECT sum(amount) FROM joined"
			)
		)[2]
	  } qw(on off);
	like($on, qr/WARNING:  later records.*about record 2\d{4}/s, 'a WARNING');
	is($on, $off, 'the same as without pushdown');
	batched('the other records', '', 'SELECT sum(amount) FROM joined', $TOTAL);
};

subtest 'privileges and barriers' => sub {
	query(
		q{GRANT SELECT (branch) ON ledger TO clerk;
		  CREATE VIEW own WITH (security_barrier) AS SELECT * FROM ledger WHERE memo || '' = 'MEMO 1';
		  CREATE TABLE guarded (entry_no zoned(6), memo text, amount packed(9,2));
		  ALTER FOREIGN TABLE ledger INHERIT guarded;
		  ALTER TABLE guarded ENABLE ROW LEVEL SECURITY;
		  CREATE POLICY one ON guarded USING (memo || '' = 'MEMO 1');
		  GRANT SELECT ON own, guarded TO clerk}
	);
	batched('a granted column', 'SET ROLE clerk;', 'SELECT max(branch) FROM ledger', 9);
	like(sql_error($node, "SET ROLE clerk; $_"), qr/42501: permission denied/, $_)
	  for 'SELECT sum(amount) FROM ledger', 'SELECT count(branch) FROM ledger WHERE amount > 0';
	not_pushed($_, 'SET ROLE clerk;', "SELECT count(*) FROM $_ WHERE entry_no < 1000", 10)
	  for qw(own guarded);
	query('ALTER FOREIGN TABLE ledger NO INHERIT guarded');
};

subtest 'partitions, children and files' => sub {
	query(
		q{CREATE TABLE history (amount packed(9,2), dropped int, branch packed(3))
		      PARTITION BY LIST (branch);
		  ALTER TABLE history DROP dropped;
		  CREATE TABLE recent PARTITION OF history FOR VALUES IN (10);
		  CREATE FOREIGN TABLE old PARTITION OF history DEFAULT SERVER files OPTIONS (layout 'ledger',
		      filename '} . scratch_path('ledger.dat') . q{');
		  INSERT INTO history VALUES (0, 10)}
	);
	for my $mode ('', $WORKERS)
	{
		my $setup = "$mode SET enable_partitionwise_aggregate = on;";
		batched('a total', $setup, 'SELECT count(*), sum(amount) FROM history', "30001|$TOTAL");
		batched(
			'by the partition key',
			$setup, 'SELECT branch, count(*), sum(amount) FROM history GROUP BY 1 ORDER BY 1',
			"$BY_BRANCH\n10|1|0.00"
		);
	}
	query('CREATE TABLE child () INHERITS (ledger); INSERT INTO child (amount) VALUES (0)');
	is(query('SELECT count(*) FROM ledger'), $COUNT + 1, 'a foreign table with a child');
	query('DROP TABLE child');

	write_file("part$_.dat", ledger_records(@ALL)) for 1 .. 3;
	query(foreign_ledger('parts', filename => scratch_path('part?.dat')));
	batched('a condition on the name',
		'', q{SELECT count(*) FROM parts WHERE _file_name NOT LIKE '%2.dat' AND branch = 1}, 6000);
};

subtest 'a function, and an update' => sub {
	query(<<~'SQL');
		CREATE FUNCTION total_of(wanted int) RETURNS packed LANGUAGE plpgsql
		SET plan_cache_mode = force_generic_plan
		AS 'BEGIN RETURN (SELECT sum(amount) FROM ledger WHERE branch = wanted); END';
		CREATE TABLE totals AS SELECT b, 0::packed AS total FROM generate_series(0, 9) b;
		UPDATE totals SET total = (SELECT sum(amount) FROM ledger WHERE branch = b);
		SQL
	is(query("SELECT b, 3000, $_ FROM totals ORDER BY b"), $BY_BRANCH, $_)
	  for 'total', 'total_of(b)';

	# The second update waits for the first, and then computes its subquery again.
	query(q{BEGIN; UPDATE totals SET total = 0; PREPARE TRANSACTION 'first'});
	my $update =
	  'UPDATE totals SET total = total + (SELECT sum(amount) FROM ledger WHERE branch = b)';
	my $waiting =
	  IPC::Run::start([ 'psql', '-Xq', '-d', $node->connstr('postgres'), '-c', $update ]);
	ok(
		$node->poll_query_until('postgres', 'SELECT count(*) > 0 FROM pg_locks WHERE NOT granted'),
		'one update waits for another'
	);
	query(q{COMMIT PREPARED 'first'});
	$waiting->finish;
	is(query('SELECT b, 3000, total FROM totals ORDER BY b'),
		$BY_BRANCH, 'a row that is tried again');
};

subtest 'fields that mean more than their bytes' => sub {
	my $file =
	  write_file('meant.dat', "\0\1AB20240131  \x01\x2C\0\2AB99999999\xC1\xC2\x03\x4C" x 500);
	my $copybook = '01 R. 05 V. 49 V-LEN PIC S9(4) COMP. 49 V-TEXT PIC XX. 05 D PIC 9(8).
		05 E PIC XX. 05 N PIC S999 COMP-3.';
	query(
		qq{CREATE FOREIGN TABLE meant (v text, d date, e text, n text) SERVER files OPTIONS (
		    filename '$file', copybook '$copybook', codepage 'latin1', sanity_checks 'false',
		    codepages '{"E": "cp037"}', dates '{"D": "YYYYMMDD"}',
		    special_dates '{"99999999": "infinity"}')}
	);
	is(query("SELECT count(*) FROM meant WHERE $_"), 500, $_)
	  for q{v = 'A'}, q{v = 'AB'}, q{d > '2024-02-01'}, q{d < 'infinity'}, q{e = 'AB'}, q{n = '12'};
	is(query('SELECT min(d), max(d) FROM meant'), '2024-01-31|infinity', 'a special date');
};

subtest 'text in other encodings and collations, under the catalog of 1.0' => sub {

	# In cp1140 these are a, A, e acute and the euro sign, which Latin-1 lacks.
	my $file = write_file('letters.dat', "\x81\xC1\x51\x9F" x 500);
	my $setup = "CREATE EXTENSION mainframe_decimal VERSION '1.0';
		CREATE SERVER files FOREIGN DATA WRAPPER mainframe_fdw;
		CREATE FOREIGN TABLE letters (c text) SERVER files OPTIONS (filename '$file',
		    codepage 'cp1140', on_error 'null', copybook '01 R. 05 C PIC X.');
		SET client_min_messages = warning;";
	my $counts = q{SELECT count(c) FROM letters; SELECT count(*) FROM letters WHERE c = 'A';
		SELECT count(*) FROM letters WHERE c = U&'\00E9';};
	query("CREATE DATABASE $_ ENCODING $_ TEMPLATE template0") for qw(utf8 latin1);
	is($node->safe_psql('utf8', "$setup $counts"), "2000\n500\n500", 'UTF-8');
	is($node->safe_psql('latin1', "$setup $counts"), "1500\n500\n500", 'Latin-1');
	like(
		$node->safe_psql('utf8', "EXPLAIN ANALYZE $counts"),
		qr/Records Batched: 1\d{3}/,
		'in batches'
	);
	return if !query(q{SELECT count(*) FROM pg_collation WHERE collname = 'und-x-icu'});    # no ICU
	is(
		$node->safe_psql(
			'utf8', q{CREATE COLLATION any_case (provider = icu, locale = 'und-u-ks-level2',
			    deterministic = false);
			SELECT count(*) FROM letters WHERE c = 'A' COLLATE any_case;
			SELECT count(*) FROM letters GROUP BY c COLLATE any_case ORDER BY 1}
		),
		"1000\n500\n500\n1000",
		'a collation that ignores case'
	);
};

done_testing();
