# Every row that Hercules recorded, through the SQL functions; then the same rows in ASCII mode,
# where the architecture changes only the signs and zones that an instruction generates.
use strict;
use warnings;

use Mainframe::Test;
use Mainframe::Vectors qw(check_calls);
use Test::More;

my %SQLSTATE = (
	'data' => '22P03',
	'specification' => '22023',
	'decimal-divide' => '22012',
	'fixed-point-divide' => '22003'
);

# Each instruction's arguments and results, as columns of its file.
my %SIGNATURE = (
	(map { $_ => [ [qw(a_hex b_hex)], [qw(result_hex cc)] ] } qw(ap sp zap)),
	(map { $_ => [ [qw(a_hex b_hex)], ['result_hex'] ] } qw(mp dp)),
	(map { $_ => [ [qw(source_hex result_len)], ['result_hex'] ] } qw(pack unpk)),
	cp => [ [qw(a_hex b_hex)], ['cc'] ],
	srp => [ [qw(a_hex shift round)], [qw(result_hex cc)] ],
	tp => [ ['a_hex'], ['cc'] ],
	cvb => [ ['source_hex'], ['result_int'] ],
	cvd => [ ['source_int'], ['result_hex'] ],
	ed => [ [qw(pattern_hex source_hex)], [qw(result_hex cc)] ],
	edmk => [ [qw(pattern_hex source_hex)], [qw(result_hex cc mark)] ]
);

# The result in ASCII mode, derived from the recorded one, for the nine that have the mode.
my %IN_ASCII = (
	(map { $_ => \&ascii_last_sign } qw(ap sp zap mp cvd dp)),
	(map { $_ => \&ascii_edited } qw(ed edmk)),
	unpk => sub { $_[0]{result_hex} =~ s/\GF(.)(?=.)/5$1/gr }
);

# Only signs are C or D in a packed result, and DP's has two.
sub ascii_last_sign
{
	my ($row) = @_;
	return $row->{result_hex} =~ tr/CD/AB/r;
}

# A digit is a selector's byte that is not the fill. Rows where the fill is a digit cannot tell.
sub ascii_edited
{
	my ($row) = @_;
	my @pattern = unpack '(A2)*', $row->{pattern_hex};
	my @result = unpack '(A2)*', $row->{result_hex};
	return if $pattern[0] =~ /F\d/;
	return join '',
	  map { $pattern[$_] =~ /2[01]/ ? $result[$_] =~ s/F(\d)/5$1/r : $result[$_] } 0 .. $#result;
}

sub column
{
	my ($row, $name) = @_;
	return unpack 'l>', pack 'H*', $row->{ $name =~ s/_int/_hex/r } if $name =~ /_int/;
	return $name =~ /_hex/ ? '\x' . lc $row->{$name} : $row->{$name};
}

sub as_case
{
	my ($op, $row, @more) = @_;
	my ($inputs, $outputs) = @{ $SIGNATURE{$op} };
	my @arguments = map { sql_literal(column($row, $_)) } @$inputs;
	my $call = "s360_$op(" . join(', ', @arguments, @more) . ')';
	return [ $call, "ERROR $SQLSTATE{ $row->{exception} }" ] if $row->{exception} ne 'none';

	my ($first, @rest) = map { column($row, $_) } @$outputs;
	return [ $call, @rest ? '(' . join(',', qq{"\\$first"}, @rest) . ')' : $first ];
}

my $node = start_node();

for my $op (sort keys %SIGNATURE)
{
	my @rows = read_vectors("s370/$op.tsv");
	check_calls($node, uc $op, map { as_case($op, $_) } @rows);
	next if !$IN_ASCII{$op};

	my @ascii = grep { defined $_->{result_hex} }
	  map { +{ %$_, result_hex => scalar $IN_ASCII{$op}->($_) } } @rows;
	check_calls($node, uc($op) . ' in ASCII mode',
		map { as_case($op, $_, 'ascii => true') } @ascii);
}

is(
	$node->safe_psql(
		'postgres', q{SELECT string_agg(proname, ' ' ORDER BY proname) FROM pg_proc
		              WHERE proname LIKE 's360%' AND 'ascii' = ANY (proargnames)}
	),
	join(' ', map { "s360_$_" } sort keys %IN_ASCII),
	'exactly nine instructions have an ASCII mode'
);

done_testing();
