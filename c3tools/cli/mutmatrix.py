"""c3-mutmatrix: from a cohort's files to the matrix of its most altered genes."""

from __future__ import annotations

import logging
from typing import TYPE_CHECKING

from c3tools.cli import options
from c3tools.cli.framework import Job, Option, Tool
from c3tools.cli.framework.job import fill_settings
from c3tools.errors import UsageError
from c3tools.evidence.network import NETWORK, NETWORK_MIN_SCORE
from c3tools.limits import DEFAULT_TOP_GENES, MAX_GENES

if TYPE_CHECKING:
    from c3tools.cohort.assemble import CohortCalls

log = logging.getLogger(__name__)

OPTIONS = (
    Option(
        "mutations",
        "input",
        "Mutations: MAFs, gene and sample pairs, 0/1 matrices or CoMEt .m2 files.",
        many=True,
    ),
    Option("cnv", "input", "Gene-level copy number: a GISTIC or cBioPortal table."),
    Option("study", "input_dir", "An unpacked cBioPortal study, in place of --mutations."),
    Option(
        "samples",
        "input",
        "The sequenced samples to use, also those with no mutation: a list or a case list.",
    ),
    Option("genes", "input", "Choose only among these genes."),
    Option("exclude_genes", "input", "Never choose these genes."),
    Option("panel_matrix", "input", "cBioPortal's table of the gene panel used for each sample."),
    Option("panels", "input", "cBioPortal's files with the genes of each panel.", many=True),
    NETWORK,
    NETWORK_MIN_SCORE,
    Option(
        "variant_classes",
        "text",
        "Mutations that count: MAF classes, VEP terms, non-silent, truncating or all.",
        default=("non-silent",),
        many=True,
    ),
    Option(
        "cnv_low",
        "number",
        "Copy number at or below this is a deletion.",
        default=-2.0,
        needs=("cnv",),
        counts_if_given=True,
    ),
    Option(
        "cnv_high",
        "number",
        "Copy number at or above this is an amplification.",
        default=2.0,
        needs=("cnv",),
        counts_if_given=True,
    ),
    Option(
        "loci",
        "choice",
        "Fold the genes of one amplification or deletion into a lead gene, or keep them all.",
        default="fold",
        choices=("fold", "keep"),
        needs=("cnv",),
    ),
    Option(
        "top_genes",
        "integer",
        f"How many of the most altered genes to keep; {DEFAULT_TOP_GENES} if not given.",
        minimum=1,
        maximum=MAX_GENES,
    ),
    Option(
        "top_percent",
        "number",
        "Keep this percentage of the altered genes, in place of --top-genes.",
        minimum=0,
        maximum=100,
    ),
    options.output("The matrix: genes by samples, 0 or 1."),
    Option("alterations_out", "output", "Table of gene, sample and alteration, for all genes."),
    Option("loci_out", "output", "Table of the members of every folded locus."),
    Option("expression_out", "output", "A copy of the study's expression file, if it has one."),
    options.SUMMARY,
)


def check(job: Job) -> None:
    args = job.args
    if bool(args.mutations) == bool(args.study):
        raise UsageError("Give either --mutations or --study. See c3-mutmatrix --help.")
    if args.top_genes is not None and args.top_percent is not None:
        raise UsageError("Give --top-genes or --top-percent, not both.")
    if args.top_percent == 0:
        raise UsageError("--top-percent takes a number above 0.")
    if args.cnv_low >= args.cnv_high:
        raise UsageError("--cnv-low must be below --cnv-high.")
    if args.panels and not (args.panel_matrix or args.study):
        raise UsageError("--panels needs --panel-matrix, which says who was tested on which.")


def read_calls(job: Job) -> CohortCalls:
    from c3tools.io.inputs.cohort import CohortSettings, read_cohort

    chosen = {"cnv_low", "cnv_high"} <= job.changed
    settings = fill_settings(CohortSettings, job.values | {"thresholds_chosen": chosen})
    cohort = read_cohort(job.files, settings)
    counts = cohort.ledger.results()["mutations"]
    if "variant_classes" in job.changed and counts.get("rows") == counts.get("rows_unclassified"):
        log.warning("--variant-classes has no effect here, as the mutations have no classes.")
    return cohort


def run(job: Job) -> None:
    import shutil

    from c3tools.io.exchange.alterations import write_alterations
    from c3tools.io.exchange.loci import write_loci
    from c3tools.io.exchange.matrix import write_matrix
    from c3tools.io.exchange.records import write_record
    from c3tools.stages.mutmatrix import MatrixSettings, build_matrix

    args, settings, cohort = job.args, job.settings(MatrixSettings), read_calls(job)
    built = build_matrix(cohort, job.files.network if settings.folds(cohort) else None, settings)
    write_matrix(args.output, built.matrix)
    if args.alterations_out:
        write_alterations(args.alterations_out, built.alterations)
    if args.loci_out:
        write_loci(args.loci_out, built.loci)
    if args.expression_out and job.files.study and job.files.study.expression:
        shutil.copyfile(job.files.study.expression.path, args.expression_out)
    if args.summary:
        write_record(args.summary, job.record(built.findings))


TOOL = Tool(
    name="c3-mutmatrix",
    summary="Build the 0/1 matrix of a cohort's most altered genes from its mutations and copy "
    "number. A network, if given, helps to choose the lead gene of each copy-number locus.",
    example="c3-mutmatrix --mutations cohort.maf.gz --cnv all_thresholded.by_genes.txt "
    "--alterations-out alterations.tsv --loci-out loci.tsv -o matrix.tsv",
    options=OPTIONS,
    run=run,
    check=check,
)
