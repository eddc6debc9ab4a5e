"""A fresh virtualenv outside the checkout, for pip to install into. Nothing is downloaded."""

import os
import subprocess
import sys
import venv


class Environment:
    def __init__(self, folder):
        self.folder = folder
        venv.create(folder, symlinks=True)
        (self.packages,) = folder.glob("lib/*/site-packages")

    def run(self, program, *arguments):
        """Run one of its commands, or a program given by its full path."""
        result = subprocess.run(
            [self.folder / "bin" / program, *arguments],
            cwd=self.folder,
            env={name: value for name, value in os.environ.items() if name != "PYTHONPATH"},
            capture_output=True,
            text=True,
        )
        assert result.returncode == 0, result.stdout + result.stderr
        return result.stdout

    def install(self, source, *options):
        pip = "-m", "pip", "--python", self.folder / "bin/python", "install"
        offline = "--no-index", "--no-deps", "--no-build-isolation"
        self.run(sys.executable, *pip, *offline, *options, source)
