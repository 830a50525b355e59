"""Builds the jars and puts them in the wheel."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class BundleJars(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        maven = shutil.which("mvn")
        if os.name != "nt":
            # The launcher finds a JDK, builds only what is stale, and explains what is missing.
            command = ["bash", str(root / "bin" / "zerodel"), "--version"]
        elif maven:
            command = [maven, "-B", "-q", "-Dquick", "-Dmaven.test.skip", "package"]
        else:
            raise SystemExit("Building ZeroDel needs Maven (https://maven.apache.org) and a JDK 21 or later.")
        if subprocess.run(command, cwd=root, check=False).returncode != 0:
            raise SystemExit("ZeroDel's jars could not be built; the reason is above.")
        if version != "editable":
            target = root / "target"
            for jar in [target / "zerodel-standalone.jar", *target.glob("zerodel-plugin-*.jar")]:
                build_data["force_include"][str(jar)] = f"zerodel/jars/{jar.name}"
