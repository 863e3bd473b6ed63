# With floats, money and jsonb, and rounded or printed from long numerics, values act as numeric's.
use strict;
use warnings;

use Mainframe::Test;
use Test::More;

my $node = start_node('main',
	conf => "parallel_setup_cost = 0\nparallel_tuple_cost = 0\nmin_parallel_table_scan_size = 0");
$node->safe_psql('postgres', <<'END_SQL' =~ s/TYPE/$_/gr) for qw(numeric packed zoned);
CREATE TABLE t_TYPE AS
SELECT n, ((n * n % 1009 - 300) * 0.37)::TYPE(7,2) AS a, nullif(n % 17, 3)::TYPE(3,0) AS b, n / 7::float8 AS f
FROM generate_series(1, 500) n;
END_SQL

sub query
{
	my ($sql, $database) = @_;
	return $node->safe_psql($database // 'postgres',
		"SET max_parallel_workers_per_gather = 0; $sql");
}

my @PAIR_AGGREGATES = qw(corr covar_pop covar_samp regr_avgx regr_avgy regr_count regr_intercept
  regr_r2 regr_slope regr_sxx regr_sxy regr_syy);
my %select_lists = (
	operators => join(', ', map { "a $_ f, f::float4 $_ (b + 1)" } qw(+ - * / = <> < <= > >=)),
	lists =>
	  'a IN (f, 0::float8), f = ANY (ARRAY[a, b]), a IS DISTINCT FROM f, nullif(b, f)::float8',
	intervals => q{b * interval '1 day', interval '1 hour' * a, interval '1 day' / (b + 1)},
	money =>
	  'a::money, a * 2::money, 2::money * a, 100::money / (b + 1), a::money::TYPE(7,1)::text',
	jsonb => q{(to_jsonb(n * 1.5)::TYPE(9,2))::text, ('12345'::jsonb::TYPE(7,2))::text},
	pairs => join(', ', map { "$_(a, b), $_(a, f), $_(n, b)" } @PAIR_AGGREGATES),
	window => 'corr(a, b) OVER (ORDER BY n ROWS 5 PRECEDING)',
	percentiles => join(
		', ',
		map {
			"percentile_cont($_) WITHIN GROUP (ORDER BY b), percentile_cont($_) WITHIN GROUP (ORDER BY a DESC)"
		} (qw(0 0.123 0.5 1 NULL::float8), map { "'$_'::float8[]" } '{{0.9,NULL},{0.1,0.1}}',
			'{}')
	),
	no_rows => 'percentile_cont(0.5) WITHIN GROUP (ORDER BY b) FILTER (WHERE b IS NULL),'
	  . ' percentile_cont(0.5) WITHIN GROUP (ORDER BY b) FILTER (WHERE false)'
);

my %expected;
for my $name (sort keys %select_lists)
{
	my $sql = "SELECT $select_lists{$name} FROM t_TYPE";
	$expected{$name} = query($sql =~ s/TYPE/numeric/gr);
	for my $type (qw(packed zoned))
	{
		query("CREATE VIEW ${name}_$type AS SELECT concat_ws('|', " . $select_lists{$name} =~
			  s/TYPE/$type/gr . ") FROM t_$type");
		ok(query($sql =~ s/TYPE/$type/gr) eq $expected{$name}, "$name of $type");
	}
}

my $BY_GROUP =
  'SELECT n % 3, percentile_cont(0.3) WITHIN GROUP (ORDER BY a) FROM t_TYPE GROUP BY ROLLUP (1) ORDER BY 1';
is(
	query($BY_GROUP =~ s/TYPE/packed/r),
	query($BY_GROUP =~ s/TYPE/numeric/r),
	'percentiles by group'
);
like(
	sql_error($node, "SELECT percentile_cont($_) WITHIN GROUP (ORDER BY a) FROM t_packed"),
	qr/22003: percentile value/,
	"percentile $_ is refused"
) for qw(1.5 -1 'NaN'::float8);
my $IN_PARALLEL = 'SELECT round(corr(a, b)::numeric, 9), regr_count(a, b) FROM t_TYPE';
is(
	$node->safe_psql('postgres', $IN_PARALLEL =~ s/TYPE/zoned/r),
	query($IN_PARALLEL =~ s/TYPE/numeric/r),
	'partial aggregates combine'
);
is(
	query('PREPARE p(float8) AS SELECT count(*) FROM t_packed WHERE a > $1; EXECUTE p(10.5)'),
	query('SELECT count(*) FROM t_numeric WHERE a > 10.5'),
	'a float parameter'
);
like(
	query(
			'CREATE INDEX ON t_packed (f); SET enable_seqscan = off;'
		  . ' EXPLAIN SELECT * FROM t_packed WHERE f = 2::packed'
	),
	qr/Index Cond/,
	'the index of a float column is used'
);
like(sql_error($node, q{SELECT '"1"'::jsonb::packed}), qr/22023/, 'a JSON string is no number');

# Long numerics
my $TAIL = '0' x 60 . '1';
my %rounded = (
	"2.5$TAIL, 0, 'nearest-even'" => 3,
	"2.5${TAIL}0 - 1e-62, 0, 'nearest-even'" => 2,
	"-2.0$TAIL, 1, 'toward-lesser'" => '-2.1',
	"-0.0$TAIL, 2" => '0.00',
	"0.0$TAIL, 38, 'away-from-zero'" => '0.' . '0' x 37 . '1',
	'9' x 37 . "8.5$TAIL, 0" => '9' x 38,
	"149.9$TAIL, -2" => 100
);
is(query("SELECT decimal_round($_), pg_typeof(decimal_round($_))"),
	"$rounded{$_}|packed", "decimal_round($_)")
  for sort keys %rounded;
is(query(<<'END_SQL'), 0, 'decimal_round agrees with round and trunc');
SELECT count(*) FROM t_numeric, LATERAL (SELECT (a / 7) * (f::numeric / 13) / 3.000000000000000000000000001 * 1.0001 ^ 7) l(v),
    generate_series(-2, 30, 4) s
WHERE decimal_round(v, s)::text <> round(v, s)::text OR decimal_round(v, s, 'truncation')::text <> trunc(v, s)::text
END_SQL
like(sql_error($node, "SELECT $_"), qr/22003/, "$_ is refused")
  for "decimal_round(1.0$TAIL, 2, 'prohibited')", 'decimal_round(1e38, 0)',
  q{decimal_round('NaN'::numeric, 0)}, q{ed('Infinity'::numeric, '9')}, "ed(10.0$TAIL, '9.9')",
  "ed(1e30 + 0.1$TAIL, '9.9(20)', overflow => 'truncate')",
  "ed(0.1$TAIL, '40202020', overflow => 'truncate')";
is(
	query("SELECT ed(-1.2399$TAIL, '9.99-'), edmk(1.239$TAIL, '402021204B2020', scale => 2)"),
	query(
		q{SELECT ed(-1.2399::packed, '9.99-'), edmk(1.239::packed, '402021204B2020', scale => 2)}),
	'a long numeric prints as a short one'
);
query(<<'END_SQL');
CREATE TABLE rates AS SELECT r::packed(5,4), '9.9999'::text AS picture FROM unnest('{0.05,0.05,0.06}'::numeric[]) r;
CREATE VIEW squared AS SELECT ed(avg(r) * avg(r), '9.9999') AS by_literal, ed(avg(r) * avg(r), picture),
    decimal_round(avg(r) * avg(r), 5) FROM rates GROUP BY picture;
END_SQL
is(query('TABLE squared'), '0.0028|0.0028|0.00284', 'a product of averages');

my $dump = scratch_path('dump.sql');
$node->command_ok([ 'pg_dump', '--file', $dump, 'postgres' ], 'the views are dumped');
query('CREATE DATABASE restored');
$node->safe_psql('restored', read_file($dump));
my $ALL_VIEWS = join ' ', 'TABLE squared;',
  map { "TABLE ${_}_packed; TABLE ${_}_zoned;" } sort keys %select_lists;
ok(query($ALL_VIEWS, 'restored') eq query($ALL_VIEWS), 'and give the same rows when restored');

done_testing();
