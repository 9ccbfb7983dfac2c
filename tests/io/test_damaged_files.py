"""Any bytes give a result or our own error."""

import io
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from c3tools.errors import DataError
from c3tools.io.exchange.clusters import read_clusters
from c3tools.io.exchange.matrix import read_matrix
from c3tools.io.exchange.pairs import read_evidence, read_weights
from c3tools.io.exchange.records import read_record
from c3tools.io.inputs.expression import read_expression
from c3tools.io.inputs.gene_lists import read_gene_list, read_gmt
from c3tools.io.inputs.network import read_network
from c3tools.io.inputs.params import read_params

GENES = ("AA", "BB")
READERS = [
    read_gene_list,
    read_gmt,
    read_matrix,
    read_network,
    read_params,
    read_record,
    read_weights,
    lambda path: read_clusters(path, GENES),
    lambda path: read_evidence(path, GENES),
    lambda path: read_expression(path, GENES, ("s1", "s2")),
]


def archive():
    buffer = io.BytesIO()
    square = np.zeros((2, 2))
    np.savez(buffer, genes=np.array(GENES), positive=square, negative=square, meta=np.array("{}"))
    return buffer.getvalue()


VALID = [
    archive(),
    b"gene\ts1\ts2\nAA\t0\t1\nBB\t1\t0\n",
    b"sample\tAA\tBB\ns1\t0.5\t1\ns2\t1\t0\n",
    b"gene_a\tgene_b\tpositive\tnegative\nAA\tBB\t1\t0.5\n",
    b"cluster\tgene\n1\tAA\n1\tBB\n",
    b"#1.3\n1\t2\t1\t1\nid\tx\ts1\ts2\nage\tna\t1\t2\nAA\tna\t1\t2\n",
    b",AA,BB\nAA,0,1\nBB,1,0\n",
    b"AA pp BB CC\nBB pp CC\n",
    b"node1\tnode2\tcombined_score\nAA\tBB\t0.9\n",
    b'{"format_version": 1, "max_size": [5, 6]}',
]
PIECES = st.sampled_from([b"", b"\t", b"\n", b",", b'"', b"#", b" ", b"NA", b"1e999", b"-", b"0"])


@st.composite
def damaged(draw):
    content = draw(st.sampled_from(VALID))
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(content)))
        end = start + draw(st.sampled_from([0, 1, 1, 3, 1000]))
        content = content[:start] + draw(PIECES | st.binary(max_size=2)) + content[end:]
    return content


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("damaged") / "input.dat"


@settings(max_examples=300)
@given(content=damaged() | st.binary(max_size=60))
def test_readers_raise_only_our_error(path, content):
    path.write_bytes(content)
    for reader in READERS:
        with suppress(DataError):
            assert reader(path) is not None
