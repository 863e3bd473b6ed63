# Makes files of every layout below in every framing below, with the rows that they hold. It shares
# no code with the extension: the bytes come from pack and Encode.
package Mainframe::Matrix;

use strict;
use warnings;

use Encode qw(encode);
use Exporter qw(import);
use List::Util qw(max min);

our @EXPORT_OK = qw(matrix_files);

my $RECORDS = 240;    # so that many wrong lengths divide the size of a file
my $BLOCK = 600;
my @WORDS = qw(ALDER BIRCH OAK MAPLE WILLOW FIR HAZEL ROWAN YEW ELM LEEDS YORK BATH HULL ELY DOVER);

# A generator of our own, so that the files are the same under every Perl.
my $state;

sub below
{
	my ($limit) = @_;
	$state = $state * 48_271 % 2_147_483_647;
	return $state % $limit;
}

# A field is [its value as SQL shows it, its bytes, its bytes where unused room is left out].
# $page is the encoding, and is 'utf8' only where widths count characters.
sub words
{
	my ($page, $width) = @_;
	my $text = substr join(' ', map { $WORDS[ below(0 + @WORDS) ] } 0 .. below(2)), 0, $width;
	$text =~ s/ \z//;
	$text =~ tr/EO/\x{C9}\x{D6}/ if $page eq 'utf8';
	return $text;
}

sub text
{
	my ($page, $width, $text) = @_;
	$text //= words($page, $width);
	return [ encode('utf8', $text), encode($page, sprintf '%-*s', $width, $text) ];
}

sub zoned
{
	my ($page, $digits, $value) = @_;
	$value //= below(10**(1 + below($digits)));
	return [ $value, encode($page, sprintf '%0*d', $digits, $value) ];
}

sub amount
{
	my $cents = below(10**(2 + below(7))) + 1;
	my $sign = below(4) ? '' : '-';
	return [
		sprintf('%s%d.%02d', $sign, $cents / 100, $cents % 100),
		pack 'H*', sprintf '%09d%s',
		$cents, $sign ? 'D' : 'C'
	];
}

sub binary
{
	my ($size, $digits) = @_;
	my $value = below(10**(1 + below($digits)));
	return [ $value, substr pack('N', $value), -$size ];
}

sub varchar
{
	my ($page, $width) = @_;
	my ($value, $bytes) = @{ text($page, $width) };
	my $length = pack 'n', length $value;
	return [ $value, $length . $bytes, $length . substr $bytes, 0, length $value ];
}

sub table
{
	my ($page, $most) = @_;
	my @marks = map { zoned($page, 3, 100 + below(900)) } 1 .. below($most + 1);
	my $bytes = join '', map { $_->[1] } zoned($page, 1, 0 + @marks), @marks;
	return [
		'{' . join(',', map { $_->[0] } @marks) . '}',
		$bytes . encode($page, '   ' x ($most - @marks)),
		$bytes
	];
}

sub absent
{
	my ($page, $room) = @_;
	return [ '', encode($page, ' ' x $room), '' ];
}

# Each has entries, the columns to compare, and a maker of one record's fields.
#   binary  => it has bytes that are no text
#   shorter => the options for records without their unused room, if they can have any
my %layouts = (
	text => {
		entries => '05 ID PIC X(4). 05 NAME PIC X(14). 05 TOWN PIC X(12).',
		columns => 'id text, name text, town text',
		make => sub {
			return text($_[0], 4, sprintf 'K%03d', below(1000)), text($_[0], 14), text($_[0], 12);
		}
	},
	zoned => {
		entries => '05 NAME PIC X(10). 05 QTY PIC 9(6). 05 TOWN PIC X(8).',
		columns => 'name text, qty numeric, town text',
		make => sub { return text($_[0], 10), zoned($_[0], 6), text($_[0], 8) }
	},
	packed => {
		entries => '05 ID PIC 9(5). 05 AMT PIC S9(7)V99 COMP-3. 05 NAME PIC X(10).',
		columns => 'id numeric, amt numeric, name text',
		binary => 1,
		make => sub { return zoned($_[0], 5), amount(), text($_[0], 10) }
	},
	binary => {
		entries =>
		  '05 TOWN PIC X(6). 05 ID PIC 9(6) COMP. 05 QTY PIC S9(4) COMP. 05 NAME PIC X(12).',
		columns => 'town text, id numeric, qty numeric, name text',
		binary => 1,
		make => sub { return text($_[0], 6), binary(4, 6), binary(2, 4), text($_[0], 12) }
	},
	narrow_binary => {
		entries => '05 TOWN PIC X(6). 05 ID PIC 9(6) COMP. 05 QTY PIC 99 COMP. 05 NAME PIC X(10).',
		columns => 'town text, id numeric, qty numeric, name text',
		binary => 1,
		options => { binary_sizes => '1-8' },
		make => sub { return text($_[0], 6), binary(3, 6), binary(1, 2), text($_[0], 10) }
	},
	table => {
		entries => '05 ID PIC X(3). 05 N PIC 9. 05 MARK PIC 999 OCCURS 0 TO 4 DEPENDING ON N.'
		  . ' 05 NAME PIC X(8).',
		columns => 'id text, mark numeric[], name text',
		shorter => {},
		make =>
		  sub { return text($_[0], 3, 'K' . (10 + below(90))), table($_[0], 4), text($_[0], 8) }
	},
	varchar => {
		entries => '05 ID PIC X(4). 05 D. 49 D-LEN PIC S9(4) COMP. 49 D-TEXT PIC X(16).'
		  . ' 05 TOWN PIC X(8).',
		columns => 'id text, d_text text, town text',
		binary => 1,
		shorter => { varchar => 'shortened' },
		make => sub {
			return text($_[0], 4, sprintf 'P%03d', below(1000)), varchar($_[0], 16), text($_[0], 8);
		}
	},
	records => {
		entries => '05 KIND PIC X. 05 NAME PIC X(19).',
		others => '01 ITEM. 05 FILLER PIC X. 05 QTY PIC 9(5). 05 CODE PIC X(4).',
		columns => 'name text, qty numeric, code text',
		segments => { R => { KIND => 'H' }, ITEM => { KIND => 'I' } },
		shorter => {},
		make => sub {
			my ($page) = @_;
			return (marker($page, 'H'), text($page, 19), absent($page, 0), absent($page, 0))
			  if !below(3);
			my ($code, $padding) = (text($page, 4), absent($page, 10));
			return (
				marker($page, 'I'),
				absent($page, 0),
				zoned($page, 5),
				[ $code->[0], $code->[1] . $padding->[1], $code->[1] ]
			);
		}
	},
	branches => {
		entries => '05 KIND PIC X. 05 A. 10 NAME PIC X(15). 05 B REDEFINES A.'
		  . ' 10 AMT PIC S9(7)V99 COMP-3.',
		columns => 'name text, amt numeric',
		binary => 1,
		segments => { A => { KIND => 'A' }, B => { KIND => 'B' } },
		shorter => {},
		measured => { branch_length => 'own' },
		make => sub {
			my ($page) = @_;
			return (marker($page, 'A'), text($page, 15), absent($page, 0)) if below(2);
			my ($value, $bytes) = @{ amount() };
			return (
				marker($page, 'B'),
				absent($page, 0),
				[ $value, $bytes . absent($page, 10)->[1], $bytes ]
			);
		}
	},
);

# A field that is in no column.
sub marker
{
	my ($page, $text) = @_;
	return [ undef, encode($page, $text) ];
}

sub descriptor
{
	my ($bytes, $code) = @_;
	return pack('nCC', 4 + length $bytes, $code // 0, 0) . $bytes;
}

sub blocks
{
	my @records = @_;
	my @blocks = ('');
	for my $record (@records)
	{
		push @blocks, '' if length($blocks[-1] . $record) > $BLOCK;
		$blocks[-1] .= $record;
	}
	return map { descriptor($_) } @blocks;
}

# Cuts every third record in two.
sub spanned
{
	my @records = @_;
	return map {
		$_ % 3 == 1
		  ? (descriptor(substr($records[$_], 0, 3), 1), descriptor(substr($records[$_], 3), 2))
		  : descriptor($records[$_])
	} 0 .. $#records;
}

sub microfocus
{
	my @records = @_;
	my $header = pack 'H8 x32 H8 x8 C x5 N N x66', '307E0000', '003E0001', 1,
	  max(map { length } @records), min(map { length } @records);
	return $header, map { pack 'n a* x!4', 0x4000 + length, $_ } @records;
}

sub labelled
{
	my ($width, @records) = @_;
	return map { encode('cp37', sprintf '%-*s', $width, $_) } 'HDR20240301', sprintf 'TRL%07d',
	  0 + @records;
}

sub with_labels
{
	my ($width, @records) = @_;
	my ($header, $trailer) = labelled($width, @records);
	return $header, @records, $trailer;
}

sub lines
{
	my ($end, $blank, @records) = @_;
	return map { s/\Q$blank\E+\z//r . $end } @records;
}

my %labels = (skip_header_records => 1, skip_trailer_records => 1);

# Each has its options, and a maker of the file's parts from its records.
#   full    => records keep their unused room
#   page    => the encoding, if not cp37
#   text    => only for layouts without binary data;  binary => only for those with
#   shorter => only for layouts whose records can be shorter
#   prefix  => entries that go before the layout's
my %framings = (
	'F' => { full => 1, options => {}, make => sub { @_ } },
	'F, ASCII' => { full => 1, page => 'ascii', options => {}, make => sub { @_ } },
	'F, padded' => {
		full => 1,
		padding => 1,
		options => {},
		make => sub {
			map { $_ . "\x40" x length } @_;
		}
	},
	'F, labels' =>
	  { full => 1, options => {%labels}, make => sub { with_labels(length $_[0], @_) } },
	'F, header bytes' => {
		full => 1,
		options => { skip_header_bytes => 13 },
		make => sub { return encode('cp37', 'DAILY 24/3/1 '), @_ }
	},
	'FB, BDWs' => { full => 1, options => { recfm => 'FB', bdw => 'true' }, make => \&blocks },
	'V' => {
		options => { recfm => 'V' },
		make => sub {
			map { descriptor($_) } @_;
		}
	},
	'V, full' => {
		full => 1,
		shorter => 1,
		options => { recfm => 'V', odo => 'full' },
		make => sub {
			map { descriptor($_) } @_;
		}
	},
	'V, exclusive' => {
		options => { recfm => 'V', rdw => 'exclusive' },
		make => sub {
			map { pack 'n x2 a*', length, $_ } @_;
		}
	},
	'V, little-endian' => {
		options => { recfm => 'V', rdw => 'little_endian_exclusive' },
		make => sub {
			map { pack 'x2 v a*', length, $_ } @_;
		}
	},
	'V, halfword' => {
		options => { recfm => 'V', rdw => 'halfword_exclusive' },
		make => sub {
			map { pack 'n/a*', $_ } @_;
		}
	},
	'VB' => {
		options => { recfm => 'VB' },
		make => sub {
			blocks(map { descriptor($_) } @_);
		}
	},
	'VB, labels' => {
		options => { recfm => 'VB', %labels },
		make => sub {
			blocks(map { descriptor($_) } with_labels(0, @_));
		}
	},
	'VBS' => { options => { recfm => 'VBS' }, make => sub { blocks(spanned(@_)) } },
	'V, RDW in the layout' => {
		prefix => '05 LL PIC S9(4) COMP. 05 FILLER PIC XX.',
		options => { recfm => 'V', rdw_in_layout => 'true' },
		make => sub {
			map { descriptor($_) } @_;
		}
	},
	'no RDWs' => { shorter => 1, options => { recfm => 'V', rdw => 'none' }, make => sub { @_ } },
	'length field' => {
		prefix => '05 LEN PIC 999.',
		shorter => 1,
		options => { length_field => 'LEN', length_adjustment => 3 },
		make => sub {
			map { zoned('cp37', 3, length)->[1] . $_ } @_;
		}
	},
	'Micro Focus' =>
	  { page => 'ascii', options => { recfm => 'MICROFOCUS' }, make => \&microfocus },
	'lines' => {
		page => 'ascii',
		text => 1,
		options => { recfm => 'LINE' },
		make => sub { lines("\r\n", ' ', @_) }
	},
	'lines, EBCDIC' =>
	  { text => 1, options => { recfm => 'LINE' }, make => sub { lines("\x15", "\x40", @_) } },
	'lines, characters' => {
		page => 'utf8',
		text => 1,
		options => { recfm => 'LINE', widths => 'characters' },
		make => sub { lines("\n", ' ', @_) }
	},
	'lines, escaped' => {
		page => 'ascii',
		binary => 1,
		options => { recfm => 'LINE', line_nulls => 'true' },
		make => sub {
			map { s/([\x00-\x1F])/\0$1/gr . "\n" } @_;
		}
	},
);

sub suits
{
	my ($layout, $framing) = @_;
	return !($framing->{text} && $layout->{binary}
		|| $framing->{binary} && !$layout->{binary}
		|| $framing->{shorter} && !$layout->{shorter});
}

sub right_options
{
	my ($layout, $framing, $length) = @_;
	return {
		%{ $framing->{options} },
		%{ $layout->{options} // {} },
		%{ !$framing->{full} && $layout->{shorter} || {} },
		%{ ($framing->{options}{rdw} // '') eq 'none' && $layout->{measured} || {} },
		$framing->{page} ? (codepage => $framing->{page}) : (),
		$framing->{padding} ? (lrecl => 2 * $length) : ()
	};
}

sub make_file
{
	my ($layout, $framing) = @_;
	my (@rows, @records);
	for (1 .. $RECORDS)
	{
		my @fields = $layout->{make}->($framing->{page} // 'cp37');
		push @rows, join '|', grep { defined } map { $_->[0] } @fields;
		push @records, join '', map { $framing->{full} ? $_->[1] : $_->[2] // $_->[1] } @fields;
	}
	my $prefix = $framing->{prefix} // '';
	my $others = ($layout->{others} // '') =~ s/(?<=ITEM[.])/' ' . $prefix =~ s{LL|LEN}{FILLER}r/er;
	return (
		copybook => "01 R. $prefix $layout->{entries} $others",
		columns => $layout->{columns},
		known => $layout->{segments} ? { segments => $layout->{segments} } : {},
		options => right_options($layout, $framing, length $records[0]),
		length => max(map { length } @records),
		rows => \@rows,
		data => join '',
		$framing->{make}->(@records)
	);
}

# Each file has a name, a copybook, columns, data, its rows, the length of its longest record, the
# options that no search can find (`known`), and the rest of its options.
sub matrix_files
{
	my ($seed) = @_;
	my @files;
	$state = $seed;
	for my $layout (sort keys %layouts)
	{
		push @files,
		  map { { name => "$layout in $_", make_file($layouts{$layout}, $framings{$_}) } }
		  grep { suits($layouts{$layout}, $framings{$_}) } sort keys %framings;
	}
	return @files;
}

1;
