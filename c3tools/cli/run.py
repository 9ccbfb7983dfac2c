"""c3-run"""

import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

from c3tools.cli import mutmatrix, options
from c3tools.cli.framework import Job, Option, Tool
from c3tools.cli.runner.presets import PRESETS, layer
from c3tools.cli.runner.stages import STAGES, offered_options, stage_options
from c3tools.cli.runner.sweep import grid_steps
from c3tools.errors import UsageError

# These say where and how fast to run, so params.yaml leaves them out.
_UNSAVED = ("params", "outdir", "threads")
# Giving these, even at their defaults, is consent to threshold continuous copy number.
_THRESHOLDS = ("cnv_low", "cnv_high")

_OWN_OPTIONS = [
    Option("matrix", "input", "A ready matrix, clustered as it is, in place of --mutations."),
    Option("params", "input", "YAML file of parameters; the command line wins over it."),
    Option(
        "preset",
        "choice",
        "`paper` is the method exactly as published; other options win over it.",
        default="default",
        choices=tuple(PRESETS),
    ),
    replace(
        options.MAX_SIZE,
        help=f"{options.MAX_SIZE.help} Several sizes, as in 5,6,7, make a sweep.",
        default=(options.MAX_SIZE.default,),
        many=True,
    ),
    Option(
        "share_grid",
        "number",
        "Sweep over all shares that are multiples of this step; the paper used 0.25.",
        minimum=0.05,
        maximum=1,
    ),
    Option("export_figures", "flag", "Also write the report's figures as files, in figures/."),
    Option("outdir", "output_dir", "Directory for the results.", required=True),
]
OPTIONS = list((stage_options() | {option.name: option for option in _OWN_OPTIONS}).values())


def expand(given: dict[str, Any]) -> dict[str, Any]:
    if "params" not in given:
        return layer(given)
    from c3tools.io.inputs.params import read_params

    stored = read_params(given["params"])
    try:
        return layer(TOOL.convert(stored), given)
    except UsageError as error:
        raise UsageError(f"With {given['params']}: {error}") from error


def run(job: Job) -> None:
    from c3tools.cli.runner.chain import Chain
    from c3tools.cli.runner.display import describe_run, describe_sweep
    from c3tools.cli.runner.warmup import search_compiling
    from c3tools.io.inputs.params import write_params

    args, values = job.args, vars(job.args)
    changed = {o.name: values[o.name] for o in OPTIONS if values[o.name] != o.initial}
    _check_combination(changed)
    given = changed | {name: values[name] for name in _THRESHOLDS if name in job.given}
    write_params(args.outdir / "params.yaml", _saved(values, job.given))
    job.check_outputs()
    with tempfile.TemporaryDirectory(dir=args.outdir) as scratch, search_compiling(args.threads):
        chain = Chain(given, sorted(set(args.max_size)), args.outdir, Path(scratch))
        chain.run()
    job.supersede_earlier_run("outdir")
    result = describe_sweep(args.outdir) if chain.is_sweep else describe_run(args.outdir, args.top)
    job.closing_words = f"{result}\nReport: {job.destinations['outdir'] / 'report.html'}"


def _cohort_only_options() -> set[str]:
    later = {
        name for tool in STAGES if tool is not mutmatrix.TOOL for name in offered_options(tool)
    }
    return set(offered_options(mutmatrix.TOOL)) - later


def _check_combination(changed: dict[str, Any]) -> None:
    if not changed.keys() & {"mutations", "study", "matrix"}:
        raise UsageError("Give the cohort as --mutations, --study or --matrix. See c3-run --help.")
    if changed.get("max_size") == []:
        raise UsageError("--max-size needs at least one size.")
    if "share_grid" in changed:
        grid_steps(changed["share_grid"])
    if "matrix" in changed:
        preset = PRESETS[changed.get("preset", "default")]
        for name in sorted(_cohort_only_options() & changed.keys()):
            if changed[name] != preset.get(name):
                raise UsageError(
                    f"--{name.replace('_', '-')} has no effect on --matrix, which is clustered as "
                    "it is. Give the matrix as --mutations to select from it."
                )


def _saved(values: dict[str, Any], given: frozenset[str]) -> dict[str, Any]:
    unused = {*_UNSAVED, *(_cohort_only_options() if values["matrix"] else ())}
    unused |= set(_THRESHOLDS) - given
    if values["top_percent"] is not None:
        unused.add("top_genes")
    saved = {
        option.name: values[option.name]
        for option in OPTIONS
        if option.name not in unused and values[option.name] not in (None, [], {})
    }
    if len(saved["max_size"]) == 1:
        saved["max_size"] = saved["max_size"][0]
    return saved


TOOL = Tool(
    name="c3-run",
    summary="Find mutually exclusive gene modules in a cohort: run every stage on this machine, "
    "print the best modules, and write a report. Give --mutations, --study or --matrix.",
    example="c3-run --mutations cohort.maf --cnv gistic.tsv --network network.tsv --outdir results",
    options=OPTIONS,
    run=run,
    expand=expand,
)
