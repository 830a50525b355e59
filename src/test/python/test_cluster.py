"""zerodel.infer on a Dask cluster of separate processes, against the same run in one."""

import json
import os
import signal
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import anndata
import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp
from distributed import Client, LocalCluster

import zerodel
from zerodel import _cluster

pytestmark = pytest.mark.filterwarnings("ignore::zerodel.ZeroDelWarning")

CELLS, GENES = 1200, 40
WORKER_MEMORY = 2 << 30


@pytest.fixture(scope="module")
def client() -> Iterator[Client]:
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=2,
            memory_limit=WORKER_MEMORY,
            host="127.0.0.1",
            dashboard_address=None,
            # Without a dashboard the scheduler still serves its health page, by default on a fixed port.
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
            # The runs are too short for Java's slower compiler to pay.
            env={"ZERODEL_JAVA_OPTS": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"},
        ) as cluster,
        Client(cluster, set_as_default=False) as connected,
    ):
        yield connected


@pytest.fixture(scope="module")
def counts() -> anndata.AnnData:
    """Twelve genes in related pairs, a cell type that twenty others follow, and a knock-down of the first gene."""
    random = np.random.default_rng(1)
    lowered = random.random(CELLS) < 0.3
    z = random.normal(size=(CELLS, GENES))
    z[:, 0] -= 2 * lowered
    z[:, 1:12:2] = 0.9 * z[:, 0:12:2] + 0.4 * z[:, 1:12:2]
    z[:, 20:] += 2 * (random.random((CELLS, 1)) < 0.5) * random.choice([-1, 1], GENES - 20)
    values = random.poisson(random.lognormal(0, 0.3, (CELLS, 1)) * 5 * np.exp(0.6 * z))
    obs = pd.DataFrame(
        {"donor": np.array(list("abc"))[np.arange(CELLS) % 3], "guide": np.where(lowered, "G0", "NT")},
        index=[f"c{cell}" for cell in range(CELLS)],
    )
    var = pd.DataFrame(index=[f"G{gene}" for gene in range(GENES)])
    return anndata.AnnData(sp.csr_matrix(values, dtype=np.float32), obs.astype("category"), var)


def files(result: zerodel.Result, folder: Path) -> dict[str, Any]:
    """All that is written, but for how long the search took."""
    assert len(result.edges) > 0
    result.write(folder)
    written: dict[str, Any] = {file.name: file.read_text() for file in folder.iterdir()}
    written["run.json"] = json.loads(written["run.json"]) | {"search_seconds": None}
    return written


def tasks_done(client: Client) -> int:
    prefix = client.cluster.scheduler.task_prefixes.get("zerodel")
    return 0 if prefix is None else prefix.state_counts["memory"]


def assert_same_on_the_cluster(client: Client, folder: Path, tasks: int, data: Any, **options: Any) -> Any:
    alone = zerodel.infer(data, **options)
    before = tasks_done(client)
    spread = zerodel.infer(data, client=client, **options)
    assert tasks_done(client) - before >= tasks
    expected, found = (run if isinstance(run, dict) else {"all": run} for run in (alone, spread))
    assert list(found) == list(expected)
    for label in expected:
        assert files(found[label], folder / "spread" / label) == files(expected[label], folder / "alone" / label)
    return spread


def kill(client: Client, address: str) -> None:
    (nanny,) = (nanny for nanny in client.cluster.workers.values() if nanny.worker_address == address)
    os.kill(nanny.pid, signal.SIGKILL)


def test_bootstrap_samples_give_the_same_frequencies(client: Client, sample: pd.DataFrame, tmp_path: Path) -> None:
    (tmp_path / "rules.txt").write_text("forbiddirect\nG5 G6\nG6 G5\n\nrequiredirect\nG1 G12\n")
    options = {"alpha": 0.3, "knowledge": tmp_path / "rules.txt", "regulators": list(sample.columns[:8])}
    result = assert_same_on_the_cluster(client, tmp_path, 6, sample[:200], bootstrap=6, **options)
    assert result.edges.frequency.nunique() > 2


def test_groups_give_the_same_files(client: Client, counts: anndata.AnnData, tmp_path: Path) -> None:
    groups = assert_same_on_the_cluster(client, tmp_path, 3, counts, group_by="donor", perturbed="guide", control="NT")
    assert not groups["a"].programmes.empty
    assert not groups["a"].effects.empty


def test_few_groups_have_their_samples_spread(client: Client, sample: pd.DataFrame, tmp_path: Path) -> None:
    halves = sample[:400].assign(half=["x", "y"] * 200)
    assert_same_on_the_cluster(client, tmp_path, 6, halves, group_by="half", bootstrap=3)


def test_a_hopeless_group_is_left_out_with_the_same_warnings(client: Client, sample: pd.DataFrame) -> None:
    cells = pd.concat([sample[:300].assign(kind="live"), (0 * sample[300:320]).assign(kind="empty")])
    said = []
    for where in (None, client):
        with pytest.warns(zerodel.ZeroDelWarning) as caught:
            assert list(zerodel.infer(cells, group_by="kind", client=where)) == ["live"]
        said.append(sorted(str(warning.message) for warning in caught))
    assert said[0] == said[1]
    assert any(message.startswith("Left out the group empty") for message in said[0])


def test_the_time_limit_ends_a_bootstrap_and_leaves_nothing_behind(client: Client, sample: pd.DataFrame) -> None:
    assert zerodel.infer(sample[:200], bootstrap=1_000_000, time_limit=1, client=client).partial
    assert not any(client.run(lambda: len(sys.modules["zerodel._worker"]._jobs)).values())


def test_a_workers_heap_leaves_room_within_its_memory_limit(client: Client, sample: pd.DataFrame) -> None:
    def heap() -> int | None:
        import jpype

        return int(jpype.JClass("java.lang.Runtime").getRuntime().maxMemory()) if jpype.isJVMStarted() else None

    zerodel.infer(sample[:200], bootstrap=1, client=client)
    heaps = [size for size in client.run(heap).values() if size is not None]
    assert 0.5 * WORKER_MEMORY < min(heaps) <= max(heaps) < 0.7 * WORKER_MEMORY


def test_scattered_data_that_dies_with_its_worker_is_sent_again(
    client: Client, sample: pd.DataFrame, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    scatter, sent = client.scatter, []

    def scatter_and_kill(data: Any, broadcast: bool, **options: Any) -> Any:
        futures = scatter(data, broadcast=broadcast, **options)
        if not broadcast:
            sent.append(data)
            if len(sent) == 3:
                kill(client, client.who_has(futures)[futures[0].key][0])
        return futures

    monkeypatch.setattr(_cluster, "_LARGEST_INLINE", 0)
    monkeypatch.setattr(client, "scatter", scatter_and_kill)
    assert_same_on_the_cluster(client, tmp_path, 6, sample[:200], bootstrap=6, alpha=0.3)
    assert len(sent) > 6


def test_blocks_give_the_same_files_though_a_worker_is_killed(
    client: Client, counts: anndata.AnnData, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    many = anndata.concat([counts] * 5, index_unique="-")
    many.write_h5ad(tmp_path / "many.h5ad")
    submit, sent = client.submit, []

    def submit_and_kill(*task: Any, **options: Any) -> Any:
        victim = min(client.nthreads())
        sent.append(submit(*task, workers=[victim], allow_other_workers=True, **options))
        if len(sent) == 2:
            kill(client, victim)
        return sent[-1]

    monkeypatch.setattr(client, "submit", submit_and_kill)
    client.wait_for_workers(2)
    assert_same_on_the_cluster(client, tmp_path, 6, tmp_path / "many.h5ad", sample_cells=1000, covariates="donor")


def test_a_client_must_be_one(client: Client, sample: pd.DataFrame) -> None:
    with pytest.raises(TypeError, match="but is a LocalCluster.*Client\\(cluster\\)"):
        zerodel.infer(sample, client=client.cluster)


def test_without_dask_the_extra_is_named(sample: pd.DataFrame, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(ImportError, match=r"zerodel\[dask\]"):
        zerodel.infer(sample, client=object())
