"""The scene file's lamps, against the model's lanterns."""

import numpy as np


def test_each_lantern_has_one_lamp_in_its_middle(courtyard, site):
    corners, names = site
    glass = corners[np.isin(names, ["opal", "lantern"])].reshape(-1, 3)
    lamps = np.array([lamp.position for lamp in courtyard.lights if lamp.kind == "point"])
    near = np.linalg.norm(glass - lamps[:, None], axis=2) < 0.4
    assert (near.sum(axis=0) == 1).all()
    for lamp, own in zip(lamps, near, strict=True):
        assert np.allclose(lamp, (glass[own].min(axis=0) + glass[own].max(axis=0)) / 2, atol=0.02)
    assert {lamp.on for lamp in courtyard.lights} == {"dark"}
