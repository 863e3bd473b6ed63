# The planner expects as many rows of packed and zoned as it does of numeric, within a factor of two.
use strict;
use warnings;

use List::Util qw(max min);
use Mainframe::Test;
use Test::More;

my $node = start_node('main', conf => "autovacuum = off\nmax_parallel_workers_per_gather = 0");
my @TYPES = qw(numeric packed zoned);

# ANALYZE reads all of 30,000 rows, so each type has the same statistics.
my $file = write_file('keys.dat', map { pack 'H*', sprintf '%07dC', $_ } 1 .. 30_000);
$node->safe_psql('postgres',
	'CREATE ROLE reader; CREATE SERVER files FOREIGN DATA WRAPPER mainframe_fdw');
$node->safe_psql('postgres', <<'END_SQL' =~ s/TYPE/$_/gr =~ s/FILE/$file/r) for @TYPES;
CREATE TABLE t_TYPE (z TYPE(9,0), amount TYPE(9,2), long TYPE(31,0), n int);
INSERT INTO t_TYPE
SELECT n, CASE WHEN n % 5 = 0 THEN NULL WHEN n % 5 = 1 THEN n % 3 ELSE (n - 15000) * 0.37 END, 1e30 + n, n
FROM generate_series(1, 30000) n;
CREATE INDEX ON t_TYPE ((z * 2));
CREATE TABLE parts_TYPE (z TYPE(9,0), n int) PARTITION BY HASH (n);
CREATE TABLE part0_TYPE PARTITION OF parts_TYPE FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TABLE part1_TYPE PARTITION OF parts_TYPE FOR VALUES WITH (MODULUS 2, REMAINDER 1);
INSERT INTO parts_TYPE SELECT z, n FROM t_TYPE;
CREATE INDEX ON parts_TYPE (z);
CREATE TABLE grown_TYPE AS SELECT z, -z AS down FROM t_TYPE;
CREATE INDEX ON grown_TYPE (z);
CREATE INDEX ON grown_TYPE (down DESC);
CREATE FOREIGN TABLE file_TYPE (z TYPE(7,0)) SERVER files
    OPTIONS (filename 'FILE', copybook '01 R. 05 Z PIC S9(7) COMP-3.');
ANALYZE t_TYPE, parts_TYPE, grown_TYPE, file_TYPE;
INSERT INTO grown_TYPE SELECT n, -n FROM generate_series(30001, 31000) n;
CREATE TABLE new_TYPE AS TABLE t_TYPE;
GRANT SELECT ON t_TYPE TO reader;
ALTER TABLE t_TYPE ENABLE ROW LEVEL SECURITY;
CREATE POLICY every_row ON t_TYPE USING (n IS NOT NULL);
END_SQL

# The rows of the top node, for each type in turn.
sub estimates
{
	my ($sql) = @_;
	my $plans = $node->safe_psql('postgres', join "\n", map { $sql =~ s/TYPE/$_/gr . ';' } @TYPES);
	return $plans =~ /^\S.*? rows=(\d+)/mg;
}

sub is_like_numeric
{
	my ($sql) = @_;
	my @rows = estimates($sql);
	return ok(@rows == @TYPES && max(@rows) <= 2 * min(@rows), "$sql: @rows");
}

my @sources = (
	(
		map { "t_TYPE WHERE $_" } 'z BETWEEN 15010 AND 15090',
		'15010 < z AND 15090 > z',
		'z <= 15090 AND n > 0 AND 15010 <= z',
		'z > 100 AND z > 15010 AND z < 15090 AND z < 20000',
		'z >= 15010 AND z >= 15010 AND z <= 15090 AND z <= 15090',
		'z BETWEEN SYMMETRIC 15090 AND 15010',
		'z NOT BETWEEN 20 AND 29980',
		'(z BETWEEN 15010 AND 15090) IS TRUE',
		'z BETWEEN 110 AND 150 OR z BETWEEN 20010 AND 20050',
		'z < 20 OR z > 29980',
		'n < 0 OR (z > 15010 AND z < 15090 AND n > 0)',
		'z < 10',
		'z >= 29990',
		'z > 1e6',
		'z < -5',
		'z BETWEEN 500 AND 500',
		'z BETWEEN 20000 AND 10000',
		'z < ANY (ARRAY[10, 20])',
		'(z, n) < (20, 1)',
		'z < n AND z > n - 5',
		'amount BETWEEN 100.5 AND 120',
		'amount BETWEEN -1 AND 1',
		'amount > 0 AND amount < 2',
		'z * 2 BETWEEN 30020 AND 30180',
		'z + 1 BETWEEN 15010 AND 15090',
		'z > (SELECT 5) AND z < 15090'
	),
	(map { "${_}_TYPE WHERE z BETWEEN 15010 AND 15090" } qw(parts file new)),
	'grown_TYPE WHERE z > 30200',
	'grown_TYPE WHERE z > 40000',
	'grown_TYPE WHERE down BETWEEN -30900 AND -30100',
	'(SELECT max(z) AS top FROM t_TYPE GROUP BY n) s WHERE top BETWEEN 10 AND 20',
	't_TYPE a, t_TYPE b WHERE a.z BETWEEN 110 AND 190 AND b.z BETWEEN 20010 AND 20090',
	't_TYPE a JOIN t_TYPE b ON a.z BETWEEN b.z AND b.amount',
	't_TYPE a, t_TYPE b WHERE a.z BETWEEN 110 AND 190 AND b.n < 9 OR a.z BETWEEN 9010 AND 9090 AND b.n > 29990',
	't_TYPE a LEFT JOIN t_TYPE b ON a.z BETWEEN 15010 AND 15090'
);
is_like_numeric("EXPLAIN SELECT * FROM $_") for @sources;

is_like_numeric("SET plan_cache_mode = force_${_}_plan;"
	  . ' PREPARE p_TYPE AS SELECT * FROM t_TYPE WHERE z BETWEEN $1 AND $2;'
	  . ' EXPLAIN EXECUTE p_TYPE(15010, 15090)')
  for qw(custom generic);

my $NARROW = 'EXPLAIN SELECT * FROM t_TYPE WHERE z BETWEEN 15010 AND 15090';
is(join(' ', estimates($NARROW)), '81 81 81', 'a narrow range is estimated exactly');
is(join(' ', estimates("SET ROLE reader; $NARROW")),
	'1 1 1', 'a reader under a row policy learns nothing from the histogram');
like(
	$node->safe_psql(
		'postgres',
		'EXPLAIN SELECT * FROM t_packed WHERE long BETWEEN 1e30 + 15010 AND 1e30 + 15090'
	),
	qr/rows=81 /,
	'keys too long for a float are told apart'
);
like(
	$node->safe_psql('postgres', 'EXPLAIN SELECT * FROM t_zoned WHERE z *>= 15010 AND z *<= 15090'),
	qr/rows=81 /,
	'the sign collation is estimated too'
);

like(
	$node->safe_psql('postgres',
		<<'END_SQL'), qr/rows=\d{3} /, 'on other types the server estimates');
CREATE OPERATOR <<< (LEFTARG = int4, RIGHTARG = int4, FUNCTION = int4lt, RESTRICT = packed_range_selectivity);
EXPLAIN SELECT * FROM t_packed WHERE n <<< 101;
END_SQL

done_testing();
