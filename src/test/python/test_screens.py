"""Knockout screens from AnnData, DataFrames and 10x files."""

from pathlib import Path

import anndata as ad
import h5py
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse as sp

import reader_probe
import zerodel

pytestmark = pytest.mark.filterwarnings("ignore::zerodel.ZeroDelWarning")

CELLS = 600


@pytest.fixture
def chain() -> pd.DataFrame:
    """Z drives A, and is lowered in half the cells."""
    random = np.random.default_rng(1)
    lowered = np.arange(CELLS) % 2 == 1
    z = random.normal(size=CELLS) - 2 * lowered
    columns = {"Z": z, "A": z + random.normal(size=CELLS), "target": np.where(lowered, "sgZ", "mock")}
    return pd.DataFrame(columns, index=[f"c{cell}" for cell in range(CELLS)])


def test_the_effects_are_differences_of_means_and_match_the_file(chain: pd.DataFrame, tmp_path: Path) -> None:
    result = zerodel.infer(chain, perturbed="target", control="mock", hold_out=0.25)
    means = chain.drop(index=result.held_out).groupby("target").mean()
    changes = result.effects.set_index("gene")["log_fold_change"]
    np.testing.assert_allclose(changes[["Z", "A"]], means.loc["sgZ"] - means.loc["mock"], rtol=1e-5)
    assert result.edges[["source", "target", "directed", "knockout"]].to_numpy().tolist() == [["Z", "A", True, True]]
    result.write(tmp_path)
    written = pd.read_csv(tmp_path / "effects.tsv", sep="\t")
    pd.testing.assert_frame_equal(result.effects, written, check_dtype=False)


def test_an_anndata_gives_its_labels_or_the_nearest_column(chain: pd.DataFrame) -> None:
    cells = ad.AnnData(chain[["Z", "A"]], obs=chain[["target"]].astype("category"))
    assert zerodel.infer(cells, perturbed="target", control=["mock"]).effects["direct"].sum() == 1
    assert zerodel.infer(cells).effects.shape == (0, 7)
    with pytest.raises(zerodel.InputError, match="Did you mean target"):
        zerodel.infer(cells, perturbed="targets")


@pytest.mark.parametrize("stray", [0.02, 2])
def test_guides_are_called_from_the_features_of_10x_files(stray: float, tmp_path: Path) -> None:
    random = np.random.default_rng(1)
    carried = random.random((CELLS, 4)) < [0.3, 0.3, 0.05, 0]
    guides = random.poisson(stray + carried * random.lognormal(np.log(100), 0.4, carried.shape))
    matrix = sp.csc_matrix(np.hstack([random.poisson(3, (CELLS, 2)), guides]).T)
    names = ["Z", "A", "Z-1", "NT-1", "g77", "A-1"]
    targets = ["", "", "Z", "Non-Targeting", "A", "A"]
    types = ["Gene Expression"] * 2 + ["CRISPR Guide Capture"] * 4
    barcodes = [f"c{cell}" for cell in range(CELLS)]

    scipy.io.mmwrite(tmp_path / "matrix.mtx", matrix)
    pd.DataFrame([names, names, types]).T.to_csv(tmp_path / "features.tsv", sep="\t", header=False, index=False)
    (tmp_path / "barcodes.tsv").write_text("\n".join(barcodes) + "\n")
    texts = {"id": names, "name": names, "feature_type": types, "target_gene_name": targets}
    with h5py.File(tmp_path / "screen.h5", "w") as file:
        for part in ("data", "indices", "indptr", "shape"):
            file[f"matrix/{part}"] = getattr(matrix, part)
        file["matrix/barcodes"] = np.array(barcodes, "S")
        for part, values in texts.items():
            file[f"matrix/features/{part}"] = np.array(values, "S")

    for path, labels in [(tmp_path, names), (tmp_path / "screen.h5", targets)]:
        called = np.array(reader_probe.read(path).table["guides"])
        assert np.mean(called == ["|".join(np.array(labels[2:])[own]) for own in carried]) > 0.99
    assert set(zerodel.infer(tmp_path / "screen.h5", perturbed="guides").effects["perturbed"]) == {"A", "Z"}
