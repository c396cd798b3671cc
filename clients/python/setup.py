"""Puts the engine into the package. Everything else about the package is in pyproject.toml."""

from __future__ import annotations

import os
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
#: A checkout, or the npm package.
PROJECT = HERE.parent.parent
ENGINE = Path("feasibly", "_engine")

OTHER_WAYS = (
    "Or install a wheel, which `npm run build:wheel` makes on any machine that has npm. To use only a running server "
    "or the techniques, set FEASIBLY_WITHOUT_ENGINE=1 and install again."
)


def add_engine(folder: Path | None) -> None:
    """Builds the engine where that is needed, and copies it into the package within `folder`."""
    if os.environ.get("FEASIBLY_WITHOUT_ENGINE"):
        return
    if (PROJECT / "scripts" / "bundle-engine.js").exists():
        build_engine()
    built = next((path for path in (HERE / "src" / ENGINE, PROJECT / "dist" / "engine") if path.exists()), None)
    if not built:
        raise SystemExit(f"This folder lacks Feasibly's engine. Install it from within a whole checkout. {OTHER_WAYS}")
    if folder:
        shutil.copytree(built, folder / ENGINE)
        if not (built / "model.bin").exists():  # The npm package holds the model only once.
            shutil.copy(PROJECT / "training" / "results" / "model.bin", folder / ENGINE)


def build_engine() -> None:
    if not (PROJECT / "node_modules" / "esbuild").exists():
        run("npm", "ci", "--include=dev", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund")
    run("node", "scripts/build.js", "--engine")


def run(program: str, *arguments: str) -> None:
    path = shutil.which(program)
    if not path or subprocess.run([path, *arguments], cwd=PROJECT).returncode != 0:
        fault = f"`{program} {' '.join(arguments)}` failed" if path else f"{program} is not on the PATH"
        raise SystemExit(
            f"Feasibly's engine cannot be built, since {fault}. Install Node 20.19 or later with npm, and try again. "
            + OTHER_WAYS
        )


class BuildWithEngine(build_py):
    def run(self) -> None:
        # What an earlier build left here would be packed too.
        shutil.rmtree(Path(self.build_lib, "feasibly"), ignore_errors=True)
        super().run()
        # An editable package finds the engine in the checkout.
        add_engine(None if self.editable_mode else Path(self.build_lib))


class SourcesWithEngine(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        add_engine(Path(base_dir, "src"))


setup(cmdclass={"build_py": BuildWithEngine, "sdist": SourcesWithEngine}, include_package_data=False)
