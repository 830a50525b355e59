"""Files of more cells than the count model holds at once, and several files as one data set."""

import gzip
import json
from pathlib import Path

import anndata as ad
import h5py
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse as sp

import zerodel

pytestmark = pytest.mark.filterwarnings("ignore")

CELLS, GENES = 3300, 40
BLOCKS = {"sample_cells": 1000}


@pytest.fixture(scope="module")
def cells():
    """Six pairs of related genes, and a cell type that twenty others follow."""
    random = np.random.default_rng(1)
    z = random.normal(size=(CELLS, GENES))
    z[:, 1:12:2] = 0.9 * z[:, 0:12:2] + 0.4 * z[:, 1:12:2]
    z[:, 20:] += 2 * (random.random((CELLS, 1)) < 0.5) * random.choice([-1, 1], GENES - 20)
    counts = random.poisson(random.lognormal(0, 0.3, (CELLS, 1)) * 3 * np.exp(0.6 * z))
    obs = pd.DataFrame({"donor": pd.Categorical(["a", "b"] * (CELLS // 2))}, [f"c{cell}" for cell in range(CELLS)])
    var = pd.DataFrame({"gene_ids": [f"ENSG{gene:011}" for gene in range(GENES)]}, [f"G{g}" for g in range(GENES)])
    return ad.AnnData(sp.csr_matrix(counts, dtype="f4"), obs, var)


@pytest.fixture(scope="module")
def expected(cells):
    result = zerodel.infer(cells, **BLOCKS)
    assert any("summed, a block at a time" in note for note in result.notes)
    assert len(result.edges) >= 6
    assert result.cell_scores.shape[0] == CELLS
    return result


def h5ad(cells, path, x=None, **parts):
    ad.AnnData(cells.X if x is None else x, cells.obs, cells.var, **parts).write_h5ad(path, compression="gzip")
    return path


def logged(cells):
    counts = cells.X.toarray()
    return sp.csr_matrix(np.log1p(1e4 * counts / counts.sum(axis=1, keepdims=True)))


def in_zarr(cells, path):
    with ad.settings.override(zarr_write_format=3):
        cells.write_zarr(path)
    return path


def in_mtx(cells, path):
    path.mkdir()
    entries = cells.X.T.tocoo()
    order = np.random.default_rng(2).permutation(entries.nnz)
    shuffled = sp.coo_matrix((entries.data[order].astype(int), (entries.row[order], entries.col[order])), entries.shape)
    with gzip.open(path / "matrix.mtx.gz", "wb") as out:
        scipy.io.mmwrite(out, shuffled)
    (path / "features.tsv").write_text("".join(f"{i}\t{name}\n" for name, i in cells.var.gene_ids.items()))
    (path / "barcodes.tsv").write_text("".join(f"{name}\n" for name in cells.obs_names))
    return path


def in_10x(cells, path):
    with h5py.File(path, "w") as file:
        for name in ("data", "indices", "indptr"):
            file[f"GRCh38/{name}"] = getattr(cells.X, name)
        file["GRCh38/shape"] = [GENES, CELLS]
        for name, texts in {
            "barcodes": cells.obs_names,
            "gene_names": cells.var_names,
            "genes": cells.var.gene_ids,
        }.items():
            file[f"GRCh38/{name}"] = np.array(texts, "S")
    return path


def in_loom(cells, path):
    with h5py.File(path, "w") as file:
        file.create_dataset("matrix", data=cells.X.T.toarray(), chunks=(16, 64))
        file["row_attrs/Gene"] = np.array(cells.var_names, "S")
        file["col_attrs/CellID"] = np.array(cells.obs_names, "S")
    return path


FORMS = {
    "csr": h5ad,
    "csc": lambda cells, path: h5ad(cells, path, cells.X.tocsc()),
    "dense": lambda cells, path: h5ad(cells, path, cells.X.toarray()),
    "layer": lambda cells, path: h5ad(cells, path, logged(cells), layers={"counts": cells.X}),
    "recovered": lambda cells, path: h5ad(cells, path, logged(cells)),
    "zarr": in_zarr,
    "mtx": in_mtx,
    "10x": in_10x,
    "loom": in_loom,
}


@pytest.mark.parametrize("form", FORMS)
def test_every_format_in_blocks_gives_what_the_cells_in_memory_give(form, cells, expected, tmp_path):
    result = zerodel.infer(FORMS[form](cells, tmp_path / "data"), **BLOCKS)
    pd.testing.assert_frame_equal(result.edges, expected.edges, check_exact=True)
    pd.testing.assert_frame_equal(result.cell_scores, expected.cell_scores, check_exact=True)


def test_a_rerun_reads_no_cell_until_the_input_changes(cells, expected, python, tmp_path):
    path, out = h5ad(cells, tmp_path / "data.h5ad"), tmp_path / "out"
    zerodel.infer(path, sums=out, alpha=0.2, **BLOCKS)
    again = python("-m", "zerodel", "infer", path, "-o", out, "--sample-cells", 1000)
    assert "Took the sample of cells" in again.stderr
    assert "Took the sums of all 4 blocks" in again.stderr
    assert list(pd.read_csv(out / "edges.tsv", sep="\t").target) == list(expected.edges.target)
    run = json.loads((out / "run.json").read_text())
    assert (run["cells"], run["input"]["format"], run["options"]["layer"]) == (CELLS, "h5ad", "X")
    changed = cells.X.copy()
    changed.data[-1] += 1
    result = zerodel.infer(h5ad(cells, path, changed), sums=out, **BLOCKS)
    assert sum("is for other input or options" in warning for warning in result.warnings) == 2
    assert not any(note.startswith("Took the s") for note in result.notes)


def test_a_bad_value_outside_the_sample_is_refused_by_its_cell(cells, tmp_path):
    values = cells.X.toarray()
    values[3001, 5] = np.nan
    with pytest.raises(zerodel.InputError, match="gene G5 has the value NaN in cell 3002"):
        zerodel.infer(h5ad(cells, tmp_path / "data.h5ad", sp.csr_matrix(values)), **BLOCKS)


def test_groups_are_summed_each_on_its_own(cells, tmp_path):
    groups = zerodel.infer(h5ad(cells, tmp_path / "data.h5ad"), group_by="donor", sums=tmp_path / "kept", **BLOCKS)
    alone = zerodel.infer(cells[cells.obs.donor == "b"].copy(), **BLOCKS)
    pd.testing.assert_frame_equal(groups["b"].edges, alone.edges, check_exact=True)
    assert len(list((tmp_path / "kept").glob("cell-sums-*.bin"))) == 2


@pytest.mark.parametrize("options", [{}, BLOCKS])
def test_several_files_are_one_data_set_with_the_file_as_a_covariate(options, cells, tmp_path):
    first, second, third = cells[:1655].copy(), cells[1655:3295, ::-1].copy(), cells[3295:, 1:].copy()
    second.var_names = [name.replace("G7", "RENAMED") for name in second.var_names]
    second.obs_names = first.obs_names[: second.n_obs]
    files = [
        in_mtx(first, tmp_path / "a"),
        h5ad(second, tmp_path / "b", logged(second)),
        in_zarr(third, tmp_path / "c"),
    ]
    joined = cells[:, 1:].copy()
    joined.obs["file"] = pd.Categorical(np.repeat(["a", "b", "c"], [1655, 1640, 5]))
    result = zerodel.infer(files, **options)
    pd.testing.assert_frame_equal(result.edges, zerodel.infer(joined, covariates="file", **options).edges)
    assert any("Only the 39 genes that all 3 inputs have" in warning for warning in result.warnings)
    assert list(result.cell_scores.index[[0, 1655, -1]]) == ["c0_1", "c0_2", "c3299_3"]


def test_files_that_cannot_be_one_data_set_are_refused(cells, tmp_path: Path):
    counts = h5ad(cells, tmp_path / "counts.h5ad")
    with pytest.raises(zerodel.InputError, match="is given twice"):
        zerodel.infer([counts, tmp_path / "." / "counts.h5ad"])
    smooth = cells.X.toarray() + np.random.default_rng(3).random(cells.shape)
    with pytest.raises(zerodel.InputError, match=r"counts.h5ad holds counts and \S+smooth.h5ad does not"):
        zerodel.infer([counts, h5ad(cells, tmp_path / "smooth.h5ad", smooth)])
    mouse = ad.AnnData(cells.X, var=pd.DataFrame(index=[f"Gm{gene}" for gene in range(GENES)]))
    with pytest.raises(zerodel.InputError, match="mouse.h5ad shares 0 genes"):
        zerodel.infer([counts, h5ad(mouse, tmp_path / "mouse.h5ad")])
