#!/usr/bin/perl
# Runs programs that print TAP, and closes with a count that scripts/run-suites adds up.
# usage: harness.pl [--with RUNNER] FILE...
use strict;
use warnings;

use Getopt::Long qw(GetOptions);
use TAP::Harness;

GetOptions('with=s' => \my $runner) or exit 2;

sub command_for
{
	my (undef, $file) = @_;
	return [ $runner, $file ] if $runner;
	return $file =~ /[.]pl\z/ ? [ $^X, $file ] : [$file];
}

my $harness = TAP::Harness->new(
	{
		exec => \&command_for,
		failures => 1,
		comments => 1,
		timer => 1,
		jobs => $runner ? 1 : $ENV{JOBS} // 1,
		verbosity => $ENV{V} // 0
	}
);
my ($passed, $failed, $skipped) = (0, 0, 0);
for my $program ($harness->runtests(@ARGV)->parsers)
{
	$passed += $program->passed - $program->skipped;
	$skipped += $program->skip_all ? 1 : $program->skipped;

	# A crash or a broken plan is a failure, even when every line said "ok".
	$failed += $program->failed || ($program->has_problems ? 1 : 0);
}
print "passed $passed, failed $failed, skipped $skipped\n";
exit($failed || !@ARGV ? 1 : 0);
