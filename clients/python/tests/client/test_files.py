import json
import subprocess

import numpy as np
import pytest

import feasibly
from feasibly.client import files
from feasibly.client.csv_parameters import embed_csv_files

from .support import CHECKOUT, EXAMPLES

pytestmark = pytest.mark.filterwarnings("ignore::feasibly.FeasiblyWarning")

#: Minimise v0 within [1, 3].
NL = "g3 1 1 0\n 1 0 1 0 0\n 0 0\n 0 0\n 0 0 0\n 0 0 0 1\n 0 0 0 0 0\n 0 1\n 0 0\n 0 0 0 0 0\n" \
     "O0 0\nn0\nb\n0 1 3\nG0 1\n0 1\n"


def test_a_document_gets_the_commands_advice_with_trials(command):
    flags = "--json --techniques all --budget 1000 --trial-budget 20000".split()
    expected = json.loads(subprocess.check_output([*command, "recommend", EXAMPLES / "spring.yaml", *flags]))
    advice = feasibly.recommend(EXAMPLES / "spring.yaml", budget=1000, trial_budget=20000)
    assert advice.raw == expected
    assert advice.evaluations == 200 + expected["trials"]["evaluations"] and "trial runs spent" in str(advice)


def test_a_table_takes_its_options(tmp_path):
    rows = np.random.default_rng(1).uniform(-1, 1, (60, 4))
    np.savetxt(tmp_path / "runs.csv", rows, delimiter=",", header="a,yield & more,left,right", comments="")
    advice = feasibly.recommend(str(tmp_path / "runs.csv"), objective_column="yield & more", maximize=True,
                                inequality_columns=["left", "right"], techniques=["FR", "AP"])
    table = advice.raw["landscape"]["table"]
    assert (table["objective"], table["maximize"], table["inequalities"]) == ("yield & more", True, ["left", "right"])
    assert set(advice.ranking) == {"FR", "AP"} and advice.evaluations == 0
    with pytest.raises(ValueError, match="table of samples cannot be solved"):
        feasibly.solve(tmp_path / "runs.csv")


def test_an_ampl_file_takes_the_names_beside_it(tmp_path):
    (tmp_path / "model.nl").write_text(NL)
    (tmp_path / "model.col").write_text("depth\n")
    solution = feasibly.solve(tmp_path / "model.nl")
    assert solution.x == {"depth": 1} and "optimal" in solution.headline


def test_a_document_takes_the_tables_that_it_names(tmp_path):
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / "aims.csv").write_text("1\r\n2\r\n", encoding="utf-16")
    (tmp_path / "caps.csv").write_text('town,"größe"\na,0.5\nb,5\n', encoding="cp1252")
    (tmp_path / "model.yaml").write_text(
        "name: from.csv\nparameters:\n  aim: data/aims.csv # not old.csv\n  cap: {file: caps.csv, column: größe}\n"
        "variables: [{name: x, size: 2, lower: 0, upper: 9}]\nmaximize: -sum((x - aim)**2)\nconstraints: [x <= cap]\n",
        encoding="utf-8-sig",
    )
    solution = feasibly.solve(tmp_path / "model.yaml", budget=1000)
    assert isinstance(solution.x["x"], np.ndarray) and solution.x["x"] == pytest.approx([0.5, 2], abs=1e-3)
    assert solution.objective == pytest.approx(-0.25, abs=1e-3) and "maximising" in solution.headline


@pytest.mark.parametrize("written, embedded", [
    ("parameters:\n  a: my data.CSV\nname: b.csv", 'parameters:\n  a: {"csv": "<my data.CSV>"}\nname: b.csv'),
    ("Parameters: # a: b.csv\n a: 'it''s.tsv'", 'Parameters: # a: b.csv\n a: {"csv": "<it\'s.tsv>"}'),
    ("parameters:\n  file: a.csv", 'parameters:\n  file: {"csv": "<a.csv>"}'),
    ("parameters:\n  a:\n    file: a.csv\n    header: no", 'parameters:\n  a:\n    "csv": "<a.csv>"\n    header: no'),
    ("parameters:\n  a: 1\n# b: b.csv\n  c:\n    c.csv",
     'parameters:\n  a: 1\n# b: b.csv\n  c:\n    {"csv": "<c.csv>"}'),
    ("parameters: {a: a.csv, b: {csv: b.csv}}", 'parameters: {a: {"csv": "<a.csv>"}, b: {"csv": "<b.csv>"}}'),
    ("problem:\n  parameters:\n    a: a.csv\n  name: b.csv",
     'problem:\n  parameters:\n    a: {"csv": "<a.csv>"}\n  name: b.csv'),
    ('{"parameters":{"a":"\\u00e9.csv","b":{"file":"b.csv"}},"name":"c.csv"}',
     '{"parameters":{"a":{"csv": "<\\u00e9.csv>"},"b":{"csv":"<b.csv>"}},"name":"c.csv"}'),
    ("parameters:\nname: a.csv", None),
    ("parameters:\n  a: {steel: b.csv}\n  c: [d.csv]", None),
    ('parameters:\n  a: {csv: "name\\nb.csv"}', None),
    ("# parameters:\n#   a: a.csv", None),
])
def test_replaces_the_names_of_tables_and_nothing_else(written, embedded):
    assert embed_csv_files(written, lambda name: f"<{name}>") == (embedded or written)


@pytest.mark.parametrize("call", [feasibly.recommend, feasibly.solve])
def test_a_proof_of_no_solution_comes_first(call):
    with pytest.warns(feasibly.FeasiblyWarning, match="It is proved that the problem has no solution"):
        result = call(CHECKOUT / "tests/cases/verdicts/no-solution.yaml")
    assert result.verdict.status == "infeasible" and str(result).startswith("It is proved")


def test_ctrl_c_cancels_the_job_and_gives_its_best_point(proxy, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(files, "describe_best", interrupt)
    solution = feasibly.solve(EXAMPLES / "spring.yaml", budget=10**9, url=proxy.url)
    job = proxy.deleted()[1]
    assert job["status"] == "cancelled" and job["result"] == solution.raw
    assert solution.x is not None and not solution.complete


def test_a_faulty_file_names_its_fault(tmp_path):
    (tmp_path / "slip.yaml").write_text("variables: [{name: width, lower: 0, upper: 1}]\nminimize: widht\n")
    with pytest.raises(feasibly.InputError, match="widht") as caught:
        feasibly.recommend(tmp_path / "slip.yaml")
    assert caught.value.field == "minimize"
    (tmp_path / "lacking.yaml").write_text("parameters: {cost: absent.csv}")
    with pytest.raises(FileNotFoundError, match="absent.csv"):
        feasibly.recommend(tmp_path / "lacking.yaml")
    with pytest.raises(ValueError, match="must end in one of"):
        feasibly.recommend(__file__)
