"""Runs a script on a built MicroPython."""

import signal
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from builds import LIB, ROOT
from cpus.processors import Processor

# The chip models, and the rigs that wire a driver to them.
TEST_PATH = (ROOT / "tools", ROOT / "host_tests")


class ScriptError(Exception):
    """A script raised an exception, crashed the processor or never ended."""


@dataclass(frozen=True)
class MicroPython:
    processor: Processor
    program: Path

    def command(
        self, script: Path | str, *arguments: str, path: Sequence[Path] = (LIB, *TEST_PATH)
    ) -> list[str]:
        """The command line that runs `script`, with `path` as its MICROPYPATH."""
        variable = "MICROPYPATH=" + ":".join(map(str, path))
        words = [str(self.program), str(script), *arguments]
        emulator = self.processor.emulator
        if not emulator[0].startswith("qemu-system"):
            # A crash is a result here, and should leave no core file behind.
            return ["prlimit", "--core=0", "env", variable, *emulator, *words]
        # port/semihosting.h reads this. QEMU's options take a comma doubled.
        line = "\n".join([variable, *words]).replace(",", ",,")
        return [
            *emulator,
            *("-nic", "none", "-display", "none", "-monitor", "none", "-serial", "none"),
            *("-kernel", str(self.program)),
            *("-semihosting-config", f"enable=on,target=native,arg={line}"),
        ]

    def run(
        self,
        script: Path | str,
        *arguments: str,
        path: Sequence[Path] = (LIB, *TEST_PATH),
        timeout: float = 600,
    ) -> str:
        """Run `script` and return what it printed. Raises ScriptError unless it ends well."""
        what = f"{' '.join([Path(script).name, *arguments])} on {self.processor.name}"
        try:
            result = subprocess.run(
                self.command(script, *arguments, path=path),
                stdin=subprocess.DEVNULL,
                capture_output=True,
                text=True,
                errors="replace",
                timeout=timeout,
            )
        except subprocess.TimeoutExpired:
            raise ScriptError(f"{what} did not end in {timeout:g} s") from None
        output = result.stdout + result.stderr
        if result.returncode < 0:
            raise ScriptError(f"{what} crashed: {signal.strsignal(-result.returncode)}\n{output}")
        if result.returncode:
            raise ScriptError(f"{what} exited with {result.returncode}:\n{output}")
        return result.stdout
