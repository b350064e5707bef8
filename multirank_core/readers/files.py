"""From paths, folders, uploads and archives to a flat list of named bytes."""

import bz2
import gzip
import io
import lzma
import os
import re
import tarfile
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from multirank_core._support import limits, phrases
from multirank_core.errors import InputError, LimitError
from multirank_core.multiplex.names import clean_name

_COMPRESSED = {rb"\x1f\x8b": gzip, rb"BZh\d1AY&SY": bz2, rb"\xfd7zXZ\0": lzma}
# Zips that are one document: workbooks, numpy's arrays and word processors' files.
_DOCUMENT = re.compile(r"(xl|word|ppt)/.*\.(xml|bin)|content\.xml|[^/]*\.npy")
_DAMAGE = (zipfile.BadZipFile, tarfile.TarError, zlib.error, lzma.LZMAError, EOFError)
_ARCHIVE_ERRORS = (*_DAMAGE, OSError, RuntimeError, ValueError)


@dataclass(frozen=True)
class File:
    """`name` has no folders: nothing inside a file can point outside the given files."""

    name: str
    data: bytes
    copy: int = 1  # which of the files of this name it is

    @property
    def title(self) -> str:
        """Its name among the given files, which no other has."""
        return self.name if self.copy == 1 else f"{self.name} ({self.copy})"

    @property
    def quoted(self) -> str:
        return phrases.quote(self.name)

    @property
    def stem(self) -> str:
        return os.path.splitext(self.name)[0] or self.name

    def starts(self, pattern: bytes, within: int = 4000) -> bool:
        return bool(re.match(pattern, self.data[:within]))

    @property
    def suffix(self) -> str:
        return os.path.splitext(self.name)[1].lower()


def base_name(path: str) -> str:
    return re.split(r"[/\\]", path.strip())[-1]


def is_saved_analysis(data: bytes) -> bool:
    """Whether it is JSON that carries a saved analysis's mark, even if it is damaged elsewhere."""
    is_object = re.match(rb"(\xef\xbb\xbf)?\s*\{", data)
    return bool(is_object and re.search(rb'"format"\s*:\s*"multirank-analysis"', data))


class Unpacker:
    """Opens what it is given, and counts every byte against the limit before holding it."""

    def __init__(self) -> None:
        self.bytes = 0
        self.files = 0

    def open_all(self, sources: Iterable[Any]) -> list[File]:
        files = [file for source in sources for file in self._open(source)]
        # By name, so that the order of uploading changes nothing.
        files.sort(key=lambda file: (_natural(file.name), file.data))
        seen: Counter[str] = Counter()
        for index, file in enumerate(files):  # options and the report go by name
            seen[name := clean_name(file.name)] += 1
            files[index] = File(name, file.data, seen[name])
        return files

    def _count(self, name: str, size: int) -> None:
        self.bytes += size
        if self.bytes > limits.BYTES:
            raise LimitError(
                f"With {phrases.quote(name)}, the files hold more than {limits.BYTES >> 20} MB "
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
                for each, name in _in_folder(path) if path.is_dir() else [(path, path.name)]:
                    self._reserve(name, each.stat().st_size)
                    yield from self._unpack(File(name, each.read_bytes()), 0)
            except OSError as error:
                reason = error.strerror
                raise InputError(f"Cannot open '{path}': {reason}. Check the path.") from None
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
        zipped = file.data.startswith(b"PK\x03\x04")
        codec = next((module for mark, module in _COMPRESSED.items() if file.starts(mark)), None)
        tarred = file.data[257:262] == b"ustar"
        if not (zipped or codec or tarred):
            self._count(file.name, len(file.data))
            yield file
            return
        limits.check("archives inside archives", depth + 1, limits.NESTING, "Unpack them first.")
        try:
            members = self._inflate(file, codec) if codec else _untar(file)
            for member in self._unzip(file) if zipped else members:
                yield from [file] if member is file else self._unpack(member, depth + 1)
        except InputError:
            raise
        except _ARCHIVE_ERRORS:
            raise InputError(
                f"{file.quoted} is damaged, password-protected or packed in an "
                "unusual way. Unpack it and load the files inside."
            ) from None

    def _inflate(self, file: File, codec: Any) -> Iterator[File]:
        # A declared size cannot be trusted, so a first pass only counts.
        with codec.open(io.BytesIO(file.data)) as stream:
            size = 0
            while chunk := stream.read(1 << 22):
                size += len(chunk)
                self._reserve(file.name, size)
        yield File(re.sub(r"(?i)\.(gz|gzip|bz2|xz)$", "", file.name), codec.decompress(file.data))

    def _unzip(self, file: File) -> Iterator[File]:
        with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
            members = [member for member in archive.infolist() if base_name(member.filename)]
            limits.check("files", len(members), limits.FILES, "Put the layers in one edge list.")
            if {m.compress_type for m in members} - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
                raise zipfile.BadZipFile  # other methods cannot be read in bounded pieces
            size = sum(member.file_size for member in members)
            self._reserve(file.name, size)
            paths = [_path_in_zip(member) for member in members]
            documents = [path for path in paths if _DOCUMENT.fullmatch(path)]
            if documents and (len(documents) == len(paths) or not documents[0].endswith(".npy")):
                self._count(file.name, size)
                yield file
                return
            for member, name in _wanted(members, paths):
                with archive.open(member) as stream:
                    yield File(name, stream.read(member.file_size))


def _in_folder(folder: Path) -> Iterator[tuple[Path, str]]:
    paths: list[Path] = []
    for parent, subfolders, names in os.walk(folder):
        subfolders[:] = [name for name in subfolders if not name.startswith(".")]
        paths += [path for name in names if (path := Path(parent, name)).is_file()]
        limits.check("files", len(paths), limits.FILES, "Give the folder that holds the network.")
    return _wanted(paths, [str(path.relative_to(folder)) for path in paths])


def _path_in_zip(member: zipfile.ZipInfo) -> str:
    """Linux and macOS write UTF-8 without saying so, and zipfile then assumes a DOS code page."""
    try:
        says_utf8 = member.flag_bits & 0x800
        return member.filename if says_utf8 else member.filename.encode("cp437").decode()
    except UnicodeError:
        return member.filename


def _untar(file: File) -> Iterator[File]:
    with tarfile.open(fileobj=io.BytesIO(file.data), mode="r:") as archive:
        members = [x for x in archive if x.isreg() and not x.issparse()]
    for member, name in _wanted(members, [member.name for member in members]):
        yield File(name, file.data[member.offset_data : member.offset_data + member.size])


def _wanted(members: list[Any], paths: list[str]) -> Iterator[tuple[Any, str]]:
    """Without hidden files. Where folders hold files of one name, the folders name the layers."""
    counts = Counter(map(base_name, paths))
    for member, path in zip(members, paths, strict=True):
        *folders, name = re.split(r"[/\\]", path.strip())
        if not name.startswith(".") and "__MACOSX" not in folders:
            if counts[name] > 1 and folders:
                stem, suffix = os.path.splitext(name)
                name = folders[-1] + (suffix if stem.lower().startswith("edge") else f"_{name}")
            yield member, name.encode(errors="replace").decode()


def _natural(name: str) -> list[str]:
    return [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", name)]
