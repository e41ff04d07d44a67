"""Runs the Python examples of the manual and of the docstrings."""

import doctest
import re
import subprocess
import sys
from pathlib import Path

import pytest

import simplify_pipeline

DOCS = Path(__file__).parents[3] / "docs"


def blocks(language, page="python.md"):
    page = (DOCS / page).read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", page, re.DOTALL | re.MULTILINE)


def check(text):
    names = {name: getattr(simplify_pipeline, name) for name in simplify_pipeline.__all__}
    test = doctest.DocTestParser().get_doctest(text, names, "example", None, 0)
    outcome = doctest.DocTestRunner().run(test)
    assert outcome.attempted > 0
    assert outcome.failed == 0


def test_the_examples_of_the_page(monkeypatch):
    monkeypatch.chdir(DOCS / "examples")
    check("\n".join(blocks("pycon")))


@pytest.mark.parametrize("page", ["../README.md", "answers.md"])
def test_the_examples_of_other_pages(page):
    check("\n".join(blocks("pycon", page)))


@pytest.mark.parametrize("name", [None, *simplify_pipeline.__all__])
def test_every_docstring_has_an_example_that_runs(name):
    check((getattr(simplify_pipeline, name) if name else simplify_pipeline).__doc__)


def test_the_dask_recipe_on_two_worker_processes(tmp_path):
    [recipe] = blocks("python")
    (tmp_path / "recipe.py").write_text(recipe)
    (tmp_path / "in").mkdir()
    for file in range(4):
        lines = [f"{file}*x/x + {n}" for n in range(1000)] + ["1 +"]
        (tmp_path / "in" / f"{file}.txt").write_text("\n".join(lines) + "\n")
    subprocess.run([sys.executable, "recipe.py"], cwd=tmp_path, check=True, timeout=600)
    for file in range(4):
        expected = [f"{file + n} where x != 0" for n in range(1000)] + ["error: syntax"]
        assert (tmp_path / "out" / f"{file}.txt").read_text().splitlines() == expected
