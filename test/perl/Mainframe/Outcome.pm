# Runs many loads and inspections in one session, and tells what became of each.
package Mainframe::Outcome;

use strict;
use warnings;

use Exporter qw(import);
use JSON::PP;
use Mainframe::Test;

our @EXPORT_OK = qw(outcomes inspections json_text hinted_options);

my $json = JSON::PP->new->canonical->ascii;

sub json_text
{
	my ($value) = @_;
	return $json->encode($value);
}

# For each script, its rows as one text, its messages, and its end: 'error', 'warning' or 'quiet'.
sub outcomes
{
	my ($node, @scripts) = @_;
	my $mark = '--next--';
	my (undef, $output, $errors) = $node->psql(
		'postgres',
		join("\n",
			'\encoding UTF8',
			map { "\\echo $mark\n\\warn $mark\nBEGIN;\n$_\nROLLBACK;" } @scripts),
		on_error_stop => 0
	);
	my (undef, @rows) = split /^$mark\n?/m, $output, -1;
	my (undef, @messages) = split /^$mark\n?/m, $errors, -1;
	return map {
		{
			rows => $rows[$_] =~ s/\n\z//r,
			messages => $messages[$_] =~ s/^psql:\S+ //mgr,
			end => $messages[$_] =~ /\bERROR: / ? 'error'
			: $messages[$_] =~ /\bWARNING: / ? 'warning'
			: 'quiet'
		}
	} 0 .. $#scripts;
}

# For each [copybook, SQL for the data, options]: the verdict, the options, and the problems and notes.
sub inspections
{
	my ($node, @requests) = @_;
	my @scripts = map {
		sprintf q{SELECT json_agg(i) FROM mainframe_inspect(%s, %s, %s) i}
		  . q{ WHERE subject IN ('options', 'problem', 'note') \g (format=unaligned)},
		  sql_literal($_->[0]), $_->[1],
		  sql_literal(json_text($_->[2] // {}))
	} @requests;
	return map { _inspection($_) } outcomes($node, @scripts);
}

sub _inspection
{
	my ($outcome) = @_;
	return { verdict => $outcome->{messages}, options => {}, remarks => '' } if !$outcome->{rows};
	my ($first, @rest) = @{ decode_json($outcome->{rows}) };
	return {
		verdict => $first->{finding},
		fits => $first->{finding} eq 'the sample fits',
		options => $first->{options},
		remarks => join("\n", map { $_->{finding} } @rest)
	};
}

# The options that result from following the hint in some messages, or undef if it proposes none.
sub hinted_options
{
	my ($options, $messages) = @_;
	my ($proposal) = $messages =~ /The file fits better (with.*?)[.](?:\s|\z)/ or return;
	my ($with, $without) = split /(?:, and )?without /, $proposal;
	my %result = %{$options};
	delete @result{ split / or /, $without // '' };
	$result{$1} = $2 // $3 while $with =~ /(\w+) (?:'([^']*)'|(true|false|-?\d+))/g;
	return \%result;
}

1;
