import base64
import csv
import json
from html.parser import HTMLParser
from xml.etree import ElementTree

import numpy as np
import pytest

from c3tools.cli import report, run, simulate
from c3tools.data import Matrix
from c3tools.io.exchange.matrix import write_matrix

VOID_TAGS = {"br", "img", "link", "meta", "source"}


class Page(HTMLParser):
    """A report as a tree. Parsing fails on any tag that is not closed in order."""

    def __init__(self, path):
        super().__init__()
        self.path, self.source = path, path.read_text(encoding="utf-8")
        self._builder, self._open = ElementTree.TreeBuilder(), []
        self.feed(self.source)
        assert not self._open
        self.root = self._builder.close()

    def handle_starttag(self, tag, attrs):
        self._builder.start(tag, {name: value or "" for name, value in attrs})
        if tag in VOID_TAGS:
            self._builder.end(tag)
        else:
            self._open.append(tag)

    def handle_endtag(self, tag):
        assert self._open.pop() == tag
        self._builder.end(tag)

    def handle_data(self, data):
        self._builder.data(data)

    def find(self, element_id):
        return self.root.find(f".//*[@id='{element_id}']")

    def text(self, element):
        element = self.find(element) if isinstance(element, str) else element
        return " ".join("".join(element.itertext()).split())

    def table(self, element_id, index=0):
        """The rows of a table in an element, by their headings."""
        table = list(self.find(element_id).iter("table"))[index]
        headings, *rows = ([self.text(cell) for cell in row] for row in table.iter("tr"))
        return [dict(zip(headings, row, strict=True)) for row in rows]

    def facts(self, element_id):
        return {self.text(row[0]): self.text(row[1]) for row in self.find(element_id).iter("tr")}

    def pictures(self, element_id):
        sources = (image.get("src") for image in self.find(element_id).iter("img"))
        return [ElementTree.fromstring(base64.b64decode(src.split(",")[1])) for src in sources]


class Run:
    """A whole c3-run on a simulated cohort."""

    def __init__(self, directory):
        self.cohort, self.results = directory / "cohort", directory / "results"
        simulate.TOOL.call({"samples": 240, "genes": 40, "modules": 3, "outdir": self.cohort})
        files = {
            "mutations": "mutations.maf",
            "cnv": "cnv.tsv",
            "expression": "expression.tsv",
            "network": "network.tsv",
            "drivers": "drivers.txt",
            "pathways": "pathways.gmt",
        }
        settings = {"permutations": 25, "resamples": 12, "z_threshold": 1.1, "seed": 7}
        inputs = {option: self.cohort / name for option, name in files.items()}
        run.TOOL.call(inputs | settings | {"title": "Trial", "outdir": self.results})
        self.page = Page(self.results / "report.html")
        self.summary = json.loads((self.results / "summary.json").read_text())
        self.modules = self.read("modules.tsv")
        self.clusters = [row for row in self.read("evaluation.tsv") if int(row["size"]) > 1]

    def read(self, name):
        with (self.results / name).open() as handle:
            return list(csv.DictReader(handle, delimiter="\t"))

    def inputs(self, *names):
        """c3-report's options for the matrix, the evaluation and the named tables."""
        return {name: self.results / f"{name}.tsv" for name in ("matrix", "evaluation", *names)}


@pytest.fixture(scope="session")
def whole_run(tmp_path_factory):
    return Run(tmp_path_factory.mktemp("run"))


@pytest.fixture
def make_report(tmp_path):
    def make(**options):
        report.TOOL.call(options | {"output": tmp_path / "report.html"})
        return Page(tmp_path / "report.html")

    return make


@pytest.fixture
def foreign(tmp_path):
    """c3-report's options for a random matrix and clusters given as lists of genes."""

    def files(*clusters, samples=60, rate=0.15):
        genes = sorted({gene for cluster in clusters for gene in cluster})
        altered = np.random.default_rng(0).random((len(genes), samples)) < rate
        names = tuple(f"S{number:05}" for number in range(samples))
        write_matrix(tmp_path / "matrix.tsv", Matrix(tuple(genes), names, altered))
        rows = [f"set{n}\t{gene}\n" for n, cluster in enumerate(clusters, 1) for gene in cluster]
        (tmp_path / "clusters.tsv").write_text("cluster\tgene\n" + "".join(rows), encoding="utf-8")
        return {"matrix": tmp_path / "matrix.tsv", "clusters": tmp_path / "clusters.tsv"}

    return files
