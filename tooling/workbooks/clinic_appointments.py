from typing import Any

from tooling.workbooks.charts import BLUE, ORANGE, Chart
from tooling.workbooks.page import CLOCK, PERCENT, TENTHS, Column, Entry, Page

MINUTES = [25, 15, 15, 25, 15, 10, 15, 25, 10, 15, 15, 10]
BOOKED = [0, 0, 15, 30, 45, 60, 75, 90, 105, 120, 135, 150]
SCHEDULE = "COUNT(minutes);minutes;settings"


def measure(name: str, book: str = "#", more: str = "") -> str:
    return f'FINITE_MEASURE("{name}";{book};minutes;wait;settings{more})'


def build(document: Any) -> None:
    page = Page(document, "Clinic appointments",
                "Your appointment book beside the one with the least expected cost.")
    page.status('"FINITE_WAIT";present;minutes;settings', f'"FINITE_SCHEDULE";{SCHEDULE}')
    page.entries("Your session", [Entry("Opens at", 9 / 24, "time of day", "opening", CLOCK),
                                  Entry("Acceptable wait", 20, "minutes", "wait")])
    page.settings([
        Entry("Service cv", 0.5, "deviation over mean"),
        Entry("Service shape", "lognormal", "of the times", choices=("lognormal", "gamma")),
        Entry("No show", 0.1, "of patients", "no_show", "0%"),
        Entry("Close", 210, "minutes after opening"),
        Entry("Slot", 5, "minutes", choices=("1", "5", "10", "15")),
        Entry("Wait cost", 1, "a minute, for a patient", "wait_cost"),
        Entry("Idle cost", 2, "a minute, for the doctor", "idle_cost"),
        Entry("Overtime cost", 3, "a minute past closing", "overtime_cost")])
    page.results(["Present", "Optimised"], ["present", "optimised"], [
        ("Mean wait, minutes", TENTHS, "=" + measure("wait")),
        ("Wait too long", PERCENT, "=" + measure("tail")),
        ("Doctor idle, minutes", TENTHS, "=" + measure("idle")),
        ("Overtime, minutes", TENTHS, "=" + measure("overtime")),
        ("Cost", TENTHS, f"=wait_cost*COUNT(minutes)*(1-no_show)*{measure('wait')}"
                         f"+idle_cost*{measure('idle')}+overtime_cost*{measure('overtime')}")],
        title="Results, simulated")
    page.table(len(MINUTES), [
        Column("Patient", "={at}"),
        Column("Mean minutes needed", MINUTES, name="minutes"),
        Column("Present: minutes in", BOOKED, name="present"),
        Column("Optimised: minutes in", f'=FINITE_SCHEDULE({SCHEDULE};"at";{{at}})',
               name="optimised"),
        Column("Present: time", "=opening+C{row}/1440", CLOCK),
        Column("Optimised: time", "=opening+D{row}/1440", CLOCK),
        *[Column(f"{book.title()}: mean wait", "=" + measure("wait", book, ';"at";{at}'), TENTHS,
                 missed_if=("GREATER", "wait")) for book in ("present", "optimised")],
    ], [Chart("Appointment times", "Patient", "Minutes after opening", {"C": ORANGE, "D": BLUE}),
        Chart("Each patient's wait", "Patient", "Minutes", {"G": ORANGE, "H": BLUE}, bars=True)])
    page.finish()
