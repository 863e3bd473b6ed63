-- Results have a preferred sign and are never minus zero.
SELECT '1.5[F]'::packed + '-1.5[B]' AS sum, '-0'::packed * 5 AS product, -'0.0'::zoned AS negated,
       -1::packed % 1 AS remainder, '-0'::packed / 3 AS quotient, '-0'::packed - 0 AS difference;
SELECT 2::packed / 3 AS cut, -2::packed / 3 AS toward_zero, 1.00000000000000000000::packed / 3 AS finer;
SELECT 1::packed / 0;
SELECT 1::packed % '-0.0';

-- To fit 38 digits, only trailing zeros and decimals past the 16th may go.
SELECT 1e30::packed / 2 AS zeros, 1e-20::packed * 1.9e-18 AS past_38 \gx
SELECT 1e21::packed + 0.99999999999999999::packed AS past_16;
SELECT 1e22::packed + 0.9999999999999999::packed;
SELECT 1e30::packed / 3;
SELECT 1e19::packed * 1e19;

SELECT mode, array_agg(decimal_round(v, 0, mode) ORDER BY v)
FROM unnest('{-2.5,-1.5,-0.4,1.5,2.4,2.5,2.6}'::packed[]) v,
     unnest('{truncation,AWAY-FROM-ZERO,Nearest-Away-From-Zero,nearest_even,nearest-toward-zero,toward-greater,toward-lesser}'::text[])
     WITH ORDINALITY AS m(mode, n)
GROUP BY mode, n ORDER BY n;
SELECT decimal_round(2.5, 0) AS rounded, decimal_round(1250, -2, 'nearest-even') AS hundreds,
       decimal_round(1.5, 3, 'prohibited') AS extended, decimal_divide(2, 3, 2) AS truncated,
       decimal_divide(a => 1e30, b => 3, scale => 2, rounding => 'away-from-zero') AS long;
SELECT decimal_divide(1, 3, 2, 'prohibited');
SELECT decimal_add(1, 2, 39);
SELECT decimal_add(1, 2, 38);
SELECT decimal_round(1, 0, 'up');

-- sum is exact: its running total may pass 38 digits, but its result may not.
SELECT sum(v) FROM unnest('{9e37,9e37,9e37,-9e37,-9e37,1e-38,-1e-38}'::packed[]) v;
SELECT sum(v) FROM unnest('{9e37,9e37}'::packed[]) v;
SELECT sum(v) FROM unnest('{1e20,1e-20}'::packed[]) v;
SELECT avg(v) = avg(v::numeric) AS long_average FROM unnest('{9e37,9e37,1e-38}'::packed[]) v;
SELECT sum(v), avg(v), min(v), max(v) FROM unnest('{NULL}'::zoned[]) v;
SELECT sum(v), min(v), max(v) FROM unnest('{-0.0,NULL,1[F],-1[B]}'::zoned[]) v;
SELECT sum(v) OVER (ORDER BY v RANGE -1 PRECEDING) FROM unnest('{1}'::packed[]) v;
