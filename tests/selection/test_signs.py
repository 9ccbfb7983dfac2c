"""Signs of selection in mutations and in copy number."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import c3tools
from c3tools.calls import MUTATION, Calls
from c3tools.false_discovery import benjamini_hochberg
from c3tools.mutation_rows import OTHER, TRUNCATING, MutationRows
from c3tools.selection import tails
from c3tools.selection.mutations import mutation_signs

DRIVERS = {"HOT", "CUT", "MANY", "RARE"}


def with_signs(table):
    return set(table.index[table.chosen & ~table.reasons.str.contains("best of the rest")])


def test_the_tails_are_scipy_s_at_whole_counts():
    counts = np.arange(8.0)
    for ours, law in [
        (tails.poisson_tail(counts, 2.5), stats.poisson(2.5)),
        (tails.binomial_tail(counts, np.full(8, 7.0), np.full(8, 0.3)), stats.binom(7, 0.3)),
        (tails.negative_binomial_tail(counts, np.full(8, 2.0), 4), stats.nbinom(4, 4 / 6)),
    ]:
        assert ours == pytest.approx(law.sf(counts) + law.pmf(counts) / 2, abs=1e-7)
    p_values = np.random.default_rng(0).random(50) ** 3
    assert benjamini_hochberg(p_values) == pytest.approx(stats.false_discovery_control(p_values))


def test_hotspots_and_truncations_by_their_formulas():
    """Six tumours with one mutation each: three at codon 12, one at 300, and two truncations."""
    effects = np.array([OTHER] * 4 + [TRUNCATING] * 2)
    rows = MutationRows(np.zeros(6, int), np.arange(6), effects, np.array([12, 12, 12, 300, 5, 9]))
    calls = Calls(["A"], list("abcdef"), np.full((1, 6), MUTATION, np.uint8))
    signs = mutation_signs(calls, rows)
    repeats = stats.poisson(sum(1 - 0.99**earlier for earlier in range(4)))
    assert signs.counts["repeats"][0] == 2
    assert signs.p_values["hotspot_p"][0] == pytest.approx(repeats.sf(2) + repeats.pmf(2) / 2)
    cuts = stats.binom(6, np.mean([(cut + 20 / 3) / 21 for cut in effects == TRUNCATING]))
    assert signs.p_values["truncation_p"][0] == pytest.approx(cuts.sf(2) + cuts.pmf(2) / 2)


@pytest.mark.parametrize("hypermutators", [0, 15])
def test_drivers_are_chosen_with_their_reasons_and_long_genes_are_not(exome, select, hypermutators):
    table = select(mutations=exome(hypermutators=hypermutators))
    assert set(table.index[:3]) == DRIVERS - {"RARE"} and table.chosen["RARE"]
    assert "one site" in table.reasons["HOT"] and "truncating" in table.reasons["CUT"]
    assert "silent" in table.reasons["MANY"] and "one site" not in table.reasons["MANY"]
    assert table.altered.idxmax().startswith("LONG")
    assert not any(gene.startswith("LONG") for gene in with_signs(table))
    assert len(with_signs(table)) < 15 and table.chosen.sum() == 20


@pytest.mark.parametrize("seed", range(3))
def test_passengers_alone_show_no_convincing_sign(exome, select, seed):
    assert select(mutations=exome(seed, 5 * seed, drivers=False)).q_value.min() > 0.05


@pytest.mark.parametrize(
    ("columns", "signs", "found"),
    [
        ([0, 1, 2, 3], "length truncation hotspot load", DRIVERS),
        ([0, 1, 3], "length truncation hotspot load", DRIVERS),
        ([0, 1, 2], "frequency truncation load", {"HOT", "CUT", "MANY"}),
        ([0, 1], "frequency load", {"HOT", "CUT", "MANY"}),
    ],
)
def test_it_uses_what_the_input_has(exome, select, columns, signs, found):
    maf = exome().query("Variant_Classification != 'Silent'")
    table = select(mutations=maf.iloc[:, columns])
    used = [name for name in table if name.endswith("_p") and name != "mutation_p"]
    assert used == [f"{name}_p" for name in signs.split()]
    assert table.chosen[list(found)].all()


def test_it_does_not_see_which_genes_overlap(exome, select):
    """Two genes trade tumours, which changes their overlaps with all others but no load."""
    maf = exome()
    before = select(mutations=maf)
    loads = maf.query("Variant_Classification != 'Silent'").groupby(maf.columns[1])
    loads = loads.Hugo_Symbol.nunique()
    hot, many = (maf.index[maf.Hugo_Symbol == gene] for gene in ("HOT", "MANY"))
    tumours, free = maf.Tumor_Sample_Barcode.copy(), set(many)
    for row in hot:
        if alike := sorted(at for at in free if loads[tumours[at]] == loads[tumours[row]]):
            tumours[[row, alike[0]]] = tumours[[alike[0], row]].to_numpy()
            free.remove(alike[0])
    assert len(free) < 25
    after = select(mutations=maf.assign(Tumor_Sample_Barcode=tumours))
    assert after.mutation_p[before.index].to_numpy() == pytest.approx(before.mutation_p, rel=0.01)


def test_a_patient_s_second_tumour_makes_no_hotspot(select):
    patients = [f"TCGA-AA-000{at}" for at in range(4)]
    rows = [("A", f"{patients[0]}-{kind}", "V600E") for kind in ("01", "02", "06")]
    rows += [("B", f"{patient}-01", "V600E") for patient in patients[1:]]
    table = select(mutations=pd.DataFrame(rows, columns=["gene", "sample", "Protein_Change"]))
    assert dict(table.repeats) == {"A": 0, "B": 2}


def test_a_panel_keeps_its_often_altered_genes(exome, select):
    maf = exome()
    maf = maf[maf.Hugo_Symbol.isin([*DRIVERS, "LONG0", *(f"G{at}" for at in range(150))])]
    table = select(mutations=maf)
    assert (table.chosen == (table.altered >= 3)).all()
    assert table.reasons["LONG0"] == "often altered"


@pytest.fixture(scope="module")
def copy_number():
    """Genes in the order of the genome. G100 is amplified, and G900 deleted, with neighbours."""
    rng, calls = np.random.default_rng(0), np.zeros((3000, 200), int)

    def events(gene, call, count, reach):
        for tumour in rng.choice(200, count, replace=False):
            left, right = rng.integers(*reach, 2)
            calls[gene - left : gene + right + 1, tumour] = call

    events(100, 2, 40, (1, 8))
    events(900, -2, 30, (1, 8))
    events(1300, -2, 30, (0, 1))  # a fragile gene
    events(2200, 2, 12, (600, 601))  # a whole arm
    table = pd.DataFrame(calls).rename(index="G{}".format, columns="T{:03}".format)
    return table.rename_axis("Hugo_Symbol").reset_index()


def test_narrow_peaks_are_chosen_but_no_arm_and_no_fragile_site(exome, select, copy_number):
    table = select(mutations=exome(), cnv=copy_number)
    peaks = table[table.reasons.str.contains("narrow")]
    assert set(zip(peaks.amplified, peaks.deleted, strict=True)) == {(40, 0), (0, 30)}
    assert "fragile" in table.note["G1300"] and not table.chosen["G1300"]
    arm = table[table.amplified == 12]
    assert list(arm.amplification_width) == [1201] and not arm.chosen.any()


def test_selected_mutations_vouch_for_a_deleted_gene_and_lead_its_locus(exome, copy_number):
    maf = exome().query("Hugo_Symbol not in ('G1300', 'G101')")
    maf = maf.replace({"Hugo_Symbol": {"CUT": "G1300", "HOT": "G101"}})
    result = c3tools.analyse(mutations=maf, cnv=copy_number, permutations=0, resamples=0)
    table = result.genes.set_index("gene")
    assert "deletions" in table.reasons["G1300"] and "amplifications" in table.reasons["G101"]
    chosen = table[table.chosen == "yes"]
    assert dict(result.matrix.sum(axis=1)) == dict(chosen.altered)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(40))
def test_any_small_cohort_gets_a_choice_and_valid_p_values(select, seed):
    rng = np.random.default_rng(seed)
    genes, tumours, rows = rng.integers(1, (30, 12, 80))
    kinds = rng.choice(["Silent", "Missense_Mutation", "Nonsense_Mutation"], rng.integers(1, 4))
    maf = pd.DataFrame(
        {
            "gene": [f"G{at}" for at in rng.integers(genes, size=rows + 1)],
            "sample": [f"T{at}" for at in rng.integers(tumours, size=rows + 1)],
            "Variant_Classification": ["Splice_Site", *rng.choice(kinds, rows)],
            "HGVSp_Short": rng.choice(["p.V6E", "p.R900*", "", "p.G12D"], rows + 1),
        }
    )
    table = select(mutations=maf.iloc[:, : 2 + seed % 3])
    assert min(20, len(table)) <= table.chosen.sum() and table.reasons[table.chosen].all()
    chances = table.filter(regex="_[pq]$|^[pq]_value").to_numpy()
    assert not ((chances < 0) | (chances > 1)).any() and table.p_value.notna().all()
