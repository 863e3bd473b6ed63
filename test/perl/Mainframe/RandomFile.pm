# Random layouts, and files of fixed-length records for them, built without the extension.
# They draw on Perl's rand, so the caller's srand makes them repeatable.
package Mainframe::RandomFile;

use strict;
use warnings;

use Encode qw(encode);
use Exporter qw(import);

## no critic (ProhibitAutomaticExportation)
our @EXPORT = qw(pick chance random_fields copybook_of random_file);
## use critic

sub pick
{
	my @choices = @_;
	return $choices[ rand @choices ];
}

sub chance
{
	my ($share) = @_;
	return rand() < $share;
}

sub in_page
{
	my ($text, $ascii) = @_;
	return encode($ascii ? 'latin1' : 'cp37', $text);
}

# Each takes a field, its digits as text, whether the value is minus, and whether the page is ASCII.
# `odd` asks for a sign code that is valid but not the preferred one.
my %ENCODE = (
	packed => sub {
		my ($field, $digits, $minus, $ascii, $odd) = @_;
		my $sign = $minus ? 'D' : $field->{signed} ? 'C' : 'F';
		$sign = $minus ? 'B' : pick(qw(A E), $field->{signed} ? 'F' : 'C') if $odd;
		return pack 'H*', ($field->{digits} % 2 ? '' : '0') . $digits . $sign;
	},
	zoned => sub {
		my ($field, $digits, $minus, $ascii, $odd) = @_;
		my $at = $field->{leading} ? 0 : -1;
		if ($field->{separate})
		{
			my $sign = $minus ? '-' : '+';
			$digits = $field->{leading} ? "$sign$digits" : "$digits$sign";
		}
		elsif ($minus || ($field->{signed} xor $odd))
		{
			my $punches = $minus ? '}JKLMNOPQR' : '{ABCDEFGHI';
			substr $digits, $at, 1, substr $punches, substr($digits, $at, 1), 1;
		}
		return in_page($digits, $ascii);
	},
	binary => sub {
		my ($field, $digits, $minus, $ascii) = @_;
		my $bytes = substr pack('q>', $minus ? -$digits : $digits), -$field->{size};
		return $ascii && $field->{native} ? scalar reverse $bytes : $bytes;
	}
);

sub number_type
{
	my ($field) = @_;
	my ($digits, $scale) = @{$field}{qw(digits scale)};
	my $family = pick(qw(packed packed zoned numeric));
	return $family if chance(0.1);
	return "$family(@{[ $digits + 2 ]},@{[ $scale + 1 ]})" if chance(0.1);
	return "$family(@{[ $digits - 1 ]},$scale)" if $digits > $scale + 1 && chance(0.04);
	return $digits < 5 ? 'int2' : $digits < 10 ? 'int4' : 'int8'
	  if $scale == 0 && $digits < 19 && chance(0.6);
	return "$family($digits,$scale)";
}

sub number_field
{
	my $kind = pick(qw(packed packed zoned zoned binary));
	my $digits = 1 + int rand(pick(2, 5, 9, 9, 18, $kind eq 'binary' ? 18 : 25));
	my $scale = chance(0.5) ? 0 : int rand(1 + ($digits < 5 ? $digits : 5));
	my %field = (kind => $kind, digits => $digits, scale => $scale, signed => chance(0.75));
	my $clauses = $kind eq 'packed' ? 'COMP-3' : '';
	if ($kind eq 'zoned' && $field{signed})
	{
		@field{qw(leading separate)} = (chance(0.3), chance(0.3));
		$clauses = 'SIGN ' . ($field{leading} ? 'LEADING' : 'TRAILING');
		$clauses .= ' SEPARATE' if $field{separate};
	}
	if ($kind eq 'binary')
	{
		$field{native} = chance(0.3);
		$field{size} = $digits < 5 ? 2 : $digits < 10 ? 4 : 8;
		$clauses = $field{native} ? 'COMP-5' : 'COMP';
	}
	$field{picture} = join '', $field{signed} ? 'S' : '', '9' x ($digits - $scale),
	  $scale ? 'V' . '9' x $scale : '', " $clauses";
	$field{type} = number_type(\%field);
	return \%field;
}

sub text_field
{
	my $width = pick(1, 1, 2, 3, 8, 9, 20);
	my @words = map { substr $_, 0, $width } 'A', 'B', 'ABCDEFGHIJK', 'ABCDEFGHIXY', ' C', '';
	return {
		kind => 'text',
		picture => "X($width)",
		width => $width,
		words => \@words,
		type => pick('text', 'text', "varchar($width)", "char($width)")
	};
}

# Fields named n1, n2, ... for numbers, t1 and t2 for texts, and d for a date, in a random order.
sub random_fields
{
	my @fields = map { +{ %{ number_field() }, name => "n$_" } } 1 .. 4;
	splice @fields, rand @fields, 0, { %{ text_field() }, name => "t$_" } for 1, 2;
	splice @fields, rand @fields, 0,
	  { kind => 'date', name => 'd', picture => '9(8)', type => 'date' };
	return @fields;
}

sub copybook_of
{
	my @fields = @_;
	return join "\n", '01 R.', map { "05 $_->{name} PIC $_->{picture}." } @fields;
}

# Small values come often, so that tests for equality and groups have something to find.
sub random_digits
{
	my ($count) = @_;
	return '9' x $count if chance(0.01);
	my $digits = chance(0.4) ? int rand 4 : join '',
	  map { int rand 10 } 0 .. rand(chance(0.9) ? 6 : $count);
	return substr '0' x $count . $digits, -$count;
}

sub good_bytes
{
	my ($field, $ascii, $odd) = @_;
	if ($field->{kind} eq 'text')
	{
		my $word = $odd ? pick("\xE9", "\0", "\0A", "A\0") : pick(@{ $field->{words} });
		return in_page(pack("A$field->{width}", $word), $ascii);
	}
	return in_page($odd ? '00000000' : 20_240_101 + int rand 5, $ascii)
	  if $field->{kind} eq 'date';
	my $digits = random_digits($field->{digits});
	my $minus = $field->{signed} && ($odd || $digits != 0) && chance(0.3);
	return $ENCODE{ $field->{kind} }->($field, $digits, $minus, $ascii, $odd);
}

sub random_bytes
{
	my ($field, $shares) = @_;
	my $bytes = good_bytes($field, $shares->{ascii}, chance($shares->{odd}));
	return pick(in_page(' ', $shares->{ascii}), "\0", "\xFF") x length $bytes
	  if chance($shares->{blank});
	substr $bytes, rand length $bytes, 1, chr rand 256 if chance($shares->{damaged});
	return $bytes;
}

# `ascii` chooses Latin-1 over EBCDIC. `odd`, `blank` and `damaged` are the shares of such values.
sub random_file
{
	my ($fields, $count, %shares) = @_;
	my $bytes = '';
	for (1 .. $count)
	{
		$bytes .= random_bytes($_, \%shares) for @{$fields};
	}
	return $bytes;
}

1;
