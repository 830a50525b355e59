"""Zarr stores as anndata and zarr write them, whole and damaged."""

import json
from pathlib import Path

import anndata as ad
import numcodecs
import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp
import zarr
from zarr.codecs import BloscCodec, BytesCodec, Crc32cCodec, GzipCodec, ShardingCodec, ZstdCodec

from reader_probe import RefusedError, assert_same, assert_table, assert_values, read

pytestmark = pytest.mark.filterwarnings("ignore")

CELLS, GENES = 700, 90
COUNTS = np.random.default_rng(1).poisson(0.8, (CELLS, GENES))
# Long runs and far repeats, which make a packer use all its kinds of match.
COUNTS[100:200] = 0
COUNTS[500:600] = COUNTS[:100]


def annotated(x):
    obs = pd.DataFrame(
        {
            "type": pd.Categorical(["T", "B", None, "Naïve"] * (CELLS // 4)),
            "one": pd.Categorical(["same"] * CELLS),
            "depth": np.where(np.arange(CELLS) % 9, np.arange(CELLS) / 7, np.nan),
            "kept": np.arange(CELLS) % 2 == 0,
            "lane": pd.array([1, None] * (CELLS // 2), "Int64"),
            "note": [f"é{cell}" for cell in range(CELLS)],
        },
        [f"cell-{cell}" for cell in range(CELLS)],
    )
    return ad.AnnData(x, obs, pd.DataFrame(index=[f"Gene{gene}" for gene in range(GENES)]))


def saved(adata, folder: Path, version: int, **settings) -> Path:
    with ad.settings.override(zarr_write_format=version), ad.settings.override(**settings):
        adata.write_zarr(folder / "data.zarr")
    return folder / "data.zarr"


def with_x(folder: Path, version: int, values=COUNTS, **array) -> Path:
    path = saved(ad.AnnData(COUNTS), folder, version)
    group = zarr.open_group(path, mode="r+", use_consolidated=False)
    group.create_array("X", data=values, overwrite=True, **array)
    return path


@pytest.mark.parametrize("layout", [np.asarray, sp.csr_matrix, sp.csc_matrix])
@pytest.mark.parametrize(("version", "settings"), [(2, {}), (3, {}), (3, {"auto_shard_zarr_v3": True})])
def test_what_anndata_writes(layout, version, settings, tmp_path):
    adata = annotated(layout(COUNTS.astype("f4")))
    adata.layers["twice"] = 2 * adata.X
    path = saved(adata, tmp_path, version, **settings)
    assert_same(read(path), adata)
    assert_table(read(path), adata.obs)
    assert_values(read(path, "twice"), 2 * COUNTS)


@pytest.mark.parametrize("name", ["blosclz", "lz4", "lz4hc", "zlib", "zstd"])
@pytest.mark.parametrize(("shuffle", "dtype", "block"), [(0, "u1", 0), (1, "f4", 0), (2, "i2", 0), (2, "f8", 1000)])
def test_blosc(name, shuffle, dtype, block, tmp_path):
    packer = numcodecs.Blosc(name, 9, shuffle, block)
    assert_values(read(with_x(tmp_path, 2, COUNTS.astype(dtype), chunks=(651, 89), compressors=packer)), COUNTS)


@pytest.mark.parametrize(
    ("version", "array"),
    [
        (2, {"compressors": numcodecs.GZip(), "chunk_key_encoding": {"name": "v2", "separator": "/"}}),
        (2, {"compressors": numcodecs.Zlib(), "values": COUNTS.astype(">i4")}),
        (2, {"compressors": numcodecs.LZ4(), "fill_value": 1}),
        (2, {"compressors": numcodecs.Zstd()}),
        (2, {"compressors": None, "values": COUNTS.astype("f2")}),
        (3, {"compressors": [GzipCodec(), Crc32cCodec()], "serializer": BytesCodec(endian="big")}),
        (3, {"compressors": BloscCodec(), "chunk_key_encoding": {"name": "v2", "separator": "."}}),
        (3, {"compressors": ZstdCodec(checksum=True), "shards": (200, 80)}),
        (3, {"compressors": None, "serializer": ShardingCodec(chunk_shape=(10, 20), index_location="start")}),
    ],
)
def test_other_codecs_and_layouts(version, array, tmp_path):
    assert_values(read(with_x(tmp_path, version, chunks=(50, 40), **array)), COUNTS)


def test_a_chunk_that_was_not_written_holds_the_fill_value(tmp_path):
    values = np.where(COUNTS.any(axis=1, keepdims=True), COUNTS, 3).astype("f4")
    path = with_x(tmp_path, 3, values, chunks=(50, GENES), fill_value=3)
    assert not (path / "X/c/2/0").exists()
    assert_values(read(path), values)


@pytest.mark.parametrize(
    ("array", "cause"),
    [({"order": "F"}, "Fortran order"), ({"compressors": numcodecs.BZ2()}, "the codec bz2")],
)
def test_what_is_not_supported_is_named(array, cause, tmp_path):
    with pytest.raises(RefusedError, match=cause):
        read(with_x(tmp_path, 2, **array))


@pytest.mark.parametrize(("version", "chunk"), [(2, "X/data/0"), (3, "X/data/c/0")])
def test_a_cut_or_missing_chunk_is_refused(version, chunk, tmp_path):
    path = saved(annotated(sp.csr_matrix(COUNTS)), tmp_path, version)
    (path / chunk).write_bytes((path / chunk).read_bytes()[:-20])
    with pytest.raises(RefusedError, match="is damaged"):
        read(path)
    (path / chunk).unlink()
    with pytest.raises(RefusedError, match="chunk 0 of X/data is missing"):
        read(path)


def test_a_name_in_the_metadata_cannot_lead_out_of_the_store(tmp_path):
    other = saved(annotated(COUNTS), tmp_path / "other", 2)
    path = saved(annotated(COUNTS), tmp_path, 2)
    attributes = json.loads((path / "obs/.zattrs").read_text())
    (path / "obs/.zattrs").write_text(json.dumps(attributes | {"_index": f"../../other/{other.name}/obs/_index"}))
    with pytest.raises(RefusedError, match="obs has no"):
        read(path)
