"""Build a FAT12 volume, CircuitPython's file system, with long names and directories."""

import struct
from collections.abc import Mapping
from typing import Union

_SECTOR = 512  # also the cluster size
_ENTRY = 32
_ROOT_SECTORS = 32
_LAST_CLUSTER = 0xFFF
_DIRECTORY = 0x10
_LONG_NAME = 0x0F
_LONG_NAME_CHARACTERS = 13

_Tree = dict[str, Union[bytes, "_Tree"]]


def fat_image(contents: Mapping[str, bytes], size: int) -> bytes:
    """A volume of `size` bytes that holds `contents` (path -> content)."""
    root: _Tree = {}
    for path, content in contents.items():
        *folders, name = path.split("/")
        tree = root
        for folder in folders:
            inner = tree.setdefault(folder, {})
            if isinstance(inner, bytes):
                raise ValueError(f"{path}: {folder} is a file")
            tree = inner
        tree[name] = content
    return _Volume(size).build(root)


class _Volume:
    def __init__(self, size: int) -> None:
        self._size = size
        self._table_sectors = -(-(size // _SECTOR * 3 // 2) // _SECTOR)
        self._table = [0xFF8, _LAST_CLUSTER]
        self._clusters = bytearray()

    def build(self, root: _Tree) -> bytes:
        entries = self._store_children(root, 0)
        if len(entries) > _ROOT_SECTORS * _SECTOR:
            raise ValueError("too many files in the board's root directory")
        image = (
            self._boot_sector()
            + self._packed_table().ljust(self._table_sectors * _SECTOR, b"\0")
            + entries.ljust(_ROOT_SECTORS * _SECTOR, b"\0")
            + self._clusters
        )
        if len(image) > self._size:
            raise ValueError(f"the files do not fit in the board's {self._size} bytes")
        return image.ljust(self._size, b"\xff")

    def _allocate(self, length: int) -> int:
        """Chain enough clusters for `length` bytes and return the first; 0 means none."""
        if not length:
            return 0
        first, count = len(self._table), -(-length // _SECTOR)
        self._table += [*range(first + 1, first + count), _LAST_CLUSTER]
        self._clusters += bytes(count * _SECTOR)
        return first

    def _write(self, cluster: int, content: bytes) -> None:
        start = (cluster - 2) * _SECTOR
        self._clusters[start : start + len(content)] = content

    def _store_children(self, tree: _Tree, own_cluster: int) -> bytes:
        """Store all that is under a directory, and return the entries that list it."""
        entries = b""
        for number, (name, child) in enumerate(tree.items()):
            alias = b"F~%06dTMP" % number  # FAT wants a unique 8.3 name beside each long one
            entries += _long_name(name, alias)
            if isinstance(child, bytes):
                cluster = self._allocate(len(child))
                self._write(cluster, child)
                entries += _entry(alias, 0, cluster, len(child))
            else:
                entries += _entry(alias, _DIRECTORY, self._store_directory(child, own_cluster))
        return entries

    def _store_directory(self, tree: _Tree, parent: int) -> int:
        length = 2 * _ENTRY + sum(len(_long_name(name, b"")) + _ENTRY for name in tree)
        cluster = self._allocate(length)
        dots = _entry(b".", _DIRECTORY, cluster) + _entry(b"..", _DIRECTORY, parent)
        self._write(cluster, dots + self._store_children(tree, cluster))
        return cluster

    def _packed_table(self) -> bytes:
        pairs = zip(self._table[::2], self._table[1::2] + [0])
        return b"".join((low | high << 12).to_bytes(4, "little")[:3] for low, high in pairs)

    def _boot_sector(self) -> bytes:
        sector = bytearray(_SECTOR)
        sector[:11] = b"\xeb\xfe\x90MSDOS5.0"
        # One sector a cluster, one reserved sector, one copy of the table.
        struct.pack_into("<HBHB", sector, 11, _SECTOR, 1, 1, 1)
        struct.pack_into(
            "<HH", sector, 17, _ROOT_SECTORS * _SECTOR // _ENTRY, self._size // _SECTOR
        )
        struct.pack_into("<BH", sector, 21, 0xF8, self._table_sectors)
        sector[38:62] = b"\x29\0\0\0\0CIRCUITPY  FAT12   "
        sector[510:] = b"\x55\xaa"
        return bytes(sector)


def _entry(alias: bytes, attributes: int, cluster: int, size: int = 0) -> bytes:
    return struct.pack("<11sB14xHI", alias.ljust(11), attributes, cluster, size)


def _long_name(name: str, alias: bytes) -> bytes:
    """The entries that spell `name`, last piece first, tied to `alias` by its checksum."""
    checksum = 0
    for byte in alias:
        checksum = ((checksum >> 1 | checksum << 7) + byte) & 0xFF
    text, step = name.encode("utf-16-le"), 2 * _LONG_NAME_CHARACTERS
    entries = b""
    for number, start in enumerate(range(0, len(text), step), 1):
        piece = (text[start:] + b"\0\0").ljust(step, b"\xff")
        order = number | 0x40 if start + step >= len(text) else number
        fields = order, piece[:10], _LONG_NAME, checksum, piece[10:22], piece[22:step]
        entries = struct.pack("<B10sBxB12s2x4s", *fields) + entries
    return entries
