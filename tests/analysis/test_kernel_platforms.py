"""What Wasmtime needs on macOS and on Windows for ARM, as far as Linux can show it."""

import platform
import subprocess
import sys

import pytest

# Wasmtime names the folder of its library after the machine, on every system.
EMULATED = """
import platform, sys, sysconfig
from tanglebow.analysis.kernel import Kernel
platform.machine = lambda: "ARM64"
sysconfig.get_platform = lambda: sys.argv[1]
Kernel().close()
print(platform.machine())
"""

FORKED = """
import os, wasmtime
from tanglebow.analysis.kernel import Kernel
real = wasmtime.Config.macos_use_mach_ports.fset
wasmtime.Config.macos_use_mach_ports = property(
    fset=lambda config, value: (print("Mach ports:", value, flush=True), real(config, value))
)
kernel = Kernel()
if not os.fork():
    Kernel()
    try:
        kernel.call("allocate", 2**40)
    except MemoryError:
        os._exit(7)
print("Child:", os.waitstatus_to_exitcode(os.wait()[1]))
"""


def python(script, *arguments):
    words = [sys.executable, "-c", script, *arguments]
    return subprocess.run(words, capture_output=True, text=True, timeout=120)


@pytest.mark.skipif(platform.machine() != "x86_64", reason="needs the x64 library of Wasmtime")
def test_an_x64_python_loads_the_x64_library_on_an_arm_processor():
    assert python(EMULATED, "win-amd64").stdout == "ARM64\n"
    assert "aarch64" in python(EMULATED, "win-arm64").stderr


def test_a_forked_child_runs_the_kernel_and_survives_a_trap():
    assert python(FORKED).stdout == "Mach ports: False\nChild: 7\n"
