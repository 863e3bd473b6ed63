-- Fields as GnuCOBOL stores them, in every dialect that must agree with the recorded bytes.
CREATE TEMP TABLE storage
    (picture text, usage text, sign_clause text, mode text, value numeric, hex text);
\copy storage FROM 'test/vectors/cobol/storage.tsv' (FORMAT csv, DELIMITER E'\t', HEADER)

SELECT count(*) AS vectors FROM storage;

WITH modes (mode, dialect, change) AS (VALUES
    ('any', 'ebcdic', 'none'),
    ('any', 'ascii_overpunch', 'none'),
    ('any', 'gnucobol', 'none'),
    ('any', 'realia', 'none'),
    ('ascii', 'gnucobol', 'none'),
    ('ascii', 'microfocus', 'none'),
    ('ebcdic', 'ascii', 'none'),
    ('ebcdic', 'ascii_overpunch', 'none'),
    ('ebcdic', 'ebcdic', 'translate'),
    ('little-endian', 'gnucobol', 'none'),
    ('little-endian', 'ebcdic', 'reverse')
), cases AS (
    SELECT mode, dialect, value, concat_ws(' ', picture, usage, sign_clause) AS field,
           CASE change
               WHEN 'translate' THEN ebcdic_encode(convert_from(decode(hex, 'hex'), 'UTF8'))
               WHEN 'reverse' THEN decode(regexp_replace(reverse(hex), '(.)(.)', '\2\1', 'g'), 'hex')
               ELSE decode(hex, 'hex')
           END AS bytes
    FROM storage JOIN modes USING (mode)
)
SELECT mode, dialect, count(*) AS cases,
       count(*) FILTER (WHERE decode_field(bytes, field, dialect)::text = value::text) AS read,
       count(*) FILTER (WHERE encode_field(value, field, dialect) = bytes) AS written
FROM cases GROUP BY mode, dialect ORDER BY mode COLLATE "C", dialect COLLATE "C";
