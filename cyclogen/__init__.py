"""Cycloidal gears as DXF, STEP and G-code, with their efficiency and contact stress.

The names in `__all__` are the public interface. The subpackages are not, and may change in any release.
"""

from .api import Drive, Part, build, load
from .design.model import Design
from .export.files import Exported
from .findings import DesignError, Finding
from .report.result import Report
from .version import VERSION as __version__
from .workflows.batch import BatchResult, build_batch
from .workflows.optimizer import optimize
from .workflows.optimum import Optimum
from .workflows.recovery import Fit, fit
from .workflows.selection import suggest

__all__ = [
    "BatchResult",
    "Design",
    "DesignError",
    "Drive",
    "Exported",
    "Finding",
    "Fit",
    "Optimum",
    "Part",
    "Report",
    "__version__",
    "build",
    "build_batch",
    "fit",
    "load",
    "optimize",
    "suggest",
]
