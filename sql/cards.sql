-- numin and numout
SELECT card, numin(ebcdic_encode(card))
FROM (VALUES ('   12'), ('  -12'), ('00012'), ('     '), ('-0'), ('2147483647'), ('-2147483648'))
    AS cards (card);

SELECT number, '[' || ebcdic_decode(numout(number)) || ']' AS card
FROM (VALUES (0), (7), (-165), (2147483647), (-2147483648)) AS numbers (number);

\set VERBOSITY terse
SELECT numin(ebcdic_encode('12 '));
SELECT numin(ebcdic_encode('- 12'));
SELECT numin(ebcdic_encode('+12'));
SELECT numin(ebcdic_encode('  -'));
SELECT numin(ebcdic_encode('1J'));
SELECT numin('12');
SELECT numin('');
SELECT numin(ebcdic_encode('2147483648'));
SELECT numin(ebcdic_encode('-2147483649'));
