import itertools
import pickle
import re

import pytest
import slp_tools as slp
from slp_tools import Word


def test_a_string_is_read_alike_however_long_the_names_are():
    for others in ({}, {"t": ["longer"]}):
        log = Word.from_records({"s": ["A", "B"], **others})
        assert slp.check("A B", log) and "A B" in log
        assert list(log.search("<A> <B>", regex=True)) == [("s", 0)]
        assert list(log.search(". .", regex=True)) == [("s", 0)]
    assert list(Word(["A", "B", "<"]).search("<A> <B>", regex=True)) == [0]
    listed = pickle.loads(pickle.dumps((Word(["A", "B", "C"]) * 2)[1:]))
    assert "C A" in listed and "CA" in listed and str(listed) == "BCABC"
    assert Word(["x", "y"]) == Word("xy") and "a b" in Word(list("a b"))
    assert str(Word(list("to")) + " be") == "to be" and str(Word(list("ab")) + " c") == "ab c"
    with pytest.warns(slp.LetterWarning, match="write 'A B'"):
        assert "AB" not in Word(["A", "B", "longer"])


def test_a_string_is_one_letter_if_it_is_a_name():
    word = Word(["open", "pay it", "pay", "it"])
    assert list(word.factor_occurrences_iterator("pay it")) == [1]
    assert "pay it" in word[2:] and str(word) in word


def test_equality_is_transitive_and_agrees_with_the_hash():
    same = [Word(b"a"), Word("a"), Word("aé")[:1], Word([97]), Word(["a", "bb"])[:1]]
    others = [Word("é"), Word([233]), Word(["97"]), Word("é".encode()), Word("")]
    for u, v in itertools.product(same, same):
        assert u == v and hash(u) == hash(v) and u <= v and not u < v and u in v
    for u, v in itertools.combinations([same[0], *others], 2):
        assert u != v
    assert len({hash(Word("a" * 40 + f"{n:03}")) for n in range(500)}) == 500
    assert hash(Word("ab") * 10**30 + "a") == hash("a" + Word("ba") * 10**30)


def test_numpys_integers_are_integers():
    numpy = pytest.importorskip("numpy")
    assert numpy.int64(0) in Word([0, 1]) and numpy.array([0, 1]) in Word([0, 1])
    assert numpy.int64(2) * Word([1, 2]) == Word([1, 2]) ** numpy.int8(2) == Word([1, 2, 1, 2])
    assert -1 not in Word([0]) and slp.fibonacci(numpy.int32(1)) == Word("01")


@pytest.mark.parametrize(
    ("question", "fix"),
    [
        (lambda: Word([0, 1]).is_subword_of(slp.thue_morse(10)), 'write "01"'),
        (lambda: 0 in slp.thue_morse(3), 'write "01"'),
        (lambda: slp.thue_morse(3).number_of_letter_occurrences(0), 'write "01"'),
        (lambda: slp.thue_morse(3).number_of_minimal_windows(b"\0\1"), 'write "01"'),
        (lambda: slp.thue_morse(1).is_prefix([0, 1]), "write [0, 1]"),
        (lambda: "5 22" in Word([5, 22]), "write [5, 22]"),
        (lambda: Word([5, 22]).search("x"), "a list of integers"),
        (lambda: Word("open pay").is_factor(Word(["open", "pay"])), "one letter in"),
        (lambda: Word("open").number_of_subword_occurrences(["open"]), "one letter in"),
    ],
)
def test_a_no_that_is_due_to_the_kinds_of_letters_gets_a_warning(question, fix):
    with pytest.warns(slp.LetterWarning, match=re.escape(fix)) as caught:
        assert not question()
    assert [warning.filename for warning in caught] == [__file__]


def test_an_ordinary_no_gets_none():
    assert "9" not in Word(b"a\t\xff") and [2] not in Word([0, 1]) and "2" not in Word("01")
    assert "pay" not in Word(["open", "close"]) and ["pay"] not in Word(["A", "B"])


def test_a_morphism_keeps_the_kind_or_gives_that_of_its_images():
    for word, morphism, fix in [
        (slp.fibonacci(4), {0: [0, 1], 1: [0]}, "write '0' for 0"),
        (Word([0, 1]), "0->01,1->0", "write 0 for '0'"),
        (Word("01"), {"ab": "c"}, "one character"),
    ]:
        with pytest.warns(slp.LetterWarning, match=fix):
            assert repr(word.apply_morphism(morphism)) == repr(word)
    cases = [
        ("01", {"0": "1", "ab": "c", "é": ["name"]}, "11"),
        ([0, 1], {0: "a", 1: "bb"}, "abb"),
        ([0, 1], {0: "é", 1: ["name"]}, "é name"),
        ("é1", {"é": 300, "1": [1, 2]}, "300 1 2"),
        ("ab", "a->ab, b->a", "aba"),
        ("ab", {"a": "é"}, "éb"),
        (["A", "B"], {"A": "B A"}, "BAB"),
        (["up", "on"], {"up": "on up"}, "on up on"),
        ("é!".encode(), {"!": "?"}, "é?"),
    ]
    for letters, morphism, expected in cases:
        assert str(Word(letters).apply_morphism(morphism)) == expected
    assert list(Word([0, 1]).apply_morphism({0: "a", 1: "bb"})) == ["a", "b", "b"]
    with pytest.raises(ValueError, match="1 an image"):
        Word([0, 1]).apply_morphism({0: "a"})
    with pytest.warns(slp.LetterWarning, match="codes"):
        Word([5]) + "22"


def test_huge_things_print_as_short_text():
    word = Word("ab") * 10**5000
    shown = [word, slp.check(word, word), word.search("ab"), slp.SubsetSum([10**5000], 1)]
    assert all(len(show(thing)) < 300 for thing in shown for show in (str, repr))
    assert "matched_bounds=(1, 1)" in repr(slp.check("a", "a"))


@pytest.mark.parametrize(
    ("call", "argument"),
    [
        (lambda: slp.fibonacci(-1), "n must"),
        (lambda: slp.fibonacci(1.5), "n must"),
        (lambda: slp.check("a", "a", within=-1), "within"),
        (lambda: slp.check("a", "a", memory="much"), "memory"),
        (lambda: slp.check("a", "a", memory=-1), "memory"),
        (lambda: slp.check("a", "a", threads=-1), "threads"),
        (lambda: slp.check("a", "a", timeout="1"), "timeout"),
        (lambda: slp.check("a", "a", engine="quick"), "engine"),
        (lambda: slp.check("a", "a", start=1), "start"),
        (lambda: Word("a").number_of_minimal_windows("a", max_width=-1), "max_width"),
        (lambda: Word("a").apply_morphism("ab"), "morphism"),
        (lambda: slp.fixed_point("0->01,1->0", 0, 8), "write '0'"),
        (lambda: Word("a").search("a(", regex=True), "pattern: at position 1"),
        (lambda: Word("a").search("a", regex=True, mismatches=1), "mismatches"),
        (lambda: slp.fixed_point("a->ba,b->a", "a", 5), "letter"),
        (lambda: slp.fixed_point("a->ab", "a", 5), "does not map 'b'"),
        (lambda: slp.characteristic_sturmian([2, 1], 1), "coefficients"),
        (lambda: slp.characteristic_sturmian([0, 2], 9), "length"),
        (lambda: slp.SubsetSum.random(-1, 1), "variables"),
        (lambda: Word.from_records(["a", "b"]).primitive(), r"record\(\)"),
        (lambda: Word(5), "list of letters"),
    ],
)
def test_an_error_names_the_argument(call, argument):
    with pytest.raises((TypeError, ValueError), match=argument):
        call()


def test_memory_may_be_text():
    assert all(slp.check("a", "a", memory=size) for size in ("1GiB", "500 MB", "1.5g", 1e9))
