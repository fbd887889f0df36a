"""Shows the sample day plan: in Calc if there is a display, and otherwise as text."""

import os
import time
from typing import Any

import uno

from tooling.office import Office, private_office
from tooling.paths import SAMPLES

WORKBOOK = SAMPLES / "call-centre-day.ods"


def print_plan(document: Any) -> None:
    document.calculateAll()
    sheet = document.Sheets[0]
    calls = document.NamedRanges["calls"].ReferredCells.RangeAddress

    def texts(row: int, columns: int) -> list[str]:
        return [sheet.getCellByPosition(column, row).String for column in range(columns)]

    print(sheet.Name, "(made-up data)\n")
    headings = texts(calls.StartRow - 1, 8)
    for row in range(calls.StartRow - 1, calls.EndRow + 1):
        print("  ".join(text.rjust(len(head)) for text, head in zip(texts(row, 8), headings)))
    print()
    labels = [texts(row, 1)[0] for row in range(calls.StartRow)]
    for row in range(labels.index("Results"), labels.index("Intervals under target") + 1):
        label, *figures = texts(row, 4)
        print(label.ljust(26) + "".join(figure.rjust(12) for figure in figures))


def wait_until_closed(office: Office) -> None:
    try:
        while office.desktop.Frames.Count > 0:
            time.sleep(0.5)
    except uno.getClass("com.sun.star.uno.RuntimeException"):
        pass  # LibreOffice has quit.


def main() -> None:
    has_display = bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))
    with private_office(headless=not has_display) as office:
        document = office.load(WORKBOOK, AsTemplate=True)
        if has_display:
            # A fresh profile has no window size, and the window can come up a few pixels wide.
            window = document.CurrentController.Frame.ContainerWindow
            window.setPosSize(0, 0, 1400, 860,
                              uno.getConstantByName("com.sun.star.awt.PosSize.POSSIZE"))
            print("The day plan is open in Calc. Close LibreOffice to end.")
            wait_until_closed(office)
        else:
            print_plan(document)
            document.close(True)


if __name__ == "__main__":
    main()
