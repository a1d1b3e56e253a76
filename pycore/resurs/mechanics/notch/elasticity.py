"""Linear elasticity of a body of revolution, under loads that are axisymmetric or vary as cos φ round it.

The displacements are u_r = U cos nφ, u_z = W cos nφ and, for n = 1, u_φ = (P − U) sin φ. With P in place of the hoop
amplitude, every condition on the axis is a plain zero. Only stresses leave the solvers, so Young's modulus cancels and
is taken as one. Unknowns are numbered by component (U, W, P), then by node.

An element has nine nodes: node 3i + j lies at ξ = i − 1, η = j − 1. A triangle has one node three times, at η = 1.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import block_array, csr_array
from scipy.sparse.linalg import spilu

from resurs.mechanics.arrays import Array, Indices

__all__: list[str] = []

_LARGEST_POISSON = 0.45  # nearer to incompressibility the elements lock
_NODES, _RATES = 9, 3  # of an element, and of each node's shape function


class Places(NamedTuple):
    """Points of a mesh. The three arrays broadcast to one shape."""

    element: Indices
    xi: Array
    eta: Array


class Sample(NamedTuple):
    """The elements at some `Places`. The last axis of the first three runs over an element's nodes."""

    shape: Array
    by_r: Array
    by_z: Array
    r: Array
    area: Array  # for a unit area of (ξ, η)


@dataclass(frozen=True, eq=False)
class Body:
    """Fourier harmonic `order` (0 or 1) on a mesh whose nodes lie at `depth` below the radius `outer`, and at `z`."""

    depth: Array
    z: Array
    elements: Indices
    outer: float
    poisson: float
    order: int

    @property
    def nodes(self) -> int:
        return len(self.depth)

    @property
    def size(self) -> int:
        return (2 + self.order) * self.nodes

    @cached_property
    def dofs(self) -> Indices:
        return np.hstack([self.elements + component * self.nodes for component in range(2 + self.order)])

    def on_axis(self, nodes: Indices) -> Indices:
        """The unknowns that are zero at these nodes of the axis."""
        return nodes if self.order == 0 else np.concatenate([self.nodes + nodes, 2 * self.nodes + nodes])

    def gauss_places(self, count: int) -> tuple[Places, Array]:
        """`count` by `count` Gauss points in every element, by (element, point), and the points' weights."""
        points, weights = np.polynomial.legendre.leggauss(count)
        places = Places(np.arange(len(self.elements))[:, None], np.repeat(points, count), np.tile(points, count))
        return places, np.outer(weights, weights).ravel()

    def sample(self, places: Places) -> Sample:
        along, across = edge_shapes(places.xi), edge_shapes(places.eta)
        shape = products(along, across)
        by_xi, by_eta = products(edge_slopes(places.xi), across), products(along, edge_slopes(places.eta))
        nodes = self.elements[places.element]
        depth, z = self.depth[nodes], self.z[nodes]

        def total(weights: Array, nodal: Array) -> Array:
            return np.einsum("...n,...n->...", weights, nodal)[..., None]

        r_xi, r_eta, z_xi, z_eta = -total(by_xi, depth), -total(by_eta, depth), total(by_xi, z), total(by_eta, z)
        jacobian = r_xi * z_eta - r_eta * z_xi
        by_r, by_z = (z_eta * by_xi - z_xi * by_eta) / jacobian, (r_xi * by_eta - r_eta * by_xi) / jacobian
        r = self.outer - total(shape, depth)[..., 0]
        return Sample(np.broadcast_to(shape, by_r.shape), by_r, by_z, r, np.abs(jacobian[..., 0]))

    def stiffness(self) -> csr_array:
        """∫ Bᵀ·D·B r dA. The elements are integrated once for each pair of rates, which all the components share."""
        places, weights = self.gauss_places(3)
        sample = self.sample(places)
        rates = self._rates(sample).reshape(*sample.r.shape, _RATES * _NODES)
        volume = sample.r * sample.area * weights
        integrals = (rates * volume[:, :, None]).transpose(0, 2, 1) @ rates
        integrals = integrals.reshape(-1, _RATES, _NODES, _RATES, _NODES)

        node_pairs = self.elements[:, :, None].astype(np.int64) * self.nodes + self.elements[:, None]
        coupled, slot = np.unique(node_pairs.ravel(), return_inverse=True)
        summed = [np.bincount(slot, integrals[:, a, :, b].ravel()) for a, b in np.ndindex(_RATES, _RATES)]

        strain, components = self._strain_by_rate(), 2 + self.order
        moduli = np.einsum("sca,st,tdb->cdab", strain, self._hooke(), strain).reshape(components, components, -1)
        entries = moduli @ np.array(summed)
        row, column = (index.astype(np.int32) for index in np.divmod(coupled, self.nodes))
        row_starts = np.searchsorted(row, np.arange(self.nodes + 1)).astype(np.int32)
        return block_array(
            [[csr_array((block, column, row_starts)) for block in line] for line in entries], format="csr"
        )

    def stress_matrix(self, places: Places, slope: ArrayLike = 0.0) -> csr_array:
        """The matrix from displacements to the normal stress at a list of places.

        The stress acts along a line that rises from the axial direction by the angle `slope`.
        """
        sin, cos = np.sin(slope), np.cos(slope)
        shares = np.stack([sin**2, cos**2, 0 * sin, 2 * sin * cos], axis=-1)  # of σ_r, σ_z, σ_φ and τ_rz
        stress_by_rate = np.einsum("...s,sca->...ca", shares @ self._hooke()[:4], self._strain_by_rate())
        stress = (stress_by_rate @ self._rates(self.sample(places))).reshape(-1, self.dofs.shape[1])
        return scatter(stress, np.arange(len(stress))[:, None], self.dofs[places.element], (len(stress), self.size))

    def release_load(self, edges: Indices, shares: Array, slope: Array, radial: Array, axial: Array) -> Array:
        """The forces that free a cut surface of the uncut shaft's radial and axial stress.

        At each point of a quadrature, `edges` holds three nodes and `shares` their parts of r·ds.
        """
        load = np.zeros(self.size)
        np.add.at(load, edges, -shares * radial * np.cos(slope))
        np.add.at(load, self.nodes + edges, shares * axial * np.sin(slope))
        return load

    def _rates(self, sample: Sample) -> Array:
        """∂N/∂r, ∂N/∂z and N/r of the shape functions, by (…, rate, node). On the axis N/r becomes ∂N/∂r."""
        r = sample.r[..., None]
        over_r = np.divide(sample.shape, r, out=sample.by_r.copy(), where=r > 1e-12 * self.outer)
        return np.stack([sample.by_r, sample.by_z, over_r], axis=-2)

    def _strain_by_rate(self) -> Array:
        """By (strain, component, rate). The strains are ε_r, ε_z, ε_φ, γ_rz and, for n = 1, γ_rφ and γ_φz."""
        (dr, dz, over_r), zero = np.eye(_RATES), np.zeros(_RATES)
        if self.order == 0:
            return np.array([[dr, zero], [zero, dz], [over_r, zero], [dz, dr]])
        return np.array(
            [
                [dr, zero, zero],
                [zero, dz, zero],
                [zero, zero, over_r],
                [dz, dr, zero],
                [-dr, zero, dr - over_r],
                [-dz, -over_r, dz],
            ]
        )

    def _hooke(self) -> Array:
        """Hooke's law, for three normal strains followed by engineering shears."""
        shear = 1 / (2 * (1 + self.poisson))
        matrix = np.diag(shear * np.where(np.arange(4 + 2 * self.order) < 3, 2.0, 1.0))
        matrix[:3, :3] += 2 * shear * self.poisson / (1 - 2 * self.poisson)
        return matrix


def check_poisson(poisson: float) -> None:
    if not 0 <= poisson <= _LARGEST_POISSON:
        raise ValueError(f"Poisson's ratio must be from 0 to {_LARGEST_POISSON}")


def factorise(stiffness: csr_array) -> Callable[[Array], Array]:
    """The function that solves for a load."""
    # Dropping nothing, this is the complete factorisation. `splu` reserves ten times the memory, which
    # WebAssembly never gives back; `spilu` starts from `fill_factor` and grows as needed.
    return spilu(
        stiffness.tocsc(),
        drop_tol=0,
        drop_rule="basic",
        fill_factor=3,
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0,
        options={"SymmetricMode": True},
    ).solve


def scatter(values: Array, rows: Indices, columns: Indices, shape: tuple[int, int]) -> csr_array:
    """Sum values into a sparse matrix, with the 32-bit indices that SuperLU takes. The indices broadcast."""
    i, j = (np.broadcast_to(index, values.shape).astype(np.int32).ravel() for index in (rows, columns))
    return csr_array((values.ravel(), (i, j)), shape=shape)


def edge_shapes(x: Array) -> Array:
    """The quadratic shape functions of an edge with nodes at x = −1, 0 and 1."""
    return np.array([x * (x - 1) / 2, 1 - x**2, x * (x + 1) / 2])


def edge_slopes(x: Array) -> Array:
    return np.array([x - 0.5, -2 * x, x + 0.5])


def locate(knots: Array, values: Array) -> tuple[Indices, Array]:
    """The interval that holds each value, and how far along it the value lies, from 0 to 1."""
    index = np.clip(np.searchsorted(knots, values) - 1, 0, len(knots) - 2)
    return index, (values - knots[index]) / (knots[index + 1] - knots[index])


def on_edges(nodes: Indices, corners: Array, at: Array) -> tuple[Indices, Array]:
    """For points `at` on a line of quadratic edges: each one's three nodes, and their shape functions there."""
    edge, along = locate(corners, at)
    return nodes[2 * edge + np.arange(3)[:, None]], edge_shapes(2 * along - 1)


def products(along: Array, across: Array) -> Array:
    """An element's nine functions, on the last axis, from three of ξ and three of η."""
    return np.stack([first * second for first in along for second in across], axis=-1)
