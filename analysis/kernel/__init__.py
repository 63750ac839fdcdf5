"""Inner loops in C, compiled to WebAssembly and run by Wasmtime.

One file serves every platform, and WebAssembly's arithmetic is the same on all of them. There are
two modules: one in this folder, and one for column ordering in `order/kernel/`. `make kernel`
builds the `kernel.wasm` of each folder from its C files.
"""

import atexit
import platform
import sys
import sysconfig
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tanglebow.analysis.interrupts import deferred_ctrl_c

if TYPE_CHECKING:
    import wasmtime

_ALIGNMENT = 16
_compiling = threading.Lock()
_calling = threading.Lock()


@dataclass(frozen=True)
class Out:
    """An array argument that the function writes to."""

    array: NDArray[Any]


def _import_wasmtime() -> None:
    """Wasmtime finds its library by `platform.machine()`. On Windows for ARM that is the processor,
    but an x64 Python has, and needs, the x64 library.
    """
    with _compiling:
        machine = platform.machine
        if "wasmtime" not in sys.modules and sysconfig.get_platform() == "win-amd64":
            platform.machine = lambda: "AMD64"
        try:
            import wasmtime  # noqa: F401
        finally:
            platform.machine = machine


@cache
def _compile(folder: Path, reserve_memory: bool) -> "tuple[wasmtime.Engine, wasmtime.Module]":
    import wasmtime

    config = wasmtime.Config()
    config.parallel_compilation = False  # Its threads would not survive a fork.
    config.macos_use_mach_ports = False  # With them, a forked child aborts on its first call.
    if not reserve_memory:
        config.memory_reservation = config.memory_guard_size = 0
        config.memory_reservation_for_growth = 2**24
    engine = wasmtime.Engine(config)
    module = wasmtime.Module(engine, (folder / "kernel.wasm").read_bytes())
    # Later in Python's shutdown, freeing them would fail and print a traceback.
    atexit.register(engine.close)
    atexit.register(module.close)
    return engine, module


class Kernel:
    """An instance of the module in `folder`, with its own memory, for one thread at a time."""

    def __init__(self, folder: Path = Path(__file__).parent) -> None:
        _import_wasmtime()
        import wasmtime

        # Reserving 4 GB of addresses saves bounds checks, but `ulimit -v` may forbid it.
        with deferred_ctrl_c():
            try:
                self._instantiate(folder, reserve_memory=True)
            except wasmtime.WasmtimeError:
                self._instantiate(folder, reserve_memory=False)

    def _instantiate(self, folder: Path, reserve_memory: bool) -> None:
        import wasmtime

        with _compiling:
            engine, module = _compile(folder, reserve_memory)
        self._store = wasmtime.Store(engine)
        self._exports = wasmtime.Instance(self._store, module, []).exports(self._store)
        self._memory = cast("wasmtime.Memory", self._exports["memory"])
        self._top_address = int(self._invoke("address_of_top"))
        self._invoke("allocate", 0)

    def call(self, name: str, *arguments: float | NDArray[Any] | Out, keep: bool = False) -> float:
        """Call a C function. Arrays are copied in, and must have the C type already.

        With `keep`, the arrays and what the function allocates stay until the `scope` ends.
        """
        arrays = {
            at: argument.array if isinstance(argument, Out) else argument
            for at, argument in enumerate(arguments)
            if isinstance(argument, np.ndarray | Out)
        }
        if not arrays:
            return self._invoke(name, *arguments)
        sizes = [array.nbytes + -array.nbytes % _ALIGNMENT for array in arrays.values()]
        start = address = self._allocate(sum(sizes))
        values: list[Any] = list(arguments)
        memory = self._bytes()
        for (at, array), size in zip(arrays.items(), sizes, strict=True):
            memory[address : address + array.nbytes] = array.ravel().view(np.uint8)
            values[at] = address
            address += size
        result = self._invoke(name, *values)
        memory = self._bytes()  # It may have moved as it grew.
        for at, array in arrays.items():
            if isinstance(arguments[at], Out):
                array.ravel().view(np.uint8)[:] = memory[values[at] : values[at] + array.nbytes]
        if not keep:
            self._top(memory)[0] = start
        return result

    @contextmanager
    def scope(self) -> Iterator[None]:
        """Release at the end what the calls inside have kept."""
        start = self._allocate(0)
        yield
        self._top(self._bytes())[0] = start

    def close(self) -> None:
        """Free the instance's memory."""
        self._store.close()

    def _allocate(self, size: int) -> int:
        memory = self._bytes()
        start = int(self._top(memory)[0])
        start += -start % _ALIGNMENT
        if start + size >= len(memory):
            return int(self._invoke("allocate", size)) % 2**32
        self._top(memory)[0] = start + size
        return start

    def _top(self, memory: NDArray[np.uint8]) -> NDArray[np.uint64]:
        """The allocator's first free address, to read or to set."""
        return memory[self._top_address : self._top_address + 8].view(np.uint64)

    def _bytes(self) -> NDArray[np.uint8]:
        return np.frombuffer(memoryview(self._memory.get_buffer_ptr(self._store)), np.uint8)

    def _invoke(self, name: str, *values: object) -> float:
        import wasmtime

        try:
            with deferred_ctrl_c():  # Or it may be lost in one of Wasmtime's many finalisers.
                return cast(float, cast("wasmtime.Func", self._exports[name])(self._store, *values))
        except wasmtime.Trap as trap:
            if trap.trap_code == wasmtime.TrapCode.UNREACHABLE:  # Only `allocate` traps so.
                raise MemoryError(
                    "There is not enough memory for a network of this size."
                ) from trap
            raise


def call(name: str, *arguments: float | NDArray[Any] | Out) -> float:
    """Call a function of this folder that keeps nothing from one call to the next."""
    with _calling:
        return _shared_kernel().call(name, *arguments)


@cache
def _shared_kernel() -> Kernel:
    kernel = Kernel()
    atexit.register(kernel.close)
    return kernel


def ints(values: ArrayLike) -> NDArray[np.int32]:
    """A copy with C's type `int`."""
    return np.array(values, dtype=np.int32, order="C")


def doubles(values: ArrayLike) -> NDArray[np.float64]:
    """A copy with C's type `double`."""
    return np.array(values, dtype=np.float64, order="C")
