"""`anyblend inspect`, run as a script would run it. The first argument is the program."""

import csv
import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PROGRAM = sys.argv.pop(1)
SAMPLES = Path(__file__).parent / "samples"
FIELDS = ["src", "dst", "src_alpha", "dst_alpha", "op", "op_alpha", "mask"]


def inspect(*arguments: str, status: int = 0) -> tuple[str, str]:
    done = subprocess.run(
        [PROGRAM, "inspect", *arguments], cwd=SAMPLES, capture_output=True, check=False
    )
    assert done.returncode == status, done
    return done.stdout.decode("utf-8"), done.stderr.decode("utf-8")


class Inspect(unittest.TestCase):
    def test_json_matches_every_row_of_the_expected_table(self) -> None:
        table = (SAMPLES / "expected.tsv").read_text().splitlines()
        rows = list(csv.DictReader(table, delimiter="\t"))
        self.assertEqual(len(rows), 15)
        for row in rows:
            material = [] if row["material"] == "-" else ["--material", row["material"]]
            shader = json.loads(inspect(row["shader"], *material, "--json")[0])
            subshader = shader["subshaders"][int(row["subshader"])]
            found = subshader["passes"][int(row["pass"])]
            self.assertEqual(subshader["queue"], int(row["queue"]))
            self.assertIs(found["zwrite"], row["zwrite"] == "1")
            self.assertIs(found["alpha_to_mask"], row["alpha_to_mask"] == "1")
            self.assertEqual(len(found["targets"]), 8)
            self.assertEqual(found["targets"][int(row["target"])], {f: row[f] for f in FIELDS})

    def test_json_has_names_tags_kinds_and_warnings(self) -> None:
        output, _ = inspect("traps.shader", "scopes.shader", "--json")
        traps, scopes = map(json.loads, output.splitlines())
        self.assertEqual(traps["file"], "traps.shader")
        self.assertEqual(traps["name"], "Samples/Traps {not a block}")
        self.assertRegex(traps["warnings"][0], "^22:21: _SetByScript")
        self.assertEqual(
            traps["subshaders"][0]["passes"][1:],
            [
                {"kind": "grab", "name": "_Behind", "enabled": True},
                {"kind": "use", "name": "Samples/Scopes/OVERRIDES", "enabled": True},
            ],
        )
        self.assertEqual(scopes["subshaders"][0]["render_type"], "Transparent")
        self.assertEqual(scopes["subshaders"][1]["tags"]["Queue"], "AlphaTest-10")

    def test_people_get_folded_targets_and_the_preset(self) -> None:
        output, warnings = inspect("targets.shader", "glow.shader")
        self.assertIn("targets 0, 4-6: Blend SrcAlpha OneMinusSrcAlpha, Zero One (alpha)\n", output)
        self.assertIn("target 1: Blend Off; ColorMask RG\n", output)
        self.assertIn("      Blend One One (additive)\n", output)
        self.assertRegex(warnings, "^targets.shader:15:41: warning: ")

    def test_set_takes_numbers_and_names_and_beats_the_material(self) -> None:
        settings = ["--set", "_Src=3", "--set", "_Dst=dstalpha", "--set", "_SetByScript=Off"]
        output, _ = inspect("traps.shader", "--material", "current.mat", *settings)
        self.assertIn("Blend SrcColor DstAlpha, One DstAlpha; BlendOp RevSub\n", output)
        self.assertIn("ZWrite Off", output)
        self.assertIn("ColorMask GA", inspect("targets.shader", "--set", "_VelocityMask=AG")[0])
        self.assertIn("_Src is 11", inspect("traps.shader", "--set", "_Src=11", status=1)[1])
        for wrong in ["_Src", "=1", "_Src=", "_Src=1x", "_Src=0,5", "_Src=1e99"]:
            self.assertIn("--set", inspect("traps.shader", "--set", wrong, status=2)[1])

    def test_a_file_that_fails_does_not_stop_the_rest(self) -> None:
        output, errors = inspect("absent", "legacy.mat", "glow.shader", "--json", status=1)
        lines = [json.loads(line) for line in output.splitlines()]
        self.assertEqual([list(line) for line in lines[:2]], [["file", "error"]] * 2)
        self.assertRegex(lines[1]["error"], "^legacy.mat:1:1: expected the word Shader")
        self.assertEqual(lines[2]["name"], "Samples/Glow")
        self.assertIn("legacy.mat:1:1: error: ", errors)

    def test_a_bad_material_fails_every_file(self) -> None:
        output, _ = inspect("glow.shader", "--material", "traps.shader", "--json", status=1)
        self.assertRegex(json.loads(output)["error"], "^traps.shader:1:1: .*not a Unity material")

    def test_a_variant_gets_its_parents_and_turns_off_a_pass(self) -> None:
        chain = ["traps.shader", "--material", "variant.mat", "--material", "current.mat"]
        shader = json.loads(inspect(*chain, "--json")[0])
        found = shader["subshaders"][0]["passes"][0]
        self.assertIs(found["enabled"], False)
        self.assertEqual([found["targets"][0][f] for f in ("src", "op")], ["DstColor", "RevSub"])
        self.assertIn("turns off", shader["warnings"][-1])
        self.assertIn("turned off by the material", inspect(*chain)[0])
        self.assertIn("parent's values are missing", inspect(*chain[:3])[1])
        output, _ = inspect(*chain, "--material", "absent.mat", "--json", status=1)
        self.assertRegex(json.loads(output)["error"], "^absent.mat: cannot read")

    def test_control_characters_and_stray_bytes_never_come_out_raw(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "odd.shader"
            path.write_bytes(
                b'Shader "@" { SubShader { Tags { "@" = "@" "Queue" = "@" } Pass { Name "@" } } '
                b'Fallback "@" }'.replace(b"@", b"\x1b[2J\x07\xc2\x9b\xe9\r")
            )
            for flags in [[], ["--json"]]:
                text = "".join(inspect(str(path), *flags))
                self.assertIn("[2J", text)
                self.assertTrue(text.replace("\n", "").isprintable(), repr(text))


unittest.main()
