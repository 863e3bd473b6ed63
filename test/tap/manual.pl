# The manual's indexes are complete: every option, every public function and every page is listed.
use strict;
use warnings;

use Mainframe::Test;
use Test::More;

my $node = start_node();

sub all_named_in
{
	my ($page, $what, @names) = @_;
	my $text = read_file($page);
	cmp_ok(scalar @names, '>', 20, "there are $what");
	return is(join(' ', grep { $text !~ /[`(]\Q$_\E[`()]/ } @names), '', "$page has all $what");
}

# Each place where options are given lists its own in the hint about an unknown one.
my %options = map { $_ => 1 }
  map { split /, /, (sql_error($node, $_) =~ /options are:? ([\w, ]+)/)[0] // '' }
  q{SELECT mainframe_create_table('t', '01 A PIC X.', '{"unheard_of": 1}')},
  q{CREATE TABLE t (a text); COPY t TO STDOUT (FORMAT mainframe, unheard_of 1)};
all_named_in('docs/options.md', 'options', sort keys %options);

all_named_in('docs/functions.md', 'functions', split /\n/, $node->safe_psql('postgres', <<~'SQL'));
		SELECT DISTINCT proname FROM pg_proc
		WHERE pronamespace = 'public'::regnamespace
		  AND proname !~ '^(packed_|zoned_|decimal_float_|regr_|mainframe_fdw_|ebcdic_control_list)'
		SQL

all_named_in('README.md', 'pages', glob 'docs/*.md');

my ($shown) = read_file('README.md') =~ /^```cobol\n(.*?)^```/ms;
is($shown, read_file('examples/SALES.cpy') =~ s/^ +[*].*\n//mgr, 'the README shows the example');

done_testing();
