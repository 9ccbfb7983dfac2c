"""A null is honest only if it repeats the real run; the stages' records show whether it does."""

from collections.abc import Iterator, Mapping
from typing import Any

from c3tools.data import Record, section

_WEIGHING_TOOLS = ("c3-weights-exclusivity", "c3-combine")
_MODEL_SETTINGS = {
    "significance": ("z_threshold", "load_spread"),
    "overlap": ("scale", "percentile"),
}


def null_mismatches(null: Record, stages: Mapping[str, Record]) -> list[str]:
    """What the null did otherwise than the stages whose records are given."""
    return [
        f"{flag} {in_null} in the null, but {in_run} in the run"
        for flag, in_null, in_run in _settings(null, stages)
        if in_null != in_run
    ] + list(_other_content(null, stages))


def doubtful_inputs(null: Record, stages: Mapping[str, Record]) -> list[str]:
    """Options given other files than in the run, where a record has no fingerprints.

    Release 1.0.0 kept only checksums, and those differ for the same content in another form too.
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
    compared = {
        "c3-weights-exclusivity": ("model", *_MODEL_SETTINGS.get(used.get("model", ""), ())),
        "c3-round": ("max_size", "method"),
    }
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


def _other_content(null: Record, stages: Mapping[str, Record]) -> Iterator[str]:
    in_null = section(null, "fingerprints")
    for tool in _WEIGHING_TOOLS:
        in_run = section(stages.get(tool, {}), "fingerprints")
        for name in ("matrix", *_background_inputs(null)):
            if name in in_null and in_run.get(name, in_null[name]) != in_null[name]:
                yield f"its --{name} had other content"
        evidence = section(in_null, "evidence")
        for name, digest in section(in_run, "evidence").items():
            if evidence.get(name, digest) != digest:
                yield f"its {name} evidence had other content"


def _background_inputs(null: Record) -> tuple[str, ...]:
    """The overlap model weighs without them, so only the null has a use for them."""
    is_weighed = section(null, "parameters").get("model") == "significance"
    return ("alterations", "strata") if is_weighed else ()
