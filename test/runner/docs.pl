#!/usr/bin/perl
# Runs the examples of one Markdown page, in order, in one psql session on a fresh cluster.
# docs/testing.md gives the rules.
use strict;
use warnings;

use File::Basename qw(dirname);
use IPC::Run;
use List::Util qw(any);
use Mainframe::Test;
use PostgreSQL::Test::Utils qw(slurp_file);
use Test::More;

my $END_OF_EXAMPLE = '-- end of example --';
my $VERB = qr/CREATE|ALTER|DROP|TRUNCATE|START|REFRESH|IMPORT|DECLARE|CLOSE/;
my $COUNT = qr/(?:COPY|SELECT|INSERT[ ]0|UPDATE|DELETE|MERGE)[ ]\d+/;
my $WORD = qr/SET|RESET|LOAD|BEGIN|COMMIT|ROLLBACK|GRANT|REVOKE|ANALYZE|VACUUM|COMMENT|DO/;
my $COMMAND_TAG = qr/^(?:$VERB[A-Z ]+|$COUNT|$WORD)(?:\n|\z)/m;

# The page's sql and sh blocks, each with the text block that comes next in its section.
sub examples_in
{
	my ($text) = @_;
	my (@examples, $previous);
	while ($text =~ /^[#]|^([ ]*)```(\w*)[^\n]*\n(.*?)^[ ]*```/msg)
	{
		my ($indent, $language, $code) = ($1 // '', $2 // '', $3 // '');
		my $line = 1 + (substr($text, 0, $-[0]) =~ tr/\n//);
		$code =~ s/^$indent//mg;
		$previous->{output} = $code if $previous && $language eq 'text';
		undef $previous;
		next if $language !~ /\A(?:sql|sh)\z/;
		$previous = { language => $language, code => $code, line => $line };
		push @examples, $previous;
	}
	return @examples;
}

# Building and installing need a machine of their own, which "make test-packages" gives them.
sub builds_or_installs
{
	my ($example) = @_;
	return $example->{language} eq 'sh' && $example->{code} =~ /^(?:\w+=\S+ )*(?:make|sudo)\b/m;
}

sub check_make_targets
{
	my ($example, $name) = @_;
	my $rules = join '', "clean uninstall:\n", map { slurp_file($_) } 'Makefile', glob 'make/*.mk';
	my %known = map { $_ => 1 } map { split ' ' } $rules =~ /^([\w -]+):/mg;
	my @targets = grep { /\A[a-z][\w-]*\z/ }
	  map { split ' ' } ($example->{code} =~ s/"[^"]*"|'[^']*'//gr) =~ /\bmake\b([^#&|;<\n]*)/g;
	is(join(' ', grep { !$known{$_} } @targets), '', "$name names only real targets") if @targets;
	return;
}

sub psql_input_for
{
	my ($example) = @_;
	return $example->{code} if $example->{language} eq 'sql';
	my $script = write_file("example_$example->{line}.sh", $example->{code});
	return "\\! bash -e -o pipefail '$script' </dev/null || echo \"ERROR:  exit status \$?\"\n";
}

# What each example prints. A page that starts by creating the extension gets a bare cluster.
sub outputs_of
{
	my @examples = @_;
	my ($first) = grep { $_->{language} eq 'sql' } @examples;
	my $bare = $first && $first->{code} =~ /CREATE EXTENSION mainframe_decimal/;
	local $ENV{PGUSER} = 'postgres';
	my $node = start_node("docs_$$", bare => $bare, initdb => ['--username=postgres']);
	local $ENV{PGPORT} = $node->port;
	my $input = join '', map { psql_input_for($_) . "\\echo '$END_OF_EXAMPLE'\n" } @examples;
	my $output;
	IPC::Run::run([ 'psql', '-X' ], '<', \$input, '>&', \$output) or diag("psql gave up:\n$output");
	$node->stop;
	return split /^\Q$END_OF_EXAMPLE\E\n/m, $output, -1;
}

sub trimmed
{
	my ($text) = @_;
	return $text =~ s/[ \t]+$//mgr =~ s/^\n+//mgr =~ s/\n\z//r;
}

sub check_output
{
	my ($example, $output, $name) = @_;
	return fail("$name was not reached") if !defined $output;
	return unlike($output, qr/^(?:ERROR|FATAL):|error:|^invalid command|No such file/m,
		"$name runs")
	  if !defined $example->{output};
	$output =~ s/$COMMAND_TAG//g if $example->{output} !~ $COMMAND_TAG;
	return ok(trimmed($output) eq trimmed($example->{output}), "$name prints what the page shows")
	  || diag("It printed:\n$output");
}

# What a link may have after its "#" to lead to a heading of the page.
sub anchors_in
{
	my ($page) = @_;
	my $prose = slurp_file($page) =~ s/```.*?```//sgr;
	return map { lc s/[^\w -]//gr =~ tr/ /-/r } $prose =~ /^[#]+ (.*)/mg;
}

sub leads_somewhere
{
	my ($page, $link) = @_;
	my ($name, $anchor) = split /[#]/, $link;
	my $target = $name eq '' ? $page : dirname($page) . "/$name";
	return -e $target && (!defined $anchor || any { $_ eq $anchor } anchors_in($target));
}

sub check_links
{
	my ($page) = @_;
	my $prose = slurp_file($page) =~ s/```.*?```|`[^`\n]*`//sgr;
	my @links = $prose =~ /\]\(([^):]+)\)/g;
	my @broken = grep { !leads_somewhere($page, $_) } @links;
	is("@broken", '', "$page links to files and headings that exist") if @links;
	return;
}

my ($page) = @ARGV;
my @examples = examples_in(slurp_file($page));
my @runnable = grep { !builds_or_installs($_) } @examples;
my @outputs = @runnable ? outputs_of(@runnable) : ();
check_output($runnable[$_], $_ < $#outputs ? $outputs[$_] : undef, "$page:$runnable[$_]{line}")
  for 0 .. $#runnable;
check_make_targets($_, "$page:$_->{line}") for grep { builds_or_installs($_) } @examples;
check_links($page);
plan skip_all => 'no examples' if !Test::More->builder->current_test;
done_testing();
