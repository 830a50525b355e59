"""A result's programmes as DataFrames."""

from typing import Any

import numpy as np
import pandas as pd
import pytest
from jpype import JArray, JClass, JFloat

import zerodel
from zerodel import _java

pytestmark = pytest.mark.filterwarnings("ignore::zerodel.ZeroDelWarning")


class WithProgramme:
    """A Java result with a programme whose values are known."""

    def __init__(self, java: Any, programme: Any) -> None:
        self._java = java
        self._programme = programme

    def programmes(self) -> list[Any]:
        return [self._programme]

    def __getattr__(self, name: str) -> Any:
        return getattr(self._java, name)


def test_without_programmes_the_tables_are_empty_but_labelled(sample: pd.DataFrame) -> None:
    result = zerodel.infer(sample)
    assert result.programmes.shape == (sample.shape[1], 0)
    assert result.cell_scores.shape == (len(sample), 0)
    assert list(result.drivers.columns) == ["programme", "gene", "correlation", "se"]
    assert result.drivers.empty


def test_loadings_go_by_gene_and_scores_by_cell(sample: pd.DataFrame) -> None:
    plain = zerodel.infer(sample[["G2", "G1"]].rename(index="c{}".format))
    driver = _java.zerodel("network.Programme").Driver("G2", -0.75, 0.125)
    programme = _java.zerodel("network.Programme")(
        "P1",
        JArray(JFloat)([0.5, -0.75]),
        JArray(JFloat)(np.arange(len(sample), dtype=np.float32)),
        0.25,
        JClass("java.util.List").of(driver),
    )
    result = zerodel.Result(WithProgramme(plain._java, programme), plain._origin)
    assert result.programmes.to_dict() == {"P1": {"G1": 0.5, "G2": -0.75}}
    assert result.cell_scores.loc["c7", "P1"] == 7
    assert result.drivers.to_numpy().tolist() == [["P1", "G2", -0.75, 0.125]]
