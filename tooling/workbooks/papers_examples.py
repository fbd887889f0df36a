from typing import Any

from tooling.workbooks.charts import GREEN, ORANGE, Chart
from tooling.workbooks.page import Case, Column, Entry, Page

BOOK = "{0|24|48|72|96|120|144|168|192|216}"
STEP_UP = "(0.5*6+0.5*9)"

CASES = [
    Case("Konrad, table 1.1", "Erlang C mean wait", "=ERLANGC_ASA(48;60;60;50)", 20.8, 0.05),
    Case("Konrad, table 1.1", "Erlang C 90th percentile",
         '=ERLANGC_MEASURE("quantile";48;60;60;50;0)', 58.1, 0.05),
    Case("Konrad, table 1.1", "Erlang A mean wait", "=ERLANGA_ASA(48;60;60;50;120)", 3.6, 0.05),
    Case("Konrad, table 1.1", "Erlang A abandonment", "=ERLANGA_ABANDON(48;60;60;50;120)", 0.031,
         5e-4),
    Case("Konrad, section 2.10", "Ten changes of staff, handoff; by matrix exponentials",
         '=DETS_TPOD(25;{10|9|8|7|6|5|6|7|8|9};0.1;0.5;0.95;"patience";2;"policy";"handoff")',
         0.307318932258313, 1e-9),
    Case("Green and Soares, (7)", "Staff rises during the wait; by POISSON",
         "=DETS_TPOD(15;{6|9};0.5;1;1)", f"=POISSON(15-9;{STEP_UP};1)", 1e-9),
    Case("Legros, section 4", "No safety staff above the threshold", "=MPW_STAFF(20;1;1;0.5;0.8)",
         21, 0),
    Case("Legros, theorem 2", "Mean wait of the late; by its formula",
         '=MPW_MEASURE("wait_late";9;1;1;10;0.5)', "=(1+10*0.5)/(10-9)", 1e-9),
    Case("Wang et al., section 4", "Ten customers at once on three servers",
         '=FINITE_WAIT({0|0|0|0|0|0|0|0|0|0};6;"servers";3)', 5.6, 1e-9),
    Case("Wang et al., section 6", "Fluid time in system; by its closed form",
         '=FINITE_MEASURE("sojourn";{0|0.5|1|1.5};1;0;"engine";"fluid")', "=(16+8-1)/16", 1e-9),
    Case("Kaandorp and Koole", "Mean wait of ten patients",
         f'=FINITE_WAIT({BOOK};20;"no_show";0.1)', 12.37, 0.005),
    Case("Kaandorp and Koole", "Their overtime",
         f'=FINITE_MEASURE("overtime";{BOOK};20;0;"no_show";0.1;"close";240)', 19.62, 0.005),
    Case("Mahes", "Least cost of ten appointments", '=FINITE_SCHEDULE(10;1;"at";"total")/2',
         4.693544, 5e-4),
    Case("Ma and Whitt, (13)", "Rate matching makes delay the utilization",
         '=RATE_MEASURE("delay";{8|12|10};{10|15|12.5};10;0;"start";"cyclic")', 0.8, 1e-6),
]


def build(document: Any) -> None:
    page = Page(document, "The papers' examples",
                "Queuecell beside published or independent values, and Legros's experiment.",
                made_up=False)
    page.status('"MPW_STAFF";20;1;1;wait;target;settings')
    page.entries("The experiment, with made-up loads", [
        Entry("Acceptable wait", 0.1, "service times", "wait"),
        Entry("Target", 0.8, "served in time", "target", "0%")])
    page.settings([Entry("Fractional", "no", "servers", choices=("no", "yes"))])
    page.results([""], [""], [("Examples", "0", "=ROWS(verdicts)"),
                              ("That agree", "0", '=COUNTIF(verdicts;"agrees")')])
    page.cases(CASES, "verdicts")
    page.table(8, [
        Column("Load", "={at}*{at}"),
        *[Column(heading, f"={model}_STAFF(A{{row}};1;1;wait;target;settings)-A{{row}}", "0.0")
          for heading, model in [("In order of arrival", "ERLANGC"),
                                 ("In time first (MPW)", "MPW")]],
    ], [Chart("Safety staffing", "Load", "Servers beyond the load", {"B": ORANGE, "C": GREEN},
              bars=True)])

    page.finish()
