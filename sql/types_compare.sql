CREATE TABLE signs AS
SELECT v, n FROM unnest('{-1.0,-1[B],-0,-0[B],0.00,0[A],0[F],1,1[0],1[A],1[E],1.0[F]}'::packed[])
     WITH ORDINALITY AS s(v, n);

-- Algebraic, then Burroughs, then strict: each cell has one of < = > for each.
SELECT a.v::text AS a, b.v::text AS b,
       CASE WHEN a.v < b.v THEN '<' WHEN a.v = b.v THEN '=' WHEN a.v > b.v THEN '>' END ||
       substr('<=>', sign_compare(a.v, b.v) + 2, 1) ||
       CASE WHEN a.v *< b.v THEN '<' WHEN a.v *= b.v THEN '=' WHEN a.v *> b.v THEN '>' END
FROM signs a, signs b ORDER BY a.n, b.n \crosstabview

SELECT count(*) AS pairs,
       count(*) FILTER (WHERE (a.v *<> b.v, a.v *<= b.v::zoned, a.v::zoned *>= b.v)
                            = (a.n <> b.n, a.n <= b.n, a.n >= b.n)) AS right
FROM signs a, signs b;
SELECT array_agg(n ORDER BY v USING *<) AS packed, array_agg(n ORDER BY v::zoned USING *>) AS zoned
FROM (SELECT * FROM signs ORDER BY md5(n::text)) s;
SELECT v, sign_code(v), preferred_sign(v) FROM signs ORDER BY n;
SELECT count(DISTINCT v) AS algebraic, count(DISTINCT packed_hash(v)) AS hashes FROM signs;
CREATE UNIQUE INDEX ON signs (v packed_sign_ops);
INSERT INTO signs VALUES ('1.00[A]');

-- Indexes serve plain constants, and the other type.
CREATE TABLE ledger AS
SELECT (i / 100.0)::packed(7,2) AS p, (i / 100.0)::zoned(7,2) AS z FROM generate_series(1, 10000) i;
CREATE INDEX by_btree ON ledger (p);
CREATE INDEX by_zoned ON ledger (z);
ANALYZE ledger;
EXPLAIN (COSTS OFF) SELECT * FROM ledger WHERE p > 99.5;
EXPLAIN (COSTS OFF) SELECT * FROM ledger WHERE z > 99.5;
EXPLAIN (COSTS OFF) SELECT * FROM ledger WHERE p IN (1, 2.5);
SELECT count(*) FILTER (WHERE p > 99.5) AS filtered, (SELECT count(*) FROM ledger WHERE z > 99.5) AS indexed
FROM ledger;

-- An image that only a typmod could place is refused, also where no row is ever compared.
SELECT * FROM ledger WHERE z = '0045A';
\set VERBOSITY sqlstate
EXPLAIN SELECT * FROM ledger WHERE '99999C' < p;
EXPLAIN SELECT * FROM ledger WHERE z IN ('0045A', '0046A');
EXPLAIN SELECT * FROM ledger WHERE z IN (1, 2, 3, 4, 5, 6, 7, 8, 9, '00451');
EXPLAIN SELECT * FROM ledger WHERE z > ALL ('{9999I}');
EXPLAIN SELECT z + '0045A' FROM ledger;
PREPARE find(zoned) AS SELECT * FROM ledger WHERE z = $1;
EXECUTE find('9999I');
CREATE DOMAIN price AS zoned(5,2);
CREATE TABLE prices (v price);
SELECT * FROM prices WHERE v = '0045A';
SELECT v * 1.5 FROM unnest('{0045A}'::zoned[]) v;
\set VERBOSITY default
SELECT * FROM ledger WHERE z = '0045A'::zoned(5,2);
SELECT count(*) AS zero_is_safe FROM ledger WHERE z > '0000{';
SELECT 451::zoned(5) = '0045A' AS so_are_integers;
SELECT v FROM unnest('{0045A,4.51,500.5}'::zoned[]) v ORDER BY v;

DROP INDEX by_btree, by_zoned;
SET enable_seqscan = off;
SET enable_bitmapscan = off;
CREATE INDEX by_hash ON ledger USING hash (z);
EXPLAIN (COSTS OFF) SELECT * FROM ledger WHERE z = '4.510[F]'::packed;
SELECT * FROM ledger WHERE z = '4.510[F]'::packed;
RESET enable_bitmapscan;
CREATE INDEX by_brin ON ledger USING brin (p) WITH (pages_per_range = 1);
EXPLAIN (COSTS OFF) SELECT * FROM ledger WHERE p <= 0.02::zoned;
SELECT * FROM ledger WHERE p <= 0.02::zoned;
RESET enable_seqscan;

SET enable_nestloop = off;
SET enable_mergejoin = off;
EXPLAIN (COSTS OFF) SELECT * FROM ledger a JOIN signs b ON a.z = b.v;
SELECT count(*) FROM ledger a JOIN signs b ON a.z = b.v;
RESET enable_mergejoin;
SET enable_hashjoin = off;
DROP INDEX signs_v_idx;
EXPLAIN (COSTS OFF) SELECT * FROM ledger a JOIN signs b ON a.z = b.v;
SELECT count(*) FROM ledger a JOIN signs b ON a.z = b.v;

SELECT count(*) AS classes, bool_and(amvalidate(oid)) AS valid
FROM pg_opclass WHERE opcintype IN ('packed'::regtype, 'zoned'::regtype);

DROP TABLE signs, ledger, prices;
DROP DOMAIN price;
