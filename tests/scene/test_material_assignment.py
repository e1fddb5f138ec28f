import pytest

from proctex import ProctexWarning, load_scene
from proctex.materials.material import material_names
from proctex.scene.keywords import KEYWORDS, guess
from tests.support.scenes import write, write_panels

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def assign(tmp_path):
    def instances(names, rules="", keys="", mtl=""):
        write_panels(tmp_path / "m.obj", names, mtl=mtl)
        text = f'[[object]]\nmodel = "m.obj"\n{keys}\n[materials]\n{rules}'
        return [each.instance for each in load_scene(write(tmp_path / "s.toml", text)).materials]

    return instances


def used(instances):
    return [instance.material.name for instance in instances]


@pytest.mark.parametrize(
    ("material", "names"),
    {
        "plaster": ["Wall-01", "WALLS", "omítka bílá", "ZEĎ", "Außenwand", "Putz", "Stěna2"],
        "brick": ["RedBrick", "brick_wall", "Cihlová zeď", "Ziegelwand", "bRiCk", "brickwall"],
        "roof_tiles": ["Roof", "Střecha", "STRECHA", "Dachziegel", "Satteldach", "roof tiles.001"],
        "glass": ["Window", "window_glass", "Sklo", "okna", "Fensterglas", "Translucent_Glass"],
        "laminate": ["Door", "window frame", "Dveře", "Tür", "Fensterrahmen"],
        "wood": ["golden oak", "Dřevo", "dřevěný trám", "Holz", "Eichenholz", "oak door"],
        "grass": ["Lawn", "Tráva", "trávník", "Rasen"],
        "concrete": ["Concrete_Wall", "BETON", "Stahlbeton"],
        "iron": ["Metal_Roof", "litina", "Gusseisen", "painted metal", "painted steel"],
        "brushed_steel": ["ocel", "Edelstahl", "steel tank", "handle_steel", "rostfreier Stahl"],
        "galvanized_steel": ["Galvanised steel", "pozinkovaný plech", "Stahl feuerverzinkt"],
        "corrugated_metal": ["corrugated iron", "vlnitý plech", "Wellblechdach"],
        "gold": ["Metal_Gold", "gilded frame", "zlato", "Blattgold"],
        "rust": ["Rusty_Metal", "rezavý plech", "rostiges Eisen", "rust.001"],
        "steel_grating": ["rošt", "Gitterrost"],
        "floorboards": ["Floor", "WoodFloor", "dřevěná podlaha", "Dielen", "laminate flooring"],
        "parquet": ["oak parquet", "herringbone floor", "parkety", "Eichenparkett"],
        "plywood": ["Birch_Plywood", "překližka", "Sperrholz"],
        "ceramic_tiles": ["Floor_Tiles", "wall tile", "keramická dlažba", "obklad", "Wandfliesen"],
        "hex_tiles": ["hexagonal tile", "šestiúhelníkové dlaždice", "Sechseckfliesen"],
        "terrazzo": ["Terrazzo floor", "teraco", "Terrazzoboden"],
        "carpet": ["carpet tile", "wool rug", "koberec", "Teppichboden"],
        "fabric": ["Chair_Fabric", "Sofa", "látka", "Stoff"],
        "leather": ["leather sofa", "kůže", "Kunstleder"],
        "asphalt": ["Road", "asphalt concrete", "vozovka", "Straße"],
        "sand": ["Beach_Sand", "písek", "pískoviště", "Sandkasten"],
        "snow": ["snow ground", "sníh", "Schnee"],
        "soil": ["garden soil", "hlína", "Erde"],
        "dirt": ["dirt road", "špína", "Schmutz"],
        "moss": ["Moss01", "mechový porost", "Moos"],
        "rock": ["Rocks", "cliff", "skála", "Felsen", "slate floor"],
        "granite": ["granite tile", "žula", "Granit"],
        "sandstone": ["Sandstone wall", "SandStone", "sand stone", "pískovec", "Buntsandstein"],
        "slate": ["Slate_Roof", "slate roof tiles", "břidlice", "Schieferdach"],
        "thatch": ["thatched roof", "došková střecha", "Reetdach"],
        "stone_wall": ["Stone", "kámen", "Naturstein"],
        "paving_cobbles": ["cobblestone", "Kopfsteinpflaster", "old paving_cobbles"],
        "water": ["Water", "pool_water", "Water_Pool_Light", "water.001", "Water surface"],
        "foliage": ["oak leaves", "Hedge"],
        "paint": ["painted wood", "Wood_Paint_White", "lakované dřevo", "Holz lackiert", "nátěr"],
        "plain": ["corrugated cardboard"],
        None: [
            "Material.001",
            "wallet",
            "Waterloo",
            "ironic",
            "travel",
            "Default",
            "",
            "plain red",
            "water tank",
            "WaterTower",
            "window handle",
            "Window_Sash",
            "Fenstergriff",
            "klika okna",
            "door_knob",
            "wall lamp",
            "Floor-Lamp",
            "roof antenna",
            "leaf spring",
            "glass wool",
            "garden hose",
            "Snow_White",
            "SlateGray",
            "SteelBlue",
            "moosgrün",
            "Marigold",
            "rustic",
            "sandwich",
            "snow blower",
            "Kunststoff",
            "ceramic vase",
            "car paint",
            "Mech_Arm",
        ],
    }.items(),
)
def test_keywords(material, names):
    guesses = {name: (guess(name, material_names()) or [None])[0] for name in names}
    assert guesses == dict.fromkeys(names, material)


def test_our_own_names_choose_themselves_and_keywords_choose_only_ours():
    ours = material_names()
    assert [guess(name.upper(), ours)[0] for name in ours] == ours
    assert {material for material, _ in KEYWORDS} <= set(ours)


@pytest.mark.parametrize(
    ("names", "materials"),
    [
        (["Glass", "Wall", "Roof"], ["glass", "plaster", "roof_tiles"]),
        (["Glass", "Tyre", "Roof", "Door"], ["clear_glass", "plain", "plain", "plain"]),
        (["Paint", "Tyre", "Leather"], ["plain", "plain", "leather"]),
        (["Wall paint", "Wall_MossGreen", "Roof tile"], ["plaster", "plaster", "roof_tiles"]),
        (["Wall_Sand", "gold paint"], ["plaster", "paint"]),
        (["Glass", "Stem"], ["clear_glass", "plain"]),
        (["lamp glass", "Wall"], ["clear_glass", "plaster"]),
        (["Windscreen", "Wall"], ["clear_glass", "plaster"]),
    ],
)
def test_only_a_buildings_windows_have_curtains(assign, names, materials):
    assert used(assign(names)) == materials


def test_exact_names_come_before_globs_and_globs_before_keywords(assign):
    rules = '"wall*" = "brick"\n"WALL-2" = "marble"\n"*-?" = "iron"'
    chosen = assign(["Wall-1", "Wall-2", "Roof-3", "Roof"], rules)
    assert used(chosen) == ["brick", "marble", "iron", "roof_tiles"]


def test_a_name_that_looks_like_a_glob_matches_only_itself(assign):
    chosen = assign(["a[1]", "a1", "b*", "bb"], '"a[1]" = "brick"\n"b*" = "iron"')
    assert used(chosen) == ["brick", "plain", "iron", "plain"]


def test_names_that_differ_in_case_can_have_a_rule_each(assign):
    assert used(assign(["x", "X"], 'X = "iron"\nx = "brick"')) == ["brick", "iron"]


def test_accents_match_composed_or_not(assign):
    assert used(assign(["Pra\u0301h"], '"práh" = "iron"')) == ["iron"]


def test_a_star_takes_faces_with_no_material_too(assign):
    assert used(assign([None, "x"], '"*" = "iron"')) == ["iron", "iron"]


def test_an_objects_material_dresses_all_of_it(assign):
    assert used(assign(["Wall", "Roof"], keys='material = "marble"')) == ["marble", "marble"]


def test_the_files_look_carries_over_where_nothing_better_is_known(assign):
    mtl = "".join(f"newmtl {name}\nKd 1 0 0\nd 0.5\nPr 0.25\n" for name in "ab")
    guessed, ruled = assign("ab", 'b = { use = "plain", set = { opacity = 1 } }', mtl=mtl)
    look = {"color": "#ff0000", "opacity": 0.5, "roughness": 0.25}
    assert guessed.values().items() >= look.items()
    assert ruled.values().items() >= (look | {"opacity": 1}).items()


@pytest.mark.parametrize(
    ("rules", "words"),
    [
        ('Rof = "iron"', r"s.toml:5: materials.Rof: the rule matches nothing.*mean 'Roof'"),
        ('"*" = "iron"\n"R*" = "brick"', "s.toml:6: .* comes first"),
    ],
)
def test_a_rule_without_effect_gets_a_warning(assign, rules, words):
    with pytest.warns(ProctexWarning, match=words):
        assign(["Roof"], rules)
