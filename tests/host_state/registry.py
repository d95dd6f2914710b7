"""Writes the tables and wrappers of registry.h from Khronos's gl.xml: registry.py GL_XML OUTPUT"""
import re
import sys
from collections import defaultdict
from xml.etree import ElementTree

FLOATS = ("GLfloat", "GLclampf", "GLdouble", "GLclampd")


def find_providers(root):
    """Maps each command's and enum's name to the versions and extensions that bring it."""
    providers = defaultdict(set)
    for feature in root.iter("feature"):
        api = {"gl": "gl", "gles2": "es"}.get(feature.get("api"))
        for item in feature.findall("require/*") if api else []:
            providers[item.get("name")].add(api + feature.get("number").replace(".", ""))
    for extension in root.iter("extension"):
        if {"gl", "gles2"} & set(extension.get("supported").split("|")):
            for item in extension.findall("require/*"):
                providers[item.get("name")].add(extension.get("name"))
    # The registry leaves this extension out.
    for name in ("ROW_LENGTH", "SKIP_ROWS", "SKIP_PIXELS"):
        providers["GL_PACK_" + name].add("GL_NV_pack_subimage")
    return providers


def choose_commands(root, providers):
    """Yields the core profiles' commands, their extension forms, the barriers and four old ones."""
    removed = {item.get("name") for item in root.findall("feature/remove/command")}
    removed -= {"glPolygonStipple", "glPushAttrib", "glPopAttrib", "glGetPointerv"}
    commands = {each.findtext("proto/name"): each for each in root.findall("commands/command")}
    core = {name for name in commands if name not in removed
            and any(not word.startswith("GL_") for word in providers[name])}
    for name, command in sorted(commands.items()):
        alias = command.find("alias")
        stem = re.sub(r"(ARB|KHR|OES|EXT|NV|ANGLE|APPLE|AMD|MESA)$", "", name)
        stem = alias.get("name") if alias is not None and stem not in core else stem
        if providers[name] and (stem in core or "Barrier" in name):
            yield name, stem if stem in core else name, command


def write_wrapper(index, name, command):
    result = "".join(command.find("proto").itertext())[:-len(name)].strip()
    types = ["".join(each.itertext())[:-len(each.findtext("name"))].strip()
             for each in command.findall("param")]
    declared = ", ".join(f"{kind} a{i}" for i, kind in enumerate(types)) or "void"
    passed = ", ".join(f"a{i}" for i in range(len(types)))
    words = ", ".join("0" if kind in FLOATS else f"(intptr_t)a{i}" for i, kind in enumerate(types))
    enums = sum(1 << i for i, kind in enumerate(types) if kind == "GLenum")
    keep, give = ("call.result = (intptr_t)", f"    return ({result})call.result;\n")
    keep, give = ("", "") if result == "void" else (keep, give)
    return (f"static {result} GLAD_API_PTR wrap_{name}({declared})\n{{\n"
            f"    registry_call call = {{{index}, {enums}, {{{words or 0}}}, 0}};\n"
            f"    const ab_gl_function real = recorder_enter(&call);\n"
            f"    if (real) {keep}(({result} (GLAD_API_PTR *)({declared}))real)({passed});\n"
            f"    recorder_leave(&call);\n{give}}}\n")


def write_enums(root, providers):
    names, brought = defaultdict(list), defaultdict(set)
    for enum in root.findall("enums/enum"):
        name, value = enum.get("name"), int(enum.get("value"), 0)
        if providers[name] and 0x200 <= value <= 0xFFFF and "_BIT" not in name[-12:].replace("_BITS", ""):
            names[value].append(name)
            brought[value] |= providers[name]
    for value in sorted(names):
        name = min(names[value], key=lambda each: all(word[:3] == "GL_" for word in providers[each]))
        yield f'    {{0x{value:04X}, "{name}", "{" ".join(sorted(brought[value]))}"}},\n'


def main():
    root = ElementTree.parse(sys.argv[1]).getroot()
    providers = find_providers(root)
    commands = list(choose_commands(root, providers))
    text = ['#include "tests/host_state/registry.h"\n']
    text += [write_wrapper(i, name, command) for i, (name, _, command) in enumerate(commands)]
    text += ["const registry_function registry_functions[] = {\n"]
    text += [f'    {{"{name}", "{stem}", "{" ".join(sorted(providers[name]))}", '
             f"(ab_gl_function)wrap_{name}}},\n" for name, stem, _ in commands]
    enums = list(write_enums(root, providers))
    text += ["};\nconst registry_enum registry_enums[] = {\n", *enums, "};\n"]
    for api in ("gl", "gles2"):
        text += [f"const char *const registry_{api}_extensions[] = {{\n"]
        text += [f'    "{each.get("name")}",\n' for each in root.iter("extension")
                 if api in each.get("supported").split("|")]
        text += ["    NULL};\n"]
    text += [f"const size_t registry_function_count = {len(commands)};\n",
             f"const size_t registry_enum_count = {len(enums)};\n"]
    with open(sys.argv[2], "w", encoding="utf-8") as output:
        output.writelines(text)


main()
