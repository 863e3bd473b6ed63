-- Loads an EBCDIC file as its copybook describes it, and prints a report.
\set copybook `cat examples/SALES.cpy`
SELECT mainframe_create_table('sales', :'copybook');
\copy sales FROM 'examples/SALES.DAT' (FORMAT mainframe)

SELECT * FROM sales LIMIT 5;

SELECT coalesce(store_no::text, 'all') AS store,
       ed(sum(quantity), 'ZZ9-') AS items,
       ed(sum(sale_price), '$$,$$$,$$9.99CR') AS total
FROM sales GROUP BY ROLLUP (store_no) ORDER BY store_no;
