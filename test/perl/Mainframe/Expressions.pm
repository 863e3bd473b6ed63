# Tables of many expressions, and what each gives, for tests of how names and types are resolved.
package Mainframe::Expressions;

use strict;
use warnings;

use Exporter qw(import);
use Mainframe::Test;

our @EXPORT_OK = qw(record_outcomes built_in_operands);

my @OF_TWO = (
	(map { "%s $_ %s" } qw(= <> < <= > >= + - * / %% ^)),
	(map { "$_(%s, %s)" } qw(coalesce greatest nullif round mod power corr regr_count)),
	'%s IN (%s, 1)',
	'%s = ANY (ARRAY[%s])',
	'ROW(%s) *= ROW(%s)',
	'(SELECT %s UNION SELECT %s ORDER BY 1 LIMIT 1)',
	'percentile_cont(%s / 10) WITHIN GROUP (ORDER BY %s)'
);
my @OF_ONE = (
	(
		map { "$_(%s)" }
		  qw(- + @ sum avg min max abs round trunc sign int4 float8 to_json stddev sqrt)
	),
	(map { "$_(%s, 2.5)" } qw(covar_pop covar_samp regr_avgx regr_avgy regr_intercept regr_r2)),
	(map { "$_('7', %s)" } qw(regr_slope regr_sxx regr_sxy regr_syy)),
	'percentile_cont(0.5) WITHIN GROUP (ORDER BY %s)',
	'percentile_cont(ARRAY[0.5]) WITHIN GROUP (ORDER BY %s)'
);

# Operands that need no extension.
sub built_in_operands
{
	return qw(7::int2 7 7::int8 2.5 1e40 'NaN'::numeric 2.5::float4 2.5::float8 '7' NULL 7::money
	  7::oid '7'::text 7::amount '2020-01-07'::date $1), q{'7 days'::interval};
}

sub text_array
{
	my ($texts) = @_;
	return 'ARRAY[' . join(', ', map { sql_literal($_) } @{$texts}) . ']';
}

# Makes the table "before", with the type and value of each expression that works, and the view
# "changed", which lists those that give something else by now. Returns how many work.
#   operands       => what is put into each form
#   of_one, of_two => more forms, with %s for an operand
sub record_outcomes
{
	my ($node, %option) = @_;
	my $operands = text_array($option{operands});
	my $of_one = text_array([ @OF_ONE, @{ $option{of_one} // [] } ]);
	my $of_two = text_array([ @OF_TWO, @{ $option{of_two} // [] } ]);
	$node->safe_psql('postgres', <<~"SQL");
		CREATE DOMAIN amount AS numeric(7,2);
		CREATE TABLE expressions AS
		SELECT format(form, a, b) AS expression FROM unnest($operands) a, unnest($operands) b, unnest($of_two) form
		UNION ALL SELECT format(form, a) FROM unnest($operands) a, unnest($of_one) form;
		SQL
	return $node->safe_psql('postgres', <<~'SQL');
		CREATE FUNCTION outcome(expression text) RETURNS text LANGUAGE plpgsql AS $$
		DECLARE
		    result text;
		BEGIN
		    EXECUTE format('PREPARE probe AS SELECT pg_typeof(v)::text || '' '' || coalesce(v::text, '''')
		                    FROM (SELECT %s) t(v)', expression);
		    EXECUTE 'EXECUTE probe' || CASE WHEN expression ~ '\$1' THEN '(''3'')' ELSE '' END INTO result;
		    DEALLOCATE ALL;
		    RETURN result;
		EXCEPTION WHEN OTHERS THEN
		    DEALLOCATE ALL;
		    RETURN NULL;
		END $$;

		CREATE TABLE before AS SELECT expression, outcome(expression) FROM expressions;
		DELETE FROM before WHERE outcome IS NULL;
		CREATE VIEW changed AS SELECT *, outcome(expression) AS after FROM before
		WHERE outcome IS DISTINCT FROM outcome(expression);
		SELECT count(*) FROM before;
		SQL
}

1;
