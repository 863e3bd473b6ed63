-- Each way that the server sorts, against numeric: with exact keys, and with keys that tie falsely.
CREATE TABLE amounts AS
SELECT kind, i, n, n::packed AS v
FROM unnest('{short,long,long_last}'::text[]) kind, generate_series(1, 10000) i,
     LATERAL (SELECT round(i * 7919 % 2001 - 1000, i % 3)
                     + CASE WHEN kind = 'long' OR (kind = 'long_last' AND i > 9998)
                            THEN 1e-25 * (10001 - i) - (i * 7919 % 2001 - 1005) ELSE 0 END) x(n);

CREATE VIEW agreement AS
SELECT kind,
       ARRAY(SELECT i FROM amounts WHERE kind = k.kind ORDER BY v, i)
       = ARRAY(SELECT i FROM amounts WHERE kind = k.kind ORDER BY n, i) AS rows,
       ARRAY(SELECT i FROM amounts WHERE kind = k.kind ORDER BY v DESC, i LIMIT 50)
       = ARRAY(SELECT i FROM amounts WHERE kind = k.kind ORDER BY n DESC, i LIMIT 50) AS top,
       (SELECT array_agg(v ORDER BY v)::numeric[] = array_agg(n ORDER BY n)
               AND count(DISTINCT v) = count(DISTINCT n)
        FROM amounts WHERE kind = k.kind) AS aggregates
FROM unnest('{short,long,long_last}'::text[]) k(kind);

-- In memory.
SET work_mem = '64MB';
TABLE agreement;

-- On disk, where runs are merged without their keys.
SET work_mem = '64kB';
TABLE agreement;

-- A unique index tells a false tie from a true one.
CREATE UNIQUE INDEX by_long ON amounts (v) WHERE kind = 'long';
\set VERBOSITY sqlstate
CREATE UNIQUE INDEX ON amounts (v) WHERE kind = 'short';
