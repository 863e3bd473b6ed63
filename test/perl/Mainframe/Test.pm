# What the TAP tests share. They run in a copy of the checkout's root: see scripts/sandbox.
package Mainframe::Test;

use strict;
use warnings;

use Carp qw(croak);
use Exporter qw(import);
use File::Spec;
use PostgreSQL::Test::Cluster;
use PostgreSQL::Test::Utils ();
use Test::More;

## no critic (ProhibitAutomaticExportation)
our @EXPORT = qw(start_node read_vectors corpus_or_skip read_file write_file scratch_path
  sql_literal sql_bytea sql_error);
## use critic

# A running UTF-8 cluster, with the library preloaded and the extension in database "postgres".
#   conf   => lines for postgresql.conf
#   init   => arguments for the node's init method, such as [allows_streaming => 'logical']
#   initdb => more arguments for initdb
#   bare   => true for neither the library nor the extension
#   prefix => another installation to run
sub start_node
{
	my ($name, %option) = @_;
	my $node = PostgreSQL::Test::Cluster->new($name // 'main',
		$option{prefix} ? (install_path => $option{prefix}) : ());
	$node->init(@{ $option{init} // [] },
		extra => [ '--encoding=UTF8', '--no-locale', @{ $option{initdb} // [] } ]);
	$node->append_conf('postgresql.conf', "session_preload_libraries = 'mainframe_decimal'")
	  if !$option{bare};
	$node->append_conf('postgresql.conf', join "\n", 'log_statement = none', $option{conf} // '');
	$node->start;
	$node->safe_psql('postgres', 'CREATE EXTENSION mainframe_decimal') if !$option{bare};
	return $node;
}

# The rows of a file under test/vectors, as hashes keyed by its header. Quotes are taken off.
sub read_vectors
{
	my ($name) = @_;
	my ($header, @lines) = split /\r?\n/, read_file("test/vectors/$name");
	my @columns = split /\t/, $header;
	my @rows;
	for my $line (@lines)
	{
		my %row;
		@row{@columns} = map { /\A"(.*)"\z/ ? $1 =~ s/""/"/gr : $_ } split /\t/, $line, -1;
		push @rows, \%row;
	}
	croak "$name holds no vectors" if !@rows;
	return @rows;
}

# The folder of published sample files, which the server can read. Skips the whole test without it.
sub corpus_or_skip
{
	my $folder = $ENV{MAINFRAME_CORPUS};
	plan skip_all => 'MAINFRAME_CORPUS is not set' if !$folder;
	croak "MAINFRAME_CORPUS names no folder: $folder" if !-d $folder;
	return $folder;
}

# A file's bytes.
sub read_file
{
	my ($path) = @_;
	open my $file, '<:raw', $path or croak "cannot read $path: $!";
	my $bytes = do { local $/ = undef; <$file> };
	close $file or croak "cannot read $path: $!";
	return $bytes;
}

# An absolute path that the test and the server can both read and write.
sub scratch_path
{
	my ($name) = @_;
	CORE::state $folder = File::Spec->rel2abs(PostgreSQL::Test::Utils::tempdir());
	return "$folder/$name";
}

# Writes bytes to scratch_path($name), and returns that path.
sub write_file
{
	my ($name, @bytes) = @_;
	my $path = scratch_path($name);
	open my $file, '>:raw', $path or croak "cannot write $path: $!";
	print {$file} @bytes;
	close $file or croak "cannot write $path: $!";
	return $path;
}

sub sql_literal
{
	my ($text) = @_;
	return defined $text ? q{'} . $text =~ s/'/''/gr . q{'} : 'NULL';
}

sub sql_bytea
{
	my ($bytes) = @_;
	return q{'\x} . unpack('H*', $bytes) . q{'::bytea};
}

# What a failing script prints, "ERROR:  SQLSTATE: message" and the rest; empty if it succeeds.
sub sql_error
{
	my ($node, $sql) = @_;
	my ($status, undef, $errors) = $node->psql('postgres', "\\set VERBOSITY verbose\n$sql");
	return $status ? $errors : '';
}

1;
