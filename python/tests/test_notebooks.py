from dataclasses import asdict
from xml.etree import ElementTree

import pytest
import slp_tools as slp
from IPython.core.formatters import DisplayFormatter


def shown(value):
    return DisplayFormatter().format(value)[0]


def test_an_outcome_shows_as_the_command_prints_it():
    outcome = slp.check(*slp.reduce(slp.SubsetSum([1, 1], 1, "EA")), exact=True)
    assert shown(outcome)["text/plain"].splitlines() == [
        "no: the pattern is not a subsequence of the text",
        "matched  1,537 of 1,538 letters",
        "scanned  3,057 of 3,057 letters",
    ]
    assert slp.Outcome(**asdict(outcome)) == outcome
    named = shown(slp.check("a", slp.Word.from_records({"<b>": "a", "c": "c"})))
    assert "record   &lt;b&gt;" in named["text/html"]


def test_a_plot_shows_and_saves(tmp_path):
    plot = slp.plot(*slp.reduce(slp.SubsetSum.random(12, 60, plant=True)))
    picture = ElementTree.fromstring(shown(plot)["image/svg+xml"])
    assert picture.findtext("{*}title") == "The greedy scan: the pattern embeds"
    lead = picture.findall("{*}polyline")[1].get("points").split()
    assert len({point.split(",")[1] for point in lead}) > 50
    plot.save(tmp_path / "scan.svg")
    assert (tmp_path / "scan.svg").read_text() == plot.svg
    with pytest.warns(UserWarning, match="written as SVG"):
        plot.save(tmp_path / "scan.png")


def test_a_plot_says_how_the_scan_ended():
    assert "does not embed" in slp.plot("ba", "aab").svg
    assert "is undecided" in slp.plot(*slp.reduce(slp.SubsetSum.random(90, 90)), timeout=0.2).svg
    with pytest.raises(ValueError, match=r"record\(\)"):
        slp.plot("a", slp.Word.from_records(["a", "b"]))
