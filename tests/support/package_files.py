"""Writers of ZIP archives, 3MF packages and IFC files, sharing no code with the readers."""

import io
import zipfile

from tests.support.model_files import Sample

_SCHEMAS = "http://schemas.microsoft.com/3dmanufacturing"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
ROOT_PART = "3D/3dmodel.model"


def zipped(members, compression=zipfile.ZIP_DEFLATED):
    """An archive of `members`, which maps a name or a ZipInfo to bytes or text."""
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for name, data in members.items():
            info = name if isinstance(name, zipfile.ZipInfo) else zipfile.ZipInfo(name)
            archive.writestr(info, data, compression)
    return buffer.getvalue()


def mesh_object(number=1, attributes="", triangles=(), sample=None):
    """A 3MF object. `triangles` holds further attributes of its first triangles."""
    sample = sample or Sample()
    more = dict(enumerate(triangles))
    vertices = "".join(f'<vertex x="{x}" y="{y}" z="{z}"/>\n' for x, y, z in sample.points)
    faces = "".join(
        f'<triangle v1="{a}" v2="{b}" v3="{c}" {more.get(index, "")}/>\n'
        for index, (a, b, c) in enumerate(sample.triangles())
    )
    return (
        f'<object id="{number}" {attributes}><mesh><vertices>{vertices}</vertices>'
        f"<triangles>{faces}</triangles></mesh></object>"
    )


def model_part(resources, build='<item objectid="1"/>', attributes=""):
    return (
        f'<?xml version="1.0" encoding="UTF-8"?>\n<model xmlns="{_SCHEMAS}/core/2015/02" '
        f'xmlns:m="{_SCHEMAS}/material/2015/02" xmlns:p="{_SCHEMAS}/production/2015/06" '
        f"{attributes}><resources>{resources}</resources><build>{build}</build></model>"
    )


def _relationships(targets):
    rows = "".join(
        f'<Relationship Target="/{target}" Id="rel{number}" Type="{_SCHEMAS}/2013/01/'
        f'{"3dmodel" if target.endswith(".model") else "3dtexture"}"/>'
        for number, target in enumerate(targets)
    )
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{rows}</Relationships>'


def package_members(root, others=None):
    kinds = {
        "rels": "application/vnd.openxmlformats-package.relationships+xml",
        "model": "application/vnd.ms-package.3dmanufacturing-3dmodel+xml",
        "png": "image/png",
    }
    types = "".join(f'<Default Extension="{k}" ContentType="{v}"/>' for k, v in kinds.items())
    return {
        "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types">{types}</Types>',
        "_rels/.rels": _relationships([ROOT_PART]),
        ROOT_PART: root,
        "3D/_rels/3dmodel.model.rels": _relationships(others or {}),
        **(others or {}),
    }


def three_mf(root, others=None):
    return zipped(package_members(root, others))


class Building:
    """An IFC4 file in millimetres. Boxes are (x, y, z, width, depth, height)."""

    def __init__(self):
        self.rows = []
        self._origin = self._axes((0, 0, 0))
        self._context = self.add(
            f"IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,{self._origin},$)"
        )
        units = self.add(
            f"IFCUNITASSIGNMENT(({self.add('IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)')}))"
        )
        self.rooted("IFCPROJECT", f"'House',$,$,$,$,({self._context}),{units}")

    def add(self, row):
        self.rows.append(f"#{len(self.rows) + 1}={row};")
        return f"#{len(self.rows)}"

    def rooted(self, kind, rest):
        return self.add(f"{kind}('{len(self.rows):022}',$,{rest})")

    def _axes(self, point, directions="$,$"):
        place = self.add(f"IFCCARTESIANPOINT({tuple(map(float, point))})")
        return self.add(f"IFCAXIS2PLACEMENT3D({place},{directions})")

    def box(self, x, y, z, width, depth, height, style=None):
        """A solid. `style` is a name, a colour and a transparency."""
        profile = self.add(f"IFCRECTANGLEPROFILEDEF(.AREA.,$,$,{width}.,{depth}.)")
        axes = self._axes((x + width / 2, y + depth / 2, z))
        up = self.add("IFCDIRECTION((0.,0.,1.))")
        solid = self.add(f"IFCEXTRUDEDAREASOLID({profile},{axes},{up},{height}.)")
        if style:
            name, color, transparency = style
            rgb = self.add(f"IFCCOLOURRGB($,{','.join(str(float(each)) for each in color)})")
            shading = self.add(f"IFCSURFACESTYLESHADING({rgb},{float(transparency)})")
            surface = self.add(f"IFCSURFACESTYLE('{name}',.BOTH.,({shading}))")
            self.add(f"IFCSTYLEDITEM({solid},({surface}),$)")
        return solid

    def element(self, kind, *solids, rest="$,$", at=(0, 0, 0), tilted=False, material=None):
        """`rest` holds the attributes after the representation."""
        listed = f"{self._context},'Body','SweptSolid',({','.join(solids)})"
        shape = self.add(f"IFCSHAPEREPRESENTATION({listed})")
        shapes = self.add(f"IFCPRODUCTDEFINITIONSHAPE($,$,({shape}))")
        directions = "$,$"
        if tilted:
            directions = ",".join(
                self.add(f"IFCDIRECTION({d})") for d in ("(0.,0.6,0.8)", "(1.,0.,0.)")
            )
        placement = self.add(f"IFCLOCALPLACEMENT($,{self._axes(at, directions)})")
        element = self.rooted(kind, f"'A {kind.lower()}',$,$,{placement},{shapes},{rest}")
        if material:
            made_of = self.add(f"IFCMATERIAL('{material}',$,$)")
            self.rooted("IFCRELASSOCIATESMATERIAL", f"$,$,({element}),{made_of}")
        return element

    def wall_with_window(self):
        """4 × 0.2 × 3 m, with an opening of 1 × 1 m, a pane and a bar in that, and a room."""
        wall = self.element("IFCWALL", self.box(0, 0, 0, 4000, 200, 3000, ("Red", (1, 0.5, 0), 0)))
        opening = self.element("IFCOPENINGELEMENT", self.box(1000, -50, 1000, 1000, 300, 1000))
        self.rooted("IFCRELVOIDSELEMENT", f"$,$,{wall},{opening}")
        pane = self.box(1000, 90, 1050, 1000, 10, 950, ("Clear", (0, 0, 1), 0.75))
        self.element("IFCWINDOW", pane, self.box(1000, 50, 1000, 1000, 100, 50), rest="$,$,$,$,$,$")
        self.element("IFCSPACE", self.box(0, 200, 0, 4000, 5000, 3000), rest="$,$,$,$")
        return self

    def text(self):
        head = "FILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');"
        data = "\n".join(self.rows)
        return (
            f"ISO-10303-21;\nHEADER;\n{head}\nFILE_SCHEMA(('IFC4'));\nENDSEC;\n"
            f"DATA;\n{data}\nENDSEC;\nEND-ISO-10303-21;\n"
        )
