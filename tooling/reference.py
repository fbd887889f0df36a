"""The function reference: a page of the manual, and a workbook for the extension's menu."""

from xml.sax.saxutils import escape

from tooling.bindings import NOTICE
from tooling.catalogue import Function, Term, all_measures, all_options

CONVENTIONS = [
    "Every duration in a call is in one unit, any unit. Service times and patience are means.",
    "Options come last, as pairs of name and value or as two-column settings blocks. "
    "Later ones win.",
    "A target or share between 1 and 100 is a percentage.",
    "The potential wait is that of a customer who never abandons. "
    "A wait ends when service first starts.",
    "If a formula gives an error, give QUEUE_CHECK its name and its arguments for the reason.",
]


def _names(terms: list[Term], mark: str = "") -> str:
    return ", ".join(mark + term.name + mark for term in terms)


def _table(heading: str, terms: list[Term]) -> str:
    rows = "".join(f"| `{term.name}` | {term.help} |\n" for term in terms)
    return f"| {heading} | Meaning |\n|---|---|\n{rows}\n" if terms else ""


def _searched_measures(function: Function) -> list[Term]:
    """Those of a function that lists none in the help of a `measure` argument."""
    return [] if any(term.name == "measure" for term in function.arguments) else function.measures


def _section(function: Function) -> str:
    text = f"## {function.name}\n\n`{function.signature}`\n\n{function.help}\n\n"
    text += _table("Argument", [term for term in function.arguments if term.name != "options"])
    if function.options:
        text += f"[Options](#options): {_names(function.options, '`')}.\n\n"
    if _searched_measures(function):
        text += f"[Measures](#measures): {_names(function.measures, '`')}.\n\n"
    return text + f"`{function.example}` gives {function.example_result}.\n\n"


def page(functions: list[Function]) -> str:
    return (f"<!-- {NOTICE} -->\n# Function reference\n\n"
            + "".join(f"- {line}\n" for line in CONVENTIONS) + "\n"
            + ", ".join(f"[{each.name}](#{each.name.lower()})" for each in functions) + "\n\n"
            + "".join(_section(function) for function in functions)
            + "## Options\n\n" + _table("Option", all_options(functions))
            + "## Measures\n\n" + _table("Measure", all_measures(functions)).rstrip() + "\n")


WORKBOOK = """<?xml version="1.0" encoding="UTF-8"?>
<!-- {notice} -->
<office:document xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
 xmlns:style="urn:oasis:names:tc:opendocument:xmlns:style:1.0"
 xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0"
 xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
 xmlns:fo="urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0"
 office:version="1.3" office:mimetype="application/vnd.oasis.opendocument.spreadsheet">
<office:automatic-styles>
<style:style style:name="names" style:family="table-column">
 <style:table-column-properties style:column-width="5cm"/></style:style>
<style:style style:name="texts" style:family="table-column">
 <style:table-column-properties style:column-width="21cm"/></style:style>
<style:style style:name="plain" style:family="table-cell">
 <style:table-cell-properties fo:wrap-option="wrap" style:vertical-align="top"/></style:style>
<style:style style:name="heading" style:family="table-cell">
 <style:table-cell-properties fo:wrap-option="wrap" style:vertical-align="top"
  fo:background-color="#17425f"/>
 <style:text-properties fo:color="#ffffff" fo:font-weight="bold"/></style:style>
</office:automatic-styles>
<office:body><office:spreadsheet>
{sheets}</office:spreadsheet></office:body>
</office:document>
"""


def _row(name: str, text: str, style: str = "plain") -> str:
    cells = "".join(f'<table:table-cell table:style-name="{style}"><text:p>{escape(cell)}</text:p>'
                    "</table:table-cell>" for cell in (name, text))
    return f"<table:table-row>{cells}</table:table-row>\n"


def _term_rows(terms: list[Term]) -> str:
    return "".join(_row(term.name, term.help) for term in terms)


def _function_rows(function: Function) -> str:
    searched = _searched_measures(function)
    return (_row("", "") + _row(function.name, function.signature, "heading")
            + _row("", function.help) + _term_rows(function.arguments)
            + (_row("measures", _names(searched)) if searched else "")
            + _row("example", f"{function.example} gives {function.example_result}"))


def _sheet(name: str, title: str, rows: str) -> str:
    return (f'<table:table table:name="{name}"><table:table-column table:style-name="names"/>'
            f'<table:table-column table:style-name="texts"/>\n{_row(name, title, "heading")}{rows}'
            "</table:table>\n")


def workbook(functions: list[Function]) -> str:
    rows = "".join([_row("", line) for line in CONVENTIONS]
                   + [_function_rows(function) for function in functions])
    sheets = (_sheet("Functions", "Options and measures are on the next sheets.", rows)
              + _sheet("Options", "Meaning", _term_rows(all_options(functions)))
              + _sheet("Measures", "Meaning", _term_rows(all_measures(functions))))
    return WORKBOOK.format(notice=NOTICE, sheets=sheets)
