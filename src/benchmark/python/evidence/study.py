"""What every table shares: the seeds, the folders, and a cache with one line for each finished run."""

from __future__ import annotations

import json
import re
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pandas as pd
from product import Figures


class Study:
    def __init__(self, name: str, cache: Path, data: Path, plots: Path, seeds: range, only: str, again: bool) -> None:
        self.cache, self.data, self.plots, self.seeds = cache, data, plots, seeds
        self._only, self._again = re.compile(only), again
        self._file = cache / f"{name}.jsonl"
        self._rows: list[dict[str, Any]] = []
        cache.mkdir(parents=True, exist_ok=True)
        lines = self._file.read_text().splitlines() if self._file.exists() else []
        self._saved = {self._key(row): row for row in map(json.loads, lines)}

    @staticmethod
    def _key(row: dict[str, Any]) -> str:
        return f"{row['setting']}/{row['method']}/{row['arm']}/{row['seed']}"

    def measure(self, setting: str, method: str, arm: str, seed: int, run: Callable[[], Figures]) -> None:
        """Takes the figures from the cache, or runs for them if the run is among those asked for."""
        row: dict[str, Any] = {"setting": setting, "method": method, "arm": arm, "seed": seed}
        key = self._key(row)
        if self._only.search(key) and (self._again or key not in self._saved):
            start = time.process_time()
            self._saved[key] = row | run()
            print(f"{key}: {time.process_time() - start:.1f} s", file=sys.stderr)
            with self._file.open("a") as out:
                out.write(json.dumps(self._saved[key]) + "\n")
        if key in self._saved:
            self._rows.append(self._saved[key])

    def results(self) -> pd.DataFrame:
        if not self._rows:
            sys.exit("No run was made or cached. Check --only.")
        return pd.DataFrame(self._rows)
