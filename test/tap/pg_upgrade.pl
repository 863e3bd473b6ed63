# pg_upgrade brings every object through unchanged, or stops and names the object and the cure.
use strict;
use warnings;

use Carp qw(croak);
use File::Find qw(find);
use IPC::Run;
use Mainframe::Release qw(released_or_skip fill_database answers);
use Mainframe::Test;
use Test::More;

my %prefixes = (same => released_or_skip());
$prefixes{older} = $ENV{OLDER_PREFIX} if $ENV{OLDER_PREFIX};

my $TABLES = <<'SQL';
CREATE TABLE t (k zoned(5), amt packed(7,2), n text);
INSERT INTO t VALUES (1, 0, 'a'), (2, 12.5, 'b'), (6, -3.25, 'y');
CREATE TABLE u (k zoned(5) PRIMARY KEY, label text);
SQL
my $NULLIF = 'CREATE MATERIALIZED VIEW m AS SELECT nullif(amt, 0) AS x FROM t;';
my $CURABLE = <<"SQL";
$NULLIF
CREATE INDEX by_nullif ON t (nullif(amt, 0));
CREATE VIEW joined AS SELECT * FROM t JOIN u USING (k);
CREATE VIEW cases AS SELECT CASE amt WHEN 0 THEN 'none' END, amt IS DISTINCT FROM 0 AS some FROM t;
CREATE VIEW pairs AS SELECT * FROM t WHERE (k, amt) > (1, 0);
CREATE VIEW meant AS SELECT nullif(amt::numeric, 0) AS x FROM t;
ALTER TABLE t ADD g packed GENERATED ALWAYS AS (nullif(amt, 0)) STORED,
    ADD CONSTRAINT sound CHECK (nullif(amt, 1) <> 7);
CREATE POLICY few ON t USING (amt IS DISTINCT FROM 5);
CREATE FUNCTION none_if_zero(v packed) RETURNS packed RETURN nullif(v, 0);
SQL
my $DEFINITIONS = <<'SQL';
SELECT pg_typeof(x), sum(x) FROM m GROUP BY 1;
SELECT DISTINCT pg_typeof(x) FROM meant;
SET enable_seqscan = off;
SELECT k, g FROM t WHERE nullif(amt, 0) = 12.5;
SQL

# Upgrades a cluster in which the script has run. Returns the new one, or else what was reported.
sub upgrade
{
	my ($name, $prefix, $script, $before) = @_;
	my $old = start_node("$name-old", prefix => $prefix, initdb => ['--data-checksums']);
	$old->safe_psql('postgres', $TABLES . $script);
	$before->($old) if $before;
	$old->stop;

	my $new = start_node("$name-new", bare => 1, initdb => ['--data-checksums']);
	my $bindir = $new->config_data('--bindir');
	$new->stop;
	my @command = (
		'pg_upgrade', '--no-sync',
		'--socketdir' => $new->host,
		'--old-port' => $old->port,
		'--new-port' => $new->port,
		'--old-bindir' => "$prefix/bin",
		'--new-bindir' => $bindir,
		'--old-datadir' => $old->data_dir,
		'--new-datadir' => $new->data_dir
	);

	my $report;
	if (IPC::Run::run(\@command, '>&', \$report))
	{
		$new->append_conf('postgresql.conf', "session_preload_libraries = 'mainframe_decimal'");
		$new->start;
		return $new;
	}
	find(sub { $report .= read_file($_) if /\Apg_upgrade_dump.*log\z/ }, $new->data_dir);
	return $report;
}

for my $server (sort keys %prefixes)
{
	my $expected;
	my $new = upgrade($server, $prefixes{$server}, $CURABLE,
		sub { fill_database($_[0]); $expected = answers($_[0]) });
	ok(ref $new, "$server version: a database at 1.0 is upgraded") or croak($new);
	is(answers($new), $expected, 'with the same answers');
	is(
		$new->safe_psql('postgres', $DEFINITIONS),
		"packed|9.25\nnumeric\n2|12.50",
		'NULLIF keeps its type, in a materialized view and in an index'
	);
	like(
		$new->safe_psql(
			'postgres', 'SET enable_seqscan = off; EXPLAIN SELECT * FROM joined WHERE k = 2'
		),
		qr/u_pkey.*\n.*Index Cond/,
		'a join with USING keeps its index'
	);
	$new->safe_psql('postgres', 'ALTER EXTENSION mainframe_decimal UPDATE');
	is(
		$new->safe_psql(
			'postgres',
			q{SELECT object, left(construct, 4) FROM mainframe_dump_hazards() ORDER BY 1, 2}
		),
		<<~'ROWS' =~ s/\n\z//r, 'each construct still has our operator, and is listed');
		column g of table public.t|NULL
		constraint sound on table public.t|NULL
		function public.none_if_zero(public.packed)|NULL
		index public.by_nullif|NULL
		materialized view public.m|NULL
		policy few on table public.t|a IS
		view public.cases|CASE
		view public.cases|a IS
		view public.joined|JOIN
		ROWS
	$new->stop;
}

my $ROWS = q{SELECT * FROM t WHERE (k, n) > (5, 'x');};
my @stops = (
	[ 'rows', "CREATE VIEW paged AS $ROWS", qr/VIEW "?paged.*HINT: .* a > c OR/s ],
	[
		'stored_rows', "CREATE MATERIALIZED VIEW paged AS $ROWS",
		qr/VIEW paged.*HINT: .* a > c OR/s
	],
	[
		'rival',
		'CREATE FUNCTION length(packed) RETURNS int RETURN 0;
		 CREATE MATERIALIZED VIEW m AS SELECT nullif(amt, 0), length(n) FROM t',
		qr/materialized view public[.]m would not be the same.*CASE WHEN a = b/s
	]
);
like(upgrade($_->[0], $prefixes{same}, $_->[1]), $_->[2], "it stops, with the cure: $_->[0]")
  for @stops;

# A plain dump changes just the objects that are listed, and none once they are rewritten.
my $node = start_node();
$node->safe_psql('postgres', $TABLES . <<'SQL');
CREATE VIEW bad_in AS SELECT * FROM t WHERE (k, n) IN (SELECT k, label FROM u);
CREATE VIEW bad_rows AS SELECT * FROM t WHERE (n, k) > ('x', 5);
CREATE VIEW good AS SELECT CASE WHEN amt = 0 THEN NULL ELSE amt END AS x,
    coalesce(amt <> 0, (amt IS NULL) <> (0 IS NULL)) AS y, t.k IN (SELECT k FROM u) AS z
FROM t JOIN u ON t.k = u.k WHERE t.k > 5 OR (t.k = 5 AND n > 'x');
SQL
is(
	$node->safe_psql('postgres', 'SELECT object FROM mainframe_dump_hazards() ORDER BY 1'),
	"view public.bad_in\nview public.bad_rows",
	'rows of mixed types are listed, and the rewrites are not'
);
$node->safe_psql('postgres', 'DROP VIEW bad_in, bad_rows; CREATE DATABASE restored');
$node->command_ok([ 'pg_dump', '--file', scratch_path('good.sql'), 'postgres' ], 'dumped');
$node->safe_psql('restored', read_file(scratch_path('good.sql')));
is(
	$node->safe_psql('restored', q{SELECT pg_get_viewdef('good')}),
	$node->safe_psql('postgres', q{SELECT pg_get_viewdef('good')}),
	'the rewrites restore as they were'
);

done_testing();
