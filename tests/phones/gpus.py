"""Runs the arm64 build under qemu, on Mesa's drivers for real GPUs. A DRM shim stands in for the
kernel, so a driver reports its true features and compiles for its GPU, but draws nothing."""

import functools
import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]


@dataclass
class Gpu:
    name: str
    shim: str
    driver: str
    variables: dict[str, str]
    fallback: str
    limits: dict[str, int] = field(default_factory=dict)  # the most instructions, by state
    other_routes: dict[str, str] = field(default_factory=dict)  # where the fallback cannot take a state


def adreno(model: int, number: str, fallback: str, other_routes: dict[str, str]) -> Gpu:
    # Reports do not pass through the driver's own thread.
    variables = {"FD_GPU_ID": number, "FD_MESA_DEBUG": "shaderdb", "GALLIUM_THREAD": "0"}
    return Gpu(f"Adreno {model}", "freedreno", "msm", variables, fallback, {}, other_routes)


GPUS = [
    adreno(306, "307", "copy", {}),
    adreno(530, "530", "copy", {"4 samples": "refused"}),
    adreno(630, "630", "fetch", {}),
    Gpu("Mali-450", "lima", "lima", {}, "copy"),
    Gpu("Mali-T720", "panfrost", "panfrost", {"PAN_GPU_ID": "720"}, "fetch"),
    Gpu("Mali-T860", "panfrost", "panfrost", {"PAN_GPU_ID": "860"}, "fetch"),
    Gpu("Mali-G52", "panfrost", "panfrost", {"PAN_GPU_ID": "7212"}, "fetch", {"Overlay": 110, "LogicalXor": 50}),
    Gpu("Raspberry Pi 3", "vc4", "vc4", {"VC4_DEBUG": "shaderdb"}, "copy", {"LogicalXor": 200}),
    Gpu("Raspberry Pi 4", "v3d", "v3d", {}, "copy"),
    # The copy route's shader for two targets is too long there.
    Gpu("Radeon 9600", "radeon", "r300", {"RADEON_GPU_ID": "RV350"}, "copy", {}, {"two targets": "cpu"}),
]


@dataclass
class Drawn:
    route: str
    instructions: int
    layer_route: str


@dataclass
class Run:
    version: str
    fallback: str
    states: dict[str, Drawn]
    log: str


@functools.cache
def build() -> str:
    """Builds the programs, and returns the sysroot."""
    return subprocess.run([TOP / "tests/phones/build"], check=True, stdout=subprocess.PIPE, text=True).stdout.strip()


def emulate(variables: dict[str, str], program: str, *arguments: str) -> str:
    """The program's output. Raises RuntimeError if it fails."""
    root = build()
    variables = {
        "__EGL_VENDOR_LIBRARY_FILENAMES": f"{root}/usr/share/glvnd/egl_vendor.d/50_mesa.json",
        "MESA_SHADER_CACHE_DISABLE": "true",
        "CI": "true",
        **variables,
    }
    options = [word for name, value in variables.items() for word in ("-E", f"{name}={value}")]
    command = ["qemu-aarch64", "-L", root, *options, str(TOP / "build/arm64/bin" / program), *arguments]
    done = subprocess.run(["timeout", "900", *command], capture_output=True, text=True)
    if done.returncode != 0:
        raise RuntimeError(f"{' '.join(command)} failed:\n{done.stdout}{done.stderr}")
    return done.stdout + done.stderr


def run(gpu: Gpu, *arguments: str) -> Run:
    """Runs test_phones with these arguments."""
    shim = {"LD_PRELOAD": f"lib{gpu.shim}_noop_drm_shim.so", "MESA_LOADER_DRIVER_OVERRIDE": gpu.driver}
    log = emulate(shim | gpu.variables, "test_phones", "system", *arguments)
    lines = [line.split("\t") for line in log.splitlines()]
    _, version, _, fallback = next(line for line in lines if line[0] == "driver")
    states = {
        line[1]: Drawn(line[2], int(line[3]), line[4]) for line in lines if line[0] == "state"
    }
    return Run(version, fallback, states, log)


def pool() -> ThreadPoolExecutor:
    build()
    return ThreadPoolExecutor(os.cpu_count())
