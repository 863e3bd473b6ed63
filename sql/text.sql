\pset tuples_only on
\pset format unaligned

-- Code pages, however they are spelt
SELECT ebcdic_decode('\xc8859393966b40e6969993845a');
SELECT page, ebcdic_encode('[', page) FROM unnest('{37,cp037,IBM-037,1047,500,ascii}'::text[]) page;
SELECT ebcdic_decode('\x9f', '1140'), ebcdic_decode('\xc0d0', 'cp273');
SELECT ebcdic_decode('\x0e456245660f', '930'), ebcdic_encode('A日本', '939');
SELECT ebcdic_encode(' 0Aa', 'usascii8'), ebcdic_encode('é', 'latin1'), ebcdic_encode('é', 'utf8');
SELECT ebcdic_encode(E'\n', '1047'), ebcdic_encode(E'\n', '1047-swaplfnl');
SELECT '<' || ebcdic_decode('\x40c14040') || '>', ebcdic_decode('') = '', ebcdic_encode('');

-- The collating sequence
SELECT string_agg(c, '' ORDER BY ebcdic_encode(c)) FROM unnest('{1,A,a,$,Z,z,.,9}'::text[]) c;

-- Any bytes
SELECT ebcdic_show('\x402021224b00ff30');
SELECT ebcdic_show('\x1525'), ebcdic_show('\x1525', '037-swaplfnl');
SELECT ebcdic_show('\xc10e4562fefe45660fc20e45', '930');
SELECT ebcdic_show('\x411c0d0ac3a9c3', 'utf8'), ebcdic_show('\xa1c1', 'usascii8');
SELECT count(*), count(mnemonic), count(DISTINCT code_point) FROM ebcdic_controls;

-- Errors
SELECT ebcdic_encode('5 €');
\echo :SQLSTATE
SELECT ebcdic_decode('\x41e9', 'ascii');
\echo :SQLSTATE
SELECT ebcdic_decode('\xc100c2');
\echo :SQLSTATE
SELECT ebcdic_decode('\xc1', 'cp9999');
\echo :SQLSTATE
SELECT ebcdic_encode(repeat('x', 70000000));
\echo :SQLSTATE
