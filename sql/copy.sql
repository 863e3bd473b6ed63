-- The main job: a file is loaded, summed, and written back the same.
LOAD 'mainframe_decimal';
SET client_min_messages = warning;
\set copybook `cat examples/SALES.cpy`
SELECT mainframe_create_table('sales', :'copybook', '{"keep_record": true}');
\copy sales FROM 'examples/SALES.DAT' (FORMAT mainframe)

-- The figures are those of examples/make_sales.py.
SELECT count(*), sum(sale_price), min(sale_price) FROM sales;

\getenv written PG_ABS_BUILDDIR
\set written :written '/results/SALES.DAT'
COPY sales TO STDOUT (FORMAT mainframe) \g :written
\! cmp examples/SALES.DAT "$PG_ABS_BUILDDIR/results/SALES.DAT" && echo identical

DROP TABLE sales;
