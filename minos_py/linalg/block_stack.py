"""The Schur complements that finished fronts hand up to their parents."""

from minos_py.linalg.assembly_tree import AssemblyTree
from minos_py.linalg.front import Front
from minos_py.linalg.memory import with_room
from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals


class BlockStack:
    """A block has packed rows, and as `labels` its delayed variables, their count and its front."""

    def __init__(self, tree: AssemblyTree, capacity: int) -> None:
        self.tree = tree
        self.labels: Ints = allocate.blank_ints(64)
        self.values: Reals = allocate.blank_reals(capacity)
        self.labels_end = self.values_end = 0

    def grow(self, label_count: int, value_count: int) -> int:
        self.labels = with_room(self.labels, self.labels_end, label_count)
        self.values = with_room(self.values, self.values_end, value_count)
        return 0

    def push(self, front: Front, f: int, border: int) -> int:
        top, at = front.top, self.values_end
        length, label = top * (top + 1) >> 1, self.labels_end
        if at + length > len(self.values) or label + top - border + 2 > len(self.labels):
            self.grow(top - border + 2, length)
        if front.is_packed:
            for k in range(length):
                self.values[at + k] = front.values[k]
        else:
            for i in range(top):
                source = front.offset[i]
                for j in range(i + 1):
                    self.values[at + j] = front.values[source + j]
                at += i + 1
        for i in range(border, top):
            self.labels[label] = front.variable[i]
            label += 1
        self.labels[label], self.labels[label + 1] = top - border, f
        self.labels_end = label + 2
        self.values_end += length
        return 0

    def pop_into(self, front: Front, free: int) -> int:
        """Add the top block to a front. Its delayed pivots get the rows from `free` on, and the
        next free row is returned."""
        f, delayed = self.labels[self.labels_end - 1], self.labels[self.labels_end - 2]
        first = self.tree.border_start[f]
        border = self.tree.border_start[f + 1] - first
        self.labels_end -= delayed + 2
        self.values_end -= (border + delayed) * (border + delayed + 1) >> 1
        source = self.values_end
        for i in range(border):
            row = front.offset[self.tree.border_place[first + i]]
            for j in range(i + 1):
                front.values[row + self.tree.border_place[first + j]] += self.values[source + j]
            source += i + 1
        for i in range(delayed):
            front.variable[free + i] = self.labels[self.labels_end + i]
            row = front.offset[free + i]
            for j in range(border):
                front.values[row + self.tree.border_place[first + j]] = self.values[source + j]
            for j in range(i + 1):
                front.values[row + free + j] = self.values[source + border + j]
            source += border + i + 1
        return free + delayed  # type: ignore[no-any-return]

    def take_over(self, other: "BlockStack") -> None:
        """Put the blocks of another stack on top."""
        self.grow(other.labels_end, other.values_end)
        for k in range(other.labels_end):
            self.labels[self.labels_end + k] = other.labels[k]
        for k in range(other.values_end):
            self.values[self.values_end + k] = other.values[k]
        self.labels_end += other.labels_end
        self.values_end += other.values_end
