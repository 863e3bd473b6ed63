# The test runners must count every kind of failure.
use strict;
use warnings;

use Cwd qw(getcwd);
use IPC::Run;
use Mainframe::Test;
use Test::More;

# A command's last line, and whether it failed.
sub verdict
{
	my @command = @_;
	my $succeeded = IPC::Run::run(\@command, '>', \my $output, '2>', \my $errors);
	return (split /\n/, $output)[-1] . ($succeeded ? '' : '!');
}

for my $case (
	[ 'print "1..2\nok\nok # SKIP\n"', 'passed 1, failed 0, skipped 1' ],
	[ 'print "1..0 # SKIP\n"', 'passed 0, failed 0, skipped 1' ],
	[ 'print "1..2\nok\nnot ok\n"', 'passed 1, failed 1, skipped 0!' ],
	[ 'print "1..2\nok\n"', 'passed 1, failed 1, skipped 0!' ],
	[ '$| = 1; print "1..1\nok\n"; kill KILL => $$', 'passed 1, failed 1, skipped 0!' ],
	[ 'exit', 'passed 0, failed 1, skipped 0!' ]
  )
{
	my ($program, $expected) = @$case;
	is(verdict('test/runner/harness.pl', write_file('case.pl', $program)), $expected, $program);
}

my $page = write_file('page.md', <<'PAGE' =~ s/~~~/```/gr);
~~~sql
\echo right
~~~
~~~text
right
~~~
~~~sql
\echo wrong
~~~
~~~text
right
~~~
~~~sql
SELECT 1 / 0;
~~~
~~~sh
false
~~~
~~~sh
make no-such-target
~~~
[A link](nowhere.md)
PAGE
is(
	verdict('test/runner/harness.pl', '--with', 'test/runner/docs.pl', $page),
	'passed 1, failed 5, skipped 0!',
	'wrong output, errors, unknown targets and broken links fail a page'
);

write_file('Makefile', <<'MAKEFILE');
good: ; @echo passed 3, failed 0, skipped 1
bad: ; @echo 1 passed, 2 failed; false
crashed: ; @echo passed 1, failed 0, skipped 0; false
silent: ; @true
MAKEFILE
local $ENV{MAKEFLAGS} = '';
my @run_suites = ('env', '--chdir', scratch_path(''), getcwd() . '/scripts/run-suites');
is(verdict(@run_suites, qw(good good)), '6 passed, 0 failed, 2 skipped', 'suites add up');
is(verdict(@run_suites, qw(bad good)), '4 passed, 2 failed, 1 skipped!',
	'a failure stops no suite');
is(verdict(@run_suites, qw(crashed silent)), '1 passed, 2 failed!',
	'a suite that breaks off fails');

done_testing();
