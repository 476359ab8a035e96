#!/usr/bin/env python3
"""Check the Maltese article against the published text of the treebank.

Takes each article, plain or fused with a preposition, that stands before a noun
which the lexicon knows, and parses the two after the text that really precedes
them. Prints the pairs that do not parse, and the counts. Exits 2 if the treebank
cannot be read or kelma fails.
"""

import argparse
import json
import subprocess
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

REPO = Path(__file__).resolve().parent.parent
# Each rule, and the treebank's tags for the first word of its pairs.
RULES = {
    "definite_noun": ("DEF",),
    "prepositional_phrase": ("PREP_DEF", "GEN_DEF", "LIL_DEF"),
}
# The article looks back no further than a letter, an apostrophe and a space.
LOOK_BACK = 3


class Pair(NamedTuple):
    """An article and its noun, with the text of the sentence before them."""

    before: str
    tag: str
    article: str
    noun: str


def read_pairs(treebank: Path) -> Iterator[Pair]:
    """Yield each word that ends in a hyphen and is followed by a noun."""
    for block in treebank.read_text(encoding="utf-8").strip().split("\n\n"):
        rows = [line.split("\t") for line in block.splitlines() if line[:1].isdigit()]
        before = ""
        for row, following in zip(rows, rows[1:]):
            if row[1].endswith("-") and following[4] == "NOUN":
                yield Pair(before, row[4], row[1], following[1])
            before += row[1] + ("" if "SpaceAfter=No" in row[9] else " ")


def parses(kelma: Path, rule: str, texts: Sequence[str], after: str = "") -> list[bool]:
    """Tell for each text whether it parses by the rule."""
    command = [str(kelma), "parse", "--rule", rule, "--format", "json", f"--after={after}"]
    run = subprocess.run(command, input="\n".join(texts) + "\n", capture_output=True, encoding="utf-8", check=False)
    answers = run.stdout.splitlines()
    if run.returncode not in (0, 1) or len(answers) != len(texts):
        raise OSError(f"{kelma} answered {len(answers)} of {len(texts)} lines: {run.stderr.strip()}")
    return [bool(json.loads(answer)["parses"]) for answer in answers]


def misses(kelma: Path, rule: str, pairs: Sequence[Pair]) -> Iterator[Pair]:
    """Yield the pairs that do not parse, with one call for each distinct context."""
    batches: defaultdict[str, list[Pair]] = defaultdict(list)
    for pair in pairs:
        # Only an apostrophe makes the letter before the last matter.
        tail = pair.before[-LOOK_BACK:]
        batches[tail if "'" in tail or "’" in tail else tail[1 - LOOK_BACK:]].append(pair)
    for after, batch in batches.items():
        answers = parses(kelma, rule, [pair.article + pair.noun for pair in batch], after)
        yield from (pair for pair, right in zip(batch, answers) if not right)


def report(kelma: Path, treebank: Path) -> None:
    """Print the misses and the count for each rule."""
    pairs = list(read_pairs(treebank))
    known = parses(kelma, "noun", [pair.noun for pair in pairs])
    for rule, tags in RULES.items():
        tagged = [(pair, is_known) for pair, is_known in zip(pairs, known) if pair.tag in tags]
        chosen = [pair for pair, is_known in tagged if is_known]
        wrong = list(misses(kelma, rule, chosen))
        for pair in wrong:
            print(f"    {pair.before[-20:]:>20}[{pair.article}{pair.noun}]")
        print(f"{rule}: {len(chosen) - len(wrong)} of {len(chosen)} pairs parse"
              f" ({len(tagged) - len(chosen)} more have a noun that the lexicon lacks)")


def main() -> None:
    """Read the options and print the report."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "data",
        nargs="?",
        type=Path,
        default=REPO.parent / "shared" / "data",
        help="folder of reference files (default: ../shared/data from the repository)",
    )
    parser.add_argument(
        "--kelma",
        type=Path,
        default=REPO / "target" / "release" / "kelma",
        metavar="PATH",
        help="the command to check (default: the release build)",
    )
    options = parser.parse_args()
    try:
        report(options.kelma.resolve(), options.data / "treebank.conllu")
    except (OSError, UnicodeDecodeError) as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
