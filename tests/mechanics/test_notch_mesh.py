import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from skfem import Basis, ElementQuad2, MeshQuad2

from resurs.mechanics.notch.mesh import NotchMesh

BORES = st.just(0) | st.floats(0.01, 9.99)
CUTS = st.floats(0.01, 0.99) | st.floats(-4, -2).map(lambda power: 10**power)


@given(BORES, CUTS)
def test_the_elements_fill_the_metal_without_folding(bore, cut):
    wall = (10 - bore) / 2
    mesh = NotchMesh(10, bore, cut * wall)
    corners_sides_middle = [0, 6, 8, 2, 3, 7, 5, 1, 4]
    theirs = MeshQuad2(np.array([mesh.depth, mesh.z]), mesh.elements[:, corners_sides_middle].T.copy())
    basis = Basis(theirs, ElementQuad2())
    assert len(np.unique(np.sign(basis.mapping.detDF(basis.X)))) == 1
    assert basis.dx.sum() == pytest.approx(wall * mesh.z.max() - np.pi * mesh.radius**2 / 4, rel=1e-6)
    assert np.hypot(mesh.depth, mesh.z)[mesh.notch] == pytest.approx(mesh.radius)
    assert mesh.depth[mesh.bore] == pytest.approx(wall)
    assert not mesh.z[mesh.section].any()


def test_interpolation_finds_the_points():
    mesh = NotchMesh(10, 4, 0.5)
    depth, z = np.array([0.5, 3, 0, 0.4, 2.9, 1]), np.array([0, 0, 0.5, 0.4, 3.4, 2])
    matrix = mesh.interpolation(depth, z)
    assert matrix @ mesh.depth == pytest.approx(depth, abs=1e-3)
    assert matrix @ mesh.z == pytest.approx(z, abs=1e-3)


@pytest.mark.parametrize(("bore", "radius"), [(0, 5), (9.6, 0.3), (9.4, 0.3), (0, 0), (0, np.nan), (0, 1e-12), (-1, 1)])
def test_a_notch_that_cannot_be_meshed_is_refused(bore, radius):
    with pytest.raises(ValueError, match="notch"):
        NotchMesh(10, bore, radius)
