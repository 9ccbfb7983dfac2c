"""Warn of options that were set but can have no effect, by what each declares that it `needs`."""

import logging
from collections.abc import Mapping
from typing import Any

from c3tools.cli.framework.job import Job
from c3tools.option import Option

log = logging.getLogger(__name__)


def warn_of_idle_options(job: Job, preset: Mapping[str, Any]) -> None:
    """What `preset` sets is no choice of the user's, and is passed over."""
    declared = {option.name: option for option in job.options}
    for option in job.options:
        if option.name not in job.changed or job.values[option.name] == preset.get(option.name):
            continue
        if option.retired:
            log.warning("%s has no effect in this release. You can leave it out.", option.flag)
        parts = (need.partition("=") for need in option.needs)
        needs = [(declared[name], value) for name, _, value in parts if name in declared]
        if needs and not any(_is_met(job, *need) for need in needs):
            *others, last = (_describe(*need) for need in needs)
            wanted = f"{', '.join(others)} or {last}" if others else last
            log.warning("%s has no effect here. It applies only with %s.", option.flag, wanted)


def _is_met(job: Job, option: Option, value: str) -> bool:
    if value:
        return bool(job.values[option.name] == value)
    return bool(job.files.get(option.name) if option.is_input else job.values[option.name])


def _describe(option: Option, value: str) -> str:
    return f"{option.flag} {value or 'above 0' * (option.kind == 'integer')}".rstrip()
