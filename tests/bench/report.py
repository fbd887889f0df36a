"""Runs every benchmark and its baseline, and prints the ratios as Markdown tables."""

import json
import re
import resource
import subprocess

import baselines
import wine_day
from tooling.paths import BUILD

SIMULATED_CUSTOMERS = 8e6

# For each table: what is timed, its benchmark, and its baseline's name and benchmark.
DAY = ("PLAN_SL of the day", "plan")
PASS = ("one simulation pass", "counting_simulation")
TABLES = {
    "Evaluating a plan": [
        ("PLAN_SL, the day", "plan", "SciPy", "scipy"),
        ("The same under Wine", "wine_plan", *DAY),
        ("The same under `finish`", "plan_finish", *DAY),
        ("The same under `handoff`", "plan_handoff", *DAY),
        ("The same with an error of 10%", "plan_uncertain", *DAY),
        ("The same, lognormal", "plan_lognormal", *PASS),
        ("PLAN_TABLE, the day", "plan_table", *DAY),
        ("Ten times the intervals", "plan_longer", *DAY),
        ("Ten times the volume and staff", "plan_larger", *DAY),
        ("35,056 intervals", "plan_year", *DAY),
        ("E-mail: 150 agents, 4 hours", "mail_plan", *DAY),
    ],
    "Staffing a plan": [
        ("SOLSA_STAFF, the day", "solsa_day", *DAY),
        ("The same", "solsa_day", *PASS),
        ("The same with a tenth of the volume", "solsa_tenth", *DAY),
        ("The same with `hold` total", "solsa_total", *DAY),
        ("The same without patience", "solsa_patient", *DAY),
        ("The same with an error of 10%", "solsa_uncertain", "without the error", "solsa_day"),
        ("The same, lognormal", "solsa_lognormal", *PASS),
        ("Seven days", "solsa_week", "one day", "solsa_day"),
        ("E-mail: 40 agents, 4 hours", "mail_solsa", *DAY),
        ("E-mail: 30 agents, 24 hours", "mail_solsa_day", *DAY),
        ("SHIFT_STAFF, the day", "shift_staff_day", "SOLSA_STAFF", "solsa_day"),
        ("SHIFT_STAFF, a week of tours", "shift_staff_week", "one day", "shift_staff_day"),
    ],
    "In Calc": [
        ("PLAN_SL, a week filled down 672 rows", "calc_week", "one array", "calc_week_array"),
        ("The same", "calc_week", "an empty function", "calc_week_floor"),
        ("ERLANGC_TAIL, 35,040 rows", "calc_erlang_c", "POISSON on all cores", "calc_poisson"),
        ("The same", "calc_erlang_c", "POISSON on one core", "calc_poisson_one_core"),
        ("ERLANGA_STAFF, 35,040 rows", "calc_erlang_a_year", "the core alone", "erlang_a_year"),
    ],
    "Other models": [
        ("ERLANGC_TAIL, 300 servers", "erlang_c/300", "14 servers", "erlang_c/14"),
        ("ERLANGC_TAIL, a million servers", "erlang_c/1000000", "14 servers", "erlang_c/14"),
        ("DETS_TPOD, 200 waiting", "dets_preempt", "dense exponential", "dense_preempt"),
        ("DETS_TPOD, `handoff`, 50 waiting", "dets_handoff", "dense exponential", "dense_handoff"),
        ("FINITE_WAIT, 100 customers", "finite/100", "dense exponential", "dense_session"),
        ("FINITE_WAIT, 1,000 customers", "finite/1000", "100 customers", "finite/100"),
        ("FINITE_SCHEDULE, 30 customers on slots", "schedule_slots", "free times", "schedule"),
        ("The same, free, lognormal with cv 0.5", "schedule_lognormal", "exponential", "schedule"),
        ("A simulated customer, one core", "simulation/1", "SimPy", "simpy"),
        ("The same on two cores", "simulation/2", "one core", "simulation/1"),
    ],
}


def two_digits(value):
    rounded = float(f"{value:.2g}")
    return f"{rounded:,.0f}" if rounded >= 10 else f"{rounded:#.2g}"


def shown(seconds):
    rounded = float(f"{seconds:.2g}")
    size, unit = next(pair for pair in [(1, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns")]
                      if rounded >= pair[0] or pair[1] == "ns")
    return f"{two_digits(rounded / size)} {unit}"


def ratio(ours, theirs):
    if theirs > 1.5 * ours:
        return f"{two_digits(theirs / ours)} times faster"
    return f"{two_digits(ours / theirs)} times the cost"


def main():
    run = subprocess.run([BUILD / "tests/benchmarks", "--benchmark_format=json",
                          f"--benchmark_repetitions={2 if baselines.TINY else 3}"],
                         capture_output=True, check=True)
    peak_megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
    report = json.loads(run.stdout)
    times = {re.sub("/(iterations|real_time).*", "", entry["run_name"]): entry["real_time"] * 1e-9
             for entry in report["benchmarks"] if entry.get("aggregate_name") == "median"}
    for cores in "12":
        times[f"simulation/{cores}"] /= SIMULATED_CUSTOMERS
    day = [[float(word) for word in report["context"][name].split()]
           for name in ("arrivals", "staffing")]
    times |= {"scipy": baselines.scipy_day(*day), "simpy": baselines.simpy_customer()}
    times |= baselines.in_calc(*day)
    times["wine_plan"] = wine_day.seconds(*day)

    for title, rows in TABLES.items():
        print(f"## {title}\n\n| Work | Time | Baseline | Ratio |\n|---|---|---|---|")
        for what, ours, name, theirs in rows:
            print(f"| {what} | {shown(times[ours])} | {name}, {shown(times[theirs])} "
                  f"| {ratio(times[ours], times[theirs])} |")
        print()
    context = report["context"]
    print(f"Lognormal: the widest margin in an interval is {context['widest_margin']}, and the "
          f"staffed day's least service level is {context['least_service_level']}.")
    print(f"Peak memory of all the core's benchmarks: {two_digits(peak_megabytes)} MB")


if __name__ == "__main__":
    main()
