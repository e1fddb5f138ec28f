import re

from docs.scripts.materials import PAGE, page
from proctex.materials.material import load_material, material_names


def test_the_page_is_what_the_material_files_say():
    current = page([load_material(name) for name in material_names()])
    assert PAGE.read_text("utf-8") == current, "run `python -m docs.scripts.materials`"


def test_every_material_has_its_picture():
    links = re.findall(r"!\[.*?\]\((.*?)\)", PAGE.read_text("utf-8"))
    assert len(links) == len(material_names()) + 1
    missing = [link for link in links if not (PAGE.parent / link).is_file()]
    assert not missing, "run `python -m docs.scripts.materials --pictures`"
