"""Wherever Scanpy leaves the counts, the run is the one on the counts themselves."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import anndata
import h5py
import numpy as np
import pandas as pd
import pytest
import scanpy as sc
import scipy.sparse as sp

import zerodel

pytestmark = pytest.mark.filterwarnings("ignore::zerodel.ZeroDelWarning", "ignore:.*densifies.*")

CELLS, GENES = 300, 130
CHOSEN = [f"G{gene}" for gene in range(12)]


def counted() -> anndata.AnnData:
    """Poisson counts at uneven depth, in which the first twelve genes come in related pairs."""
    random = np.random.default_rng(1)
    z = random.normal(size=(CELLS, GENES))
    z[:, 1:12:2] = 0.9 * z[:, 0:12:2] + 0.4 * z[:, 1:12:2]
    levels = np.where(np.arange(GENES) < 12, 8, random.uniform(0.2, 3, GENES))
    counts = random.poisson(random.lognormal(0, 0.4, (CELLS, 1)) * levels * np.exp(0.7 * z))
    obs = pd.DataFrame({"half": pd.Categorical(np.arange(CELLS) % 2)}, index=[f"c{i}" for i in range(CELLS)])
    var = pd.DataFrame(index=[f"G{gene}" for gene in range(GENES)])
    return anndata.AnnData(sp.csr_matrix(counts, dtype=np.float32), obs, var)


def processed(*steps: str) -> anndata.AnnData:
    adata = counted()
    for step in steps:
        match step:
            case "layer":
                adata.layers["counts"] = adata.X.copy()
            case "raw":
                adata.raw = adata.copy()
            case "velocity":
                adata.layers["spliced"] = (0.7 * adata.X).floor()
                adata.layers["unspliced"] = adata.X - adata.layers["spliced"]
            case "normalise":
                sc.pp.normalize_total(adata, target_sum=1e4)
            case "log":
                sc.pp.normalize_total(adata)
                sc.pp.log1p(adata)
            case "log2":
                sc.pp.log1p(adata, base=2)
            case "subset":
                adata = adata[:, CHOSEN[::-1]].copy()
            case "scale":
                sc.pp.scale(adata, max_value=10)
            case _:
                assert step == "smooth"
                adata.X = np.sqrt(adata.X.toarray() + 0.5)
    return adata


def infer(data: Any, **options: Any) -> Any:
    return zerodel.infer(data, **{"genes": CHOSEN} | options)


def record(result: zerodel.Result, folder: Path) -> Any:
    result.write(folder)
    return json.loads((folder / "run.json").read_text())


@pytest.fixture(scope="module")
def expected() -> pd.DataFrame:
    edges: pd.DataFrame = infer(counted()).edges
    assert len(edges) >= 6
    return edges


@pytest.mark.parametrize(
    ("steps", "layer", "recovered_from", "other_genes"),
    [
        ("layer log", "counts", None, 0),
        ("raw log", "raw", None, 0),
        ("log", "X", "log(1 + x)", 0),
        ("normalise", "X", "linear", 0),
        ("normalise log2", "X", "log2(1 + x)", 0),
        ("velocity log", "X", "log(1 + x)", 0),
        ("log raw smooth", "raw", "log(1 + x)", 0),
        ("raw log subset scale", "raw", None, GENES - 12),
        ("log raw subset", "raw", "log(1 + x)", GENES - 12),
        ("layer log raw subset scale", "counts", None, GENES - 12),
        ("raw subset", "X", None, GENES - 12),
    ],
)
def test_a_processed_anndata_and_its_file_give_the_edges_of_the_counts(
    expected: pd.DataFrame, tmp_path: Path, steps: str, layer: str, recovered_from: str | None, other_genes: int
) -> None:
    adata = processed(*steps.split())
    adata.write_h5ad(tmp_path / "data.h5ad")
    for data in (adata, tmp_path / "data.h5ad", anndata.read_h5ad(tmp_path / "data.h5ad", backed="r")):
        result = infer(data)
        pd.testing.assert_frame_equal(result.edges, expected, check_exact=True)
    run = record(result, tmp_path / "out")
    assert (run["model"], result.model) == ("counts", "counts")
    assert run["preparation"]["counts"] == {
        "layer": layer,
        "recovered_from": recovered_from,
        "other_genes_in_depth": other_genes,
    }


def test_groups_keep_the_depth_of_raw() -> None:
    found = infer(processed("log", "raw", "subset", "scale"), group_by="half")
    for label, result in infer(counted(), group_by="half").items():
        pd.testing.assert_frame_equal(found[label].edges, result.edges, check_exact=True)


def test_a_loom_layer_of_counts_is_found(expected: pd.DataFrame, tmp_path: Path) -> None:
    adata = processed("layer", "velocity", "smooth")
    with h5py.File(tmp_path / "data.loom", "w") as loom:
        loom["matrix"] = adata.X.T
        loom["layers/total_umis"] = adata.layers["counts"].toarray().T
        loom["layers/spliced"] = adata.layers["spliced"].toarray().T
        loom["row_attrs/Gene"] = list(adata.var_names)
        loom["col_attrs/CellID"] = list(adata.obs_names)
    pd.testing.assert_frame_equal(infer(tmp_path / "data.loom").edges, expected, check_exact=True)


def test_velocity_layers_are_not_the_counts() -> None:
    with pytest.raises(zerodel.InputError, match="--model counts needs counts"):
        infer(processed("velocity", "smooth"), model="counts")


def test_a_named_layer_is_obeyed_and_rivals_are_named(tmp_path: Path) -> None:
    adata = processed("layer", "raw", "velocity", "log")
    assert record(infer(adata, layer="spliced"), tmp_path)["preparation"]["counts"]["layer"] == "spliced"
    assert any("from the layer counts. There are whole numbers in raw too" in note for note in infer(adata).notes)


@pytest.mark.parametrize("options", [{"model": "dropout"}, {"test": "calibrated"}])
def test_the_dropout_model_reads_x_and_says_that_counts_were_at_hand(options: dict[str, str], tmp_path: Path) -> None:
    result = infer(processed("layer", "log"), **options)
    run = record(result, tmp_path)
    assert (run["model"], run["options"]["layer"], run["preparation"]["counts"]) == ("dropout", "X", None)
    assert any("The counts in the layer counts were not used" in note for note in result.notes)


def test_the_command_line_finds_the_counts_too(
    expected: pd.DataFrame, command_line: Callable[..., pd.DataFrame], tmp_path: Path
) -> None:
    processed("layer", "log", "raw", "subset", "scale").write_h5ad(tmp_path / "data.h5ad")
    edges = command_line(data=tmp_path / "data.h5ad")
    pd.testing.assert_frame_equal(edges, expected, check_dtype=False, rtol=1e-3, atol=1e-300)


def test_a_bad_value_in_a_layer_is_refused_with_its_place() -> None:
    adata = processed("layer", "log")
    adata.X.data[0] = np.nan
    del adata.layers["counts"]
    adata.layers["copy"] = adata.X.copy()
    with pytest.raises(zerodel.InputError, match="has the value NaN in cell 1"):
        infer(adata)


def test_a_layer_with_gaps_does_not_keep_x_from_being_used() -> None:
    adata = processed("smooth")
    expected = infer(adata).edges
    adata.layers["fit_t"] = np.where(adata.X > 2, np.nan, adata.X)
    result = infer(adata)
    assert result.model == "dropout"
    pd.testing.assert_frame_equal(result.edges, expected, check_exact=True)
