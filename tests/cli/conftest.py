import random
from pathlib import Path

import pytest
from command import ROOT


@pytest.fixture(scope="module")
def endless(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """A problem that takes far longer to solve than any test waits."""
    chance = random.Random(1)
    streams = "".join(
        f'<stream name="plant{i}" fcp="{chance.uniform(1, 9)}" '
        f't-in="{chance.uniform(60, 200)}" t-out="{chance.uniform(60, 200)}"/>' for i in range(200))
    flowsheet = (ROOT / "data/scale/components-30-methods-2.xml").read_text()
    path = tmp_path_factory.mktemp("problem") / "endless.xml"
    path.write_text(flowsheet.replace("</pgsyn>", streams + "</pgsyn>"))
    return path
