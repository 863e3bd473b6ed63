"""Records layouts.tsv: the offset and length of each item in a copybook."""

import collections
import re
import subprocess

from cobol_common import run_cobol, write_tsv

CLAUSE_WORDS = re.compile(
    r"(FILLER|PIC|PICTURE|USAGE|VALUE|OCCURS|REDEFINES|SIGN|LEADING|TRAILING|BINARY|DISPLAY"
    r"|PACKED-DECIMAL|COMP(UTATIONAL)?(-\d)?|SYNC|SYNCHRONIZED|JUST|JUSTIFIED|BLANK)$")


def references(source):
    """(label, COBOL reference, record name) for every named item and occurrence.

    Reads only level numbers, names and OCCURS counts from preprocessed source.
    """
    source = re.sub(r"(?m)^#.*", "", source)
    source = re.sub(r""""[^"]*"|'[^']*'""", "''", source).upper()
    items, stack = [], []
    for entry in re.split(r"\.(?:\s+|$)", source):
        words = entry.split()
        if not words or int(words[0]) == 88:
            continue
        level = {77: 1, 66: 2}.get(int(words[0]), int(words[0]))
        name = words[1] if words[1:] and not CLAUSE_WORDS.match(words[1]) else None
        occurs = re.search(r"\sOCCURS\s+(\d+)", entry)
        stack = [s for s in stack if s[0] < level] + [(level, name, occurs and int(occurs[1]))]
        if name:
            items.append(stack)
    uses = collections.Counter(path[-1][1] for path in items)
    for path in items:
        names = [name for _, name, _ in reversed(path) if name]
        label = " OF ".join(names) if uses[names[0]] > 1 else names[0]
        subscripts = [()]
        for _, _, count in path:
            if count:
                subscripts = [s + (k,) for s in subscripts for k in range(1, count + 1)]
        for s in subscripts:
            tail = "(%s)" % ",".join(map(str, s)) if s else ""
            yield (label + tail,
                   [names[0], *("OF " + n for n in names[1:]), tail.replace(",", " ")], names[-1])


def make_layouts(tmp, out, books):
    (out / "layouts").mkdir(exist_ok=True)
    rows = []
    for name, text in sorted(books.items()):
        for folder in (tmp, out / "layouts"):
            (folder / (name + ".cpy")).write_text(text)
        source = subprocess.run(["cobc", "-E", "-std=ibm", name + ".cpy"], cwd=tmp,
                                stdout=subprocess.PIPE, text=True, check=True).stdout
        refs = list(references(source))
        data = ["01 ZZ-P USAGE POINTER.", "01 ZZ-PN REDEFINES ZZ-P PIC 9(18) COMP-5.",
                "01 ZZ-Q USAGE POINTER.", "01 ZZ-QN REDEFINES ZZ-Q PIC 9(18) COMP-5.",
                "01 ZZ-OFF PIC 9(9).", "01 ZZ-LEN PIC 9(9).", 'COPY "%s.cpy".' % name]
        code = []
        for _, ref, record in refs:
            code += ["SET ZZ-P TO ADDRESS OF " + record, "SET ZZ-Q TO ADDRESS OF", *ref,
                     "COMPUTE ZZ-OFF = ZZ-QN - ZZ-PN", "MOVE LENGTH OF", *ref, "TO ZZ-LEN",
                     "DISPLAY ZZ-OFF ' ' ZZ-LEN"]
        got = run_cobol(tmp, "layout", data, code, ["-fno-arithmetic-osvs"])
        rows += [(name, label, *map(int, line.split()))
                 for (label, _, _), line in zip(refs, got, strict=True)]
    write_tsv(out / "layouts.tsv", "copybook field byte_offset byte_length", rows)
