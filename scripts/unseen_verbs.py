#!/usr/bin/env python3
"""Conjugates Wiktionary's verbs that are in neither the lexicon nor the model tables.

Each is given by its lemma and its imperfect alone. Wiktionary's forms are untagged, so this counts
the positive, unsuffixed standard forms that it lists anywhere under the verb.
"""

import argparse
import csv
import json
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CELLS = ["polarity=positive", "object=none", "recipient=none", "spelling=standard"]


def rows(path: Path) -> list[dict[str, str]]:
    dialect = {"delimiter": "\t", "quoting": csv.QUOTE_NONE} if path.suffix == ".tsv" else {}
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, **dialect))


def unseen(data: Path) -> dict[str, tuple[str, set[str]]]:
    """Each verb that has a full table and one plain "he" imperfect: that form, and all its forms."""
    lexicon = ROOT / "grammars/maltese/lexicon"
    files = [lexicon / "verbs.csv", lexicon / "irregular.csv", data / "verbs.tsv", data / "suffixes.tsv"]
    known = {row["lemma"] for path in files for row in rows(path)}
    verbs = {}
    for row in rows(data / "wiktionary.tsv"):
        lemma, forms = row["lemma"], set(row["forms"].split("|"))
        if row["pos"] == "verb" and len(forms) >= 12 and lemma not in known and " " not in lemma:
            he = [form for form in forms if form[0] == "j" and form[-1] not in "uw" and "n" + form[1:] in forms]
            if len(he) == 1:
                verbs[lemma] = he[0], forms | {lemma}
    return verbs


def spellings(form: str) -> set[str]:
    """A form with and without its euphonic vowel, and with its prefix assimilated or not."""
    same = {form, "i" + form, form.removeprefix("i")}
    if form[0] == "w":
        same.add("u" + form[1:])
    if form[0] == form[1]:
        same |= {"n" + form[1:], "t" + form[1:]}
    if form[0] == "n":
        same.add(form[1] + form[1:])
    return same


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", nargs="?", type=Path, default=ROOT.parent / "shared/data")
    parser.add_argument("--kelma", default=str(ROOT / "target/release/kelma"))
    options = parser.parse_args()
    verbs = unseen(options.data)
    with tempfile.TemporaryDirectory() as folder:
        words = Path(folder, "verbs.csv")
        words.write_text("".join(f"{lemma},{he}\n" for lemma, (he, _) in verbs.items()), encoding="utf-8")
        command = [options.kelma, "generate", "--rule=verb", f"--words=verbs={words}", "--format=json"]
        printed = subprocess.check_output([*command, *(f"--where={cell}" for cell in CELLS)], encoding="utf-8")
    forms = [(phrase["attributes"]["lemma"], phrase["text"]) for phrase in map(json.loads, printed.splitlines())]
    misses = [(lemma, form) for lemma, form in forms if not spellings(form) & verbs[lemma][1]]
    for lemma, form in sorted(set(misses)):
        print(f"    {lemma}: {form}")
    conjugated = len({lemma for lemma, _ in forms})
    print(f"{len(verbs) - conjugated} pairs are refused, as the forms of two different verbs")
    print(f"{conjugated} verbs: {len(forms) - len(misses)} of {len(forms)} forms are listed")


if __name__ == "__main__":
    main()
