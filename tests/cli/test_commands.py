"""What each command answers, and its exit status."""

import json
import re
import subprocess
from pathlib import Path

import pytest
from command import (ENVIRONMENT, EXAMPLES, FIRST, FIRST_COST, INFEASIBLE, PATIENCE, ROOT,
                     answer, refusal, run)


def test_solve_prints_plain_text_and_nothing_else() -> None:
    done = run("solve", FIRST)
    assert "190,870.32" in done.stdout
    assert "\033" not in done.stdout
    assert done.stderr == ""


def test_compare_gives_both_designs() -> None:
    result = answer("compare", FIRST)
    assert result["integrated"]["cost"]["total"] == pytest.approx(FIRST_COST)
    assert result["sequential"]["cost"]["total"] == pytest.approx(238678.3996)


def test_compare_succeeds_without_a_sequential_design() -> None:
    limited = FIRST.read_text().replace('price="11"', 'price="11" max-duty="14000"')
    result = answer("compare", "-", input=limited)
    assert result["integrated"]["status"] == "optimal"
    assert result["sequential"]["status"] == "infeasible"


def test_an_infeasible_problem_still_has_a_result() -> None:
    assert answer("solve", INFEASIBLE, status=1)["status"] == "infeasible"
    assert answer("compare", INFEASIBLE, status=1)["integrated"]["status"] == "infeasible"
    assert "reboiler" in run("solve", INFEASIBLE, status=1).stdout


def test_the_least_approach_can_be_overridden() -> None:
    assert answer(INFEASIBLE, "--dt-min", "5")["status"] == "optimal"


def test_a_time_limit_ends_the_search(endless: Path) -> None:
    assert answer("solve", endless, "--time-limit=1e-6", status=1)["status"] == "limit"
    result = answer("compare", endless, "--time-limit=1e-6", status=1)
    assert result["integrated"]["status"] == result["sequential"]["status"] == "limit"


def test_standard_input_is_a_file_like_any_other() -> None:
    assert answer("-", input=FIRST.read_text()) == answer(FIRST)
    misspelt = FIRST.read_text().replace('cp="3"', 'cp="three"')
    assert refusal("--quiet", "-", input=misspelt).startswith("<stdin>:5: error: ")


def test_a_missing_file_is_bad_input() -> None:
    assert refusal("absent.xml").startswith("absent.xml: error: cannot read")
    assert refusal("check", FIRST, "absent.json").startswith("absent.json: error: cannot read")


def test_quiet_hides_warnings() -> None:
    text = FIRST.read_text().replace("</pgsyn>", '<feed name="empty" t="60"/></pgsyn>')
    assert "warning: " in run("check", "-", input=text).stderr
    assert run("check", "-", "--quiet", input=text).stderr == ""


@pytest.mark.parametrize("line", ["solve", "compare", "explain", "export --to lp",
                                  "sweep --vary exchangers.u=1"])
def test_settings_act_like_an_edit_of_the_file(line: str) -> None:
    text = FIRST.read_text()
    edited = text.replace('price="11"', 'price="30"').replace('price="1.6"', 'price="2"')
    settings = ["--set=steam.price=5", "--set=water.price=2", "--set", "steam.price=30"]
    words = [*line.split(), "-"]
    assert run(*words, *settings, input=text).stdout == run(*words, input=edited).stdout
    assert "steam" in refusal("check", FIRST, "--set=staem.price=1")


def test_a_decimal_comma_changes_nothing() -> None:
    german = ENVIRONMENT | {"LOCPATH": str(ROOT / "build/locale"), "LC_ALL": "de_DE"}
    assert subprocess.check_output(["locale", "decimal_point"], env=german) == b",\n"
    for words in ["compare"], ["solve", "--json"], ["export", "--to=lp"]:
        words.append("--dt-min=9.5")
        assert run(*words, FIRST, env=german).stdout == run(*words, FIRST).stdout


@pytest.mark.parametrize("command", ["solve", "compare"])
def test_check_passes_a_saved_result(command: str) -> None:
    saved = run(command, FIRST, "--json").stdout
    assert answer("check", FIRST, "-", input=saved)["valid"]


def test_check_fails_an_edited_result() -> None:
    result = answer(FIRST)
    result["exchangers"][0]["duty"] *= 1.1
    assert not answer("check", FIRST, "-", input=json.dumps(result), status=1)["valid"]
    assert "E1" in run("check", FIRST, "-", input=json.dumps(result), status=1).stdout


def test_check_fails_a_result_without_a_design() -> None:
    saved = run(INFEASIBLE, "--json", status=1).stdout
    assert "no design" in run("check", INFEASIBLE, "-", input=saved, status=1).stdout


def test_check_refuses_what_is_no_result() -> None:
    assert "error: " in refusal("check", FIRST, "-", input="[1, 2")


@pytest.mark.parametrize("form", ["mps", "lp"])
@pytest.mark.parametrize("formulation", ["fast", "paper"])
@pytest.mark.parametrize("name", ["heckl-1", "heckl-1-product-heat", "three-feeds", "warm-water"])
def test_clp_agrees_on_an_export(name: str, formulation: str, form: str, tmp_path: Path) -> None:
    problem, model = EXAMPLES / f"{name}.xml", tmp_path / f"model.{form}"
    run("export", problem, "--formulation", formulation, "--to", form, "-o", model)
    report = subprocess.check_output(["clp", model, "-solve"], text=True, timeout=PATIENCE)
    optimum, = re.findall(r"^Optimal objective +(\S+)", report, re.MULTILINE)
    assert "###" not in report  # how clp complains of a name
    cost = answer(problem, "--formulation", formulation)["cost"]["total"]
    assert float(optimum) == pytest.approx(cost, rel=1e-7)
