import random
import re

import slp_tools as slp
from slp_tools import Word


def test_an_expression_matches_where_pythons_lookahead_does():
    rng = random.Random(1)
    for alphabet in ["ab A", "aé É"] * 20:
        text = "".join(rng.choices(alphabet, k=rng.randrange(40)))
        for pattern in (r"a+[^a]", r"\b\w{2}", "^.|[éb]$"):
            for flags in (0, re.IGNORECASE):
                starts = [found.start() for found in re.finditer(f"(?={pattern})", text, flags)]
                found = Word(text).search(pattern, regex=True, ignore_case=bool(flags))
                assert (found.count, found.records, bool(found)) == (
                    len(starts),
                    None,
                    bool(starts),
                )
                assert list(found) == list(found) == starts


def test_matches_have_their_records_and_strands():
    genomes = Word.from_records({"one": "GGATTACA", "none": "CC", 3: "TGTAATC"})
    found = genomes.search("GATNACA", degenerate=True, both_strands=True)
    assert (found.count, found.records) == (2, ["one", "3"])
    assert list(found) == [("one", 1, "+"), ("3", 0, "-")]
    assert list(genomes.search("GACTACA", mismatches=1)) == [("one", 1)]
    assert list(Word(b"a\xffb").search(b"\xff.", regex=True)) == [1]
    assert list(Word([5, 300, 7]).search("<5> .? <7>", regex=True)) == [0]


def test_a_huge_text_and_a_huge_pattern_are_not_expanded():
    text = slp.thue_morse(1000)
    found = text.search("1{2}0", regex=True)
    assert found.count == text.number_of_factor_occurrences("110") and next(iter(found)) == 1
    records = Word.from_records({"a": "0", "b": slp.thue_morse(100)})
    assert records.search(slp.thue_morse(97)).records == ["b"]
