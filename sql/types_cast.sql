-- The cast graph: i implicit, a assignment, e explicit.
SELECT castsource::regtype::text AS source,
       string_agg(casttarget::regtype || ' ' || castcontext::text, ', '
                  ORDER BY casttarget::regtype::text) AS targets
FROM pg_cast WHERE ARRAY[castsource, casttarget] && '{packed,zoned}'::regtype[]::oid[]
GROUP BY 1 ORDER BY 1 \g (format=unaligned)

SELECT 2.5::packed::int2 AS a, (-2.5)::packed::int4 AS b, (-0.4)::zoned::int8 AS c,
       '-9223372036854775808.4'::packed::int8 AS d, (-9223372036854775808)::int8::packed AS e;
SELECT 32767.5::packed::int2;
SELECT 2147483647.5::packed::int4;
SELECT 9223372036854775807.5::packed::int8;

-- A numeric of any length is rounded once; without a typmod it is never rounded.
SELECT 1.004999999999999999999999999999999999999999999::packed(5,2) AS once,
       1e37::packed AS longest, 0.1::float8::packed AS float8, 1.255::float4::zoned(5,2) AS float4;
SELECT 1.004999999999999999999999999999999999999999999::packed;
SELECT 'NaN'::numeric::packed;
SELECT '-Infinity'::float8::zoned(5,2);

-- Bytes.
SELECT X'12345C'::packed(5,2) AS bit, '\x12345d'::bytea::packed(5,2) AS bytea,
       '\x12345f'::bytea::packed AS no_typmod, X'F4F5C1'::varbit::zoned(3,2) AS zoned;
SELECT v, v::bytea AS packed, v::zoned::bytea AS zoned
FROM unnest('{123.45,-12,0.05,0,-0,1[F],1[A],-1[B],1[B],-1[F],1[3]}'::packed[]) v;
SELECT '\x1234'::bytea::packed;
SELECT '\x'::bytea::zoned;
SELECT B'101'::packed;
SELECT '\x12345c'::bytea::packed(4,2);

-- JSON gets numbers.
SELECT to_json(r), to_jsonb(r)
FROM (SELECT '1.50[F]'::packed AS p, '-0.0'::zoned AS z, '10}'::zoned AS i, '{1,-2.5}'::packed[] AS a) r;

-- What mixed expressions resolve to.
CREATE TABLE money (p packed(7,2), z zoned(7,2));
INSERT INTO money VALUES (12.35, '-0.00');
SELECT pg_typeof(p * 1.05) AS times, pg_typeof(z + 1) AS plus, pg_typeof(-z) AS minus,
       pg_typeof(coalesce(p, 0)) AS coalesced, pg_typeof(coalesce(z, p)) AS mixed,
       pg_typeof(round(p)) AS rounded, round(p, 1), abs(p), to_char(p, '990.00') FROM money;
SELECT z FROM money UNION ALL SELECT p FROM money;
SELECT pg_typeof(sum(z)) AS sum, pg_typeof(avg(z)) AS avg, pg_typeof(min(z)) AS min FROM money;

-- More precision needs no rewrite; another scale does.
SELECT pg_relation_filenode('money') AS before \gset
ALTER TABLE money ALTER p TYPE packed(9,2);
SELECT pg_relation_filenode('money') = :before AS untouched;
ALTER TABLE money ALTER p TYPE packed(3,2);
ALTER TABLE money ALTER p TYPE packed(9,1);
SELECT * FROM money;

CREATE TABLE parent (id packed(5) PRIMARY KEY);
CREATE TABLE child (id zoned(5) REFERENCES parent);
INSERT INTO parent VALUES ('00451F');
INSERT INTO child VALUES ('45A');
INSERT INTO child VALUES ('45J');

DROP TABLE money, child, parent;
