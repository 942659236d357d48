import re

from config.cli import main
from tests.installation import Installation, free_port

ADD_A_USER = "from apps.accounts.models import User; User.objects.create(name='Real', email='real@test.example')"


def test_an_empty_installation_offers_its_setup_once_and_then_refuses_example_data(tmp_path):
    installation = Installation(tmp_path)
    with installation.serving() as server:
        setup = re.search(r"/setup/\S+", server.output)[0]
        answers = {setup: 200, "/setup/guess/": 404, "/": 302, "/static/core/betonbuch.css": 200}
        assert {path: server.status_of(path) for path in answers} == answers

        second = installation.run("serve", "--port", str(server.port))
        assert (second.returncode, "--port" in second.stderr) == (2, True)

        assert installation.run("manage", "shell", "-c", ADD_A_USER).returncode == 0
        assert server.status_of(setup) == 404
    refused = installation.run("serve", "--demo", "--port", str(free_port()))
    assert (refused.returncode, "real data" in refused.stderr) == (2, True)
    assert "Example data" not in refused.stdout


def test_a_port_that_cannot_be_exits_2(capsys):
    assert main(["serve", "--port", "70000"]) == 2
    assert "--port" in capsys.readouterr().err
