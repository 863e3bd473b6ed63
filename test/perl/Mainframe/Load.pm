# Small files, each read both by \copy and by mainframe_read, which must agree.
package Mainframe::Load;

use strict;
use warnings;

use Encode qw(encode);
use Exporter qw(import);
use JSON::PP;
use Mainframe::Test;
use Test::More;

our @EXPORT_OK = qw(bytes ebcdic copybook check_load);

sub bytes
{
	my ($hex) = @_;
	return pack 'H*', $hex =~ tr/ //dr;
}

sub ebcdic
{
	my ($text) = @_;
	return encode('cp37', $text);
}

# Entries are separated by semicolons, and are of level 05 unless they give another.
sub copybook
{
	my ($entries) = @_;
	my @entries = map { /\A\d/ ? $_ : "05 $_" } split /;\s*/, $entries;
	unshift @entries, '01 REC' if $entries[0] !~ /\A01/;
	return join '', map { "       $_.\n" } @entries;
}

sub _run
{
	my ($node, $database, @statements) = @_;
	my (undef, $rows, $messages) = $node->psql(
		$database, join "\n",
		'\set VERBOSITY verbose',
		'\encoding UTF8',
		'\pset null NULL',
		'BEGIN;', @statements
	);
	return ($rows =~ tr/\n/;/r, $messages =~ s/^(?:LOCATION|CONTEXT): .*\n?|^psql:\S+ //mgr);
}

sub _check_outcome
{
	my ($name, $case, $rows, $messages) = @_;
	my $expected = $case->{error} // $case->{notice} // [];
	is($rows, $case->{rows} // '', "$name: rows");
	is($messages =~ /^ERROR: /m ? 1 : 0, $case->{error} ? 1 : 0, "$name: outcome")
	  or diag $messages;
	is($messages, '', "$name: no message") if !@{$expected};
	like($messages, ref $_ ? $_ : qr/\Q$_\E/, "$name: message") for @{$expected};
	return;
}

# A case has:
#   layout   => entries, as for copybook()
#   data     => the file's bytes
#   options  => a hash
#   columns  => a table's columns, in place of mainframe_create_table's; setup => SQL to run first
#   select   => what to show, * by default
#   rows     => what that shows, with semicolons between rows
#   notice   => strings or patterns in the notice; or error => those in the error
sub check_load
{
	my ($node, $name, %case) = @_;
	local $Test::Builder::Level = $Test::Builder::Level + 1;
	my $layout = join ', ', map { sql_literal($_) } copybook($case{layout}),
	  JSON::PP->new->canonical->encode($case{options} // {});
	my @setup = (
		$case{setup} // '',
		$case{columns}
		? "CREATE TABLE t ($case{columns}, CHECK (mainframe_layout($layout)));"
		: "SELECT mainframe_create_table('t', $layout) AS created \\gset"
	);
	my $select = 'SELECT ' . ($case{select} // '*') . ' FROM';
	my $path = write_file('case.dat', $case{data});
	my $database = $case{database} // 'postgres';

	_check_outcome("$name, by COPY",
		\%case,
		_run($node, $database, @setup, "\\copy t FROM '$path' (FORMAT mainframe)", "$select t;"));
	_check_outcome(
		"$name, by mainframe_read",
		\%case,
		_run(
			$node, $database,
			@setup, "$select mainframe_read(NULL::t, " . sql_bytea($case{data}) . ') t;'
		)
	);
	return;
}

1;
