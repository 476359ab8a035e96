"""Builds the forest of `p: "a" p p | ""` with Lark's Earley parser.

Usage: lark_forest.py LETTERS. Prints the least seconds of three runs, and the number of trees.
"""

import functools
import sys
import time

from lark import Lark
from lark.parsers.earley_forest import SymbolNode


@functools.cache
def trees(node: object) -> int:
    if not isinstance(node, SymbolNode):
        return 1
    return sum(trees(packed.left) * trees(packed.right) for packed in node.children)


def main() -> None:
    sys.setrecursionlimit(100_000)
    parser = Lark('p: "a" p p |', start="p", parser="earley", lexer="basic", ambiguity="forest")
    best = float("inf")
    for _ in range(3):
        start = time.perf_counter()
        forest = parser.parse("a" * int(sys.argv[1]))
        best = min(best, time.perf_counter() - start)
    print(best, trees(forest))


if __name__ == "__main__":
    main()
