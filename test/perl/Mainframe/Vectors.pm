# Runs many calls through SQL at once, catching the error of each, and compares the results.
package Mainframe::Vectors;

use strict;
use warnings;

use Exporter qw(import);
use Mainframe::Test;
use Test::More;

our @EXPORT_OK = qw(check_calls);

my $EVALUATOR = <<~'SQL';
	CREATE FUNCTION pg_temp.evaluate(expression text, OUT result text) LANGUAGE plpgsql AS $$
	BEGIN
		EXECUTE 'SELECT (' || expression || ')::text' INTO result;
	EXCEPTION WHEN OTHERS THEN
		result := 'ERROR ' || SQLSTATE;
	END $$;
	SQL

# One test. Each case is [SQL expression, its expected text or "ERROR <SQLSTATE>"].
sub check_calls
{
	my ($node, $name, @cases) = @_;
	my $expressions = join ",\n", map { sql_literal($_->[0]) } @cases;
	my @results = split /\n/, $node->safe_psql('postgres', $EVALUATOR . <<~"SQL");
		SELECT format('[%s]', pg_temp.evaluate(expression))
		FROM unnest(ARRAY[$expressions]) WITH ORDINALITY AS cases (expression, n) ORDER BY n;
		SQL
	my @wrong = grep { ($results[$_] // '') ne "[$cases[$_][1]]" } 0 .. $#cases;
	my $summary = sprintf '%s: %d cases, %d mismatches', $name, scalar @cases, scalar @wrong;

	local $Test::Builder::Level = $Test::Builder::Level + 1;    ## no critic (ProhibitPackageVars)
	ok(@cases && !@wrong, $summary);
	diag("$cases[$_][0] gave $results[$_], not [$cases[$_][1]]") for splice @wrong, 0, 10;
	return;
}

1;
