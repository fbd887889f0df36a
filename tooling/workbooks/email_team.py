from typing import Any

from tooling.workbooks.charts import BLUE, GREY, Chart
from tooling.workbooks.made_up import hump
from tooling.workbooks.page import PERCENT, TENTHS, WHOLE, Column, Entry, Page

VOLUMES = {"Mon": 1.2, "Tue": 1.05, "Wed": 1, "Thu": 0.95, "Fri": 0.9, "Sat": 0.55, "Sun": 0.5}
WEEK = 7 * 24
# Mail that comes after the last closing needs an opening to be answered in. The day added for it
# has no mail of its own, which would queue behind the week's and so delay none of it.
DAYS = [*VOLUMES, "Next Mon"]
HOURS = range(24)

WEEKDAY, WEEKEND = (8, 18), (10, 16)
OWN = [(WEEKDAY, 5)] * 5 + [(WEEKEND, 4)] * 2 + [(WEEKDAY, 5)]

QUEUE = "1;handle_time/60;deadline"
# Without `closing`, the last agents would stay until the queue is empty.
OPTIONS = 'settings;"closing";"never"'
STAFF = f'mail;{QUEUE};target;{OPTIONS};"max_staff";most'


def plan(staffing: str) -> str:
    return f"mail;{staffing};{QUEUE};{OPTIONS}"


def mail(hour: float) -> float:
    """In an hour of an average weekday."""
    return 4 + 40 * hump(hour, 10.5, 2.5) + 30 * hump(hour, 15, 3) + 18 * hump(hour, 20, 2)


def desks_if_open() -> str:
    hour = "MOD({at}-1;24)"
    days = "MAX(1;MOD(INT(({at}-1)/24);7)-3)"  # Monday to Friday share the first row.
    opens, closes = (f"INDEX(opening_hours;{days};{column})" for column in (1, 2))
    return f"=IF(AND({hour}>={opens};{hour}<{closes});desks;0)"


def build(document: Any) -> None:
    page = Page(document, "E-mail team",
                "Paste a week's forecast under Mail, and see the staffing that meets the deadline.")
    page.status(f'"SOLSA_STAFF";{STAFF}', f'"PLAN_SL";{plan("own")}')
    page.entries("Your team", [
        Entry("Handle time", 6, "minutes for a mail", "handle_time"),
        Entry("Deadline", 24, "hours, closed ones too", "deadline"),
        Entry("Target", 0.9, "of every hour's mail", "target", "0%"),
        Entry("Desks", 7, "the most at work at once", "desks"),
        Entry("Shrinkage", 0.25, "of paid time", "shrinkage", "0%"),
        Entry("A full-time week", 40, "paid hours", "full_time_week")])
    page.settings([Entry("Start", 150, "mails waiting at Mon 00:00", "starting_backlog"),
                   Entry("Min staff", 4, "at work while open")])
    page.grid("Opening hours, 0 to 24", ["Opens", "Closes"],
              {"Monday to Friday": WEEKDAY, "Saturday": WEEKEND, "Sunday": WEEKEND},
              "opening_hours", "0")
    hours = f"SUM(INDEX(#;1):INDEX(#;{WEEK}))"
    page.name("full_time_equivalents", page.results(["Queuecell", "Your own"], ["solsa", "own"], [
        ("Answered by the deadline", PERCENT, f"=PLAN_SL({plan('#')};\"at\";\"total\")"),
        ("Worst hour", PERCENT, "=MIN(#_level)"),
        ("Largest backlog", WHOLE, "=MAX(#_backlog)"),
        ("Backlog as Sunday ends", WHOLE, f"=INDEX(#_backlog;{WEEK})"),
        ("Agent hours at work", WHOLE, f"={hours}"),
        ("Agent hours paid", WHOLE, f"={hours}/(1-shrinkage)"),
        ("Full-time equivalents", TENTHS, f"={hours}/(1-shrinkage)/full_time_week"),
    ], "Results for the week"))
    page.notes([
        "Mail waits while you are closed, and counts as answered when an agent takes it up, oldest "
        "first. The starting backlog has no deadline.",
        "If you close at weekends, give 0 and 0 as their hours and allow 72 hours. For more even "
        "days, raise Min staff. Your own staffing is taken as typed.",
        "The table runs on into next Monday, without new mail, to answer what Sunday leaves. Those "
        "hours belong to next week, and are not counted.",
        "A week that ends with more backlog than it began with has put work off, and its hours are "
        "too few for every week."])

    cases = [("Queuecell", "solsa"), ("Your own", "own")]
    forecast = [round(VOLUMES.get(day, 0) * mail(hour + 0.5)) for day in DAYS for hour in HOURS]
    own = [agents if opens <= hour < closes else 0
           for (opens, closes), agents in OWN for hour in HOURS]
    page.table(len(forecast), [
        Column("Hour", [f"{day} {hour:02}:00" for day in DAYS for hour in HOURS], "General",
               is_entry=False),
        Column("Mail", forecast, name="mail"),
        Column("Desks open", desks_if_open(), name="most"),
        Column("Queuecell: at work", f'=SOLSA_STAFF({STAFF};"at";{{at}})', name="solsa"),
        Column("Your own: at work", own, name="own"),
        *[Column(f"{heading}: in time", f'=IF(N(B{{row}})=0;"";PLAN_SL({plan(name)};"at";{{at}}))',
                 "0%", f"{name}_level", ("LESS", "target")) for heading, name in cases],
        *[Column(f"{heading}: backlog", f'=PLAN_MEASURE("backlog";{plan(name)};"at";{{at}})',
                 name=f"{name}_backlog") for heading, name in cases],
    ], [Chart("Staffing", "Hour", "Agents at work", {"D": BLUE, "E": GREY}),
        Chart("The backlog through the week", "Hour", "Mails waiting at the hour's end",
              {"H": BLUE, "I": GREY})])
    page.finish()
