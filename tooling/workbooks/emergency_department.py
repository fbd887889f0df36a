from typing import Any

from tooling.workbooks import made_up
from tooling.workbooks.charts import BLUE, GREEN, GREY, ORANGE, Chart
from tooling.workbooks.page import CLOCK, PERCENT, TENTHS, Column, Entry, Page

ROSTER = [7] * 3 + [6] * 5 + [9] * 3 + [14] * 9 + [9] * 4
PLAN = "patients;roster;60;care_time;wait;settings"
STAFF = "patients;60;care_time;wait;target;settings"


def build(document: Any) -> None:
    page = Page(document, "Emergency department",
                "How many patients are seen in time, hour by hour, on a day that repeats.")
    page.status(f'"PLAN_SL";{PLAN}', f'"SOLSA_STAFF";{STAFF}')
    page.entries("Your department", [
        Entry("Time in care", 90, "minutes for a patient", "care_time"),
        Entry("See within", 30, "minutes", "wait"),
        Entry("Target", 0.8, "of patients, every hour", "target", "0%")])
    page.settings([made_up.policy("handoff"), made_up.repeating_day(),
                   Entry("Patience", 360, "minutes; 0 for never")])
    with_policy = f'{PLAN};"policy";"#")'
    page.results(made_up.POLICIES, made_up.POLICIES, [
        ("Seen in time", PERCENT, "=PLAN_SL(" + with_policy),
        ("Mean wait, minutes", TENTHS, '=PLAN_MEASURE("asa";' + with_policy),
        ("Leave unseen", PERCENT, '=PLAN_MEASURE("abandon";' + with_policy),
        ("Overtime, hours a day", TENTHS, '=PLAN_MEASURE("overtime";' + with_policy + "/60"),
    ], "Your roster, by policy")
    page.results(["Your roster", "Needed"], ["roster", "needed"],
                 [("Place-hours a day", "0", "=SUM(#)")], "Staffing")
    page.notes(["preempt: the patient goes back to the head of the queue.",
                "finish: whoever goes off duty first completes the care.",
                "handoff: they stay until a colleague is free to take over."])
    page.table(24, [
        Column("Hour", made_up.HOURS, CLOCK, is_entry=False),
        Column("Patients arriving", [made_up.patients(hour + 0.5) for hour in range(24)], TENTHS,
               "patients"),
        Column("Staffed places: roster", ROSTER, name="roster"),
        Column("Staffed places: needed", f'=SOLSA_STAFF({STAFF};"at";{{at}})', name="needed"),
        *[Column(f"In time: {policy}", f'=PLAN_SL({PLAN};"policy";"{policy}";"at";{{at}})', "0%",
                 missed_if=("LESS", "target")) for policy in made_up.POLICIES],
    ], [Chart("Your roster, and what the target needs", "Hour", "Staffed places",
              {"C": GREY, "D": BLUE}),
        Chart("Your roster under each policy", "Hour of arrival", "Seen in time",
              {"E": ORANGE, "F": GREEN, "G": BLUE}, y_most=1)])
    page.finish()
