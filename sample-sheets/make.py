"""Makes the sample workbooks, or those named, with their computed values."""

import importlib
import sys

from tooling.office import private_office, save
from tooling.paths import SAMPLES

WORKBOOKS = ["call-centre-day", "emergency-department", "clinic-appointments", "wait-announcement",
             "erlang-calculator", "papers-examples", "rate-control", "two-station-department",
             "from-your-reports", "day-roster", "week-roster", "email-team"]


def main() -> None:
    with private_office() as office:
        for name in sys.argv[1:] or WORKBOOKS:
            with office.workbook() as document:
                importlib.import_module(name.replace("-", "_")).build(document)
                save(document, SAMPLES / f"{name}.ods")
            print("wrote", name)


if __name__ == "__main__":
    main()
