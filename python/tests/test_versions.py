import random
import subprocess
import tarfile

import pytest
import slp_tools as slp
from slp_tools import Word


def records(word):
    return {name: str(word.record(name)) for name in word.record_names}


def similar_sequences(count):
    rng = random.Random(1)
    letters = rng.choices("ACGT", k=5000)
    for number in range(count):
        letters[rng.randrange(len(letters))] = "N"
        yield f"v{number}", "".join(letters)


def test_records_share_what_they_have_in_common():
    sequences = dict(similar_sequences(20))
    together = Word.from_records(sequences)
    appended = Word.from_records({})
    for name, sequence in sequences.items():
        appended = appended.with_records({name: sequence})
    for word in (together, appended):
        assert records(word) == sequences
        assert word.size < 2 * Word(sequences["v0"]).size


def test_records_are_added_to_any_word():
    history = Word("draft").with_records({"v2": "brouillon é"})
    assert records(history) == {"1": "draft", "v2": "brouillon é"}
    assert history.with_records(["x"]).record_names == ["1", "v2", "3"]
    assert history.with_records(Word.from_records({"v3": ""})).record_names == ["1", "v2", "v3"]
    with pytest.raises(ValueError, match="v2"):
        history.with_records({"v2": "again"})
    log = Word.from_records({"A": ["open", "pay"]}).with_records({"B": "pay close"})
    assert list(log.record("B")) == ["pay", "close"]
    huge = Word.from_records({"a": slp.fibonacci(300)}).with_records({"b": slp.thue_morse(300)})
    assert huge.record("b") == slp.thue_morse(300)


def test_a_directory_and_an_archive_give_a_record_for_each_file(tmp_path):
    (tmp_path / "texts").mkdir()
    with tarfile.open(tmp_path / "texts.tar.gz", "w:gz") as archive:
        for name in ("v2", "v10"):
            (tmp_path / "texts" / name).write_text(f"text {name}")
            archive.add(tmp_path / "texts" / name, name)
    for word in (
        slp.load(tmp_path / "texts"),
        slp.load(tmp_path / "texts.tar.gz", records="files"),
    ):
        assert list(records(word).items()) == [("v2", "text v2"), ("v10", "text v10")]
    with pytest.raises(ValueError, match='records="files"'):
        slp.load(tmp_path / "texts.tar.gz")


def test_a_history_gives_a_record_for_each_commit(tmp_path):
    def git(*arguments):
        command = ["git", "-c", "user.name=test", "-c", "user.email=test@example.org", *arguments]
        return subprocess.check_output(command, cwd=tmp_path, text=True).strip()

    git("init", "--quiet")
    versions = {}
    for text in ("one", "one two"):
        (tmp_path / "notes").write_text(text)
        git("add", "notes")
        git("commit", "--quiet", "--message", text)
        versions[git("rev-parse", "HEAD")[:12]] = text
    assert records(slp.load(tmp_path / "notes", records="commits")) == versions


def test_the_edits_of_a_diff_rebuild_the_second_word():
    rng = random.Random(1)
    for alphabet in ["ab", "aé→", [7, 300], ["open", "pay it", "x"]] * 10:
        a = rng.choices(alphabet, k=rng.randrange(1, 20))
        b = rng.choices(alphabet, k=rng.randrange(1, 20))
        difference = Word(a).diff(Word(b))
        rebuilt = list(a)
        for old, new in reversed(difference.edits):
            rebuilt[old.start : old.stop] = b[new.start : new.stop]
        assert rebuilt == b and difference.shortest
        assert difference.equal == (not difference) == (a == b)
        assert difference.deleted == sum(len(edit.a) for edit in difference.edits)
        assert difference.inserted == sum(len(edit.b) for edit in difference.edits)


def test_a_diff_of_huge_words_has_huge_ranges():
    old = slp.thue_morse(100)
    place = 7 * 10**29
    difference = old.diff(old[:place] + Word("x") * 2**80 + old[place:])
    assert difference.edits == [(range(place, place), range(place, place + 2**80))]
    assert old.diff(old) == slp.Diff(True, 0, 0, True, [])
