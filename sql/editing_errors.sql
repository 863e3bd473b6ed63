-- What ed refuses, and what deedit reads and refuses.
\pset format unaligned

CREATE FUNCTION pg_temp.outcome(call text, OUT result text) LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE 'SELECT ' || call || '::text' INTO result;
EXCEPTION WHEN OTHERS THEN
    result := SQLSTATE || ' ' || SQLERRM;
END $$;

-- A malformed pattern is an error that points at the character, counted in characters.
SELECT ed(1, 'ZZ9.9Q');
SELECT ed(1, '€€9Z', currency => '€');
SELECT pg_temp.outcome(format('ed(1, %L)', pattern)) AS malformed
FROM unnest(ARRAY['', '$', 'CR', '9Z', 'Z*9', '$$Z9', '$$++9', '9$$', '.$$', 'ZZ.Z9', '9+9', '9$9',
                  '+9-', '9CRDB', 'CR9', '9CR9', '9C', '$9$', '9.9.9', '9V9V9', '9P9', 'P9P', 'PV9',
                  '9V9P', '9P.', '9 9', '9(', '9(0)', '9(x)', '9(2)(3)', '9)', 'X(5)', '9(39)',
                  '9(2000000000)', 'B(256)9', 'ZZ9é', 'T9R', 'S9T', 'S9V9E99', '9F(2)9', '9F(99)',
                  '<DM9', 'M27', 'M1x', '40202', '40G020', '4020G0', '4041', 'X''4020', '\x',
                  '402000', '40' || repeat('20', 39), repeat('40', 256) || '20']) AS pattern;

SELECT pg_temp.outcome(call) AS options FROM unnest(ARRAY[
    $$ed(1, repeat('9', 50000000))$$,
    $$ed(1, '9', overflow => 'round')$$,
    $$ed(1, '9', language => 'rpg')$$,
    $$ed(1, '**9', blank_when_zero => true)$$,
    $$ed(1, '$9', currency => '')$$,
    $$ed(1, '$9', currency => 'R1')$$,
    $$ed(1, '$9', currency => repeat('x', 33))$$,
    $$ed(1, '9', scale => 2)$$,
    $$ed(1, '9', digits => 2)$$,
    $$ed(1, 'M0', digits => 0)$$,
    $$ed(1, 'M0', digits => 32)$$,
    $$ed(1, 'M0', scale => 39)$$,
    $$ed(1, 'M2', decimal_comma => true)$$,
    $$ed(1, '4020', currency => '€')$$,
    $$ed(1, '4020', codepage => 'latin1')$$,
    $$ed(1, '\x40'::bytea)$$,
    $$edmk(1, 'ZZ9')$$,
    $$edmk(1, '2020')$$]) AS call;

-- Blanks at the ends are free; nothing else is.
SELECT '[' || printed || ']' AS printed, picture,
       split_part(pg_temp.outcome(format('deedit(%L, %L)', printed, picture)), ' ', 1) AS value
FROM (VALUES ('  $1,234.50CR', '$$$$,$$9.99CR'), ('$1,234.50', '$$$$,$$9.99CR'),
             ('          12   ', 'ZZ9'), ('  0.00-', 'ZZ9.99-'), ('***.**', '***.**'),
             ('', 'ZZZ'), ('   ', 'ZZ9'), ('12', '99PPP'), ('12', 'VPP99'), ('102J', 'Z99R'),
             ('1021', '999I'), ('12', '9T'), ('  1  ', 'YYYYY'), ('(7.89)', 'M5'),
             ('2,574.26 CR', '4020206B2021204B202040C3D9'),
             -- The rest could not have been printed.
             ('', 'ZZ9'), ('   ', '**9'), ('012', 'ZZ9'), (' 12', '999'), ('1 2', 'ZZ9'),
             ('1234', 'ZZ9'), ('1234.50', 'Z,ZZ9.99'), ('1.5', 'ZZ9.99'), ('1,234', 'Z.ZZZ'),
             ('-12', 'ZZ9'), ('12-', '--9'), ('1.00DB', '9.99CR'), ('$ 12', '$$$9'),
             ('12', '$$$9'), ('1', 'YYYYY'), ('102A', 'Z99R'), ('(7.89', 'M5'),
             ('2574.26', '4020206B2021204B202040C3D9')) AS v (printed, picture);
SELECT deedit('12x', 'ZZ9');
SELECT deedit(' EUR 1.234,50', '$$$.$$9,99', currency => 'EUR ', decimal_comma => true) AS euro,
       deedit('€0.50', '$$9.99', currency => '€') AS one_character,
       deedit('', 'ZZ9', blank_when_zero => true) AS blank,
       deedit('1,234.56', 'M2', scale => 0) AS digits,
       deedit('1.50-', '\x4021204b202060'::bytea) AS bytes;
SELECT left(pg_temp.outcome($$deedit(repeat('1', 50000000), '9')$$), 5) AS huge;
