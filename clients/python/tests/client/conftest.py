import os
import shlex
import shutil

import pytest

import feasibly

from .support import CHECKOUT, Proxy

MAIN = CHECKOUT / "dist" / "src" / "cli" / "main.js"


@pytest.fixture(scope="session")
def command():
    """The built command, in an environment without the developer's own settings."""
    if not (shutil.which("node") and MAIN.exists()):
        (pytest.fail if os.environ.get("REQUIRE_ALL_SUITES") else pytest.skip)("needs `npm run build`")
    words = [shutil.which("node"), str(MAIN)]
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith("FEASIBLY_")]:
            patch.delenv(name)
        patch.setenv("FEASIBLY_COMMAND", shlex.join(words))
        yield words


@pytest.fixture(scope="session")
def url(command):
    with feasibly.local_server() as address:
        yield address


@pytest.fixture
def proxy(url):
    with Proxy(url) as running:
        yield running
