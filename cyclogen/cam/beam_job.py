"""The cutting of a flat part by wire, laser or waterjet."""

from __future__ import annotations

import numpy as np

from ..design.model import Design
from ..geometry.chain import Chain
from ..parts.shape import Shape
from .features import FIT, features_of
from .job import Job, stock_words
from .moves import Pen
from .paths import finishing_paths
from .tools import beam, is_hardened

# A wire leaves this much of a contour uncut, in mm, until the piece is secured.
BRIDGE = 1.5
# What its first cut and its first skim leave, in mm; and how many times faster a skim goes.
LEFT_BY_WIRE, SKIM_SPEED = (0.06, 0.015), 3


def _rough_and_skim(pen: Pen, path: Chain, until: float, climb: bool) -> bool:
    """Along the path and back, a little off it. False if its bends leave no room for that."""
    way = -1 if climb else 1  # the scrap is on the left of a climb cut
    if np.max(-way * path.curvatures) * LEFT_BY_WIRE[0] > 0.9:
        return False
    there, back = (path.offset(way * left) for left in LEFT_BY_WIRE)
    there, back = (each.between(0, each.stations[-1] * until / path.stations[-1]) for each in (there, back))
    for cut, feed in ((there, pen.tool.feed), (back.reversed(), SKIM_SPEED * pen.tool.feed)):
        pen.line(cut.points[0], 0.0, feed)
        pen.follow(cut, feed)
    pen.line(path.points[0], 0.0, pen.tool.feed)
    return True


def beam_job(design: Design, shape: Shape) -> Job:
    """Holes first, while the sheet still holds the part. Every cut starts in the scrap."""
    tool, cam, is_wire = beam(design, shape.height), design.cam, design.process == "wire"
    holes, outline = features_of(design, shape)
    bare, operations = finishing_paths(design, shape, FIT), []
    for path, lead_in, lead_out in zip(bare.all, bare.leads[::2], bare.leads[1::2]):
        pen = Pen(tool, 0.0, cam.ramp_deg)
        pen.arrive(lead_in.points[0], 0.0)
        pen.side = (1 if cam.direction == "climb" else -1) * (cam.compensation == "wear")
        open_until = max(path.stations[-1] - BRIDGE, 0.75 * path.stations[-1])
        most, last = path.between(0, open_until), path.between(open_until, path.stations[-1])
        pen.follow(lead_in, tool.feed)
        if is_wire:
            is_skimmed = not pen.side and _rough_and_skim(pen, path, open_until, cam.direction == "climb")
            pen.follow(most, SKIM_SPEED * tool.feed if is_skimmed else tool.feed)
        pen.follow(Chain.join([last if is_wire else path, Chain(lead_out.points[:2], lead_out.sweeps[:1])]), tool.feed)
        pen.side = 0
        pen.line(lead_out.points[2], 0.0, tool.feed)
        (cut,) = pen.operation("Cut the outline" if path is bare.all[-1] else "Cut a hole")
        operations.append(cut._replace(pause_at=complex(last.points[0])) if is_wire else cut)
    held = "The wire stops just short of closing each cut, for you to secure the piece."
    if not is_wire:
        operations[-1] = operations[-1]._replace(stop_before="The next cut frees the part: support or catch it")
        held = "Slugs fall free. The program stops before the cut that frees the part."
    edges = [(feature._replace(top=1.0, bottom=0.0), tool) for feature in (*holes, outline)]
    stock = stock_words(shape, outline, 3, not is_wire)
    afterwards = (f"Have it {shape.material.treatment}; this cut leaves no stock for that",) * (
        is_hardened(shape) and not is_wire
    )
    return Job(design.process, operations, edges, np.zeros(0, complex), stock, held, [], afterwards)
