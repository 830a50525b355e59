"""Stores a result in an AnnData, where Scanpy's plots find it."""

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
import scipy.sparse as sp

from zerodel._errors import InputError

if TYPE_CHECKING:
    from zerodel._result import Result

# No logarithm of a count reaches this.
_LARGEST_LOGARITHM = 30


def annotate(result: "Result", adata: Any, key: str, min_targets: int) -> None:
    """Everything is worked out before anything is stored, so a refusal leaves ``adata`` as it was."""
    if not adata.var_names.is_unique:
        raise InputError("The AnnData's gene names repeat. Call adata.var_names_make_unique() first.")
    genes = adata.var_names
    if not genes.isin(result.genes).any():
        raise InputError(
            f"The AnnData has none of the result's genes: it has {genes[0]}, and the result {result.genes[0]}."
        )
    scores = _scores(result, adata)
    regulons = result.regulons()
    activities = _activities(adata, regulons[regulons.target.isin(genes)], min_targets)
    before = adata.uns.get(key, {}).get("obs_columns", [])
    columns = pd.concat([scores.add_prefix(f"{key}_"), activities.add_suffix("_activity")], axis=1)
    adata.obs = pd.concat([adata.obs.drop(columns=[*before, *columns], errors="ignore"), columns], axis=1)
    adata.obsm[f"{key}_programmes"] = scores
    adata.obsm[f"{key}_activities"] = activities
    adata.varm[f"{key}_programmes"] = result.programmes.reindex(genes)
    adata.varp[key] = _adjacency(result.edges, genes)
    tables = {"edges": result.edges.copy(), "regulons": regulons, "drivers": result.drivers.copy()}
    # HDF5 cannot tell what an empty column of text holds.
    adata.uns[key] = {name: table for name, table in tables.items() if len(table)} | {"obs_columns": list(columns)}


def _scores(result: "Result", adata: Any) -> pd.DataFrame:
    scores = result.cell_scores
    if scores.index.equals(adata.obs_names):
        return scores.set_axis(adata.obs_names)
    if not scores.index.is_unique or not adata.obs_names.isin(scores.index).any():
        raise InputError(
            "The AnnData's cells cannot be matched to the result's by name. Pass the one that was analysed."
        )
    return scores.reindex(adata.obs_names)


def _adjacency(edges: pd.DataFrame, genes: pd.Index) -> sp.csr_matrix:
    back = edges[~edges.directed].rename(columns={"source": "target", "target": "source"})
    arcs = pd.concat([edges, back])
    arcs = arcs[arcs.source.isin(genes) & arcs.target.isin(genes)]
    ends = (genes.get_indexer(arcs.source), genes.get_indexer(arcs.target))
    return sp.csr_matrix((arcs.weight * arcs.sign.replace(0, 1), ends), shape=(len(genes), len(genes)))


def _activities(adata: Any, regulons: pd.DataFrame, min_targets: int) -> pd.DataFrame:
    try:
        import anndata
        import decoupler
    except ImportError:
        raise ImportError(
            "Activities need decoupler. Install ZeroDel with its extra: pip install 'zerodel[decoupler]'."
        ) from None
    if not (regulons.source.value_counts() >= min_targets).any():
        return pd.DataFrame(index=adata.obs_names)
    cells = anndata.AnnData(_logged(adata.X), var=pd.DataFrame(index=adata.var_names))
    decoupler.mt.ulm(cells, regulons, tmin=min_targets, empty=False)
    return cells.obsm["score_ulm"].set_axis(adata.obs_names)


def _logged(x: Any) -> Any:
    """Counts are scaled to the median depth and logged, as decoupler expects. Other values stay as they are."""
    if x is None:
        raise InputError("The AnnData has no X to take activities from. Put the counts or their logarithms there.")
    values = x.data if sp.issparse(x) else np.asarray(x)
    if values.min(initial=0) < 0 or (values.max(initial=0) < _LARGEST_LOGARITHM and np.any(values % 1)):
        return x
    counts = sp.csr_matrix(x, dtype=np.float32)
    depths = np.asarray(counts.sum(axis=1)).ravel()
    return (sp.diags(np.median(depths) / np.maximum(depths, 1)) @ counts).log1p().tocsr()
