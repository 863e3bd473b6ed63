# mainframe_inspect and COPY's checks, on published files and on damaged copies of them.
# The options expected are the formats that the publishers state.
use strict;
use warnings;

use Encode qw(from_to);
use JSON::PP;
use Mainframe::Test;
use Test::More;

my $corpus = corpus_or_skip();
my $node = start_node();
my $json = JSON::PP->new->canonical;

my %departures = (
	all_types => { float => 'ieee' },
	bad_display => {},
	carddemo_account => {},
	carddemo_export => {},
	client_segments => {},
	codepage_1140 => {},
	dtar020 => {},
	fcustdat => { recfm => 'V' },
	fillers => {},
	fixed_odo => {},
	hierarchy => { recfm => 'V', rdw => 'little_endian_exclusive' },
	nested_odo => { recfm => 'LINE', codepage => 'ascii' },
	purchase_orders => { recfm => 'LINE', codepage => 'ascii' },
	rdw_header_trailer =>
	  { recfm => 'V', rdw => 'exclusive', skip_header_bytes => 100, skip_trailer_bytes => 120 },
	rdw_odo => { recfm => 'V' },
	sync_binary => { codepage => 'ascii', sync => 'natural' },
);

sub copybook
{
	my ($case) = @_;
	return read_file("$corpus/$case/layout.cpy");
}

sub data
{
	my ($case) = @_;
	return read_file("$corpus/$case/data.bin");
}

sub inspect
{
	my ($columns, $copybook, $data, $where) = @_;
	return $node->safe_psql('postgres',
			"SELECT $columns FROM mainframe_inspect("
		  . sql_literal($copybook) . ', '
		  . sql_bytea($data)
		  . ") WHERE $where");
}

sub options_are
{
	my ($copybook, $data, $expected, $name) = @_;
	return is(
		$json->encode($json->decode(inspect('options', $copybook, $data, 'options IS NOT NULL'))),
		$json->encode({ recfm => 'F', codepage => 'cp037', %{$expected} }), $name);
}

sub problems
{
	my ($copybook, $data) = @_;
	return inspect('finding', $copybook, $data, q{subject IN ('problem', 'note')});
}

sub load_error
{
	my ($copybook, $data, $options) = @_;
	my $path = write_file('data.bin', $data);
	my $arguments = join ', ', map { sql_literal($_) } 't', $copybook,
	  $json->encode($options // {});
	return sql_error($node,
		"BEGIN; SELECT mainframe_create_table($arguments); COPY t FROM '$path' (FORMAT mainframe);"
	);
}

sub translated
{
	my ($bytes, $from, $to) = @_;
	from_to($bytes, $from, $to);
	return $bytes;
}

sub variable_records
{
	my ($bytes) = @_;
	my @records;
	push @records, substr substr($bytes, 0, unpack('n', $bytes), ''), 4 while length $bytes;
	return @records;
}

sub with_rdw
{
	my ($bytes) = @_;
	return pack('nn', 4 + length $bytes, 0) . $bytes;
}

for my $case (sort keys %departures)
{
	my ($copybook, $data) = (copybook($case), data($case));
	my %options = %{ $departures{$case} };
	options_are($copybook, $data, \%options, $case);
	is(load_error($copybook, $data, { %options, on_error => 'skip' }),
		'', "$case passes the checks");
	next if length $data < 1000;
	delete $options{skip_trailer_bytes};
	options_are($copybook, substr($data, 0, int(length($data) * 0.7) + 1), \%options, "$case, cut");
}

my ($sales, @sales) = (copybook('dtar020'), unpack '(a27)*', data('dtar020'));
is(inspect('valid, blank, bad', $sales, data('dtar020'), q{subject = 'DTAR020-SALE-PRICE'}),
	'379|0|0', 'values are counted');
is(problems($sales, data('dtar020')), '', 'a sound file has no problems');

my $as_text = join '', map { translated($_, 'cp37', 'latin1') . "\r\n" } @sales;
like(problems($sales, $as_text), qr/was transferred in text mode/, 'text mode is seen');
like(load_error($sales, $as_text, $_), qr/text mode.*binary/s, 'and COPY says so') for { }
, { codepage => 'latin1', recfm => 'LINE' };

my $longer = join '', map { substr($_, 0, 8) . "\xC1\xC1" . substr $_, 8 } @sales;
like(
	problems($sales, $longer),
	qr/have 29 bytes.*off by 2 bytes: from DTAR020-STORE-NO .* later/s,
	'a field too short in the copybook'
);
like(load_error($sales, $longer), qr/seem to have 29 bytes/, 'and COPY says so');
like(
	problems($sales, join '', map { substr $_, 1 } @sales),
	qr/have 26 bytes.*off by 1 byte: .* earlier/s,
	'a field too long in the copybook'
);

options_are($sales, join('', "\x40" x 80, @sales), { skip_header_bytes => 80 }, 'a header');
options_are($sales, join('', map { with_rdw($_) } @sales), { recfm => 'V' }, 'RDWs added');
like(load_error($sales, join '', map { with_rdw($_) } @sales), qr/recfm 'V'/, 'V read as F');

my ($customers, @customers) = (copybook('fcustdat'), variable_records(data('fcustdat')));
my $bare = join '', @customers;
like(load_error($customers, $bare, { recfm => 'V' }), qr/lost in transfer.*site rdw/, 'lost RDWs');
options_are($customers, $bare, { recfm => 'V', rdw => 'none' }, 'which this layout can do without');
is(load_error($customers, $bare, { recfm => 'V', rdw => 'none' }), '', 'and then loads');

my @blocks;
push @blocks, with_rdw(join '', map { with_rdw($_) } splice @customers, 0, 7) while @customers;
options_are($customers, join('', @blocks), { recfm => 'VB' }, 'blocks');
like(
	load_error(copybook('hierarchy'), data('hierarchy'), { recfm => 'V' }),
	qr/rdw 'little_endian_exclusive'/,
	'the wrong form of RDW'
);
like(problems(copybook($_), data($_)), qr/segments/, "$_ has several types of record")
  for qw(carddemo_export client_segments hierarchy purchase_orders rdw_header_trailer);

my $accounts = copybook('carddemo_account');
my $twin = read_file("$corpus/carddemo_account/expected.txt");
options_are($accounts, $twin, { recfm => 'LINE', codepage => 'ascii' }, 'the ASCII twin');
like(load_error($accounts, $twin), qr/recfm 'LINE', codepage 'ascii'/, 'ASCII read as EBCDIC');
like(
	load_error($accounts, data('carddemo_account'), { codepage => 'latin1' }),
	qr/codepage 'cp037'/,
	'EBCDIC read as ASCII'
);

done_testing();
