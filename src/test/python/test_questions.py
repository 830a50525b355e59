"""Regulons, comparisons, knockouts and priors, on counts whose network is known."""

import io
import os
import subprocess

import anndata as ad
import decoupler
import numpy as np
import pandas as pd
import pytest
import scanpy as sc
import scipy.stats

import zerodel
from conftest import ROOT

pytestmark = pytest.mark.filterwarnings("ignore")

REGULATORS, TARGETS, GENES = 4, 7, 120
NAMES = [f"G{gene}" for gene in range(GENES)]
LISTED = {"regulators": NAMES[:REGULATORS]}
SLOPE = 0.7
EDGES = [(f"G{r}", f"G{REGULATORS + r * TARGETS + t}") for r in range(REGULATORS) for t in range(TARGETS)]


def simulate(cells, seed, slopes=SLOPE, depth=1.0):
    """Counts, and true log expression. Each regulator has seven targets, at these slopes."""
    random = np.random.default_rng(seed)
    logs = random.normal(0, 0.6, (cells, GENES))
    logs[:, REGULATORS : REGULATORS + len(EDGES)] += slopes * np.repeat(logs[:, :REGULATORS], TARGETS, axis=1)
    counts = random.poisson(depth * random.lognormal(0, 0.3, (cells, 1)) * 2 * np.exp(logs))
    return pd.DataFrame(counts, columns=NAMES), pd.DataFrame(logs, columns=NAMES)


def without_first(slope=0.0):
    return np.r_[slope, np.full(len(EDGES) - 1, SLOPE)]


def pairs(table):
    return set(zip(table.source, table.target, strict=True))


@pytest.fixture(scope="module")
def fitted(tmp_path_factory):
    counts, logs = simulate(3000, 1)
    adata = ad.AnnData(counts.set_axis([f"c{cell}" for cell in counts.index]).astype("f4"))
    result, folder = zerodel.infer(adata, **LISTED), tmp_path_factory.mktemp("result")
    result.write(folder)
    return adata, logs, result, folder


@pytest.mark.parametrize("method", ["local", "fges"])
def test_effects_are_slopes_of_log_expression_with_honest_errors(fitted, method):
    edges = zerodel.infer(fitted[0], method=method, **LISTED).edges
    true = edges[[pair in EDGES for pair in zip(edges.source, edges.target, strict=True)]]
    assert len(true) > 0.8 * len(EDGES)
    assert true.effect.mean() == pytest.approx(SLOPE, abs=0.08)
    assert (abs(true.effect - SLOPE) < 3 * true.effect_se).mean() > 0.9
    assert true.effect_se.median() < 0.1


def test_under_the_dropout_model_an_effect_is_least_squares_on_the_cells_kept():
    random = np.random.default_rng(2)
    x = random.normal(size=3000)
    values = pd.DataFrame({"X": x, "Y": 0.5 * x + random.normal(size=3000)}) * (random.random((3000, 2)) > 0.3)
    (edge,) = zerodel.infer(values, regulators=["X"]).edges.itertuples()
    kept = values[(values != 0).all(axis=1)]
    expected = scipy.stats.linregress(kept.X, kept.Y)
    assert edge.effect == pytest.approx(expected.slope, abs=1e-4)
    assert edge.effect_se == pytest.approx(expected.stderr, rel=0.15)


def test_decoupler_takes_the_regulons_and_scanpy_finds_the_activities(fitted, tmp_path):
    adata, logs, result, folder = fitted[0].copy(), *fitted[1:]
    regulons = pd.read_csv(folder / "regulons.tsv", sep="\t")
    pd.testing.assert_frame_equal(regulons, result.regulons(), rtol=1e-6)
    result.annotate(adata)
    assert np.corrcoef(sc.get.obs_df(adata, ["G0_activity"]).G0_activity, logs.G0)[0, 1] > 0.5
    assert adata.varp["zerodel"][0, REGULATORS] > 0
    adata.write_h5ad(tmp_path / "annotated.h5ad")
    assert pairs(ad.read_h5ad(tmp_path / "annotated.h5ad").uns["zerodel"]["edges"]) == pairs(result.edges)
    sc.pp.normalize_total(adata)
    sc.pp.log1p(adata)
    decoupler.mt.ulm(adata, regulons)
    np.testing.assert_allclose(adata.obs.G0_activity, adata.obsm["score_ulm"].G0, atol=1e-3)


@pytest.mark.skipif("PYSCENIC_PYTHON" not in os.environ, reason="set PYSCENIC_PYTHON to a Python that has pySCENIC")
def test_the_loader_of_pyscenics_aucell_takes_the_gene_sets(fitted):
    script = (
        "import sys; from pyscenic.cli.utils import load_signatures;"
        "print(*sorted(next(s.genes for s in load_signatures(sys.argv[1]) if s.name == 'G0(+)')))"
    )
    printed = subprocess.check_output(
        [os.environ["PYSCENIC_PYTHON"], "-c", script, fitted[3] / "regulons.gmt"], text=True
    )
    assert printed.split() == sorted(fitted[2].regulons().query("source == 'G0' and weight > 0").target)


def test_a_knockout_lowers_the_targets_by_their_slopes(fitted, python):
    run = python("-m", "zerodel", "knockout", fitted[3], "g1", "--remaining", 0.5)
    printed = pd.read_csv(io.StringIO(run.stdout), sep="\t")
    assert list(printed.columns[:5]) == ["gene", "log_fold_change", "low", "high", "path"]
    assert set(printed.gene[:TARGETS]) == {target for source, target in EDGES if source == "G1"}
    assert printed.log_fold_change[:TARGETS].mean() == pytest.approx(SLOPE * np.log(0.5), abs=0.1)
    np.testing.assert_allclose(printed.log_fold_change, fitted[2].knockout("G1", 0.5).log_fold_change, rtol=1e-6)


def test_a_released_result_folder_is_told_its_cure(python):
    (folder,) = (run.parent for run in (ROOT / "src/test/resources").rglob("run.json"))
    run = python("-m", "zerodel", "knockout", folder, "G1")
    assert run.returncode == 2
    assert "kept no effect sizes. Run infer again" in run.stderr


def test_a_removed_edge_differs_and_depth_does_not():
    a, b = simulate(2500, 3)[0], simulate(2500, 4, without_first(), depth=0.5)[0]
    found = zerodel.compare(pd.concat([a.assign(arm="a"), b.assign(arm="b")], ignore_index=True), "arm", **LISTED)
    first = found.differences.iloc[0]
    assert (first.source, first.target) == EDGES[0]
    assert first.difference == pytest.approx(-SLOPE, abs=0.25)
    assert first.q_value < 0.001
    assert (found.differences.q_value < 0.01).sum() <= 2
    assert found.differences.difference[1:].mean() == pytest.approx(0, abs=0.08)


@pytest.mark.parametrize(("paired", "test"), [(False, scipy.stats.ttest_ind), (True, scipy.stats.ttest_rel)])
def test_with_samples_a_difference_among_donors_is_not_one_between_groups(paired, test):
    """Continuous values with little noise, so that each donor's slope is all but known."""
    random = np.random.default_rng(5)
    slopes = {"a": [1.0, 2.0, 1.2, 2.4], "b": [1.6, 2.9, 1.4, 2.6]}
    parts = []
    for arm, own in slopes.items():
        for donor, slope in enumerate(own):
            x = scipy.stats.zscore(random.normal(size=500))
            y = slope * x + random.normal(0, 0.1, 500)
            parts.append(pd.DataFrame({"X": x, "Y": y, "arm": arm, "donor": donor if paired else f"{arm}{donor}"}))
    cells = pd.concat(parts, ignore_index=True)
    by_donor = zerodel.compare(cells, "arm", samples="donor", regulators=["X"]).differences.iloc[0]
    expected = test(slopes["a"], slopes["b"], **({} if paired else {"equal_var": False}))
    assert by_donor.effect_b == pytest.approx(np.mean(slopes["b"]), abs=0.01)
    # The test of cells allows for a tenth of the effect, which also bounds that of donors from below.
    assert by_donor.p_value == pytest.approx(expected.pvalue, rel=0.2)
    assert zerodel.compare(cells.drop(columns="donor"), "arm", regulators=["X"]).differences.p_value[0] < 0.01


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"by": "arms"}, "no such column. Did you mean arm\\?"),
        ({"by": "donor"}, "donor has 3 values.*Choose two"),
        ({"by": "donor", "groups": ["north", "suoth"]}, "Did you mean south\\?"),
        ({"by": "arm", "samples": "arm"}, "only if each group has two"),
    ],
)
def test_groups_that_cannot_be_compared_are_refused(arguments, message, fitted):
    adata = fitted[0].copy()
    adata.obs["arm"], adata.obs["donor"] = ["a", "b"] * 1500, ["north", "south", "east"] * 1000
    with pytest.raises(zerodel.InputError, match=message):
        zerodel.compare(adata, **arguments)


def test_a_true_prior_finds_weak_edges_and_a_false_one_is_overruled():
    counts = simulate(1200, 6, np.tile([0.7, 0.7, 0.7, 0.7, 0.17, 0.17, 0.17], REGULATORS))[0]
    true = pd.DataFrame(EDGES, columns=["source", "target"])
    false = true.assign(target=NAMES[-len(EDGES) :])
    plain, helped, misled = (zerodel.infer(counts, prior=prior, **LISTED) for prior in (None, true, false))
    assert len(pairs(helped.edges) & set(EDGES)) > len(pairs(plain.edges) & set(EDGES))
    assert helped.prior_odds_ratios[0] > 3
    assert misled.prior_odds_ratios[0] < 1
    assert len(pairs(misled.edges) & pairs(false)) <= 1


def test_prior_only_takes_celloracles_table_as_a_frame_or_a_file(fitted, tmp_path):
    base = pd.DataFrame(
        {"peak_id": ["p1", "p2", "p3"], "gene_short_name": ["G4", "G11", "G99"], "G0": [1, 0, 1], "G1": [0, 1, 0]}
    )
    base.to_csv(tmp_path / "base.csv")
    for prior in (base, tmp_path / "base.csv"):
        result = zerodel.infer(fitted[0], prior=prior, prior_only=True)
        assert {("G0", "G4"), ("G1", "G11")} <= pairs(result.edges) <= pairs(result.ranking)
        assert len(result.ranking) <= 3
