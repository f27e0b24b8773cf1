import pytest

from tests.csast.oracle import running_oracle


@pytest.fixture(scope="session")
def roslyn(dotnet, tmp_path_factory):
    """Roslyn's parser, to ask about texts."""
    with running_oracle(dotnet, tmp_path_factory.mktemp("oracle")) as oracle:
        yield oracle
