from typing import Any

from tooling.workbooks.charts import BLUE, GREEN, ORANGE, Chart
from tooling.workbooks.page import PERCENT, WHOLE, Column, Entry, Page

VOLUME = "calls;interval;handle_time"
QUEUE = VOLUME + ";A{row};wait"


def build(document: Any) -> None:
    page = Page(document, "Erlang calculator",
                "One steady interval: nobody abandons (C), some do (A), or callers who can still "
                "be in time go first (MPW).")
    page.status(f'"ERLANGA_STAFF";{VOLUME};wait;target;patience;settings')
    page.entries("Your interval", [
        Entry("Calls", 300, "in the interval", "calls"),
        Entry("Interval", 1800, "seconds", "interval"),
        Entry("Handle time", 240, "seconds", "handle_time"),
        Entry("Answer within", 20, "seconds", "wait"),
        Entry("Target", 0.8, "of calls", "target", "0%"),
        Entry("Patience", 180, "seconds, for Erlang A", "patience")])
    page.settings([Entry("Shrinkage", 0.3, "of rostered time", "shrinkage", "0%"),
                   Entry("Max occupancy", 0.98, "of time at work", format="0%"),
                   Entry("Fractional", "no", "agents", choices=("no", "yes"))])
    staff = [f"ERLANGC_STAFF({VOLUME};wait;target", f"ERLANGA_STAFF({VOLUME};wait;target;patience",
             f"MPW_STAFF({VOLUME};wait;target"]
    page.results(["Erlang C", "Erlang A", "MPW"], staff, [
        ("Agents at work", "0.0", '=#;settings;"shrinkage";0)'),
        ("Agents to roster", "0.0", "=#;settings)")])
    page.notes(["MPW lifts the service level without another agent.",
                "Callers who miss the target pay for it: see the right chart."])
    missed = ("LESS", "target")
    page.table(14, [
        Column("Agents rostered", "=INT(calls*handle_time/interval/(1-shrinkage))+1+{at}"),
        Column("Erlang C: service level", f"=ERLANGC_SL({QUEUE};settings)", "0%", "", missed),
        Column("Erlang A: service level", f"=ERLANGA_SL({QUEUE};patience;settings)", "0%", "",
               missed),
        Column("MPW: service level", f"=1-MPW_SLP({QUEUE};settings)", "0%", "", missed),
        Column("Erlang A: abandon", f'=ERLANGA_MEASURE("abandon";{QUEUE};patience;settings)',
               PERCENT),
        Column("Erlang C, MPW: occupancy", f'=ERLANGC_MEASURE("occupancy";{QUEUE};settings)',
               PERCENT),
        Column("Erlang C, MPW: mean wait", f'=ERLANGC_MEASURE("asa";{QUEUE};settings)', WHOLE),
        Column("Erlang C: wait if late", f'=ERLANGC_MEASURE("wait_late";{QUEUE};settings)', WHOLE),
        Column("MPW: wait if late", f'=MPW_MEASURE("wait_late";{QUEUE};settings)', WHOLE),
    ], [Chart("What more agents give", "Agents rostered", "Answered in time",
              {"B": ORANGE, "C": BLUE, "D": GREEN}, y_most=1),
        Chart("Whom MPW hurts", "Agents rostered", "Mean wait if late, seconds",
              {"H": ORANGE, "I": GREEN})])
    page.finish()
