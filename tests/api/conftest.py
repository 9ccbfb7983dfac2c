import pytest

import c3tools


@pytest.fixture(scope="session")
def cohort(tmp_path_factory):
    directory = tmp_path_factory.mktemp("cohort")
    c3tools.run_tool("c3-simulate", samples=400, genes=25, modules=2, subtypes=2, outdir=directory)
    return directory
