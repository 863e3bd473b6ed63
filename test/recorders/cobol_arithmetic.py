"""Records arithmetic.tsv: COMPUTE under each rounding mode."""

import decimal
import re
import sys
from decimal import Decimal

from cobol_common import digits, number, plain_picture, run_cobol, write_tsv

MODES = {
    "TRUNCATION": decimal.ROUND_DOWN,
    "NEAREST-AWAY-FROM-ZERO": decimal.ROUND_HALF_UP,
    "NEAREST-EVEN": decimal.ROUND_HALF_EVEN,
    "AWAY-FROM-ZERO": decimal.ROUND_UP,
    "TOWARD-GREATER": decimal.ROUND_CEILING,
    "TOWARD-LESSER": decimal.ROUND_FLOOR,
    "NEAREST-TOWARD-ZERO": decimal.ROUND_HALF_DOWN,
}


def shape(value):
    """Integer and fraction digits of the smallest item that holds value."""
    frac = max(0, -value.as_tuple().exponent)
    whole = len(str(int(abs(value)))) if abs(value) >= 1 or not frac else 0
    return whole, frac


def exact(op, a, b):
    return a + b if op == "+" else a - b if op == "-" else a * b if op == "*" else a / b


def by_decimal(op, a, b, p, s, mode):
    if op == "/" and not b:
        return "SIZE-ERROR"
    r = exact(op, a, b).quantize(number(1, s), MODES[mode])
    return r if abs(r) < 10 ** (p - s) else "SIZE-ERROR"


def arithmetic_cases(rng):
    def sign():
        return rng.choice((1, -1))

    def operand(low, high):
        p = rng.randint(low, high)
        return number(sign() * digits(rng, p), rng.choice((0, min(2, p), rng.randint(0, p))))

    def reaching(op, result):
        """Operands whose exact result is the given one."""
        if op == "*":
            b = sign() * Decimal(rng.choice(("0.5", "2", "0.25", "4", "1.25", "0.1")))
            return result / b, b
        b = operand(1, 3)
        return {"+": result - b, "-": result + b, "/": result * b}[op], b

    def ordinary(op, low, high):
        a, b = operand(low, high), operand(1, high)
        whole, frac = shape(exact(op, a, b))
        whole = min(31, max(0, whole + rng.choice((-1, 0, 0, 0, 0, 1, 2, 3))))
        s = rng.randint(0, min(31 - whole, frac + 1, high))
        return a, b, max(1, whole + s), s

    def near(op, tails, nines=False, zero=False):
        """The exact result is a storable number followed by one of tails."""
        p = rng.choice((rng.randint(1, 9), rng.randint(10, 24), rng.randint(25, 30)))
        s, tail = rng.randint(0, min(p, 8)), rng.choice(tails)
        head = 0 if zero else 10 ** p - 1 if nines else digits(rng, p)
        return (*reaching(op, number(sign() * int(str(head) + tail), s + len(tail))), p, s)

    cases = []
    for op in "+-*/":
        for count, make in (
                (24, lambda: ordinary(op, 1, 9)),
                (16, lambda: ordinary(op, 10, 18)),
                (22, lambda: ordinary(op, 19, 31)),
                (16, lambda: near(op, ("5", "50", "500"))),
                (12, lambda: near(op, ("49999", "50001", "00001", "99999", "000", "05", "51"))),
                (8, lambda: near(op, ("5", "4", "6", "01", "0"), nines=True)),
                (6, lambda: near(op, ("5", "4", "6", "001"), zero=True))):
            while count:
                a, b, p, s = make()
                if max(sum(shape(a)), sum(shape(b))) <= 31:
                    cases.append((op, a, b, p, s))
                    count -= 1
        top, x, zero = Decimal(10 ** 31 - 1), operand(2, 9), Decimal(0)
        cases += [(op, top, Decimal(1), 31, 0), (op, -top, Decimal(1), 31, 0),
                  (op, top, top, 31, 0), (op, number(top, 31), number(-top, 31), 31, 30),
                  (op, digits(rng, 30) + zero, number(sign(), 31), 31, 0),
                  (op, x, zero, 18, 2), (op, zero, x, 18, 2), (op, zero, zero, 5, 2),
                  (op, x, x, 22, 4), (op, x, -x, 22, 4)]
    return cases


def make_arithmetic(tmp, out, rng):
    cases = arithmetic_cases(rng)
    data, code = [], []
    for i, (op, a, b, p, s) in enumerate(cases):
        for name, v in (("A", a), ("B", b)):
            literal = re.sub(r"^(-?)0\.", r"\1.", format(v if v else abs(v), "f"))
            data += ["01 %s%d PIC %s COMP-3" % (name, i, plain_picture(*shape(v))),
                     "    VALUE %s." % literal]
        data += ["01 R%d PIC %s COMP-3." % (i, plain_picture(p - s, s)), "01 H%d." % i,
                 "   05 D%d PIC %s SIGN LEADING SEPARATE." % (i, plain_picture(p - s, s))]
        for mode in MODES:
            code += ["COMPUTE R%d ROUNDED MODE %s" % (i, mode), "= A%d %s B%d" % (i, op, i),
                     "ON SIZE ERROR DISPLAY 'SIZE-ERROR'",
                     "NOT ON SIZE ERROR MOVE R%d TO D%d DISPLAY H%d" % (i, i, i), "END-COMPUTE"]
    # -std=ibm alone shortens intermediate results in the manner of OS/VS COBOL.
    got = run_cobol(tmp, "arith", data, code, ["-fno-arithmetic-osvs"])
    rows = []
    for case, line in zip([(*c, m) for c in cases for m in MODES], got, strict=True):
        result = line if line == "SIZE-ERROR" else number(int(line), case[4])
        if result != by_decimal(*case):
            sys.exit("GnuCOBOL gives %s, decimal gives %s: %r" % (result, by_decimal(*case), case))
        rows.append((*case, result))
    write_tsv(out / "arithmetic.tsv",
              "op a b target_precision target_scale rounding expected", rows)
