"""BEELINE's ten networks (Pratapa et al. 2020), with BoolODE's dropout added."""

from __future__ import annotations

from pathlib import Path

import pandas as pd
import product

NETWORKS = ["LI", "LL", "CY", "BF", "BFC", "TF", "mCAD", "VSC", "HSC", "GSD"]
DROPOUT = {"dropout": "boolode", "rate": "0.5"}


def _table(data: Path, network: str, name: str) -> pd.DataFrame:
    return pd.read_csv(data / "beeline" / f"{network}-0" / name, index_col=0)


def load(data: Path, network: str, seed: int) -> product.Simulated:
    clean = _table(data, network, "ExpressionData.csv").T
    truth = list(_table(data, network, "refNetwork.csv")["Gene2"].items())
    return product.Simulated(product.add_dropout(clean, DROPOUT, seed), clean, truth, {})


def times(data: Path, network: str) -> pd.DataFrame:
    """One column a trajectory, for the matrix's cells in its order."""
    return _table(data, network, "PseudoTime.csv").loc[_table(data, network, "ExpressionData.csv").columns]
