"""Packs Python's files with xz, which is a quarter smaller than a host's gzip and needs nothing of the host."""

import lzma
from pathlib import Path


def pack(source: Path, folder: Path) -> None:
    content = source.read_bytes()
    # The decoder allocates the whole dictionary. Code has no alignment for `pb` to use.
    tuning = {"preset": 9 | lzma.PRESET_EXTREME, "dict_size": max(4096, len(content)), "lc": 4, "pb": 0}
    packed = lzma.compress(content, check=lzma.CHECK_CRC32, filters=[{"id": lzma.FILTER_LZMA2, **tuning}])
    (folder / f"{source.name}.xz").write_bytes(packed)
