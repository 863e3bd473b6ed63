-- Text in and out, by both routes: as a literal, and with the typmod known, as in COPY.
CREATE FUNCTION attempt(expression text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    result text;
BEGIN
    EXECUTE format('SELECT (%s)::text', expression) INTO result;
    RETURN result;
EXCEPTION WHEN data_exception THEN
    RETURN 'error ' || SQLSTATE;
END $$;

CREATE TABLE cases (type text, input text, literal text, copied text);
COPY cases FROM STDIN (FORMAT csv, DELIMITER '|');
packed|123.45|123.45|
packed|  +5 |5|
packed|.5|0.5|
packed|5.|5|
packed|1e3|1000|
packed|1.50E-1|0.150|
packed|123.45-|-123.45|
packed|123.45+|123.45|
packed|123.45CR|-123.45|
packed|123.45 db|-123.45|
packed|12DB|-12|
packed|-0.00|-0.00|
packed|123.45[f]|123.45[F]|
packed|-1[B]|-1[B]|
packed|1[B]|1[B]|
packed|7[0]|7[0]|
packed|00451|451|
packed|99999999999999999999999999999999999999|99999999999999999999999999999999999999|
packed|1e-38|0.00000000000000000000000000000000000001|
packed|1.0000000000000000000000000000000000000000|1.0000000000000000000000000000000000000|
packed|1e38|error 22003|
packed|1e-39|error 22003|
packed|1.00000000000000000000000000000000000001|error 22003|
packed|1e2000000000|error 22003|
packed|1e99999999999999999999999|error 22003|
packed|""|error 22P02|
packed|.|error 22P02|
packed|-|error 22P02|
packed|-5-|error 22P02|
packed|+5CR|error 22P02|
packed|1 2|error 22P02|
packed|1e|1E|
packed|1e+|error 22P02|
packed|1.2.3|error 22P02|
packed|1[G]|error 22P02|
packed|NaN|error 22P02|
packed|Infinity|error 22P02|
packed|0x1F|error 22P02|
packed|0o17|error 22P02|
packed|0b11|error 22P02|
packed|45A|error 22P02|
packed|10}|error 22P02|
packed|X'12345C'|X'12345C'|
packed|\x0012345d|\x0012345d|
packed|12345f|12345F|
packed(5,2)|X'12345C'|123.45|
packed(5,2)|x'0012345d'|-123.45|
packed(5,2)|\x5c|0.05|
packed(5,2)|12345A|123.45[A]|
packed(5,2)|12345B|-123.45[B]|
packed(5,2)|12345E|123.45[E]|
packed(5,2)|12345F|123.45[F]|
packed(5,2)|00000D|-0.00|
packed(5,2)|00451|451.00|
packed(6,2)|00451D|error 22P02|
packed(4,2)|12345C|error 22003|
packed(5,2)|X'123456'|error 22P02|
packed(5,2)|X'12A45C'|error 22P02|
packed(5,2)|X'1234C'|error 22P02|
packed(5,2)|X''|error 22P02|
packed(5,2)|1.005|1.01|
packed(5,2)|-1.005|-1.01|
packed(5,2)|1.004999999999999999999999999999999999999999999|error 22003|1.00
packed(5,2)|-0.004|0.00|
packed(5,2)|-0.004[B]|0.00|
packed(5,2)|-0.000|-0.00|
packed(5,2)|1.005[F]|1.01[F]|
packed(5,2)|999.995|error 22003|
packed(5,2)|1000|error 22003|
packed(38,38)|0.99999999999999999999999999999999999999|0.99999999999999999999999999999999999999|
zoned|451|451|
zoned|1E3|1000|
zoned|10}|10}|
zoned|102q|102q|
zoned|J02|J02|
zoned|-00451|-00451|
zoned|00451 cr|00451CR|
zoned|\xC4F5F1|\xc4f5f1|
zoned|0x1F|error 22P02|
zoned|4A5|error 22P02|
zoned|-45A|error 22P02|
zoned|4.5A|error 22P02|
zoned|F4F5C1|error 22P02|
zoned(3)|45A|451|
zoned(3)|10}|-100|
zoned(3)|10{|100|
zoned(4)|102J|-1021|
zoned(4)|102q|-1021|
zoned(4)|102p|-1020|
zoned(4)|J021|-1021|
zoned(4)|y021|-9021|
zoned(3)|00451|451|
zoned(3)|102J|error 22003|
zoned(5,2)|0045A|4.51|
zoned(5,2)|35P|-3.57|
zoned(5,2)|0000}|-0.00|
zoned(5,2)|00451|4.51|
zoned(5,2)|+00451|4.51|
zoned(5,2)|-00451|-4.51|
zoned(5,2)|00451-|-4.51|
zoned(5,2)|00451DB|-4.51|
zoned(5,2)|4.51|4.51|
zoned(5,2)|0451|error 22P02|
zoned(5,2)|000451|error 22P02|
zoned(5,2)|451|451.00|error 22P02
zoned(5,2)|12345|error 22003|123.45
zoned(5,2)|0|0.00|
zoned(5,2)|000|0.00|
zoned(5,2)|X'F4F5C1'|4.51|
zoned(5,2)|\xf4f5d1|-4.51|
zoned(5,2)|X'F4F5F1'|4.51[F]|
zoned(5,2)|X'D4F5F1'|-4.51|
zoned(5,2)|X'C4F5C1'|error 22P02|
zoned(5,2)|X'F440C1'|error 22P02|
zoned(5,2)|X'F4F531'|error 22P02|
\.
UPDATE cases SET copied = literal WHERE copied IS NULL;

-- Only rows that differ from what the table expects are shown.
SELECT count(*) FROM cases;
SELECT * FROM (SELECT *, attempt(format('%L::%s', input, type)) AS got FROM cases) c
WHERE got IS DISTINCT FROM literal;
SELECT * FROM (SELECT *, attempt(format('%L::%s::%s', input, via, type)) AS got
               FROM cases, unnest('{text,varchar,char(60)}'::text[]) via) c
WHERE got IS DISTINCT FROM copied;

-- Whatever is printed reads back as itself.
SELECT * FROM cases WHERE literal NOT LIKE 'error%'
  AND attempt(format('%L::%s', literal, type)) IS DISTINCT FROM literal;

CREATE TABLE images (p packed(5,2), z zoned(5,2));
COPY images FROM STDIN;
12345C	0045A
\\x12345d	12345
X'5F'	00451-
\.
COPY images FROM STDIN (FORMAT csv);
\x00100c,1000}
\.
INSERT INTO images VALUES ('12345C', '0045A'), (X'12345D', X'F4F5C1');
SELECT * FROM images;

-- An unplaced image counts as an integer.
SELECT '10}'::zoned::int4 AS int4, '10}'::zoned::packed AS packed, '10}'::zoned + 1 AS sum,
       '10}'::zoned::packed(3,1) AS placed;
SELECT '{0045A,00451-}'::zoned(5,2)[] AS literal, '{0045A,00451-}'::text::zoned(5,2)[] AS input;

-- Messages.
SELECT '45A'::packed;
SELECT 'F4F5C1'::zoned;
SELECT '1,234.50'::packed;
SELECT '00451D'::packed(6,2);
SELECT 'X''12A45C'''::packed;
SELECT '0451'::zoned(5,2);
SELECT 1000::packed(5,2);
SELECT repeat('9', 50000000)::packed;
SELECT repeat('0', 50000000)::zoned;
SELECT 1::packed(0);
SELECT 1::packed(39);
SELECT 1::zoned(5,6);
SELECT 1::zoned(5,-1);
SELECT 1::packed(5,2,1);
SELECT packed_from_packed(1, 1000000000);

DROP TABLE cases, images;
DROP FUNCTION attempt;
