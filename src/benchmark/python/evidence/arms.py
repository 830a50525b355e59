"""The ways of handling dropout that Dai et al. 2024 compare: each is a version of the data and flags for `infer`."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

import pandas as pd
import peers
import product
from product import NO_DELETION, PAPER, Figures, Flags, Links

ORACLE, NONE, MAGIC, LATENT, BINARY, DELETION = ARMS = [
    "Oracle",
    "No deletion",
    "MAGIC",
    "Latent correlation",
    "Binarised",
    "Paper's deletion",
]
DEFAULTS = "Defaults"
METHODS = {"PC": "pc", "GES": "fges", "PPCOR": "ppcor", "PIDC": "pidc"}
TIMED = {"LEAP": "leap", "SINCERITIES": "sincerities", "SCRIBE": "scribe", "SCODE": "scode"}


class Case:
    """One data set with its truth. Nothing is made before an arm needs it, since most runs come from the cache."""

    def __init__(self, make: Callable[[], product.Simulated], seed: int) -> None:
        self.made = cache(make)
        self.seed = seed
        self._versions: dict[str, pd.DataFrame] = {}

    @property
    def truth(self) -> Links:
        return self.made().truth

    def data(self, arm: str) -> pd.DataFrame:
        observed = self.made().observed
        makers = {
            ORACLE: lambda: self.made().oracle,
            MAGIC: lambda: peers.magic(observed, self.seed),
            LATENT: lambda: peers.latent_correlation(observed, self.seed),
            BINARY: lambda: (observed != 0).astype(float),
        }
        if arm not in self._versions:
            self._versions[arm] = makers.get(arm, lambda: observed)()
        return self._versions[arm]

    def run(self, method: str, arm: str, cap: float) -> Figures:
        data = self.data(arm)
        network = product.infer(data, flags(method, arm), cap if method in ("PC", "GES") else None)
        return product.score_network(network, list(data.columns), self.truth)


def flags(method: str, arm: str) -> Flags:
    """Under `local`, no deletion is what `--deletion none` gives: the calibrated test, and no dropout model."""
    if method != "local":
        return {"method": (METHODS | TIMED)[method]} | (PAPER if arm == DELETION else NO_DELETION)
    return {} if arm == DEFAULTS else {"deletion": "none"}
