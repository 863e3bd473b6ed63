# Checks for layouts in languages other than COBOL, which are given as they are.
package Mainframe::Language;

use strict;
use warnings;

use Exporter qw(import);
use JSON::PP;
use Mainframe::Test;
use Test::More;

our @EXPORT_OK = qw(places_of check_places check_refusal check_file);

sub _arguments
{
	my ($text, $options) = @_;
	return join ', ', map { sql_literal($_) } $text,
	  JSON::PP->new->utf8->canonical->encode($options // {});
}

# `NAME offset:length` for each named item.
sub places_of
{
	my ($node, $text, $options) = @_;
	my $arguments = _arguments($text, $options);
	my (undef, $places, $messages) = $node->psql(
		'postgres', qq{
		SELECT string_agg(format('%s %s:%s', name, place, size), ', ')
		FROM copybook_fields($arguments) AS f(name, path, level, place, size)
		WHERE name <> 'FILLER'}
	);
	return $places . $messages;
}

sub check_places
{
	my ($node, $name, $text, $expected, $options) = @_;
	local $Test::Builder::Level = $Test::Builder::Level + 1;
	return is(places_of($node, $text, $options), $expected, $name);
}

sub check_refusal
{
	my ($node, $text, $expected, $options) = @_;
	local $Test::Builder::Level = $Test::Builder::Level + 1;
	return like(places_of($node, $text, $options), qr/ERROR: .*\Q$expected\E/s, $expected);
}

# Loads a file, reads it as a foreign table, inspects it, and writes it from its columns alone.
#   text    => the layout; options => a hash; columns => in place of the default table's
#   data    => the file's bytes
#   rows    => what SELECT * shows, with semicolons between rows
#   sql     => to run before writing; written => the bytes expected, `data` by default
sub check_file
{
	my ($node, $name, %case) = @_;
	local $Test::Builder::Level = $Test::Builder::Level + 1;
	my $input = write_file('in.dat', $case{data});
	my $output = write_file('out.dat', 'not written');
	my $arguments = _arguments(@case{qw(text options)});
	my $foreign = _arguments($case{text}, { %{ $case{options} // {} }, filename => $input });
	my $inspected = join ', ', sql_literal($case{text}), sql_bytea($case{data}),
	  sql_literal(JSON::PP->new->encode($case{options} // {}));
	my @others = (
		"SELECT mainframe_create_table('f', $foreign) AS created \\gset",
		'SELECT * FROM f;',
		"SELECT finding FROM mainframe_inspect($inspected) WHERE subject = 'options';"
	);
	my (undef, $rows, $messages) = $node->psql(
		'postgres',
		join "\n",
		'\encoding UTF8',
		'\pset null NULL',
		'BEGIN; SET client_min_messages = warning;',
		$case{columns}
		? "CREATE TABLE t ($case{columns}, CHECK (mainframe_layout($arguments)));"
		: "SELECT mainframe_create_table('t', $arguments) AS created \\gset",
		"\\copy t FROM '$input' (FORMAT mainframe)",
		'SELECT * FROM t;',
		$case{columns} ? () : @others,
		($case{sql} // '') . ';',
		"\\copy t TO '$output' (FORMAT mainframe)"
	);

	is($messages, '', "$name: no error or warning");
	is(
		$rows =~ tr/\n/;/r,
		$case{columns} ? $case{rows} : "$case{rows};$case{rows};the sample fits",
		"$name: rows"
	);
	return is(
		unpack('H*', read_file($output)),
		unpack('H*', $case{written} // $case{data}),
		"$name: written"
	);
}

1;
