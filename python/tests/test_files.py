import gzip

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
