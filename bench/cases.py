"""What is timed, against what, and how the two results are shown to be equal."""

from dataclasses import dataclass

from data import CSV_FILE, DATA_FILE, FOLDER
from session import literal

ED = "ed({}, 'ZZZ,ZZ9.99-')"


@dataclass(frozen=True)
class Side:
    timed: str
    before: str = ""  # untimed, before each run
    result: str = ""  # untimed, after the last run, if `timed` does not print all of the result


@dataclass(frozen=True)
class Case:
    name: str
    work: str
    baseline_name: str
    goal: float | None  # none where the baseline is the limit of what a type can do
    baseline: Side
    ours: Side
    reads_files: bool = False


def against_numeric(name: str, work: str, goal: float, timed: str, before: str = "",
                    result: str = "") -> Case:
    """In the statements, TYPE stands for each side's type."""
    baseline, ours = (Side(*(sql.replace("TYPE", kind) for sql in (timed, before, result)))
                      for kind in ("numeric", "packed"))
    return Case(name, work, "`numeric`", goal, baseline, ours)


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
    return Case(name, work, "`to_char(numeric)`", 4,
                formatting("to_char({}, '999,990.99MI')", "numeric", columns),
                formatting(ED, "packed", columns))


def loading(kind: str, source: str) -> Side:
    return Side(f"COPY load_{kind} FROM {source}", f"TRUNCATE load_{kind}",
                digest(f"TABLE load_{kind} ORDER BY id"))


def unloading(kind: str, form: str) -> Side:
    file = f"{literal(FOLDER / f'unloaded.{form}')} (FORMAT {form})"
    back = loading(kind, file)
    return Side(f"COPY orders_{kind} TO {file}",
                result=f"{back.before}; {back.timed}; {back.result}")


def summing(kind: str, workers: int = 0) -> Side:
    return Side(f"""BEGIN; SET LOCAL max_parallel_workers_per_gather = {workers};
                    SELECT sum(total) FROM file_{kind}; COMMIT""")


CASES = [
    against_numeric("q1", "TPC-H Q1-like sums by group", 2.3, """
        SELECT flag, sum(q), sum(p), sum(p * (1 - d)), sum(p * (1 - d) * (1 + t))
        FROM lines_TYPE GROUP BY flag ORDER BY flag"""),
    against_numeric("sums", "Four plain sums", 1.9,
                    "SELECT sum(q), sum(p), sum(d), sum(t) FROM lines_TYPE"),
    against_numeric("filter", "Filter on two columns", 1.4,
                    "SELECT count(*) FROM lines_TYPE WHERE d >= 0.05 AND q < 24"),
    against_numeric("sort", "Sort", 1.25,
                    "SELECT count(*) FROM (SELECT p FROM lines_TYPE ORDER BY p OFFSET 0) s",
                    result=digest("SELECT p FROM lines_TYPE ORDER BY p")),
    Case("group_few", "Hash grouping, 50 groups", "`numeric`", 1.25,
         grouping("q", "numeric"), grouping("q", "packed")),
    Case("group", "Hash grouping, 717,000 groups", "`numeric`", 1.25,
         grouping("p", "numeric"), grouping("p", "packed")),
    Case("group_limit", "The same", "`bigint`", None,
         grouping("p", "int8"), grouping("p", "packed")),
    editing("ed_four", "`ed(v, 'ZZZ,ZZ9.99-')`, four columns", "qpdt"),
    editing("ed", "`ed(v, 'ZZZ,ZZ9.99-')`, one column", "p"),
    Case("ed_limit", "The same", "`bigint::text`", None,
         Side(formatting("{}::text", "int8", "p").timed),
         Side(formatting(ED, "packed", "p").timed)),
    Case("load", "`COPY FROM (FORMAT mainframe)`", "CSV into `numeric`", 1.6,
         loading("numeric", f"{literal(CSV_FILE)} (FORMAT csv)"),
         loading("packed", f"{literal(DATA_FILE)} (FORMAT mainframe)"), reads_files=True),
    Case("fdw", "Sum of a field through `mainframe_fdw`", "`file_fdw` on CSV", 5,
         summing("numeric"), summing("packed"), reads_files=True),
    Case("parallel", "The same with two workers", "serial", 1,
         summing("packed"), summing("packed", workers=2), reads_files=True),
    Case("unload", "`COPY TO (FORMAT mainframe)`", "CSV from `numeric`", 1,
         unloading("numeric", "csv"), unloading("packed", "mainframe"), reads_files=True),
    against_numeric("index", "Btree index build", 1, "CREATE INDEX index_TYPE ON lines_TYPE (p)",
                    before="DROP INDEX IF EXISTS index_TYPE",
                    result=digest("SELECT p FROM lines_TYPE WHERE p < 5000 ORDER BY p")
                    + "; DROP INDEX index_TYPE"),
    against_numeric("join", "Hash join", 1,
                    "SELECT count(*) FROM lines_TYPE JOIN prices_TYPE USING (p)"),
    against_numeric("long_sums", "31 digits: `sum(v), sum(v * 0.5 - v)`", 1,
                    "SELECT sum(v), sum(v * 0.5 - v) FROM long_TYPE"),
    against_numeric("long_sort", "31 digits: sort", 1,
                    "SELECT count(*) FROM (SELECT v FROM long_TYPE ORDER BY v OFFSET 0) s",
                    result=digest("SELECT v FROM long_TYPE ORDER BY v")),
]
