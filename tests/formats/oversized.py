"""Files that are over a limit, with the words that must name it. The benchmarks time them too."""

import bz2
import gzip
import lzma


def toml(variables, rules=()):
    listed = "".join(f'"{rule}",\n' for rule in rules)
    return "[variables]\n" + "\n".join(variables) + f"\n[constraints]\nrules = [\n{listed}]\n"


def xcsp3(variables, constraints=""):
    parts = f"<variables>{variables}</variables><constraints>{constraints}</constraints>"
    return f"<instance>{parts}</instance>"


def array(size):
    return f'<array id="x" size="[{size}]">0 1</array>'


def names(count):
    return [f"v{i}" for i in range(count)]


ENTITIES = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(9))
PAIR = ["a = [1]", "b = [2]"]

OVERSIZED = {
    "file": (lambda: "#" * 21_000_000, "20 MB"),
    "gzip": (lambda: gzip.compress(b" " * 10_000_000) * 200, "20 MB"),
    "bzip2": (lambda: bz2.compress(b" " * 10_000_000) * 200, "20 MB"),
    "lzma": (lambda: lzma.compress(b" " * 60_000_000, lzma.FORMAT_ALONE, preset=0), "20 MB"),
    "variables": (lambda: toml(f"{v} = [1]" for v in names(10_001)), "10,000 variables"),
    "variables, large file": (
        lambda: toml(f"{v} = [1]" for v in names(1_200_000)),
        "10,000 variables",
    ),
    "range": (lambda: toml(['a = "1..99999999999999999999999"']), "10,000 values"),
    "range, large file": (
        lambda: toml([*PAIR, 'c = "1..10001"'], ["a < b or a + 1 < b"] * 490_000),
        "big:4: over the limit of 10,000 values",
    ),
    "values": (lambda: toml([f"a = {list(range(2_000_000))}"]), "10,000 values"),
    "rules": (lambda: toml(PAIR, ["a < b"] * 500_001), "500,000 constraints"),
    "alldifferent": (
        lambda: toml(
            [f"{v} = [1]" for v in names(5000)], [f"alldifferent({', '.join(names(5000))})"]
        ),
        "500,000 constraints",
    ),
    "alldifferent, large file": (
        lambda: toml([f"{v} = [1]" for v in names(3)], ["alldifferent(v0, v1, `v2`)"] * 166_667),
        "500,000 constraints",
    ),
    "nesting": (lambda: toml(PAIR, ["(" * 3_000_000]), "100 levels"),
    "power": (lambda: toml(PAIR, ["a < 9**9**9"]), "1,000 digits"),
    "lists": (lambda: toml(["a = " + "[" * 100_000]), "nested too deeply"),
    "keys": (lambda: toml(["a" + ".a" * 100_000 + " = 1"]), "nested too deeply"),
    "entities": (
        lambda: f'<!DOCTYPE i [<!ENTITY e0 "ha">{ENTITIES}]><instance>&e9;</instance>',
        "entities",
    ),
    "blocks": (lambda: xcsp3(array(2), "<block>" * 100_000), "100 levels"),
    "array": (lambda: xcsp3(array("99999][99999")), "10,000 variables"),
    "xml range": (lambda: xcsp3('<var id="a">0..99999999999</var>'), "10,000 values"),
    "xml alldifferent": (
        lambda: xcsp3(array(9000), "<allDifferent>x[]</allDifferent>"),
        "500,000 constraints",
    ),
    "group": (
        lambda: xcsp3(
            array(2),
            "<group><intension>%0</intension>" + "<args>x[0]</args>" * 500_001 + "</group>",
        ),
        "500,000 constraints",
    ),
    "allEqual": (
        lambda: xcsp3(array(9000), "<allEqual>x[]</allEqual>" * 60),
        "500,000 constraints",
    ),
    "slices": (
        lambda: xcsp3(array(9000), f"<allEqual>{'x[] ' * 100_000}</allEqual>"),
        "10,000,000 terms",
    ),
    "expression": (
        lambda: xcsp3(array(2), f"<intension>{'not(' * 3_000_000}</intension>"),
        "100 levels",
    ),
    "cnf variables": (lambda: "p cnf 99999999999 1\n1 0\n", "10,000 variables"),
    "clauses": (lambda: "p cnf 3 1\n" + "1 2 3 0\n" * 500_001, "500,000 constraints"),
    "vertices": (lambda: "p edge 99999999999 1\ne 1 2\n", "10,000 variables"),
    "edges": (
        lambda: (
            "p edge 1100 1\n" + "".join(f"e {a} {b}\n" for a in range(1, 1101) for b in range(1, a))
        ),
        "500,000 constraints",
    ),
}


def write(name, folder):
    """Make the file, and return the arguments that open it."""
    content, path = OVERSIZED[name][0](), folder / "big"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return [str(path), *(["--colours", "3"] if name in ("vertices", "edges") else [])]
