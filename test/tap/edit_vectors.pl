# ed, edmk and deedit against what GnuCOBOL and Hercules printed, and the table of DFSORT masks.
use strict;
use warnings;

use Encode qw(decode encode);
use Mainframe::Test;
use Mainframe::Vectors qw(check_calls);
use Test::More;

my $node = start_node();

sub cobol_call
{
	my ($function, $subject, $row, $more) = @_;
	return
		"$function($subject, '$row->{picture}', blank_when_zero => $row->{blank_when_zero}, "
	  . "decimal_comma => $row->{decimal_comma}"
	  . ($more ? ", $more)" : ')');
}

# The value as the item holds it, computed by numeric from the picture's symbols.
sub moved_value
{
	my ($row) = @_;
	my $symbols = $row->{picture} =~ s/(.)[(](\d+)[)]/$1 x $2/ger;
	$symbols =~ tr/.,/,./ if $row->{decimal_comma} eq 'true';

	my ($floating) = grep { $symbols =~ /\Q$_\E.*\Q$_\E/ } qw($ + -);
	my ($fraction) = $symbols =~ /[.V](.*)/;
	my $digit = '[9Z*P' . quotemeta($floating // '') . ']';
	my $scale = defined $fraction ? () = $fraction =~ /$digit/g : -($symbols =~ tr/P//);
	my $value = "trunc($row->{value}, $scale)";
	return $symbols =~ /[-+]|CR|DB/ ? $value : "abs($value)";
}

sub check_cobol
{
	my @rows = read_vectors('cobol/edited.tsv');
	my @fitting = grep { $_->{overflow} eq 'false' } @rows;
	my @lost = grep { $_->{overflow} eq 'true' } @rows;
	my $print = sub { cobol_call('ed', $_[0]{value}, @_) };
	my $read = sub { cobol_call('deedit', "'$_[0]{expected}'", @_) };

	check_calls($node, 'MOVE',
		map { [ $print->($_, q{overflow => 'truncate'}), $_->{expected} ] } @rows);
	check_calls($node, 'values that fit', map { [ $print->($_), $_->{expected} ] } @fitting);
	check_calls($node, 'lost digits', map { [ $print->($_), 'ERROR 22003' ] } @lost);
	check_calls($node, 'stars',
		map { [ $print->($_, q{overflow => 'stars'}), '*' x length $_->{expected} ] } @lost);
	check_calls($node, 'de-editing',
		map { [ $read->($_) . '::numeric = ' . moved_value($_), 'true' ] } @fitting);
	return;
}

# Rows whose source is one packed number that fills a printable pattern, with that number.
sub whole_number_rows
{
	my @rows;
	for my $row (grep { $_->{exception} eq 'none' } read_vectors('s370/edmk.tsv'))
	{
		my @pattern = unpack '(A2)*', $row->{pattern_hex};
		my $count = grep { /2[01]/ } @pattern;
		my ($digits, $sign) = $row->{source_hex} =~ /\A(\d{$count})([A-F])/ or next;
		next if $count % 2 == 0 || $count > 38 || $pattern[0] lt '40';
		next if grep { $_ lt '40' && !/2[012]/ || $_ eq 'FF' } @pattern;

		my $text = decode('cp37', pack 'H*', $row->{result_hex});
		push @rows, { %$row, value => ($sign =~ /[BD]/ ? '-' : '') . $digits, text => $text };
	}
	return @rows;
}

sub check_patterns
{
	my (@plain, @marked);
	for my $row (whole_number_rows())
	{
		my $arguments = "'$row->{value}', '$row->{pattern_hex}', scale => 0";
		my ($text, $mark) = @$row{qw(text mark)};
		push @plain, [ "ed($arguments)", encode('UTF-8', $text) ];
		next if $mark eq '' || $row->{pattern_hex} =~ /\A(?:..)*22/;
		substr $text, $mark - 1, 1, '$';
		push @marked, [ "edmk($arguments)", encode('UTF-8', $text) ];
	}
	check_calls($node, 'ED patterns', @plain);
	check_calls($node, 'floating symbols', @marked);
	return;
}

sub mask_cases
{
	my ($name, $pattern, $width, @examples) = @_;
	my $scale = $pattern =~ /[.,]TT/ ? 2 : 0;
	my $signed = $pattern =~ /S|CR/;
	my $count = $pattern =~ tr/IT//;
	my @cases;

	for my $value (123_456, -789)
	{
		my $printed = shift(@examples) =~ s/\A\[|\]\z//gr;
		my $read = sprintf '%.*f', $scale, ($signed ? $value : abs $value) / 10**$scale;
		push @cases, [ "ed($value, '$name', digits => 7)", $printed ],
		  [ 'deedit(' . sql_literal($printed) . ", '$name', digits => 7)", $read ];
	}

	# SQL divides as the table does, without a remainder.
	push @cases,
	  map { [ "length(ed(1, '$name', digits => $_)) = " . $width =~ s/d/$_/gr, 'true' ] } 1 .. 31;
	push @cases,
	  [ "btrim(ed(${\ ('9' x $count)}, '$name'), ' +')", $pattern =~ s/S|CR//gr =~ tr/IT/9/r ];
	return @cases;
}

sub check_masks
{
	my @table = map { [ (split /`? \| `?/, s/\A\| |` \|\z//gr)[ 0, 1, 4, 5, 6 ] ] }
	  grep { /\A\| M\d/ } split /\n/, read_file('test/vectors/dfsort_masks.md');

	is(scalar @table, 27, 'the table has every mask');
	check_calls($node, 'DFSORT masks', map { mask_cases(@$_) } @table);
	return;
}

check_cobol();
check_patterns();
check_masks();
done_testing();
