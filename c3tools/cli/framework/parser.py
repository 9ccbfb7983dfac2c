"""Turn declared options into a command line with grouped help."""

import argparse
import re
import textwrap
from collections.abc import Sequence
from difflib import get_close_matches
from typing import Any, NoReturn

from c3tools.errors import UsageError
from c3tools.option import Option
from c3tools.version import __version__


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        unknown = re.match(r"unrecognized arguments: (--[\w-]+)", message)
        close = get_close_matches(unknown[1], self._option_string_actions, 1) if unknown else []
        advice = f"Did you mean {close[0]}?" if close else f"See {self.prog} --help."
        raise UsageError(f"{message}. {advice}")


class _Once(argparse.Action):
    """Keeping only the last of two values would drop a user's file without a word."""

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        if hasattr(namespace, self.dest):
            parser.error(f"{option_string} takes one value but is given twice")
        setattr(namespace, self.dest, values)


def describe(option: Option) -> str:
    """An option's help, with its default."""
    if option.required:
        return f"{option.help} Required."
    if option.default is None or option.kind == "flag":
        return option.help
    values = option.initial if option.many else [option.default]
    shown = ",".join(f"{value:g}" if isinstance(value, float) else str(value) for value in values)
    return f"{option.help} Default: {shown}."


def build_parser(
    name: str, summary: str, example: str, options: Sequence[Option]
) -> argparse.ArgumentParser:
    parser = _Parser(
        prog=name,
        usage=" ".join([name, *(f"{o.flag} {o.metavar}" for o in options if o.required)])
        + " [options]",
        description=textwrap.fill(summary, 79),
        epilog="example:\n" + textwrap.indent(_wrap_command(example), "  "),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        argument_default=argparse.SUPPRESS,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"{name} {__version__}")
    parser.add_argument("--quiet", action="store_true", help="show only warnings and errors")
    inputs, settings, outputs = map(parser.add_argument_group, ("input", "settings", "output"))
    for option in options:
        group = inputs if option.is_input else outputs if option.is_output else settings
        flags = ["-o", option.flag] if option.name == "output" else [option.flag]
        shape: dict[str, Any] = {"action": _Once, "metavar": option.metavar}
        if option.kind == "flag":
            shape = {"action": "store_true"}
        elif option.many or option.named:
            # argparse cannot format a metavar that starts with a bracket
            shape = {
                "action": "extend",
                "nargs": "+",
                "metavar": re.sub(r"[][]", "", option.metavar),
            }
        group.add_argument(*flags, help=describe(option).replace("%", "%%"), **shape)
    return parser


def _wrap_command(command: str) -> str:
    lines = [""]
    for argument in re.split(r" (?=-)", command):
        if lines[-1] and len(lines[-1]) + len(argument) > 72:
            lines.append("   ")
        lines[-1] += f" {argument}" if lines[-1] else argument
    return " \\\n".join(lines)
