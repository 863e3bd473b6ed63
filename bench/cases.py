"""What is timed, against what, and how the two results are shown to be equal."""

import client
from archive import make_archive
from case import Case, Side
from data import (CSV_FILE, DATA_FILE, FOLDER, make_files, make_integers, make_numerics,
                  make_packed)
from session import literal

ED = "ed({}, 'ZZZ,ZZ9.99-')"
TO_CHAR = "to_char({}, '999,990.99MI')"

LINES = (make_numerics, make_packed)
LINES_AND_CENTS = (*LINES, make_integers)
FILES = (make_files,)


def against_numeric(name: str, work: str, timed: str, before: str = "", result: str = "") -> Case:
    """In the statements, TYPE stands for each side's type."""
    baseline, ours = (Side(*(sql.replace("TYPE", kind) for sql in (timed, before, result)))
                      for kind in ("numeric", "packed"))
    return Case(name, work, "`numeric`", baseline, ours, LINES)


def in_place(name: str, work: str, query: str, in_cents: str) -> Case:
    """A query of the raw file, and the same of a loaded table that holds cents."""
    return Case(name, f"Raw file: {work}", "loaded `bigint`", Side(in_cents), Side(query),
                (make_archive,), duck=query)


def digest(rows: str) -> str:
    """A checksum of rows that depends on their order."""
    return f"""SELECT count(*), sum(hashtextextended(text, n))
               FROM (SELECT r::text, row_number() OVER () FROM ({rows}) r) t(text, n)"""


def grouping(column: str, kind: str) -> Side:
    return Side(f"""BEGIN; SET LOCAL enable_sort = off;
                    SELECT count(*), sum(n * n)
                    FROM (SELECT count(*) n FROM lines_{kind} GROUP BY {column}) g; COMMIT""")


def formatting(form: str, kind: str, columns: str) -> Side:
    calls = [form.format(column) for column in columns]
    return Side(f"SELECT {', '.join(f'count({call})' for call in calls)} FROM lines_{kind}",
                result=digest(f"SELECT {', '.join(calls)} FROM lines_{kind}"))


def editing(name: str, work: str, columns: str) -> Case:
    return Case(name, work, "`to_char(numeric)`", formatting(TO_CHAR, "numeric", columns),
                formatting(ED, "packed", columns), LINES)


def calling(name: str, call: str, form: str) -> Case:
    """A function of numeric's, which a packed column reaches through its cast."""
    return Case(name, f"`{call}`", "`numeric`", formatting(form, "numeric", "p"),
                formatting(form, "packed", "p"), LINES)


def loading(kind: str, source: str) -> Side:
    return Side(f"COPY load_{kind} FROM {source}", f"TRUNCATE load_{kind}",
                digest(f"TABLE load_{kind} ORDER BY id"))


def unloading(kind: str, form: str) -> Side:
    file = f"{literal(FOLDER / f'unloaded.{form}')} (FORMAT {form})"
    back = loading(kind, file)
    return Side(f"COPY orders_{kind} TO {file}",
                result=f"{back.before}; {back.timed}; {back.result}")


def with_workers(workers: int, query: str) -> Side:
    return Side(f"BEGIN; SET LOCAL max_parallel_workers_per_gather = {workers}; {query}; COMMIT")


FILE_SUM = "SELECT sum(total) FROM file_{}"
FROM_CSV = loading("numeric", f"{literal(CSV_FILE)} (FORMAT csv)")
RAW_FILE = f"{literal(DATA_FILE)} (FORMAT mainframe)"
ARCHIVE_Q1 = """
    SELECT flag, state, sum(q), sum(p), sum(p * (1 - d)), sum(p * (1 - d) * (1 + t)),
           avg(q)::decimal(15,3), avg(p)::decimal(15,1), avg(d)::decimal(15,5), count(*)
    FROM archive WHERE shipped <= 19980902 GROUP BY flag, state ORDER BY flag, state"""

CASES = [
    in_place("raw_sum", "`sum(p)`", "SELECT sum(p) FROM archive",
             "SELECT sum(p) * 0.01 FROM archive_int8"),
    in_place("raw_q6", "TPC-H Q6 shape", """
        SELECT sum(p * d) FROM archive
        WHERE shipped >= 19940101 AND shipped < 19950101 AND d BETWEEN 0.05 AND 0.07 AND q < 24""",
             """
        SELECT sum(p * d) * 0.0001 FROM archive_int8
        WHERE shipped >= 19940101 AND shipped < 19950101 AND d BETWEEN 5 AND 7 AND q < 2400"""),
    in_place("raw_q1", "TPC-H Q1 shape", ARCHIVE_Q1, """
        SELECT flag, state, sum(q) * 0.01, sum(p) * 0.01, sum(p * (100 - d)) * 0.0001,
               sum(p * (100 - d) * (100 + t)) * 0.000001, (avg(q) / 100)::decimal(15,3),
               (avg(p) / 100)::decimal(15,1), (avg(d) / 100)::decimal(15,5), count(*)
        FROM archive_int8 WHERE shipped <= 19980902 GROUP BY flag, state ORDER BY flag, state"""),
    in_place("raw_key", "`SELECT *` of one key", "SELECT * FROM archive WHERE order_no = 12345", """
        SELECT order_no, q * 0.01, p * 0.01, d * 0.01, t * 0.01, shipped, flag, state, remark
        FROM archive_int8 WHERE order_no = 12345"""),
    Case("raw_workers", "Raw file: TPC-H Q1 shape, two workers", "serial",
         with_workers(0, ARCHIVE_Q1), with_workers(2, ARCHIVE_Q1), (make_archive,)),
    Case("fdw", "Raw file: sum of a field", "`file_fdw` on CSV",
         Side(FILE_SUM.format("numeric")), Side(FILE_SUM.format("packed")), FILES),
    Case("parallel", "Raw file: sum of a field, two workers", "serial",
         with_workers(0, FILE_SUM.format("packed")), with_workers(2, FILE_SUM.format("packed")),
         FILES),
    Case("load", "`COPY FROM (FORMAT mainframe)`", "CSV into `numeric`", FROM_CSV,
         loading("packed", RAW_FILE), FILES),
    Case("load_numeric", "`COPY FROM`, with `numbers 'numeric'`", "CSV into `numeric`", FROM_CSV,
         loading("converted", RAW_FILE), FILES),
    *client.CASES,
    Case("unload", "`COPY TO (FORMAT mainframe)`", "CSV from `numeric`",
         unloading("numeric", "csv"), unloading("packed", "mainframe"), FILES),
    against_numeric("q1", "TPC-H Q1-like sums by group", """
        SELECT flag, sum(q), sum(p), sum(p * (1 - d)), sum(p * (1 - d) * (1 + t))
        FROM lines_TYPE GROUP BY flag ORDER BY flag"""),
    against_numeric("sums", "Four plain sums",
                    "SELECT sum(q), sum(p), sum(d), sum(t) FROM lines_TYPE"),
    against_numeric("filter", "Filter on two columns",
                    "SELECT count(*) FROM lines_TYPE WHERE d >= 0.05 AND q < 24"),
    against_numeric("sort", "Sort",
                    "SELECT count(*) FROM (SELECT p FROM lines_TYPE ORDER BY p OFFSET 0) s",
                    result=digest("SELECT p FROM lines_TYPE ORDER BY p")),
    Case("group_few", "Hash grouping, 50 groups", "`numeric`",
         grouping("q", "numeric"), grouping("q", "packed"), LINES),
    Case("group", "Hash grouping, 717,000 groups", "`numeric`",
         grouping("p", "numeric"), grouping("p", "packed"), LINES),
    Case("group_limit", "Hash grouping, 717,000 groups", "`bigint`",
         grouping("p", "int8"), grouping("p", "packed"), LINES_AND_CENTS),
    editing("ed_four", "`ed(v, 'ZZZ,ZZ9.99-')`, four columns", "qpdt"),
    editing("ed", "`ed(v, 'ZZZ,ZZ9.99-')`, one column", "p"),
    Case("ed_limit", "`ed(v, 'ZZZ,ZZ9.99-')`, one column", "`bigint::text`",
         Side(formatting("{}::text", "int8", "p").timed),
         Side(formatting(ED, "packed", "p").timed), LINES_AND_CENTS),
    calling("abs", "abs(p)", "abs({})"),
    calling("round", "round(p * t, 2)", "round({} * t, 2)"),
    calling("to_char", "to_char(p, '999,990.99MI')", TO_CHAR),
    against_numeric("stddev", "`stddev(p)`", "SELECT stddev(p) FROM lines_TYPE"),
    against_numeric("index", "Btree index build", "CREATE INDEX index_TYPE ON lines_TYPE (p)",
                    before="DROP INDEX IF EXISTS index_TYPE",
                    result=digest("SELECT p FROM lines_TYPE WHERE p < 5000 ORDER BY p")
                    + "; DROP INDEX index_TYPE"),
    against_numeric("join", "Hash join",
                    "SELECT count(*) FROM lines_TYPE JOIN prices_TYPE USING (p)"),
    against_numeric("long_sums", "31 digits: `sum(v), sum(v * 0.5 - v)`",
                    "SELECT sum(v), sum(v * 0.5 - v) FROM long_TYPE"),
    against_numeric("long_sort", "31 digits: sort",
                    "SELECT count(*) FROM (SELECT v FROM long_TYPE ORDER BY v OFFSET 0) s",
                    result=digest("SELECT v FROM long_TYPE ORDER BY v")),
]
