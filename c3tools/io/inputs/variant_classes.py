"""Variant classes as MAFs, VEP, SnpEff and ANNOVAR spell them."""

import re
from collections.abc import Iterable

from c3tools.io.text.table import column_key

# Each MAF class, then its other names. Frame_Shift and In_Frame leave the direction unstated.
_NON_SILENT = """
Missense_Mutation missense missense_variant nonsynonymous nonsynonymous_SNV non_synonymous_coding
    nonsynonymous_substitution conservative_missense_variant rare_amino_acid_variant
    coding_sequence_variant protein_altering_variant substitution_missense
Nonsense_Mutation nonsense stop_gained stopgain stopgain_SNV substitution_nonsense
Nonstop_Mutation nonstop stop_lost stoploss stoploss_SNV readthrough Stop_Codon_Del Stop_Codon_Ins
Splice_Site splice splicing splice_acceptor_variant splice_donor_variant essential_splice
    Splice_Site_SNP Splice_Site_Del Splice_Site_Ins Splice_Site_Indel transcript_ablation
    exon_loss_variant
Translation_Start_Site start_lost startloss initiator_codon_variant Start_Codon_SNP Start_Codon_Del
    Start_Codon_Ins Start_Codon_DNP
Frame_Shift_Del frameshift_deletion deletion_frameshift
Frame_Shift_Ins frameshift_insertion insertion_frameshift
Frame_Shift frameshift_variant frameshift_substitution frameshift_indel
In_Frame_Del inframe_deletion disruptive_inframe_deletion conservative_inframe_deletion
    nonframeshift_deletion deletion_in_frame
In_Frame_Ins inframe_insertion disruptive_inframe_insertion conservative_inframe_insertion
    nonframeshift_insertion insertion_in_frame
In_Frame inframe_variant inframe_indel nonframeshift_substitution indel
"""
_OTHER = """
Silent synonymous synonymous_variant synonymous_SNV synonymous_coding stop_retained_variant
    start_retained_variant incomplete_terminal_codon_variant NMD_transcript_variant
    substitution_coding_silent
Splice_Region splice_region_variant splice_donor_region_variant splice_donor_5th_base_variant
    splice_polypyrimidine_tract_variant
Intron intronic intron_variant intragenic_variant transcript_amplification
3'UTR UTR3 3_prime_UTR_variant
5'UTR UTR5 5_prime_UTR_variant 5_prime_UTR_premature_start_codon_gain_variant
3'Flank downstream downstream_gene_variant
5'Flank upstream upstream_gene_variant
IGR intergenic intergenic_variant intergenic_region regulatory_region_variant TFBS_ablation
    TF_binding_site_variant TFBS_amplification regulatory_region_ablation
    regulatory_region_amplification
RNA lincRNA mature_miRNA_variant non_coding_transcript_exon_variant non_coding_transcript_variant
    non_coding_exon_variant nc_transcript_variant ncRNA_exonic ncRNA_intronic
De_novo_Start_InFrame
De_novo_Start_OutOfFrame
Targeted_Region coding_transcript_variant sequence_variant feature_elongation feature_truncation
Fusion
"""


def _classes_by_name(listing: str) -> dict[str, str]:
    entries = [entry.split() for entry in re.split(r"\n(?! )", listing.strip())]
    return {column_key(name): names[0] for names in entries for name in names}


_CLASS_OF = _classes_by_name(_NON_SILENT + _OTHER.lstrip())
_FRAME_SHIFTS = {"Frame_Shift", "Frame_Shift_Del", "Frame_Shift_Ins"}
TRUNCATING_CLASSES = {"Nonsense_Mutation", "Nonstop_Mutation", "Splice_Site", *_FRAME_SHIFTS}
_GROUPS = {
    "nonsilent": set(_classes_by_name(_NON_SILENT).values()),
    "truncating": TRUNCATING_CLASSES,
}


def classes_of(cell: str) -> set[str]:
    """The MAF classes that a cell names. An unknown term stands for itself."""
    keys = [column_key(term) for term in re.split(r"[,;&|+]", cell)]
    return {_CLASS_OF.get(key, key) for key in keys}


def is_known(cell: str) -> bool:
    return not classes_of(cell).isdisjoint(_CLASS_OF.values())


class ClassFilter:
    """Which rows count, from class names and the groups non-silent, truncating and all."""

    def __init__(self, wanted: Iterable[str]) -> None:
        self._everything = False
        self._classes: set[str] = set()
        self.unseen: set[str] = set()  # wanted names that are neither known nor yet met in a file
        for name in wanted:
            key = column_key(name)
            if key == "all":
                self._everything = True
            elif key in _GROUPS:
                self._classes |= _GROUPS[key]
            else:
                self._classes |= classes_of(name)
                if not is_known(name):
                    self.unseen.add(name)
        for general in ("Frame_Shift", "In_Frame"):
            directions = {f"{general}_Del", f"{general}_Ins"}
            if general in self._classes or directions <= self._classes:
                self._classes |= {general, *directions}

    def accepts(self, cell: str) -> bool:
        found = classes_of(cell)
        self.unseen = {name for name in self.unseen if found.isdisjoint(classes_of(name))}
        return self._everything or not found.isdisjoint(self._classes)
