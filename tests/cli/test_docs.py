"""Runs the commands in the manual's console blocks, and compares what they print."""

import re
import subprocess

import pytest
from command import ENVIRONMENT, FIRST, PATIENCE, PGSYN, ROOT, run

BLOCK = re.compile(r"^```console\n(.*?)^```", re.MULTILINE | re.DOTALL)
PAGES = [page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
         if BLOCK.search(page.read_text())]


def pattern(shown):
    return "".join(r"(?:.*\n)*?" if line == "..." else re.escape(line) + r"\n"
                   for line in shown.splitlines())


def test_the_readme_and_the_tutorial_have_commands():
    assert {"README.md", "tutorial.md"} <= {page.name for page in PAGES}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_commands_print_what_the_page_shows(page, tmp_path):
    (tmp_path / "build").mkdir()
    (tmp_path / "build/pgsyn").symlink_to(PGSYN)
    for folder in "data", "scripts":
        (tmp_path / folder).symlink_to(ROOT / folder)
    for block in BLOCK.findall(page.read_text()):
        for step in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            command, _, shown = step.partition("\n")
            done = subprocess.run(["bash", "-c", command], cwd=tmp_path, env=ENVIRONMENT,
                                  capture_output=True, encoding="utf-8", timeout=PATIENCE)
            assert done.returncode in (0, 1) and "error" not in done.stderr, (command, done.stderr)
            assert re.fullmatch(pattern(shown), done.stdout), f"{command}\n{done.stdout}"


@pytest.mark.skipif(PGSYN != ROOT / "build/pgsyn", reason="it makes the plain build")
def test_the_demo_script_ends_in_the_comparison(tmp_path):
    """The README's other script, test.sh, is what runs these tests."""
    done = subprocess.run([ROOT / "scripts/demo.sh"], cwd=tmp_path, env=ENVIRONMENT, check=True,
                          capture_output=True, encoding="utf-8", timeout=5 * PATIENCE)
    assert "the sequential design costs 25.0% more" in done.stdout


def test_links_between_the_pages_lead_somewhere():
    for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
        for target in re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", page.read_text()):
            assert (page.parent / target).exists(), (page.name, target)


def test_the_readmes_picture_is_what_pgsyn_draws(tmp_path):
    run("solve", FIRST, "--save", tmp_path)
    shown = (ROOT / "docs/heckl-1-grid-diagram.svg").read_text()
    assert shown == (tmp_path / "grid-diagram.svg").read_text(), "save it again with --save"
