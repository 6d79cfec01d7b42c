"""The one description of a drive, from which every figure and limit follows."""

from __future__ import annotations

from dataclasses import dataclass

from .gear_mesh import GearMesh
from .structure import Structure


@dataclass(frozen=True, kw_only=True)
class Machine:
    """A drive as it is drawn. It holds no load, and nothing in it is left to be chosen."""

    meshes: tuple[GearMesh, ...]  # one for each stage
    structure: Structure | None = None  # None for a mesh alone, on a rigid crank and a rigid output

    @property
    def mesh(self) -> GearMesh:
        """That of a single stage, which is all that can be rated so far."""
        if len(self.meshes) != 1:
            raise ValueError(f"a machine of {len(self.meshes)} meshes cannot be rated; give it one")
        return self.meshes[0]
