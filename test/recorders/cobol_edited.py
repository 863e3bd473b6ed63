"""Records edited.tsv: MOVE to numeric-edited items."""

import collections
import re
import sys
from decimal import Decimal

from cobol_common import (
    Quoted, digits, expand, feed, number, plain_picture, precision_and_scale, report, run_cobol,
    write_tsv)

PICTURES = """
9(5)+ | +9(5) | -9(5) | 9(5)- | 999.99 | +999.99 | -9(3).9(2) | 9(3).99- | .999 | -.999
9,999,999.99 | $999.99 | $9,999.99CR | 999.99DB | +$999.99 | -$9,999.99 | $999.99-
Z | Z9 | ZZZ | ZZ9 | Z(8)9 | Z(6) | ZZ,ZZ9 | ZZZ,ZZZ | ZZZ,ZZZ,ZZ9 | Z,999
ZZ9.99 | ZZZ.99 | ZZZ.ZZ | .ZZ | ZZ,ZZZ.ZZ | Z,ZZZ,ZZ9.99 | Z(4).Z(4) | ZZ99.9(5)
-ZZ9 | +ZZ9 | ZZ9- | ZZ9+ | +ZZZ | ZZZ.ZZ+ | -Z(6)9.99 | ZZZ,ZZ9.99- | +ZZ,ZZZ.ZZ
ZZ,ZZ9.99CR | ZZ,ZZ9.99DB | ZZZ.ZZCR | Z(5)9BCR | ZZ,ZZ,ZZ,ZZ9.99
$ZZ9 | $ZZ,ZZ9.99 | $ZZZ.ZZ | $Z,ZZZ,ZZZ.99CR | -$ZZ,ZZ9.99 | $BZZ,ZZ9.99BDB
* | **9 | *(6) | ***.** | ***.99 | **,**9.99 | *,***,***.** | $**,**9.99 | $***.**
$*,***,**9.99CR | **,***.**- | +***9 | -*(5).99 | ***.**DB | $B**,***.99BBCR
$$ | $$9 | $$$$ | $$$.99 | $$$.$$ | $$,$$9.99 | $,$$$,$$$.99 | $$$,$$$.$$ | $(7)9.99
$$$,$$9.99- | $$$,$$9.99+ | $$,$$$,$$9.99CR | $$$$.99DB | $$$,999 | -$$$,$$9.99 | +$$$9
++ | ++9 | ++++ | +++.++ | +(5).99 | ++,+++,++9.99 | +,+++.+++ | ++.+
-- | --9 | -(6) | ---.-- | -(9)9 | ---,--9.99 | --,---,---.99 | -(4).9(4) | $---9.99
99/99/99 | 9999/99/99 | Z9/99/9999 | ZZ/ZZ/ZZ | 999B99B9999 | ZZZBZZZBZZ9 | **B**9 | B(2)999B
99900 | ZZ9,000 | 0999 | 9090 | ZZ0ZZ9 | $$$B$$9 | --B--9.99 | 9.999B999
ZZ9V99 | ZZZVZZ | $$$V99 | **V** | -9V9(3) | ++V++ | ZZ9PPP | $$$,$$9PP | -Z9P | ZZ9.
Z(17)9 | -(18)9.99 | Z(28)9.99- | +9.9(30) | $$$,$$$,$$$,$$$,$$$,$$9.99CR
9(5) BWZ | 999.99 BWZ | ZZ,ZZ9.99- BWZ | $$$,$$9.99CR BWZ | +999 BWZ | 99/99/99 BWZ | ---9.9 BWZ
ZZZ.ZZ9,99 COMMA | Z.ZZZ.ZZZ,ZZ- COMMA | ---.--9,99 COMMA | **.***,** COMMA
$$$.$$9,99CR COMMA | +9.999,999 COMMA | ZZZBZZ9,99 COMMA | +++,++ COMMA | ZZ.ZZ9,99+ BWZ COMMA
""".replace("|", "\n")


class Edited:
    def __init__(self, line):
        self.text, *options = line.split()
        if set(options) - {"BWZ", "COMMA"}:
            sys.exit("unknown option in picture line: " + line)
        self.bwz, self.comma = "BWZ" in options, "COMMA" in options
        s = expand(self.text.upper())
        # From here on the period is the decimal point.
        self.symbols = s.translate(str.maketrans(".,", ",.")) if self.comma else s
        self.floating = next((c for c in "$+-" if s.count(c) > 1), "")
        # The first symbol of a floating string never holds a digit.
        body = self.symbols.replace(self.floating, "", 1)
        self.precision, self.scale = precision_and_scale(body, "9Z*" + self.floating, ".")
        self.whole = self.precision - self.scale

    def kept(self, value):
        """The digits that reach the item, as an unsigned integer."""
        return int(abs(value).scaleb(self.scale)) % 10 ** self.precision

    def overflows(self, value):
        return abs(value) >= number(1, -self.whole)


def edited_values(rng, pic):
    p, s = pic.precision, pic.scale

    def sign():
        return rng.choice((1, -1))

    def some():
        return digits(rng, rng.randint(1, p))

    values = [
        Decimal(0), number(1, s), number(-1, s),
        number(10 ** p - 1, s), number(1 - 10 ** p, s),
        number(digits(rng, p), s), number(-digits(rng, p), s),
        number(some(), s), number(-some(), s),
        # a power of ten, and a value that ends right at a group separator
        number(sign() * 10 ** rng.randrange(p), s),
        number(sign() * digits(rng, min(p, max(s, 0) + 3)), s),
        # small fractions
        number(rng.randint(1, 9), 2), number(-rng.randint(10, 99), 2),
        # truncated to zero
        number(rng.randint(5, 9), s + 1), number(-rng.randint(1, 99), s + 2),
        # excess decimals
        number(sign() * (some() * 1000 + rng.randint(500, 999)), s + 3),
        number(10 ** (p + 2) - 1, s + 2),
        # overflow: any digits, only zeros left, leading zeros left
        number(sign() * digits(rng, p + 2), s),
        number(sign() * 10 ** (p + rng.randint(0, 1)), s),
        number(sign() * (digits(rng, 1) * 10 ** (p + rng.randint(0, 2))
                         + digits(rng, rng.randint(1, max(1, p - 1)))), s),
    ]
    return list(dict.fromkeys(values))


def edited_exclusion(pic, value):
    """Why this input is left out, or None.  Looks at the input only."""
    s, kept = pic.symbols, pic.kept(value)
    negative = value < 0 and kept > 0
    suppressing = "Z*" + pic.floating

    # GnuCOBOL counts V as a character when BLANK WHEN ZERO is the only editing.
    if pic.bwz and "V" in s and not s.strip("9VP"):
        return "BLANK WHEN ZERO on a plain picture with V"

    # GnuCOBOL misplaces the digits and prints a digit where the sign belongs.
    if re.match("V?P", s) and s[-1] in "+-":
        return "leading P with a trailing sign"

    # GnuCOBOL copies a fixed sign that precedes $ unchanged, whatever the value.
    if s[:2] == ("+$" if negative else "-$"):
        return "fixed sign before the currency symbol"

    # GnuCOBOL feeds a lost high-order digit to each leading $, + or - that is
    # not a digit position.  Unless it is zero, that digit ends zero suppression,
    # makes a zero result count as non-zero, or is even printed.
    leading = len(set(re.match(r"[-+$]*", s)[0]))
    if int(abs(value).scaleb(-pic.whole)) % 10 ** leading:
        starts_with_zero = kept < 10 ** (pic.precision - 1)
        if (leading > 1 or not kept
                or (starts_with_zero and any(c in s for c in suppressing))
                or (pic.floating and s[1] != pic.floating)):
            return "lost digit under a leading sign or currency symbol"

    # Likewise a trailing + or - is fed the first dropped decimal, so a result
    # of zero keeps a minus sign or is not blanked.
    if (s[-1] in "+-" and s[-1] != pic.floating and not kept
            and int(abs(value).scaleb(pic.scale + 1)) % 10
            and (value < 0 or pic.bwz or "9" not in s)):
        return "dropped decimal under a trailing sign"

    # By the standard, / and 0 among suppressed zeros are suppressed like B and
    # the comma.  GnuCOBOL prints them, except in an item that is blanked whole.
    if kept or ("9" in s and not pic.bwz):
        zeros = pic.precision - len(str(kept)) + bool(pic.floating)
        passed = 0
        for c in re.split("[9.V]", s)[0]:
            passed += c in suppressing
            if c in "/0" and 0 < passed <= zeros:
                return "/ or 0 among suppressed zeros"
    return None


def make_edited(tmp, out, rng, text):
    pictures = [Edited(s) for s in map(str.strip, text.splitlines()) if s and s[0] != "#"]
    rows, dropped = [], collections.Counter()
    for comma in (False, True):
        data, code, stdin, cases = [], [], [], []
        for i, pic in enumerate(p for p in pictures if p.comma == comma):
            values = edited_values(rng, pic)
            whole, frac = max(pic.whole, 0) + 3, max(pic.scale, 0) + 3
            data += ["01 G%d." % i,
                     "   05 S%d PIC %s SIGN LEADING SEPARATE." % (i, plain_picture(whole, frac)),
                     "01 H%d." % i,
                     "   05 E%d%s" % (i, " BLANK WHEN ZERO" if pic.bwz else ""),
                     "    PIC %s." % pic.text]
            code += ["PERFORM %d TIMES" % len(values), "ACCEPT G%d" % i,
                     "MOVE ALL '?' TO H%d" % i, "MOVE S%d TO E%d" % (i, i),
                     "DISPLAY '[' H%d ']'" % i, "END-PERFORM"]
            stdin += [feed(v, whole, frac) for v in values]
            cases += [(pic, v) for v in values]
        if not cases:
            continue
        got = run_cobol(tmp, "edited", data, code, stdin="".join(stdin), comma=comma)
        for (pic, value), line in zip(cases, got, strict=True):
            why = edited_exclusion(pic, value)
            if why:
                dropped[why] += 1
            else:
                rows.append((Quoted(pic.text), pic.bwz, pic.comma, value,
                             Quoted(line[1:-1]), pic.overflows(value)))
    write_tsv(out / "edited.tsv",
              "picture blank_when_zero decimal_comma value expected overflow", rows)
    report(dropped)
