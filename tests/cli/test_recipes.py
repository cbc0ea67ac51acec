"""The recipe for GNU parallel, on this machine alone."""

import subprocess

import pytest
from command import ENVIRONMENT, PATIENCE, PGSYN, ROOT, run

PROBLEM = ROOT / "data/tutorial/three-components.xml"
SWEEP = [PROBLEM, "--vary", "steam.price=0.2:2:0.2", "--vary", "exchangers.dt-min=-1,10"]


def recipe(folder, *words, name="parallel", status=0, command=PGSYN):
    done = subprocess.run([ROOT / f"scripts/sweep-{name}.sh", *words], cwd=folder,
                          env=ENVIRONMENT | {"PGSYN": str(command), "HOME": str(folder)},
                          input="", capture_output=True, encoding="utf-8", timeout=PATIENCE)
    assert done.returncode == status, done.stderr
    return done.stderr


@pytest.mark.parametrize("shards", ["1", "3", "23"])
def test_the_merged_table_is_that_of_one_run(tmp_path, shards):
    recipe(tmp_path, shards, "table.csv", *SWEEP)
    table = (tmp_path / "table.csv").read_text()
    assert table == run("sweep", *SWEEP).stdout
    assert len(table.splitlines()) == 1 + 20


def test_odd_names_and_the_options_of_the_merge_arrive(tmp_path):
    name = "it's {} $HOME ::: 3.5"
    problem = tmp_path / "a {.} b.xml"
    problem.write_text(PROBLEM.read_text().replace('"steam"', f'"{name}"'))
    sweep = [problem, "--vary", f"{name}.price=1,2", "--compare"]
    recipe(tmp_path, "2", "my {}.jsonl", *sweep, "--", "--json", "--report", "page.html")
    assert (tmp_path / "my {}.jsonl").read_text() == run("sweep", *sweep, "--json").stdout
    assert "<svg" in (tmp_path / "page.html").read_text()


def test_a_failed_shard_is_named_and_a_second_run_resumes(tmp_path):
    faulty = tmp_path / "faulty"
    faulty.write_text(f'#!/bin/sh\ncase "$*" in *"--shard 2/3"*) exit 3;; esac\n'
                      f'exec "{PGSYN}" "$@"\n')
    faulty.chmod(0o755)
    said = recipe(tmp_path, "3", "table.csv", *SWEEP, command=faulty, status=2)
    assert "shard 2/3 is missing" in said
    assert not (tmp_path / "table.csv").exists()

    said = recipe(tmp_path, "3", "table.csv", *SWEEP)
    assert said.count("from an earlier run") == 2
    assert (tmp_path / "table.csv").read_text() == run("sweep", *SWEEP).stdout


@pytest.mark.parametrize("name", ["parallel", "slurm"])
def test_bad_usage_makes_nothing(tmp_path, name):
    assert "usage:" in recipe(tmp_path, "0", "table.csv", *SWEEP, name=name, status=2)
    assert list(tmp_path.iterdir()) == []
