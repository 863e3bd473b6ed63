\pset tuples_only on
\pset format unaligned
\set mixed '01 R. 05 NAME PIC X(6). 05 AMOUNT PIC S9(3)V99 COMP-3. 05 N PIC 99.'
\set words '01 R. 05 NAME PIC X(6). 05 TOWN PIC X(6).'

-- Valid, blank and bad values
SELECT * FROM mainframe_inspect(:'mixed', '\xc1d5d5404040 12345c f0f1 c2d6c2404040 404040 f0f2 404040404040 12a45c f0f3 c1d5d5404040 00100d f0f4');

-- The options that fit; those that are given stay
SELECT options FROM mainframe_inspect(:'mixed', '\x000b0000 c1d5d5404040 12345c f0f1') LIMIT 1;
SELECT options FROM mainframe_inspect(:'mixed', '\x00130000 000f0000 c1d5d5404040 12345c f0f1') LIMIT 1;
SELECT options FROM mainframe_inspect(:'words', E'ANN   PARIS\r\nBOB   ROME\r\n') LIMIT 1;
SELECT options FROM mainframe_inspect(:'words', convert_to(E'ZOË  PARIS\nBOB   ROME\n', 'utf8')) LIMIT 1;
SELECT subject, finding, options FROM mainframe_inspect(:'words', 'ANN   PARIS ', '{"codepage": "500"}')
WHERE subject IN ('options', 'problem');
SELECT subject, finding FROM mainframe_inspect(:'words', '') WHERE subject IN ('options', 'problem');

CREATE TABLE words (name text, town text);
CREATE TABLE mixed (name text, amount numeric, n int);
SELECT jsonb_build_object('copybook', :'words') AS words, jsonb_build_object('copybook', :'mixed') AS mixed \gset

-- The wrong code page, where every field is text
SELECT * FROM mainframe_read(NULL::words, 'ANN   PARIS ', :'words');
SELECT * FROM mainframe_read(NULL::words, ebcdic_encode('ANN   PARIS '), :'words'::jsonb || '{"codepage": "latin1"}');
SELECT count(*) FROM mainframe_read(NULL::words, 'ANN   PARIS ', :'words'::jsonb || '{"sanity_checks": false}');

-- Lines and RDWs in a file whose size suits fixed-length records
SELECT * FROM mainframe_read(NULL::words, ebcdic_encode(E'ANN   PARIS \nBOB\nEVE  X\n'), :'words');
SELECT * FROM mainframe_read(NULL::words, '\x000e0000 c1d5d5404040d9d6d4c5 000a0000 c2d6c2404040', :'words');

-- Fixed-length records read as lines
SELECT * FROM mainframe_read(NULL::words, ebcdic_encode('ANN   PARIS BOB   ROME  '), :'words'::jsonb || '{"recfm": "LINE"}');

-- A file that was cut short
SELECT * FROM mainframe_read(NULL::words, ebcdic_encode('ANN   PARIS BOB   ROME  E'), :'words');

-- RDWs of another form, and none
SELECT * FROM mainframe_read(NULL::mixed, '\x00000b00 c1d5d5404040 12345c f0f1', :'mixed'::jsonb || '{"recfm": "V"}');
SELECT * FROM mainframe_read(NULL::mixed, '\xf0f1f0f44040 12345c f0f1', :'mixed'::jsonb || '{"recfm": "V"}');

-- Text mode: 00014C became 00013C
SELECT * FROM mainframe_read(NULL::mixed, '\x414e4e202020 00013c 3031', :'mixed');
SELECT * FROM mainframe_read(NULL::mixed, '\x414e4e202020 00013c 3031 0d0a', :'mixed'::jsonb || '{"codepage": "ascii", "recfm": "LINE"}');

-- Valid files that only look odd
SELECT * FROM mainframe_read(NULL::mixed, '\x414e4e202020 12345c 3031', :'mixed'::jsonb || '{"codepage": "ascii"}');
SELECT * FROM mainframe_read(NULL::words, ebcdic_encode('...///<<<(+&'), :'words');
SELECT * FROM mainframe_read(NULL::words, ebcdic_encode('日本', '930') || ebcdic_encode('東京', '930'), :'words'::jsonb || '{"codepage": "930"}');
SELECT * FROM mainframe_read(NULL::words, ebcdic_encode('ΑΒΓΔΕΖΗΘΙΚΛΜ', '875'), :'words'::jsonb || '{"codepage": "875"}');
SELECT * FROM mainframe_read(NULL::words, convert_to('日本東京', 'utf8'), :'words'::jsonb || '{"codepage": "utf8"}');
SELECT count(*) FROM mainframe_read(NULL::words, ebcdic_encode(E'A\nB   C\nD   E\nF   G\nH   '), :'words');
SELECT count(*) FROM mainframe_read(NULL::words, convert_to(E'ABCDEFGH\n\\.\n', 'utf8'), :'words'::jsonb || '{"codepage": "ascii"}');

DROP TABLE words, mixed;
