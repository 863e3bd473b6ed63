# What release 1.0 made gives the same answers today, before and after ALTER EXTENSION UPDATE.
use strict;
use warnings;

use Mainframe::Release qw(released_or_skip fill_database answers describe_extension);
use Mainframe::Test;
use Test::More;

my $old = start_node('old', prefix => released_or_skip());
my $VERSION = q{SELECT extversion FROM pg_extension WHERE extname = 'mainframe_decimal'};
is($old->safe_psql('postgres', $VERSION), '1.0', 'the old cluster runs the release');

$old->safe_psql('postgres', 'CREATE DATABASE released');
$old->safe_psql('released', 'CREATE EXTENSION mainframe_decimal');
my $released_objects = describe_extension($old, 'released');
cmp_ok(scalar @{$released_objects}, '>', 500, 'its objects are described');

fill_database($old);
my $expected = answers($old);
my $dump = scratch_path('dump.sql');
$old->command_ok([ 'pg_dump', '--file', $dump, 'postgres' ], 'the release dumps');
$old->stop;
$old->backup_fs_cold('files');

my $new = PostgreSQL::Test::Cluster->new('new');
$new->init_from_backup($old, 'files');
$new->start;
is(answers($new), $expected, 'its data directory, under the new library');
$new->safe_psql('postgres', 'ALTER EXTENSION mainframe_decimal UPDATE');
isnt($new->safe_psql('postgres', $VERSION), '1.0', 'the extension is updated');
is(answers($new), $expected, 'its data directory, after the update');

$new->safe_psql('postgres', "CREATE DATABASE $_") for qw(restored_old restored fresh repaired);
$new->safe_psql($_, q{CREATE EXTENSION mainframe_decimal VERSION '1.0'})
  for qw(restored_old repaired);
for my $database (qw(restored_old restored))
{
	$new->safe_psql($database, read_file($dump));
	is(answers($new, $database), $expected, "its dump, $database");
}
$new->safe_psql('restored_old', 'ALTER EXTENSION mainframe_decimal UPDATE');
is(answers($new, 'restored_old'), $expected, 'its dump, restored at 1.0 and updated');

is_deeply(describe_extension($new, 'repaired'),
	$released_objects, 'the script of 1.0 makes the objects that it made when released');
$new->safe_psql('released', 'ALTER EXTENSION mainframe_decimal UPDATE');
$new->safe_psql('fresh', 'CREATE EXTENSION mainframe_decimal');
is_deeply(
	describe_extension($new, 'released'),
	describe_extension($new, 'fresh'),
	'an upgraded install equals a fresh one'
);

$new->safe_psql('postgres',
	'CREATE SCHEMA moved; ALTER EXTENSION mainframe_decimal SET SCHEMA moved');
$new->safe_psql('postgres', 'ALTER DATABASE postgres SET search_path = public, moved');
is(answers($new), $expected, 'the extension can still be moved');

done_testing();
