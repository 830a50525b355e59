"""Other methods, each from its own package and with its own defaults. Imports are late, since they are slow and large.

As a program, it ranks one matrix, so that a peer's time and memory can be measured in a process of its own:

    python peers.py METHOD MATRIX.csv REGULATORS.txt SEED RANKING.tsv
"""

from __future__ import annotations

import sys
from pathlib import Path

import numpy as np
import pandas as pd

COLUMNS = ["Gene1", "Gene2", "EdgeWeight"]


def magic(data: pd.DataFrame, seed: int) -> pd.DataFrame:
    from magic import MAGIC

    imputed = MAGIC(random_state=seed, n_jobs=1, verbose=0).fit_transform(data.to_numpy(), genes="all_genes")
    return pd.DataFrame(imputed, columns=data.columns)


def latent_correlation(data: pd.DataFrame, seed: int) -> pd.DataFrame:
    """As many cells as the data have, made to have exactly the correlations that latentcor estimates from them."""
    from latentcor import latentcor
    from statsmodels.stats.correlation_tools import corr_clipped, corr_nearest

    # Its truncated type wants zeros below all other values, and it looks at ranks alone.
    ranks = data.where(data != 0).rank().fillna(0)
    kinds = ["tru" if has_zeros else "con" for has_zeros in (data == 0).any()]
    pointwise = latentcor(ranks.to_numpy(), tps=kinds, use_nearPD=False)["R"].to_numpy()
    # Its own repair to a positive definite matrix, with a hundredth of the iterations, which take minutes on 100 genes.
    nearest = corr_clipped(corr_nearest(pointwise, threshold=0, n_fact=10))
    correlation = 0.999 * nearest + 0.001 * np.eye(len(nearest))
    noise = np.random.default_rng(seed).normal(size=data.shape)
    white = np.linalg.qr(noise - noise.mean(axis=0))[0]
    return pd.DataFrame(white @ np.linalg.cholesky(correlation).T, columns=data.columns)


def grnboost2(data: pd.DataFrame, regulators: list[str], seed: int, targets: list[str] | None = None) -> pd.DataFrame:
    """Arboreto's regression for each target in turn, without the Dask cluster that would spread them over cores."""
    from arboreto.core import SGBM_KWARGS, infer_partial_network

    sources = data[regulators].to_numpy()
    parts = [
        infer_partial_network("GBM", SGBM_KWARGS, sources, regulators, gene, data[gene].to_numpy(), seed=seed)
        for gene in targets or data
    ]
    return pd.concat(parts)[["TF", "target", "importance"]].set_axis(COLUMNS, axis=1)


def regdiffusion(data: pd.DataFrame, regulators: list[str], seed: int) -> pd.DataFrame:
    from regdiffusion import RegDiffusionTrainer

    # It scales each cell by its range, which a cell of zeros does not have.
    cells = data[data.max(axis=1) > data.min(axis=1)]
    trainer = RegDiffusionTrainer(cells.to_numpy(np.float32), device="cpu", seed=seed)
    trainer.train()
    return _ranking(np.asarray(trainer.get_adj(), float), list(data.columns), regulators)


def pearson(data: pd.DataFrame, regulators: list[str], seed: int) -> pd.DataFrame:
    return _ranking(np.corrcoef(data.to_numpy().T), list(data.columns), regulators)


def shrunken(data: pd.DataFrame, regulators: list[str], seed: int) -> pd.DataFrame:
    """Signed partial correlations from the inverse of R + 100 I, shifted to be positive."""
    inverse = np.linalg.inv(np.corrcoef(data.to_numpy().T) + 100 * np.eye(data.shape[1]))
    spreads = np.sqrt(np.diag(inverse))
    return _ranking(1 - inverse / np.outer(spreads, spreads), list(data.columns), regulators)


def _ranking(weights: np.ndarray, genes: list[str], regulators: list[str]) -> pd.DataFrame:
    table = pd.DataFrame(np.abs(weights), genes, genes).loc[regulators]
    return table.stack().reset_index().set_axis(COLUMNS, axis=1)


RANKERS = {"Pearson": pearson, "Shrunken": shrunken, "GRNBoost2": grnboost2, "RegDiffusion": regdiffusion}

if __name__ == "__main__":
    method, matrix, listed, seed, output = sys.argv[1:]
    ranked = RANKERS[method](pd.read_csv(matrix), Path(listed).read_text().split(), int(seed))
    ranked.to_csv(output, sep="\t", index=False)
