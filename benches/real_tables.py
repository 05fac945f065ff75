"""Makes nine tables of real words, letter pairs and bytes. Usage: real_tables.py FOLDER

The frequencies are from wordfreq, by Robyn Speer (data: CC BY-SA 4.0). A weight is a count in a billion words.
"""

import csv
import importlib
import sys
from collections import Counter
from collections.abc import Callable, Iterable
from functools import cache
from itertools import pairwise
from pathlib import Path

# Imported by name, so that checking the types does not need its 60 MB.
wordfreq = importlib.import_module("wordfreq")

EUROPEAN = ("da", "nl", "en", "fi", "fr", "de", "it", "pt", "es", "sv")
NORTHERN = ("da", "sv", "nb", "de", "nl")
ROMANCE = ("es", "pt", "it")
MANY_SCRIPTS = ("en", "de", "fr", "ru", "el", "ar", "he", "ko", "zh", "vi", "tr", "pl")

Columns = dict[str, Counter[str]]


@cache
def counts(language: str) -> Counter[str]:
    """How often each word of a language occurs."""
    shares: dict[str, float] = wordfreq.get_frequency_dict(language, "small")
    return Counter({word: round(1e9 * share) for word, share in shares.items()})


def only_latin(texts: Iterable[str]) -> list[str]:
    """The texts that have nothing but the letters a to z."""
    return [text for text in texts if text.isalpha() and text.isascii()]


def commonest_words(languages: Iterable[str], each: int) -> Columns:
    """The words that are among the commonest in any of the languages."""
    chosen: set[str] = set()
    for language in languages:
        ranked = sorted((-counts(language)[word], word) for word in only_latin(counts(language)))
        chosen.update(word for _, word in ranked[:each])
    return {language: Counter({word: counts(language)[word] for word in chosen}) for language in languages}


def parts_of_words(languages: Iterable[str], split: Callable[[str], list[str]]) -> Columns:
    """How often each part occurs, in all the words of each language."""
    columns: Columns = {language: Counter() for language in languages}
    for language, column in columns.items():
        for word, count in counts(language).items():
            for part in split(word):
                column[part] += count
    return columns


def pairs_in(word: str) -> list[str]:
    """Each two letters that follow one another."""
    return only_latin(first + second for first, second in pairwise(word))


def bytes_in(word: str) -> list[str]:
    """The bytes of its UTF-8."""
    return [f"x{byte:02x}" for byte in word.encode()]


def write(folder: Path, unit: str, columns: Columns) -> None:
    """Writes a table that is named for its unit and its size."""
    keys = sorted(set().union(*columns.values()))
    with (folder / f"{unit}-{len(keys)}x{len(columns)}.csv").open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["key / scenario", *columns])
        writer.writerows([key, *(column[key] for column in columns.values())] for key in keys)


def main() -> None:
    """Writes all nine."""
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    for each in (5, 12, 30, 120):
        write(folder, "words", commonest_words(EUROPEAN, each))
    write(folder, "words", commonest_words(NORTHERN, 60))
    write(folder, "words", commonest_words(ROMANCE, 400))
    write(folder, "pairs", parts_of_words(EUROPEAN, pairs_in))
    write(folder, "bytes", parts_of_words(MANY_SCRIPTS, bytes_in))
    write(folder, "bytes", parts_of_words(sorted(wordfreq.available_languages("small")), bytes_in))


if __name__ == "__main__":
    main()
