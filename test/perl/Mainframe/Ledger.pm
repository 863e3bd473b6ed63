# A made-up EBCDIC ledger of any size, built without the extension, with its totals.
package Mainframe::Ledger;

use strict;
use warnings;

use Encode qw(encode);
use Exporter qw(import);
use List::Util qw(sum0);
use Mainframe::Test;

## no critic (ProhibitAutomaticExportation)
our @EXPORT = qw(ledger_copybook ledger_record ledger_records ledger_cents ledger_total
  with_amount create_ledger foreign_ledger);
## use critic

# Records are 21 bytes long, and end in the amount.
sub ledger_copybook
{
	return <<~'COBOL';
		01 LEDGER-ENTRY.
		   05 ENTRY-NO PIC 9(6).
		   05 BRANCH   PIC S9(3) COMP-3.
		   05 MEMO     PIC X(8).
		   05 AMOUNT   PIC S9(7)V99 COMP-3.
		COBOL
}

sub ledger_cents
{
	my ($number) = @_;
	return $number * 7919 % 200_003 - 90_000;
}

# Entry n belongs to branch n modulo 10.
sub ledger_record
{
	my ($number) = @_;
	my $cents = ledger_cents($number);
	return join '', encode('cp37', sprintf '%06d', $number),
	  pack('H*', sprintf '%03dC', $number % 10),
	  encode('cp37', sprintf 'MEMO %-3d', $number % 100),
	  pack 'H*', sprintf '%09d%s', abs $cents, $cents < 0 ? 'D' : 'C';
}

sub ledger_records
{
	my @numbers = @_;
	return map { ledger_record($_) } @numbers;
}

# The sum of those entries' amounts, as SQL prints it.
sub ledger_total
{
	my @numbers = @_;
	my $cents = sum0 map { ledger_cents($_) } @numbers;
	return sprintf '%s%d.%02d', $cents < 0 ? '-' : '', abs($cents) / 100, abs($cents) % 100;
}

# Entry n, with five other bytes for its amount.
sub with_amount
{
	my ($number, $hex) = @_;
	return substr(ledger_record($number), 0, -5) . pack 'H*', $hex;
}

# SQL that makes a table for the ledger.
sub create_ledger
{
	my ($name) = @_;
	return "SELECT mainframe_create_table('$name', " . sql_literal(ledger_copybook()) . ');';
}

# SQL that makes a foreign table for it, on the server "files".
sub foreign_ledger
{
	my ($name, %option) = @_;
	$option{copybook} = ledger_copybook() if !$option{layout};
	my $options = join ', ', map { "$_ " . sql_literal($option{$_}) } sort keys %option;
	return <<~"SQL";
		CREATE FOREIGN TABLE $name (entry_no zoned(6), branch packed(3), memo text,
		    amount packed(9,2), _record_no bigint, _file_name text)
		SERVER files OPTIONS ($options);
		SQL
}

1;
