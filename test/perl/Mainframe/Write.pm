# Small tables, each written by \copy and compared with the bytes that a case expects.
package Mainframe::Write;

use strict;
use warnings;

use Exporter qw(import);
use JSON::PP;
use Mainframe::Load qw(copybook);
use Mainframe::Test;
use Test::More;

our @EXPORT_OK = qw(check_write);

sub _create_table
{
	my ($case) = @_;
	my %options = %{ $case->{options} // {} };
	$options{keep_record} //= JSON::PP::true if defined $case->{data};
	my $layout = join ', ', map { sql_literal($_) } copybook($case->{layout}),
	  JSON::PP->new->canonical->encode(\%options);
	return $case->{columns}
	  ? "CREATE TABLE t ($case->{columns}, CHECK (mainframe_layout($layout)));"
	  : "SELECT mainframe_create_table('t', $layout);";
}

# A case has:
#   layout  => entries, as for copybook(); options => a hash; columns => in place of the default's
#   data    => a file to load first, with keep_record
#   setup   => SQL to run before the table is made; sql => SQL to run before writing
#   from    => what to write, t by default; with => more options for COPY TO
#   file    => the bytes expected, `data` by default
#   notice  => strings in the notice; or error => those in the error
sub check_write
{
	my ($node, $name, %case) = @_;
	local $Test::Builder::Level = $Test::Builder::Level + 1;
	my $input = write_file('in.dat', $case{data} // '');
	my $output = write_file('out.dat', 'not written');
	my $options = join ', ', 'FORMAT mainframe', $case{with} // ();
	my (undef, undef, $messages) = $node->psql(
		$case{database} // 'postgres',
		join "\n",
		'\set VERBOSITY verbose',
		'\encoding UTF8',
		'BEGIN; SET client_min_messages = warning;',
		$case{setup} // '',
		_create_table(\%case),
		defined $case{data} ? "\\copy t FROM '$input' (FORMAT mainframe)" : (),
		($case{sql} // '') . '; RESET client_min_messages;',
		'\copy ' . ($case{from} // 't') . " TO '$output' ($options)"
	);
	my $expected = $case{error} // $case{notice} // [];

	like($messages, qr/\Q$_\E/, "$name: message") for @{$expected};
	return like($messages, qr/ERROR: /, "$name: fails") if $case{error};
	is($messages, '', "$name: no message") if !@{$expected};
	return is(unpack('H*', read_file($output)), unpack('H*', $case{file} // $case{data}), $name);
}

1;
