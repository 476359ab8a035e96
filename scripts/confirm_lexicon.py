#!/usr/bin/env python3
"""List the written forms of the Maltese lexicon that no reference file attests.

Case and the euphonic i are ignored. So is a final accent, which the word lists
lack. A verb's lemma passes if its imperfect is attested, since the lists have
few forms that end in an apostrophe.

Exits 1 if any form is unattested, and 2 if a file cannot be read. A pass shows
that each form is a known spelling, not that it belongs to the row in which it
stands.
"""

import argparse
import csv
import gzip
import re
import sys
import unicodedata
from collections.abc import Iterator
from pathlib import Path

REPO = Path(__file__).resolve().parent.parent
LEXICON = REPO / "grammars" / "maltese" / "lexicon"
TABLES = ("nouns.csv", "adjectives.csv", "verbs.csv", "irregular.csv")
FORM_COLUMNS = (
    "lemma", "plural", "plural_variant", "dual", "collective",
    "feminine", "imperfect", "active", "passive",
)
REFERENCE_COLUMNS = {
    "wiktionary.tsv": ("lemma", "forms"),
    "verbs.tsv": ("lemma", "imperfect", "text"),
    "suffixes.tsv": ("lemma", "imperfect"),
    "roots.tsv": ("lemma",),
    "genders.tsv": ("lemma",),
    "frequency.tsv": ("word",),
}
# Two opening consonants (għ is one) may take a euphonic i, which replaces a j: jkisser, ikisser.
CLUSTER = re.compile(r"(?:għ|(?!għ)[^aeiouàèìòù])[^aeiouàèìòù]")
UNACCENTED = str.maketrans("àèìòù", "aeiou")


def fold(form: str) -> str:
    """Return a form in lower case and NFC, with a straight apostrophe."""
    return unicodedata.normalize("NFC", form.strip().lower()).replace("’", "'")


def forms(row: dict[str, str], columns: tuple[str, ...]) -> Iterator[str]:
    """Yield every form that a row holds in the given columns."""
    for column in columns:
        for form in (row.get(column) or "").split("|"):
            if form not in ("", "-"):
                yield form


def read_reference(data: Path) -> set[str]:
    """Return every form in the reference files, folded."""
    with gzip.open(data / "spelling.txt.gz", "rt", encoding="utf-8") as lines:
        known = {fold(line) for line in lines}
    for name, columns in REFERENCE_COLUMNS.items():
        with (data / name).open(encoding="utf-8", newline="") as lines:
            for row in csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE):
                known.update(map(fold, forms(row, columns)))
    with (data / "treebank.conllu").open(encoding="utf-8") as lines:
        known.update(fold(line.split("\t")[1]) for line in lines if line[:1].isdigit())
    return known


def is_attested(form: str, known: set[str]) -> bool:
    """Tell whether a form is known, as written, unaccented or with a euphonic i."""
    word = fold(form)
    spellings = {word, word.translate(UNACCENTED)}
    if CLUSTER.match(word):
        spellings |= {"i" + spelling.removeprefix("j") for spelling in spellings}
    return not known.isdisjoint(spellings)


def report(table: Path, known: set[str]) -> int:
    """Print a table's unattested forms and a summary; return their number."""
    total = missing = 0
    with table.open(encoding="utf-8", newline="") as lines:
        rows = csv.DictReader(lines)
        for row in rows:
            conjugated = any(is_attested(form, known) for form in forms(row, ("imperfect",)))
            for form in forms(row, FORM_COLUMNS):
                total += 1
                if not (is_attested(form, known) or (conjugated and form == row["lemma"])):
                    missing += 1
                    print(f"{table.name}:{rows.line_num}: {form} (under {row['lemma']})")
    print(f"{table.name}: {missing} of {total} forms unattested")
    return missing


def main() -> int:
    """Check every table of the lexicon and return the exit status."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "data",
        nargs="?",
        type=Path,
        default=REPO.parent / "shared" / "data",
        help="folder of reference files (default: ../shared/data from the repository)",
    )
    data: Path = parser.parse_args().data
    try:
        known = read_reference(data)
        missing = sum(report(LEXICON / table, known) for table in TABLES)
    except (OSError, UnicodeDecodeError) as error:
        parser.error(str(error))
    return 1 if missing else 0


if __name__ == "__main__":
    sys.exit(main())
