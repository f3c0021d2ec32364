import gzip
import re

import pytest
import slp_tools as slp


def test_records_are_loaded_questioned_and_saved(tmp_path):
    (tmp_path / "g.fa.gz").write_bytes(gzip.compress(b">one x\nAC\nGT\n>two\nGGAC\n"))
    genomes = slp.load(tmp_path / "g.fa.gz")
    for name in ("g.slp", "g.slpb"):
        genomes.save(tmp_path / name)
        again = slp.load(tmp_path / name)
        assert again == genomes and again.record_names == ["one", "two"]
    assert genomes == slp.Word.from_records({"a": "ACGT", "b": "GGAC"}) != slp.Word("ACGTGGAC")
    assert list(genomes.factor_occurrences_iterator("AC")) == [("one", 0), ("two", 2)]
    assert slp.check("GC", genomes).records == ["two"]
    assert str(genomes.record("two")) == str(genomes.record(-1)) == "GGAC"
    with pytest.raises(ValueError, match="record"):
        genomes[0]
    with pytest.raises(KeyError):
        genomes.record("three")


def test_tables_warnings_and_errors(tmp_path):
    (tmp_path / "log.csv").write_bytes(b"case;event\nA;caf\xe9\nB;x\nA;pay invoice\n")
    with pytest.warns(UserWarning, match="Windows-1252"):
        log = slp.load(tmp_path / "log.csv", column="event", group_by="case")
    assert list(log.record("A")) == ["café", "pay invoice"]
    with pytest.raises(FileNotFoundError, match="absent.slp"):
        slp.load(tmp_path / "absent.slp")
    with pytest.raises(ValueError, match="cannot hold records"):
        log.save(tmp_path / "log.txt")


def test_formulas_reduce_and_travel_through_files(tmp_path):
    formula = slp.SubsetSum([10**30, 10**30], 10**30, "AE")
    formula.save(tmp_path / "f.qss")
    assert slp.SubsetSum.load(tmp_path / "f.qss") == formula
    assert slp.check(*slp.reduce(formula), exact=True).matched == slp.reduce(formula).pattern.length
    assert formula.trace(2)[-1].result
    (tmp_path / "f.cnf").write_text("p cnf 2 2\ne 2 0\na 1 0\n1 -2 0\n-1 2 0\n")
    false = slp.SubsetSum.from_qbf([("E", 2), ("A", 1)], [[1, -2], [-1, 2]])
    assert slp.SubsetSum.load_qbf(tmp_path / "f.cnf") == false
    assert not slp.check(*slp.reduce(false))


LOG = {
    "case": [7, 8, 7, 7],
    "event": ["ship", "open", "pay, twice", "pay"],
    "time": ["01/04/2024", "01/01/2024", "02/03/2024", "02/03/2024"],
    "state": ["complete", "complete", "start", "complete"],
}


def test_a_log_is_sorted_and_filtered_alike_from_a_file_and_from_a_frame(tmp_path):
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame(LOG)
    path = tmp_path / "log.csv"
    frame.to_csv(path)
    columns = dict(column="event", group_by="case", order_by="time")
    with pytest.raises(ValueError, match="day_first=True"):
        slp.load(path, **columns)
    with pytest.raises(ValueError, match="day_first=True"):
        slp.Word.from_dataframe(frame, **columns)
    log = slp.load(path, **columns, day_first=True)
    assert list(log.record("7")) == ["pay, twice", "pay", "ship"]
    dated = frame.assign(time=pandas.to_datetime(frame.time, dayfirst=True))
    for same in (frame, dated, LOG):
        again = slp.Word.from_dataframe(same, **columns, day_first=True)
        assert again == log and again.record_names == ["7", "8"]
    kept = slp.load(path, **columns, day_first=False, where={"state": "complete", "case": 7})
    assert [list(kept.record(name)) for name in kept.record_names] == [["ship", "pay"], []]

    assert list(slp.Word.from_dataframe(frame[["case"]], "case")) == LOG["case"]
    assert not slp.Word.from_dataframe(frame[:0], "event", "case", "time")
    series = slp.Word.from_records(frame.groupby("case").event.apply(list))
    assert series.record_names == ["7", "8"] and list(series.record("8")) == ["open"]
    with pytest.raises(KeyError, match="group_by"):
        slp.Word.from_dataframe(frame, "event", "Case")
    for dtype in (object, "string"):
        with pytest.raises(ValueError, match="position 1"):
            slp.Word.from_dataframe(pandas.DataFrame({"x": ["a", None]}, dtype=dtype), "x")


def test_a_loaded_word_outlives_its_file(tmp_path):
    path = tmp_path / "word.slpb"
    slp.fibonacci(300).save(path)
    assert slp.load(path, mmap=True) == slp.fibonacci(300)
    word = slp.load(path)
    path.write_bytes(b"gone")
    assert word == slp.fibonacci(300)


@pytest.mark.parametrize(
    ("content", "settings", "advice"),
    [
        ("case,event\nA,open\nB,pay\n", {}, "column="),
        ("some plain words\nin two lines\n", {}, 'format="raw"'),
        (">a\nACGT\n", {"records": "lines"}, "records="),
        ("p cnf 1 1\n1 0\n", {}, "SubsetSum.load_qbf"),
    ],
)
def test_advice_names_pythons_arguments(tmp_path, content, settings, advice):
    (tmp_path / "input").write_text(content)
    with pytest.raises(ValueError, match=advice) as caught:
        slp.load(tmp_path / "input", **settings)
    assert not re.search("--[a-z]|slp-", str(caught.value).replace(str(tmp_path), ""))


def test_a_certificate_proves_its_verdict_about_its_own_words(tmp_path):
    path = tmp_path / "proof.zst"
    log = slp.Word.from_records({"s": ["pay it", "open"], "t": ["open", "x", "pay it"]})
    pairs = [
        (*slp.reduce(slp.SubsetSum([3, 5, 9], 14)), True),
        (*slp.reduce(slp.SubsetSum([3, 5, 9], 13)), False),
        (["open", "pay it"], log, True),
        ("x open", log, False),
        ("ab", "éaéb", True),
    ]
    for pattern, text, embeds in pairs:
        assert slp.check(pattern, text, certificate=path).embeds is embeds
        assert slp.verify_certificate(pattern, text, path) is embeds
    with pytest.raises(ValueError, match="proof.zst"):
        slp.verify_certificate("ba", "éaéb", path)
    with pytest.raises(slp.Undecided):
        hard = slp.reduce(slp.SubsetSum.random(90, 90))
        slp.check(*hard, certificate=tmp_path / "none", timeout=0.1)
    with pytest.raises(FileNotFoundError):
        slp.verify_certificate(*hard, tmp_path / "none")
