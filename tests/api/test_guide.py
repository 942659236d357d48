import re
from pathlib import Path

from apps.accounts.tokens import create_token
from apps.plant.models import Delivery
from tests.cast import assemble
from tests.world import World

GUIDE = Path(__file__).parents[2] / "docs" / "api.md"


def test_the_guides_examples_run(live_server, committing, monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    world = World(assemble())
    assert world.project
    world.mix()
    names = {"SERVER": live_server.url, "TOKEN": create_token(name="Guide", by=world.cast.plant)[1]}
    for example in re.findall(r"```python\n(.*?)```", GUIDE.read_text(), re.DOTALL):
        exec(example, names)
    assert sorted(Delivery.unscoped.current().values_list("ticket", flat=True)) == ["LS-1001", "LS-1003"]
