from typing import Any

from tooling.workbooks import made_up
from tooling.workbooks.charts import BLUE, ORANGE, Chart
from tooling.workbooks.page import PERCENT, TENTHS, Column, Entry, Page

SHIFTS = [12, 7, 7, 10]


def measure(name: str, staffing: str, wait: str) -> str:
    return f'=DETS_MEASURE("{name}";callers;{staffing};step;handle_time;{wait};settings)'


def build(document: Any) -> None:
    page = Page(document, "Wait announcement",
                "What to tell a caller who joins the queue just before the staffing changes.")
    page.status('"DETS_WAIT";callers;agents;step;handle_time;settings')
    page.entries("Right now", [
        Entry("Callers already there", 36, "talking or waiting", "callers"),
        Entry("Handle time", 6, "minutes", "handle_time"),
        Entry("Length of each period", 5, "minutes", "step"),
        Entry("Promise", 15, "minutes", "promise")])
    labels = ["In this period", "In the next", "In the third", "From then on"]
    page.grid("Agents on duty", [""], {label: [n] for label, n in zip(labels, SHIFTS)}, "agents",
              "0")
    page.settings([made_up.policy("handoff"), Entry("Patience", 45, "minutes; 0 for never"),
                   Entry("Level", 0.9, "sure, when announcing", "level", "0%")])
    broken = page.results(["Real", "No change"], ["agents", "INDEX(agents;1)"], [
        ("Mean wait, minutes", TENTHS, measure("wait_potential", "#", "0")),
        ("Announce, minutes", TENTHS, measure("quantile", "#", "0")),
        ("Chance of a broken promise", PERCENT, measure("tail", "#", "promise"))])
    page.highlight(broken, "GREATER", "1-level")
    page.table(21, [
        Column("Minutes waited", "=({at}-1)*promise/10", TENTHS),
        Column("With the real staffing", measure("sl_potential", "agents", "A{row}"), "0%"),
        Column("If staffing did not change", measure("sl_potential", "INDEX(agents;1)", "A{row}"),
               "0%"),
    ], [Chart("The chance of being answered by then", "Minutes waited", "Answered",
              {"B": BLUE, "C": ORANGE}, y_most=1)])
    page.finish()
