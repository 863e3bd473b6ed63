-- decode_field and encode_field, on what no recorded vector covers.

-- Each row is a field by its format's rules. The query lists those that fail in either direction.
CREATE TEMP TABLE rules (picture text, dialect text, hex text, value text);
INSERT INTO rules VALUES
    -- packed: sign codes, minus zero, the pad nibble, P, 38 digits
    ('S999 COMP-3', 'ebcdic', '123C', '123'),
    ('S999 COMP-3', 'ebcdic', '123D', '-123'),
    ('S999 COMP-3', 'ebcdic', '123A', '123[A]'),
    ('S999 COMP-3', 'ebcdic', '123B', '-123[B]'),
    ('S999 COMP-3', 'ebcdic', '123E', '123[E]'),
    ('S999 COMP-3', 'ebcdic', '123F', '123[F]'),
    ('999 COMP-3', 'ebcdic', '123F', '123'),
    ('999 COMP-3', 'ebcdic', '123C', '123[C]'),
    ('S9V99 COMP-3', 'ebcdic', '000D', '-0.00'),
    ('S9(2) COMP-3', 'ebcdic', '012C', '12'),
    ('SVPP9(5) COMP-3', 'ebcdic', '06547C', '0.0006547'),
    ('S9(3)PP COMP-3', 'ebcdic', '123D', '-12300'),
    ('S9(38) COMP-3', 'ebcdic', '0' || repeat('9', 38) || 'D', '-' || repeat('9', 38)),
    ('S999 COMP-3', 'ibm_i', '123F', '123'),
    ('S999 COMP-3', 'ibm_i', '123C', '123[C]'),
    ('S999 COMP-3', 'usascii8', '123A', '123'),
    ('S999 COMP-3', 'usascii8', '123B', '-123'),
    ('S999 COMP-3', 'usascii8', '123D', '-123[D]'),
    ('9(3) COMP-6', 'microfocus', '0123', '123'),
    ('S9(3) COMP-6', 'microfocus', '123D', '-123'),
    -- zoned
    ('S999', 'ebcdic', 'F1F2F3', '123[F]'),
    ('999', 'ebcdic', 'F1F2C3', '123[C]'),
    ('S999', 'ibm_i', 'F1F2F3', '123'),
    ('S999', 'ibm_i', 'F1F2D3', '-123'),
    ('S999', 'usascii8', '5152A3', '123'),
    ('S999', 'usascii8', '5152B3', '-123'),
    ('999', 'usascii8', '515253', '123'),
    ('S99 LEADING SEPARATE', 'usascii8', '4D5152', '-12'),
    ('S999', 'ascii_overpunch', '313233', '123[F]'),
    ('S9V99', 'ascii_overpunch', '333550', '-3.57'),
    ('S999', 'ascii', '313273', '-123[B]'),
    ('S999', 'realia', '313233', '123'),
    ('S999', 'realia', '313223', '-123'),
    ('S999', 'realia', '313220', '-120'),
    ('S999', 'overpunch_cp273', '3132FC', '-120'),
    ('S999', 'overpunch_273', '3132E4', '120'),
    ('S9.99', 'ebcdic', 'F14BF2D3', '-1.23'),
    ('99V9 BLANK WHEN ZERO', 'ebcdic', '404040', '0.0'),
    ('S99 USAGE NATIONAL SIGN LEADING SEPARATE', 'ebcdic', '002D00310032', '-12'),
    ('Z9.9- NATIONAL', 'ebcdic', '00200031002E0032002D', '-1.2'),
    -- binary
    ('S9 COMP-5', 'ebcdic', 'FFFE', '-2'),
    ('S99 COMP-5', 'gnucobol', 'FEFF', '-2'),
    ('S9(4) COMP', 'ebcdic', '8000', '-32768'),
    ('9(4) COMP', 'ebcdic', 'FFFF', '65535'),
    ('S9(18) COMP', 'ebcdic', '8000000000000000', '-9223372036854775808'),
    ('S9(19) BINARY', 'ebcdic', 'FF0000000000000000', '-18446744073709551616'),
    ('9(6) COMP-X', 'microfocus', '010000', '65536'),
    ('X(3) COMP-X', 'microfocus', 'FFFFFF', '16777215'),
    ('BINARY-CHAR', 'gnucobol', 'FF', '-1'),
    ('BINARY-SHORT UNSIGNED', 'gnucobol', '00FF', '65280'),
    ('BINARY-LONG SIGNED', 'gnucobol', '01000000', '1'),
    ('BINARY-DOUBLE', 'ebcdic', '0000000000000001', '1'),
    ('USAGE IS INDEX', 'ebcdic', '00000010', '16'),
    ('POINTER', 'ebcdic', '80000000', '2147483648'),
    -- floating point
    ('COMP-1', 'ebcdic', '41480000', '4.5'),
    ('COMP-1', 'ebcdic', 'C276A000', '-118.625'),
    ('COMP-2', 'ebcdic', '401999999999999A', '0.1'),
    ('COMP-1', 'gnucobol', 'CDCCCC3D', '0.1'),
    -- edited
    ('$$,$$9.99CR', 'ebcdic', '5BF16BF2F3F44BF5F0C3D9', '-1234.50'),
    ('ZZ9.99-', 'gnucobol', '2031322E35302D', '-12.50'),
    ('ZZZ', 'ebcdic', '404040', '0'),
    ('-99', 'usascii8', '4D5152', '-12'),
    -- PL/I
    ('Z99R', 'ascii_overpunch', '31303231', '1021'),
    ('Z99R', 'ascii_overpunch', '3130324A', '-1021'),
    ('Z99R', 'ebcdic', '40F1F2D0', '-120'),
    ('Z99R', 'gnucobol', '31303271', '-1021'),
    ('T99', 'ebcdic', 'C1F2F3', '123'),
    ('9TV9', 'ebcdic', 'F1D2F3', '-12.3'),
    ('(2)9I', 'ebcdic', 'F1F2C3', '123'),
    ('(2)9I', 'ebcdic', 'F1F2F3', '-123'),
    ('99T', 'ebcdic', 'F0F0D0', '-0'),
    ('S99V.9', 'ebcdic', '4EF1F24BF3', '12.3'),
    -- Burroughs
    ('SN(3)', 'burroughs', 'C123', '123'),
    ('SN(3,2)', 'ebcdic', 'D123', '-1.23'),
    ('SN(4)', 'burroughs', 'D12340', '-1234'),
    ('SN(3)', 'burroughs', 'B123', '123[B]'),
    ('SN(3)', 'burroughs', '7123', '123[7]'),
    ('SN(1)', 'burroughs', 'D0', '-0'),
    ('UN(3)', 'burroughs', '1230', '123'),
    ('un (4, 1)', 'burroughs', '1234', '123.4'),
    ('UA(3)', 'burroughs', 'F1F2F3', '123'),
    ('S9(3) COMP', 'burroughs', 'D123', '-123'),
    ('9(3) COMP', 'burroughs', '1230', '123'),
    -- spellings
    ('pic is s9(3) usage is computational-3.', 'EBCDIC', '123D', '-123'),
    ('PACKED-DECIMAL PICTURE S999', 'ebcdic', '123D', '-123'),
    ('S99 SIGN IS TRAILING SEPARATE CHARACTER', 'ebcdic', 'F1F260', '-12');

SELECT picture, dialect, hex, value FROM rules
WHERE decode_field(decode(hex, 'hex'), picture, dialect)::text IS DISTINCT FROM value
   OR encode_field(value::packed, picture, dialect) IS DISTINCT FROM decode(hex, 'hex');

-- All sixteen sign codes: on a Burroughs only D is minus.
SELECT string_agg(decode_field(decode(to_hex(code) || '5', 'hex'), 'SN(1)')::text, ' ' ORDER BY code)
    AS sn
FROM generate_series(0, 15) AS code;

-- A kept code is written only where it means the same.
SELECT encode_field(decode_field('\xb123', 'SN(3)'), 'S999 COMP-3') AS plus_b,
       encode_field(decode_field('\x123b', 'S999 COMP-3'), 'SN(3)') AS minus_b,
       encode_field(decode_field('\x7123', 'SN(3)'), 'S999') AS plus_7,
       encode_field(decode_field('\x123a', 'S999 COMP-3'), 'S999', 'gnucobol') AS plus_a,
       encode_field('-0[B]', '9 COMP-3') AS minus_zero,
       encode_field('123[C]', 'UA(3)') AS ua;

-- Padding and ignored zones
SELECT decode_field('\x4040f1f2', '9(4)') AS leading_blanks,
       decode_field('\xc142d3', 'UA(3)') AS zones,
       decode_field('\x4040', 'UA(2)') AS blank_ua,
       decode_field('\x4040', 'S999 COMP-3', blank => 'null') IS NULL AS blank_null,
       decode_field('\x0000', 'S9V99 COMP-3', blank => 'zero') AS low_zero;

-- The other arguments
SELECT encode_field(-12, 'S99') AS cobol, encode_field(-12, 'S99', language => 'pli') AS pli;
SELECT decode_field('\x40900000', 'COMP-1', float_format => 'ieee') AS ieee,
       decode_field('+0000012,34', '+9999999,99', 'ascii', decimal_comma => true) AS comma;
SELECT encode_field(1.235, 'S9V99 COMP-3', rounding => 'truncation') AS cut,
       encode_field(1.235, 'S9V99 COMP-3', rounding => 'nearest-even') AS even,
       encode_field(1250, '99PP', rounding => 'nearest-away-from-zero') AS hundreds,
       encode_field('1.230[F]', 'S9V99 COMP-3', rounding => 'truncation') AS exact;

-- A picture that changes between calls from one place is compiled again.
DO $$
DECLARE
    picture text;
BEGIN
    FOREACH picture IN ARRAY ARRAY['S999 COMP-3', 'S9V99 COMP-3', 'S99V9 COMP-3'] LOOP
        RAISE NOTICE '%', decode_field('\x123c', picture);
    END LOOP;
END $$;

-- Errors
CREATE FUNCTION pg_temp.fails(call text) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE 'SELECT ' || call;
    RETURN 'no error';
EXCEPTION WHEN OTHERS THEN
    RETURN SQLSTATE || ' ' || SQLERRM;
END $$;

\pset format unaligned
\pset tuples_only on
\pset fieldsep ' | '
SELECT hex, picture, pg_temp.fails(format('decode_field(%L, %L)', '\x' || hex, picture))
FROM (VALUES
    ('000C0C', 'S9(5) COMP-3'), ('1234', 'S999 COMP-3'), ('112C', 'S99 COMP-3'),
    ('123D', '999 COMP-3'), ('12', 'S999 COMP-3'), ('', '9'), ('FFFF', 'S999 COMP-3'),
    ('C1C2C3', 'S999'), ('F940F0', '999'), ('F5F14040', '9(4)'), ('D4', '9'),
    ('40F1', 'S9 LEADING SEPARATE'), ('F1F2F3F4', 'S9.99'), ('1123', '999 COMP-6'),
    ('7F' || repeat('FF', 15), 'S9(38) COMP'), ('7FFFFFFF', 'COMP-1'), ('F1C1', 'Z9'),
    ('F1C1', '9R'), ('F1D1', '9I'), ('C1A3', 'SN(3)'), ('FF', 'UN(2)'), ('F1FB', 'UA(2)'),
    ('FFFF', 'UA(2)'), ('1231', 'UN(3)'), ('01310032', '99 NATIONAL')
) AS bad (hex, picture);

SELECT value, picture, pg_temp.fails(format('encode_field(%s, %L)', value, picture))
FROM (VALUES
    (1000, 'S999 COMP-3'), (-1, '999'), (-1, 'ZZ9'), (1.5, '99'), (1250, '99PP'),
    (32768, 'S9(4) COMP'), (-32769, 'S9(4) COMP'), (65536, '9(4) COMP'), (-1, 'UN(2)'),
    (1, ''), (1, 'X(3)'), (1, '9(39)'), (1, '9(2000000000)'), (1, 'S9 COMP-9'), (1, 'S9 SIGN'),
    (1, 'S9 COMP COMP-3'), (1, 'S9 COMP LEADING'), (1, 'Z9 COMP-3'), (1, '9 COMP-1'),
    (1, 'COMP-3'), (1, '9 JUST'), (1, '9 COMP BLANK ZERO'), (1, 'SN(0)'), (1, 'SN(2,3)'),
    (1, 'UA(39)')
) AS bad (value, picture);

SELECT pg_temp.fails($$encode_field(1, repeat('9', 1000000))$$);
SELECT pg_temp.fails($$encode_field(1, '9I', 'gnucobol')$$);
SELECT pg_temp.fails($$encode_field(1, '9T', language => 'cobol')$$);
SELECT pg_temp.fails($$encode_field(1, '9', 'overpunch_ascii')$$);
\pset format aligned
\pset tuples_only off

SELECT decode_field('12q', 'S999', 'ascii_overpunch');
SELECT decode_field('\x4040', 'S999 COMP-3');
SELECT encode_field(1.235, 'S9V99 COMP-3');
SELECT encode_field(1, '9', 'vax');
SELECT encode_field(1, '9', language => 'rpg');
