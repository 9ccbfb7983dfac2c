"""CoMEt, the paper's method and our defaults on the same matrices, by the paper's four measures.

CoMEt is not run here: its modules are read from the reference results. c3-compare measures every
clustering, against NetBox and IntOGen.
"""

import json
import logging
import tempfile
from collections import defaultdict
from pathlib import Path
from statistics import fmean, median

import pandas as pd

from benchmarks.harness import arguments, print_table, shared
from c3tools.cli import combine, compare, lp, weights_evidence, weights_exclusivity
from c3tools.cli import round as rounding
from c3tools.cli.whole_run.presets import PRESETS

MATRICES = ("gbm170", "brca130")
SIZES = (5, 6, 7, 10, 15)
METHODS = {"paper": PRESETS["paper"], "default": PRESETS["default"]}
# Each measure's label, and whether more of it is better.
MEASURES = {
    "exclusivity": ("exclusivity", True),
    "coverage": ("coverage", True),
    "network_distance": ("distance", False),
    "driver_share": ("driver share", True),
}
# From the paper's text: median Fisher p, coverage, network distance and driver share.
PUBLISHED = {
    "gbm170": {"C3": (0.3795, 0.632, 2.908, 0.170), "CoMEt": (0.5022, 0.696, 3.097, 0.12)},
    "brca130": {"C3": (7.541e-6, 0.5505, 3.110, 0.160), "CoMEt": (3.337e-4, 0.5662, 3.070, 0.117)},
}


def our_clusters(matrix, network, sizes, scratch):
    """Yield a name, a size and a clusters file for each method, with and without the network."""
    evidence, exclusivity = scratch / "network.npz", scratch / "exclusivity.npz"
    weights, solution = scratch / "weights.npz", scratch / "lp.npz"
    weights_evidence.TOOLS.network.call({"matrix": matrix, "network": network, "output": evidence})
    for method, preset in METHODS.items():
        weights_exclusivity.TOOL.call(
            {"matrix": matrix, "model": preset.get("model"), "output": exclusivity}
        )
        for name, source in [(method, None), (f"{method} + network", evidence)]:
            combine.TOOL.call({"exclusivity": exclusivity, "network": source, "output": weights})
            lp.TOOL.call({"weights": weights, "output": solution})
            for size in sizes:
                output = scratch / f"{name}-{size}.tsv"
                settings = {"max_size": size, "method": preset.get("method")}
                rounding.TOOL.call(
                    {"weights": weights, "lp": solution, "output": output} | settings
                )
                yield name, size, output


def comet_clusters(runs, scratch):
    for (size, iterations, seed), modules in runs.groupby(["size", "iterations", "seed"]):
        output = scratch / f"comet-{size}-{iterations}-{seed}.tsv"
        modules[["cluster", "gene"]].to_csv(output, sep="\t", index=False)
        yield f"CoMEt {iterations:,}", size, output


def measure_all(clusterings, matrix, network, drivers, scratch):
    """The top-ten summaries of each size and method: one for each of CoMEt's seeds, else one."""
    summary = scratch / "comparison.json"
    files = {f"{number}@{size}": path for number, (_, size, path) in enumerate(clusterings)}
    knowledge = {"matrix": matrix, "network": network, "drivers": drivers}
    outputs = {"summary": summary, "output": scratch / "comparison.tsv"}
    compare.TOOL.call({"clusters": files} | knowledge | outputs)
    results = defaultdict(lambda: defaultdict(list))
    entries = json.loads(summary.read_text())["clusterings"]
    for (name, size, _), entry in zip(clusterings, entries, strict=True):
        results[size][name].append(entry["top"] | {"modules": len(entry["top"]["clusters"])})
    return results


def average(runs, key, summarise=fmean):
    values = [run[key] for run in runs if run[key] is not None]
    return summarise(values) if values else None


def show(value, form):
    return "none" if value is None else format(value, form)


def beside_random(runs, key):
    value = average(runs, key)
    return "none" if value is None else f"{value:.2f} ({average(runs, 'random_' + key):.2f})"


def detail_rows(results):
    for size, methods in sorted(results.items()):
        for name, runs in methods.items():
            yield (
                size,
                name,
                *(show(average(runs, key), ".0f") for key in ("modules", "genes", "known_drivers")),
                *(beside_random(runs, key) for key in MEASURES),
            )


def overall_rows(matrix, results):
    shared_sizes = [methods for methods in results.values() if comet_names(methods)]
    for name in shared_sizes[0]:
        if all(name in methods for methods in shared_sizes):
            by_size = [{key: average(m[name], key) for key in MEASURES} for m in shared_sizes]
            exclusivity, *others = (average(by_size, key, median) for key in MEASURES)
            fisher_p = None if exclusivity is None else 10**-exclusivity
            yield name, show(fisher_p, ".2g"), *(show(value, ".3f") for value in others)
    for name, (fisher_p, *others) in PUBLISHED[matrix].items():
        yield f"{name}, as published", f"{fisher_p:.2g}", *(f"{value:.3f}" for value in others)


def comet_names(methods):
    return [name for name in methods if name.startswith("CoMEt")]


def verdict_rows(results):
    """Whether each of our methods beats CoMEt at whichever number of iterations did better."""
    contested = {size: methods for size, methods in results.items() if comet_names(methods)}
    for name in results[SIZES[0]]:
        if name in comet_names(results[SIZES[0]]):
            continue
        cells = []
        for key, (_, more_is_better) in MEASURES.items():
            sign = 1 if more_is_better else -1
            lost = [
                str(size)
                for size, methods in sorted(contested.items())
                if (ours := average(methods[name], key)) is None
                or any(sign * ours <= sign * average(methods[c], key) for c in comet_names(methods))
            ]
            cells.append(f"does not lead at {', '.join(lost)}" if lost else "leads at every size")
        yield name, *cells


def main():
    quick = arguments(__doc__).parse_args().quick
    logging.getLogger("c3tools").setLevel(logging.ERROR)
    root = shared()
    network, drivers = root / "data/networks/netbox.sif.gz", root / "data/drivers/intogen.tsv.gz"
    comet = pd.read_csv(root / "reference/comet_modules.tsv", sep="\t")
    sizes = SIZES[:1] if quick else SIZES
    labels = [label for label, _ in MEASURES.values()]
    for name in MATRICES[:1] if quick else MATRICES:
        matrix = root / f"reference/matrices/{name}.tsv.gz"
        runs = comet[(comet["matrix"] == name) & comet["size"].isin(sizes)]
        with tempfile.TemporaryDirectory() as directory:
            scratch = Path(directory)
            clusterings = [
                *comet_clusters(runs, scratch),
                *our_clusters(matrix, network, sizes, scratch),
            ]
            results = measure_all(clusterings, matrix, network, drivers, scratch)
        print_table(
            f"{name}: the top ten modules (random genes in brackets)",
            ["max size", "method", "modules", "genes", "drivers", *labels],
            detail_rows(results),
        )
        print_table(
            f"{name}: median over the sizes that CoMEt ran",
            ["method", "Fisher p", *labels[1:]],
            overall_rows(name, results),
        )
        print_table(f"{name}: against CoMEt", ["method", *labels], verdict_rows(results))
    print(
        "\nExclusivity is -log10 of the median Fisher p; a smaller distance is better. CoMEt's "
        "rows are means over its seeds, at the number of iterations shown. It fills every module "
        "to the size; compare the counts of genes before the coverage. Distance is circular for "
        '"+ network", which clusters with the network that measures it. The published figures are '
        "for other calls, genes, network and driver list, so they are context and not a target."
    )


if __name__ == "__main__":
    main()
