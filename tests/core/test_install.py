"""The wheel and the repository each install a command that works outside the checkout."""

import os
import shutil
import subprocess
import sys

import pytest

from buildsteps.shell import ROOT
from buildsteps.site import build_wheel
from tests.core.quick import slow


def repository_url(folder):
    """The working tree as a repository of its own, so that uncommitted work is tested too."""
    shutil.copytree(ROOT / "pycore", folder / "pycore", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, folder)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    for command in (["init"], ["add", "."], [*identity, "commit", "-m", "Test"]):
        subprocess.run(["git", *command], cwd=folder, check=True, capture_output=True)
    return f"git+{folder.as_uri()}"


@slow("it installs the wheel in a new environment")
@pytest.mark.parametrize("source", [build_wheel, repository_url])
def test_pip_install(tmp_path, source):
    environment = tmp_path / "environment"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", environment], check=True)
    scripts = environment / ("Scripts" if os.name == "nt" else "bin")
    pip = [sys.executable, "-m", "pip", "--python", environment, "install", "--quiet", "--no-compile"]
    subprocess.run([*pip, source(tmp_path / "source")], check=True)
    flags = ["--flow", "0.25 m3/s", "--diameter", "500 mm", "--c", "130", "--length", "1000 m"]
    clean = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(
        [scripts / "headloss", "pipe", *flags], cwd=tmp_path, env=clean, capture_output=True, check=True
    )
    assert b"Head loss: 2.916 m" in done.stdout
    script = "from headloss import *; import headloss; headloss.arrays; "
    script += "print(pipe(series='pex-sdr9', nominal=1).diameter)"
    done = subprocess.run(
        [scripts / "python", "-c", script], cwd=tmp_path, env=clean, capture_output=True, check=True
    )
    assert float(done.stdout) == pytest.approx(0.875 * 0.0254)
