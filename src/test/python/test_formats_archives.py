"""Archives as tarfile, zipfile, gzip and zarr write them, whole and damaged."""

import gzip
import io
import os
import shutil
import tarfile
import tempfile
import zipfile
from pathlib import Path

import anndata as ad
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse as sp
import zarr

from reader_probe import RefusedError, assert_values, read

pytestmark = pytest.mark.filterwarnings("ignore")

COUNTS = np.random.default_rng(1).poisson(0.8, (30, 20))
ADATA = ad.AnnData(COUNTS, var=pd.DataFrame(index=[f"Gene{gene}" for gene in range(20)]))


def tenx(prefix: str, counts: np.ndarray = COUNTS) -> dict[str, bytes]:
    matrix = io.BytesIO()
    scipy.io.mmwrite(matrix, sp.coo_matrix(counts.T))
    parts = {
        "matrix.mtx.gz": matrix.getvalue(),
        "features.tsv.gz": "\n".join(ADATA.var_names).encode(),
        "barcodes.tsv.gz": "\n".join(f"cell{cell}" for cell in range(30)).encode(),
    }
    return {prefix + name: gzip.compress(content) for name, content in parts.items()}


def packed(path: Path, members: dict[str, bytes]) -> Path:
    if path.suffix == ".zip":
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in members.items():
                archive.writestr(name, content)
        return path
    with tarfile.open(path, "w" if path.suffix == ".tar" else "w:gz") as tar:
        for name, content in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            tar.addfile(member, io.BytesIO(content))
    return path


@pytest.mark.parametrize("name", ["a.tar", "a.tar.gz", "a.zip"])
@pytest.mark.parametrize("prefix", ["", "./GSM1_", "run/outs/filtered_gene_bc_matrices/hg19/"])
def test_a_10x_folder(name: str, prefix: str, tmp_path: Path) -> None:
    found = read(packed(tmp_path / name, tenx(prefix) | {"__MACOSX/._matrix.mtx.gz": b"x", "README.txt": b"x"}))
    assert_values(found, COUNTS)
    assert f"from {tmp_path / name} (10x-mtx" in found.said
    assert os.listdir(tmp_path) == [name]


def test_one_of_several_samples_is_named_by_its_path_in_the_archive(tmp_path: Path) -> None:
    series = packed(tmp_path / "GSE1_RAW.tar", tenx("GSM1_") | tenx("GSM2_", 2 * COUNTS))
    with pytest.raises(RefusedError, match=r"GSE1_RAW\.tar holds 2 matrices"):
        read(series)
    with pytest.raises(RefusedError, match=r"GSE1_RAW\.tar has no member GSM3"):
        read(series / "GSM3_matrix.mtx.gz")
    assert_values(read(series / "GSM2_matrix.mtx.gz"), 2 * COUNTS)


def test_an_archive_in_an_archive_but_no_deeper(tmp_path: Path) -> None:
    sample = packed(tmp_path / "GSM1.tar.gz", tenx("sample/"))
    series = packed(tmp_path / "GSE1.tar", {sample.name: sample.read_bytes()})
    assert_values(read(series), COUNTS)
    with pytest.raises(RefusedError, match="within two other archives"):
        read(packed(tmp_path / "all.zip", {series.name: series.read_bytes()}))


def test_a_gzipped_h5ad(tmp_path: Path) -> None:
    ADATA.write_h5ad(tmp_path / "a.h5ad")
    (tmp_path / "a.h5ad.gz").write_bytes(gzip.compress((tmp_path / "a.h5ad").read_bytes()))
    assert_values(read(tmp_path / "a.h5ad.gz"), COUNTS)
    with pytest.raises(RefusedError, match=r"a\.h5ad\.gz has no layer"):
        read(tmp_path / "a.h5ad.gz", "counts")


def test_a_zipped_zarr_store(tmp_path: Path) -> None:
    with zarr.storage.ZipStore(tmp_path / "own.zip", mode="w") as store:
        ad.io.write_elem(zarr.open_group(store, mode="w"), "/", ADATA)
    assert_values(read(tmp_path / "own.zip"), COUNTS)
    ADATA.write_zarr(tmp_path / "a.zarr")
    assert_values(read(Path(shutil.make_archive(str(tmp_path / "folder"), "zip", tmp_path, "a.zarr"))), COUNTS)


@pytest.mark.parametrize("name", ["a.tar", "a.zip"])
def test_nothing_is_written_outside_the_temporary_folder(name: str, tmp_path: Path) -> None:
    target = tmp_path / "escaped"
    way_out = os.path.relpath(target, Path(tempfile.gettempdir(), "zerodel", "unpacked"))
    with pytest.raises(RefusedError, match="outside the archive's own folder"):
        read(packed(tmp_path / name, {way_out: b"x"} | tenx("")))
    assert_values(read(packed(tmp_path / name, {str(target): b"x"} | tenx(""))), COUNTS)
    assert not target.exists()


def test_links_are_not_followed(tmp_path: Path) -> None:
    ADATA.write_h5ad(tmp_path / "a.h5ad")
    with tarfile.open(tmp_path / "a.tar", "w") as tar:
        link = tarfile.TarInfo("a.h5ad")
        link.type, link.linkname = tarfile.SYMTYPE, str(tmp_path / "a.h5ad")
        tar.addfile(link)
    with pytest.raises(RefusedError, match="holds no expression matrix"):
        read(tmp_path / "a.tar")


def test_an_archive_that_swells_beyond_what_gzip_can_is_refused(tmp_path: Path) -> None:
    inner = packed(tmp_path / "inner.zip", {"zeros.csv": bytes(5_000_000)})
    with pytest.raises(RefusedError, match="over 1,032 times its size"):
        read(packed(tmp_path / "outer.zip", {inner.name: inner.read_bytes()}))


@pytest.mark.parametrize("name", ["a.tar", "a.tar.gz", "a.zip"])
def test_a_cut_archive_is_refused(name: str, tmp_path: Path) -> None:
    whole = packed(tmp_path / name, tenx("")).read_bytes()
    end = len(whole.rstrip(b"\0")) if name == "a.tar" else len(whole)
    for size in range(128, end, 128):
        (tmp_path / name).write_bytes(whole[:size])
        with pytest.raises(RefusedError):
            read(tmp_path / name)


def test_a_changed_zip_member_is_refused(tmp_path: Path) -> None:
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("m.csv", "gene,a,b\nStat1,1,7777\nIrf1,2,3\n")
    assert read(tmp_path / "a.zip").values.max() == 7777
    (tmp_path / "a.zip").write_bytes((tmp_path / "a.zip").read_bytes().replace(b"7777", b"7778"))
    with pytest.raises(RefusedError, match="checksum"):
        read(tmp_path / "a.zip")
