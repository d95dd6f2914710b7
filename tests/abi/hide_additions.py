"""hide_additions.py BASELINE PRESENT FOLDER

Copies two of abidw's descriptions to FOLDER/old.xml and FOLDER/new.xml, without the two kinds of new
struct member that keep the ABI, since abidiff cannot be told of them:

- members inside what the baseline has as `reserved`, while the struct keeps its size;
- members after the last one of a struct that the library allocates and hands out by pointer.

Private structs become opaque. It fails if a member of the baseline has lost its name or its offset.
"""

import re
import sys
from pathlib import Path
from xml.etree import ElementTree

LIBRARY_OWNED = """
    ab_context_info ab_capability ab_quirk ab_route_info ab_counters ab_selftest_report
    ab_property ab_pass ab_subshader ab_warning ab_resolved ab_pass_uniform ab_pass_source
""".split()
HEADERS = Path(__file__).resolve().parents[2].glob("include/anyblend/*.h")
PUBLIC = re.findall(r"typedef struct (\w+) \{", "".join(path.read_text(encoding="utf-8") for path in HEADERS))


def structs(tree):
    return [each for each in tree.iter("class-decl") if each.find("data-member") is not None]


def make_private_structs_opaque(tree):
    """abidw describes what is behind a handle too, though no caller can see it."""
    for struct in structs(tree):
        if struct.get("name") not in PUBLIC and struct.get("is-anonymous") != "yes":
            drop_members_from(struct, 0)
            del struct.attrib["size-in-bits"]
            struct.set("is-declaration-only", "yes")


def offset(member):
    return int(member.get("layout-offset-in-bits"))


def check_names(struct, grown):
    """abidiff takes another name at the same offset for a harmless rename, but a member may have moved."""
    places = {(each.find("var-decl").get("name"), offset(each)) for each in grown.findall("data-member")}
    for member in struct.findall("data-member"):
        name = member.find("var-decl").get("name")
        if name != "reserved" and (name, offset(member)) not in places:
            sys.exit(f"error: {struct.get('name')}.{name} has moved or gone")


def drop_members_from(struct, start):
    for member in struct.findall("data-member"):
        if offset(member) >= start:
            struct.remove(member)


def main():
    old, new = (ElementTree.parse(path) for path in sys.argv[1:3])
    make_private_structs_opaque(old)
    make_private_structs_opaque(new)
    for struct in structs(old):
        name, last = struct.get("name"), struct.findall("data-member")[-1]
        grown = [each for each in structs(new) if each.get("name") == name]
        for each in grown:
            check_names(struct, each)
        if last.find("var-decl").get("name") == "reserved":
            for each in [struct, *grown]:
                drop_members_from(each, offset(last))
        elif name in LIBRARY_OWNED:
            for each in grown:
                drop_members_from(each, offset(last) + 1)
                each.set("size-in-bits", struct.get("size-in-bits"))
    for tree, name in ((old, "old.xml"), (new, "new.xml")):
        # abidiff knows the format by the file's first bytes, and wants single quotes.
        text = ElementTree.tostring(tree.getroot(), encoding="unicode")
        Path(sys.argv[3], name).write_text(text.replace('"', "'"), encoding="utf-8")


main()
