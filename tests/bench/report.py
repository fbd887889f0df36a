"""Runs every benchmark and its baseline, and prints the ratios as a Markdown table."""

import json
import resource
import subprocess

import baselines
from tooling.paths import BUILD

SIMULATED_CUSTOMERS = 8e6

# What, ours, the baseline's name, the baseline, and whether to show how much faster we are.
ROWS = [
    ("ERLANGC_TAIL, 14 servers", "erlang_c/14", None, None, False),
    ("ERLANGC_TAIL, 300 servers", "erlang_c/300", "14 servers", "erlang_c/14", False),
    ("ERLANGC_TAIL, a million servers", "erlang_c/1000000", "14 servers", "erlang_c/14", False),
    ("ERLANGC_TAIL, 35,040 rows in Calc", "calc_erlang_c", "POISSON on all cores", "calc_poisson",
     False),
    ("The same", "calc_erlang_c", "POISSON on one core", "calc_poisson_one_core", False),
    ("ERLANGA_STAFF, 35,040 rows", "erlang_a_year", None, None, False),
    ("The same in Calc", "calc_erlang_a_year", "the core", "erlang_a_year", False),
    ("PLAN_SL, the day", "plan", "SciPy", "scipy", True),
    ("The same under finish", "plan_finish", "PLAN_SL", "plan", False),
    ("The same under handoff", "plan_handoff", "PLAN_SL", "plan", False),
    ("PLAN_TABLE, the day", "plan_table", "PLAN_SL", "plan", False),
    ("Ten times the intervals", "plan_longer", "PLAN_SL", "plan", False),
    ("Ten times the volume and staff", "plan_larger", "PLAN_SL", "plan", False),
    ("35,056 intervals", "plan_year", "PLAN_SL", "plan", False),
    ("A week filled down 672 rows in Calc", "calc_week", None, None, False),
    ("DETS_TPOD, 200 waiting", "dets_preempt", "dense exponential", "dense_preempt", True),
    ("DETS_TPOD, handoff, 50 waiting", "dets_handoff", "dense exponential", "dense_handoff", True),
    ("SOLSA_STAFF, the day", "solsa_day", "PLAN_SL", "plan", False),
    ("The same", "solsa_day", "one simulation pass", "counting_simulation", True),
    ("SOLSA_STAFF, seven days", "solsa_week", "one day", "solsa_day", False),
    ("PLAN_SL, the day with an error of 10%", "plan_uncertain", "PLAN_SL", "plan", False),
    ("SOLSA_STAFF, the same", "solsa_uncertain", "without the error", "solsa_day", False),
    ("PLAN_SL, e-mail: 150 agents, 4 hours", "mail_plan", "the day", "plan", False),
    ("SOLSA_STAFF, 40 agents, 4 hours", "mail_solsa", "PLAN_SL of the day", "plan", False),
    ("SOLSA_STAFF, 30 agents, 24 hours", "mail_solsa_day", "PLAN_SL of the day", "plan", False),
    ("SHIFT_STAFF, the day", "shift_staff_day", "SOLSA_STAFF", "solsa_day", False),
    ("SHIFT_STAFF, a week of tours", "shift_staff_week", "one day", "shift_staff_day", False),
    ("FINITE_WAIT, 100 customers", "finite/100", "dense exponential", "dense_session", True),
    ("FINITE_WAIT, 1,000 customers", "finite/1000", "100 customers", "finite/100", False),
    ("FINITE_SCHEDULE, 30 customers", "schedule", None, None, False),
    ("The same on slots", "schedule_slots", "free times", "schedule", False),
    ("The same, lognormal with cv 0.5", "schedule_lognormal", "exponential", "schedule", False),
    ("A simulated customer, one core", "simulation/1", "SimPy", "simpy", True),
    ("The same on two cores", "simulation/2", "one core", "simulation/1", True),
]


def shown(seconds):
    size, unit = next(pair for pair in [(1, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns")]
                      if seconds >= pair[0] or pair[1] == "ns")
    return f"{seconds / size:.3g} {unit}"


def ratio(ours, theirs, faster):
    value = theirs / ours if faster else ours / theirs
    return (f"{value:,.0f}" if value >= 100 else f"{value:#.3g}") + (
        " times faster" if faster else " times the cost")


def main():
    run = subprocess.run([BUILD / "tests/benchmarks", "--benchmark_format=json",
                          "--benchmark_repetitions=3"], capture_output=True, check=True)
    peak_megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
    report = json.loads(run.stdout)
    times = {entry["run_name"].removesuffix("/real_time"): entry["real_time"] * 1e-9
             for entry in report["benchmarks"] if entry.get("aggregate_name") == "median"}
    for cores in "12":
        times[f"simulation/{cores}"] /= SIMULATED_CUSTOMERS
    day = [[float(word) for word in report["context"][name].split()]
           for name in ("arrivals", "staffing")]
    times |= {"scipy": baselines.scipy_day(*day), "simpy": baselines.simpy_customer()}
    times |= baselines.in_calc(*day)

    print("| Work | Time | Baseline | Ratio |\n|---|---|---|---|")
    for what, ours, name, theirs, faster in ROWS:
        against = (f"{name}, {shown(times[theirs])} | {ratio(times[ours], times[theirs], faster)}"
                   if theirs else "|")
        print(f"| {what} | {shown(times[ours])} | {against} |")
    print(f"\nPeak memory of all the core's benchmarks: {peak_megabytes:.0f} MB")


if __name__ == "__main__":
    main()
