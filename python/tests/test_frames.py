import warnings
from datetime import date, datetime, time, timedelta, timezone
from zoneinfo import ZoneInfo

import numpy
import pandas
import polars
import pyarrow
import pytest
import slp_tools as slp
from slp_tools import Word

KINDS = [dict, pandas.DataFrame, polars.DataFrame, polars.LazyFrame, pyarrow.table]


def events(frame, **settings):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        return list(Word.from_dataframe(frame, "act", **settings))


@pytest.mark.parametrize("kind", KINDS)
def test_the_hour_that_repeats_in_autumn_is_sorted_by_the_moment(kind):
    start = datetime(2024, 10, 27, 0, 10, tzinfo=timezone.utc)
    minutes = [60, 30, 0, 90]
    times = [(start + timedelta(minutes=m)).astimezone(ZoneInfo("Europe/Berlin")) for m in minutes]
    frame = kind({"act": ["third", "second", "first", "fourth"], "at": times})
    assert events(frame, order_by="at") == ["first", "second", "third", "fourth"]


@pytest.mark.parametrize("kind", KINDS)
def test_nanoseconds_count(kind):
    times = numpy.array([10**18 + 3, 10**18 + 1, 10**18 + 2], dtype="datetime64[ns]")
    assert events(kind({"act": ["c", "a", "b"], "at": times}), order_by="at") == ["a", "b", "c"]
    assert events({"act": ["c", "a", "b"], "at": list(times)}, order_by="at") == ["a", "b", "c"]


def test_categories_with_an_order_sort_by_it():
    levels = ["low", "mid", "high"]
    given = ["high", "low", "mid"]
    ordered = pandas.DataFrame({"act": given, "at": pandas.Categorical(given, levels, True)})
    enum = polars.DataFrame({"act": given, "at": polars.Series(given, dtype=polars.Enum(levels))})
    for frame in (ordered, enum, pyarrow.table(ordered)):
        assert events(frame, order_by="at") == levels


@pytest.mark.parametrize("kind", KINDS)
def test_bytes_are_text(kind):
    frame = kind({"act": [b"pay", "café".encode()], "case": [b"A", b"A"]})
    assert list(Word.from_dataframe(frame, "act", "case").record("A")) == ["pay", "café"]
    with pytest.raises(ValueError, match="position 1, which is not UTF-8"):
        Word.from_dataframe(kind({"act": [b"pay", b"\xff"]}), "act")


def test_equal_numbers_are_one_letter():
    assert events({"act": [1, 1.0]}) == events({"act": [1.0, 1]}) == [1, 1]
    assert events({"act": [1, True]}) == ["1", "True"]
    assert Word.from_dataframe({"act": ["a", "b"], "id": [7.0, 7]}, "act", "id").record_names == [
        "7"
    ]


@pytest.mark.parametrize("kind", KINDS)
def test_a_table_is_no_word(kind):
    with pytest.raises(TypeError, match="from_dataframe"):
        Word(kind({"act": ["open", "pay"]}))


@pytest.mark.parametrize(
    ("frame", "cause"),
    [
        ({"act": ["a", "b"], "at": [1]}, "'act' has 2 values and 'at' has 1"),
        ({"act": [["a"]], "at": [1]}, "one value in each row"),
        ({"act": 5, "at": [1]}, "must be a list of values"),
        ({"act": ["a", "b"], "at": ["1", "soon"]}, "`soon` in `at`"),
        ({"act": ["a", "b"], "at": [date(2024, 1, 1), 5]}, "cannot be sorted"),
        (polars.DataFrame({"act": ["a", None], "at": [1, 2]}), "None at position 1"),
    ],
)
def test_an_error_names_its_cause(frame, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        Word.from_dataframe(frame, "act", order_by="at")


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("form", [str, lambda moment: moment])
def test_events_out_of_order_get_a_warning(kind, form):
    times = [form(datetime(2024, 3, day, 9)) for day in (2, 1, 3)]
    frame = kind({"act": ["b", "a", "c"], "case": [1, 2, 1], "at": times, "cost": [3.5, 2.5, 1.5]})
    with pytest.warns(UserWarning, match='order_by="at"') as caught:
        Word.from_dataframe(frame, "act")
    assert [warning.filename for warning in caught] == [__file__]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert Word.from_dataframe(frame, "act", "case").record_names == ["1", "2"]


@pytest.mark.parametrize("kind", KINDS)
def test_a_date_and_its_time_may_be_two_columns(kind):
    days = [date(2024, 3, 2), date(2024, 3, 1), date(2024, 3, 1)]
    frame = kind({"act": ["c", "b", "a"], "day": days, "hour": [time(8), time(17), time(9)]})
    assert events(frame, order_by=["day", "hour"]) == ["a", "b", "c"]
    for alone in ("day", "hour"):
        with pytest.warns(UserWarning, match=r'order_by=\["day", "hour"\]'):
            Word.from_dataframe(frame, "act", order_by=alone)


def test_a_file_is_sorted_by_several_columns_and_by_any_dates(tmp_path):
    log = {"act": ["c", "b", "a"], "at": ["Mar 2", "Mar 1", "Mar 1"], "n": [1, 2, 1]}
    pandas.DataFrame(log).to_csv(tmp_path / "log.csv", index=False)
    settings = dict(column="act", order_by=["at", "n"])
    with pytest.raises(ValueError, match="time_format="):
        slp.load(tmp_path / "log.csv", **settings)
    settings["time_format"] = "%b %d"
    assert list(slp.load(tmp_path / "log.csv", **settings)) == ["a", "b", "c"]
    assert list(Word.from_dataframe(log, **settings)) == ["a", "b", "c"]
    assert list(slp.load(tmp_path / "log.csv", **settings, where={"act": ["c", "a"]})) == ["a", "c"]
