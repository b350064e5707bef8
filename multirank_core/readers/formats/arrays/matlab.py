"""MATLAB's .mat: matrices, sparse or dense, also in cell arrays and structs."""

from base64 import b64decode
from dataclasses import replace

from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File
from multirank_core.readers.formats.arrays.numpy_arrays import read_numpy
from multirank_core.readers.formats.isolated import process
from multirank_core.readers.tables.table import Table
from multirank_core.readers.text import ForeignFileError


def is_matlab(file: File) -> bool:
    """Return whether a file is MATLAB's. Version 4 has no mark, and text is called .mat too."""
    return file.starts(rb"MATLAB \d") or (file.suffix == ".mat" and file.starts(rb"..\0\0"))


def read_matlab(file: File, builder: Builder) -> list[Table]:
    """Convert the arrays to numpy's in a process of their own, and read those."""
    if file.starts(rb"MATLAB 7\.3"):
        remedy = "In MATLAB, load it and run save('network.mat', '-v7')."
        raise ForeignFileError(file.name, "it is in MATLAB's version 7.3", remedy)
    [(arrays, others)] = process.parse("matlab_arrays", file, "a MATLAB file")
    for name in others:
        builder.report.skip(f"{file.title}, {name}", "it is no matrix, table or list of names")
    if not arrays:
        raise ForeignFileError(file.name, "it holds no matrix", "Save the adjacency matrices.")
    return read_numpy(replace(file, data=b64decode(arrays)), builder, "a MATLAB file")
