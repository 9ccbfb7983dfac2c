"""A null is honest only if it repeats the real run; the stages' records show whether it does."""

from collections.abc import Iterator, Mapping
from typing import Any

from c3tools.data import Record, section
from c3tools.limits import DEFAULT_Z_THRESHOLD

_WEIGHING_TOOLS = ("c3-weights-exclusivity", "c3-combine")
_FORMAT_1_Z_THRESHOLD = 1.5
_MODEL_SETTINGS = {
    "significance": ("z_threshold",),
    "overlap": ("scale", "percentile"),
}


def null_mismatches(null: Record, stages: Mapping[str, Record]) -> list[str]:
    """What the null did otherwise than the stages whose records are given."""
    return [
        f"{flag} {in_null} in the null, but {in_run} in the run"
        for flag, in_null, in_run in _settings(null, stages)
        if in_null != in_run
    ] + list(_other_content(null, stages))


def null_doubts(null: Record, stages: Mapping[str, Record]) -> Iterator[str]:
    """What may make the null unfit for the run, but need not."""
    if _is_newer(stages.get("c3-weights-exclusivity", {}), null):
        yield "an earlier release made it, which weighed pairs in another way"
    for flag in _inputs_of_other_files(null, stages):
        yield f"its {flag} was another file than the run's"


def _is_newer(record: Record, null: Record) -> bool:
    return bool(record.get("format_version", 0) > null.get("format_version", 0))


def _inputs_of_other_files(null: Record, stages: Mapping[str, Record]) -> list[str]:
    """Where a record has no fingerprints, as in format 1, there are only checksums.

    Those differ for the same content in another form too.
    """
    options = _background_inputs(null), ("network", "expression", "evidence")
    return [
        f"--{name}"
        for tool, names in zip(_WEIGHING_TOOLS, options, strict=True)
        if tool in stages and not ("fingerprints" in null and "fingerprints" in stages[tool])
        for name in names
        if _checksums(null, name) != _checksums(stages[tool], name)
    ]


def _checksums(record: Record, option: str) -> set[str]:
    files = section(record, "inputs").get(option)
    listed = files if isinstance(files, list) else []
    return {str(file.get("sha256")) for file in listed if isinstance(file, dict)}


def describe_shares(record: Record) -> str:
    shares = section(record, "shares")
    return ", ".join(f"{name}={share:.6g}" for name, share in sorted(shares.items()) if share)


def _settings(null: Record, stages: Mapping[str, Record]) -> Iterator[tuple[str, Any, Any]]:
    used = section(null, "parameters")
    compared: dict[str, tuple[str, ...]] = {
        "c3-weights-exclusivity": ("model", *_MODEL_SETTINGS.get(used.get("model", ""), ())),
        "c3-round": ("max_size", "method"),
    }
    if _is_newer(weighed := stages.get("c3-weights-exclusivity", {}), null):
        # Each release has its own default, so leaving the option out is no difference.
        in_run = section(weighed, "parameters").get("z_threshold")
        if (used.get("z_threshold"), in_run) == (_FORMAT_1_Z_THRESHOLD, DEFAULT_Z_THRESHOLD):
            compared["c3-weights-exclusivity"] = ("model",)
    elif null.get("format_version") == 1 and used.get("model") == "significance":
        compared["c3-weights-exclusivity"] += ("load_spread",)
    for tool, names in compared.items():
        real = section(stages.get(tool, {}), "parameters")
        for name in names:
            if name in real and name in used:
                yield "--" + name.replace("_", "-"), used[name], real[name]
    if "c3-weights-exclusivity" in stages:
        for name in _background_inputs(null):
            in_null, in_run = (
                "given" if name in section(record, "inputs") else "not given"
                for record in (null, stages["c3-weights-exclusivity"])
            )
            yield f"--{name}", in_null, in_run
    combined = stages.get("c3-combine", {})
    if "model" in combined and "model" in used:
        yield "--model", used["model"], combined["model"]
    if "shares" in combined and "shares" in null:
        yield "--share", describe_shares(null), describe_shares(combined)
    has_evidence = section(section(combined, "fingerprints"), "evidence")
    if has_evidence and used.get("model") == "significance" and "prior" in used:
        yield "--prior", used["prior"], section(combined, "parameters").get("prior")


def _other_content(null: Record, stages: Mapping[str, Record]) -> Iterator[str]:
    in_null = section(null, "fingerprints")
    for tool in _WEIGHING_TOOLS:
        in_run = section(stages.get(tool, {}), "fingerprints")
        for name in ("matrix", *_background_inputs(null)):
            if name in in_null and in_run.get(name, in_null[name]) != in_null[name]:
                yield f"its --{name} had other content, or only one of the two was given any"
        evidence = section(in_null, "evidence")
        for name, digest in section(in_run, "evidence").items():
            if evidence.get(name, digest) != digest:
                yield f"its {name} evidence had other content"


def _background_inputs(null: Record) -> tuple[str, ...]:
    """The overlap model weighs without them, so only the null has a use for them."""
    is_weighed = section(null, "parameters").get("model") == "significance"
    return ("alterations", "strata") if is_weighed else ()
