# Runs pg_mainframe, for the TAP tests.
package Mainframe::Client;

use strict;
use warnings;

use Carp qw(croak);
use Exporter qw(import);
use IPC::Run;
use Mainframe::Test;
use Test::More;

our @EXPORT_OK = qw(start_client_node client client_ok client_fails layout_file packed_bytes
  plain_messages);

# A cluster that libpq's variables lead to, as the ordinary role "clerk". Its database "plain" has
# no extension, and "postgres" has. In both, the role may create tables.
sub start_client_node
{
	my $node = start_node();
	$node->safe_psql('postgres',
		'CREATE ROLE clerk LOGIN; CREATE DATABASE plain OWNER clerk; GRANT ALL ON SCHEMA public TO clerk'
	);
	## no critic (RequireLocalizedPunctuationVars)
	@ENV{qw(PGHOST PGPORT PGUSER PGDATABASE)} = ($node->host, $node->port, 'clerk', 'plain');
	## use critic
	return $node;
}

# The exit code, standard output and standard error. A first argument that is a reference is input.
sub client
{
	my (@arguments) = @_;
	my $input = ref $arguments[0] ? ${ shift @arguments } : q{};
	IPC::Run::run([ 'pg_mainframe', @arguments ], '<', \$input, '>', \my $output, '2>',
		\my $errors);
	return ($? & 127 ? 128 + ($? & 127) : $? >> 8, $output, $errors);
}

# Standard output, or in list context also standard error, of a run that must succeed.
sub client_ok
{
	my (@arguments) = @_;
	my ($status, $output, $errors) = client(@arguments);
	croak "pg_mainframe @arguments: exit code $status\n$errors" if $status;
	return wantarray ? ($output, $errors) : $output;
}

# Tests the exit code and the message of a run.
sub client_fails
{
	my ($arguments, $code, $message, $name) = @_;
	my ($status, undef, $errors) = client(@{$arguments});
	local $Test::Builder::Level = $Test::Builder::Level + 1;    ## no critic (ProhibitPackageVars)
	return like("exit $status\n$errors", qr/\Aexit $code\n.*$message/s, $name);
}

# The messages of psql or of the program, in a form that both share.
sub plain_messages
{
	my ($messages) = @_;
	$messages =~ s/^(?:CONTEXT:  |pg_mainframe: context: ).*\n?//gm;
	$messages =~ s/mainframe_inspect(?:[(][)])?/"pg_mainframe inspect"/g;
	$messages =~ s/^(?:psql:\S+ )?([A-Z]+):  /\L$1: /gm;
	return $messages =~ s/^pg_mainframe: //gmr =~ s/\n\z//r;
}

# The path of a new copybook whose one record has these entries.
sub layout_file
{
	my (@entries) = @_;
	CORE::state $count = 0;
	return write_file('layout' . ++$count . '.cpy', map { "       $_.\n" } '01 REC', @entries);
}

# An integer of any length as a signed packed field of $size bytes.
sub packed_bytes
{
	my ($integer, $size) = @_;
	my $sign = $integer =~ s/\A-// ? 'd' : 'c';
	return pack 'H*', '0' x (2 * $size - 1 - length $integer) . $integer . $sign;
}

1;
