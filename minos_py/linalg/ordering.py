"""A fill-reducing order for a symmetric matrix: approximate minimum degree.

The method is that of Amestoy, Davis and Duff (1996). An eliminated variable becomes an *element*
that stands for the clique of its neighbours, so the graph never holds the fill itself. Pivots are
ranked by the approximate fill of Rothberg and Eisenstat (1998), which does better on large graphs.
"""

import math
from collections.abc import Callable

import numpy as np

from minos_py.model import allocate
from minos_py.model.arrays import Ints

POLL_WORK = 2_000_000  # entries visited between calls of `poll`


def minimum_degree(size: int, rows: Ints, columns: Ints, poll: Callable[[], None]) -> Ints:
    """The variables in the order of elimination. Entries may repeat, in either triangle."""
    return QuotientGraph(size, rows, columns, size).order(poll)


def product_order(
    row_count: int, column_count: int, rows: Ints, columns: Ints, poll: Callable[[], None]
) -> Ints:
    """The same for A A', which is never formed: each column of A starts as an element."""
    graph = QuotientGraph(row_count + column_count, rows, columns + np.int32(row_count), row_count)
    return graph.order(poll)


class QuotientGraph:
    """Node i has the list lists[start[i] : start[i] + length[i]].

    A variable lists `element_count` elements and then variables; an element lists variables.
    Variables with equal lists merge into one, whose `weight` counts them. The others, and
    elements, have weight 0. An element's `degree` is the weight of its list.
    """

    def __init__(self, size: int, rows: Ints, columns: Ints, variable_count: int) -> None:
        """If there are more nodes than variables, those are elements, and every entry has one."""
        self.size = size
        self.start: Ints = allocate.ints(size + 1)
        self.length: Ints = allocate.ints(size)
        self.element_count: Ints = allocate.ints(size)
        self.weight: Ints = allocate.ints(size, 1)
        self.degree: Ints = allocate.ints(size)
        self.score: Ints = allocate.ints(size)
        self.outside: Ints = allocate.ints(size)  # an element's weight outside the newest one
        self.stamp: Ints = allocate.ints(size, -1)  # the last pivot that touched a node
        self.seen: Ints = allocate.ints(size, -1)
        self.comparisons = 0
        self.first: Ints = allocate.ints(size + 1, -1)  # variables by score, doubly linked
        self.following: Ints = allocate.ints(size)
        self.preceding: Ints = allocate.ints(size)
        self.hashed: Ints = allocate.ints(size, -1)
        self.member: Ints = allocate.counting(size)  # a ring of the merged variables
        self.sequence: Ints = allocate.ints(variable_count)
        self.placed = 0
        self.lowest = 0
        self.work = 0
        self.used = 2 * len(rows)
        self.lists: Ints = allocate.blank_ints(2 * self.used + 2 * size)
        self.connect(rows, columns)
        self.remaining = variable_count - self.postpone_dense()
        self.set_degrees()

    def connect(self, rows: Ints, columns: Ints) -> None:
        for k in range(len(rows)):
            self.start[rows[k] + 1] += 1
            self.start[columns[k] + 1] += 1
        for i in range(self.size):
            self.start[i + 1] += self.start[i]
        for k in range(len(rows)):
            i, j = rows[k], columns[k]
            if i != j:
                self.lists[self.start[i] + self.length[i]] = j
                self.lists[self.start[j] + self.length[j]] = i
                self.length[i] += 1
                self.length[j] += 1
        for i in range(self.size):
            end = self.start[i]
            for k in range(self.start[i], self.start[i] + self.length[i]):
                j = self.lists[k]
                if self.seen[j] != i:
                    self.seen[j] = i
                    self.lists[end] = j
                    end += 1
            self.length[i] = end - self.start[i]
        self.comparisons = self.size

    def postpone_dense(self) -> int:
        """Dense rows would be scanned at nearly every pivot, and belong at the end anyway."""
        dense, count = 0, len(self.sequence)
        limit = max(16.0, 10.0 * math.sqrt(self.size))
        for i in range(self.size):
            if i >= count:
                self.weight[i] = 0
            elif self.length[i] > limit:
                dense += 1
                self.sequence[count - dense] = i
                self.weight[i] = 0
        return dense

    def set_degrees(self) -> None:
        count = len(self.sequence)
        for i in range(self.size - 1, -1, -1):
            degree = 0
            for k in range(self.start[i], self.start[i] + self.length[i]):
                j = self.lists[k]
                degree += self.weight[j] if j < count else self.degree[j] - 1
            self.degree[i] = max(0, min(degree, self.remaining))
            if self.weight[i]:
                self.element_count[i] = self.length[i] if count < self.size else 0
                self.link(i, self.degree[i])

    def order(self, poll: Callable[[], None]) -> Ints:
        while self.remaining:
            while self.first[self.lowest] < 0:
                self.lowest += 1
            pivot = self.first[self.lowest]
            self.unlink(pivot)
            self.place(pivot)
            self.form_element(pivot)
            self.measure_elements(pivot)
            self.update_variables(pivot)
            self.merge_twins(pivot)
            self.relink(pivot)
            if self.work > POLL_WORK:
                self.work = 0
                poll()
        return np.asarray(self.sequence)

    def link(self, i: int, score: int) -> None:
        self.score[i], head = score, self.first[score]
        self.following[i], self.preceding[i] = head, -1
        if head >= 0:
            self.preceding[head] = i
        self.first[score] = i
        self.lowest = min(self.lowest, score)

    def unlink(self, i: int) -> None:
        before, after = self.preceding[i], self.following[i]
        if after >= 0:
            self.preceding[after] = before
        if before >= 0:
            self.following[before] = after
        else:
            self.first[self.score[i]] = after

    def place(self, i: int) -> None:
        """Put a variable, and all that merged into it, next in the order."""
        for _ in range(self.weight[i]):
            self.sequence[self.placed] = i
            self.placed += 1
            self.remaining -= 1
            self.weight[i] = 0
            i = self.member[i]

    def form_element(self, pivot: int) -> None:
        """Gather the pivot's neighbours at the end of `lists`, and absorb its elements."""
        if self.used + self.size > len(self.lists):
            self.lists = np.concatenate([self.lists, self.lists])
        begin, middle = self.used, self.start[pivot] + self.element_count[pivot]
        for k in range(self.start[pivot], middle):
            element = self.lists[k]
            self.gather(pivot, self.start[element], self.start[element] + self.length[element])
            self.length[element] = 0
        self.gather(pivot, middle, self.start[pivot] + self.length[pivot])
        self.start[pivot], self.length[pivot] = begin, self.used - begin

    def gather(self, pivot: int, begin: int, end: int) -> None:
        for k in range(begin, end):
            i = self.lists[k]
            if self.weight[i] and self.stamp[i] != pivot:
                self.stamp[i] = pivot
                self.unlink(i)
                self.lists[self.used] = i
                self.used += 1

    def measure_elements(self, pivot: int) -> None:
        for position in range(self.start[pivot], self.used):
            i = self.lists[position]
            self.work += self.length[i]
            for k in range(self.start[i], self.start[i] + self.element_count[i]):
                element = self.lists[k]
                if self.stamp[element] != pivot:
                    self.stamp[element] = pivot
                    self.outside[element] = self.degree[element]
                self.outside[element] -= self.weight[i]

    def update_variables(self, pivot: int) -> None:
        """Prune each neighbour's list, bound its degree outside the new element, and hash it."""
        for position in range(self.start[pivot], self.used):
            i = self.lists[position]
            begin = self.start[i]
            end, degree, key = begin, 0, 0
            for k in range(begin, begin + self.element_count[i]):
                element = self.lists[k]
                if self.outside[element] == 0:
                    self.length[element] = 0  # it lies inside the new element
                if self.length[element]:
                    degree += self.outside[element]
                    key += element
                    self.lists[end] = element
                    end += 1
            middle = end
            for k in range(begin + self.element_count[i], begin + self.length[i]):
                j = self.lists[k]
                if self.weight[j] and self.stamp[j] != pivot:
                    degree += self.weight[j]
                    key += j
                    self.lists[end] = j
                    end += 1
            if end == begin:
                self.place(i)  # it causes no more fill
                continue
            # The list lost the pivot or one of its elements, so there is room for the new one.
            self.lists[end] = self.lists[middle]
            self.lists[middle] = pivot
            self.element_count[i], self.length[i] = middle + 1 - begin, end + 1 - begin
            self.degree[i] = min(self.degree[i], degree)
            self.preceding[i] = key % self.size  # the degree links are free until `relink`
            self.following[i] = self.hashed[self.preceding[i]]
            self.hashed[self.preceding[i]] = i

    def merge_twins(self, pivot: int) -> None:
        for position in range(self.start[pivot], self.used):
            if not self.weight[self.lists[position]]:
                continue
            bucket = self.preceding[self.lists[position]]
            i, self.hashed[bucket] = self.hashed[bucket], -1
            while i >= 0 and self.following[i] >= 0:
                if self.weight[i]:
                    self.absorb_twins(i)
                i = self.following[i]

    def absorb_twins(self, i: int) -> None:
        self.comparisons += 1
        for k in range(self.start[i], self.start[i] + self.length[i]):
            self.seen[self.lists[k]] = self.comparisons
        j = self.following[i]
        while j >= 0:
            if self.weight[j] and self.length[j] == self.length[i]:
                k, end = self.start[j], self.start[j] + self.length[j]
                while k < end and self.seen[self.lists[k]] == self.comparisons:
                    k += 1
                if k == end:
                    self.weight[i] += self.weight[j]
                    self.weight[j] = 0
                    self.member[i], self.member[j] = self.member[j], self.member[i]
            j = self.following[j]

    def relink(self, pivot: int) -> None:
        begin = self.start[pivot]
        end, total = begin, 0
        for k in range(begin, self.used):
            i = self.lists[k]
            if self.weight[i]:
                total += self.weight[i]
                self.lists[end] = i
                end += 1
        self.used, self.length[pivot], self.degree[pivot] = end, end - begin, total
        for k in range(begin, end):
            i = self.lists[k]
            self.degree[i] = min(self.degree[i] + total, self.remaining) - self.weight[i]
            self.link(i, self.fill_score(i, total - self.weight[i]))

    def fill_score(self, i: int, joined: float) -> int:
        """The side of a triangle as large as the fill, shared out by the root of the weight.

        Neighbours that the newest element has `joined` cause no fill among themselves.
        """
        degree = float(self.degree[i])
        fill = max(0.0, degree * degree - joined * joined)
        return int(math.sqrt(fill / math.sqrt(self.weight[i])))
