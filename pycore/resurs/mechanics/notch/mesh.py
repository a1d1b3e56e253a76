"""A mesh of nine-node quadrilaterals for half the meridian section of a shaft with a semicircular groove.

Rays fan out from the centre of the groove, at an angle θ from the smallest section, to a rectangle as deep as the
wall. Rings cross them at fixed fractions of each ray's length in log ρ, so that one scheme fits a scratch and a
groove that nearly parts the shaft. Beyond the rectangle the rays run on along the shaft as a tail.

A point's grid coordinates (ray, ring) count elements: whole numbers are their corners.
"""

import numpy as np
from scipy.sparse import csr_array

from resurs.mechanics.arrays import Array, Indices, Mask
from resurs.mechanics.notch.elasticity import edge_shapes, locate, products

__all__: list[str] = []


_GROWTH = 0.4  # of one element over its neighbour
_THINNEST_SECTION = 1e-4  # of the wall
_SMALLEST_NOTCH = 1e-8  # of the diameter


class NotchMesh:
    """The mesh in coordinates (depth below the original surface, z), in mm. `refinement` divides every element side.

    `notch`, `section` and `bore` list the nodes along the groove from its root, along the smallest section from the
    root, and on the bore or the axis. `angles` holds θ of the element corners on the groove.
    """

    def __init__(self, diameter: float, bore: float, radius: float, refinement: int = 1) -> None:
        wall = (diameter - bore) / 2
        if not (bore >= 0 and 0 < radius < wall):
            raise ValueError("the notch must have a positive radius and leave a section")
        if wall - radius < _THINNEST_SECTION * wall or radius < _SMALLEST_NOTCH * diameter:
            raise ValueError("the notch, or the section that it leaves, is too small to mesh")
        if refinement < 1:
            raise ValueError("the refinement must be 1 or more")
        self.radius, self.wall, self.reach = radius, wall, wall + radius

        corner = np.arctan2(self.reach, wall)
        neck = np.sqrt((wall - radius) / radius)
        to_bore = _graded(corner, min(0.006, 0.02 * neck), 0.1, 0.1, refinement)
        to_tail = corner + _graded(np.pi / 2 - corner, 0.12, 0.12, 0.05, refinement)
        self.angles = np.append(to_bore, to_tail[1:])
        span = np.log(np.hypot(self.reach, wall) / radius)
        at_bore = 0.06 if bore == 0 else np.clip(0.1 * bore / wall, 0.005, 0.06)
        self._levels = _graded(span, 0.012, 0.3, at_bore, refinement) / span
        # Bending of the wall dies away as exp(−1.3·z/√(r·wall)).
        shell = np.sqrt(wall * diameter / 2)
        self._tail = _graded(5 * shell, 0.15 * wall, np.inf, np.inf, refinement)

        corner_ray, last_ring = len(to_bore) - 1, len(self._levels) - 1
        first_ray, first_ring = np.indices((len(self.angles) - 1, last_ring + len(self._tail) - 1))
        inside = (first_ring < last_ring) | (first_ray >= corner_ray)
        self._element = np.cumsum(inside).reshape(inside.shape) - 1
        self.elements, ray, ring = _grid(first_ray[inside], first_ring[inside])
        self.depth, self.z = self._place(ray, ring)
        self.notch = _in_order(ring == 0, ray)
        self.section = _in_order(ray == 0, ring)
        self.bore = np.flatnonzero((ray <= corner_ray) & (ring >= last_ring))

    def interpolation(self, depth: Array, z: Array) -> csr_array:
        """The matrix that takes nodal values to points in the metal with 0 ≤ z ≤ `reach`."""
        angle = np.arctan2(z, depth)
        level = np.log(np.hypot(depth, z) / self.radius) / np.log(self._ray_length(angle) / self.radius)
        (ray, along_ray), (ring, along_ring) = locate(self.angles, angle), locate(self._levels, level)
        shapes = products(edge_shapes(2 * along_ray - 1), edge_shapes(2 * along_ring - 1))
        nodes = self.elements[self._element[ray, ring]]
        points = np.repeat(np.arange(len(depth)), 9)
        return csr_array((shapes.ravel(), (points, nodes.ravel())), shape=(len(depth), len(self.depth)))

    def _ray_length(self, angle: Array) -> Array:
        return 1 / np.maximum(np.cos(angle) / self.wall, np.sin(angle) / self.reach)

    def _place(self, ray: Array, ring: Array) -> Array:
        angle = np.interp(ray, np.arange(len(self.angles)), self.angles)
        level = np.interp(ring, np.arange(len(self._levels)), self._levels)
        tail = np.interp(ring - (len(self._levels) - 1), np.arange(len(self._tail)), self._tail)
        rho = self.radius * (self._ray_length(angle) / self.radius) ** level
        return np.array([rho * np.cos(angle), rho * np.sin(angle) + tail])


def _graded(length: float, first: float, largest: float, last: float, refinement: int) -> Array:
    """Points from 0 to `length`. Steps grow from `first` and `last` at the ends up to `largest`, and are divided."""
    points = [0.0]
    while (here := points[-1]) < length:
        points.append(here + min(first + _GROWTH * here, largest, (last + _GROWTH * (length - here)) / (1 + _GROWTH)))
    divided = np.arange((len(points) - 1) * refinement + 1) / refinement
    return np.interp(divided, np.arange(len(points)), points) * (length / points[-1])


def _grid(ray: Indices, ring: Indices) -> tuple[Indices, Array, Array]:
    """For unit squares given by their first corners: each one's nine nodes, and each node's ray and ring."""
    stride = 2 * ring.max() + 3
    half_steps_across_rays, half_steps_across_rings = np.divmod(np.arange(9), 3)
    places = (2 * ray[:, None] + half_steps_across_rays) * stride + 2 * ring[:, None] + half_steps_across_rings
    used, nodes = np.unique(places.ravel(), return_inverse=True)
    return nodes.reshape(places.shape), used // stride / 2, used % stride / 2


def _in_order(chosen: Mask, key: Array) -> Indices:
    nodes = np.flatnonzero(chosen)
    return nodes[np.argsort(key[nodes])]
