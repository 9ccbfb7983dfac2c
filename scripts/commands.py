"""Where each tool is called from: bin/, pyproject.toml, and the pipeline for a source's tool."""

import re
from collections.abc import Iterable
from pathlib import Path

from c3tools.cli.catalogue import TOOLS
from c3tools.evidence import SOURCES
from c3tools.evidence.source import EvidenceSource

ROOT = Path(__file__).resolve().parent.parent
_EXECUTABLE = """\
#!/usr/bin/env python3
import sys

from {module} import {name}

sys.exit({tool}.main())
"""


def _location(command: str) -> tuple[str, str]:
    """The module of a command's tool, and the tool's name there."""
    for source in SOURCES:
        if command == f"c3-weights-{source.name}":
            return "c3tools.cli.weights_evidence", f"TOOLS.{source.name}"
    return "c3tools.cli." + command.removeprefix("c3-").replace("-", "_"), "TOOL"


def _include(source: EvidenceSource) -> str:
    return (
        f"include {{ C3_WEIGHTS_{source.name.upper()} }} "
        f"from '../modules/weights_{source.name}/main'\n"
    )


def _call(source: EvidenceSource) -> str:
    process, stage = f"C3_WEIGHTS_{source.name.upper()}", f"'weights_{source.name}'"
    files = ["matrix", *(o.name for o in (source.input, *source.options) if o.is_input)]
    inputs = ", ".join([*(f"run.files.{name}" for name in files), "run.values.pair_format"])
    return (
        f"    {process}(tasksFor(cohorts, {stage}) {{ run -> [{inputs}] }})\n"
        f"    weighed = gather(weighed, {stage}, "
        f"[{source.name}_evidence: {process}.out.evidence])\n"
        f"    used = used.mix({process}.out.versions)\n"
    )


def _with_stretches(path: Path, *stretches: Iterable[str]) -> str:
    """The file with new lines between each of its marks and the end of that mark."""
    fresh = iter(stretches)
    marked = r"(Written by `make generate`:\n).*?(^[ #/]+End of what `make generate` writes)"
    text, count = re.subn(
        marked,
        lambda found: found[1] + "".join(next(fresh)) + found[2],
        path.read_text(),
        flags=re.DOTALL | re.MULTILINE,
    )
    if count != len(stretches):
        raise ValueError(f"{path} has lost a mark for `make generate`")
    return text


def generated_files() -> dict[Path, str]:
    located = {command: _location(command) for command in TOOLS}
    files = {
        ROOT / "bin" / command: _EXECUTABLE.format(
            module=module, name=tool.partition(".")[0], tool=tool
        )
        for command, (module, tool) in located.items()
    }
    project, pipeline = ROOT / "pyproject.toml", ROOT / "subworkflows" / "evidence.nf"
    files[project] = _with_stretches(
        project, (f'{name} = "{module}:{tool}.main"\n' for name, (module, tool) in located.items())
    )
    files[pipeline] = _with_stretches(pipeline, map(_include, SOURCES), map(_call, SOURCES))
    return files
