import collections
import fractions
import itertools
import pickle
import random

import pytest
import slp_tools as slp
from slp_tools import Word

KINDS = [list("ab"), list("aé→"), [7, 300, 2**32 - 1], ["open", "pay invoice", "x"]]


def samples(count=150):
    """Seeded words built with + and *, each with its letters in a list."""
    rng = random.Random(1)
    for _ in range(count):
        alphabet = rng.choice(KINDS)

        def sample(alphabet=alphabet):
            letters = rng.choices(alphabet, k=rng.randint(1, 4))
            word = Word(letters)
            for _ in range(rng.randint(0, 3)):
                more = rng.choices(alphabet, k=rng.randint(1, 3))
                copies = rng.randint(0, 4)
                word = word * copies + Word(more)
                letters = letters * copies + more
            return word, letters

        yield rng, *sample(), *sample()


def test_a_word_behaves_as_the_list_of_its_letters():
    for rng, u, a, v, b in samples():
        assert list(u) == a and len(u) == u.length == len(a) and list(reversed(u)) == a[::-1]
        index = rng.randrange(-len(a), len(a))
        assert u[index] == a[index]
        ends = [rng.choice([None, rng.randint(-30, 30)]) for _ in range(2)]
        part = slice(*ends, rng.choice([None, 1, -1, 2, -3]))
        assert list(u[part]) == a[part]
        assert (u == v, u < v, u <= v, u > v, u >= v) == (a == b, a < b, a <= b, a > b, a >= b)
        assert u == Word(a) and hash(u) == hash(Word(a))
        assert u.evaluation_dict() == collections.Counter(a)
        assert u.letters() == list(dict.fromkeys(a))
        assert [x for x, copies in u.runs() for _ in range(copies)] == a
        assert list(u.apply_morphism({a[0]: v})) == [
            y for x in a for y in (b if x == a[0] else [x])
        ]
        assert list(pickle.loads(pickle.dumps(u))) == a


def test_questions_equal_their_naive_answers():
    for _, u, a, v, b in samples():
        v = v[:3]
        b = b[:3]
        rest = iter(a)
        assert v.is_subsequence_of(u) == v.is_subword_of(u) == all(x in rest for x in b)
        starts = [i for i in range(len(a)) if a[i : i + len(b)] == b]
        assert list(u.factor_occurrences_iterator(v)) == starts
        assert u.number_of_factor_occurrences(v) == len(starts)
        assert u.first_occurrence(v, 1) == next((i for i in starts if i >= 1), None)
        assert v.is_factor(u) == (v in u) == bool(starts)
        assert v.is_prefix(u) == (0 in starts) and v.is_suffix(u) == (len(a) - len(b) in starts)
        ways = [1] + [0] * len(b)
        for x in a:
            for i in reversed(range(len(b))):
                ways[i + 1] += ways[i] * (b[i] == x)
        assert u.number_of_subword_occurrences(v) == ways[-1]
        assert not u.shortest_absent_subword().is_subword_of(u)


def test_integers_have_any_size_and_nothing_expands_by_accident():
    k = 10**40
    u = Word("01") * k + Word("0")
    assert (u.length, u[10**39], u[-1], u[5 : 10**30].length) == (2 * k + 1, "0", "0", 10**30 - 5)
    assert u == "0" + Word("10") * k and u != u[1:] + "1"
    assert u.number_of_subword_occurrences("01") == k * (k + 1) // 2
    assert next(u.minimal_windows_iterator("11")) == (1, 4)
    assert slp.Extensions(u).common_prefix(0, 2) == 2 * k - 1
    assert len(repr(u)) < 100 and len(pickle.dumps(u)) < 1000
    for expand in (bytes, list, len, lambda word: word[::2], lambda word: word * 2**70000):
        with pytest.raises(OverflowError):
            expand(u)
    with pytest.raises(IndexError):
        u[2 * k + 1]
    with pytest.raises(AttributeError):
        u.length = 3


def test_each_kind_of_letter_comes_back_as_it_went_in():
    assert (list(Word(b"a\xff")), bytes(Word(b"a\xff"))) == ([97, 255], b"a\xff")
    assert [str(Word(x)) for x in ("aé", [1, 2], [1, 300], ["E5", "E2"], "")] == [
        "aé",
        "1 2",
        "1 300",
        "E5 E2",
        "",
    ]
    assert Word(["E5", "E22"]).number_of_factor_occurrences("E22") == 1
    assert Word("é") != Word("é".encode()) and not Word("é").is_subword_of("ü©")
    assert Word.parse("(0^2 1)^2") == Word("001001")
    with pytest.raises(ValueError, match="names"):
        Word(["E5"]) + Word([1])


def test_periods_factors_and_prefixes_equal_their_naive_answers():
    for rng, u, a, v, b in samples():
        periods = [p for p in range(1, len(a) + 1) if a[p:] == a[:-p]]
        root = next(p for p in periods if len(a) % p == 0)
        assert u.minimal_period() == periods[0]
        assert (list(u.primitive()), u.is_primitive()) == (a[:root], root == len(a))
        cut = rng.randrange(len(a))
        n = rng.randrange(6)
        assert u.is_conjugate_with(u[cut:] * u[:cut]) and list(u**2 * v) == a + a + b
        assert u.is_conjugate_with(v) == any(a[i:] + a[:i] == b for i in range(len(a)))
        factors = {tuple(a[i : i + n]) for i in range(len(a) - n + 1)}
        assert set(map(tuple, u.factor_set(n))) == factors
        assert u.number_of_factors(n) == len(factors)
        rest = iter(enumerate(b))
        places = [next((at for at, y in rest if y == x), None) for x in a]
        assert u.embedding_position(v, cut) == places[cut]
        found = [place for place in places if place is not None]
        assert u.embedding_positions(v) == v.subword_positions(u) == found
        assert u.longest_embedded_prefix(v) == u[: len(a) - places.count(None)]


def test_the_empty_word_and_fractional_powers_are_as_in_sage():
    empty = Word()
    assert (empty.minimal_period(), empty.is_primitive(), empty.primitive()) == (1, False, empty)
    assert empty.factor_set(0) == {empty} and empty.number_of_factors(10**30) == 0
    assert Word("abc") ** fractions.Fraction(5, 3) == Word("abcab")
    with pytest.raises(ValueError, match="exponent"):
        Word("abc") ** fractions.Fraction(1, 2)


def test_infinite_words_have_prefixes_of_any_length():
    word = slp.fibonacci(144)
    golden = itertools.chain([0, 2], itertools.repeat(1))
    assert slp.characteristic_sturmian(golden, 2**99) == word[: 2**99]
    assert slp.fixed_point("0->01,1->0", "0", 2**99) == word[: 2**99]
    assert word.number_of_factors(1000) == len(word.factor_set(1000)) == 1001
    assert word.minimal_period() == slp.fibonacci(143).length
    assert list(slp.fixed_point({300: [300, 1], 1: [1, 300]}, 300, 4)) == [300, 1, 1, 300]
    assert list(slp.fixed_point({"up": "up on", "on": "on"}, "up", 10**50)[:2]) == ["up", "on"]
    assert str(slp.fixed_point({"é": "éa", "a": "é"}, "é", 5)) == "éaééa"
    assert list(slp.iterate_morphism({0: [0, 1], 1: [0]}, [0], 3)) == [0, 1, 0, 0, 1]
    assert str(slp.iterate_morphism({"é": "éa"}, "é", 2)) == "éaa"
