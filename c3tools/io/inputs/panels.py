"""cBioPortal's gene panels, and its matrix of which sample was tested on which."""

from collections.abc import Iterable, Sequence

from c3tools.errors import DataError
from c3tools.io.inputs.samples import names_samples, values_by_sample
from c3tools.io.inputs.symbols import clean_genes
from c3tools.io.text.files import Readable
from c3tools.io.text.key_values import read_key_values, split_values
from c3tools.io.text.long_table import SAMPLE_COLUMNS
from c3tools.io.text.table import open_table

MUTATION_PROFILES = ("mutations", "mutation", "seq_assay_id", "panel", "gene_panel")
COPY_NUMBER_PROFILES = ("gistic", "cna", "cna_consensus", "cna_rae")


def read_panels(paths: Iterable[Readable]) -> dict[str, frozenset[str]]:
    """The genes of each panel, in capitals, by the panel's id."""
    panels: dict[str, frozenset[str]] = {}
    for path in paths:
        entries = read_key_values(path)
        name, listed = entries.get("stable_id"), split_values(entries.get("gene_list", ""))
        if not name or not listed:
            raise DataError(
                "this is not a gene panel",
                path=path,
                remedy="It needs the lines `stable_id: NAME` and `gene_list: GENE<tab>GENE...`.",
            )
        names = clean_genes(listed, path, unit="entries").names
        genes = frozenset(gene.upper() for gene in names if gene)
        if panels.setdefault(name, genes) != genes:
            raise DataError(
                f"another file gives the panel {name!r} other genes",
                path=path,
                remedy="Give each panel once.",
            )
    return panels


def read_panel_matrix(path: Readable, profile_names: Sequence[str]) -> dict[str, str] | None:
    """Each sample's panel, empty where it is NA; None if the profile has no column."""
    table = open_table(path, is_header=names_samples)
    sample_at, panel_at = table.column(*SAMPLE_COLUMNS), table.column(*profile_names)
    if sample_at is None:
        raise DataError(
            "this is not a gene panel matrix",
            path=path,
            line=table.header.line,
            remedy="It needs the columns SAMPLE_ID and mutations, and cna for copy number.",
        )
    if panel_at is None:
        return None
    return values_by_sample(table, table.rows(ragged=True), sample_at, panel_at)
