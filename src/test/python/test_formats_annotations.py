"""Where an AnnData keeps its genes' names, and columns of obs that are stored in unusual ways."""

from pathlib import Path
from typing import Any

import anndata as ad
import h5py
import numpy as np
import pandas as pd
import pytest

import zerodel
from reader_probe import assert_table, read

pytestmark = pytest.mark.filterwarnings("ignore")

CELLS = 300
SYMBOLS = ["SOX2", "MYC", "KLF4"]
IDS = ["ENSG00000181449", "ENSG00000136997", "ENSG00000136826"]
CHAIN = np.random.default_rng(1).normal(size=(CELLS, 3)).cumsum(axis=1)


def saved(folder: Path, **obs: Any) -> tuple[ad.AnnData, Path]:
    adata = ad.AnnData(CHAIN, pd.DataFrame(obs, [f"cell{cell}" for cell in range(CELLS)]), pd.DataFrame(index=SYMBOLS))
    adata.write_h5ad(folder / "a.h5ad")
    return adata, folder / "a.h5ad"


def store_again(path: Path, column: str, **dataset: Any) -> None:
    with h5py.File(path, "r+") as file:
        attributes = dict(file["obs"][column].attrs)
        del file["obs"][column]
        file["obs"].create_dataset(column, **dataset).attrs.update(attributes)


@pytest.mark.parametrize(
    ("index", "columns", "names", "second"),
    [
        (["0", "1", "2"], {"features": SYMBOLS}, SYMBOLS, []),
        (["4", "17", "90"], {"gene_ids": IDS, "Gene": SYMBOLS}, SYMBOLS, IDS),
        (["1", "2", "3"], {"chromosome": ["3", "8", "9"], "label": SYMBOLS}, SYMBOLS, []),
        (IDS, {"real_gene_name": SYMBOLS}, IDS, SYMBOLS),
        (IDS, {"gene_ids": [f"{name}.2" for name in IDS], "hgnc_symbol": SYMBOLS}, IDS, SYMBOLS),
        (["6657", "4609", "9314"], {"symbol": SYMBOLS}, ["6657", "4609", "9314"], SYMBOLS),
        (SYMBOLS, {"gene_symbols": SYMBOLS, "ensembl_gene_id": IDS}, SYMBOLS, IDS),
    ],
)
def test_names_are_found_alike_in_a_file_and_in_memory(
    index: list[str], columns: dict[str, list[str]], names: list[str], second: list[str], tmp_path: Path
) -> None:
    adata = ad.AnnData(CHAIN, var=pd.DataFrame(columns, index))
    adata.write_h5ad(tmp_path / "a.h5ad")
    found = read(tmp_path / "a.h5ad")
    assert (found.genes, found.ids) == (names, second)
    result = zerodel.infer(adata, regulators=["SOX2", "MYC"])
    assert result.genes == sorted(names)
    assert result.symbols == (dict(zip(names, SYMBOLS, strict=True)) if second == SYMBOLS else {})
    if second == SYMBOLS:
        assert set(result.edges.source_symbol) | set(result.edges.target_symbol) == set(SYMBOLS)


@pytest.mark.parametrize("others", [0, 20])
def test_headings_in_any_alphabet(others: int, tmp_path: Path) -> None:
    """HDF5 lists a few members in the group's header, and many in a heap."""
    headings = ["größe", "批次", "样本", *(f"x{at}" for at in range(others))]
    columns = {heading: np.arange(CELLS) + at for at, heading in enumerate(headings)}
    adata, path = saved(tmp_path, **columns, 类型=pd.Categorical(["a", "b"] * (CELLS // 2)))
    assert_table(read(path), adata.obs)


@pytest.mark.parametrize("chunks", [None, (50,)])
def test_values_that_were_never_written_are_the_fill_value(chunks: Any, tmp_path: Path) -> None:
    _, path = saved(tmp_path, batch=0)
    store_again(path, "batch", shape=(CELLS,), dtype="i4", fillvalue=7, chunks=chunks)
    if chunks:
        with h5py.File(path, "r+") as file:
            file["obs/batch"][60:70] = 1
    assert_table(read(path), ad.read_h5ad(path).obs)


@pytest.mark.parametrize(
    ("dataset", "reason"),
    [({"data": np.arange(CELLS), "scaleoffset": 0}, "scaleoffset"), ({"data": np.arange(5)}, "5 values for 300")],
)
def test_a_column_that_cannot_be_read_stops_only_the_run_that_uses_it(
    dataset: Any, reason: str, tmp_path: Path
) -> None:
    _, path = saved(tmp_path, odd=0, batch=np.arange(CELLS) % 2)
    store_again(path, "odd", **dataset)
    assert len(zerodel.infer(path, covariates=["batch"]).edges) == 2
    with pytest.raises(zerodel.InputError, match=f"odd.*{reason}"):
        zerodel.infer(path, covariates=["odd"])


def test_a_data_frames_covariate_in_another_case() -> None:
    frame = pd.DataFrame(CHAIN, columns=SYMBOLS).assign(BATCH=["a", "b"] * (CELLS // 2))
    assert "Every test adjusts for BATCH, as 2 categories." in zerodel.infer(frame, covariates=["batch"]).notes
