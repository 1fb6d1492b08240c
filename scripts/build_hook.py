"""Hatch runs this for each wheel and each editable install. It adds the compiled core if it can."""

import subprocess
import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CompiledCore(BuildHookInterface):  # type: ignore[type-arg]  # Its parameters vary by version.
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        script = Path(self.root) / "scripts" / "compile_core.py"
        if subprocess.run([sys.executable, script], check=False).returncode:
            self.app.display_warning("The core could not be compiled, so it will run as pure Python.")
        elif version != "editable":
            build_data.update(pure_python=False, infer_tag=True)
            build_data["artifacts"].append("flowcore/compiled/")
