"""Every public sample file, against anndata, scanpy, h5py or pandas."""

from pathlib import Path

import anndata as ad
import h5py
import pandas as pd
import pytest
import scanpy as sc

from reader_probe import ROOT, RefusedError, assert_same, assert_table, assert_values, read

DATA = ROOT.parent / "shared" / "data"
FORMATS = DATA / "formats"

pytestmark = [
    pytest.mark.skipif(not FORMATS.is_dir(), reason="needs ../shared/data/formats"),
    pytest.mark.filterwarnings("ignore"),
]


def files(pattern: str) -> pytest.MarkDecorator:
    found = sorted(DATA.glob(pattern))
    return pytest.mark.parametrize("path", found, ids=[str(path.relative_to(DATA)) for path in found])


@files("formats/h5ad/*.h5ad")
def test_every_matrix_of_an_h5ad_reads_as_in_anndata(path: Path) -> None:
    adata = ad.read_h5ad(path)
    matrices = {name: ad.AnnData(layer, adata.obs, adata.var) for name, layer in adata.layers.items()}
    if adata.X is not None:
        matrices["X"] = adata
    if adata.raw is not None and adata.raw.X is not None:
        matrices["raw"] = adata.raw.to_adata()
    if not matrices:
        with pytest.raises(RefusedError, match="holds no expression values"):
            read(path)
        return
    for layer, expected in matrices.items():
        assert_same(read(path, layer), expected)
    chosen = read(path)
    assert_same(chosen, matrices[chosen.layer])
    assert_table(chosen, adata.obs)
    if any(matrix.X.min() >= 0 for matrix in matrices.values()):
        assert chosen.values.min() >= 0
    assert (chosen.layer != "X") == ("--layer chooses" in chosen.said)


@files("formats/10x-scanpy/*/*.h5")
def test_every_genome_of_a_10x_h5_reads_as_in_scanpy(path: Path) -> None:
    with h5py.File(path) as file:
        genomes = [None] if "matrix" in file else list(file)
    for genome in genomes:
        expected = sc.read_10x_h5(path, genome=genome)
        found = read(path, genome)
        assert_same(found, expected)
        assert found.ids == list(expected.var["gene_ids"])


@files("formats/**/matrix.mtx*")
def test_a_10x_folder_reads_as_in_scanpy(path: Path) -> None:
    expected = sc.read_10x_mtx(path.parent)
    found = read(path.parent)
    assert_same(found, expected)
    assert found.ids == list(expected.var["gene_ids"])


@files("formats/loom/*.loom")
def test_a_loom_reads_as_in_h5py(path: Path) -> None:
    found = read(path)
    with h5py.File(path) as file:
        assert_values(found, file["matrix"][:].T)
        assert found.genes == list(file["row_attrs/Gene"].asstr()[:])
        assert found.cells == list(file["col_attrs/CellID"].asstr()[:])


def test_anndatas_text_files_read_as_in_anndata() -> None:
    assert_same(read(FORMATS / "text/adata.csv"), ad.io.read_csv(FORMATS / "text/adata.csv"))
    commented = FORMATS / "text/adata-comments.tsv"
    assert_same(read(commented), ad.io.read_text(commented, delimiter="\t"))


def test_rs_short_header_reads_as_in_pandas() -> None:
    path = FORMATS / "text/pbmc_raw.txt"
    assert_same(read(path), ad.AnnData(pd.read_csv(path, sep="\t").T))


@files("**/ExpressionData.csv")
def test_beelines_matrices_are_found_to_have_genes_in_rows(path: Path) -> None:
    found = read(path)
    assert_same(found, ad.AnnData(pd.read_csv(path, index_col=0, float_precision="round_trip").T))
    assert "guess" not in found.said
