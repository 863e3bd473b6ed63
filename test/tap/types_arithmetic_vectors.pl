# Every COMPUTE recorded from GnuCOBOL, through the SQL functions.
use strict;
use warnings;

use Mainframe::Test;
use Test::More;

my $node = start_node();
my $path = write_file('arithmetic.tsv', read_file('test/vectors/cobol/arithmetic.tsv'));
my @rows = read_vectors('cobol/arithmetic.tsv');

$node->safe_psql('postgres', <<"END_SQL");
CREATE TABLE vectors (op text, a packed, b packed, p int, s int, rounding text, expected text);
COPY vectors FROM '$path' (FORMAT csv, DELIMITER E'\\t', HEADER);
CREATE FUNCTION compute(v vectors) RETURNS text LANGUAGE plpgsql AS \$\$
DECLARE
    result text;
BEGIN
    EXECUTE format('SELECT decimal_%s(\$1, \$2, \$3, \$4)::packed(%s,%s)::text',
                   CASE v.op WHEN '+' THEN 'add' WHEN '-' THEN 'subtract'
                             WHEN '*' THEN 'multiply' WHEN '/' THEN 'divide' END, v.p, v.s)
    INTO result USING v.a, v.b, v.s, v.rounding;
    RETURN result;
EXCEPTION WHEN numeric_value_out_of_range OR division_by_zero THEN
    RETURN 'SIZE-ERROR';
END \$\$;
END_SQL

is($node->safe_psql('postgres', 'SELECT count(*) FROM vectors'), scalar @rows, 'all rows are read');
is(
	$node->safe_psql(
		'postgres',
		'SELECT v, compute(v) FROM vectors v WHERE compute(v) IS DISTINCT FROM expected LIMIT 10'
	),
	'',
	'each gives the recorded result'
);

done_testing();
