# mainframe_numeric_view shows every packed and zoned value of a table as a numeric.
use strict;
use warnings;

use Mainframe::Test;
use Test::More;

my $node = start_node('main', bare => 1);
$node->safe_psql('postgres', <<'END_SQL');
CREATE SCHEMA ext;
CREATE EXTENSION mainframe_decimal SCHEMA ext;
CREATE DOMAIN price AS ext.packed(7,2);
CREATE TYPE part AS (gone int, "Odd ""one""" ext.zoned(3,1), tag char(2) COLLATE "C");
ALTER TYPE part DROP ATTRIBUTE gone;
CREATE TYPE item AS (cost price, parts part[], best part);
CREATE TYPE plain AS (n int);
CREATE TABLE "My; table" (n int, gone int, source ext.packed(5,2), z ext.zoned, prices price[],
    grid ext.packed(3,1)[], element item, items item[], other plain[]);
ALTER TABLE "My; table" DROP COLUMN gone;
INSERT INTO "My; table" VALUES
    (1, '1.25[F]', '10}', '{1.5,NULL}', '{{1,2},{3,-0.0}}', '(2.5,"{""(1.5[F],ab)"",NULL}","(,)")',
     '[0:1][1:1]={{"(1,{},)"},{NULL}}', '{(1)}'),
    (2, NULL, NULL, NULL, NULL, NULL, NULL, NULL), (3, 0, 0, '{}', '{}', '(,,)', '{}', '{}');
CREATE ROLE reader;
END_SQL

sub query
{
	my ($sql) = @_;
	return $node->safe_psql('postgres', $sql);
}

sub types_of
{
	my ($relation) = @_;
	return query(q{SELECT string_agg(format_type(atttypid, atttypmod), ' ' ORDER BY attnum)}
		  . " FROM pg_attribute WHERE attrelid = '$relation'::regclass");
}

my $VIEW = '"My; table_numeric"';
my $ROWS = <<'END_ROWS' =~ s/\n\z//r;
1|1.25|-100|{1.50,NULL}|{{1.0,2.0},{3.0,0.0}}|(2.50,"{""(1.5,ab)"",NULL}","(,)")|[0:1][1:1]={{"(1.00,{},)"},{NULL}}|{(1)}
2|||||||
3|0.00|0|{}|{}|(,,)|{}|{}
END_ROWS
is(query(q{SELECT ext.mainframe_numeric_view('"My; table"')}), $VIEW, 'the default name');
is(query("TABLE $VIEW ORDER BY n"), $ROWS, 'the values, with NULLs and dimensions');
is(
	types_of($VIEW),
	'integer numeric(5,2) numeric numeric(7,2)[] numeric(3,1)[] item_numeric item_numeric[] plain[]',
	'the types of the columns'
);
is(
	types_of('item_numeric') . '; ' . types_of('part_numeric'),
	'numeric(7,2) part_numeric[] part_numeric; numeric(3,1) character(2)',
	'the types of the members'
);
is(
	query(
		q{SELECT ext.mainframe_numeric_view('"My; table"', 'ext."a b"'); TABLE ext."a b" ORDER BY n}
	),
	qq{ext."a b"\n$ROWS},
	'a name of choice'
);
is(
	query(
		q{CREATE TEMP TABLE t AS SELECT 1::ext.packed; SELECT ext.mainframe_numeric_view('t'); TABLE t_numeric}
	),
	"t_numeric\n1",
	'a temporary table'
);

my %errors = (
	q{SELECT ext.mainframe_numeric_view('"My; table"')} => '42P07',
	'SELECT ext.mainframe_numeric_view(NULL)' => '22004',
	'SELECT ext.mainframe_numeric_view(1)' => '42P01',
	q{SELECT ext.mainframe_numeric_view('plain')} => '42809',
	q{SELECT ext.mainframe_numeric_view('pg_am', 'v; DROP')} => '42602',
	q{SELECT ext.mainframe_reshape(ARRAY[1], ARRAY[1, 2])} => '2202E',
	"GRANT SELECT ON $VIEW TO reader; SET ROLE reader; TABLE $VIEW" => '42501'
);
like(sql_error($node, $_), qr/ERROR:\s+$errors{$_}/, $_) for sort keys %errors;

my $dump = scratch_path('dump.sql');
$node->command_ok([ 'pg_dump', '--file', $dump, 'postgres' ], 'the view is dumped');
query('CREATE DATABASE restored');
$node->safe_psql('restored', read_file($dump));
is($node->safe_psql('restored', "TABLE $VIEW ORDER BY n"), $ROWS, 'and restored');

done_testing();
