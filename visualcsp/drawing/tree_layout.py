"""Where the search tree's nodes go, and which of them are in view.

A first child sits in its parent's column. A later one takes the first column to the right of
all that is drawn so far, as does a jump's arrow. So a node's column is fixed when it is born.
"""

from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from visualcsp.replay.state import State
from visualcsp.replay.tree import NEVER, Tree
from visualcsp.solver.search import NONE


class Family(NamedTuple):
    parent: int
    children: "array[int]"  # those in view
    last: int  # the latest child, in view or not


class TreeLayout:
    """`hide` leaves out rejected values; `fold` shrinks each failed subtree to its top."""

    def __init__(self, tree: Tree, hide: bool, fold: bool) -> None:
        self.tree, self.hide, self.fold = tree, hide, fold
        self.column = array("i")  # of each node; a hidden one has that of the last node shown
        self.jump_column = array("i")
        self.levels: list[array[int]] = []  # the nodes shown at each depth
        self.fruitful: list[array[int]] = []  # those of them with a solution below, when folding
        self._last, self._free, self._marked = NONE, 0, 0

    def extend(self, count: int) -> None:
        """Lay out the first `count` nodes, and the jumps up to the next one."""
        tree, column = self.tree, self.column
        for node in range(len(column), count):
            self._place_jumps(tree.born[node])
            if self.hide and tree.decided[node] == NEVER:
                return
            if self.hide and not tree.accepted[node]:
                column.append(column[-1] if node else 0)
                continue
            parent, depth = tree.parent[node], tree.depth[node]
            if parent == self._last:
                column.append(column[parent] if parent != NONE else 0)
            else:
                column.append(self._after_folding(parent) if self.fold else self._free)
            self._last, self._free = node, column[node] + 1
            if depth == len(self.levels):
                self.levels.append(array("i"))
                self.fruitful.append(array("i"))
            self.levels[depth].append(node)
        if count == len(column):
            self._place_jumps(tree.born[count] if count < len(tree) else NEVER)

    def _place_jumps(self, before: int) -> None:
        jump_at = self.tree.jump_at
        while len(self.jump_column) < len(jump_at) and jump_at[len(self.jump_column)] < before:
            self.jump_column.append(self._free)
            self._free += 1

    def _after_folding(self, parent: int) -> int:
        """The first free column, once the subtrees left since the last node are folded."""
        node = rightmost = self._last
        while node != parent:
            if self.tree.fruitful[node] == NEVER:
                rightmost = node
            node = self.tree.parent[node]
        return self.column[rightmost] + 1

    def _note_solutions(self) -> None:
        """Index the nodes that lie above a solution: they are never folded."""
        tree = self.tree
        leaves = tree.solutions
        while self._marked < len(leaves) and leaves[self._marked] < len(self.column):
            for depth, node in enumerate(tree.ancestry(leaves[self._marked])):
                if node not in self.fruitful[depth][-1:]:
                    self.fruitful[depth].append(node)
            self._marked += 1

    def view(self, state: State) -> "TreeView":
        self.extend(state.nodes)
        if self.fold:
            self._note_solutions()
        return TreeView(self, state)


class TreeView:
    """The laid-out tree as it stands at one step."""

    def __init__(self, layout: TreeLayout, state: State) -> None:
        self.layout, self.tree, self.state = layout, layout.tree, state
        self.column, self.now = layout.column, state.position
        self.count = state.nodes - (layout.hide and state.trying)
        self.jumps = self.tree.jumps_by(self.now)

    def path_node(self, depth: int) -> int:
        """The node at this depth of the current path, or NONE."""
        frames = self.state.frames
        if not 0 <= depth < len(frames) or self.state.value[frames[depth].variable] == NONE:
            return NONE
        node = frames[depth].node
        hidden = self.layout.hide and (node >= self.count or not self.tree.accepted[node])
        return NONE if hidden else node

    def kind(self, node: int) -> str:
        """One of "trying", "rejected", "solution", "dead-end" and "assigned"."""
        tree = self.tree
        if tree.decided[node] > self.now:
            return "trying"
        if not tree.accepted[node]:
            return "rejected"
        if tree.depth[node] == len(self.state.value) - 1 and tree.fruitful[node] <= self.now:
            return "solution"
        return "dead-end" if tree.dead[node] <= self.now else "assigned"

    def folded_size(self, node: int) -> int:
        """How many nodes are folded away below this one."""
        tree = self.tree
        if not self.layout.fold or tree.fruitful[node] <= self.now or tree.left[node] >= self.now:
            return 0
        return 0 if node == self.path_node(tree.depth[node]) else tree.end[node] - node - 1

    def families(self, depth: int, low: int, high: int) -> Iterator[Family]:
        """The siblings at a depth whose columns, or the line that joins them, are in low..high."""
        if depth >= len(self.layout.levels):
            return
        level, column = self.layout.levels[depth], self.column.__getitem__
        for parent in self._parents(depth - 1, low, high):
            end = self.count if parent == NONE else min(self.count, self.tree.end[parent])
            start, stop = bisect_right(level, parent), bisect_left(level, end)
            if start < stop and column(level[stop - 1]) >= low:
                first = bisect_left(level, low, start, stop, key=column)
                after = bisect_right(level, high, start, stop, key=column)
                yield Family(parent, level[first:after], level[stop - 1])

    def _parents(self, depth: int, low: int, high: int) -> list[int]:
        if depth < 0:
            return [NONE]
        layout, column = self.layout, self.column.__getitem__
        level = layout.fruitful[depth] if layout.fold else layout.levels[depth]
        stop = bisect_left(level, self.count)
        first = max(bisect_left(level, low, 0, stop, key=column) - 1, 0)
        parents = list(level[first : bisect_right(level, high, 0, stop, key=column)])
        if layout.fold:
            parents = [node for node in parents if self.tree.fruitful[node] <= self.now]
            on_path = self.path_node(depth)
            if on_path != NONE and on_path not in parents and column(on_path) <= high:
                parents.append(on_path)
        return parents

    def last_child(self, parent: int) -> int:
        """The latest child that is shown, or NONE."""
        depth = 0 if parent == NONE else self.tree.depth[parent] + 1
        if depth >= len(self.layout.levels):
            return NONE
        level = self.layout.levels[depth]
        end = self.count if parent == NONE else min(self.count, self.tree.end[parent])
        at = bisect_left(level, end) - 1
        return level[at] if at >= 0 and level[at] > parent else NONE

    def jump_column(self, jump: int) -> int:
        if not self.layout.fold:
            return self.layout.jump_column[jump]
        origin = self.tree.jump_origin[jump]
        return self.column[max(self.last_child(origin), origin)] + 1

    def jumps_in(self, low: int, high: int) -> list[int]:
        """The jumps whose arrows touch columns low..high. Folding hides all but the current one."""
        tree = self.tree
        if self.layout.fold:
            return (
                [self.jumps - 1] if self.jumps and tree.jump_at[self.jumps - 1] == self.now else []
            )
        columns = self.layout.jump_column
        first, after = (bisect_left(columns, edge, 0, self.jumps) for edge in (low, high + 1))
        beyond = range(after, min(after + 64, self.jumps))  # their heads may reach back into view
        return [
            *range(first, after),
            *(j for j in beyond if self.column[tree.jump_target[j]] <= high),
        ]

    def frontier(self) -> int:
        """The column where the tree is growing."""
        tree, frames = self.tree, self.state.frames
        if not self.count:
            return 0
        column = self.column[self.count - 1]
        if self.layout.fold:
            parent = self.path_node(len(frames) - 2)
            node = max(self.last_child(parent), parent)
            column = self.column[node] if node != NONE else 0
        jump_at = tree.jump_at[self.jumps - 1] if self.jumps else 0
        if jump_at > tree.born[self.count - 1] and (jump_at == self.now or not self.layout.fold):
            return self.jump_column(self.jumps - 1)
        return column
