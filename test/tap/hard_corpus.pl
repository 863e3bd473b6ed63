# The sample files that need more than their copybooks agree with what was published about them,
# and are written back as they were.
use strict;
use warnings;

use Encode qw(decode);
use JSON::PP;
use Mainframe::HardCorpus qw(hard_cases hard_copybook hard_data hard_options);
use Mainframe::Test;
use Test::More;

my $corpus = corpus_or_skip();
my $node = start_node();
my $path = scratch_path('out.dat');
my $json = JSON::PP->new;

sub sql
{
	my ($sql) = @_;
	return $node->safe_psql('postgres', $sql);
}

# A case's rows as hashes, without the columns that are NULL or are no fields.
sub loaded
{
	my ($case) = @_;
	return map { $json->decode($_) } split /\n/, sql(<<~"SQL");
		SELECT jsonb_strip_nulls(to_jsonb(r) - '_record' - '_frame' - '_record_no')
		FROM $case r ORDER BY _record_no
		SQL
}

# Brings either side to one form: names in lower case, no groups but tables, numbers by value.
sub flatten
{
	my ($value) = @_;
	return [ map { flatten($_) } @{$value} ] if ref $value eq 'ARRAY';
	return $value =~ s/\A(-?\d+)[.]0+\z/$1/r if !ref $value;
	return {
		map {
			ref $value->{$_} eq 'HASH'
			  ? %{ flatten($value->{$_}) }
			  : (lc, flatten($value->{$_}))
		  }
		  keys %{$value}
	};
}

sub published_lines
{
	my ($case) = @_;
	return map { $json->decode($_) } split /\r?\n/, read_file("$corpus/$case/expected.txt");
}

for my $case (hard_cases())
{
	my $layout = join ', ', map { sql_literal($_) } hard_copybook($case),
	  hard_options($case, keep_record => JSON::PP::true);
	my $data = hard_data($case);
	unlink $path;
	my (undef, undef, $messages) = $node->psql('postgres', <<~"SQL");
		SELECT mainframe_create_table('$case', $layout);
		\\copy $case FROM '$data' (FORMAT mainframe)
		\\copy $case TO '$path' (FORMAT mainframe)
		SQL
	unlike($messages, qr/ERROR/, "$case loads");
	unlike($messages, qr/WARNING/, "$case: no warning");
	ok(-e $path && read_file($path) eq read_file($data), "$case is written back identically");
}

for my $case (qw(fujitsu_signs header_trailer))
{
	my ($records) = values %{ $json->decode(read_file("$corpus/$case/expected.json")) };
	is_deeply(flatten([ loaded($case) ]), flatten($records), "$case: every published value");
}

is_deeply(
	flatten([ loaded('short_odo') ]),
	flatten([ published_lines('short_odo') ]),
	'short_odo: every published value'
);

# Both branches were published for every record; only the one that applies has meaning.
{
	my @published = @{ flatten([ published_lines('own_rdw') ]) };
	my @rows = @{ flatten([ loaded('own_rdw') ]) };
	my %fields = (
		C => [qw(company_name address taxpayer_type)],
		P => [qw(phone_number contact_person)],
		A => ['taxpayer_str'],
		N => ['taxpayer_num']
	);
	my @wanted;
	for my $record (@published)
	{
		my @kinds =
		  ($record->{segment_id}, $record->{segment_id} eq 'C' ? $record->{taxpayer_type} : ());
		push @wanted,
		  {
			map { $_ => $record->{$_} } qw(record_length segment_id company_id),
			map { @{ $fields{$_} } } @kinds
		  };
	}
	is(scalar @rows, 1000, 'own_rdw: rows');
	cmp_ok(scalar @wanted, '>=', 50, 'own_rdw: published records');
	is_deeply([ @rows[ 0 .. $#wanted ] ], \@wanted, 'own_rdw: every published value');
}

# By the publisher's rule, each number equals the edited NumA wherever that fits its picture.
{
	my $pairs = join ', ', map { "($_, num${_}::numeric)" } 1 .. 16;
	my ($rows, $fitting, $equal) = split /[|]/, sql(<<~"SQL");
		SELECT count(DISTINCT _record_no), count(*),
		       count(*) FILTER (WHERE value = numa::numeric)
		FROM microfocus_binary, LATERAL (VALUES $pairs) v (digits, value)
		WHERE abs(numa::numeric) < 10::numeric ^ digits
		SQL
	is($rows, 40, 'microfocus_binary: rows');
	is($equal, $fitting, "microfocus_binary: all $fitting numbers that fit equal NumA");
}

# No values were published. The file's own trailer counts the segments, and Perl decodes the rest.
{
	my @records;
	for (my $rest = read_file(hard_data('ims_unload')); length $rest;)
	{
		push @records, substr substr($rest, 0, unpack('n', $rest), ''), 4;
	}
	my $trailer = pop @records;
	shift @records;
	my $packed = sub {
		my ($digits, $sign) = unpack('H*', $_[0]) =~ /\A(\d+)([cdf])\z/ or return '';
		return $sign eq 'd' ? -$digits : 0 + $digits;
	};
	my @wanted = map {
		decode('cp37', substr $_, 6, 8) eq 'PAUTSUM0'
		  ? $packed->(substr $_, 35, 6) . '|'
		  : '|'
		  . $packed->(substr $_, 35 + 74, 7)
	} @records;
	is(
		sql('SELECT count(*) FROM ims_unload GROUP BY segment_name ORDER BY segment_name DESC'),
		join("\n", unpack 'x16 N x36 N', $trailer),
		'ims_unload: as many segments as its trailer says'
	);
	is(
		sql(
			'SELECT pa_acct_id, trunc(pa_transaction_amt::numeric * 100) FROM ims_unload ORDER BY _record_no'
		),
		join("\n", @wanted),
		'ims_unload: accounts and amounts'
	);
}

done_testing();
