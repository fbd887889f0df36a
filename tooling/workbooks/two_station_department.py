from typing import Any

from tooling.workbooks import made_up
from tooling.workbooks.charts import BLUE, GREEN, GREY, ORANGE, Chart
from tooling.workbooks.page import CLOCK, PERCENT, TENTHS, Column, Entry, Page

STATIONS = {"Triage": 1, "Treatment": 2}
NURSES = [1] * 8 + [2] * 16
PLACES = [5] * 2 + [4] * 7 + [8] * 13 + [6] * 2
REST = "routing;60;INDEX(times;1;0);INDEX(times;2;0)"
NETWORK = f"walk_ins:ambulances;nurses:places;{REST};settings"
STAFF = f"walk_ins:ambulances;{REST};target;settings"


def measure(name: str, station: object, more: str = "") -> str:
    return f'=NETWORK_MEASURE("{name}";{NETWORK};"station";{station}{more})'


def build(document: Any) -> None:
    page = Page(document, "Two-station department",
                "Triage, then treatment, with lognormal times, by simulation.")
    page.status(f'"NETWORK_MEASURE";"sl";{NETWORK}', f'"NETWORK_STAFF";{STAFF}')
    page.grid("Minutes", list(STATIONS), {"Mean time": [10, 60], "See within": [10, 30]}, "times",
              "0")
    page.grid("Share who go on to", list(STATIONS),
              {"From triage": [0, 0.85], "From treatment": [0, 0.05]}, "routing", "0%")
    page.entries("Your aim", [Entry("Target", 0.8, "in time, every hour", "target", "0%")])
    page.settings([
        Entry("Service shape", "lognormal", "of the times", choices=("lognormal", "gamma")),
        Entry("Service cv", 0.8, "deviation over mean"),
        made_up.policy("handoff"), made_up.repeating_day(),
        Entry("Replications", 2000, "days simulated")])
    page.results(list(STATIONS), ["1", "2"], [
        ("Seen in time", PERCENT, measure("sl", "#")),
        ("Margin, 95%", '"±"0.0%', measure("sl", "#", ';"statistic";"margin"'))], "Your roster")
    patients = [made_up.patients(hour + 0.5) for hour in range(24)]
    page.table(24, [
        Column("Hour", made_up.HOURS, CLOCK, is_entry=False),
        Column("Arrive at triage", [round(0.8 * count, 1) for count in patients], TENTHS,
               "walk_ins"),
        Column("Arrive at treatment", [round(0.2 * count, 1) for count in patients], TENTHS,
               "ambulances"),
        Column("Triage: roster", NURSES, name="nurses"),
        Column("Treatment: roster", PLACES, name="places"),
        *[Column(f"{name}: needed", f'=NETWORK_STAFF({STAFF};"station";{station};"at";{{at}})')
          for name, station in STATIONS.items()],
        *[Column(f"{name}: in time", measure("sl", station, ';"at";{at}'), "0%",
                 missed_if=("LESS", "target")) for name, station in STATIONS.items()],
    ], [Chart("Your roster, and what the target needs", "Hour", "Staff",
              {"D": ORANGE, "E": GREY, "F": GREEN, "G": BLUE}),
        Chart("What your roster gives", "Hour of arrival", "Seen in time", {"H": GREEN, "I": BLUE},
              y_most=1)])
    page.finish()
