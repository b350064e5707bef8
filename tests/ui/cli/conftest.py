import pytest

from tests.ui.workspace import samples


@pytest.fixture(autouse=True)
def among_sample_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for file in (samples.contacts(), samples.NODE_LIST, samples.COSTS, samples.DOUBTFUL):
        (tmp_path / file.name).write_bytes(file.data)
