"""Checks on the gene and sample names in files between tools, which are taken as written."""

from collections.abc import Collection, Sequence

from c3tools.errors import DataError
from c3tools.io.text.files import Readable


def check_names(
    names: Sequence[str], noun: str, path: Readable, lines: Sequence[int] | None = None
) -> None:
    """Refuse names that repeat, or that a table could not hold."""
    seen: set[str] = set()
    for position, name in enumerate(names):
        if not name or name != name.strip():
            problem = f"the {noun} name {name!r} is empty or padded with spaces"
        elif not name.isprintable():
            problem = f"the {noun} name {name!r} holds a tab, line break or control character"
        elif noun == "gene" and ";" in name:
            problem = f"the gene name {name!r} holds a semicolon, which separates genes in results"
        elif name in seen:
            problem = f"the {noun} {name!r} appears twice"
        else:
            seen.add(name)
            continue
        line = lines[position] if lines else None
        raise DataError(problem, path=path, line=line, remedy="Rename or remove it")


def check_same_genes(found: Collection[str], expected: Collection[str], path: Readable) -> None:
    absent, extra = sorted(set(expected) - set(found)), sorted(set(found) - set(expected))
    differences = [
        f"{len(genes):,} {what} (such as {genes[0]!r})"
        for genes, what in ((absent, "missing"), (extra, "extra"))
        if genes
    ]
    if differences:
        raise DataError(
            f"its genes are not those of the other inputs: {' and '.join(differences)}",
            path=path,
            remedy="Make all the files from the same matrix. If it held the most altered genes, "
            "a whole run needs --select frequency",
        )
