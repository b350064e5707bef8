"""From paths, folders, uploads, archives and DataFrames to a flat list of named files."""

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
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import pandas as pd

from multirank_core._support import limits, phrases
from multirank_core.errors import InputError, LimitError, ReadingError
from multirank_core.multiplex.names import clean_name

_CODECS = {rb"\x1f\x8b": gzip, rb"BZh\d1AY&SY": bz2, rb"\xfd7zXZ\0": lzma}
# The members of zips that are one document: workbooks, numpy's arrays and word processors' files.
_DOCUMENT_PART = re.compile(r"(xl|word|ppt)/.*\.(xml|bin)|content\.xml|[^/]*\.npy")
_DAMAGE = (zipfile.BadZipFile, tarfile.TarError, zlib.error, lzma.LZMAError, EOFError)
_ARCHIVE_ERRORS = (*_DAMAGE, OSError, RuntimeError, ValueError)
_FEWER_FILES = "Put the layers in one edge list."


@dataclass(frozen=True)
class File:
    """A file's name and content. The name has no folders, so it points to nothing on a disk."""

    name: str
    data: bytes
    copy: int = 1  # which of the files of this name it is
    frame: Any = field(default=None, compare=False, repr=False)  # a DataFrame in place of `data`

    @property
    def title(self) -> str:
        """Its name among the given files, which no other has."""
        return self.name if self.copy == 1 else f"{self.name} ({self.copy})"

    @property
    def quoted(self) -> str:
        return phrases.quote(self.title)

    @property
    def stem(self) -> str:
        if self.frame is not None:
            return self.name
        return os.path.splitext(self.name)[0] or self.name

    @property
    def suffix(self) -> str:
        return os.path.splitext(self.name)[1].lower()

    def starts(self, pattern: bytes, within: int = 4000) -> bool:
        """Return whether the content starts with a match of this regular expression."""
        return bool(re.match(pattern, self.data[:within]))


def add_files(files: Iterable[File], new: Iterable[File]) -> tuple[File, ...]:
    """Return all these files. A new one with a name that is taken gets a number beside it.

    The earlier files keep their titles, so that corrections to them still apply. A file with the
    name and the content of an earlier one is not added again.
    """
    kept = list(files)
    for file in new:
        namesakes = [other for other in kept if other.name == file.name]
        if all(other.data != file.data for other in namesakes):
            last_copy = max((other.copy for other in namesakes), default=0)
            kept.append(replace(file, copy=last_copy + 1))
    return tuple(kept)


def base_name(path: str) -> str:
    """Return a path without its folders, whichever system wrote it."""
    return re.split(r"[/\\]", path.strip())[-1]


def is_saved_analysis(data: bytes) -> bool:
    """Return whether this is JSON with a saved analysis's mark, even if it is damaged elsewhere."""
    is_object = re.match(rb"(\xef\xbb\xbf)?\s*\{", data)
    return bool(is_object and re.search(rb'"format"\s*:\s*"multirank-analysis"', data))


class Unpacker:
    """Opens what it is given, and counts every byte against the limit before holding it."""

    def __init__(self) -> None:
        self._n_bytes = 0
        self._n_files = 0
        self._n_frames = 0

    def open_all(self, sources: Iterable[Any]) -> list[File]:
        """Return the files, each with a title of its own, in an order that depends on no upload."""
        files = [file for source in sources for file in self._open(source)]
        files.sort(key=lambda file: (_natural_order(file.name), file.copy, file.data))
        last_copy: Counter[str] = Counter()
        for index, file in enumerate(files):
            name = clean_name(file.name)
            last_copy[name] = max(last_copy[name] + 1, file.copy)
            files[index] = replace(file, name=name, copy=last_copy[name])
        return files

    def _check_room(self, name: str, size: int) -> None:
        if self._n_bytes + size > limits.BYTES:
            raise LimitError(
                f"With {phrases.quote(name)}, the files hold more than {limits.BYTES >> 20} MB "
                "unpacked, which is the limit. Leave out columns or layers that you do not need."
            )

    def _count(self, name: str, size: int) -> None:
        self._check_room(name, size)
        self._n_bytes += size

    def _open(self, source: Any) -> Iterator[File]:
        if isinstance(source, list | tuple):
            for item in source:
                yield from self._open(item)
        elif isinstance(source, pd.DataFrame):
            self._n_frames += 1
            name = "edges" if self._n_frames == 1 else f"table {self._n_frames}"
            yield File(name, b"", frame=source)
        elif isinstance(source, Mapping) and _are_frames(source.values()):
            for name, frame in source.items():
                yield File(str(name), b"", frame=frame)
        elif isinstance(source, File):
            yield from self._unpack(source, depth=0)
        elif isinstance(source, str | os.PathLike):
            yield from self._open_path(Path(source))
        elif hasattr(source, "read"):
            content = source.read(limits.BYTES + 1)
            data = content.encode() if isinstance(content, str) else content
            name = base_name(str(getattr(source, "name", "edges")))
            yield from self._unpack(File(name, data), depth=0)
        else:
            raise ReadingError(
                f"An object of the type {type(source).__name__} cannot be read.",
                "Give paths, open files or DataFrames.",
            )

    def _open_path(self, path: Path) -> Iterator[File]:
        try:
            for each, name in _in_folder(path) if path.is_dir() else [(path, path.name)]:
                self._check_room(name, each.stat().st_size)
                yield from self._unpack(File(name, each.read_bytes()), depth=0)
        except OSError as error:
            raise ReadingError(
                f"Cannot open '{path}': {error.strerror}.", "Check the path."
            ) from None

    def _unpack(self, file: File, depth: int) -> Iterator[File]:
        self._n_files += 1
        limits.check("files", self._n_files, limits.FILES, _FEWER_FILES)
        codec = next((module for mark, module in _CODECS.items() if file.starts(mark)), None)
        if file.data.startswith(b"PK\x03\x04"):
            members = self._unzip(file)
        elif codec:
            members = self._inflate(file, codec)
        elif file.data[257:262] == b"ustar":
            members = _untar(file)
        else:
            self._count(file.name, len(file.data))
            yield file
            return
        limits.check("archives inside archives", depth + 1, limits.NESTING, "Unpack them first.")
        try:
            for member in members:
                if member is file:  # a zip that is one document
                    yield file
                else:
                    yield from self._unpack(member, depth + 1)
        except InputError:
            raise
        except _ARCHIVE_ERRORS:
            raise ReadingError(
                f"{file.quoted} is damaged, password-protected or packed in an unusual way.",
                "Unpack it and load the files inside.",
            ) from None

    def _inflate(self, file: File, codec: Any) -> Iterator[File]:
        # A declared size cannot be trusted, so a first pass only counts.
        with codec.open(io.BytesIO(file.data)) as stream:
            size = 0
            while chunk := stream.read(1 << 22):
                size += len(chunk)
                self._check_room(file.name, size)
        name = re.sub(r"(?i)\.(gz|gzip|bz2|xz)$", "", file.name)
        yield File(name, codec.decompress(file.data), file.copy)

    def _unzip(self, file: File) -> Iterator[File]:
        with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
            members = [member for member in archive.infolist() if base_name(member.filename)]
            limits.check("files", len(members), limits.FILES, _FEWER_FILES)
            methods = {member.compress_type for member in members}
            if methods - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
                raise zipfile.BadZipFile  # other methods cannot be read in bounded pieces
            size = sum(member.file_size for member in members)
            self._check_room(file.name, size)
            paths = [_path_in_zip(member) for member in members]
            if _is_one_document(paths):
                self._count(file.name, size)
                yield file
                return
            for member, name in _visible(members, paths):
                with archive.open(member) as stream:
                    yield File(name, stream.read(member.file_size))


def _are_frames(values: Iterable[Any]) -> bool:
    return all(isinstance(value, pd.DataFrame) for value in values)


def _is_one_document(paths: list[str]) -> bool:
    """Return whether a zip is a workbook or the like, or holds nothing but numpy's arrays."""
    parts = [path for path in paths if _DOCUMENT_PART.fullmatch(path)]
    return bool(parts) and (len(parts) == len(paths) or not parts[0].endswith(".npy"))


def _in_folder(folder: Path) -> Iterator[tuple[Path, str]]:
    paths: list[Path] = []
    for parent, subfolders, names in os.walk(folder):
        subfolders[:] = [name for name in subfolders if not name.startswith(".")]
        paths += [path for name in names if (path := Path(parent, name)).is_file()]
        limits.check("files", len(paths), limits.FILES, "Give the folder that holds the network.")
    return _visible(paths, [str(path.relative_to(folder)) for path in paths])


def _path_in_zip(member: zipfile.ZipInfo) -> str:
    """Return a member's path. Linux and macOS write UTF-8 without saying so."""
    says_utf8 = member.flag_bits & 0x800
    try:  # without the flag, zipfile has assumed a DOS code page
        return member.filename if says_utf8 else member.filename.encode("cp437").decode()
    except UnicodeError:
        return member.filename


def _untar(file: File) -> Iterator[File]:
    with tarfile.open(fileobj=io.BytesIO(file.data), mode="r:") as archive:
        members = [member for member in archive if member.isreg() and not member.issparse()]
    for member, name in _visible(members, [member.name for member in members]):
        yield File(name, file.data[member.offset_data : member.offset_data + member.size])


def _visible(members: list[Any], paths: list[str]) -> Iterator[tuple[Any, str]]:
    """Yield each member that is not hidden, with its name.

    Where several folders hold files of one name, the folders name the layers.
    """
    uses = Counter(map(base_name, paths))
    for member, path in zip(members, paths, strict=True):
        *folders, name = re.split(r"[/\\]", path.strip())
        if name.startswith(".") or "__MACOSX" in folders:
            continue
        if uses[name] > 1 and folders:
            stem, suffix = os.path.splitext(name)
            name = folders[-1] + (suffix if stem.lower().startswith("edge") else f"_{name}")
        yield member, name.encode(errors="replace").decode()


def _natural_order(name: str) -> list[str]:
    """Return a key that puts "layer 2" before "layer 10"."""
    return [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", name)]
