"""A problem's nonlinear terms as the prefix expressions of a .nl file."""

from collections import Counter
from collections.abc import Iterator

from minos_py.formats.nl.operators import NUMBERS
from minos_py.formats.writing import Inexpressible, exact
from minos_py.functions.tape import opcodes as op
from minos_py.functions.tape.tape import Tape, TapePart
from minos_py.model.nonlinear_part import QuadraticPart
from minos_py.model.problem import Problem

# Lines of the file, and between them the numbers of the formulas that stand there.
Formula = list[str | int]
IN_ROWS, IN_OBJECTIVE = 1, 2
# A shared formula up to this size is repeated. A defined variable is evaluated even for a branch
# that is not taken, where it may be undefined.
_MOST_REPEATED = 50
_IF, _SUM, _UNEQUAL = "o35\n", "o54\n", "o30\n"
_ZERO, _ONE = "n0\n", "n1\n"
_COMPARISONS = (op.LESS, op.LESS_EQUAL, op.EQUAL)


class Formulas:
    """The first are the columns, and each other one follows those that it uses.

    `roots` has the formula of each nonlinear row, and at -1 that of the objective.
    """

    def __init__(self, problem: Problem) -> None:
        self.column_count = problem.column_count
        self.formulas: list[Formula] = [[f"v{j}\n"] for j in range(self.column_count)]
        summands: dict[int, list[Formula]] = {}
        for part in problem._nonlinear:
            if isinstance(part, QuadraticPart):
                terms = _products(part)
            else:
                assert isinstance(part, TapePart)
                terms = _Translator(part.tape.widened(self.column_count), self.formulas).roots()
            for row, term in terms:
                summands.setdefault(row, []).append(term)
        self.roots = {row: len(self.formulas) + k for k, row in enumerate(summands)}
        self.formulas += map(_sum, summands.values())
        self._choose_defined()
        self._columns_of: dict[int, set[int]] = {}

    def _choose_defined(self) -> None:
        """AMPL's order: those used on both sides, those of the rows, those of the objective."""
        uses, self.used_in = Counter[int](), [0] * len(self.formulas)
        for row, root in self.roots.items():
            self.used_in[root] = IN_OBJECTIVE if row < 0 else IN_ROWS
        for k in reversed(range(self.column_count, len(self.formulas))):
            for item in self.formulas[k] if self.used_in[k] else ():
                if isinstance(item, int):
                    uses[item] += 1
                    self.used_in[item] |= self.used_in[k]
        sizes, defined = list[int](), []
        for k, formula in enumerate(self.formulas):
            sizes.append(sum(sizes[item] if isinstance(item, int) else 1 for item in formula))
            if uses[k] > 1 and sizes[k] > _MOST_REPEATED:
                defined.append(k)
                sizes[k] = 1
        defined.sort(key=lambda k: self.used_in[k] % (IN_ROWS | IN_OBJECTIVE))
        self.defined = {k: self.column_count + place for place, k in enumerate(defined)}

    def written(self, root: int) -> tuple[str, set[int]]:
        """The text, and the columns that it depends on. Take the defined variables first."""
        pieces, columns, stack = [], set(), self.formulas[root][::-1]
        while stack:
            item = stack.pop()
            if isinstance(item, str):
                pieces.append(item)
            elif item in self.defined:
                pieces.append(f"v{self.defined[item]}\n")
                columns |= self._columns_of[item]
            else:
                stack += self.formulas[item][::-1]
                if item < self.column_count:
                    columns.add(item)
        if root in self.defined:
            self._columns_of[root] = columns
        return "".join(pieces), columns


def _number(value: float) -> str:
    return f"n{exact(value)}\n"


def _apply(code: int, *operands: str | int) -> Formula:
    return [f"o{NUMBERS[code]}\n", *operands]


def _times(factor: float, formula: Formula) -> Formula:
    if abs(factor) == 1:
        return formula if factor == 1 else _apply(op.NEGATE, *formula)
    return _apply(op.MULTIPLY, _number(factor), *formula)


def _sum(terms: list[Formula]) -> Formula:
    heads: list[Formula] = [[_ZERO], [], _apply(op.ADD)]
    head = heads[len(terms)] if len(terms) < len(heads) else [_SUM, f"{len(terms)}\n"]
    return [*head, *(item for term in terms for item in term)]


def _products(part: QuadraticPart) -> Iterator[tuple[int, Formula]]:
    arrays = part.row, part.first, part.second, part.coefficient
    for row, i, j, value in zip(*(array.tolist() for array in arrays), strict=True):
        product = _apply(op.POWER, i, "n2\n") if i == j else _apply(op.MULTIPLY, i, j)
        yield row, _times(value, product)


class _Translator:
    """Adds a formula for each node of a tape."""

    def __init__(self, tape: Tape, formulas: list[Formula]) -> None:
        self.tape, self.formulas = tape, formulas
        self.code, self.start = tape.code.tolist(), tape.start.tolist()
        self.operand = tape.operand.tolist()
        self.shift = len(formulas) - tape.column_count

    def roots(self) -> Iterator[tuple[int, Formula]]:
        tape = self.tape
        self.formulas += [self.formula(k) for k in range(tape.column_count, len(self.code))]
        if tape.objective >= 0:
            yield -1, [self.place(tape.objective)]
        for row, node in zip(tape.rows.tolist(), tape.row_nodes.tolist(), strict=True):
            yield row, [self.place(node)]

    def place(self, node: int) -> int:
        return node if node < self.tape.column_count else node + self.shift

    def operands(self, node: int) -> list[int]:
        return list(self.operand[self.start[node] : self.start[node + 1]])

    def formula(self, node: int) -> Formula:
        code, nodes = self.code[node], self.operands(node)
        places, constant = list(map(self.place, nodes)), float(self.tape.constant[node])
        if code == op.LINEAR or not nodes:
            weights = self.tape.coefficient[self.start[node] : self.start[node + 1]].tolist()
            terms = [_times(weight, [k]) for weight, k in zip(weights, places, strict=True)]
            return _sum([*terms, [_number(constant)]] if constant else terms)
        if code == op.WHEN:
            return [_IF, *self.condition(nodes[0]), places[1], _ZERO]
        if code == op.CHOICE:
            return self.choice(*nodes)
        if code in (op.AND, op.OR) and not self.is_guard(node):
            both = _apply(code, *self.condition(nodes[0]), *self.condition(nodes[1]))
            return [_IF, *both, _ONE, _ZERO]
        if code in (*_COMPARISONS, op.NOT, op.AND, op.IS_NUMBER):
            return [_IF, *self.condition(node), _ONE, _ZERO]
        return _arithmetic(code, places, _number(constant))

    def choice(self, first: int, second: int) -> Formula:
        if self.code[first] == self.code[second] == op.WHEN:
            (test, if_true), (other_test, if_false) = self.operands(first), self.operands(second)
            if self.code[other_test] == op.NOT and self.operands(other_test) == [test]:
                return [_IF, *self.condition(test), self.place(if_true), self.place(if_false)]
        return _apply(op.ADD, self.place(first), self.place(second))

    def is_guard(self, node: int) -> bool:
        """The tracer makes a comparison with NaN false. In a .nl file it is simply undefined."""
        if self.code[node] != op.AND:
            return False
        test, comparison = self.operands(node)
        return self.code[test] == op.IS_NUMBER and self.operands(test) == [comparison]

    def condition(self, node: int) -> Formula:
        """A tape's truth is a number, but some readers of .nl files keep the two apart."""
        if self.is_guard(node):
            node = self.operands(node)[1]
        places = list(map(self.place, self.operands(node)))
        if self.code[node] == op.IS_NUMBER:
            return _apply(op.EQUAL, *places, *places)
        if self.code[node] in _COMPARISONS:
            return _apply(self.code[node], *places)
        if self.code[node] == op.NOT:
            return _apply(op.EQUAL, *places, _ZERO)
        return [_UNEQUAL, self.place(node), _ZERO]


def _arithmetic(code: int, operands: list[int], constant: str) -> Formula:
    a = operands[0]
    if_negative = [_IF, *_apply(op.LESS, a, _ZERO)]
    match code:
        case op.SQUARE | op.FIXED_POWER:
            return _apply(op.POWER, a, "n2\n" if code == op.SQUARE else constant)
        case op.FIXED_BASE | op.RECIPROCAL:
            return _apply(op.POWER if code == op.FIXED_BASE else op.DIVIDE, constant, a)
        case op.MINIMUM | op.MAXIMUM:
            return _apply(code, "2\n", *operands)
        case op.LOG1P:
            return _apply(op.LOG, *_apply(op.ADD, a, _ONE))
        case op.EXPM1:
            return _apply(op.ADD, *_apply(op.EXP, a), "n-1\n")
        case op.CBRT:
            root = _apply(op.POWER, *_apply(op.ABS, a), _number(1 / 3))
            return [*if_negative, *_apply(op.NEGATE, *root), *root]
        case op.TRUNCATE:
            return [*if_negative, *_apply(op.CEIL, a), *_apply(op.FLOOR, a)]
        case op.SIGN:
            return [*if_negative, "n-1\n", _IF, *_apply(op.LESS, _ZERO, a), _ONE, _ZERO]
    if code not in NUMBERS:
        name = next(name for name, value in vars(op).items() if value == code).lower()
        cause = f"the model uses {name}, for which .nl files have no operator"
        raise Inexpressible(cause, "Write that term with other functions.")
    return _apply(code, *operands)
