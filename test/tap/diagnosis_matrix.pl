# No wrong table in silence. Generated files of many layouts and framings are read with their right
# options, with none, with each plausible wrong one, and with those that inspect and the hints give.
# MATRIX_SEED makes other files.
use strict;
use warnings;

use Digest::MD5 qw(md5_hex);
use Mainframe::Matrix qw(matrix_files);
use Mainframe::Outcome qw(outcomes inspections json_text hinted_options);
use Mainframe::Test;
use Test::More;

my $node = start_node();
my @files = matrix_files($ENV{MATRIX_SEED} // 20_240_301);

# Each is put over the right options; undef leaves an option out.
sub mistakes
{
	my ($file) = @_;
	my %right = %{ $file->{options} };
	my %no_format = map { $_ => undef } qw(rdw bdw rdw_in_layout length_field length_adjustment
	  lrecl widths line_nulls branch_length);
	my $fixed = ($right{recfm} // 'F') =~ /\AF/ && !$right{length_field};
	my $variable = ($right{recfm} // '') =~ /\AV/;
	my $book = $file->{copybook};
	return (
		(map { +{ $_ => undef } } sort keys %right),
		(map { +{ %no_format, recfm => $_ } } qw(F V LINE)),
		{ codepage => $right{codepage} ? 'cp037' : 'latin1' },
		{ skip_header_bytes => 4 },
		$fixed ? (map { { lrecl => $_ } } $file->{length} * 3, int($file->{length} / 2)) : (),
		$fixed ? { lrecl => $file->{length} + 4 } : (),
		$variable ? ({ rdw => 'none' }, { rdw => 'ibm', bdw => 'false' }) : (),
		$variable ? { rdw_in_layout => 'true' } : (),
		$book =~ /DEPENDING/ ? ({ odo => 'full' }, { odo => 'shortened' }) : (),
		$book =~ /49/ ? { varchar => 'shortened' } : (),
		$book =~ /COMP[.]/ ? ({ binary_sizes => '1-8' }, { byte_order => 'little_endian' }) : ()
	);
}

sub load_script
{
	my ($file, $options) = @_;
	my @names = map { /(\w+)/ } split /,/, $file->{columns};
	return sprintf q{SELECT md5(string_agg(format('%s', %s), E'\n'))}
	  . q{ FROM mainframe_read(NULL::%s, %s, %s);},
	  join('|', ('%s') x @names), join(', ', @names), $file->{type}, $file->{bytes},
	  sql_literal(json_text({ %{ $file->{known} }, %{$options}, copybook => $file->{copybook} }));
}

# Takes [file, options] pairs, and gives each outcome its file, its options and whether it is right.
sub load
{
	my @loads = @_;
	my @outcomes = outcomes($node, map { load_script(@{$_}) } @loads);
	for my $i (0 .. $#loads)
	{
		my ($file, $options) = @{ $loads[$i] };
		@{ $outcomes[$i] }{qw(file options right)} =
		  ($file, $options, $outcomes[$i]{rows} eq md5_hex(join "\n", @{ $file->{rows} }));
	}
	return @outcomes;
}

sub none_of
{
	my ($name, @outcomes) = @_;
	return is(
		join("\n",
			map { "$_->{file}{name} " . json_text($_->{options}) . " $_->{messages}" } @outcomes),
		'', $name
	);
}

sub changed
{
	my ($options, $changes) = @_;
	my %result = (%{$options}, %{$changes});
	return { map { defined $result{$_} ? ($_ => $result{$_}) : () } keys %result };
}

my $setup = 'CREATE TABLE files (id int PRIMARY KEY, data bytea);';
for my $id (0 .. $#files)
{
	my $file = $files[$id];
	@{$file}{qw(type bytes)} = ("row_$id", "(SELECT data FROM files WHERE id = $id)");
	$setup .= "CREATE TYPE row_$id AS ($file->{columns});"
	  . "INSERT INTO files VALUES ($id, @{[ sql_bytea($file->{data}) ]});\n";
}
$node->safe_psql('postgres', "BEGIN; $setup COMMIT;");

none_of('the right options give the right rows, and no WARNING',
	grep { !$_->{right} || $_->{end} ne 'quiet' } load(map { [ $_, $_->{options} ] } @files));

my @wrong;
for my $file (@files)
{
	my %seen = (json_text($file->{options}) => 1);
	push @wrong, map { [ $file, $_ ] } grep { !$seen{ json_text($_) }++ } {},
	  map { changed($file->{options}, $_) } mistakes($file);
}
my @mistaken = load(@wrong);
none_of(
	'other options give the right rows, an error or a WARNING',
	grep { !$_->{right} && $_->{end} eq 'quiet' } @mistaken
);

# Many hints come to the same options, which need one load.
my (@hinted, %hinted);
my @failed = grep { !$_->{right} } @mistaken;
for my $outcome (@failed)
{
	my $options = hinted_options($outcome->{options}, $outcome->{messages}) or next;
	$outcome->{hinted} = 1;
	push @hinted, [ $outcome->{file}, $options ]
	  if !$hinted{ $outcome->{file}{name} . json_text($options) }++;
}
none_of(
	'a hint leads to the right rows, and no WARNING',
	grep { !$_->{right} || $_->{end} ne 'quiet' } load(@hinted)
);

my @reports = inspections($node, map { [ @{$_}{qw(copybook bytes known)} ] } @files);
my @proposed = load(map { [ $files[$_], $reports[$_]{options} ] } 0 .. $#files);
$proposed[$_]{fits} = $reports[$_]{fits} for 0 .. $#files;
none_of('"fits" is said only of the right rows', grep { $_->{fits} && !$_->{right} } @proposed);
none_of(
	'"fits" is said exactly when the load is quiet',
	grep { !$_->{fits} != ($_->{end} ne 'quiet') } @proposed
);
none_of('inspect finds the options unaided', grep { !$_->{fits} } @proposed);

note sprintf '%d files, of which inspect reads %d rightly. %d loads with other options: %d right, '
  . '%d errors, %d WARNINGs; %d of the last two with a hint that proposes options.', 0 + @files,
  0 + grep({ $_->{fits} && $_->{right} } @proposed), 0 + @mistaken, @mistaken - @failed,
  0 + grep({ $_->{end} eq 'error' } @failed), 0 + grep({ $_->{end} eq 'warning' } @failed),
  0 + grep { $_->{hinted} } @failed;

done_testing();
