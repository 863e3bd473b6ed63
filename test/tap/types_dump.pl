# Sign codes, minus zero and unplaced images survive every way out of a database and back.
use strict;
use warnings;

use Mainframe::Test;
use Test::More;

my $node = start_node();
my @values = qw(1.25[A] -1.25[B] 1.25 -1.25 1.25[E] 1.25[F] -0.00 1.25[B] 1.25[0]);
my $array = '{' . join(',', @values) . '}';
my $literals = join ', ', map { "'$values[$_]'::packed AS c$_" } keys @values;
my $defaults = join ', ', map { "c$_ zoned(5,2) DEFAULT '$values[$_]'" } keys @values;

$node->safe_psql('postgres', <<"END_SQL");
CREATE TABLE signs (n int, p packed(5,2), z zoned(5,2), free packed);
INSERT INTO signs SELECT n, v, v, v FROM unnest('$array'::packed[]) WITH ORDINALITY AS u(v, n);
CREATE VIEW literals AS SELECT $literals;
CREATE TABLE defaults ($defaults);
CREATE VIEW images AS SELECT '0045A'::zoned(5,2) AS punched, '00451-'::zoned(5,2) AS padded,
    '12345F'::packed(5,2) AS bare, X'12345D'::packed(5,2) AS bits, '10}'::zoned AS unplaced;
CREATE TABLE image_defaults (punched zoned(5,2) DEFAULT '0045A', padded zoned(5,2) DEFAULT '00451-',
    bare packed(5,2) DEFAULT '12345F', bits packed(5,2) DEFAULT X'12345D', unplaced zoned DEFAULT '10}');
END_SQL

my $signs = join "\n", map { "$_|$_|$_" } @values;

for my $format (qw(text csv binary))
{
	my $path = scratch_path("signs.$format");
	is($node->safe_psql('postgres', <<"END_SQL"), $signs, "COPY in $format");
COPY signs TO '$path' (FORMAT $format);
CREATE TEMP TABLE again (LIKE signs);
COPY again FROM '$path' (FORMAT $format);
SELECT p, z, free FROM again ORDER BY n;
END_SQL
}

for my $style (qw(plain inserts))
{
	my $path = scratch_path("$style.sql");
	$node->command_ok(
		[ 'pg_dump', '--file', $path, $style eq 'inserts' ? '--inserts' : (), 'postgres' ],
		"$style: dumped");
	$node->safe_psql('postgres', "CREATE DATABASE $style");
	$node->safe_psql($style, read_file($path));

	is($node->safe_psql($style, 'SELECT p, z, free FROM signs ORDER BY n'), $signs, "$style: rows");
	is($node->safe_psql($style, $_), join('|', @values), "$style: $_")
	  for 'TABLE literals', 'INSERT INTO defaults DEFAULT VALUES RETURNING *';
	is($node->safe_psql($style, $_), '4.51|-4.51|123.45[F]|-123.45|10}', "$style: $_")
	  for 'TABLE images', 'INSERT INTO image_defaults DEFAULT VALUES RETURNING *';
}

done_testing();
