"""Seeded cases.  Each random_ function is an endless stream."""

import itertools

from hercules_edges import SIGNS, packed


def any_sign(rng):
    return rng.choice("CCCCDDDDDFABBE")


def magnitude(rng, digits):
    """A number of at most `digits` digits, leaning towards awkward ones."""
    limit, n, kind = 10 ** digits, rng.randint(1, digits), rng.random()
    if kind < 0.05:
        return 0
    if kind < 0.13:
        return 10 ** rng.choice((n, digits)) - 1
    if kind < 0.19:
        return rng.randint(1, 9) * 10 ** (n - 1)
    if kind < 0.27:
        return int("".join(rng.choice("00999") for _ in range(n)))
    if kind < 0.37 and digits >= 19:
        centre = rng.choice((10 ** 18, 10 ** 19, 2 ** 63, 2 ** 64))
        return min(centre + rng.randint(-99, 99), limit - 1)
    return rng.randrange(limit if kind < 0.62 else 10 ** n)


def spoil(rng, field, chance):
    """Now and then plant a bad digit, a bad sign, or both."""
    if rng.random() >= chance:
        return field
    nibbles, kind = list(field), rng.random()
    if kind < 0.6:
        nibbles[rng.randrange(len(nibbles) - 1)] = rng.choice(SIGNS)
    if kind > 0.45:
        nibbles[-1] = rng.choice("0123456789")
    return "".join(nibbles)


def field(rng, value, length, chance=0.025):
    return spoil(rng, packed(value, length, any_sign(rng)), chance)


def random_hex(rng, length):
    return f"{rng.getrandbits(8 * length):0{2 * length}X}"


def length_pairs(rng):
    """All 256 pairs of lengths, in a fresh order each time round."""
    grid = list(itertools.product(range(1, 17), repeat=2))
    while True:
        rng.shuffle(grid)
        yield from grid


def random_add(op, rng):
    for n, m in length_pairs(rng):
        da, db, kind = 2 * n - 1, 2 * m - 1, rng.random()
        short = min(da, db)
        a, b = magnitude(rng, da), magnitude(rng, db if kind > 0.75 else short)
        if kind < (0.35 if op == "CP" else 0.12):       # equal or nearly so
            a = b
            if rng.random() < 0.4:
                a = abs(b + rng.choice((-1, 1)) * 10 ** rng.randrange(short))
        elif kind < 0.25 and op != "ZAP":               # a long carry
            k = rng.choice((da, da, min(da, 18), min(da, 19)))
            a = abs(10 ** k - b + rng.choice((-1, 0, 0, 1)))
        elif kind > 0.95 and db > da:                   # overflow to zero
            b = rng.randrange(1, 10 ** (db - da)) * 10 ** da
            a = 0
        first = field(rng, a, n)
        if op == "ZAP" and rng.random() < 0.5:
            first = random_hex(rng, n)
        yield first, field(rng, b, m)


def multiply_lengths(rng):
    """Every pair of lengths once, then only the permitted pairs."""
    for i, (n, m) in enumerate(length_pairs(rng)):
        if i < 256 or m < n and m <= 8:
            yield n, m


def random_mp(op, rng):
    for n, m in multiply_lengths(rng):
        room, kind = max(2 * (n - m) - 1, 1), rng.random()
        a = magnitude(rng, room)
        if kind < 0.04:
            a += rng.randint(1, 9) * 10 ** room         # one digit too many
        elif kind < 0.07:
            a = magnitude(rng, 2 * n - 1)
        yield field(rng, a, n, 0.015), field(rng, magnitude(rng, 2 * m - 1), m, 0.015)


def random_dp(op, rng):
    for n, m in multiply_lengths(rng):
        room, kind = max(2 * (n - m) - 1, 1), rng.random()
        b = magnitude(rng, 2 * m - 1) or rng.randint(0, 2)
        rest = rng.choice((0, b - 1, rng.randrange(b), rng.randrange(b))) if b else 1
        a = magnitude(rng, room) * b + rest
        if kind < 0.06:
            a = abs(b * 10 ** room + rng.choice((-1, 0, 1)))  # quotient limit
        elif kind < 0.12:
            a = magnitude(rng, 2 * n - 1)
        yield field(rng, a, n, 0.015), field(rng, b, m, 0.015)


def random_srp(op, rng):
    for n, _ in length_pairs(rng):
        digits, kind = 2 * n - 1, rng.random()
        a = magnitude(rng, digits)
        used = len(str(a))
        if kind < 0.15:
            shift = rng.randint(-32, 31)
        elif kind < 0.30:
            shift = min(digits - used + rng.randint(0, 1), 31)
        elif kind < 0.45:
            shift = rng.randint(0, digits - used)
        else:
            shift = -rng.randint(1, used + 1)
        rounding = rng.choice((0, 5, 5, rng.randint(0, 9)))
        if rng.random() < 0.02:
            rounding = rng.randint(10, 15)
        yield field(rng, a, n, 0.03), shift, rounding


def random_pack(op, rng):
    for n, m in length_pairs(rng):
        digits = f"{magnitude(rng, m):0{m}d}"
        zoned = "".join("F" + d for d in digits[:-1]) + any_sign(rng) + digits[-1]
        yield n, random_hex(rng, m) if rng.random() < 0.2 else zoned


def random_unpk(op, rng):
    for n, m in length_pairs(rng):
        yield n, (random_hex(rng, m) if rng.random() < 0.15
                  else field(rng, magnitude(rng, 2 * m - 1), m))


def random_cvb(op, rng):
    while True:
        value = rng.choice((magnitude(rng, 9), rng.randrange(2 ** 31),
                            rng.randrange(2 ** 31), magnitude(rng, 15),
                            2 ** 31 + rng.randint(-50, 50)))
        yield (field(rng, value, 8, 0.08),)


def random_cvd(op, rng):
    while True:
        value = rng.getrandbits(rng.randint(1, 32)) * rng.choice((1, -1))
        yield (f"{value % 2 ** 32:08X}",)


def random_tp(op, rng):
    for n, _ in length_pairs(rng):
        yield (field(rng, magnitude(rng, 2 * n - 1), n, 0.65),)


def report_field(rng):
    """One field as a report would have it: its pattern and its source."""
    n = rng.choice((1, 2, 2, 3, 3, 4, 4, 5, 5, 6, rng.randint(1, 16)))
    digits = 2 * n - 1
    scale = min(rng.choice((0, 0, 2, 2, 2, 3, 4)), digits)
    starter = rng.choice((None, digits - scale - 1, digits - scale - 2,
                          digits - scale - 2, rng.randrange(digits)))
    comma, point = rng.choice((("6B", "4B"), ("6B", "4B"), ("4B", "6B"), ("", "4B")))
    pattern = rng.choice(("",) * 8 + ("5B", "40", "C1D4E3"))
    for i in range(digits):
        left = digits - scale - i
        if left == 0:
            pattern += point
        elif i and left > 0 and left % 3 == 0:
            pattern += comma
        pattern += "21" if i == starter else "20"
    pattern += rng.choice(("", "", "60", "60", "C3D9", "40C3D9", "C4C2", "6C"))
    value = rng.choice((magnitude(rng, digits), magnitude(rng, digits),
                        magnitude(rng, digits), magnitude(rng, min(digits, 2))))
    return pattern, packed(value, n, any_sign(rng))


def random_edit(op, rng):
    while True:
        fill = rng.choice(("40",) * 6 + ("5C", "5C", "F0", "5B", random_hex(rng, 1)))
        if rng.random() < 0.7 and fill not in ("20", "21"):
            fields = [report_field(rng)
                      for _ in range(rng.choice((1, 1, 1, 1, 2, 2, 3)))]
            pattern = fill + rng.choice(("22", "22", "2222", "2240")).join(
                p for p, _ in fields)
            source = "".join(s for _, s in fields)
            if rng.random() < 0.04:                     # a bad left-hand digit
                i = 2 * rng.randrange(len(source) // 2)
                source = source[:i] + rng.choice(SIGNS) + source[i + 1:]
        else:                                           # no regard for sense
            body = [rng.choice((fill, fill, fill, "20", "21", "22"))]
            body += [rng.choice(("20",) * 7 + ("21", "21", "22", "6B", "4B", "60",
                                               random_hex(rng, 1)))
                     for _ in range(rng.randint(0, 18))]
            pattern, source = "".join(body), ""
            wanted = max(body.count("20") + body.count("21"), 1)
            while wanted > 0:
                source += rng.choice("0" * 9 + "123456789" if rng.random() > 0.015
                                     else SIGNS)
                signed = rng.random() < 0.25
                source += any_sign(rng) if signed else rng.choice("0" * 9 + "123456789")
                wanted -= 1 if signed else 2
        if rng.random() < 0.1:                          # bytes never reached
            source += random_hex(rng, rng.randint(1, 2))
        yield pattern, source
