# Loads, transfers and reports run side by side. The books balance throughout, and indexes stay sound.
use strict;
use warnings;

use Mainframe::Ledger;
use Mainframe::Test;
use Test::More;

my $node = start_node('main', conf => 'parallel_setup_cost = 0');
my $file = write_file('batch.dat', ledger_records(1 .. 200));
my $total = ledger_total(1 .. 200);

$node->safe_psql('postgres', create_ledger('ledger') . <<~"SQL");
	CREATE EXTENSION amcheck;
	CREATE SERVER files FOREIGN DATA WRAPPER mainframe_fdw;
	@{[ foreign_ledger('batch', filename => $file) ]}
	ALTER TABLE ledger ADD id serial PRIMARY KEY;
	CREATE INDEX by_amount ON ledger (amount);
	CREATE INDEX by_sign ON ledger (amount packed_sign_ops);
	CREATE INDEX by_entry ON ledger (entry_no DESC, branch);
	CREATE INDEX by_entry_sign ON ledger (entry_no zoned_sign_ops);
	CREATE INDEX by_hash ON ledger USING hash (amount);
	CREATE INDEX by_range ON ledger USING brin (amount) WITH (pages_per_range = 1);
	CREATE TABLE tally (action text);
	COPY ledger FROM '$file' (FORMAT mainframe);
	INSERT INTO tally VALUES ('load');
	SQL

my $BALANCED = <<~"SQL";
	SELECT (SELECT sum(amount) FROM ledger) = loads * (SELECT sum(amount) FROM batch)
	   AND (SELECT sum(amount::numeric) FROM ledger) = loads * $total
	   AND (SELECT count(*) FROM ledger) = loads * 200 AS balanced
	FROM (SELECT count(*) AS loads FROM tally WHERE action = 'load') counted
	SQL
my $LOAD = "COPY ledger FROM '$file' (FORMAT mainframe); INSERT INTO tally VALUES ('load');";
my %script = (
	'load@2' => "BEGIN; $LOAD COMMIT;",
	'undone@1' => "BEGIN; $LOAD ROLLBACK;",
	'transfer@10' => <<~'SQL',
		\set payer random(1, 100)
		\set payee random(101, 200)
		\set cents random(1, 99999)
		BEGIN;
		UPDATE ledger SET amount = amount - :cents * 0.01::packed WHERE id = :payer;
		UPDATE ledger SET amount = amount + :cents * 0.01::packed WHERE id = :payee;
		INSERT INTO tally VALUES ('transfer');
		COMMIT;
		SQL
	'report@4' => "INSERT INTO tally SELECT 'balanced: ' || balanced FROM ($BALANCED) report;"
);

$node->command_checks_all(
	[
		qw(pgbench --no-vacuum --client=6 --transactions=150 --random-seed=360),
		(map { '--file=' . write_file(s/@.*//r, $script{$_}) . s/.*@/@/r } sort keys %script),
		$node->connstr('postgres')
	],
	0,
	[qr{actually processed: 900/900}],
	[qr/\A(?:.*random seed.*\n)?\z/],
	'pgbench runs'
);
is(
	$node->safe_psql(
		'postgres', 'SELECT action FROM tally GROUP BY 1 HAVING count(*) > 20 ORDER BY 1'
	),
	"balanced: true\nload\ntransfer",
	'every kind of work was done'
);
is(
	$node->safe_psql(
		'postgres', q{SELECT count(*) FROM tally WHERE action IS NULL OR action LIKE '%false'}
	),
	0,
	'every report balanced'
);
is($node->safe_psql('postgres', $BALANCED), 't', 'and so does the last');

# Equal values with other signs and scales, and values past 64 bits.
$node->safe_psql('postgres', <<~'SQL');
	ALTER TABLE ledger ALTER amount TYPE packed, ALTER entry_no TYPE zoned;
	INSERT INTO ledger (entry_no, amount)
	SELECT v::zoned, v::packed
	FROM generate_series(1, 300) n,
	     unnest(ARRAY['0', '-0.00', '0.0[F]', n || '.5', n || '.50[A]', -n || '.5[B]',
	                  n || repeat('9', 17), -n || repeat('7', 30) || '.001', '0.' || repeat('0', 30) || n]) v;
	SQL
for my $state ('grown row by row', 'rebuilt')
{
	is(sql_error($node, "SELECT bt_index_parent_check('$_', true, true)"),
		'', "amcheck: $_, $state")
	  for qw(by_amount by_sign by_entry by_entry_sign);
	$node->safe_psql('postgres', 'REINDEX TABLE ledger');
}

my %condition = (by_hash => '%s IN (0, 7.5, -820.81)', by_range => '%s BETWEEN -7.5 AND 100');
for my $index (sort keys %condition)
{
	my ($indexed, $plain) =
	  map { 'SELECT count(*) FROM ledger WHERE ' . sprintf $condition{$index}, $_ }
	  qw(amount amount::numeric);
	my $rivals = join ', ', 'by_amount', grep { $_ ne $index } keys %condition;
	my $result = $node->safe_psql('postgres',
		"BEGIN; DROP INDEX $rivals; SET enable_seqscan = off; $indexed; EXPLAIN $indexed");
	my $count = $node->safe_psql('postgres', $plain);
	like($result, qr/\A$count\n.*$index/s, "$index finds what numeric does");
}

done_testing();
