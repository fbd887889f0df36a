"""The IDL, the UNO methods and the C entry points of the catalogue."""

from tooling.catalogue import Form, Function

NOTICE = "Written by scripts/generate from the catalogue. Do not edit."

IDL_ARGUMENT = {Form.NUMBER: "double", Form.NUMBER_OR_WORD: "any", Form.WORD: "string",
                Form.RANGE: "sequence< sequence< any > >", Form.REST: "sequence< any >"}
IDL_RESULT = {Form.NUMBER: "double", Form.WORD: "string", Form.RANGE: "any"}

UNO_ARGUMENT = {Form.NUMBER: "double", Form.NUMBER_OR_WORD: "const Any&",
                Form.WORD: "const OUString&", Form.RANGE: "const Range&", Form.REST: "const Rest&"}
UNO_RESULT = {Form.NUMBER: ("double", "number"), Form.WORD: ("OUString", "text"),
              Form.RANGE: ("Any", "range")}

C_ARGUMENT = {Form.NUMBER: ("double", "qc_number({})"),
              Form.NUMBER_OR_WORD: ("double", "qc_number({})"),
              Form.WORD: ("const char*", "qc_text({})"), Form.RANGE: ("qc_value", "{}")}


def idl_method(function: Function) -> str:
    def camel_case(name: str) -> str:
        return name[0] + name.title().replace("_", "")[1:]

    arguments = ",".join(f"\n      [in] {IDL_ARGUMENT[term.form]} {camel_case(term.name)}"
                         for term in function.arguments)
    return f"    {IDL_RESULT[function.result]} {function.name}({arguments});\n"


def idl(functions: list[Function]) -> str:
    return (f"// {NOTICE}\n// Workbooks store these names, so none may ever change.\n\n"
            "module org { module queuecell {\n  interface XFunctions {\n"
            + "".join(idl_method(function) for function in functions) + "  };\n}; };\n")


def uno_method(function: Function) -> str:
    result, getter = UNO_RESULT[function.result]
    declared = ", ".join(f"{UNO_ARGUMENT[term.form]} {term.name}" for term in function.arguments)
    passed = ", ".join([f'"{function.name}"'] + [term.name for term in function.arguments])
    return (f"{result} {function.name}({declared}) override "
            f"{{ return Call({passed}).{getter}(); }}\n")


def uno_methods(functions: list[Function]) -> str:
    return f"// {NOTICE}\n\n" + "\n".join(uno_method(function) for function in functions)


def c_rest(function: Function) -> list[str]:
    """The names of the array of remaining values and of its length, if there is one."""
    rest = [term.name for term in function.arguments if term.form == Form.REST]
    return [rest[0], rest[0].removesuffix("s") + "_count"] if rest else []


def c_declaration(function: Function) -> str:
    declared = [f"{C_ARGUMENT[term.form][0]} {term.name}" for term in function.fixed_arguments]
    declared += [f"{kind} {name}"
                 for kind, name in zip(("const qc_value*", "size_t"), c_rest(function))]
    declared.append("double* result" if function.result == Form.NUMBER else "qc_result** result")
    return f"qc_status qc_{function.name.lower()}({', '.join(declared)})"


def c_declarations(functions: list[Function]) -> str:
    return "".join(f"/* {function.help} */\n{c_declaration(function)};\n\n"
                   for function in functions)


def c_definition(function: Function) -> str:
    fixed = ", ".join(C_ARGUMENT[term.form][1].format(term.name)
                      for term in function.fixed_arguments)
    passed = ", ".join([f'"{function.name}"', f"{{{fixed}}}"] + c_rest(function))
    return f"{c_declaration(function)} {{ return call({{{passed}}}, result); }}\n"


def c_definitions(functions: list[Function]) -> str:
    return (f'// {NOTICE}\n\n#include "abi/boundary.hpp"\n\nusing queuecell::abi::call;\n\n'
            + "\n".join(c_definition(function) for function in functions))
