import pytest

from tooling.office import private_office


@pytest.fixture(scope="session")
def office():
    with private_office() as running:
        yield running


@pytest.fixture(scope="session")
def office_without_extension():
    with private_office(with_extension=False) as running:
        yield running


@pytest.fixture(scope="module")
def shared_sheet(office):
    with office.workbook() as document:
        yield document.Sheets[0]


@pytest.fixture
def sheet(office):
    with office.workbook() as document:
        yield document.Sheets[0]
