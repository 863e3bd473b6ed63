# With pushdown on and off, random queries on random files give the same rows, types, scales,
# notices, errors and rejects. TEST_SEED chooses other files, and PUSHDOWN_ROUNDS more of them.
use strict;
use warnings;

use List::Util qw(shuffle);
use Mainframe::RandomFile;
use Mainframe::Test;
use Test::More;

my $SEED = $ENV{TEST_SEED} // 1;
my $ROUNDS = $ENV{PUSHDOWN_ROUNDS} // 56;
my $QUERIES = 24;
my $WORKERS = 'SET max_parallel_workers_per_gather = 2; SET parallel_setup_cost = 0;
	SET parallel_tuple_cost = 0; SET min_parallel_table_scan_size = 0;';

my $node = start_node('main',
	conf => "max_parallel_workers_per_gather = 0\njit = off\nplan_cache_mode = force_generic_plan");
$node->safe_psql('postgres', 'CREATE ROLE clerk; CREATE DATABASE released');
$node->safe_psql('released', q{CREATE EXTENSION mainframe_decimal VERSION '1.0'});
$node->safe_psql($_, 'CREATE SERVER files FOREIGN DATA WRAPPER mainframe_fdw')
  for qw(postgres released);
my $database;    # of the current round

sub number
{
	my ($depth) = @_;
	return 'n' . pick(1 .. 4) if $depth == 0 || chance(0.4);
	my $inner = number($depth - 1);
	return "(- $inner)" if chance(0.1);
	return "$inner\::" . pick(qw(numeric packed int8), 'numeric(30,1)') if chance(0.15);
	my $other = chance(0.5) ? number($depth - 1) : constant();
	return '(' . join(pick(' + ', ' - ', ' * '), shuffle $inner, $other) . ')';
}

sub constant
{
	return pick(0, 1, 2, 3, '(-1)', '0.02', '1.50', '(-0.001)', 500, 70_000) if chance(0.85);
	return pick(
		'4000000000', '9223372036854775807',
		'1e20', '0.0000000000000000001',
		'(SELECT 2)', '(SELECT 0.5)',
		'(SELECT NULL::int)', q{'2[F]'::packed},
		q{'0002'::zoned}
	);
}

sub word
{
	return sql_literal(pick('A', 'A', 'B', '', ' C', 'A ', 'ABCDEFGHI', 'ABCDEFGHIJK', "\xC3\xA9"));
}

sub condition
{
	my ($depth) = @_;
	my $relation = pick(qw(= <> < <= > >=));
	my $text = pick(qw(t1 t2));
	return '(' . condition($depth - 1) . pick(' OR ', ' AND ') . condition($depth - 1) . ')'
	  if $depth > 0 && chance(0.25);
	return number(1) . " $relation " . (chance(0.7) ? constant() : number(1)) if chance(0.6);
	return pick(
		"$text = " . word(),
		word() . " <> $text",
		"$text IN (@{[ word() ]}, @{[ word() ]})",
		number(0) . pick(' IN', ' NOT IN') . " (1, 2, @{[ constant() ]})",
		pick(qw(n1 n2 t1 d)) . pick(' IS NULL', ' IS NOT NULL'),
		"d $relation '2024-01-03'",
		pick("$text LIKE 'A%'", "$text > 'A'", '100 / n1 > 1', '_record_no % 2 = 0')
	);
}

sub aggregate
{
	return pick('count(*)', 'count(n1)', 'count(t1)', 'min(d)', 'max(d)') if chance(0.25);
	return pick(qw(sum sum avg min max)) . '(' . number(2) . ')';
}

# A query whose rows come in a set order, and show their types.
sub random_query
{
	my ($table) = @_;
	my $where = join ' AND ', 'true', map { condition(1) } 1 .. pick(0, 1, 1, 2);
	if (chance(0.3))
	{
		my $columns = pick('*', '_record_no, n1', '_record_no, t1, n3');
		return
		  "SELECT $columns FROM $table WHERE $where AND @{[ condition(0) ]} ORDER BY _record_no";
	}
	my @keys = (shuffle qw(t1 t2 d n1))[ 0 .. pick(-1, -1, 0, 0, 1) ];
	my $keys = join ', ', @keys;
	my $columns = join ', ', @keys, map { ($_, "pg_typeof($_)") } map { aggregate() } 0 .. rand 3;
	my $having = chance(0.1) ? 'HAVING count(*) > 2' : '';
	return "SELECT $columns FROM $table WHERE $where "
	  . (@keys ? "GROUP BY $keys $having ORDER BY $keys" : $having);
}

# The query in one of the other ways of running it: cut short, prepared, in a cursor, or repeated.
sub in_other_form
{
	my ($query, $table) = @_;
	my ($condition, $number) = (condition(0), number(0));
	my $types = pick('int', 'numeric', 'packed') . ', text';
	return pick(
		"SELECT n1, t1 FROM $table WHERE $condition LIMIT 20",
		"BEGIN; DECLARE c CURSOR FOR $query; FETCH 2 c; FETCH 50 c; COMMIT",
		"BEGIN; DECLARE c CURSOR WITH HOLD FOR SELECT _record_no FROM $table WHERE $condition;"
		  . ' FETCH 2 c; COMMIT; FETCH 50 c; CLOSE ALL',
		"DEALLOCATE ALL; PREPARE q($types) AS SELECT @{[ aggregate() ]} FROM $table"
		  . " WHERE $number > \$1 AND t1 <> \$2;"
		  . join(';', map { "EXECUTE q($_, @{[ word() ]})" } 1, '0.5', 'NULL', 2),
		"SELECT k, (SELECT @{[ aggregate() ]} FROM $table WHERE $number >= k AND $condition)"
		  . ' FROM (VALUES (0), (NULL), (2.5), (1)) v(k)',
		"SELECT k, r.* FROM generate_series(0, 2) k,"
		  . " LATERAL (SELECT _record_no FROM $table WHERE $number = k LIMIT 2) r"
	);
}

# Defines the table f, and the table p of which it is a partition, under row security.
sub define_tables
{
	my ($in_workers) = @_;
	my @fields = random_fields();

	# Workers may meet any of several errors first, and any of equal values with different signs.
	# They also spot-check other records than one process does.
	my $on_error = $in_workers ? pick(qw(skip null)) : pick(qw(stop stop skip null null));
	my %shares = (
		ascii => chance(0.3),
		odd => pick(0, 0.002, 0.02, 0.3),
		blank => pick(0, 0.002, 0.02),
		damaged => $on_error eq 'stop' ? pick(0, 0, 0.0005) : pick(0.001, 0.02)
	);
	my $count = pick(700, 700, 1500, chance(0.3) ? 9000 : 3);
	my ($bytes, %described) = random_file(\@fields, $count, %shares);
	my %option = (
		%described,
		filename => write_file('f.dat', $bytes),
		sanity_checks => $in_workers ? 'false' : pick(qw(true false)),
		on_error => $on_error,
		blank => pick(qw(null null zero), $on_error eq 'stop' ? () : 'error'),
		signs => $in_workers ? 'preferred' : pick(qw(preferred preferred keep))
	);
	$option{reject_table} = 'rejects' if !$in_workers && $on_error ne 'stop' && chance(0.3);
	$option{reject_limit} = 20 if !$in_workers && $on_error ne 'stop' && chance(0.1);

	my $columns = join ', ', '_record_no int8', map { "$_->{name} $_->{type}" } @fields;
	my $options = join ', ', map { "$_ " . sql_literal($option{$_}) } sort keys %option;
	my $policy = pick('n2 > 0', q{t1 <> 'A'}, q{t1 || '' <> 'B'});
	my $sql = "SET client_min_messages = error; DROP TABLE IF EXISTS p, rejects;
		CREATE TABLE p ($columns) PARTITION BY LIST (_record_no);
		CREATE FOREIGN TABLE f PARTITION OF p DEFAULT SERVER files OPTIONS ($options);
		CREATE TABLE none PARTITION OF p FOR VALUES IN (0);
		ALTER TABLE p ENABLE ROW LEVEL SECURITY; CREATE POLICY some_rows ON p USING ($policy);
		GRANT SELECT ON p TO clerk";
	$node->safe_psql($database, $sql);
	return $sql;
}

# What each query prints, rows and messages together, and last what was rejected.
sub outcomes
{
	my ($settings, @queries) = @_;
	my $script = join "\n", "\\set VERBOSITY verbose\n\\set ON_ERROR_STOP off\n$settings",
	  (map { "$_;\n\\echo ====\n\\warn ====" } @queries), <<~'SQL';
		RESET ROLE;
		SELECT to_regclass('rejects') IS NOT NULL AS has_rejects \gset
		\if :has_rejects
		SELECT record_no, field, reason FROM rejects ORDER BY 1, 2, 3;
		DROP TABLE rejects;
		\endif
		SQL
	my (undef, $rows, $messages) = $node->psql($database, $script, on_error_stop => 0);
	$messages =~ s/^(?:LOCATION: .*|(?:CONTEXT:  )?parallel worker)\n//mg;
	my @rows = split /====/, $rows, -1;
	my @messages = split /====/, $messages, -1;
	return map { "$rows[$_]\n$messages[$_]" } 0 .. @queries;
}

is($node->safe_psql('postgres', 'SHOW mainframe_decimal.pushdown'), 'on', 'the setting exists');

my %seen;
for my $round (1 .. $ROUNDS)
{
	srand $SEED * 100_000 + $round;
	$database = $round % 5 == 0 ? 'released' : 'postgres';
	my $in_workers = $round % 8 == 0;
	my $definition = define_tables($in_workers);
	my ($settings, $table) = ('', 'f');
	($settings, $table) = ('SET ROLE clerk;', 'p') if $round % 8 == 1;
	($settings, $table) = ('SET enable_partitionwise_aggregate = on;', 'p') if $round % 8 == 2;
	$settings .= q{SET work_mem = '64kB';} if $round % 3 == 0;
	my @queries = map { random_query($table) } 1 .. $QUERIES;
	my @plain = splice @queries, 0, $in_workers ? $QUERIES : $QUERIES * 3 / 4;
	@queries = (@plain, map { in_other_form($_, $table) } @queries);

	my @off = outcomes("$settings SET mainframe_decimal.pushdown = off;", @queries);
	$settings .= $WORKERS =~ s/\n//r if $in_workers;
	my @on = outcomes($settings, @queries);

	# A failing worker may stop at another record than one process does.
	my @different =
	  grep { $on[$_] ne $off[$_] && !($in_workers && $on[$_] =~ /ERROR/ && $off[$_] =~ /ERROR/) }
	  0 .. $QUERIES;
	is(scalar @different, 0, "seed $SEED, round $round: the same outcomes")
	  or diag(
		join "\n",
		$definition,
		$settings,
		map {
			(
				$queries[$_] // 'rejects',
				'off:', substr($off[$_], 0, 900),
				'on:', substr $on[$_],
				0, 900
			)
		} $different[0]
	  );

	$seen{errors} += grep { /ERROR/ } @on;
	$seen{notices} += grep { /NOTICE/ } @on;
	next if $round > 16 && !$in_workers;
	for my $plan (outcomes($settings, map { "EXPLAIN ANALYZE $_" } @plain))
	{
		next if $plan !~ /Records Batched: [1-9]/;
		$seen{ $plan =~ /Pushed Aggregates/ ? 'batched aggregates' : 'batched filters' }++;
		$seen{'batches in workers'}++ if $plan =~ /Parallel Foreign Scan/;
		$seen{'batches under the catalog of 1.0'}++ if $database eq 'released';
		$seen{'batches under row security'}++ if $settings =~ /clerk/;
	}
}
note join ', ', map { "$_: $seen{$_}" } sort keys %seen;
cmp_ok($seen{$_} // 0, '>=', 3, "the queries included $_")
  for 'errors', 'notices', 'batched aggregates', 'batched filters', 'batches in workers',
  'batches under row security', 'batches under the catalog of 1.0';
cmp_ok($seen{errors}, '<', $ROUNDS * $QUERIES / 2, 'most queries gave rows');

done_testing();
