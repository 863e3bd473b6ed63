# copybook_fields places every item where GnuCOBOL did: test/vectors/cobol/layouts.tsv.
use strict;
use warnings;

use List::Util qw(uniq);
use Mainframe::Test;
use Test::More;

my $node = start_node();
my @vectors = read_vectors('cobol/layouts.tsv');

# Each item, with the tables that it is or lies in, outermost first.
sub items_of
{
	my ($copybook) = @_;
	my (@items, @open);
	my $rows = $node->safe_psql('postgres',
			'SELECT name, path, level, byte_offset, byte_length, occurs FROM copybook_fields('
		  . sql_literal($copybook)
		  . ')');
	for my $row (split /\n/, $rows)
	{
		my %item;
		@item{qw(name path level offset length occurs)} = split /[|]/, $row, -1;
		pop @open while @open && ($open[-1]{level} >= $item{level} || $item{level} > 49);
		push @open, \%item;
		$item{tables} = [ grep { $_->{occurs} } @open ];
		push @items, \%item;
	}
	return @items;
}

# `TOWN OF SHIP-TO OF SHIPMENT` or `TAKINGS(2,3,1)`, as "offset+length".
sub place_of
{
	my ($field, @items) = @_;
	my ($name, $subscripts) = $field =~ /\A([^(]+)(?:[(](.*)[)])?\z/;
	my $path = join '.', reverse split / OF /, $name;
	my @found = grep { $_->{name} eq $name || $_->{path} eq $path } @items;
	return @found . ' items' if @found != 1;

	my ($offset, $tables) = @{ $found[0] }{qw(offset tables)};
	my @subscripts = split /,/, $subscripts // '';
	return 'other tables' if @subscripts != @{$tables};
	$offset += ($subscripts[$_] - 1) * $tables->[$_]{length} for keys @subscripts;
	return "$offset+$found[0]{length}";
}

for my $name (uniq map { $_->{copybook} } @vectors)
{
	my $copybook = read_file("test/vectors/cobol/layouts/$name.cpy");
	my @items = items_of($copybook);
	is(place_of($_->{field}, @items), "$_->{byte_offset}+$_->{byte_length}", "$name: $_->{field}")
	  for grep { $_->{copybook} eq $name } @vectors;
	is(
		sql_error(
			$node, "SELECT mainframe_create_table('t_$name', " . sql_literal($copybook) . ')'
		),
		'',
		"$name makes a table"
	);
}

done_testing();
