"""make.py SUFFIX [NAME...] makes the sample workbooks, or those named, with their values."""

import importlib
import sys
from pathlib import Path

from tooling.office import Office, private_office, save, writes_excel_names
from tooling.paths import SAMPLES

WORKBOOKS = ["call-centre-day", "emergency-department", "clinic-appointments", "wait-announcement",
             "erlang-calculator", "papers-examples", "rate-control", "two-station-department",
             "from-your-reports", "day-roster", "week-roster", "email-team",
             "check-your-installation"]


def make(office: Office, path: Path) -> None:
    """An .xlsx is a copy of its .ods, unless opening that would spoil what is saved in it."""
    maker = importlib.import_module("tooling.workbooks." + path.stem.replace("-", "_"))
    after_saving = getattr(maker, "after_saving", None)
    is_copy = path.suffix == ".xlsx" and not after_saving
    with office.workbook(path.with_suffix(".ods") if is_copy else None) as document:
        if is_copy:
            document.calculateAll()
        else:
            maker.build(document)
        save(document, path)
    if after_saving:
        after_saving(path)


def main() -> None:
    suffix, *names = sys.argv[1:]
    with private_office() as office:
        if suffix == ".xlsx" and not writes_excel_names(office):
            sys.exit(f"Excel could not read what LibreOffice {office.version()} writes.")
        for name in names or WORKBOOKS:
            make(office, SAMPLES / (name + suffix))
            print("wrote", name + suffix)


if __name__ == "__main__":
    main()
