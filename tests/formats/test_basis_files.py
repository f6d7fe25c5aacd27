"""NEW BASIS, PUNCH and DUMP files: their layouts, restarts from them, and their refusals."""

import json
from functools import partial

import numpy as np
import pytest
from format_samples import FROZEN, TINY, read_text, tiny_result

import minos_py
from minos_py import InputError, Options, Problem
from minos_py.formats.basis.basis_file import format_basis, format_checkpoint
from minos_py.formats.basis.dump import format_dump
from minos_py.formats.basis.kinds import DUMP, OLD_BASIS, PUNCH
from minos_py.formats.basis.punch import format_punch
from minos_py.formats.basis.read import read_basis
from minos_py.formats.basis.reading import BasisMisfit
from minos_py.model.basis import Basis
from minos_py.model.events import Checkpoint
from minos_py.model.monitor import Monitor
from minos_py.model.result import Result
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC, BETWEEN, SUPERBASIC
from minos_py.model.status import Exit

KINDS = {
    "bas": (format_basis, partial(read_basis, kind=OLD_BASIS), "--old-basis"),
    "pun": (format_punch, partial(read_basis, kind=PUNCH), "--insert"),
    "dmp": (format_dump, partial(read_basis, kind=DUMP), "--load"),
}
TINY_STATES = [BASIC, BASIC, AT_LOWER, AT_UPPER, AT_LOWER, AT_UPPER, BASIC, BASIC]
each_kind = pytest.mark.parametrize("kind", KINDS)
each_named_kind = pytest.mark.parametrize("kind", ["pun", "dmp"])


def frozen(kind, stem="tiny"):
    return (FROZEN / f"{stem}.{kind}").read_text(encoding="utf-8")


def load(folder, kind, text, problem=None):
    """The basis, and all that the reader said."""
    heard, path = [], folder / "saved"
    path.write_text(text, encoding="utf-8")
    basis = KINDS[kind][1](path, problem or read_text(folder, TINY), Monitor([heard.append]))
    return basis, [note.text for note in heard]


def result_at(states, values):
    basis = Basis(np.array(states, np.int8), np.array(values, float))
    return Result(name="", method="", message="", objective=0.0, _exit=Exit.OPTIMAL, _basis=basis)


@each_kind
def test_the_layout_is_minoss(tmp_path, kind):
    assert KINDS[kind][0](*tiny_result(tmp_path)) == frozen(kind)


@each_kind
def test_a_restart_from_a_stored_file_takes_no_iterations(minos, kind):
    run = minos(
        "solve", FROZEN / "tiny.mps", KINDS[kind][2], FROZEN / f"tiny.{kind}", "--json", "-"
    )
    (result,) = json.loads(run.stdout)
    assert (result["objective"], result["iterations"]["minor"], result["warnings"]) == (21, 0, [])


@each_kind
def test_stored_files_with_long_names_and_superbasics_still_open(tmp_path, kind):
    problem = Problem.from_arrays(
        [0, 0, 0],
        [[1, 1, 1]],
        row_lower=3,
        quadratic=np.diag([1, 2, 2]),
        name="a longer name",
        column_names=["flow[New York, 1]", "é", "x"],
        row_names=["x"],
    )
    basis, _ = load(tmp_path, kind, frozen(kind, "long_names"), problem)
    assert basis.states.tolist() == [BASIC, SUPERBASIC, SUPERBASIC, AT_LOWER]
    assert basis.values.tolist() == [1.5, 0.75, 0.75, 3]
    assert KINDS[kind][0](problem, result_at(*basis[:2])) == frozen(kind, "long_names")


def test_a_nonlinear_basis_lists_its_values(tmp_path):
    text = "NAME          T2BANANA\nROWS\n N DUMMYROW\nCOLUMNS\n X1\n X2\n"
    problem = read_text(tmp_path, text + "BOUNDS\n UP BOUND1 X1 5\nQUADOBJ\n X1 X2 1\nENDATA\n")
    checkpoint = Checkpoint(20, 0.0, 0, 0.0, result_at([2, 2, 3], [1, 1, 0])._basis)
    assert format_checkpoint(problem, checkpoint).splitlines() == [
        "T2BANANA  ITN      20    PROCEEDING    NINF      0      OBJ   0.000000000000E+00",
        "OBJ=DUMMYROW RHS=         RNG=         BND=BOUND1   M=      1 N=      2 SB=    2",
        "223",
        "       1    1.00000000000000E+00  2",
        "       2    1.00000000000000E+00  2",
        "       3    0.00000000000000E+00  3",
        "       0",
    ]


def random_basis(seed):
    """Every state, on every kind of bounds, under names that are shared and awkward."""
    random = np.random.default_rng(seed)
    n, m = random.integers(1, 60, 2)
    pool = [*map(str, range(50)), "A B", "A", "B 1", "XU", "NAME", "ENDATA", "*", "\x1b[1m", "é ü"]
    pool += ["1.0", "A  B", "x" * 300, "a\xa0b"] if seed % 2 else ["1e5"]
    names = [list(random.choice(pool, size, replace=False)) for size in (n, m)]
    size = 10.0 ** random.choice([-1, 0, 7], n + m)
    lower = random.choice([0, -1.23456789, 1], n + m) * size
    upper = lower + random.choice([0, 1.23456789, 2], n + m) * size
    states = random.choice([AT_LOWER, AT_UPPER, SUPERBASIC, BETWEEN], n + m)
    states[lower == upper] = AT_LOWER
    states[random.choice(n + m, m, replace=False)] = BASIC
    values = np.select(
        [states == AT_LOWER, states == AT_UPPER], [lower, upper], (lower + upper) / 2
    )
    lower[(states != AT_LOWER) & (random.random(n + m) < 0.4)] = -np.inf
    upper[(states != AT_UPPER) & (random.random(n + m) < 0.4)] = np.inf
    problem = Problem.from_arrays(
        np.ones(n),
        np.ones((m, n)),
        column_lower=lower[:n],
        column_upper=upper[:n],
        row_lower=lower[n:],
        row_upper=upper[n:],
        column_names=names[0],
        row_names=names[1],
    )
    return problem, states, values


@each_kind
def test_any_basis_is_read_back(tmp_path, kind):
    for seed in range(60):
        problem, states, values = random_basis(seed)
        (tmp_path / "saved").write_bytes(
            KINDS[kind][0](problem, result_at(states, values)).encode()
        )
        monitor = Monitor()
        basis = read_basis(tmp_path / "saved", problem, monitor)
        assert (basis.states.tolist(), monitor.warnings) == (states.tolist(), []), seed
        kept = states != BASIC
        np.testing.assert_allclose(
            basis.values[kept], values[kept], 1e-14 if kind == "bas" else 1e-5
        )


@each_kind
def test_three_digit_exponents_keep_the_width(tmp_path, kind):
    problem = Problem.from_arrays([1], column_lower=-1)
    text = KINDS[kind][0](problem, result_at([SUPERBASIC], [-1e-120]))
    assert "0000-120" in text
    assert load(tmp_path, kind, text, problem)[0].values[0] == -1e-120


@each_named_kind
def test_a_named_basis_carries_over_to_a_changed_model(tmp_path, kind):
    changed = TINY.replace(" G  DEMAND", " L  NEW\n G  DEMAND")
    changed = changed.replace("COLUMNS", "COLUMNS\n    V         NEW       1.0")
    problem = read_text(tmp_path, "".join(x for x in changed.splitlines(True) if " W " not in x))
    basis, said = load(tmp_path, kind, frozen(kind), problem)
    assert basis.states.tolist() == [AT_LOWER, *TINY_STATES[:3], BASIC, *TINY_STATES[4:]]
    assert "W is not in the problem; the line is ignored" in said[0]
    assert {"pun": "2 of 3 lines", "dmp": "7 of 8 lines"}[kind] in said[1]
    result = minos_py.solve(problem, start=tmp_path / "saved")
    assert (result.objective, result.iterations.minor) == (24, 0)


@pytest.mark.parametrize("removed", ["column", "row"])
def test_a_dump_outlives_one_of_two_that_share_a_name(tmp_path, removed):
    def named(columns, rows):
        matrix = np.ones((len(rows), len(columns)))
        return Problem.from_arrays(
            matrix[0], matrix, row_lower=0, column_names=list(columns), row_names=list(rows)
        )

    text = format_dump(named("abc", "abc"), result_at([3, 0, 3, 0, 3, 0], [1, 0, 1, 0, 1, 0]))
    problem = named("bc", "abc") if removed == "column" else named("abc", "ac")
    expected = [0, 3, 0, 3, 0] if removed == "column" else [3, 0, 3, 0, 0]
    assert load(tmp_path, "dmp", text, problem)[0].states.tolist() == expected


@pytest.mark.parametrize(
    ("line", "state", "value"),
    [
        (" UL W", AT_UPPER, 2),
        (" UL W  ************", AT_UPPER, 2),
        (" UL W  _dummy_  2.", AT_UPPER, 2),
        (" UL W  0.0", AT_LOWER, 0),
        (" LL W  1.99995", AT_UPPER, 2),
        (" LL W  7.0", AT_UPPER, 2),
        (" ll\tW\t5.0D-1", BETWEEN, 0.5),
    ],
)
def test_the_value_decides_the_bound_and_else_the_key(tmp_path, line, state, value):
    basis, _ = load(tmp_path, "pun", f"NAME\n{line}\nENDATA\n")
    assert (basis.states[3], basis.values[3]) == (state, value)


@pytest.mark.parametrize(
    ("kind", "old", "new", "warning"),
    [
        ("pun", " UL W ", " XU Z DEMAND 1.0\n UL W ", "line 4: DEMAND is not a row that can leave"),
        ("pun", " UL W ", " XU Z COST 1.0\n UL W ", "line 4: COST is not a row that can leave"),
        ("pun", " UL W ", " LL X 0.0\n UL W ", "line 4: X is already basic"),
        ("pun", " UL W ", " ZZ X 0.0\n UL W ", "line 4: ZZ is not a key"),
        ("pun", "2.00000E+00", "2", "line 4: a value with no decimal point"),
        ("dmp", " LL Z", " LL X 0.0\n LL Z", "line 4: X is already basic"),
    ],
)
def test_doubtful_lines_get_a_warning(tmp_path, kind, old, new, warning):
    basis, said = load(tmp_path, kind, frozen(kind).replace(old, new))
    assert basis.states.tolist() == TINY_STATES and warning in said[0]


def test_a_wrong_count_of_basics_is_repaired(tmp_path):
    (tmp_path / "saved").write_text(frozen("bas").replace("33011033", "33333333"))
    result = minos_py.solve(FROZEN / "tiny.mps", Options(old_basis_file=tmp_path / "saved"))
    assert result.objective == pytest.approx(21) and "8 basic variables" in result.warnings[0]


@pytest.mark.parametrize(
    ("kind", "text", "error", "message"),
    [
        ("bas", frozen("bas").replace("M=      4", "M=      5"), BasisMisfit, "5 rows.*has 4 rows"),
        ("bas", frozen("bas").replace("33011033", "33711033"), InputError, "line 3: '7'"),
        ("bas", frozen("bas")[:167], InputError, "5 state digits for 8"),
        ("bas", frozen("pun"), InputError, "PUNCH file.*--insert"),
        ("bas", TINY, InputError, "not a NEW BASIS file"),
        ("bas", "", InputError, "empty"),
        ("pun", frozen("dmp"), InputError, "DUMP file.*--load"),
        ("pun", frozen("pun").replace("ENDATA\n", ""), InputError, "without ENDATA"),
        ("pun", frozen("pun").replace("5.0", "5,0"), InputError, "line 2: the comma"),
        ("pun", frozen("pun").replace("5.0", "5.O"), InputError, "line 2: .* is not a number"),
        ("dmp", frozen("bas"), InputError, "NEW BASIS file.*--old-basis"),
        ("dmp", TINY, InputError, "an MPS problem"),
        ("dmp", "NAME\n BS A 1.0\n BS B 1.0\nENDATA\n", BasisMisfit, "none of its 2 lines"),
    ],
)
def test_a_file_that_does_not_fit_is_refused_with_the_reason(tmp_path, kind, text, error, message):
    with pytest.raises(error, match=message):
        load(tmp_path, kind, text)
