# ed in a database that is not UTF-8. Results are compared as the database's own bytes.
use strict;
use warnings;

use Mainframe::Test;
use Mainframe::Vectors qw(check_calls);
use Test::More;

my $node = start_node('latin1', initdb => ['--encoding=LATIN1']);

sub in_hex
{
	my ($call) = @_;
	return "encode(convert_to($call, 'LATIN1'), 'hex')";
}

# In Latin-1 the pound sign is A3 and the cent sign A2; the euro, 9F in code page 1140, is missing.
check_calls(
	$node,
	'Latin-1',
	[ in_hex(q{ed(5, '$$9', currency => chr(163))}), '20a335' ],
	[ in_hex(q{edmk(5, '402120', chr(163))}), '20a335' ],
	[ in_hex(q{ed(5, '4A2120')}), 'a2a235' ],
	[ q{deedit(chr(163) || '5', '$$9', currency => chr(163))}, '5' ],
	[ q{ed(5, '9F2120', codepage => 'cp1140')}, 'ERROR 22P05' ]
);

done_testing();
