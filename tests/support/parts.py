"""Everything about a drive's parts that a shop would make or buy, as plain data."""

from cyclogen.geometry.contour import Circle, area_moments


def _rounded(*numbers):
    return [round(float(number), 5) + 0.0 for number in numbers]


def _prism(prism):
    contour = prism.contour
    if isinstance(contour, Circle):
        sizes = _rounded(contour.radius, contour.centre.real, contour.centre.imag)
    else:
        sizes = [*_rounded(*contour.radii()), round(area_moments(contour)[0], 2)]
    return " ".join(map(str, [*sizes, *_rounded(prism.bottom, prism.top), prism.fit, prism.thread])).strip()


def drawn(drive):
    """By part. A body or a hole is its radius and centre, or its radii and area; then its heights, fit and thread."""
    assembly = drive._evaluation.assembly
    places = {name: [] for name in assembly.shapes}
    for one in assembly.instances():
        places[one.shape.name].append(" ".join(map(str, _rounded(one.centre.real, one.centre.imag, one.z, one.angle))))
    return {
        name: {
            "material": shape.material.name,
            "bodies": [_prism(prism) for prism in shape.bodies],
            "holes": [_prism(prism) for prism in shape.holes],
            "places": places[name],
        }
        for name, shape in assembly.shapes.items()
    }
