# The published sample files that their copybooks do not fully describe, and the options that each
# needs. Mainframe::Corpus has the others.
package Mainframe::HardCorpus;

use strict;
use warnings;

use Exporter qw(import);
use JSON::PP;
use Mainframe::Test;

our @EXPORT_OK = qw(hard_cases hard_options hard_copybook hard_data);

my %options = (
	fujitsu_signs => { recfm => 'LINE', dialect => 'fujitsu' },
	header_trailer => {
		recfm => 'LINE',
		codepage => 'ascii',
		segments => {
			'HEADER-RECORD' => 'first',
			'DETAIL-RECORD' => 'otherwise',
			'TRAILER-RECORD' => 'last'
		}
	},
	ims_unload => {
		recfm => 'V',
		skip_header_records => 1,
		skip_trailer_records => 1,
		segments =>
		  { ROOT => { 'SEGMENT-NAME' => 'PAUTSUM0' }, CHILD => { 'SEGMENT-NAME' => 'PAUTDTL1' } }
	},
	microfocus_binary => { dialect => 'microfocus', binary_sizes => '1-8' },
	own_rdw => {
		recfm => 'V',
		rdw => 'exclusive',
		rdw_in_layout => JSON::PP::true,
		segments => {
			'STATIC-DETAILS' => { 'SEGMENT-ID' => 'C' },
			CONTACTS => { 'SEGMENT-ID' => 'P' },
			'TAXPAYER-STR' => { 'TAXPAYER-TYPE' => 'A' },
			'TAXPAYER-NUM' => { 'TAXPAYER-TYPE' => 'N' }
		}
	},
	short_odo => { recfm => 'V', rdw => 'none', codepage => 'ascii' },
);

sub hard_cases
{
	my @cases = sort keys %options;
	return @cases;
}

# A case's options, with any others given, as JSON text.
sub hard_options
{
	my ($case, %more) = @_;
	return JSON::PP->new->canonical->encode({ %{ $options{$case} }, %more });
}

# The two copybooks of the IMS unload lack the prefix of each record, which is supplied here.
sub hard_copybook
{
	my ($case) = @_;
	my $folder = corpus_or_skip() . "/$case";
	return read_file("$folder/layout.cpy") if $case ne 'ims_unload';
	return join "\n",
	  '       01  UNLOADED.',
	  '           02  FILLER PIC X(6).',
	  '           02  SEGMENT-NAME PIC X(8).',
	  '           02  FILLER PIC X(21).',
	  '           02  CHILD.', read_file("$folder/child.cpy"),
	  '           02  ROOT REDEFINES CHILD.', read_file("$folder/root.cpy");
}

# The path of a case's data.
sub hard_data
{
	my ($case) = @_;
	return corpus_or_skip() . "/$case/data.bin";
}

1;
