"""The form of a file changes no edge."""

import gzip
import subprocess
from pathlib import Path

import anndata as ad
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse as sp

from reader_probe import java_command


def simulated_counts() -> pd.DataFrame:
    """Chains of five genes, in cells of varying depth; enough genes for depth to be measured."""
    rng = np.random.default_rng(7)
    levels = rng.normal(size=(600, 120))
    for gene in range(120):
        if gene % 5:
            levels[:, gene] = 0.8 * levels[:, gene - 1] + 0.6 * levels[:, gene]
    counts = rng.poisson(rng.lognormal(0.5, 0.3, (600, 1)) * np.exp(levels))
    return pd.DataFrame(counts, [f"cell{cell}" for cell in range(600)], [f"Gene{gene}" for gene in range(120)])


def write_every_form(counts: pd.DataFrame, folder: Path) -> list[Path]:
    counts.to_csv(folder / "plain.csv")
    counts.T.to_csv(folder / "transposed.csv")
    counts.sample(frac=1, axis="columns", random_state=8).to_csv(folder / "shuffled.tsv.gz", sep="\t")
    ad.AnnData(sp.csr_matrix(counts), counts[[]], counts.T[[]]).write_h5ad(folder / "sparse.h5ad")
    tenx = folder / "tenx"
    tenx.mkdir()
    with gzip.open(tenx / "matrix.mtx.gz", "wb") as matrix:
        scipy.io.mmwrite(matrix, sp.coo_matrix(counts.T))
    (tenx / "features.tsv").write_text("".join(f"id-{gene}\t{gene}\tGene Expression\n" for gene in counts.columns))
    (tenx / "barcodes.tsv").write_text("".join(f"{cell}\n" for cell in counts.index))
    return sorted(folder.iterdir())


def test_every_form_of_the_same_data_gives_the_same_edges(tmp_path: Path) -> None:
    edges = {}
    for form in write_every_form(simulated_counts(), tmp_path):
        result = tmp_path / "results" / form.name
        subprocess.run([*java_command("org.zerodel.cli.Main"), "infer", form, "-o", result, "--quiet"], check=True)
        edges[form.name] = (result / "edges.tsv").read_text()
    assert len(edges) == 5
    assert len(edges["plain.csv"].splitlines()) > 50
    assert edges == dict.fromkeys(edges, edges["plain.csv"])
