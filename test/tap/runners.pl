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

# What scripts/check-layers says of a tree of these files, each with the headers that it includes.
sub layer_faults
{
	my ($name, %includes) = @_;
	mkdir scratch_path($_) for $name, map { "$name/$_" } qw(base field encode diagnosis);
	write_file("$name/$_", map { qq{#include "$_"\n} } @{ $includes{$_} }) for keys %includes;
	my $passes = IPC::Run::run([ 'scripts/check-layers', scratch_path($name) ], '2>', \my $faults);
	return $passes ? 'none' : $faults;
}

is(layer_faults('down', 'field/a.c' => ['base/b.h'], 'base/b.h' => []),
	'none', 'a folder may include a lower one');
like(
	layer_faults('up', 'field/a.h' => [], 'base/b.c' => ['field/a.h']),
	qr{base/ may not include field/a[.]h},
	'but no higher one'
);
like(
	layer_faults('beside', 'encode/a.h' => [], 'diagnosis/b.c' => ['encode/a.h']),
	qr{may not include encode},
	'nor its neighbour'
);
like(layer_faults('server', 'base/b.c' => ['postgres.h']), qr/core may not/, "nor the server's");
like(
	layer_faults('loop', 'base/a.h' => ['base/b.h'], 'base/b.h' => [], 'base/b.c' => ['base/a.h']),
	qr/in a loop/,
	'files may not use each other'
);
like(layer_faults('large', map { ("base/f$_.c" => []) } 1 .. 19), qr/19 C files/, 'a large folder');

done_testing();
