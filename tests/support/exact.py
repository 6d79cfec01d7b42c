"""The exact outline, written from the paper's equations (9) to (12), and a brute-force sweep of the pins."""

import math

import numpy as np
import shapely
from scipy.spatial import cKDTree


def xy(points):
    return np.column_stack([np.real(points), np.imag(points)])


class ExactDisc:
    side = 1

    def __init__(self, design):
        gear, self.cut, corner_radius = design.gear, design.tip_cut, design.gear.corner_radius
        self.z1, self.e = gear.lobes, gear.eccentricity
        self.R = gear.pin_circle_diameter / 2 - self.side * design.clearance.shift
        self.relief = design.clearance.tip_relief
        self.rho = gear.pin_diameter / 2 + design.clearance.equidistant
        self.zone = math.pi
        if self.cut.pitches:
            self.zone = self.cut.pitches * 2 * math.pi / self.z1 + math.radians(self.cut.margin_deg)
        self.tip_radius = abs(self.flank(self.zone))
        # Dense in both the pole angle and the normal's direction, so that a sharp root is resolved too.
        phi = np.linspace(0, self.zone, 4001)
        for _ in range(2):
            length = np.r_[0, np.cumsum(np.abs(np.diff(self.flank(phi))))]
            phi = np.union1d(np.interp(np.linspace(0, length[-1], 12001), length, phi), phi[::4])
        half = self.flank(phi)
        if self.cut.pitches and corner_radius:
            outward = -1j * (self.flank(self.zone + 1e-6) - self.flank(self.zone - 1e-6))
            self.round_centre = half[-1] - self.side * corner_radius * outward / abs(outward)
            swing = np.linspace(0, np.angle(self.round_centre / outward), 3001)[1:]
            half = np.r_[half, self.round_centre + (half[-1] - self.round_centre) * np.exp(1j * swing)]
            self.tip_radius = abs(self.round_centre) + self.side * corner_radius
        land = np.linspace(np.angle(half[-1]), math.pi / 2 + math.pi / self.z1, 4001)[1:]
        self.half = np.r_[half, self.tip_radius * np.exp(1j * land)] if self.cut.pitches else half
        self._tree = cKDTree(xy(self.half))

    def flank(self, phi):
        z1, z2, e, R = self.z1, self.z1 + 1, self.e, self.R
        rho = self.rho + self.relief * (1 - np.cos(phi)) / 2
        kappa = np.arctan2(np.sin(phi), R / (e * z2) - np.cos(phi)) - phi / z1
        x = e * np.sin(z2 * phi / z1) - R * np.sin(phi / z1) - rho * np.sin(kappa)
        y = R * np.cos(phi / z1) - e * np.cos(z2 * phi / z1) - rho * np.cos(kappa)
        return x + 1j * y

    def distance(self, points):
        """Positive outside the material."""
        pitch = 2 * math.pi / self.z1
        angle = np.abs((np.angle(-1j * np.asarray(points)) + pitch / 2) % pitch - pitch / 2)
        folded = 1j * np.abs(points) * np.exp(1j * angle)
        nearest = self._tree.query(xy(folded))[1]
        gaps = []
        for first in (np.maximum(nearest - 1, 0), np.minimum(nearest, len(self.half) - 2)):
            a, step = self.half[first], self.half[first + 1] - self.half[first]
            along = np.clip(((folded - a) / np.where(step == 0, 1, step)).real, 0, 1)
            gaps.append(np.abs(folded - a - along * step))
        outside = np.abs(folded) > np.interp(angle, np.angle(-1j * self.half), np.abs(self.half))
        return np.minimum(*gaps) * np.where(outside, self.side, -self.side)

    def outline(self, per_flank=60):
        half = self.half[np.linspace(0, len(self.half) - 1, per_flank).astype(int)]
        turns = np.exp(2j * math.pi * np.arange(self.z1) / self.z1)[:, None]
        return (np.r_[-np.conj(half[:0:-1]), half[:-1]] * turns).ravel()


class ExactRing(ExactDisc):
    """The cavity of a lobed ring: the path of its pins, offset outwards."""

    side = -1

    def flank(self, phi):
        t, pins = phi / self.z1, self.z1 - 1
        centre = 1j * (self.R * np.exp(1j * t) + self.e * np.exp(-1j * pins * t))
        onward = -self.R * np.exp(1j * t) + pins * self.e * np.exp(-1j * pins * t)
        return centre - 1j * onward / np.abs(onward) * (self.rho + self.relief * (1 - np.cos(phi)) / 2)


def pin_centres(lobes, side, circle_radius, eccentricity, crank):
    """In the lobed part's frame, as [crank angle, pin]: the part rolls on the crank while the pins stand still."""
    pins = 1j * circle_radius * np.exp(2j * math.pi * np.arange(lobes + side) / (lobes + side))
    crank = np.asarray(crank, float)[:, None]
    return (pins - side * 1j * eccentricity * np.exp(1j * crank)) * np.exp(1j * side * crank / lobes)


def swept_outline(lobes, side, circle_radius, eccentricity, pin_radius):
    """The disc, or the ring's cavity, as what the pins leave or clear on their whole path."""
    path = pin_centres(lobes, side, circle_radius, eccentricity, np.linspace(0, 2 * math.pi * lobes, 1500 * lobes))[
        :, 0
    ]
    pieces = [shapely.LineString(xy(path[start : start + 51])) for start in range(0, len(path) - 1, 50)]
    swept = shapely.union_all(shapely.buffer(pieces, pin_radius, quad_segs=128))
    return shapely.Polygon(swept.exterior if side < 0 else max(swept.interiors, key=lambda ring: ring.length))
