from typing import Any

from tooling.workbooks import made_up
from tooling.workbooks.charts import BLUE, ORANGE, Chart
from tooling.workbooks.page import CLOCK, TENTHS, WHOLE, Column, Entry, Page

RULES = {"Matching": "matching", "Root rule": "square_root"}


def measure(name: str, capacity: str, at: str) -> str:
    return f'=RATE_MEASURE("{name}";jobs;{capacity};60;0;settings;"at";{at})'


def build(document: Any) -> None:
    page = Page(document, "Rate control",
                "One server that changes its pace: a steady queue or a steady wait, but not both.")
    page.status('"RATE_MATCH";jobs;utilization;settings', '"RATE_SQRT";jobs;60;mean_wait;settings',
                '"RATE_MEASURE";"wait";jobs;matching;60;0;settings')
    page.entries("Your aims", [
        Entry("Utilization", 0.8, "for rate matching", "utilization", "0%"),
        Entry("Mean wait", 2, "minutes, for the root rule", "mean_wait"),
        Entry("Longest acceptable mean", 2.5, "minutes", "longest")])
    page.settings([made_up.repeating_day(),
                   Entry("Arrival cv", 1, "1 is random arrivals"),
                   Entry("Service cv", 1, "0 is a fixed time"),
                   Entry("Replications", 1000, "if a cv is not 1")])
    page.results(list(RULES), list(RULES.values()), [
        ("Capacity of the day", WHOLE, "=SUM(#)"),
        ("Mean wait, minutes", TENTHS, measure("wait", "#", '"total"')),
        ("In the worst hour", TENTHS, "=MAX(#_wait)"),
        ("Mean number waiting", TENTHS, measure("queue", "#", '"total"'))])
    page.table(24, [
        Column("Hour", made_up.HOURS, CLOCK, is_entry=False),
        Column("Jobs arriving", [round(40 + 12 * made_up.patients(hour)) for hour in range(24)],
               name="jobs"),
        Column("Matching: capacity", '=RATE_MATCH(jobs;utilization;settings;"at";{at})',
               name="matching"),
        Column("Root rule: capacity", '=RATE_SQRT(jobs;60;mean_wait;settings;"at";{at})',
               name="square_root"),
        *[Column(f"{rule}: mean wait", measure("wait", name, "{at}"), TENTHS, f"{name}_wait",
                 ("GREATER", "longest")) for rule, name in RULES.items()],
        *[Column(f"{rule}: number waiting", measure("queue", name, "{at}"), TENTHS)
          for rule, name in RULES.items()],
    ], [Chart("The square-root rule holds the wait", "Hour", "Minutes", {"E": ORANGE, "F": BLUE}),
        Chart("Rate matching holds the queue", "Hour", "Jobs waiting", {"G": ORANGE, "H": BLUE})])
    page.finish()
