# The numerics that the extension builds and reads directly are those of the server's own parser.
use strict;
use warnings;

use Mainframe::Test;
use Test::More;

my $node = start_node();

# Every length and scale, with zeros that fill whole groups at either end and in the middle.
$node->safe_psql('postgres', <<'END_SQL');
CREATE TABLE samples AS
SELECT t, t::numeric AS n, t::packed AS p
FROM generate_series(1, 38) digits, generate_series(0, 38) scale, unnest('{"",-}'::text[]) sign,
     unnest(ARRAY[repeat('9', digits), rpad('1', digits, '0'), '0', rpad('7', digits - 1, '0') || '3',
                  left('18014398509481984123456789012345678901', digits)]) coefficient,
     format('%s%se-%s', sign, coefficient, scale) t;
END_SQL

sub count_where
{
	my ($condition) = @_;
	return $node->safe_psql('postgres', "SELECT count(*) FROM samples WHERE $condition");
}

is(count_where('true'), 38 * 39 * 2 * 5, 'the samples');
is(count_where('NOT record_image_eq(ROW(p::numeric), ROW(n))'), 0, 'to numeric, byte for byte');
is(count_where('n::packed::text <> n::text'), 0, 'from numeric');
is(count_where('abs(n) < 1e30 AND n::zoned(38,7)::text <> n::numeric(38,7)::text'),
	0, 'from numeric, rounded');
like(sql_error($node, "SELECT '$_'::numeric::packed"), qr/22003/, "$_ is refused")
  for qw(NaN Infinity -Infinity 1e38 1e-39 1e300 1.00000000000000000000000000000000000001);

my @amounts = qw(0000000000 0000000001 0000010000 0001000000 9999999999 1234500000);
my $file =
  write_file('amounts.dat', map { pack('H*', "0${_}D") . pack('H*', s/(.)/F$1/gr) } @amounts);
$node->safe_psql('postgres', <<"END_SQL");
CREATE TABLE loaded (p numeric(11,2), z numeric(10,5));
COPY loaded FROM '$file' (FORMAT mainframe,
    copybook '01 R. 05 P PIC S9(9)V99 COMP-3. 05 Z PIC 9(5)V9(5).');
END_SQL
my $expected = join ', ', map { "(-${_}e-2, ${_}e-5)" } @amounts;
is(
	$node->safe_psql(
		'postgres',
		"SELECT count(*) FROM loaded l JOIN (VALUES $expected) v(p, z) ON record_image_eq(l, v)"
	),
	scalar @amounts,
	'loaded into numeric columns, byte for byte'
);

done_testing();
