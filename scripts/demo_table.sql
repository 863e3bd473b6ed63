-- Makes the table for "make demo" with the options that a sample of the file suggests.
-- scripts/demo sets table, given (the user's options), and in base64 text and sample.
SELECT convert_from(decode(:'text', 'base64'), 'UTF8') AS copybook \gset

CREATE TEMPORARY TABLE findings AS
SELECT * FROM mainframe_inspect(:'copybook', decode(:'sample', 'base64'), :'given');

SELECT coalesce((SELECT options FROM findings WHERE subject = 'options'), '{}') || :'given'
    AS options \gset

\echo
SELECT subject, finding FROM findings
WHERE subject IN ('recfm', 'rdw', 'codepage', 'problem') OR bad > 0 \g (footer=off)

\echo 'SELECT mainframe_create_table(':'table'', :''copybook'', ':'options'');'
SELECT FROM mainframe_create_table(:'table', :'copybook', :'options') \gset
