"""`make cpu-tools`: installs QEMU and the cross-compilers from Debian's packages."""

import os
import shutil
import subprocess
import sys

from cpus.host import Unavailable
from cpus.processors import PROCESSORS


def missing_packages() -> list[str]:
    packages = set()
    for processor in PROCESSORS.values():
        try:
            processor.check_tools()
        except Unavailable:
            packages |= {"make", *processor.packages}
    return sorted(packages)


def main() -> None:
    packages = missing_packages()
    if not packages:
        return
    advice = f"Install these, or their like: {' '.join(packages)}"
    if not shutil.which("apt-get"):
        sys.exit(f"This host has no apt-get. {advice}")
    as_root = [] if os.geteuid() == 0 else ["sudo"]
    if as_root and not shutil.which("sudo"):
        sys.exit(f"apt-get needs root, and this host has no sudo. {advice}")
    apt = [*as_root, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    # A fresh machine has no package lists. One dead source fails the update, yet may not matter.
    subprocess.run([*apt, "update"])
    if subprocess.run([*apt, "install", "--yes", "--no-install-recommends", *packages]).returncode:
        sys.exit(f"apt-get failed. {advice}")


if __name__ == "__main__":
    main()
