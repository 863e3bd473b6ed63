-- Every operator, cast, aggregate and order against numeric, on seeded values of 1 to 38 digits.
-- Each query shows how many cases it ran and how many were wrong.
CREATE FUNCTION draw(seed text, below int) RETURNS int LANGUAGE sql IMMUTABLE
RETURN ('x' || left(md5(seed), 7))::bit(28)::int % below;

CREATE FUNCTION sample(seed text) RETURNS numeric LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
    digits int := CASE draw(seed || 'class', 3) WHEN 0 THEN 1 + draw(seed, 8)
                  WHEN 1 THEN 16 + draw(seed, 5) ELSE 1 + draw(seed, 38) END;
    scale int := CASE draw(seed || 'scaled', 3) WHEN 0 THEN 2 WHEN 1 THEN draw(seed || 'scale', 6)
                 ELSE draw(seed || 'scale', 39) END;
    coefficient numeric := CASE draw(seed || 'shape', 8)
        WHEN 0 THEN repeat('9', digits)::numeric
        WHEN 1 THEN rpad(draw(seed || 'lead', 6)::text, digits, '0')::numeric
        WHEN 2 THEN round(2::numeric ^ (ARRAY[8, 16, 24, 32, 55, 56, 63, 64, 126])[1 + draw(seed, 9)])
                    - draw(seed || 'edge', 2)
        ELSE left(translate(md5(seed || 'a') || md5(seed || 'b'), 'abcdef', '059059'), digits)::numeric
        END;
BEGIN
    RETURN format('%s%se-%s', left('-', draw(seed || 'sign', 2)), coefficient, scale)::numeric;
END $$;

CREATE TABLE pairs AS
SELECT i, a, b, a::packed AS pa, b::packed AS pb, a::zoned AS za, b::zoned AS zb
FROM generate_series(1, 20000) i, sample('a' || i) a,
     sample(CASE WHEN i % 20 = 0 THEN 'a' ELSE 'b' END || i) b;

-- Text and casts.
SELECT count(*), count(*) FILTER (WHERE NOT (
    pa::text = a::text AND a::text::zoned::text = a::text AND za::numeric::text = a::text
    AND pa::float8 = a::float8 AND (abs(a) < 1e-37 OR za::float4 = a::float4)
    AND to_json(pa)::text = to_json(a)::text AND to_jsonb(za) = to_jsonb(a)
    AND pa::bytea::packed::numeric = (a || 'e' || scale(a))::numeric
    AND za::bytea::zoned::numeric = (a || 'e' || scale(a))::numeric
    AND (abs(a) >= 32767 OR pa::int2 = a::int2 AND a::int2::zoned::text = a::int2::text)
    AND (abs(a) >= 2147483647 OR pa::int4 = a::int4 AND a::int4::packed::text = a::int4::text)
    AND (abs(a) >= 9223372036854775807 OR za::int8 = a::int8 AND a::int8::packed::text = a::int8::text)
    AND (abs(a) >= 1e20 OR a::float8::packed(38,10)::text = a::float8::numeric(38,10)::text
                           AND a::float4::zoned(38,10)::text = a::float4::numeric(38,10)::text)
    )) AS wrong FROM pairs;

CREATE FUNCTION constrained(value anyelement, type text, p int, s int) RETURNS text
LANGUAGE plpgsql AS $$
DECLARE
    result text;
BEGIN
    EXECUTE format('SELECT $1::%s(%s,%s)::text', type, p, s) INTO result USING value;
    RETURN result;
EXCEPTION WHEN numeric_value_out_of_range THEN
    RETURN 'overflow';
END $$;

SELECT count(*), count(*) FILTER (WHERE expected = 'overflow') BETWEEN 500 AND 2500 AS some_overflow,
       count(*) FILTER (WHERE NOT expected = ALL (ARRAY[constrained(a, 'packed', p, s),
           constrained(a::text, 'packed', p, s), constrained(pa, 'packed', p, s),
           constrained(pa, 'zoned', p, s)])) AS wrong
FROM pairs, LATERAL (SELECT 1 + draw('p' || i, 38)) t(p), draw('s' || i, p + 1) s,
     constrained(a, 'numeric', p, s) expected
WHERE i <= 3000;

-- Comparison, in all four pairs of types.
SELECT count(*), count(*) FILTER (WHERE NOT
    ARRAY[a = b, a <> b, a < b, a <= b, a > b, a >= b]::text = ALL (ARRAY[
    ARRAY[pa = pb, pa <> pb, pa < pb, pa <= pb, pa > pb, pa >= pb]::text,
    ARRAY[pa = zb, pa <> zb, pa < zb, pa <= zb, pa > zb, pa >= zb]::text,
    ARRAY[za = pb, za <> pb, za < pb, za <= pb, za > pb, za >= pb]::text,
    ARRAY[za = zb, za <> zb, za < zb, za <= zb, za > zb, za >= zb]::text,
    ARRAY[pa *= zb, pa *<> zb, pa *< zb, pa *<= zb, pa *> zb, pa *>= zb]::text])
    OR packed_cmp(pa, zb) <> sign(a - b) OR sign_compare(za, pb) <> sign(a - b)) AS wrong
FROM pairs;

SELECT count(*), count(*) FILTER (WHERE NOT by_numeric = ALL (ARRAY[by_packed, by_zoned, strict])) AS wrong
FROM (SELECT rank() OVER (ORDER BY a) AS by_numeric, rank() OVER (ORDER BY pa) AS by_packed,
             rank() OVER (ORDER BY za) AS by_zoned, rank() OVER (ORDER BY pa USING *<) AS strict
      FROM pairs) r;

-- Equal values hash equally across scales, sign codes and types; others nearly never do.
SELECT count(*), count(*) FILTER (WHERE NOT (pa = twin AND packed_hash(pa) = packed_hash(twin)
       AND packed_hash_extended(pa, i) = packed_hash_extended(twin, i)
       AND packed_hash_extended(pa, 0)::bit(32) = packed_hash(pa)::bit(32))) AS wrong,
       count(DISTINCT packed_hash_extended(pa, 7)) = count(DISTINCT a) AS spread
FROM pairs, LATERAL (SELECT (round(a, min_scale(a) + i % 30) ||
                             CASE WHEN i % 3 = 0 THEN '[' || to_hex(i % 16) || ']' ELSE '' END)::zoned) t(twin);

-- Arithmetic. `fitted` is the documented rule for results that pass 38 digits.
CREATE FUNCTION fitted(exact numeric) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    WHILE length(ltrim(translate(exact::text, '-.', ''), '0')) > 38 OR scale(exact) > 38 LOOP
        IF scale(exact) = 0 OR (scale(exact) <= 16 AND min_scale(exact) = scale(exact)) THEN
            RETURN 'overflow';
        END IF;
        exact := trunc(exact, scale(exact) - 1);
    END LOOP;
    RETURN exact;
END $$;

CREATE FUNCTION operated(operator text, a anyelement, b anycompatible) RETURNS text
LANGUAGE plpgsql AS $$
BEGIN
    RETURN CASE operator WHEN '+' THEN a + b WHEN '-' THEN a - b WHEN '*' THEN a * b
                         WHEN '/' THEN a / b WHEN '%' THEN a % b END;
EXCEPTION WHEN numeric_value_out_of_range THEN
    RETURN 'overflow';
END $$;

CREATE FUNCTION quotient(a numeric, b numeric, scale int) RETURNS numeric LANGUAGE sql
RETURN div(a * ('1e' || scale)::numeric, b) * ('1e' || -scale)::numeric;

SELECT operator, count(*) > 19000 AS many, bool_or(expected = 'overflow') AS overflows,
       count(*) FILTER (WHERE expected <> CASE i % 4
           WHEN 0 THEN operated(operator, pa, pb) WHEN 1 THEN operated(operator, pa, zb)
           WHEN 2 THEN operated(operator, za, pb) ELSE operated(operator, za, zb) END) AS wrong
FROM (SELECT * FROM pairs WHERE b <> 0 OFFSET 0) p, unnest('{+,-,*,/,%}'::text[]) operator,
     fitted(CASE operator WHEN '/' THEN quotient(a, b, greatest(16, scale(a)))
                          ELSE operated(operator, a, b)::numeric END) expected
GROUP BY 1 ORDER BY 1;
SELECT count(*), count(*) FILTER (WHERE (-pa)::text <> (-a)::text OR (-za)::text <> (-a)::text) AS wrong
FROM pairs;

-- COMPUTE's single rounding, in the two modes that numeric has.
SELECT count(*) > 20000 AS many,
       count(*) FILTER (WHERE trunc(exact, s)::text <> CASE operator
           WHEN '+' THEN decimal_add(pa, pb, s) WHEN '-' THEN decimal_subtract(pa, pb, s)
           WHEN '*' THEN decimal_multiply(pa, pb, s) ELSE decimal_divide(pa, pb, s) END::text
         OR round(exact, s)::text <> CASE operator
           WHEN '+' THEN decimal_add(pa, pb, s, mode) WHEN '-' THEN decimal_subtract(pa, pb, s, mode)
           WHEN '*' THEN decimal_multiply(pa, pb, s, mode) ELSE decimal_divide(pa, pb, s, mode) END::text
       ) AS wrong
FROM (SELECT *, i % 77 - 38 AS s, 'nearest-away-from-zero' AS mode FROM pairs WHERE b <> 0 OFFSET 0) p,
     unnest('{+,-,*,/}'::text[]) operator,
     coalesce(CASE operator WHEN '/' THEN quotient(a, b, 39) END, operated(operator, a, b)::numeric) exact
WHERE abs(round(exact, s)) < ('1e' || 38 - greatest(s, 0))::numeric;

-- Aggregates: plain, in moving windows, and in parallel.
CREATE TABLE addends AS
SELECT i, nullif(a, b) AS a, nullif(a, b)::packed AS p, nullif(a, b)::zoned AS z
FROM pairs WHERE abs(a) < 1e24 AND scale(a) <= 9;
CREATE VIEW totals AS
SELECT (sum(a), avg(a), trim_scale(min(a)), trim_scale(max(a)))::text = ALL (ARRAY[
       (sum(p), avg(p), trim_scale(min(p)), trim_scale(max(p)))::text,
       (sum(z), avg(z), trim_scale(min(z)), trim_scale(max(z)))::text]) AS same
FROM addends GROUP BY i % 50;
SELECT count(*), count(*) FILTER (WHERE NOT same) AS wrong FROM totals;
SELECT count(*), count(*) FILTER (WHERE NOT same) AS wrong
FROM (SELECT avg(pa)::text = avg(a)::text AS same FROM pairs GROUP BY i % 500) g;

SELECT count(*) > 5000 AS many, count(*) FILTER (WHERE NOT same) AS wrong
FROM (SELECT (sum(a) OVER w, avg(a) OVER w)::text = (sum(p) OVER w, avg(z) OVER w)::text AS same
      FROM addends WINDOW w AS (ORDER BY i ROWS BETWEEN 2 PRECEDING AND 1 FOLLOWING)) m;
SELECT count(*), count(*) FILTER (WHERE NOT same) AS wrong
FROM (SELECT count(*) OVER (ORDER BY a RANGE BETWEEN 0.01 PRECEDING AND 9e37 FOLLOWING) = ALL (ARRAY[
             count(*) OVER (ORDER BY pa RANGE BETWEEN 0.01 PRECEDING AND 9e37 FOLLOWING),
             count(*) OVER (ORDER BY za DESC RANGE BETWEEN 9e37 PRECEDING AND 0.01 FOLLOWING)]) AS same
      FROM pairs) m;

ANALYZE addends;
SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_table_scan_size = 0;
EXPLAIN (COSTS OFF) SELECT sum(p), avg(z), min(p), max(z) FROM addends;
SELECT (sum(p), avg(z))::text = (sum(a), avg(a))::text AND (min(p), max(z)) = (min(a), max(a)) AS same
FROM addends;
SELECT count(*), count(*) FILTER (WHERE NOT same) AS wrong FROM totals;

DROP VIEW totals;
DROP TABLE pairs, addends;
DROP FUNCTION sample, draw, constrained, fitted, operated, quotient;
