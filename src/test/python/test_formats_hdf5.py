"""HDF5 files as anndata, Cell Ranger, loompy and h5py write them, whole and damaged."""

from __future__ import annotations

import os
import random
from collections.abc import Callable
from pathlib import Path
from typing import Any

import anndata as ad
import h5py
import hdf5plugin
import numpy as np
import pandas as pd
import pytest
import scanpy as sc
import scipy.sparse as sp
from numpy.typing import NDArray

from reader_probe import RefusedError, assert_same, assert_table, assert_values, read

pytestmark = pytest.mark.filterwarnings("ignore")

TRIALS = int(os.environ.get("ZERODEL_TRIALS", "300"))
CELLS, GENES = 150, 40
COUNTS = np.random.default_rng(1).poisson(0.8, (CELLS, GENES))
GENE_NAMES = [f"Gene{gene}" for gene in range(GENES)]
CELL_NAMES = [f"cell-{cell}" for cell in range(CELLS)]


def annotated(x: Any, **parts: Any) -> ad.AnnData:
    return ad.AnnData(x, pd.DataFrame(index=CELL_NAMES), pd.DataFrame(index=GENE_NAMES), **parts)


def saved(adata: ad.AnnData, folder: Path, **options: Any) -> Path:
    adata.write_h5ad(folder / "data.h5ad", **options)
    return folder / "data.h5ad"


def replace(path: Path, name: str, **dataset: Any) -> None:
    with h5py.File(path, "r+") as file:
        attributes = dict(file[name].attrs)
        del file[name]
        file.create_dataset(name, **dataset).attrs.update(attributes)


def write_h5ad(folder: Path) -> Path:
    adata = annotated(sp.csr_matrix(COUNTS.astype("f4")))
    adata.obs["batch"] = pd.Categorical(["a", "b", "c"] * (CELLS // 3))
    return saved(adata, folder, compression="gzip")


def write_10x(folder: Path) -> Path:
    """Two genomes, and five antibodies at the end."""
    matrix = sp.csc_matrix(COUNTS.T)
    parts = {
        "data": matrix.data.astype("i4"),
        "indices": matrix.indices.astype("i8"),
        "indptr": matrix.indptr.astype("i8"),
        "shape": np.array(matrix.shape, "i4"),
        "barcodes": np.array(CELL_NAMES, "S"),
        "features/name": np.array(["TBCE", "TBCE", *GENE_NAMES[2:]], "S"),
        "features/id": np.array([f"ENSG{gene:011}" for gene in range(GENES)], "S"),
        "features/feature_type": np.array(["Gene Expression"] * 35 + ["Antibody Capture"] * 5, "S"),
        "features/genome": np.array(["GRCh38"] * 20 + ["mm10"] * 15 + [""] * 5, "S"),
    }
    with h5py.File(folder / "data.h5", "w") as file:
        for name, part in parts.items():
            file.create_dataset(f"matrix/{name}", data=part, compression="gzip", shuffle=True, maxshape=(None,))
    return folder / "data.h5"


def write_loom(folder: Path) -> Path:
    with h5py.File(folder / "data.loom", "w") as file:
        file.create_dataset("matrix", data=COUNTS.T, chunks=(32, 64), maxshape=(GENES, None), compression="gzip")
        file.create_dataset("layers/spliced", data=2 * COUNTS.T.astype("u2"), chunks=(32, 64))
        file["row_attrs/Gene"] = np.array(GENE_NAMES, h5py.string_dtype())
        file["col_attrs/CellID"] = np.array(CELL_NAMES, "S")
        file["col_attrs/Cluster"] = np.arange(CELLS) % 3
        file["col_attrs/UMAP"] = np.zeros((CELLS, 2))
    return folder / "data.loom"


@pytest.mark.parametrize("layout", [np.asarray, np.asfortranarray, sp.csr_matrix, sp.csc_matrix, sp.csr_array])
@pytest.mark.parametrize("dtype", ["f4", "f8", "i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "bool"])
def test_every_number_type_and_layout(layout: Callable[[Any], Any], dtype: str, tmp_path: Path) -> None:
    adata = annotated(layout((COUNTS * 25).astype(dtype)))
    assert_same(read(saved(adata, tmp_path)), adata)


@pytest.mark.parametrize("dtype", ["f2", ">f4", ">f8", ">i2", ">u4"])
def test_half_precision_and_big_endian_values(dtype: str, tmp_path: Path) -> None:
    path = saved(annotated(COUNTS), tmp_path)
    values = (COUNTS * 1.37).astype(dtype)
    replace(path, "X", data=values)
    assert_values(read(path), values)


@pytest.mark.parametrize("layout", [sp.csr_matrix, sp.csc_matrix])
@pytest.mark.parametrize("index_type", ["i8", "u4", "u2"])
def test_unsorted_repeated_and_zero_entries(layout: Any, index_type: str, tmp_path: Path) -> None:
    rng = np.random.default_rng(2)
    runs, across = (CELLS, GENES) if layout is sp.csr_matrix else (GENES, CELLS)
    parts = (rng.integers(0, 4, 30 * runs), rng.integers(0, across, 30 * runs), 30 * np.arange(runs + 1))
    path = saved(annotated(layout(COUNTS)), tmp_path)
    for name, part in zip(["data", "indices", "indptr"], parts, strict=True):
        replace(path, f"X/{name}", data=part.astype(index_type))
    assert_values(read(path), layout(parts, shape=COUNTS.shape))


def test_a_sparse_matrix_without_entries(tmp_path: Path) -> None:
    adata = annotated(sp.csr_matrix(COUNTS.shape, dtype="f4"))
    assert_same(read(saved(adata, tmp_path, compression="gzip")), adata)


@pytest.mark.parametrize("compression", [None, "gzip", "lzf"])
def test_every_kind_of_obs_column(compression: str | None, tmp_path: Path) -> None:
    adata = annotated(COUNTS)
    adata.var_names = ["IFN-γ", "a b", "a,b", "=1+1", "😀", *GENE_NAMES[5:]]
    adata.obs_names.name = "barcode"
    thirds = CELLS // 3
    columns = {
        "type": pd.Categorical(["T", None, "naïve B"] * thirds),
        "cluster": pd.Categorical([3, 1, 2] * thirds, ordered=True),
        "dose": pd.Categorical([0.5, 1.0, 2.0] * thirds),
        "flag": pd.Categorical([True, False, True] * thirds),
        "nothing": pd.Categorical([None] * CELLS),
        "many": pd.Categorical(CELL_NAMES),
        "doublet": [True, False, False] * thirds,
        "depth": np.arange(CELLS, dtype="u8"),
        "share": np.array([0.1, np.nan, 1e-9] * thirds, "f4"),
        "age": pd.array([1, None, 3] * thirds, "Int32"),
        "sorted": pd.array([True, None, False] * thirds, "boolean"),
        "donor": pd.array(["x", None, "ü"] * thirds, "string"),
        "remark": ["", *CELL_NAMES[1:]],
    }
    for name, column in columns.items():
        adata.obs[name] = column
    with ad.settings.override(allow_write_nullable_strings=True):
        found = read(saved(adata, tmp_path, compression=compression, convert_strings_to_categoricals=False))
    assert_same(found, adata)
    assert_table(found, adata.obs)


def test_names_stored_as_nullable_strings(tmp_path: Path) -> None:
    """The layout that anndata writes under pandas 3."""
    path = saved(annotated(COUNTS), tmp_path)
    with h5py.File(path, "r+") as file, ad.settings.override(allow_write_nullable_strings=True):
        ad.io.write_elem(file["obs"], "_index", pd.array(CELL_NAMES, "string"))
        ad.io.write_elem(file["var"], "_index", pd.array(GENE_NAMES, "string"))
    assert_same(read(path), annotated(COUNTS))


def test_the_layout_before_anndata_0_7(tmp_path: Path) -> None:
    path = tmp_path / "old.h5ad"
    matrix = sp.csr_matrix(COUNTS.astype("f4"))
    with h5py.File(path, "w") as file:
        file["X"] = COUNTS - 0.8
        file["obs"] = np.array([(name, i % 2) for i, name in enumerate(CELL_NAMES)], [("index", "S9"), ("kind", "i1")])
        file["var"] = file["raw.var"] = np.array([(name,) for name in GENE_NAMES], [("index", h5py.string_dtype())])
        file["uns/kind_categories"] = np.array(["B", "T"], "S")
        raw = file.create_group("raw.X")
        raw.attrs.update(h5sparse_format="csr", h5sparse_shape=matrix.shape)
        raw.update(data=matrix.data, indices=matrix.indices, indptr=matrix.indptr)
    found = read(path)
    assert_same(found, annotated(COUNTS))
    assert found.table == {"kind": ["B", "T"] * (CELLS // 2)}


def test_counts_are_preferred_to_a_scaled_x(tmp_path: Path) -> None:
    layers = {"a_mask": COUNTS > 0, "ambiguous": COUNTS // 2, "log": np.log1p(COUNTS), "umis": COUNTS}
    found = read(saved(annotated(COUNTS - 0.8, layers=layers), tmp_path))
    assert_values(found, COUNTS)
    assert "X is scaled" in found.said


def test_raw_keeps_its_own_genes_and_is_preferred_to_a_mask_or_introns(tmp_path: Path) -> None:
    adata = annotated(np.log1p(COUNTS), layers={"mask": COUNTS > 0, "unspliced": COUNTS})
    adata.raw = adata
    adata = adata[:, :10].copy()
    sc.pp.scale(adata)
    assert_same(read(saved(adata, tmp_path)), annotated(np.log1p(COUNTS)))


def test_a_missing_layer_is_refused_with_those_present(tmp_path: Path) -> None:
    with pytest.raises(RefusedError, match=r'no layer "count".*X, counts'):
        read(saved(annotated(COUNTS, layers={"counts": COUNTS}), tmp_path), "count")


@pytest.mark.parametrize(("gene", "other"), [("Gene Expression", "Antibody Capture"), ("GEX", "ADT")])
def test_antibodies_are_left_out_of_an_h5ad(gene: str, other: str, tmp_path: Path) -> None:
    adata = annotated(COUNTS)
    adata.var["feature_types"] = [other] * 3 + [gene] * (GENES - 3)
    found = read(saved(adata, tmp_path))
    assert_same(found, adata[:, 3:].copy())
    assert f"Left out 3 {other} features" in found.said


@pytest.mark.parametrize("layout", [np.asarray, sp.csr_matrix, sp.csc_matrix])
@pytest.mark.parametrize("bad", [np.nan, np.inf, 1e300])
def test_a_value_that_is_not_finite_is_refused_with_its_place(layout: Any, bad: float, tmp_path: Path) -> None:
    values = COUNTS.astype("f8")
    values[70, 3] = bad
    with pytest.raises(RefusedError, match=r"data\.h5ad, X: gene Gene3 .* cell 71"):
        read(saved(annotated(layout(values)), tmp_path))


@pytest.mark.parametrize("genome", [None, "mm10"])
def test_a_10x_h5_with_two_genomes_and_antibodies(genome: str | None, tmp_path: Path) -> None:
    path = write_10x(tmp_path)
    assert_same(read(path, genome), sc.read_10x_h5(path, genome=genome))


def test_a_loom_with_layers_and_attributes(tmp_path: Path) -> None:
    path = write_loom(tmp_path)
    assert_same(read(path), annotated(COUNTS))
    assert_values(read(path, "spliced"), 2 * COUNTS)
    assert read(path).table == {"Cluster": ["0", "1", "2"] * (CELLS // 3)}


def test_a_loom_2_spells_other_letters_as_xml_references(tmp_path: Path) -> None:
    path = write_loom(tmp_path)
    names = ["IFN-γ", *GENE_NAMES[1:]]
    replace(path, "row_attrs/Gene", data=np.array([name.encode("ascii", "xmlcharrefreplace") for name in names]))
    assert read(path).genes == names


def test_utf8_in_strings_that_are_declared_ascii(tmp_path: Path) -> None:
    """As R's HDF5 packages write them."""
    path = write_loom(tmp_path)
    names = ["IFN-γ", *GENE_NAMES[1:]]
    replace(path, "row_attrs/Gene", data=[name.encode() for name in names], dtype=h5py.string_dtype("ascii"))
    assert read(path).genes == names


def test_chunks_that_were_never_written_are_zeros(tmp_path: Path) -> None:
    path = write_loom(tmp_path)
    replace(path, "matrix", shape=(GENES, CELLS), dtype="f4", chunks=(16, 16))
    with h5py.File(path, "r+") as file:
        file["matrix"][20:30, 100:120] = 7
        expected = file["matrix"][:].T
    assert_values(read(path), expected)


def half_noise() -> NDArray[np.float32]:
    """Random bits, which no filter can shrink, above counts, which any can."""
    bits = np.random.default_rng(3).integers(0, 2**32, COUNTS.shape, dtype="u4")
    values: NDArray[np.float32] = np.nan_to_num(bits.view("f4"), nan=1, posinf=2, neginf=3)
    values[CELLS // 2 :] = COUNTS[CELLS // 2 :]
    return values


@pytest.mark.parametrize("libver", ["earliest", "v114"])
@pytest.mark.parametrize("maxshape", [None, (None, GENES), (CELLS, None), (None, None), (2 * CELLS, 2 * GENES)])
@pytest.mark.parametrize(
    "filters",
    [
        {},
        {"compression": "lzf"},
        {"compression": "lzf", "shuffle": True, "fletcher32": True},
        {"compression": "gzip"},
        {"compression": "gzip", "shuffle": True, "fletcher32": True},
        dict(hdf5plugin.LZ4()),
        dict(hdf5plugin.Bitshuffle()),
    ],
    ids=["plain", "lzf", "lzf+", "gzip", "gzip+", "lz4", "bitshuffle"],
)
def test_incompressible_chunks_read_as_in_h5py(
    filters: dict[str, Any], maxshape: Any, libver: str, tmp_path: Path
) -> None:
    path = saved(annotated(COUNTS), tmp_path)
    with h5py.File(path, "r+", libver=(libver, "v114")) as file:
        del file["X"]
        x = file.create_dataset("X", data=half_noise(), chunks=(16, 12), maxshape=maxshape, **filters)
        masks = {x.id.get_chunk_info(chunk).filter_mask for chunk in range(x.id.get_num_chunks())}
        expected = x[:]
    if filters.get("compression") == "lzf":
        assert len(masks) == 2, "the file should mix packed chunks with ones that LZF passed over"
    assert_values(read(path), expected)


@pytest.mark.parametrize("libver", ["earliest", "v114"])
@pytest.mark.parametrize("compression", ["lzf", "gzip"])
@pytest.mark.parametrize("chunk", [2, 64, None])
@pytest.mark.parametrize("growing", [False, True])
def test_incompressible_sparse_values(
    growing: bool, chunk: int | None, compression: str, libver: str, tmp_path: Path
) -> None:
    matrix = sp.csr_matrix(half_noise()[: CELLS // 2].repeat(2, axis=0))
    matrix.data = np.random.default_rng(4).permutation(matrix.data) if chunk else half_noise()[:75].ravel().repeat(2)
    path = saved(annotated(matrix), tmp_path)
    with h5py.File(path, "r+", libver=(libver, "v114")) as file:
        del file["X/data"]
        file["X"].create_dataset(
            "data",
            data=matrix.data,
            chunks=(chunk or matrix.nnz,),
            maxshape=(None,) if growing else None,
            compression=compression,
        )
    assert_values(read(path), matrix)


@pytest.mark.parametrize("maxshape", [None, (None, 10_000), (GENES, None)])
def test_paged_chunk_lists_with_gaps(maxshape: Any, tmp_path: Path) -> None:
    """HDF5 1.10 splits a fixed list into pages past 1,024 chunks, and an extensible one past 131,060."""
    path = write_loom(tmp_path)
    with h5py.File(path, "r+", libver=("v114", "v114")) as file:
        del file["matrix"]
        matrix = file.create_dataset("matrix", (GENES, CELLS), "i4", chunks=(1, 1), maxshape=maxshape)
        matrix[:5] = COUNTS.T[:5]
        matrix[25:, 20:] = COUNTS.T[25:, 20:]
        expected = matrix[:].T
    assert_values(read(path), expected)


def test_a_gzip_chunk_stored_with_its_filter_skipped(tmp_path: Path) -> None:
    path = saved(annotated(COUNTS), tmp_path)
    values = half_noise()
    replace(path, "X", data=values, chunks=(50, GENES), compression="gzip")
    with h5py.File(path, "r+") as file:
        file["X"].id.write_direct_chunk((50, 0), values[:50].tobytes(), filter_mask=1)
    with h5py.File(path) as file:
        assert_values(read(path), file["X"][:])


@pytest.mark.parametrize(
    "filters",
    [
        hdf5plugin.Zstd(),
        hdf5plugin.Bitshuffle(cname="zstd"),
        hdf5plugin.Bitshuffle(nelems=64, cname="zstd"),
        hdf5plugin.Blosc(),
        hdf5plugin.Blosc("snappy", shuffle=hdf5plugin.Blosc.BITSHUFFLE),
    ],
)
def test_zstd_and_blosc(filters: Any, tmp_path: Path) -> None:
    path = saved(annotated(COUNTS), tmp_path)
    replace(path, "X", data=COUNTS.astype("f4"), chunks=(75, 37), **filters)
    assert_values(read(path), COUNTS)


def test_a_whole_file_in_zstd_as_anndata_advises(tmp_path: Path) -> None:
    adata = annotated(sp.csr_matrix(COUNTS))
    adata.obs["batch"] = pd.Categorical(["a", "b", "c"] * (CELLS // 3))
    found = read(saved(adata, tmp_path, compression=hdf5plugin.FILTERS["zstd"]))
    assert_same(found, adata)
    assert_table(found, adata.obs)


@pytest.mark.parametrize(
    ("name", "filters"),
    [
        ("blosc2", dict(hdf5plugin.Blosc2())),
        ("bzip2", dict(hdf5plugin.BZip2())),
        ("scaleoffset", {"scaleoffset": 0}),
    ],
)
def test_an_unsupported_filter_is_refused_by_name(name: str, filters: dict[str, Any], tmp_path: Path) -> None:
    path = saved(annotated(COUNTS), tmp_path)
    replace(path, "X", data=COUNTS, chunks=True, **filters)
    with pytest.raises(RefusedError, match=f"X needs the HDF5 filter {name} "):
        read(path)


@pytest.mark.parametrize("shape", [(2**40, 40), (2**31, 2**31), (40_000_000, 40), (150, 4_000_000), (-1, 40), (0, 0)])
def test_a_false_sparse_shape_is_refused(shape: tuple[int, int], tmp_path: Path) -> None:
    path = write_h5ad(tmp_path)
    with h5py.File(path, "r+") as file:
        file["X"].attrs["shape"] = shape
    with pytest.raises(RefusedError, match="damaged|nothing to read"):
        read(path)


@pytest.mark.parametrize("chunks", [None, True])
@pytest.mark.parametrize("length", [45_000_000, 3_000_000_000])
@pytest.mark.parametrize("name", ["X/data", "X/indptr", "obs/_index", "obs/batch/codes"])
def test_a_list_that_states_more_than_it_holds_is_refused(
    name: str, length: int, chunks: bool | None, tmp_path: Path
) -> None:
    path = write_h5ad(tmp_path)
    replace(path, name, shape=(length,), dtype="i8", chunks=chunks)
    with pytest.raises(RefusedError, match="damaged"):
        read(path)


@pytest.mark.parametrize("shape", [(GENES, 40_000_000), (4_000_000, CELLS), (10**6, 10**10)])
def test_a_false_dense_shape_is_refused(shape: tuple[int, int], tmp_path: Path) -> None:
    path = write_loom(tmp_path)
    replace(path, "matrix", shape=shape, dtype="f4", chunks=(32, 64))
    with pytest.raises(RefusedError, match="damaged"):
        read(path)


@pytest.mark.parametrize("write", [write_h5ad, write_10x, write_loom])
def test_a_file_cut_anywhere_is_refused(write: Callable[[Path], Path], tmp_path: Path) -> None:
    path = write(tmp_path)
    whole = path.read_bytes()
    for length in [0, 7, 8, 30, len(whole) - 1, *random.Random(5).sample(range(len(whole)), 60)]:
        path.write_bytes(whole[:length])
        with pytest.raises(RefusedError, match=rf"{path.name}.*(cut off|damaged)"):
            read(path)


@pytest.mark.parametrize("write", [write_h5ad, write_10x, write_loom])
def test_a_corrupted_file_is_refused_or_read_as_before_or_as_in_h5py(
    write: Callable[[Path], Path], tmp_path: Path
) -> None:
    """HDF5's own structure has no checksums in these files, so some changes make another valid file."""
    path = write(tmp_path)
    whole = path.read_bytes()
    clean = read(path).values
    used = [at for at in range(len(whole)) if any(whole[max(0, at - 4) : at + 1])]
    rng = random.Random(6)
    refusals = 0
    for trial in range(TRIALS):
        at = rng.choice(used)
        junk = rng.choice([bytes([whole[at] ^ (1 << rng.randrange(8))]), rng.randbytes(4), b"\xff" * 8, bytes(8)])
        path.write_bytes(whole[:at] + junk + whole[at + len(junk) :])
        try:
            found = read(path)
        except RefusedError as refusal:
            refusals += 1
            assert path.name in str(refusal), (trial, at, junk)
            assert not any(word in str(refusal) for word in ["Exception", "java.", "memory"]), (
                trial,
                at,
                junk,
                refusal,
            )
        else:
            assert np.array_equal(found.values, clean) or np.array_equal(found.values, in_h5py(path)), (trial, at, junk)
    assert refusals > TRIALS // 10


def in_h5py(path: Path) -> Any:
    if path.suffix == ".loom":
        with h5py.File(path) as file:
            return file["matrix"][:].T.astype("f4")
    adata = ad.read_h5ad(path) if path.suffix == ".h5ad" else sc.read_10x_h5(path)
    return adata.X.toarray().astype("f4")
