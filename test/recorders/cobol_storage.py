"""Records storage.tsv: the bytes of each usage and sign clause."""

import collections
import re
import sys

from cobol_common import (
    Quoted, digits, expand, feed, number, plain_picture, precision_and_scale, report, run_cobol,
    write_tsv)


def storage_items(rng):
    """(picture, usage, sign clause) triples; the seed picks most scales."""
    def pic(signed, p):
        s = rng.choice((0, min(2, p), rng.randint(0, p)))
        return plain_picture(p - s, s)[0 if signed else 1:]

    def scaled(signed):
        sign = "S" if signed else ""

        def n():
            return rng.randint(1, 4)

        return [sign + "9(%d)P(%d)" % (n(), n()), sign + "9(%d)PP" % (n() + 4),
                sign + "9" * n() + "PPPV", sign + "VP(%d)9(%d)" % (n(), n()),
                sign + "PP" + "9" * n()]

    items = []
    for clause in ("", "TRAILING", "LEADING", "TRAILING SEPARATE", "LEADING SEPARATE"):
        for p in (1, rng.randint(2, 4), rng.randint(5, 9), rng.randint(10, 18),
                  rng.randint(19, 30), 31):
            items.append((pic(True, p), "DISPLAY", clause))
        items.append((rng.choice(scaled(True)), "DISPLAY", clause))
    items += [(pic(False, p), "DISPLAY", "") for p in (1, 4, 9, 18, 31)]
    for signed in (True, False):
        items += [(pic(signed, p), "COMP-3", "") for p in (*range(1, 12), 15, 18, 19, 20, 30, 31)]
        items += [(pic(signed, p), "PACKED-DECIMAL", "") for p in (6, 13)]
        for usage in ("COMP", "BINARY", "COMP-4", "COMP-5"):
            sizes = (1, 2, 3, 4, 5, 9, 10, 18) if usage in ("COMP", "COMP-5") else (3, 7, 12)
            items += [(pic(signed, p), usage, "") for p in sizes]
        for usage in ("DISPLAY", "COMP-3", "COMP"):
            items += [(p, usage, "") for p in scaled(signed)]
    # COMP-6 has no sign nibble, so only unsigned pictures are used.
    items += [(pic(False, p), "COMP-6", "") for p in (1, 2, 3, 4, 7, 8, 17, 18, 30, 31)]
    return list(dict.fromkeys(items))


def storage_values(rng, picture, usage, clause, p):
    signed = picture[0] == "S"
    units = [0, 1, 10 ** p - 1, 10 ** (p - 1), digits(rng, p), digits(rng, rng.randint(1, p))]
    if signed:
        units += [-1, 1 - 10 ** p, -digits(rng, p), -10 * digits(rng, p - 1) if p > 1 else -5]
    if usage == "DISPLAY" and signed and p <= 4 and "SEPARATE" not in clause:
        # every digit under both signs, at either end of the item
        units += [k * int(str(d) * p) for d in range(1, 10) for k in (1, -1)]
    if usage == "COMP-5":
        # COMP-5 is limited by its bytes, not by its picture
        bits = 16 if p <= 4 else 32 if p <= 9 else 64
        units += [2 ** (bits - 1) - 1, -2 ** (bits - 1)] if signed else [2 ** bits - 1]
    return list(dict.fromkeys(units))


def storage_exclusion(picture, usage):
    """Why this item is left out, or None."""
    # GnuCOBOL gives these one byte; IBM documents a halfword.
    if usage == "COMP-5" and expand(picture).count("9") <= 2:
        return "COMP-5 of one or two digits"
    # GnuCOBOL loses digits here, by MOVE and by COMPUTE alike: 9999000 in
    # S9(4)P(3) becomes 00099C instead of 09999C.
    if usage == "COMP-3" and "P" in picture:
        return "COMP-3 with P"
    return None


def make_storage(tmp, out, rng):
    data = ["01 BUF PIC X(40).", "01 LEN PIC 99.", "01 I PIC 99.", "01 ORDS.",
            "   05 ORD-NO PIC 999 OCCURS 40."]
    code, stdin, cases, dropped = [], [], [], collections.Counter()
    for i, (picture, usage, clause) in enumerate(storage_items(rng)):
        p, s = precision_and_scale(expand(picture), "9", "V")
        values = [number(u, s) for u in storage_values(rng, picture, usage, clause, p)]
        why = storage_exclusion(picture, usage)
        if why:
            dropped[why] += len(values)
            continue
        whole, frac = max(p - s, 0) + (10 if usage == "COMP-5" else 1), max(s, 0)
        data += ["01 G%d." % i,
                 "   05 S%d PIC %s SIGN LEADING SEPARATE." % (i, plain_picture(whole, frac)),
                 "01 H%d." % i, "   05 E%d PIC %s %s" % (i, picture, usage),
                 "      %s." % (clause and "SIGN " + clause)]
        code += ["PERFORM %d TIMES" % len(values), "ACCEPT G%d" % i,
                 "MOVE ALL '?' TO H%d" % i, "MOVE S%d TO E%d" % (i, i),
                 "MOVE H%d TO BUF" % i, "MOVE LENGTH OF H%d TO LEN" % i,
                 "PERFORM SHOW-BYTES", "END-PERFORM"]
        stdin += [feed(v, whole, frac) for v in values]
        cases += [(picture, usage, clause, v) for v in values]
    code += ["STOP RUN.", "SHOW-BYTES.", "PERFORM VARYING I FROM 1 BY 1 UNTIL I > LEN",
             "MOVE FUNCTION ORD (BUF (I:1)) TO ORD-NO (I)", "END-PERFORM",
             "DISPLAY ORDS (1:LEN * 3).", "NOT-REACHED."]
    got = [[bytes(int(n) - 1 for n in re.findall("...", line)).hex()
            for line in run_cobol(tmp, "storage", data, code,
                                  ["-fsign=" + sign], "".join(stdin))]
           for sign in ("ASCII", "EBCDIC")]
    rows = []
    for (picture, usage, clause, value), a, e in zip(cases, *got, strict=True):
        if usage == "DISPLAY":
            found = [("ascii", a), ("ebcdic", e)]
        else:
            assert a == e
            found = [(sys.byteorder + "-endian" if usage == "COMP-5" else "any", a)]
        rows += [(picture, usage, Quoted(clause), d, value, h) for d, h in found]
    write_tsv(out / "storage.tsv", "picture usage sign_clause dialect value hex", rows)
    report(dropped)
