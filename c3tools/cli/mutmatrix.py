"""c3-mutmatrix: from a cohort's files to the matrix of its most altered genes."""

from c3tools.cli import options
from c3tools.cli.framework import Job, Option, Tool
from c3tools.errors import UsageError
from c3tools.limits import MAX_GENES

DEFAULT_TOP_GENES = 200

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
    options.NETWORK,
    options.NETWORK_MIN_SCORE,
    Option(
        "variant_classes",
        "text",
        "Mutations that count: MAF classes, VEP terms, non-silent, truncating or all.",
        default=("non-silent",),
        many=True,
    ),
    Option("cnv_low", "number", "Copy number at or below this is a deletion.", default=-2.0),
    Option("cnv_high", "number", "Copy number at or above this is an amplification.", default=2.0),
    Option(
        "loci",
        "choice",
        "Fold the genes of one amplification or deletion into a lead gene, or keep them all.",
        default="fold",
        choices=("fold", "keep"),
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


def check_usage(job: Job) -> None:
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


def run(job: Job) -> None:
    check_usage(job)

    import shutil

    import numpy as np

    from c3tools.calls import MUTATION, LocusMember
    from c3tools.cli.cohort_inputs import read_cohort
    from c3tools.cohort.hypermutators import find_hypermutators
    from c3tools.cohort.loci import fold_loci
    from c3tools.cohort.selection import eligible_genes, select_genes
    from c3tools.io.exchange.alterations import write_alterations
    from c3tools.io.exchange.loci import write_loci
    from c3tools.io.exchange.matrix import write_matrix
    from c3tools.io.exchange.records import write_record
    from c3tools.io.inputs.gene_lists import read_gene_list
    from c3tools.ledger import Ledger

    args, ledger = job.args, Ledger()
    only = read_gene_list(args.genes) if args.genes else None
    excluded = read_gene_list(args.exclude_genes) if args.exclude_genes else ()
    cohort = read_cohort(job, ledger)
    calls = cohort.calls
    loads = (calls.flags & MUTATION).sum(axis=0, dtype=np.int64)
    hypermutators = find_hypermutators(calls.samples, loads, ledger)
    eligible = eligible_genes(calls, only, excluded, ledger)
    folding = cohort.has_copy_number and args.loci == "fold"
    members: list[LocusMember] = []
    if folding:
        degrees = np.zeros(len(calls.genes), np.int64)
        if args.network:
            from c3tools.io.inputs.network import read_network

            network = read_network(args.network, min_score=args.network_min_score)
            degree_of = dict(zip(map(str.upper, network.genes), network.degrees, strict=True))
            degrees[:] = [degree_of.get(gene.upper(), 0) for gene in calls.genes]
        calls, members = fold_loci(calls, eligible, degrees, ledger)
    matrix = select_genes(
        calls,
        eligible,
        top_genes=args.top_genes or DEFAULT_TOP_GENES,
        top_percent=args.top_percent,
        without_twins=folding,
        ledger=ledger,
    )
    write_matrix(args.output, matrix)
    if args.alterations_out:
        write_alterations(args.alterations_out, calls)
    if args.loci_out:
        write_loci(args.loci_out, members)
    if args.expression_out and cohort.expression:
        shutil.copyfile(cohort.expression, args.expression_out)
    if args.summary:
        write_record(args.summary, job.record(**ledger.results(), hypermutators=hypermutators))


TOOL = Tool(
    name="c3-mutmatrix",
    summary="Build the 0/1 matrix of a cohort's most altered genes from its mutations and copy "
    "number. A network, if given, helps to choose the lead gene of each copy-number locus.",
    example="c3-mutmatrix --mutations cohort.maf.gz --cnv all_thresholded.by_genes.txt "
    "--alterations-out alterations.tsv --loci-out loci.tsv -o matrix.tsv",
    options=OPTIONS,
    run=run,
)
