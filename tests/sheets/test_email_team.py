"""The e-mail workbook loses no mail, and staffs only the opening hours."""

import pytest

from tooling.paths import SAMPLES

WEEK = 7 * 24


@pytest.fixture
def document(office):
    with office.workbook(SAMPLES / "email-team.ods") as opened:
        yield opened


def cells(document, name):
    return document.NamedRanges[name].ReferredCells


def column(document, name):
    return [value for value, in cells(document, name).DataArray]


def test_the_backlog_is_what_came_less_what_was_taken_up(document):
    start = 400  # So many that the planner's own agents are never idle.
    cells(document, "starting_backlog").DataArray = [[start]]
    [handle_time] = column(document, "handle_time")
    hours = zip(*(column(document, name)[:WEEK] for name in ("mail", "own", "own_backlog")))
    present = start
    for mail, agents, backlog in hours:
        present += mail - agents * 60 / handle_time
        assert backlog == pytest.approx(present - agents, abs=0.1)  # Each agent holds one.


def test_a_team_closed_at_weekends_answers_their_mail_on_monday(document):
    cells(document, "deadline").DataArray = [[72]]
    cells(document, "desks").DataArray = [[12]]
    cells(document, "opening_hours").DataArray = [[9, 17], [0, 0], [0, 0]]
    assert document.Sheets[0]["B3"].String == "OK"
    staffed = [hour for hour, agents in enumerate(column(document, "solsa")) if agents]
    assert staffed == [24 * day + hour for day in (0, 1, 2, 3, 4, 7) for hour in range(9, 17)]
    assert min(column(document, "solsa_level")[:WEEK]) >= 0.9
    friday_closing = 4 * 24 + 17
    backlog = column(document, "solsa_backlog")
    assert backlog[WEEK - 1] - backlog[friday_closing] == pytest.approx(
        sum(column(document, "mail")[friday_closing + 1:]), abs=0.1)
