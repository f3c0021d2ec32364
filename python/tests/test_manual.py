import doctest
import importlib
import pkgutil
import re
import subprocess
import sys
from pathlib import Path

import slp_tools

ROOT = Path(__file__).parents[2]


def test_the_examples_in_the_manual_and_the_docstrings_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = [module.name for module in pkgutil.iter_modules(slp_tools.__path__, "slp_tools.")]
    results = [doctest.testmod(importlib.import_module(name)) for name in ["slp_tools", *names]]
    for page in ("README.md", "docs/python.md"):
        text = "\n".join(re.findall(r"```pycon\n(.*?)```", (ROOT / page).read_text(), re.S))
        results.append(
            doctest.DocTestRunner().run(
                doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
            )
        )
    assert sum(result.attempted for result in results) > 20
    assert not any(result.failed for result in results)


def test_the_manuals_sweep_runs_on_a_local_cluster(tmp_path):
    page = (ROOT / "docs/python.md").read_text()
    script, printed = re.search(r"```python\n(.*?)```.*?```text\n(.*?)```", page, re.S).groups()
    (tmp_path / "sweep.py").write_text(script)
    ran = subprocess.run([sys.executable, "sweep.py"], cwd=tmp_path, capture_output=True, text=True)
    assert (ran.returncode, ran.stdout) == (0, printed), ran.stderr


def test_the_stubs_match_the_module(tmp_path):
    command = [sys.executable, "-m", "mypy.stubtest", "slp_tools"]
    ran = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stdout


def test_plain_use_needs_no_casts(tmp_path):
    (tmp_path / "use.py").write_text("""
import slp_tools as slp

def first(word: slp.WordLike) -> slp.Letter:
    letter: slp.Letter = slp.Word(word)[0]
    return letter

morphism: dict[str, str] = {"a": "ab", "b": "a"}
numbers: dict[int, list[int]] = {0: [0, 1], 1: [0]}
word: slp.Word = slp.fixed_point(morphism, "a", 9).apply_morphism(morphism) ** 2 * slp.Word("a")
other: slp.Word = 2 * slp.Word([0]).apply_morphism(numbers) + [1]
text: str = "".join(word) + "".join(word.letters()) + word[0]
widths: list[int] = [end - start for start, end in word.minimal_windows_iterator("ab")]
starts: list[int] = [*word.factor_occurrences_iterator("a"), *word.search("a+", regex=True)]
records: dict[str, list[str]] = {"s": ["A", "B"]}
count: int = slp.Word.from_records(records).evaluation_dict()["A"]
factors: set[slp.Word] = word.factor_set(2)
""")
    command = [sys.executable, "-m", "mypy", "--strict", "use.py"]
    ran = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stdout
