"""When a search must stop."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, field


@dataclass
class Clock:
    """The safety net. It notes that it fired, since the result then depends on the machine."""

    deadline: float = math.inf
    fired: bool = False

    def left(self) -> float:
        return max(self.deadline - time.monotonic(), 0.0)

    def expired(self) -> bool:
        """Ask only when there is work left to do."""
        self.fired = self.fired or self.left() == 0
        return self.fired


@dataclass
class Budget:
    """Counted work, so that a seed gives one result. A unit is about a microsecond."""

    work: float
    clock: Clock = field(default_factory=Clock)
    tell: Callable[[float, float], None] = lambda gain, bound: None
    """Hears of the best gain so far, and of the most that is possible."""

    def spend(self, work: float) -> None:
        self.work -= work

    def exhausted(self) -> bool:
        return self.work <= 0 or self.clock.expired()
