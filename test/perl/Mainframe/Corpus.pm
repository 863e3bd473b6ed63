# The published sample files: the options that each needs, and how to load one.
package Mainframe::Corpus;

use strict;
use warnings;

use Exporter qw(import);
use JSON::PP;
use Mainframe::Test;

our @EXPORT_OK = qw(corpus_cases corpus_options corpus_copybook corpus_data corpus_load);

# Chooses branches by the value of one field.
sub _by
{
	my ($field, %values) = @_;
	return { map { $_ => { $field => $values{$_} } } keys %values };
}

my %options = (
	all_types => { float => 'ieee' },
	bad_display => { on_error => 'null' },
	carddemo_account => {},
	carddemo_export => {
		segments => _by(
			'EXPORT-REC-TYPE',
			'EXPORT-CUSTOMER-DATA' => 'C',
			'EXPORT-ACCOUNT-DATA' => 'A',
			'EXPORT-TRANSACTION-DATA' => 'T',
			'EXPORT-CARD-XREF-DATA' => 'X',
			'EXPORT-CARD-DATA' => 'D'
		)
	},
	client_segments => {
		segments =>
		  _by('CLIENT-TYPE', 'CLIENT-HEADER' => 0, 'CLIENT-MAIN' => 1, 'CLIENT-ADDRESS' => 2)
	},
	codepage_1140 => { codepage => 'cp1140' },
	dtar020 => {},
	fcustdat => { recfm => 'V', redefines => 'all' },
	fillers => { redefines => 'all' },
	fixed_odo => {},
	hierarchy => {
		recfm => 'V',
		rdw => 'little_endian_exclusive',
		segments => _by(
			'SEGMENT-ID',
			COMPANY => 1,
			DEPT => 2,
			EMPLOYEE => 3,
			OFFICE => 4,
			CUSTOMER => 5,
			CONTACT => 6,
			CONTRACT => 7
		)
	},
	nested_odo => { recfm => 'LINE', codepage => 'ascii' },
	purchase_orders => {
		recfm => 'LINE',
		codepage => 'ascii',
		segments => _by(
			'RECORD-TYPE',
			'PO-RECORD' => 'H1',
			'PRODUCT-RECORD' => 'D1',
			'LOCATION-RECORD' => 'S1'
		)
	},
	rdw_header_trailer => {
		recfm => 'V',
		rdw => 'exclusive',
		skip_header_bytes => 100,
		skip_trailer_bytes => 120,
		segments => {
			%{ _by('SEGMENT-ID', 'STATIC-DETAILS' => 'C', CONTACTS => 'P') },
			%{ _by('TAXPAYER-TYPE', 'TAXPAYER-STR' => 'A', 'TAXPAYER-NUM' => 'N') }
		}
	},
	rdw_odo => { recfm => 'V' },
	sync_binary => { codepage => 'ascii', sync => 'natural' },
);

sub corpus_cases
{
	my @cases = sort keys %options;
	return @cases;
}

# A case's options, with any others given, as JSON text.
sub corpus_options
{
	my ($case, %more) = @_;
	return JSON::PP->new->canonical->encode({ %{ $options{$case} }, %more });
}

sub corpus_copybook
{
	my ($case) = @_;
	return read_file(corpus_or_skip() . "/$case/layout.cpy");
}

# The path of a case's data.
sub corpus_data
{
	my ($case) = @_;
	return corpus_or_skip() . "/$case/data.bin";
}

# Creates a table named after the case, fills it with \copy, and returns the notices.
sub corpus_load
{
	my ($node, $case, %more) = @_;
	my $copybook = sql_literal(corpus_copybook($case));
	my $options = sql_literal(corpus_options($case, %more));
	my $data = sql_literal(corpus_data($case));
	my $notices;
	$node->psql(
		'postgres', <<~"SQL",
		SELECT mainframe_create_table('$case', $copybook, $options);
		\\copy $case FROM $data (FORMAT mainframe)
		SQL
		stderr => \$notices,
		on_error_die => 1
	);
	return $notices;
}

1;
