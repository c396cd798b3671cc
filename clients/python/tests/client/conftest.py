import os
import shlex
import shutil
from contextlib import ExitStack
from functools import partial

import pytest

import feasibly

from .support import CHECKOUT, Proxy

MAIN = CHECKOUT / "dist" / "src" / "cli" / "main.js"


@pytest.fixture(scope="session", autouse=True)
def command():
    """The built command, in an environment without the developer's own settings. Its build holds the engine too."""
    if not (shutil.which("node") and MAIN.exists()):
        (pytest.fail if os.environ.get("REQUIRE_ALL_SUITES") else pytest.skip)("needs `npm run build`")
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith("FEASIBLY_")]:
            patch.delenv(name)
        yield [shutil.which("node"), str(MAIN)]


@pytest.fixture(scope="session")
def url(command):
    with ExitStack() as stack:
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("FEASIBLY_COMMAND", shlex.join(command))
            address = stack.enter_context(feasibly.local_server())
        yield address


@pytest.fixture
def proxy(url):
    with Proxy(url) as running:
        yield running


@pytest.fixture
def untraced(monkeypatch):
    """For the tests of black boxes, whose simple functions would otherwise be traced."""
    for name in ("recommend", "solve"):
        monkeypatch.setattr(feasibly, name, partial(getattr(feasibly, name), trace=False))


@pytest.fixture(params=["engine", "server"])
def way(request):
    """The options that choose each of the two connections."""
    return {"url": request.getfixturevalue("url")} if request.param == "server" else {}
