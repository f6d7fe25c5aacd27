"""Any input gives a result or a clean rejection. MINOS_FUZZ_ROUNDS makes the run longer."""

import os
import random
import re

import numpy as np
import pytest
from format_samples import FROZEN, TINY, numbers, products

from minos_py import InputError, Options
from minos_py.formats import text
from minos_py.formats.basis.basis_file import parse_basis
from minos_py.formats.basis.dump import parse_load
from minos_py.formats.basis.punch import parse_insert
from minos_py.formats.basis.read import read_basis
from minos_py.formats.export import problem_files
from minos_py.formats.problem_file import parse_problem
from minos_py.model.monitor import Monitor

pytestmark = pytest.mark.filterwarnings("error")
ROUNDS = int(os.environ.get("MINOS_FUZZ_ROUNDS", "500"))
RICH = TINY.replace("ROWS", "OBJSENSE\n    MAX\nROWS").replace(
    "BOUNDS\n",
    """    LAGRANGE  DEMAND    1.0
RANGES
    RNG       GAP       4.0            DEMAND    2.0
QUADOBJ
    X         X         2.0            Y         1.0
QCMATRIX      CAP
    Z         Z         1.0
BOUNDS
 MI BND1      X
 UP BND1      Z         -1.0
 BV BND1      Y
 FX INITIAL   X         1.0
 LO INITIAL   Y
""",
)
PIECES = [
    *"ROWS COLUMNS RHS RANGES BOUNDS ENDATA NAME OBJNAME OBJSENSE QMATRIX QSECTION SOS".split(),
    *"N E UP MI FR FX LI XU XL LL UL SB BS X W COST CAP INITIAL 'MARKER' 'INTORG'".split(),
    *"0 -0 1e999 -1e30 1e19 1e-320 inf nan 1,5 1.0-6".split(),
    *". - e 1e+ 99999999999999999999 3 $ * ***".split(),
    *["", " ", " " * 10, "\t", "\n", "\r", "\x0c", "\x1c", "\x85", "\u2003", "é", "日本", "٣", "ß"],
]


LP = """Maximize
 profit: 3 x + 2y - z[1] + [ 2 x ^ 2 - x * y ] / 2 + 5 \\ a remark
Subject To
 cap: x + y <= 4
 -1 <= y - z[1] + 2 <= 6
 ball: x + [ y^2 ] =< 9
 gap: x - ~RG1 = 0
Bounds
 x <= 3
 -inf <= z[1] <= -1
 1 <= ~RG1 <= 2
 y free
Generals
 x
semi
End
"""
LP_PIECES = [
    *"min st bounds end bin sos free x y 1st 7 + - * ^ / [ ] : < <= = => -> ( ; , \\ ≤ −".split(),
    *PIECES[PIECES.index("0") :],
]


def mutated(sample, chance, pieces=PIECES):
    lines = sample.split("\n")
    for _ in range(chance.choice([1, 1, 2, 4])):
        k, piece = chance.randrange(len(lines)), chance.choice(pieces)
        line, kind = lines[k], chance.randrange(7)
        cut = chance.randint(0, len(line))
        words = list(re.finditer(r"\S+", line))
        if kind <= 1 and words:
            word = chance.choice(words)
            lines[k] = line[: word.start()] + piece.ljust(len(word[0])) + line[word.end() :]
        elif kind == 2:
            lines[k] = line[:cut] + piece + line[cut + chance.randrange(3) :]
        elif kind == 3:
            lines.insert(chance.randrange(len(lines)), chance.choice([line, piece]))
        else:
            lines[k] = line[: cut * (kind - 4) // 2]
    data = bytearray("\n".join(lines).encode())
    if data and chance.random() < 0.1:
        data[chance.randrange(len(data))] = chance.randrange(256)
    return bytes(data)


@pytest.mark.parametrize("sample", [RICH, re.sub(" +", " ", RICH)], ids=["fixed", "free"])
def test_mps(sample):
    chance, accepted = random.Random(1), 0
    nonlinear = Options(nonlinear_constraints=2, nonlinear_jacobian_variables=2, list_limit=9)
    choices = [
        Options(),
        Options(mps_dialect="minos"),
        nonlinear,
        Options(objective="NONE", rhs="X"),
    ]
    for _ in range(ROUNDS):
        try:
            problem = parse_problem(mutated(sample, chance), "f", chance.choice(choices), Monitor())
        except InputError as error:
            assert error.file == "f" and error.remedy and str(error).isprintable()
            continue
        accepted += 1
        problem._validate()
        matrix = problem._matrix
        assert np.isfinite(matrix.times(np.ones(problem.column_count))).sum() == problem.row_count
        assert matrix.start[-1] == len(set(zip(*problem.entries()[:2], strict=True)))
        assert all(part.columns().max() < problem.column_count for part in problem._nonlinear)
    assert ROUNDS / 10 < accepted < ROUNDS


@pytest.mark.parametrize(
    "top", ["", "\\ File written by HiGHS\n", "\\* m *\\\n", "\\* Problem: m *\\\n"]
)
def test_lp(top):
    """What is accepted must also survive being written and read again."""
    chance, accepted = random.Random(3), 0
    sample = top + (LP.replace(" + 2 <=", " <=").replace("2y", "2 y") if top else LP)
    for _ in range(ROUNDS):
        try:
            problem = parse_problem(
                mutated(sample, chance, LP_PIECES), "f.lp", Options(), Monitor()
            )
        except InputError as error:
            assert error.file == "f.lp" and error.remedy and str(error).isprintable()
            continue
        accepted += 1
        (written,) = problem_files(problem, "f.lp", None)[0].values()
        again = parse_problem(written.encode(), "f.lp", Options(), Monitor())
        assert numbers(again) == numbers(problem) and products(again) == products(problem)
    assert ROUNDS / 20 < accepted < ROUNDS


HIGHS = "HiGHS_basis_file v2\nValid\n# Columns 4\nX 1\nY 1\nZ 0\nW 2\n# Rows 3\nr0 0\nr1 1\nr2 2\n"


def test_highs_basis():
    problem, chance, accepted = (
        parse_problem(TINY.encode(), "f", Options(), Monitor()),
        random.Random(4),
        0,
    )
    for _ in range(ROUNDS):
        try:
            states = read_basis("f", problem, Monitor(), data=mutated(HIGHS, chance)).states
        except InputError as error:
            assert error.file == "f" and error.remedy and str(error).isprintable()
            continue
        accepted += 1
        assert len(states) == 8 and set(states) <= set(range(5))
    assert ROUNDS / 20 < accepted < ROUNDS


@pytest.mark.parametrize(
    ("kind", "parse"), [("bas", parse_basis), ("pun", parse_insert), ("dmp", parse_load)]
)
def test_basis_files(kind, parse):
    problem = parse_problem(RICH.encode(), "f", Options(), Monitor())
    lower = np.r_[problem.column_lower, problem.row_lower]
    upper = np.r_[problem.column_upper, problem.row_upper]
    sample = (FROZEN / f"tiny.{kind}").read_text().replace("33\n", "33\n       3    1.5E+00  2\n")
    chance, accepted = random.Random(2), 0
    for _ in range(ROUNDS):
        try:
            lines = text.normalized(mutated(sample, chance), "f").decode().split("\n")
            states, values, _ = parse(lines, "f", problem, Monitor())
        except InputError as error:
            assert error.file == "f" and error.remedy and str(error).isprintable()
            continue
        accepted += 1
        assert len(states) == 8 and set(states) <= set(range(5)) and not np.isinf(values).any()
        assert (values == lower)[states == 0].all() and (values == upper)[states == 1].all()
    assert ROUNDS / 10 < accepted < ROUNDS
