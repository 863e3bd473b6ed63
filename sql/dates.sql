-- mainframe_date and mainframe_date_number, against to_char.
SELECT format, count(*) AS days,
       count(*) FILTER (WHERE mainframe_date(number, format) = day) AS read,
       count(*) FILTER (WHERE mainframe_date_number(day, format) = number) AS written
FROM unnest('{YYYYMMDD, DDMMYYYY, MMDDYYYY, YYYYDDD, DDDYYYY, CCYYMMDD, DDMMCCYY, MMDDCCYY, CCYYDDD,
              DDDCCYY, CYYMMDD, CDDMMYY, CMMDDYY, CYYDDD, CDDDYY, YYMMDD, DDMMYY, MMDDYY, YYDDD,
              DDDYY}'::text[]) WITH ORDINALITY AS formats (format, position),
     (SELECT date '1950-01-01' + n FROM generate_series(0, 36524, 23) AS n) AS days (day),
     LATERAL (SELECT replace(replace(format, 'CC', 'YY'), 'C', (day >= '2000-01-01')::int::text))
         AS patterns (pattern),
     LATERAL (SELECT to_char(day, pattern)::int) AS numbers (number)
GROUP BY format, position ORDER BY position;

-- The ends of February and of the year, in every year.
SELECT count(*) AS days,
       count(*) FILTER (WHERE mainframe_date(to_char(day, 'YYYYDDD')::int, 'yyyyddd') = day) AS read,
       count(*) FILTER (WHERE mainframe_date_number(day, 'YYYYMMDD') = to_char(day, 'YYYYMMDD')::int)
           AS written
FROM generate_series(1, 9999) AS year,
     unnest(ARRAY[make_date(year, 1, 1), make_date(year, 3, 1) - 1, make_date(year, 12, 31)]) AS day;

SET datestyle = iso;
SELECT mainframe_date(1030101, 'CYYMMDD') AS c, mainframe_date(97225, 'YYDDD') AS ordinal,
       mainframe_date(40118, 'YYMMDD') AS short, mainframe_date(0, 'YYMMDD') IS NULL AS zero,
       mainframe_date(20240229.00, 'YYYYMMDD') AS scaled;
SELECT mainframe_date(491231, 'YYMMDD') AS last, mainframe_date(500101, 'YYMMDD') AS first,
       mainframe_date(400101, 'YYMMDD', 1940) AS first_1940,
       mainframe_date(391231, 'YYMMDD', 1940) AS last_1940;

\set VERBOSITY terse
SELECT mainframe_date(19000229, 'YYYYMMDD');
SELECT mainframe_date(20241301, 'YYYYMMDD');
SELECT mainframe_date(20240100, 'YYYYMMDD');
SELECT mainframe_date(101, 'YYYYMMDD');
SELECT mainframe_date(23366, 'YYDDD');
SELECT mainframe_date(20240101, 'YYMMDD');
SELECT mainframe_date(-240101, 'YYMMDD');
SELECT mainframe_date(240101.5, 'YYMMDD');
SELECT mainframe_date(0, 'YMD');
SELECT mainframe_date(240101, 'YYMMDD', 9901);
SELECT mainframe_date_number('2050-01-01', 'YYMMDD');
SELECT mainframe_date_number('1899-12-31', 'CYYDDD');
SELECT mainframe_date_number('infinity', 'YYYYMMDD');
