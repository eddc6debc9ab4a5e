"""Finds MicroPython's source: a folder that the user names, or else Debian's source package."""

import os
import platform
import shutil
import tarfile
import tempfile
from pathlib import Path

from cpus.host import Unavailable, cached, call

VARIABLE = "IS31FL_MICROPYTHON_SOURCE"
VERSION = "1.25.0"
_SUITE = "trixie"  # Debian 13 has that version. Its source builds just as well on Debian 12.
_KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"


def find() -> Path:
    """The folder named in the environment, else Debian's package, downloaded on first use."""
    if named := os.environ.get(VARIABLE):
        if not Path(named, "py", "mkenv.mk").is_file():
            raise FileNotFoundError(f"{VARIABLE} names {named}, which is not MicroPython's source")
        return Path(named).resolve()
    with cached("source") as folder:
        source = folder / f"micropython-{VERSION}"
        if not source.exists():
            try:
                _download(source)
            except Unavailable as error:
                advice = f"Set {VARIABLE} to a folder with the source of MicroPython {VERSION}."
                raise Unavailable(f"{error}\n{advice}") from None
    return source


def mirror(codename: str) -> str:
    """Where this host gets Debian from. apt itself reads its configuration, in either format."""
    fields = "$(REPO_URI) $(RELEASE) $(COMPONENT)"
    command = ["apt-get", "indextargets", "--no-release-info", "--format", fields]
    sources = [line.split() for line in call(command, Unavailable, "ask apt").splitlines()]
    # Only Debian's own archive has the -updates suite; other vendors use the bare names too.
    for suite in f"{codename}-updates", "stable-updates", codename, "stable", "testing", "sid":
        for uri, *place in sources:
            if place == [suite, "main"]:
                return uri
    raise Unavailable("apt's configuration names no Debian mirror")


def _download(target: Path) -> None:
    if not Path(_KEYRING).exists():
        raise Unavailable("this host is not Debian, so it cannot fetch Debian's source package")
    uri = mirror(platform.freedesktop_os_release().get("VERSION_CODENAME", "stable"))
    with tempfile.TemporaryDirectory(dir=target.parent) as name:
        # With lists of our own, apt needs no root and the host's configuration stays as it is.
        work = Path(name)
        for folder in "lists/partial", "cache/archives/partial", "no-parts":
            (work / folder).mkdir(parents=True)
        (work / "sources.list").write_text(f"deb-src [signed-by={_KEYRING}] {uri} {_SUITE} main\n")
        apt = [
            "apt-get",
            f"-oDir::Etc::sourcelist={work}/sources.list",
            f"-oDir::Etc::sourceparts={work}/no-parts",
            f"-oDir::State::lists={work}/lists",
            f"-oDir::Cache={work}/cache",
        ]
        aim = "download Debian's micropython source package"
        call([*apt, "update", "--error-on=any"], Unavailable, aim)
        call([*apt, "source", "--download-only", "micropython"], Unavailable, aim, cwd=work)
        archives = list(work.glob(f"micropython_{VERSION}*.orig.tar.*z"))
        if not archives:
            raise Unavailable(f"Debian's micropython package is no longer {VERSION}")
        with tarfile.open(archives[0]) as archive:
            archive.extractall(work / "unpacked")
        shutil.move(next((work / "unpacked").iterdir()), target)
