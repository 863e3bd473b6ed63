-- Editing rules that no compiler confirmed: each expected text follows from the language's rules.
-- The recorded vectors are replayed by test/tap/edit_vectors.pl. Only rows that differ are shown.
\pset format unaligned

-- COBOL: the classes in which GnuCOBOL departs from the standard, and pictures that it refuses.
CREATE TEMP TABLE cases (value packed, pattern text, expected text);
INSERT INTO cases VALUES
    -- A fixed sign before the currency symbol
    (-12.5, '+$999.99', '-$012.50'), (12.5, '-$999.99', ' $012.50'), (0, '-$ZZ9', ' $  0'),
    (-5, '+$$$9', '-  $5'), (5, '-$$$9', '   $5'),
    -- A lost digit under a leading symbol
    (805, '$$9', ' $5'), (-1005, '+ZZ9', '-  5'), (-100, '---', '   '), (-1000, '-999', ' 000'),
    (7000, '$***', '****'),
    -- A negative value that is cut to zero
    (-0.83, 'ZZ9-', '  0 '), (-0.83, 'ZZ9+', '  0+'), (0.009, 'ZZZ.ZZ+', '       '),
    ('-0.00', '9.99CR', '0.00  '),
    -- / and 0 among suppressed zeros
    (1234, 'ZZ/ZZ/ZZ', '   12/34'), (12, 'ZZ0ZZ9', '    12'), (1234, 'ZZ0ZZ9', ' 10234'),
    (12, '**/**9', '****12'), (123, '$$$/$$9', '   $123'), (5, '0ZZ9', '0  5'),
    -- P
    (-0.00123, 'VPP999-', '123-'), (0.00012, 'PP999+', '012+'), (-0.000123, '+VPPP999', '-123'),
    (-1234567, 'Z,ZZ9PPP-', '1,234-'), (999, 'ZZPPP', '  '), (0.0005, 'PPZZ', '05'),
    (1200, '99PPV', '12'),
    -- A floating string whose digits are all decimals, or that CR follows
    (-0.05, '+.++', '-.05'), (0, '+.++', '    '), (0.5, '$.$$', '$.50'),
    (-1.5, '$$$.$$CR', ' $1.50CR'), (0, '$$$.$$CR', '        '),
    -- Three ways to print a sign, lower case, and a trailing currency symbol
    (-165, '-----', ' -165'), (-165, '-ZZZZ', '- 165'), (-165, 'ZZZ-', '165-'),
    (-3, 'z9bcr', ' 3 CR'), (12.5, 'ZZ9.99B$', ' 12.50 $');
SELECT count(*) AS cases,
       string_agg(pattern, ' ') FILTER (WHERE ed(value, pattern, overflow => 'truncate') <> expected)
           AS wrong
FROM cases;
SELECT '[' || ed(0, '99V9', blank_when_zero => true) || ']' AS zero,
       ed(1.25, '99V9', blank_when_zero => true) AS other;

-- PL/I
TRUNCATE cases;
INSERT INTO cases VALUES
    -- V aligns; a point is only inserted
    (123.45, '999V.99', '123.45'), (12345, '999.99', '123.45'), (123.45, '999.99', '001.23'),
    (0.03, 'ZZ.VZZ', '   03'), (0.03, 'ZZV.ZZ', '  .03'), (0, 'ZZV.ZZ', '     '),
    (1234567.89, '9.999.999V,99', '1.234.567,89'), (123.45, '**,999V.99', '***123.45'),
    (0, '**/**/**', '********'), (0, '**B**B**', '** ** **'), (7, '**B*9', '** *7'),
    (0.01, '***V**', '***01'), (0, '$ZZZV.ZZ', '       '),
    -- Signs
    (50, 'S999', '+050'), (-243, 'S999', '-243'), (0, 'S999', '+000'), (-5, '+99', ' 05'),
    (5, '+99', '+05'), (5, '-99', ' 05'), (-5, '99S', '05-'), (-4, 'SS,SS9', '    -4'),
    (214, 'SS,SS9', '  +214'), (12, '$$$,999', '   $012'), (1.23, '++B+9V.99', '   +1.23'),
    (12, '$$B99', ' $ 12'), (-12.34, '$ZZV.99DB', '$12.34DB'), (12, '99$', '12$'),
    -- Overpunches and Y
    (1021, '999I', '102A'), (-1021, '999I', '1021'), (1021, 'Z99R', '1021'),
    (-1021, 'Z99R', '102J'), (1021, '99T9', '10B1'), (-10, 'T99', '}10'), (0, '9T', '0{'),
    (100, 'YYYYY', '  1  '), (10203, '9Y9Y9', '1 2 3'), (0.04, 'YYYVY9', '    4'),
    -- Repetition, scaling and a named currency
    (12.5, '(3)Z9V.(2)9', '  12.50'), (1200, '99F(2)', '12'), (0.0012, 'S99F(-4)', '+12'),
    (34.4, '<DM>>.>>9,V99', '   DM34,40'), (1234.4, '9.999,V99<K$>', '1.234,40K$');
SELECT count(*) AS cases,
       string_agg(pattern, ' ') FILTER (WHERE ed(value, pattern, language => 'pli') <> expected)
           AS wrong
FROM cases;

-- A picture that is valid COBOL is COBOL.
SELECT ed(-5, '+99') AS cobol, ed(-5, 'S9V.9') AS pli, ed(-1021, 'Z99R') AS overpunch;
SELECT ed(-5, 'S999');
SELECT ed(123.45, 'S999.99');
SELECT ed(-1021, 'Z99R', language => 'cobol');

-- ED patterns: the value is aligned on a single point; otherwise its digits are right-aligned.
TRUNCATE cases;
INSERT INTO cases VALUES
    (5, '4020206B2021204B202040C3D9', '      5.00   '),
    (5.0, 'X''4020206B2021204B202040C3D9''', '      5.00   '),
    (-2574.269, '\x4020206b2021204b202040c3d9', '  2,574.26 CR'),
    (-0.001, '40 21 20 4B 20 20 60', '  0.00 '), ('-0.00', '40 21 20 4B 20 20 60', '  0.00-'),
    (1.25, '402020202060', '  125 '), (-12, '40202060', ' 12-'), (12, '40202060', ' 12 '),
    (311299, '4021204B20204B2020', ' 31.12.99'), (12, '4B20202020', '...12'),
    (5, '5C2020214B2020', '***5.00');
SELECT count(*) AS cases, string_agg(pattern, ' ') FILTER (WHERE ed(value, pattern) <> expected) AS wrong
FROM cases;
SELECT ed(1234.5, '40204B2020216B2020', decimal_comma => true) AS comma,
       ed(1.5, '4020202020', scale => 2) AS scaled,
       ed(123, '4021204B2020', scale => 0) AS digits_only,
       ed(-1.5, '\x4021204b202060'::bytea) AS bytes,
       ed(5, '5B2120', codepage => 'cp285') AS pounds,
       ed(12345, '40202020', overflow => 'truncate') AS cut,
       ed(12345, '40202020', overflow => 'stars') AS stars,
       '[' || ed(0, '402120', blank_when_zero => true) || ']' AS blank;
SELECT '[' || edmk(v, '4020206B2021204B202040C3D9') || ']' AS starter,
       '[' || edmk(v, '5C20206B2020214B2020', '€') || ']' AS at_point,
       '[' || edmk(v, '402020202020', 'EUR ', scale => 0) || ']' AS no_starter,
       '[' || edmk(v, '\x402020202120'::bytea, CASE WHEN v < 0 THEN '-' ELSE '' END, scale => 0) || ']'
           AS sign
FROM unnest('{99999.99, -2574.26, 574.26, 0.26, 0}'::packed[]) AS v;

-- DFSORT masks print a field's digits.
SELECT ed(123456, 'M4', digits => 7) AS whole, ed(1234.56, 'm4', digits => 7) AS two_decimals,
       ed(1234.5, 'M4', digits => 7, scale => 2) AS aligned, ed(1.25, 'M11', digits => 5) AS no_point,
       ed(0, 'M4', digits => 3) AS zero, ed('-0', 'M26', digits => 2) AS minus_zero,
       ed(-1234, 'M5', digits => 3, overflow => 'truncate') AS cut;
SELECT ed(1234.5, 'M4');
SELECT ed(12345678, 'M4', digits => 7);

-- A currency of several bytes or characters keeps the width the same for every value.
SELECT '[' || ed(v, '$$,$$$.$$', currency => '€') || ']' AS euro,
       '[' || ed(v, '€€,€€9.99', currency => '€') || ']' AS spelled,
       '[' || ed(v, '$$,$$$.$$', currency => 'EUR ') || ']' AS word,
       '[' || ed(v, '$*,***.**', currency => 'Kč') || ']' AS protected,
       '[' || ed(v, 'Z.ZZ9,99B$', currency => '€', decimal_comma => true) || ']' AS trailing
FROM unnest('{1234.5, 0.5, 0}'::packed[]) AS v;

-- Every kind of number is accepted, up to 38 digits.
SELECT ed(1::int2, '9'), ed(2, '9'), ed(3::int8, '9'), ed(4.0, '9'), ed('5', '9'),
       ed(6::zoned, '9'), ed(7::packed(3,1), '9'), ed('8.0[F]', '9'::varchar), ed(sum(9), '9'::char);
SELECT ed(repeat('9', 38)::packed, '-9(38)') AS whole,
       ed(('-.' || repeat('1', 38))::packed, '.9(38)-') AS fraction,
       ed(repeat('9', 38)::packed, '9.9(37)', overflow => 'truncate') AS cut;
SELECT ed(1000, 'ZZ9');

-- NULL in gives NULL out.
SELECT num_nonnulls(ed(NULL, '9'), ed(1, NULL), ed(1, '9', overflow => NULL), ed(1, '9', NULL),
                    edmk(1, '4020', NULL), deedit(NULL, '9'), deedit('1', NULL)) AS not_null;

-- The compiled pattern follows its arguments from row to row, and survives an error.
SELECT ed(1, pattern, digits => digits)
FROM (VALUES ('M11', 2), ('M11', 3), ('M26', 3), (NULL, 3), ('99', NULL)) AS v (pattern, digits);
CREATE FUNCTION pg_temp.try(pattern text) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    RETURN ed(1, pattern);
EXCEPTION WHEN invalid_parameter_value THEN
    RETURN 'refused';
END $$;
SELECT string_agg(pg_temp.try(p), ' ') FROM unnest('{9,99,Q,Q,999,9,9,9,99,Q,9}'::text[]) AS p;

-- A constant pattern takes a faster path after the first row. to_char agrees on every one.
SELECT count(*) AS cases,
       count(*) FILTER (WHERE ed(n, 'ZZZ,ZZ9.99-') <> to_char(n, '999,990.99MI')) AS trailing,
       count(*) FILTER (WHERE ed(n, '++++,++9.99') <> to_char(n, 'S999,990.99')) AS floating,
       count(*) FILTER (WHERE ed(n, 'M18', digits => 8) <> to_char(n, '999,990.99')) AS mask
FROM (SELECT i::int8 * i * i * 0.01 FROM generate_series(-464, 464) AS i) AS v (n);
SELECT ed(v, 'Z9.9-')
FROM unnest('{1.0, NULL, -0.0, -99.9, -1, 2.55, 3.0[F]}'::packed[]) AS v;
SELECT ed(v, 'Z9') FROM unnest('{99, 100}'::packed[]) AS v;
