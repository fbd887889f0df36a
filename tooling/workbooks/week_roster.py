from typing import Any

from tooling.workbooks import made_up
from tooling.workbooks.page import CLOCK, TENTHS, WHOLE, Column, Entry
from tooling.workbooks.roster_formulas import LENGTH, QUEUE
from tooling.workbooks.roster_formulas import (centre, first_fault, hours, if_open,
                                               service_headlines, settings)
from tooling.workbooks.roster_page import RosterPage, letter

OPENING, CLOSING = 8, 20
ROSTER_ROWS = 80
VOLUMES = {"Mon": 1.2, "Tue": 1.05, "Wed": 1, "Thu": 0.95, "Fri": 0.9, "Sat": 0.65, "Sun": 0.5}
DAYS = list(VOLUMES)

SIDE_BY_SIDE = '"days";"columns"'
WEEK = SIDE_BY_SIDE + ';"start";"cyclic";"dates";calls_heads'  # Tours wrap round its end.
STAFF = f"times;calls;shifts;{QUEUE};target;settings;{WEEK}"
NEED = f"calls;{QUEUE};target;settings;{SIDE_BY_SIDE}"
PLAN = f"calls;on_duty;{QUEUE};settings;{SIDE_BY_SIDE}"


def works_on(step: str) -> str:
    """Whether a row of the roster works so many days after Monday.

    Its days are a number in a row, or text such as "Mon-Wed, Sat". A day lies inside a run of
    named days if the last start of a run before it is nearer than the last end of one.
    """
    def nearness(text: str) -> str:
        since = f"MOD({step}-COLUMN(calls_heads)+MIN(COLUMN(calls_heads));7)"
        return f"SUMPRODUCT(MAX(ISNUMBER(FIND({text};{{days}}))*(7-{since})))"

    starts, ends = nearness('calls_heads&"-"'), nearness('"-"&calls_heads')
    return (f"IF(ISNUMBER({{days}});MOD({step}+1-{{day}};7)<{{days}};"
            f"OR(ISNUMBER(FIND({{heading}};{{days}}));{starts}>{ends}))")


def add_intervals(page: RosterPage) -> None:
    def by_day(call: str, number_format: str, missed_if: tuple[str, str] | None = None
               ) -> list[Column]:
        return [Column(day, if_open(f'{call};"day";{number};"at";{{at}})'), number_format,
                       missed_if=missed_if) for number, day in enumerate(DAYS, start=1)]

    def shown(heading: str, name: str, number_format: str) -> Column:
        return Column(heading, if_open(f"INDEX({name};{{at}};MATCH(day_shown;calls_heads;0))"),
                      number_format)

    shape = [0.3 * made_up.calls((half + 0.5) / 2) + 20 for half in range(2 * OPENING, 2 * CLOSING)]
    page.intervals("Paste a forecast under Calls, a day in each column.", [
        *(Column(day, [round(volume * calls) for calls in shape])
          for day, volume in VOLUMES.items()),
        *by_day(f"SOLSA_STAFF({NEED}", WHOLE),
        *by_day(f"SHIFT_LEVELS(times;roster;{WEEK}", TENTHS),
        *by_day(f"PLAN_SL({PLAN}", "0%", ("LESS", "target")),
        shown("Need", "need", WHOLE), shown("On duty", "on_duty", TENTHS),
        shown("Service level", "service_levels", "0%"), Column("Target", if_open("target"), "0%"),
    ], width=1400, groups=[
        ("Calls", "calls", 1, 7), ("Need", "need", 8, 14), ("On duty", "on_duty", 15, 21),
        ("Service level", "service_levels", 22, 28), ("In the charts", "charted", 29, 32)])
    page.charts(need=letter(29), on_duty=letter(30), level=letter(31), target=letter(32),
                of=", on the day shown")


def build(document: Any) -> None:
    page = RosterPage(document, "Week roster",
                      "Paste a week's forecast on the sheet Intervals, and see the tours and the "
                      "headcount that meet the target.", STAFF, 11, len(DAYS))
    page.entries("Your centre", centre(OPENING / 24, 1800))
    page.settings(settings(forecast_error=0))
    page.entries("Your week", [
        Entry("A full-time week", 40, "paid hours", "full_time_week"),
        Entry("Day shown", "Mon", "in the charts", "day_shown", choices=DAYS)])
    page.headlines([
        *service_headlines(f"PLAN_SL({PLAN})"),
        ("Headcount", "headcount", WHOLE, "SUM(roster_people)"),
        ("Full-time equivalents", "full_time_equivalents", TENTHS, "paid_hours/full_time_week")])
    page.shifts([
        Column("Name", ["Full-time", "Part-time", "Weekend"], "General"),
        Column("Days", [5, 5, "Sat, Sun"], "General"),
        Column("Start", hours(OPENING, OPENING, OPENING), CLOCK),
        Column("Latest start", hours(CLOSING - 8.5, CLOSING - 4, CLOSING - 6), CLOCK),
        Column("Step", hours(0.5, 1, 1), LENGTH),
        Column("Length", hours(8.5, 4, 6), LENGTH),
        Column("Break", hours(0.5), LENGTH),
        Column("Break from", hours(3.5), LENGTH),
        Column("Break to", hours(5), LENGTH),
        Column("Min", []),
        Column("Max", ["", 14, 4])])
    week = f"{letter(page.picture[0])}{{row}}:{letter(page.picture[-1])}{{row}}"
    page.roster(ROSTER_ROWS, [
        ("Name", "General"), ("Day", "0"), ("Days", "0"), ("Start", CLOCK), ("End", CLOCK),
        ("Length", LENGTH), ("Break", LENGTH), ("Break at", CLOCK), ("People", WHOLE),
    ], f"({{length}}-{{break}})*24*COUNT({week})")
    page.picture_heads(DAYS)
    page.draw(at_work=f"ISNUMBER({letter(page.picture[0])}{{row}})",
              content=f'=IF({{people}}="";"";IF({works_on("{step}")};{{start}};"off"))',
              legend="When each tour starts. The week repeats, and day 1 is Monday.")
    add_intervals(page)
    page.verdict(first_fault(STAFF, PLAN, NEED))
    page.finish()
