"""Fixtures for every test."""

import os

import pytest

from tests import toolchain
from tests.public_models import corpus_folder

os.environ.update(toolchain.ISOLATED)


def _required(find):
    try:
        return find()
    except toolchain.UnavailableError as reason:
        message = str(reason)
    if os.environ.get("CI"):
        pytest.fail(message)
    pytest.skip(message)


@pytest.fixture(scope="session")
def dotnet():
    """A C# compiler and runtime."""
    return _required(toolchain.find)


@pytest.fixture(scope="session")
def aws_dotnet():
    """A C# compiler and runtime that have the AWS SDK's assemblies."""
    return _required(toolchain.fallback)


@pytest.fixture(scope="session")
def corpus():
    """The folder of public models."""
    folder = corpus_folder()
    if not folder.is_dir():
        pytest.skip(f"the public models are not at {folder}; set CSGEN_CORPUS")
    return folder


@pytest.fixture(scope="session")
def moto_url():
    """The address of a moto server on loopback."""
    from moto.server import ThreadedMotoServer

    server = ThreadedMotoServer(ip_address="127.0.0.1", port=0, verbose=False)
    server.start()
    yield f"http://127.0.0.1:{server.get_host_and_port()[1]}"
    server.stop()
