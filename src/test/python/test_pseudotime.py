"""The pseudotime methods against plain numpy and SciPy, and the forms that ``pseudotime`` takes."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import anndata
import numpy as np
import pandas as pd
import pytest
from scipy import optimize, special, stats

import zerodel

pytestmark = pytest.mark.filterwarnings("ignore::zerodel.ZeroDelWarning")

GENES = ["A", "B", "C", "D"]
Scores = np.ndarray


def course(cells: int = 240, genes: list[str] = GENES) -> tuple[pd.DataFrame, pd.Series]:
    """Waves with noise and dropout, earliest cell first. Values are multiples of 1/64, which floats hold exactly."""
    random = np.random.default_rng(7)
    time = np.sort(random.uniform(2, 12, cells))
    waves = 3 + np.sin(np.outer(time, random.uniform(0.3, 1.2, len(genes))) + random.uniform(0, 6, len(genes)))
    values = np.round(64 * (waves + random.normal(0, 0.3, waves.shape))) / 64 * (random.random(waves.shape) > 0.15)
    names = [f"cell{cell}" for cell in range(cells)]
    return pd.DataFrame(values, names, genes), pd.Series(time, names, name="time")


def scores(data: Any, **options: Any) -> Scores:
    """Regulators by targets, signed."""
    result = zerodel.infer(data, normalize="none", **options)
    pairs = pd.concat([result.edges, result.near_misses])
    table = pairs.assign(score=pairs["weight"] * pairs["sign"]).pivot(index="source", columns="target", values="score")
    return table.reindex(index=result.genes, columns=result.genes).fillna(0).to_numpy()


def for_each_pair(genes: int, score: Callable[[int, int], float]) -> Scores:
    return np.array([[score(i, j) if i != j else 0 for j in range(genes)] for i in range(genes)])


def leap(values: np.ndarray, time: np.ndarray, deletion: str) -> Scores:
    def score(i: int, j: int) -> float:
        x, y = values[(values[:, [i, j]] != 0).all(axis=1) | (deletion == "none")][:, [i, j]].T
        lags = int(0.33 * len(x))
        window = len(x) - lags
        return max((np.corrcoef(x[:window], y[lag : lag + window])[0, 1] for lag in range(lags + 1)), key=abs)

    return for_each_pair(values.shape[1], score)


def ridge(x: np.ndarray, y: np.ndarray, penalty: float) -> np.ndarray:
    """Non-negative least squares, with the penalty as further rows."""
    rows, columns = x.shape
    padded = np.vstack([(x - x.mean(axis=0)) / x.std(axis=0), np.sqrt(rows * penalty) * np.eye(columns)])
    return optimize.nnls(padded, np.concatenate([y - y.mean(), np.zeros(columns)]))[0] / x.std(axis=0)


def cross_validated(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    def error(penalty: float, row: int) -> float:
        rest = np.arange(len(y)) != row
        rest_x, rest_y = x[rest], y[rest]
        return (y[row] - rest_y.mean() - (x[row] - rest_x.mean(axis=0)) @ ridge(rest_x, rest_y, penalty)) ** 2

    largest = 1000 * np.abs(np.corrcoef(y, x.T)[0, 1:]).max()
    grid = np.geomspace(largest, largest * (1e-2 if x.shape[0] < x.shape[1] else 1e-4), 100)
    # Where no coefficient enters, the errors are equal but for rounding.
    return ridge(x, y, min(grid, key=lambda penalty: round(sum(error(penalty, row) for row in range(len(y))), 13)))


def sincerities(values: np.ndarray, time: np.ndarray, deletion: str, count: int = 7) -> Scores:
    labels, ends = pd.qcut(time, count, labels=False, retbins=True)
    kept = (values != 0) | (deletion == "none")
    samples = [[gene[(labels == b) & keep] for b in range(count)] for gene, keep in zip(values.T, kept.T, strict=True)]
    distances = [
        [stats.ks_2samp(*own[b : b + 2], method="asymp").statistic for b in range(count - 1)] for own in samples
    ]
    speeds = (distances / np.diff((ends[1:] + ends[:-1]) / 2)).T
    effects = np.array([cross_validated(speeds[:-1], own[1:]) for own in speeds.T]).T
    np.fill_diagonal(effects, 0)
    partial = -np.linalg.inv(stats.spearmanr(values[kept.all(axis=1)]).statistic)
    return effects / effects.max() * np.sign(partial)


def information(x: np.ndarray, y: np.ndarray, given: list[np.ndarray]) -> float:
    def apart(*columns: np.ndarray) -> np.ndarray:
        return np.max([np.abs(column[:, None] - column) for column in columns], axis=0)

    radius = np.sort(apart(x, y, *given))[:, [5]]
    terms = [special.digamma((apart(*own, *given) <= radius).sum(axis=1) - 1) for own in ([x, y], [x], [y], [])]
    return float(np.mean(terms[0] - terms[1] - terms[2] + terms[3]))


def scribe(values: np.ndarray, time: np.ndarray, deletion: str) -> Scores:
    def directed(i: int, j: int, *rivals: int) -> tuple[float, float]:
        x, y, given = values[:-5, i], values[5:, j], [values[4:-1, j], *(values[:-5, k] for k in rivals)]
        deciding = {"none": [np.ones_like(x)], "conditioning": given, "all": [x, y, *given]}[deletion]
        kept = np.all(deciding, axis=0)
        return information(x[kept], y[kept], [z[kept] for z in given]), np.corrcoef(x[kept], y[kept])[0, 1]

    def score(i: int, j: int) -> float:
        rival = max((k for k in range(values.shape[1]) if k not in (i, j)), key=lambda k: directed(k, j)[0])
        nats, correlation = directed(i, j, rival)
        return max(nats, 0) * np.sign(correlation)

    return for_each_pair(values.shape[1], score)


def java_random(seed: int) -> Iterator[float]:
    """The doubles of java.util.Random, whose algorithm is part of its specification."""
    state = seed ^ 0x5DEECE66D
    while True:
        first = (state * 0x5DEECE66D + 11) % 2**48
        state = (first * 0x5DEECE66D + 11) % 2**48
        yield ((first >> 22 << 27) + (state >> 21)) / 2**53


def scode(values: np.ndarray, time: np.ndarray, deletion: str, rank: int = 3) -> Scores:
    kept = (values != 0).all(axis=1) | (deletion == "none")
    scaled = (time[kept] - time[kept].min()) / np.ptp(time[kept])
    padded = np.vstack([values[kept], np.zeros((rank, values.shape[1]))])
    penalty = np.sqrt(kept.sum() * 0.001**2 / 3) * np.eye(rank)
    draws = java_random(0)

    def fit(rates: np.ndarray) -> tuple[float, np.ndarray, np.ndarray]:
        weights, squares, *_ = np.linalg.lstsq(
            np.vstack([np.exp(np.outer(scaled, rates)), penalty]), padded, rcond=None
        )
        return squares.sum(), weights.T, rates

    def run() -> np.ndarray:
        best = fit(np.array([-10 + 12 * next(draws) for _ in range(rank)]))
        for _ in range(1000):
            rates, index = best[2].copy(), int(next(draws) * rank)
            rates[index] = -10 + 12 * next(draws)
            best = min(best, fit(rates), key=lambda tried: tried[0])
        return best[1] @ np.diag(best[2]) @ np.linalg.pinv(best[1])

    return np.mean([run() for _ in range(6)], axis=0).T * (1 - np.eye(values.shape[1]))


@pytest.mark.parametrize(
    ("method", "deletion"),
    [
        *((method, rule) for method in (leap, sincerities, scribe, scode) for rule in ("none", "conditioning")),
        (scribe, "all"),
    ],
)
def test_each_method_matches_numpy_in_any_order_of_cells(method: Callable[..., Scores], deletion: str) -> None:
    data, time = course()
    expected = method(data.to_numpy(), time.to_numpy(), deletion)
    own = {scode: {"exponentials": 3}, sincerities: {"time_bins": 7}}.get(method, {})
    found = scores(
        data.sample(frac=1, random_state=1), method=method.__name__, deletion=deletion, pseudotime=time, **own
    )
    assert np.count_nonzero(expected) >= 4
    np.testing.assert_allclose(found, expected, rtol=1e-5, atol=1e-7)


def test_sincerities_matches_numpy_with_more_regulators_than_steps() -> None:
    data, time = course(genes=list("ABCDE"))
    found = scores(data, method="sincerities", deletion="none", pseudotime=time, time_bins=6)
    np.testing.assert_allclose(found, sincerities(data.to_numpy(), time.to_numpy(), "none", 6), rtol=1e-5, atol=1e-7)


def test_a_pair_keeps_its_best_score_over_the_trajectories() -> None:
    data, time = course()
    first = np.arange(len(time)) % 2 == 0
    branches = pd.DataFrame({"left": time.where(first), "right": time.where(~first)})
    left, right = (leap(data[on].to_numpy(), time[on].to_numpy(), "none") for on in (first, ~first))
    found = scores(data, method="leap", deletion="none", pseudotime=branches)
    np.testing.assert_allclose(found, np.where(np.abs(left) > np.abs(right), left, right), atol=1e-6)


def test_every_form_of_pseudotime_gives_the_same_scores(tmp_path: Path) -> None:
    data, time = course()
    time.iloc[[3, 50]] = [np.inf, np.nan]
    expected = scores(data.drop(index=["cell3", "cell50"]), method="leap", pseudotime=time)
    annotated = anndata.AnnData(data, obs=time.to_frame("dpt_pseudotime"))
    annotated.write_h5ad(tmp_path / "cells.h5ad")
    time[::-1].to_csv(tmp_path / "PseudoTime.csv", na_rep="NA")
    for source, given in [
        (annotated, "dpt_pseudotime"),
        (tmp_path / "cells.h5ad", "dpt_pseudotime"),
        (data.assign(time=time), ["time"]),
        (data, tmp_path / "PseudoTime.csv"),
        (data, str(tmp_path / "PseudoTime.csv")),
        (data, time.dropna()),
    ]:
        np.testing.assert_array_equal(scores(source, method="leap", pseudotime=given), expected)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (None, "needs the cells' times"),
        ("age", "names age"),
        (np.arange(240.0), "Index the times by cell"),
        (pd.Series(np.arange(240.0)), "must name the matrix's cells"),
    ],
)
def test_times_that_cannot_be_matched_are_refused(given: Any, message: str) -> None:
    with pytest.raises(zerodel.InputError, match=message):
        zerodel.infer(course()[0], method="leap", pseudotime=given)
