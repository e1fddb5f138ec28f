"""The camera on foot and in the air, with no window."""

import math

import numpy as np
import pytest

import proctex
from proctex.scene.camera import Camera
from proctex.viewer.motion.camera_controller import CameraController, Intent
from proctex.viewer.motion.collision_mesh import CollisionMesh
from proctex.viewer.motion.walker import EYE_HEIGHT, RADIUS
from tests.support.scenes import write, write_panels

AHEAD = Intent(forward=1)


def box(size, position, rotation=(0, 0, 0)):
    return (
        f'[[object]]\nshape = "box"\nsize = {list(size)}\nposition = {list(position)}\n'
        f"rotation = {list(rotation)}\n"
    )


@pytest.fixture
def among(tmp_path):
    """A camera controller that stands on a floor among these objects, at the origin unless told."""

    def make(*objects, eye=(0, EYE_HEIGHT, 0), toward=(0, 0, -1)):
        camera = f"[camera.a]\neye = {list(eye)}\ntarget = {np.add(eye, toward).tolist()}\n"
        text = '[[object]]\nshape = "plane"\nsize = 60\n' + "".join(objects) + camera
        return CameraController(proctex.load_scene(write(tmp_path / "scene.toml", text)))

    return make


def go(controller, seconds, intent=AHEAD, fps=10):
    for _ in range(round(seconds * fps)):
        controller.advance(intent, 1 / fps)
    return np.array(controller.camera.eye)


def test_it_walks_level_wherever_it_looks(among):
    controller = among(toward=(1, 1, 0))
    assert go(controller, 1) == pytest.approx([controller.speed, EYE_HEIGHT, 0])


def test_diagonals_are_no_faster_and_running_is(among):
    def distance(**keys):
        return np.hypot(*go(among(), 1, Intent(**keys))[::2])

    assert distance(forward=1, right=1) == pytest.approx(distance(forward=1))
    assert distance(forward=1, running=True) > 2 * distance(forward=1)


def test_the_frame_rate_makes_no_difference(among):
    course = box((40, 3, 0.2), (0, 1.5, -2)), box((1, 0.2, 9), (2, 0.1, 0))
    ends = [go(among(*course, toward=(1, 0, -1)), 3, fps=fps) for fps in (2, 15, 144)]
    assert np.ptp(ends, axis=0).max() < 0.01


def test_it_slides_along_a_wall_at_the_speed_that_is_left(among):
    controller = among(box((40, 3, 0.2), (0, 1.5, -1.1)), toward=(1, 0, -1))
    expected = [2 * controller.speed / math.sqrt(2), EYE_HEIGHT, RADIUS - 1]
    assert go(controller, 2) == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize(
    ("obstacle", "passes"),
    [
        (box((9, 0.3, 0.5), (0, 0.15, -2)), True),  # a kerb
        (box((9, 0.5, 0.5), (0, 0.25, -2)), False),  # a seat
        (box((9, 0.02, 0.02), (0, 1.1, -2)), False),  # a rail
        (box((9, 0.2, 0.2), (0, 2.05, -2)), True),  # a lintel
        (box((9, 0.2, 0.2), (0, 1.6, -2)), False),  # a low beam
        (box((4, 3, 0.1), (-2.35, 1.5, -2)) + box((4, 3, 0.1), (2.4, 1.5, -2)), True),  # a door
        (box((4, 3, 0.1), (-2.2, 1.5, -2)) + box((4, 3, 0.1), (2.2, 1.5, -2)), False),  # a slit
    ],
    ids=["kerb", "seat", "rail", "lintel", "beam", "door", "slit"],
)
def test_what_stops_a_runner_in_slow_frames(among, obstacle, passes):
    assert (go(among(obstacle), 1, Intent(forward=1, running=True), fps=2)[2] < -2) == passes


def test_it_climbs_stairs_and_comes_down_again(among):
    stairs = [box((3, 0.18, 9), (0, 0.09 + 0.18 * n, -5.5 - 0.27 * n)) for n in range(8)]
    controller = among(*stairs)
    assert go(controller, 2)[1] == pytest.approx(EYE_HEIGHT + 8 * 0.18, abs=0.01)
    assert go(controller, 2.5, Intent(forward=-1))[1] == pytest.approx(EYE_HEIGHT, abs=0.01)


@pytest.mark.parametrize(("degrees", "climbs"), [(30, True), (70, False)])
def test_slopes(among, degrees, climbs):
    controller = among(box((9, 0.01, 20), (0, 0, -2), (degrees, 0, 0)))
    assert (go(controller, 2)[1] > EYE_HEIGHT + 1) == climbs


def test_it_does_not_squeeze_into_a_sharp_corner(among):
    walls = [box((0.01, 3, 12), (0, 1.5, -4), (0, turn, 0)) for turn in (10, -10)]
    deepest = -4 + RADIUS / math.sin(math.radians(10))
    assert go(among(*walls), 3)[2] == pytest.approx(deepest, abs=0.1)


def test_it_falls_as_a_stone_does_and_lands(among):
    controller = among(eye=(0, 20, 0))
    assert controller.flying
    controller.toggle_flying()
    assert go(controller, 1, Intent())[1] == pytest.approx(20 - 9.81 / 2, abs=0.1)
    assert go(controller, 2, Intent())[1] == EYE_HEIGHT
    resting = controller.camera
    go(controller, 1, Intent())
    assert controller.camera is resting


def test_the_edge_of_the_scene_is_not_the_end(among):
    assert go(among(eye=(0, EYE_HEIGHT, -29)), 3)[1] == EYE_HEIGHT


def test_flying_follows_the_gaze_through_walls(among):
    controller = among(box((9, 9, 0.2), (0, 0, -1)), toward=(0, 1, -1))
    controller.toggle_flying()
    step = controller.speed / math.sqrt(2)
    assert go(controller, 1) == pytest.approx([0, EYE_HEIGHT + step, -step])


def test_looking_stops_short_of_straight_up(among):
    controller = among()
    controller.advance(Intent(turn=(90, 500)), 0.1)
    x, y, z = np.subtract(controller.camera.target, controller.camera.eye)
    assert 0.999 < y < 1 and x > 0 and z == pytest.approx(0)


@pytest.mark.filterwarnings("ignore::proctex.ProctexWarning")
@pytest.mark.parametrize("size", [0.05, 10, 2000])
def test_speed_suits_the_scene(tmp_path, size):
    controller = CameraController(
        proctex.load_scene(write_panels(tmp_path / "wall.obj", size=size))
    )
    assert controller.flying
    assert 0.5 < size / controller.speed < 10
    controller.toggle_flying()
    assert 1 < size / controller.speed < 60


def test_the_tour_stops_resumes_loops_and_gives_way(among):
    controller = among()
    controller.toggle_tour()
    stopped = go(controller, 3, Intent())
    controller.toggle_tour()
    assert (go(controller, 1, Intent()) == stopped).all()
    controller.toggle_tour()
    assert go(controller, 20, Intent()) == pytest.approx(stopped)  # an orbit takes 20 seconds
    go(controller, 0.1)
    assert not controller.touring


def test_the_nearest_obstacle_is_that_of_a_dense_sampling():
    random = np.random.default_rng(5)
    a, b = (each.ravel() for each in np.meshgrid(*[np.linspace(0, 1, 150)] * 2))
    weights = np.column_stack([1 - a, a * b, a * (1 - b)])
    for _ in range(100):
        corners = random.uniform((0.1, -1, -1), (1.5, 2, 1), (3, 3))
        points = weights @ corners
        within = points[(points[:, 1] > 0.2) & (points[:, 1] < 0.9)]
        found = CollisionMesh(corners[None]).nearest(np.zeros(3), 9, 0.2, 0.9)
        if len(within):
            assert np.linalg.norm(found) == pytest.approx(
                np.hypot(*within[:, ::2].T).min(), abs=0.03
            )


@pytest.fixture(scope="module")
def courtyard():
    return CameraController(proctex.load_scene("courtyard"))


@pytest.mark.parametrize(
    ("start", "end", "arrives"),
    [
        ((41, 57), (41, 37), True),
        ((2.2, 4), (2.2, -19), True),
        ((20, 37), (20, 57), False),
    ],
    ids=["entrance hall", "passage", "wall"],
)
@pytest.mark.parametrize("direction", [1, -1], ids=["there", "back"])
def test_ways_through_the_courtyard(courtyard, start, end, arrives, direction):
    (x, z), (far_x, far_z) = (start, end)[::direction]
    courtyard.go_to(Camera((x, 1.7, z), (far_x, 1.7, far_z)))
    assert not courtyard.flying
    seconds = math.dist(start, end) / (3 * courtyard.speed)
    eye = go(courtyard, seconds, Intent(forward=1, running=True))
    assert (math.dist(eye, (far_x, 1.7, far_z)) < 1) == arrives
