"""Compiles and runs COBOL programs, and writes what they print."""

import decimal
import re
import subprocess
import sys
from decimal import Decimal

decimal.getcontext().prec = 200


def run_cobol(tmp, name, data, code, flags=(), stdin="", comma=False):
    """Compile and run one fixed-format program; return its output lines."""
    lines = ["IDENTIFICATION DIVISION.", "PROGRAM-ID. %s." % name]
    if comma:
        lines += ["ENVIRONMENT DIVISION.", "CONFIGURATION SECTION.",
                  "SPECIAL-NAMES. DECIMAL-POINT IS COMMA."]
    lines += ["DATA DIVISION.", "WORKING-STORAGE SECTION.", *data,
              "PROCEDURE DIVISION.", *("    " + c for c in code), "    STOP RUN."]
    for line in lines:
        if len(line) > 65:
            sys.exit("source line passes column 72: " + line)
    (tmp / (name + ".cob")).write_text("".join(" " * 7 + s + "\n" for s in lines))
    built = subprocess.run(["cobc", "-x", "-std=ibm", *flags, name + ".cob"],
                           cwd=tmp, capture_output=True, text=True)
    if built.returncode:
        sys.exit("cobc failed:\n" + built.stderr)
    ran = subprocess.run([str(tmp / name)], input=stdin.encode(),
                         stdout=subprocess.PIPE, check=True)
    return ran.stdout.decode("ascii").splitlines()


class Quoted(str):
    """A field that is always written between double quotes."""


def write_tsv(path, header, rows):
    def cell(x):
        if isinstance(x, bool):
            return "true" if x else "false"
        if isinstance(x, Decimal):
            return format(x if x else abs(x), "f")
        if isinstance(x, Quoted):
            return '"%s"' % x.replace('"', '""')
        return str(x)
    with open(path, "w", newline="\n") as out:
        for row in [header.split(), *rows]:
            out.write("\t".join(map(cell, row)) + "\n")
    print("%s: %d rows" % (path.name, len(rows)))


def report(dropped):
    for why, count in sorted(dropped.items()):
        print("  left out, %s: %d" % (why, count))


def expand(picture):
    return re.sub(r"(.)\((\d+)\)", lambda m: m[1] * int(m[2]), picture)


def number(units, scale):
    return Decimal(units).scaleb(-scale)


def digits(rng, n):
    """A random integer of exactly n digits."""
    return rng.randrange(10 ** (n - 1), 10 ** n)


def plain_picture(whole, frac):
    return "S" + ("9(%d)" % whole if whole else "") + ("V9(%d)" % frac if frac else "")


def feed(value, whole, frac):
    """The bytes of value in a SIGN LEADING SEPARATE item."""
    units = value.scaleb(frac)
    assert units == int(units) and abs(units) < 10 ** (whole + frac)
    return "%+0*d\n" % (whole + frac + 1, int(units))


def precision_and_scale(symbols, digit_symbols, point):
    """Stored digits and scale; P positions count towards the scale only."""
    s = "".join("9" if c in digit_symbols else "V" if c == point else c for c in symbols)
    s = re.sub("[^9PV]", "", s)
    if s.lstrip("V").startswith("P"):
        return s.count("9"), len(s.lstrip("V"))
    if "P" in s:
        return s.count("9"), -s.count("P")
    return s.count("9"), len(s.partition("V")[2])
