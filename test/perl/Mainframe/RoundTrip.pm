# Small files that are loaded and then written back.
package Mainframe::RoundTrip;

use strict;
use warnings;

use Exporter qw(import);
use Mainframe::Load qw(check_load);
use Mainframe::Write qw(check_write);
use Test::More;

our @EXPORT_OK = qw(check_round_trip with_rdws);

# Each record behind its RDW.
sub with_rdws
{
	my (@records) = @_;
	return join '', map { pack('nn', 4 + length, 0) . $_ } @records;
}

# Checks the load as check_load does. Then the file must come back byte for byte with keep_record,
# and as `afresh` from its values alone: by default the same bytes, and undef skips that.
sub check_round_trip
{
	my ($node, $name, %case) = @_;
	local $Test::Builder::Level = $Test::Builder::Level + 1;
	my %write = (%case, notice => undef);
	$write{columns} .= ', _record bytea' if $case{columns};
	$write{setup} = 'SET client_min_messages = error; ' . ($case{setup} // '');

	check_load($node, $name, %case);
	check_write($node, "$name, written back", %write);
	return if exists $case{afresh} && !defined $case{afresh};
	return check_write(
		$node, "$name, written afresh", %write,
		with => 'keep_record false',
		file => $case{afresh}
	);
}

1;
