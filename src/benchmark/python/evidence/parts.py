"""What deletion, the calibrated test and the dropout model each add to the local search."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial
from itertools import product as combinations

import boolode
import product
from product import Figures, Flags
from simulations import BASE, GRID, RATES
from study import Study
from tables import select, show, spread

SIMULATED = {name: GRID[name] for name in ("Base", "Fixed", "Lognormal, logistic", "Hubs", "Poisson")}
SIMULATED["90% dropout"] = RATES["90% dropout"]
BEELINE = "BEELINE"

# Each part's flag, and its values when off and on.
PARTS = {
    "deletion": ("deletion", "none", "conditioning"),
    "test": ("test", "fisher-z", "calibrated"),
    "forecasts": ("forecasts", "none", "model"),
}


def _arms() -> dict[str, Flags]:
    arms = {}
    for on in sorted(combinations([False, True], repeat=3), key=lambda on: (sum(on), [not part for part in on])):
        name = " + ".join(part for part, used in zip(PARTS, on, strict=True) if used) or "nothing"
        arms[name] = {flag: values[used] for (flag, *values), used in zip(PARTS.values(), on, strict=True)}
    return arms | {"--model dropout": {"model": "dropout"}, "--deletion none": {"deletion": "none"}}


def _run(make: Callable[[], product.Simulated], flags: Flags) -> Figures:
    data = make()
    return product.score_network(product.infer(data.observed, flags), list(data.observed.columns), data.truth)


def run(study: Study) -> None:
    arms = _arms()
    for seed in study.seeds:
        makers = {name: partial(product.simulate, BASE | changes, seed) for name, changes in SIMULATED.items()}
        makers |= {network: partial(boolode.load, study.data, network, seed) for network in boolode.NETWORKS}
        for setting, make in makers.items():
            once = cache(make)
            for arm, flags in arms.items():
                study.measure(setting, "local", arm, seed, partial(_run, once, flags))
    results = study.results()
    results["setting"] = results["setting"].replace(boolode.NETWORKS, BEELINE)
    means = results.groupby(["setting", "arm", "seed"], as_index=False).mean(numeric_only=True)
    settings = [*SIMULATED, BEELINE]
    rows = [[arm, *(spread(select(means, setting=setting, arm=arm), "f1") for setting in settings)] for arm in arms]
    show("Skeleton F1 of the local search", ["Switched on", *settings], rows)
