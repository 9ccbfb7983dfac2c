"""Run the stages one after another, through the same files as the separate tools."""

import logging
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from c3tools.cli.runner.stages import call_stage
from c3tools.cli.runner.sweep import DEFAULT_LABEL, share_grid
from c3tools.io.exchange.matrix import read_matrix, write_matrix
from c3tools.io.inputs.gene_lists import read_gene_list, read_gmt
from c3tools.io.inputs.study import read_study
from c3tools.weights.combine import COVERAGE, settle_shares

log = logging.getLogger(__name__)


@dataclass
class Chain:
    params: dict[str, Any]  # only what differs from the stages' defaults
    sizes: list[int]
    outdir: Path
    scratch: Path  # for files that the run does not keep
    files: dict[str, Path] = field(default_factory=dict)  # what the stages made of the cohort

    @property
    def is_sweep(self) -> bool:
        return len(self.sizes) > 1 or "share_grid" in self.params

    def run(self) -> None:
        if "study" in self.params and (expression := read_study(self.params["study"]).expression):
            self.params.setdefault("expression", expression)
        self._check_late_inputs()
        self._make_matrix()
        self._make_evidence()
        evaluations = {}
        for label, share in self._mixtures().items():
            mixture_dir = self.outdir / "runs" / label if self.is_sweep else self.outdir
            self._make_weights_and_lp(mixture_dir, share)
            for size in self.sizes:
                directory = mixture_dir / f"size-{size}" if self.is_sweep else mixture_dir
                if self.is_sweep:
                    log.info("Run %s", directory.relative_to(self.outdir))
                self._cluster(mixture_dir, directory, share, size)
                self._report(mixture_dir, directory)
                evaluations[f"{label}@{size}"] = directory / "evaluation.tsv"
        if self.is_sweep:
            self._compare(evaluations)

    def _call(self, stage: str, **wiring: Any) -> None:
        call_stage(stage, self.params, **wiring)

    def _made(self, *names: str) -> dict[str, Path]:
        return {name: self.files[name] for name in names if name in self.files}

    def _sources(self) -> list[str]:
        built_in = [name for name in ("network", "expression") if name in self.params]
        return [*built_in, *sorted(self.params.get("evidence", ()))]

    def _check_late_inputs(self) -> None:
        """A slip in what only later stages take should not wait for the long ones."""
        model = self.params.get("model", "significance")
        settle_shares(model, self._sources(), self.params.get("share", {}))
        for name, read in (("drivers", read_gene_list), ("pathways", read_gmt)):
            if name in self.params:
                read(self.params[name])

    def _make_matrix(self) -> None:
        matrix = self.files["matrix"] = self.outdir / "matrix.tsv"
        if "matrix" in self.params:
            write_matrix(matrix, read_matrix(self.params["matrix"]))
            return
        self.files |= {
            "alterations": self.outdir / "alterations.tsv",
            "loci": self.outdir / "loci.tsv",
            "cohort_record": self.scratch / "mutmatrix.json",
        }
        self._call(
            "c3-mutmatrix",
            output=matrix,
            alterations_out=self.files["alterations"],
            loci_out=self.files["loci"],
            summary=self.files["cohort_record"],
        )

    def _make_evidence(self) -> None:
        output = self.files["exclusivity"] = self.outdir / "exclusivity.npz"
        self._call("c3-weights-exclusivity", output=output, **self._made("matrix", "alterations"))
        for source in ("network", "expression"):
            if source in self.params:
                output = self.files[source] = self.outdir / f"{source}.npz"
                self._call(f"c3-weights-{source}", output=output, **self._made("matrix"))

    def _mixtures(self) -> dict[str, dict[str, float] | None]:
        if "share_grid" not in self.params:
            return {DEFAULT_LABEL: self.params.get("share")}
        return dict(share_grid([COVERAGE, *self._sources()], self.params["share_grid"]))

    def _make_weights_and_lp(self, directory: Path, share: dict[str, float] | None) -> None:
        weights = directory / "weights.npz"
        evidence = self._made("exclusivity", "network", "expression")
        self._call("c3-combine", output=weights, share=share, **evidence)
        self._call("c3-lp", weights=weights, output=directory / "lp.npz")

    def _cluster(
        self, mixture_dir: Path, directory: Path, share: dict[str, float] | None, size: int
    ) -> None:
        weights, solution = mixture_dir / "weights.npz", mixture_dir / "lp.npz"
        clusters, certificate = directory / "clusters.tsv", directory / "certificate.json"
        rounding_record = self.scratch / "round.json"
        bounded = {"weights": weights, "max_size": size}
        self._call("c3-round", lp=solution, summary=rounding_record, output=clusters, **bounded)
        self._call("c3-certify", clusters=clusters, output=certificate, **bounded)

        repeated = self._made("matrix", "alterations", "network", "expression")
        earlier = self._made("cohort_record", "exclusivity", "network", "expression").values()
        records = [*earlier, weights, solution, rounding_record, certificate]
        null = gene_support = None
        if self.params.get("permutations") != 0:
            null = directory / "null.npz"
            self._call("c3-permute", share=share, max_size=size, output=null, **repeated)
            records.append(null)
        if self.params.get("resamples") != 0:
            gene_support = directory / "support.tsv"
            records.append(self.scratch / "support.json")
            self._call(
                "c3-support",
                clusters=clusters,
                share=share,
                max_size=size,
                summary=records[-1],
                output=gene_support,
                **repeated,
            )
        self._call(
            "c3-evaluate",
            clusters=clusters,
            null=null,
            support=gene_support,
            records=records,
            summary=directory / "summary.json",
            output=directory / "evaluation.tsv",
            **self._made("matrix"),
        )

    def _report(self, mixture_dir: Path, directory: Path) -> None:
        self._call(
            "c3-report",
            evaluation=directory / "evaluation.tsv",
            summary=directory / "summary.json",
            weights=mixture_dir / "weights.npz",
            gmt_out=directory / "modules.gmt",
            graphml_out=directory / "subnetworks.graphml",
            **self._made("matrix", "alterations", "loci"),
            **self._page(directory),
        )

    def _compare(self, evaluations: dict[str, Path]) -> None:
        record, matrix = self.outdir / "comparison.json", self._made("matrix")
        table = self.outdir / "comparison.tsv"
        self._call("c3-compare", clusters=evaluations, summary=record, output=table, **matrix)
        self._call("c3-report", comparison=record, **matrix, **self._page(self.outdir))

    def _page(self, directory: Path) -> dict[str, Path | None]:
        figures = directory / "figures" if self.params.get("export_figures") else None
        return {"output": directory / "report.html", "figures": figures}
