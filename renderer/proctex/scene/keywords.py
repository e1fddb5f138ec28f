"""Guesses one of our materials from the name that a model gives its own."""

import re
import unicodedata
from collections.abc import Collection
from typing import Literal

Kind = Literal["building", "vehicle", "other"]

_ROOF = "roof- ridge ridging | strech- stres- krytin- hreben- | dach- -dach"
_FLOOR = "floor flooring | podlah- | fussboden"
_PAINT = "paint painted lacquer- enamel- | lakovan- nater- natren- | lack lackiert- gestrichen-"
_RUSTY = "rust rusty rusted corten | rezav- zrezl- koroz- | rostig- verrostet-"

# English | Czech | German, without accents. A word matches whole, or with a plural ending;
# "dreven-" also matches the start of a longer word, and "-dach" the end of a compound.
# The first entry to match wins, so what a thing is made of comes before what it is.
_SUBSTANCES = (
    ("slate", "slate | bridlic- | schiefer schieferdach schieferplatte- naturschiefer"),
    ("thatch", "thatch- | dosky doskov- | reet reetdach strohdach schilfdach"),
    ("roof_tiles", "rooftile shingle | taska tasky bobrovk- sindel- | dachziegel- schindel-"),
    ("glass", "glass glazing pane windscreen windshield "
              "| sklo skla sklen- zasklen- | glas- -glas verglas-"),
    ("water", "water | voda vody vodni hladina | wasser"),
    ("brick", "brick- | cihl- cihel- | ziegel- backstein- klinker-"),
    ("terrazzo", "terrazzo- | teraco teracov- | -terrazzo"),
    ("marble", "marble | mramor- | marmor-"),
    ("asphalt", "asphalt- tarmac blacktop | asfalt- | -asphalt"),
    ("concrete", "concrete cement screed | beton- zelezobeton- | -beton zement- estrich-"),
    ("copper", "copper bronze brass | med meden- bronz- mosaz- | kupfer- messing-"),
    ("steel_grating", "grating | rost pororost- | gitterrost-"),
    ("expanded_metal", "| tahokov- | streckmetall-"),
    ("drain_grate", "drain grate gully | vpust- kanal | abfluss-"),
    ("corrugated_metal", "corrugated | vlnplech- | wellblech- trapezblech-"),
    ("galvanized_steel", "galvani?ed galv zinc | pozink- zinek zinkov- | zink- -verzinkt-"),
    ("brushed_steel", "steel stainless inox alumin- | ocel- hlinik- nerez- "
                      "| stahl- -stahl rostfrei- alu"),
    ("iron", "iron metal- | zelez- kov kovov- plech- litin- | eisen- -eisen -blech"),
    ("leather", "leather- suede | kuze kozen- | leder- -leder"),
    ("carpet", "carpet- rug | koberec koberc- | teppich- -teppich"),
    ("fabric", "fabric cloth textil- linen cotton denim tweed upholster- "
               "| latka latky latkov- tkanin- calounen- | stoff stoffbezug leinen polster-"),
    ("plywood", "plywood | preklizk- | sperrholz- -sperrholz multiplex"),
    ("parquet", "parquet- | parket- vlysy | -parkett"),
    ("floorboards", "floorboard | | diele dielen- -dielen holzboden holzfussboden"),
    ("laminate", "laminate veneer | lamin- dyha | furnier-"),
    ("foliage", "foliage leaf leaves needle | listi jehlici | laub blatter"),
    ("bark", "bark | kura | rinde -rinde borke"),
    ("bench_wood", "plank decking siding clapboard | prkn- prken- | brett-"),
    ("wood", "wood wooden woodwork timber oak pine walnut beech teak maple mahogany hardwood "
             "| drev- dub dubov- smrk- buk | holz- -holz eiche- buche kiefer nussbaum"),
    ("plaster", "plaster- stucco | omitk- stuk- | putz- -putz gips-"),
    ("paving_cobbles", "cobble- | valoun- | kopfstein-"),
    ("paving_setts", "sett paving paver paved pavement sidewalk | dlazb- dlazden- chodnik- "
                     "| pflaster- -pflaster gehweg"),
    ("gravel", "gravel pebble | sterk- | kies- schotter-"),
    ("granite", "granite | zula zulov- | granit-"),
    ("sandstone", "sandstone | piskovec piskovc- | sandstein- -sandstein"),
    ("fountain_stone", "limestone | vapen- | kalkstein-"),
    ("rock", "rock boulder cliff bedrock | skala skaly skalni balvan- | fels-"),
    ("stone_wall", "stone stonework masonry ashlar | kamen- | stein- -stein"),
    ("grass", "grass- lawn turf meadow | trava travy travn- louka | gras- rasen- wiese"),
    ("gold", "gold gilt gilded | zlato zlacen- pozlacen- | blattgold vergoldet-"),
    ("foliage", "hedge bush shrub vegetation | ker kere | laub- blatt- hecke"),
    ("lava", "lava magma"),
    ("hex_tiles", "hextile | | sechseckfliese- wabenfliese-"),
    ("ceramic_tiles", "| dlazdic- dlazdick- obkladack- kachl- | fliese- -fliese -fliesen kachel-"),
    # These are also colours, or lie on other things, so any other substance comes first.
    ("rust", _RUSTY),
    ("sand", "sand dune | pisek piskovist- | sandkasten sandboden"),
    ("snow", "snow | snih | schnee schneedecke"),
    ("moss", "moss | mechov- | moos"),
    ("soil", "soil topsoil mud mulch | hlina zemina ornice | erde erdreich erdboden mutterboden"),
    ("dirt", "dirt grime | spina | schmutz dreck"),
)  # fmt: skip
_THINGS = (
    ("roof_tiles", _ROOF),
    ("ceramic_tiles", "tile tiled backsplash | obklad obklady"),
    ("fountain_stone", "sill windowsill | parapet- | fensterbank sims -sims"),
    ("blinds", "blind louvre louver | zaluzi- | jalousie-"),
    ("laminate", "door frame doorframe windowframe trim mullion shutter | dver- ram ramy zaruben- "
                 "vrata okenic- | tur ture turen tuer- haustur- -rahmen fensterladen"),
    ("glass", "window | okno okna oken- | fenster- -fenster"),
    ("bench_wood", "bench fence deck | lavic- plot | sitzbank parkbank -zaun"),
    ("floorboards", _FLOOR),
    ("wood", "beam rafter table chair | tram tramy krov- stul | -balken tisch stuhl"),
    ("fabric", "sofa couch | pohovk- gauc"),
    ("iron", "railing gutter | zabradl- okap- | gelander- gelaender-"),
    ("bark", "trunk | kmen | stamm baumstamm"),
    ("fountain_stone", "fountain | kasn- fontan- | brunnen- -brunnen"),
    ("stone_wall", "plinth | sokl- | sockel- mauer- -mauer"),
    ("brick", "chimney | komin- | kamin"),
    ("concrete", "foundation slab stair step | zaklad zaklady schod- | fundament- treppe-"),
    ("asphalt", "road roadway | silnice vozovk- | strasse fahrbahn"),
    ("plaster", "wall facade ceiling | zed zdi stena steny fasad- strop- "
                "| wand- -wand -wande fassade- decke"),
    ("grass", "ground terrain garden site | teren- zahrad- pozemek | garten grundstuck"),
    ("paint", _PAINT),
)  # fmt: skip
KEYWORDS = _SUBSTANCES + _THINGS

# A second word that turns some materials into another. The first entry to match wins.
_REFINEMENTS = (
    ("wood bench_wood laminate plywood floorboards", _PAINT, "paint"),
    ("wood bench_wood laminate", _FLOOR, "floorboards"),
    ("wood bench_wood floorboards", "herringbone | stromeck- | fischgrat-", "parquet"),
    ("iron brushed_steel", _RUSTY, "rust"),
    ("brushed_steel galvanized_steel", _PAINT, "iron"),
    ("iron", "gold", "gold"),
    ("iron", "brushed | kartacovan- | geburstet-", "brushed_steel"),
    ("iron brushed_steel galvanized_steel", "| vlnit- trapez-", "corrugated_metal"),
    ("corrugated_metal", "cardboard paper plastic", "plain"),
    ("ceramic_tiles", "hex hexagon- | sestiuhel- | sechseck-", "hex_tiles"),
    ("ceramic_tiles", "ceiling | strop- | decke", "plaster"),
    ("paving_setts", "ceramic | keramick-", "ceramic_tiles"),
    ("roof_tiles", "slate", "slate"),
    ("slate", _FLOOR, "rock"),
    ("stone_wall", "sand", "sandstone"),
    ("gold rust sand moss slate", _PAINT, "paint"),
    ("gold sand snow moss dirt", "wall facade | zed stena fasad- | wand fassade", "plaster"),
    ("rock", "wall", "stone_wall"),
)

# What an IFC element is drawn with, unless its name gives a substance.
_IFC_CLASSES = {
    "plaster": "Wall, Covering",
    "roof_tiles": "Roof",
    "gravel": "Roof flat",
    "glass": "Window, Window pane, Door pane, Plate pane, CurtainWall pane",
    "laminate": "Door, Window frame",
    "concrete": "Slab, Stair, StairFlight, Ramp, RampFlight, Footing, Pile, Column, Beam",
    "iron": "Railing, Member, ReinforcingBar",
    "brick": "Chimney",
    "grass": "Site",
}
_IFC_NAME = re.compile(r"Ifc([A-Z][A-Za-z]+?)(?:StandardCase)?( pane| frame| flat)?(?:: (.*))?")
# Substances that such an element is named after, but that do not show on it.
_IFC_UNSEEN = {
    "Roof": ("brick", "concrete", "plaster", "wood", "bench_wood", "laminate", "plywood"),
    "Window frame": ("glass",),
}

# Things that are named after what they hold or are fixed to: a water tank, a window handle.
_FITTINGS = """
    tank pipe bottle jug jar vase cup bucket barrel can tap faucet pump heater boiler cooler meter
    hose valve handle knob hinge lock latch bell knocker stop stopper seal gasket sticker decal sign
    label logo lamp lantern bulb fan clock socket switch outlet plug cable wire antenna aerial rack
    hook bracket holder curtain drape cloth fabric cushion pillow rug carpet poster picture painting
    mirror vent speaker sensor camera wiper motor spring blower mower paper tool gnome lens leather
    rubber plastic upholstery
    | nadrz- trubk- potrubi lahev kohout- klik- pant panty zamek zvonek tesneni lamp- svitidl-
    hodiny zasuvk- vypinac- anten- drzak- zaves- zaclon- koberec obraz zrcadl-
    | -tank -rohr -flasche -hahn -griff -klinke -scharnier -schloss -dichtung -lampe -leuchte -uhr
    -dose -schalter -antenne -halter -vorhang -teppich -spiegel -maher
"""
# No fitting is made of these, whatever its name says. A steel tank is steel.
_NEVER_A_FITTING = ("water", "grass", "foliage", "gravel", "lava", "sand", "snow", "soil", "dirt")
_FIBRES = "wool fibre- fiber- | vata vlakn- | -wolle -faser"  # look like nothing they are made of
_VEHICLES = """
    car carpaint vehicle tire tyre wheel bumper windscreen windshield headlight taillight chassis
    cockpit fuselage | auto pneu- naraznik- karoseri- | reifen felge stossstange karosserie
"""
_WALLS = ("plaster", "brick", "stone_wall", "concrete")
# Water and windows look nothing like anything else, so no word after them may be a stranger.
_HEADS_ONLY = re.compile(r"(?:water|window)s?")
_QUALIFIERS = """
    ? ?? material mat mtl shader sg default main base new old copy texture tex diffuse color colour
    surface plane mesh body top bottom side front back rear left right north south east west inner
    outer inside outside interior exterior ext int upper lower big large small round dark light deep
    shallow clear clean dirty calm still flowing tinted frosted transparent opaque pool pond lake
    river sea ocean stream basin wave white black grey gray blue green brown
"""
# Colours that are named after a substance.
_SHADES = re.compile(
    r"(?i)snow[\W_]*white|slate[\W_]*(?:gr[ae]y|blue)|moss[\W_]*green|rust[\W_]*(?:red|brown|orange)"
    r"|steel[\W_]*blue|sand[\W_]*(?:beige|yellow)"
)
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+")


def kind_of_model(names: Collection[str]) -> Kind:
    """From the names of its materials."""
    guessed = {found[0] for name in names if (found := guess(name, (*_WALLS, "roof_tiles")))}
    if guessed.intersection(_WALLS):
        return "building"
    if any(_VEHICLE.fullmatch(word) for name in names for word in words_of(name)):
        return "vehicle"
    return "building" if guessed else "other"


def is_fitting(name: str) -> bool:
    """Whether the name is of something that is no part of a building's own fabric."""
    return any(_FITTING.fullmatch(word) or _VEHICLE.fullmatch(word) for word in words_of(name))


def guess(name: str, available: Collection[str], kind: Kind = "other") -> tuple[str, str] | None:
    """The material among `available` that the name suggests, and the word that does."""
    if element := _IFC_NAME.fullmatch(name):
        return _guess_element(element[1] + (element[2] or ""), element[3] or "", available)
    words = words_of(_SHADES.sub(" ", name))
    joined = f"_{'_'.join(words)}_"
    # Our one-word names wait their turn in the table, unless they are the whole name.
    for material in sorted(available):
        if joined == f"_{material}_" or ("_" in material and f"_{material}_" in joined):
            if kind == "vehicle" and material == "paint":  # a car's has no brush marks
                return None
            return _refined(material, material, words, available)
    if any(map(_FIBRE.fullmatch, words)):
        available = [each for each in available if each in ("carpet", "fabric")]
    fitting = is_fitting(name)
    for rank, (material, pattern) in enumerate(_PATTERNS):
        is_thing = rank >= len(_SUBSTANCES)
        if fitting and (is_thing or material in _NEVER_A_FITTING):
            continue
        if kind == "vehicle" and is_thing and material != "glass":  # its roof has no tiles
            continue
        for word in filter(pattern.fullmatch, words) if material in available else ():
            if _HEADS_ONLY.fullmatch(word) and not _is_head(word, name):
                continue
            return _refined(material, word, words, available)
    tabled = {"plain", *(material for material, _ in KEYWORDS)}
    return next(((word, word) for word in words if word in available and word not in tabled), None)


def _refined(
    material: str, word: str, words: list[str], available: Collection[str]
) -> tuple[str, str]:
    for materials, pattern, better in _REFINING:
        second = next(filter(pattern.fullmatch, words), None) if material in materials else None
        if second and better in available:
            return better, second if better in ("paint", "plain") else word
    return material, word


def _guess_element(role: str, name: str, available: Collection[str]) -> tuple[str, str] | None:
    """For an IFC element, by the name of its style or material and then by its class."""
    usual = next((use for use, roles in _IFC_CLASSES.items() if role in roles.split(", ")), None)
    named = None if role.endswith("pane") else guess(name, available)
    if named and named[0] not in _IFC_UNSEEN.get(role, ()):
        use, word = named
        is_substance = any(each.fullmatch(word) for _, each in _PATTERNS[: len(_SUBSTANCES)])
        if is_substance or use in (word, "plain", "paint") or not usual:
            return named
    return (usual, f"Ifc{role}") if usual and usual in available else None


def _is_head(word: str, name: str) -> bool:
    """Whether the words that follow it only say more about it."""
    in_order = [each.lower() for each in _WORD.findall(name)]
    following = in_order[in_order.index(word) + 1 :] if word in in_order else []
    known = [_QUALIFIER, *(pattern for _, pattern in _PATTERNS)]
    return all(any(pattern.fullmatch(each) for pattern in known) for each in following)


def words_of(name: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", name.replace("ß", "ss"))
    bare = "".join(char for char in letters if not unicodedata.combining(char))
    # Both ways, since capitals divide RedBrick but not BRicK.
    by_capitals, by_gaps = _WORD.findall(bare), re.findall(r"[A-Za-z]+", bare)
    return list(dict.fromkeys(word.lower() for word in (*by_capitals, *by_gaps)))


def _pattern(keywords: str) -> re.Pattern[str]:
    words = keywords.replace("|", " ").split()
    return re.compile(
        "(?:" + "|".join(word.replace("-", ".*").replace("?", ".") for word in words) + ")(?:e?s)?"
    )


_PATTERNS = [(material, _pattern(keywords)) for material, keywords in KEYWORDS]
_FITTING, _FIBRE, _VEHICLE = map(_pattern, (_FITTINGS, _FIBRES, _VEHICLES))
_QUALIFIER = _pattern(_QUALIFIERS)
_REFINING = [(these.split(), _pattern(words), better) for these, words, better in _REFINEMENTS]
