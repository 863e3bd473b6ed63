# Every published sample file loads, and agrees with its facts and with its published values.
use strict;
use warnings;

use JSON::PP;
use Mainframe::Corpus qw(corpus_cases corpus_data corpus_load corpus_copybook corpus_options);
use Mainframe::Test;
use Math::BigFloat;
use Test::More;

my $folder = corpus_or_skip();
my $node = start_node('main', conf => 'client_min_messages = warning');

# Numbers come as strings, since many exceed a double.
sub decode_exactly
{
	my ($json) = @_;
	return decode_json($json =~ s/("(?:[^"\\]|\\.)*")|(-?\d[\d.eE+-]*)/$1 \/\/ qq{"$2"}/ger);
}

sub query_json
{
	my ($sql) = @_;
	return map { decode_exactly($_) } split /\n/, $node->safe_psql('postgres', $sql);
}

sub normal_name
{
	my ($name) = @_;
	return uc $name =~ tr/_/-/r;
}

# The values in nested hashes and arrays, each as [names, subscripts, value].
sub leaves
{
	my ($tree, $names, $subscripts) = @_;
	$_ //= [] for $names, $subscripts;
	return map { leaves($tree->{$_}, [ @{$names}, $_ ], $subscripts) } sort keys %{$tree}
	  if ref $tree eq 'HASH';
	return map { leaves($tree->[$_], $names, [ @{$subscripts}, $_ + 1 ]) } 0 .. $#{$tree}
	  if ref $tree eq 'ARRAY';
	return defined $tree ? [ $names, join(',', @{$subscripts}), $tree ] : ();
}

# The one field that the names, outermost first, can stand for.
sub find_field
{
	my ($fields, @names) = @_;
	my $path = join '(?:[.].*)?[.]', map { quotemeta normal_name($_) } @names;
	my @found = grep { normal_name($_->{path}) =~ /(?:\A|[.])$path\z/ } @{$fields};
	BAIL_OUT(@found . " fields are named @names") if @found != 1;
	return $found[0];
}

sub lines_of
{
	my ($case, $type) = @_;
	return split /\r?\n/, read_file("$folder/$case/expected.$type");
}

sub named
{
	my ($names, @values) = @_;
	return { map { $names->[$_] => $values[$_] } 0 .. $#{$names} };
}

sub account_row
{
	my ($line) = @_;
	my @values = unpack 'A11 A1 A12 A12 A12 A10 A10 A10 A12 A12 A10 A10', $line;
	s/\A(\d{10})(\d)\{\z/$1.${2}0/ for @values;
	return named(
		[
			map { "ACCT-$_" }
			  qw(ID ACTIVE-STATUS CURR-BAL CREDIT-LIMIT CASH-CREDIT-LIMIT OPEN-DATE EXPIRAION-DATE
			  REISSUE-DATE CURR-CYC-CREDIT CURR-CYC-DEBIT ADDR-ZIP GROUP-ID)
		],
		@values
	);
}

sub client_row
{
	my @values = @_;
	my @segments =
	  ([qw(RECORD-COUNT)], [qw(NAME BDATE ED-LVL INCOME)], [qw(ADDR-NUMBER ADDR-STREET)]);
	return named([ map { "CLIENT-$_" } 'ID', 'TYPE', @{ $segments[ $values[1] ] } ], @values);
}

sub odo_row
{
	my @values = @_;
	my $row = named([qw(OUTK-TYPE OUTK-SEQT OUT-REC-CNT)], splice @values, 0, 3);
	push @{ $row->{'OUT-REC'} }, named([qw(OUT-REC-NO OUT-NAME)], splice @values, 0, 2)
	  while @values;
	return $row;
}

# The cases whose values are not published as JSON.
my %published = (
	dtar020 => sub {
		my ($header, @lines) = lines_of('dtar020', 'csv');
		map {
			named([ map { "DTAR020-$_" } split /\t/, $header ], split /\t/)
		} @lines;
	},
	carddemo_account => sub {
		my @rows = map { account_row($_) } lines_of('carddemo_account', 'txt');
		$rows[48]{'ACCT-ADDR-ZIP'} = 'ZEROAPR';    # the ASCII twin differs here
		@rows;
	},
	client_segments => sub {
		map { client_row(split /[|]/) } lines_of('client_segments', 'csv');
	},
	rdw_odo => sub {
		map { odo_row(split /[|]/) } lines_of('rdw_odo', 'csv');
	},
);

# Each takes out of a published row what its publisher got wrong, or read from an inactive branch.
my %corrections = (
	bad_display => sub {
		my ($row) = @_;
		delete $row->{WS_AMOUNT_FRACTION} if $row->{Record_Id} == 5;    # blank, not zero
	},
	rdw_header_trailer => sub {
		my ($row) = @_;
		my $taxpayer = $row->{STATIC_DETAILS}{TAXPAYER};
		delete $taxpayer->{ $taxpayer->{TAXPAYER_TYPE} eq 'A' ? 'TAXPAYER_NUM' : 'TAXPAYER_STR' };
		delete $row->{ $row->{SEGMENT_ID} eq 'C' ? 'CONTACTS' : 'STATIC_DETAILS' };
	},
);

# Columns that the publisher leaves out.
my %unpublished = (fillers => qr/\Astr\d\z/, sync_binary => qr/\Asep\d+\z/);

# Publishers trim text in several ways.
sub plain_text
{
	my ($text) = @_;
	return $text =~ tr/\0/ /r =~ s/\A +| +\z//gr;
}

sub same_value
{
	my ($field, $loaded, $published) = @_;
	return 0 if !defined $loaded;
	if ($field->{sql_type} =~ /\Atext/)
	{
		# This publisher blanks the C1 controls but NL, and exchanges CR and LF.
		$loaded =~ tr/\r\n\x80-\x84\x86-\x9f/\n\r /
		  if $field->{name} eq 'COMPANY-NAME-NP';
		return plain_text($loaded) eq plain_text($published);
	}

	# A COMP-1 is published with the digits that tell it from other 4-byte floats.
	return pack('f', $loaded) eq pack('f', $published) if $field->{usage} eq 'COMP-1';
	return Math::BigFloat->new($loaded)->beq(Math::BigFloat->new($published =~ tr/ ,//dr));
}

# The differences between a loaded row and a published one, in both directions.
sub differences
{
	my ($case, $fields, $loaded, $published) = @_;
	my %unseen = %{$loaded};
	my @differences;
	CORE::state %known;
	$corrections{$case}->($published) if $corrections{$case};
	for my $leaf (leaves($published))
	{
		my ($names, $subscripts, $value) = @{$leaf};
		next if $names->[0] =~ /\A(?:File_Id|Record_Id|Record_Byte_Length|Seg_Id\d)\z/;
		my $field = $known{"$case @{$names}"} //= find_field($fields, @{$names});
		my $key = "$field->{column_name}($subscripts)";
		my $found = delete $unseen{$key};
		next if !defined $found && $value eq '';
		push @differences, "$key is " . ($found // 'NULL') . ", published as $value"
		  if !same_value($field, $found, $value);
	}
	return @differences, map { "$_ is $unseen{$_}, not published" }
	  grep { plain_text($unseen{$_}) ne '' && s/[(].*//r !~ ($unpublished{$case} // qr/\A\z/) }
	  sort keys %unseen;
}

sub check_published
{
	my ($case, $fields, @rows) = @_;
	my @published =
		$published{$case}
	  ? $published{$case}->()
	  : map { decode_exactly($_) } lines_of($case, 'jsonl');
	@rows = sort { $a->{'amount()'} <=> $b->{'amount()'} } @rows if $case eq 'fillers';
	my @differences;
	for my $i (0 .. $#published)
	{
		push @differences,
		  map { 'row ' . ($i + 1) . ": $_" } differences($case, $fields, $rows[$i], $published[$i]);
	}
	is(join("\n", splice @differences, 0, 10), '', "$case: " . @published . ' published rows');
	return;
}

sub check_fact
{
	my ($case, $fields, $fact, @rows) = @_;
	my ($kind, $reference, $records, $expected) = split /\t/, $fact;
	return is(scalar @rows, $expected, "$case: rows") if $kind eq 'rows';

	my ($name, $subscripts) = $reference =~ /\A([^(]+)(?:[(](.*)[)])?\z/;
	my $field = find_field($fields, reverse split / OF /, $name);
	my $found;
	if ($kind eq 'value')
	{
		$found = $rows[ $records - 1 ]{ "$field->{column_name}(" . ($subscripts // '') . ')' };
	}
	else
	{
		my ($from, $to) = $records eq 'all' ? (1, scalar @rows) : split /-/, $records;
		$found = Math::BigFloat->bzero;
		for my $row (@rows[ $from - 1 .. $to - 1 ])
		{
			$found += $row->{$_} for grep { index($_, "$field->{column_name}(") == 0 } keys %{$row};
		}
	}
	return ok(same_value($field, $found, $expected), "$case: $kind of $reference in $records")
	  || diag('found ' . ($found // 'NULL') . ", expected $expected");
}

for my $case (corpus_cases())
{
	note corpus_load($node, $case, keep_record => 'true');
	my $layout = sql_literal(corpus_copybook($case)) . ', ' . sql_literal(corpus_options($case));
	my @fields = query_json("SELECT to_jsonb(f) FROM copybook_fields($layout) f");
	my @rows = map {
		+{ map { ("$_->[0][-1]($_->[1])" => $_->[2]) } leaves($_) }
	} query_json(
		"SELECT to_jsonb(t) - '{_record_no,_record,_frame}'::text[] FROM $case t ORDER BY _record_no"
	);

	my (undef, @facts) = split /\r?\n/, read_file("$folder/$case/facts.tsv");
	check_fact($case, \@fields, $_, @rows) for @facts;
	check_published($case, \@fields, @rows);

	my $data = sql_bytea(read_file(corpus_data($case)));
	is(
		$node->safe_psql(
			'postgres', "SET client_min_messages = warning;
			SELECT count(*) FROM $case t JOIN mainframe_read(NULL::$case, $data) r ON t::text = r::text"
		),
		scalar @rows,
		"$case: mainframe_read gives the same rows"
	);
}

my $twin = sql_literal("$folder/carddemo_account/expected.txt");
is(
	$node->safe_psql('postgres',
		<<~"SQL"), '49', 'the ASCII twin differs from the EBCDIC file in one record');
	CREATE TABLE twin (LIKE carddemo_account INCLUDING ALL);
	\\copy twin FROM $twin (FORMAT mainframe, codepage ascii, recfm line)
	SELECT t._record_no FROM twin t JOIN carddemo_account e USING (_record_no)
	WHERE to_jsonb(t) - '_record' <> to_jsonb(e) - '_record';
	SQL

done_testing();
