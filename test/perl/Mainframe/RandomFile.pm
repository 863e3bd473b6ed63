# Random layouts, and files of fixed-length records for them, built without the extension.
# They draw on Perl's rand, so the caller's srand makes them repeatable.
package Mainframe::RandomFile;

use strict;
use warnings;

use Encode qw(encode);
use Exporter qw(import);
use JSON::PP;

## no critic (ProhibitAutomaticExportation)
our @EXPORT = qw(pick chance random_fields random_file);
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
	},
	edited => sub {
		my ($field, $digits, $minus, $ascii) = @_;
		return in_page(sprintf('%6.2f%s', $digits / 100, $minus ? '-' : ' '), $ascii);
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

sub edited_field
{
	my %field = (kind => 'edited', digits => 5, scale => 2, signed => 1, picture => 'ZZ9.99-');
	return { %field, type => number_type(\%field) };
}

sub number_field
{
	return edited_field() if chance(0.05);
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
	my $hundreds = $scale == 0 && chance(0.08) ? 'PP' : '';
	$field{picture} = join '', $field{signed} ? 'S' : '', '9' x ($digits - $scale),
	  $scale ? 'V' . '9' x $scale : $hundreds, " $clauses";
	$field{type} = number_type({ %field, digits => $digits + length $hundreds });
	$field{has_indicator} = chance(0.04);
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
		is_varchar => chance(0.06),
		in_latin1 => chance(0.1),
		type => pick('text', 'text', "varchar($width)", "char($width)")
	};
}

# `spell` makes the field's text from a date of eight digits.
sub date_field
{
	my %field = (kind => 'date', name => 'd', type => 'date');
	return pick(
		{ %field, picture => '9(8)', format => 'YYYYMMDD', spell => sub { $_[0] } },
		{
			%field,
			picture => 'X(10)',
			format => 'DD.MM.YYYY',
			spell => sub { join '.', reverse unpack 'a4 a2 a2', $_[0] }
		}
	);
}

# Fields named n1, n2, ... for numbers, t1 and t2 for texts, and d for a date, in a random order.
sub random_fields
{
	my @fields = map { +{ %{ number_field() }, name => "n$_" } } 1 .. 4;
	splice @fields, rand @fields, 0, { %{ text_field() }, name => "t$_" } for 1, 2;
	splice @fields, rand @fields, 0, date_field();
	return @fields;
}

sub entries_of
{
	my ($field) = @_;
	my ($name, $picture) = @{$field}{qw(name picture)};
	return "05 $name. 49 $name-LEN PIC S9(4) COMP. 49 $name-TEXT PIC $picture."
	  if $field->{is_varchar};
	return ($field->{has_indicator} ? '05 FILLER PIC X.' : ()), "05 $name PIC $picture.";
}

# The options that describe the fields, with JSON values as text.
sub field_options
{
	my @fields = @_;
	my ($date) = grep { $_->{kind} eq 'date' } @fields;
	my %maps = (
		dates => { d => $date->{format} },
		special_dates => { $date->{spell}->(99_999_999) => pick('infinity', '2024-01-02', undef) },
		codepages => { map { $_->{name} => 'latin1' } grep { $_->{in_latin1} } @fields },
		null_indicators => { map { $_->{name} => 'before' } grep { $_->{has_indicator} } @fields }
	);
	return map { $_ => JSON::PP->new->canonical->encode($maps{$_}) }
	  grep { %{ $maps{$_} } } sort keys %maps;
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
		my $length = $field->{is_varchar} ? pack 'n', $odd ? pick(0, 1, 99) : length $word : '';
		return $length . in_page(pack("A$field->{width}", $word), $ascii || $field->{in_latin1});
	}
	return in_page($field->{spell}->($odd ? pick('0' x 8, '9' x 8) : 20_240_101 + int rand 5),
		$ascii)
	  if $field->{kind} eq 'date';
	my $digits = random_digits($field->{digits});
	my $minus = $field->{signed} && ($odd || $digits != 0) && chance(0.3);
	my $indicator = $field->{has_indicator} ? pick("\0", "\0", "\xFF") : '';
	return $indicator . $ENCODE{ $field->{kind} }->($field, $digits, $minus, $ascii, $odd);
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

# Each changes the structure of a file: its `records`, `entries` at the layout's end, or `options`.
my @STRUCTURES = (
	sub {
		my ($file) = @_;
		$file->{options}{lrecl} = 3 + length $file->{records}[0];
		$_ .= chance(0.001) ? 'XYZ' : in_page('   ', $file->{ascii}) for @{ $file->{records} };
	},
	sub {
		my ($file) = @_;
		$file->{options}{"skip_${_}_records"} = pick(0, 1, 1) for qw(header trailer);
	},
	sub {
		my ($file) = @_;
		$file->{options}{controls} = sprintf '{"count(*)": %d}',
		  @{ $file->{records} } + chance(0.1);
	},
	sub {
		my ($file) = @_;
		$file->{entries} = '05 KIND PIC X. 05 HEAD PIC X. 05 PART REDEFINES HEAD PIC X.';
		$_ .= in_page(pick(qw(HA PA PB PB XA)), $file->{ascii}) for @{ $file->{records} };
		$file->{options}{segments} = '{"HEAD": {"KIND": "H"}, "PART": {"KIND": "P"}}';
		$file->{options}{unmatched} = pick(qw(skip keep));
		$file->{options}{parents} = '{"PART": "HEAD"}' if chance(0.5);
	},
	sub {
		my ($file) = @_;
		$file->{entries} = '05 USED PIC 9. 05 SLOT PIC X OCCURS 0 TO 2 DEPENDING ON USED.';
		$_ .= in_page(chance(0.001) ? '7  ' : '1A ', $file->{ascii}) for @{ $file->{records} };
	},
	sub {
		my ($file) = @_;
		@{ $file->{options} }{qw(numbers types)} = ('numeric', '{"n1": "numeric"}');
	}
);

# The bytes of a file, and then the options that read it, the copybook among them. `ascii` chooses
# Latin-1 over EBCDIC. `odd`, `blank` and `damaged` are the shares of such values.
sub random_file
{
	my ($fields, $count, %shares) = @_;
	my ($header, $trailer) = (pick(0, 0, 7), pick(0, 0, 100));
	my %file = (
		ascii => $shares{ascii},
		entries => '',
		options => {
			field_options(@{$fields}),
			codepage => $shares{ascii} ? pick(qw(latin1 ascii)) : 'cp037',
			skip_header_bytes => $header,
			skip_trailer_bytes => $trailer
		}
	);
	push @{ $file{records} }, join '', map { random_bytes($_, \%shares) } @{$fields}
	  for 1 .. $count;
	pick(@STRUCTURES)->(\%file) if chance(0.35);
	return (
		join('', 'h' x $header, @{ $file{records} }, 't' x $trailer),
		%{ $file{options} },
		copybook => join "\n",
		'01 R.', (map { entries_of($_) } @{$fields}), $file{entries}
	);
}

1;
