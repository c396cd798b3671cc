import json
import sys
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest

import feasibly
from feasibly.client import progress

from .support import Disc

pytestmark = pytest.mark.filterwarnings("ignore::feasibly.FeasiblyWarning")


def test_the_users_text_stays_text(tmp_path):
    name = "<script>alert(1)</script> & \x1b[2J"
    document = {
        "variables": [{"name": "x", "lower": 0, "upper": 1}, {"name": "kind", "values": ["<img>"]}],
        "minimize": "x",
        "constraints": {name: "x >= 2"},
    }
    (tmp_path / "markup.json").write_text(json.dumps(document))
    for call in (feasibly.recommend, feasibly.solve):
        result = call(tmp_path / "markup.json", budget=100)
        page = ElementTree.fromstring(result._repr_html_().replace("\x1b", ""))
        assert {element.tag for element in page.iter()} <= set("div p strong table thead tbody tr th td".split())
        assert "<script>alert(1)</script>" in "".join(page.itertext())
        assert "<script>" in str(result) and "\x1b" not in str(result)


def test_a_large_solution_prints_briefly():
    constraint = feasibly.Constraint(lambda x: x, ub=[2] * 99 + [-1])
    solution = feasibly.solve(sum, [(0, 1)] * 100, constraint, budget=20)
    lines = repr(solution).splitlines()
    assert len(lines) < 60 and max(map(len, lines)) <= 100 and lines.count("and 81 more") == 2
    assert any(line.startswith("constraints[0][99]") and line.endswith("missed") for line in lines)


@pytest.mark.parametrize("is_terminal, wanted, is_shown", [
    (True, None, True),
    (True, False, False),
    (False, True, True),
])
def test_a_terminal_shows_a_bar_that_fills_and_goes(untraced, capsys, monkeypatch, is_terminal, wanted, is_shown):
    monkeypatch.setattr(progress, "REDRAW_SECONDS", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    feasibly.recommend(Disc().problem, budget=800, progress=wanted)
    frames = [frame.strip() for frame in capsys.readouterr().err.split("\r")]
    if is_shown:
        assert frames[20].startswith("Surveying [##########----------] 50%")
        assert frames[-3:] == ["Surveying [####################] 100%, 0 s left, evaluation 40", "", ""]
    else:
        assert frames == [""]


def test_a_notebook_shows_a_bar_in_one_output(untraced, capsys, monkeypatch):
    shown = []
    handle = SimpleNamespace(update=lambda content, raw: shown.append(content))
    monkeypatch.setattr(progress, "REDRAW_SECONDS", 0)
    monkeypatch.setitem(sys.modules, "IPython", SimpleNamespace(get_ipython=lambda: SimpleNamespace(kernel=None)))
    monkeypatch.setitem(sys.modules, "IPython.display", SimpleNamespace(display=lambda *_, **__: handle))
    feasibly.solve(Disc().problem, budget=50)
    assert '<progress value="1.000">' in shown[-2]["text/html"] and "objective -" in shown[-2]["text/html"]
    assert shown[-1] == {"text/plain": ""} and capsys.readouterr() == ("", "")
