# An unplaced image is refused wherever it meets a value with decimals, and can still be stored.
use strict;
use warnings;

use Mainframe::Test;
use Test::More;

my $node = start_node();
$node->safe_psql('postgres', <<'END_SQL');
CREATE TABLE placed (z zoned(5,2), p packed(5,2));
INSERT INTO placed VALUES (4.51, 4.51), (451.00, 451.00), (NULL, NULL);
CREATE TABLE loose (z zoned);
INSERT INTO loose VALUES ('00451');
CREATE TABLE mixed (n serial, z zoned);
INSERT INTO mixed (z) VALUES ('00451'), (7), (4.51), (1.25), ('0000{');
END_SQL

my $MERGE = 'SET enable_hashjoin = off; SET enable_nestloop = off;';
my @refused = (
	(
		map { "SELECT decimal_$_(4.51::zoned(5,2), '00451'::zoned, 2)" }
		  qw(add subtract multiply divide)
	),
	q{SELECT decimal_add('00451'::zoned, 4.51, 2)},
	q{SELECT decimal_add(4.51::packed, z, 2) FROM loose},
	q{SELECT sign_compare(4.51::zoned, '00451'::zoned)},
	(map { "SELECT $_(coalesce(z, '00451')) FROM placed" } qw(sum avg min max)),
	'SELECT sum(z) OVER (ORDER BY n ROWS 2 PRECEDING) FROM mixed',
	'SET parallel_setup_cost = 0; SET parallel_tuple_cost = 0; SET min_parallel_table_scan_size = 0;'
	  . ' SELECT sum(z) FROM mixed',
	map { "$MERGE SELECT * FROM placed a JOIN loose b ON $_" } 'a.z = b.z',
	'a.p = b.z',
	'b.z *= a.p'
);
like(sql_error($node, $_), qr/22023: image "00451" has no decimal point/, $_) for @refused;

is($node->safe_psql('postgres', 'SELECT sum(z) OVER (ORDER BY n ROWS 1 PRECEDING) FROM mixed'),
	"451\n458\n11.51\n5.76\n1.25", 'an image that has left a window is forgotten');
is(
	$node->safe_psql(
		'postgres', "$MERGE SELECT a.z, sum(a.z) FROM loose a JOIN loose b USING (z) GROUP BY 1"
	),
	'00451|451',
	'among integers an image is an integer'
);
is($node->safe_psql('postgres', <<'END_SQL'), "5\n4\n3\n2\n1\n5", 'sorts and indexes take any mix');
CREATE INDEX ON mixed (z);
CREATE INDEX ON mixed (z zoned_sign_ops);
CREATE INDEX ON mixed USING brin (z);
CREATE INDEX ON mixed USING hash (z);
ANALYZE mixed;
SELECT n FROM mixed ORDER BY z;
SELECT count(DISTINCT z) FROM mixed;
END_SQL
is(
	$node->safe_psql(
		'postgres',
		q{SELECT bool_and(amvalidate(oid)) FROM pg_opclass WHERE opcname ~ '^(packed|zoned)_'}
	),
	't',
	'the operator classes are valid'
);

sub warnings_of
{
	my ($sql) = @_;
	my (undef, undef, $messages) = $node->psql('postgres', $sql, on_error_die => 1);
	return join ', ', $messages =~ /WARNING:\s+(.*)/g;
}

my $file = write_file('images.txt', "00000\n0045A\n0045B\n");
is(
	warnings_of("COPY loose FROM '$file'"),
	'image "0045A" counts as an integer, because its column has no scale',
	'COPY warns once of a column without a scale'
);
is(warnings_of("COPY placed (z) FROM '$file'; INSERT INTO placed VALUES ('0045A')"),
	'', 'and not of one that has it');

done_testing();
