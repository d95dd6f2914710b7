#!/usr/bin/env python3
"""The arm64 library under qemu: the quick self-test on softpipe, which draws, and each kind of
state on the drivers of several GPUs, which only compile."""

import sys

import gpus

NAMES = ["Adreno 530", "Adreno 630", "Mali-450", "Mali-G52", "Raspberry Pi 3", "Radeon 9600"]
FIXED_FUNCTION = {"native", "rewrite"}


def self_test() -> list[str]:
    output = gpus.emulate(
        {"GALLIUM_DRIVER": "softpipe", "LIBGL_ALWAYS_SOFTWARE": "1"}, "anyblend", "selftest", "--quick", "--api", "gles"
    )
    print("softpipe:", output.strip().splitlines()[-1], flush=True)
    return [] if "softpipe" in output else ["the self-test did not run on softpipe"]


def check(gpu: gpus.Gpu) -> list[str]:
    """What is wrong on this GPU."""
    run = gpus.run(gpu, "kinds")
    faults = []
    if run.fallback != gpu.fallback:
        faults.append(f"the fallback is {run.fallback}, not {gpu.fallback}")
    for name, drawn in run.states.items():
        allowed = {gpu.other_routes[name]} if name in gpu.other_routes else FIXED_FUNCTION | {gpu.fallback}
        if not {drawn.route, drawn.layer_route or drawn.route} <= allowed:
            faults.append(f"{name} took {drawn.route}, and {drawn.layer_route} through the layer")
    for name, limit in gpu.limits.items():
        if not 0 < run.states[name].instructions <= limit:
            faults.append(f"{name} takes {run.states[name].instructions} instructions, of at most {limit}")
    print(f"{gpu.name}: {len(run.states)} kinds of state, with {run.fallback} as the fallback", flush=True)
    return [f"{gpu.name}: {fault}" for fault in faults]


def main() -> None:
    with gpus.pool() as pool:
        jobs = [pool.submit(self_test), *(pool.submit(check, gpu) for gpu in gpus.GPUS if gpu.name in NAMES)]
        faults = [fault for job in jobs for fault in job.result()]
    if faults:
        sys.exit("\n".join(f"error: {fault}" for fault in faults))


if __name__ == "__main__":
    main()
