"""From paths, folders, uploads and archives to a flat list of named bytes."""

import gzip
import io
import os
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from multirank_core import checks, limits
from multirank_core.errors import InputError, LimitError

_ARCHIVE_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)


@dataclass(frozen=True)
class File:
    """`name` has no folders: nothing inside a file can point outside the given files."""

    name: str
    data: bytes

    @property
    def stem(self) -> str:
        return os.path.splitext(self.name)[0] or self.name

    @property
    def suffix(self) -> str:
        return os.path.splitext(self.name)[1].lower()


def base_name(path: str) -> str:
    return re.split(r"[/\\]", path.strip())[-1]


class Unpacker:
    """Opens what it is given, and counts every byte against the limit before holding it."""

    def __init__(self) -> None:
        self.bytes = 0
        self.files = 0

    def open_all(self, sources: Iterable[Any]) -> list[File]:
        files = [file for source in sources for file in self._open(source)]
        # By name, so that the order of uploading changes nothing.
        return sorted(files, key=lambda file: (_natural(file.name), file.data))

    def _count(self, name: str, size: int) -> None:
        self.bytes += size
        if self.bytes > limits.BYTES:
            raise LimitError(
                f"With {checks.quote(name)}, the files hold more than {limits.BYTES >> 20} MB "
                "unpacked, which is the limit. Leave out columns or layers that you do not need."
            )

    def _open(self, source: Any) -> Iterator[File]:
        if isinstance(source, list | tuple):
            for item in source:
                yield from self._open(item)
        elif isinstance(source, File):
            yield from self._unpack(source, 0)
        elif isinstance(source, str | os.PathLike):
            path = Path(source)
            try:
                paths = [p for p in path.iterdir() if p.is_file()] if path.is_dir() else [path]
                for each in paths:
                    if each is path or not each.name.startswith("."):
                        self._reserve(each.name, each.stat().st_size)
                        yield from self._unpack(File(each.name, each.read_bytes()), 0)
            except OSError as error:
                raise InputError(
                    f"Cannot open '{path}': {error.strerror}. Check the path."
                ) from None
        elif hasattr(source, "read"):
            data = source.read(limits.BYTES + 1)
            name = base_name(str(getattr(source, "name", "edges")))
            yield from self._unpack(File(name, data.encode() if isinstance(data, str) else data), 0)
        else:
            raise InputError(f"Give paths or open files to read, not {type(source).__name__}.")

    def _reserve(self, name: str, size: int) -> None:
        """Refuse now what would not fit; it is counted when it is unpacked."""
        self._count(name, size)
        self.bytes -= size

    def _unpack(self, file: File, depth: int) -> Iterator[File]:
        self.files += 1
        limits.check("files", self.files, limits.FILES, "Put the layers in one edge list.")
        zipped, gzipped = file.data.startswith(b"PK\x03\x04"), file.data.startswith(b"\x1f\x8b")
        if not (zipped or gzipped):
            self._count(file.name, len(file.data))
            yield file
            return
        limits.check("archives inside archives", depth + 1, limits.NESTING, "Unpack them first.")
        try:
            for member in self._unzip(file) if zipped else [self._gunzip(file)]:
                yield from [file] if member is file else self._unpack(member, depth + 1)
        except InputError:
            raise
        except _ARCHIVE_ERRORS:
            raise InputError(
                f"{checks.quote(file.name)} is a damaged or password-protected archive. "
                "Unpack it and load the files inside."
            ) from None

    def _gunzip(self, file: File) -> File:
        # gzip's declared size cannot be trusted, so a first pass only counts.
        with gzip.open(io.BytesIO(file.data)) as stream:
            size = 0
            while chunk := stream.read(1 << 22):
                size += len(chunk)
                self._reserve(file.name, size)
        return File(re.sub(r"(?i)\.gz(ip)?$", "", file.name), gzip.decompress(file.data))

    def _unzip(self, file: File) -> Iterator[File]:
        with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
            members = [member for member in archive.infolist() if base_name(member.filename)]
            limits.check("files", len(members), limits.FILES, "Put the layers in one edge list.")
            if any(
                m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in members
            ):
                raise zipfile.BadZipFile  # other methods cannot be read in bounded pieces
            size = sum(member.file_size for member in members)
            self._reserve(file.name, size)
            if any(member.filename.startswith("xl/") for member in members):
                self._count(file.name, size)
                yield file
                return
            for member in members:
                name = base_name(member.filename)
                if not name.startswith(".") and "__MACOSX" not in member.filename:
                    yield File(name, _read_member(archive.open(member), member.file_size))


def _read_member(stream: IO[bytes], declared_size: int) -> bytes:
    with stream:
        return stream.read(declared_size)


def _natural(name: str) -> list[str]:
    return [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", name)]
