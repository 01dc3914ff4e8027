"""Generated documents for the benchmark. The same bytes come out on every run."""

import itertools
import math
import random
from collections.abc import Iterable

WORDS = """a picture is drawn in bands that fit the cache while each thread packs its own stripe
of pixels and every edge is followed exactly through curves joins dashes letters or
shadows""".split()


def svg(width: int, height: int, parts: Iterable[str]) -> str:
    root = f'svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
    return f"<{root}>\n" + "\n".join(parts) + "\n</svg>\n"


def eps(side: int, parts: Iterable[str]) -> str:
    header = f"%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 {side} {side}\n"
    return header + "\n".join(parts) + "\nshowpage\n"


def pdf(width: int, height: int, contents: list[str]) -> str:
    """Return a page for each content stream, with Times as the font /F."""
    kids = " ".join(f"{3 + 2 * index} 0 R" for index in range(len(contents)))
    font = "/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Times-Roman>>>>>>"
    tree = f"/Type/Pages/Kids[{kids}]/Count {len(contents)}/MediaBox[0 0 {width} {height}]"
    objects = ["<</Type/Catalog/Pages 2 0 R>>", f"<<{tree}{font}>>"]
    for content in contents:
        objects.append(f"<</Type/Page/Parent 2 0 R/Contents {len(objects) + 2} 0 R>>")
        objects.append(f"<</Length {len(content)}>>stream\n{content}\nendstream")
    parts = ["%PDF-1.4\n"]
    parts += [f"{number} 0 obj\n{body}\nendobj\n" for number, body in enumerate(objects, 1)]
    *offsets, end = itertools.accumulate(map(len, parts))
    table = "".join(f"{offset:010} 00000 n \n" for offset in offsets)
    trailer = f"trailer<</Root 1 0 R/Size {len(parts)}>>\nstartxref\n{end}\n%%EOF\n"
    return "".join(parts) + f"xref\n0 {len(parts)}\n0000000000 65535 f \n{table}{trailer}"


def color(chance: random.Random) -> str:
    return f"#{chance.randrange(1 << 24):06x}"


def sentence(chance: random.Random, words: int) -> str:
    return " ".join(chance.choices(WORDS, k=words))


def blob(chance: random.Random, side: int) -> list[str]:
    """Return the coordinates of a closed curve: a point, then three for each of six cubics."""
    x, y = chance.uniform(0, side), chance.uniform(0, side)
    size = side / chance.uniform(5, 40)
    rim = [(size * chance.uniform(0.5, 1), step * math.tau / 18) for step in range(18)]
    return [f"{x + r * math.cos(a):.2f} {y + r * math.sin(a):.2f}" for r, a in rim + rim[:1]]


def artwork(shapes: int) -> str:
    chance = random.Random(1)
    outlines = (blob(chance, 900) for _ in range(shapes))
    paths = (
        f'<path fill="{color(chance)}" stroke="#000" d="M{points[0]}C{" ".join(points[1:])}Z"/>'
        for points in outlines
    )
    return svg(900, 900, paths)


def postscript_artwork(shapes: int) -> str:
    chance = random.Random(1)

    def shape(points: list[str]) -> str:
        curves = " ".join(" ".join(points[i : i + 3]) + " curveto" for i in range(1, 19, 3))
        rgb = " ".join(f"{chance.random():.2f}" for _ in range(3))
        return f"{points[0]} moveto {curves} closepath gsave {rgb} setrgbcolor fill grestore stroke"

    return eps(600, (shape(blob(chance, 600)) for _ in range(shapes)))


def pdf_artwork(shapes: int, side: int = 600) -> str:
    chance = random.Random(1)

    def shape(points: list[str]) -> str:
        curves = " ".join(" ".join(points[i : i + 3]) + " c" for i in range(1, 19, 3))
        rgb = " ".join(f"{chance.random():.2f}" for _ in range(3))
        return f"{rgb} rg {points[0]} m {curves} b"

    return pdf(side, side, ["\n".join(shape(blob(chance, side)) for _ in range(shapes))])


def regions(across: int) -> str:
    """Return a map: a grid of cells whose shared borders wander."""
    chance = random.Random(2)
    steps = 6
    unit = 1000 / (across * steps)

    def corner(column: int, row: int) -> str:
        wander = random.Random(column * 100003 + row).uniform
        return f"{(column + wander(-0.4, 0.4)) * unit:.2f} {(row + wander(-0.4, 0.4)) * unit:.2f}"

    def region(left: int, top: int) -> str:
        border = [(i, 0) for i in range(steps)] + [(steps, i) for i in range(steps)]
        border += [(steps - x, steps - y) for x, y in border]
        data = "L".join(corner(left * steps + x, top * steps + y) for x, y in border)
        return f'<path fill="{color(chance)}" d="M{data}Z"/>'

    cells = (region(left, top) for top in range(across) for left in range(across))
    group = '<g stroke="#fff" stroke-width="0.3" stroke-linejoin="round">'
    return svg(1000, 1000, [group, *cells, "</g>"])


def scatter(points: int) -> str:
    chance = random.Random(3)
    uses = (
        f'<use href="#dot" x="{chance.gauss(400, 110):.4f}" y="{chance.gauss(300, 80):.4f}"'
        ' style="fill: #1f77b4; fill-opacity: 0.4; stroke: #1f77b4; stroke-opacity: 0.4"/>'
        for _ in range(points)
    )
    return svg(800, 600, ['<defs><circle id="dot" r="2"/></defs>', *uses])


def text_page(lines: int) -> str:
    chance = random.Random(4)
    size = 1100 / lines
    rows = (
        f'<text x="40" y="{20 + size * (i + 1):.3f}">{sentence(chance, 26)}</text>'
        for i in range(lines)
    )
    group = f'<g font-family="Liberation Serif" font-size="{0.8 * size:.3f}">'
    return svg(800, 1140, ['<rect width="800" height="1140" fill="#fff"/>', group, *rows, "</g>"])


def cards(across: int) -> str:
    chance = random.Random(5)
    definitions = (
        '<filter id="shadow" x="-0.3" y="-0.3" width="1.6" height="1.7">'
        '<feDropShadow dy="6" stdDeviation="9" flood-opacity="0.35"/></filter>'
        '<linearGradient id="sheen" x2="1" y2="1"><stop stop-color="#fff"/>'
        '<stop offset="1" stop-color="#cde"/></linearGradient>'
        '<rect width="100%" height="100%" fill="#f4f4f8"/>'
    )
    tiles = (
        f'<g filter="url(#shadow)" transform="translate({30 + i % across * 200}'
        f' {30 + i // across * 160})"><rect width="160" height="110" rx="12" fill="url(#sheen)"/>'
        f'<circle cx="40" cy="40" r="22" fill="{color(chance)}"/></g>'
        for i in range(across * across)
    )
    return svg(20 + 200 * across, 20 + 160 * across, [definitions, *tiles])


def book(pages: int) -> str:
    chance = random.Random(6)
    parts = ["%!PS-Adobe-3.0", "/Times-Roman findfont 10 scalefont setfont"]
    for _ in range(pages):
        parts += [f"72 {720 - 12 * i} moveto ({sentence(chance, 18)}) show" for i in range(54)]
        parts.append("showpage")
    return "\n".join(parts) + "\n"


def pdf_book(pages: int) -> str:
    chance = random.Random(6)
    texts = (" ".join(f"({sentence(chance, 18)})'" for _ in range(54)) for _ in range(pages))
    return pdf(612, 792, [f"BT /F 10 Tf 12 TL 72 732 Td {text} ET" for text in texts])


def long_path(segments: int) -> str:
    turns = (i / segments for i in range(segments))
    points = (
        f"{500 + 480 * t * math.cos(90 * t):.3f} {500 + 480 * t * math.sin(90 * t):.3f}"
        for t in turns
    )
    return svg(1000, 1000, [f'<path fill="none" stroke="#000" d="M{" ".join(points)}"/>'])


def noisy_line(points: int, dashes: str = "none") -> str:
    """Return one stroke that crosses itself all the time, like a plot of a signal."""
    chance = random.Random(11)
    data = " ".join(f"{1000 * i / points:.3f} {chance.gauss(500, 90):.1f}" for i in range(points))
    pen = f'fill="none" stroke="#000" stroke-dasharray="{dashes}"'
    return svg(1000, 1000, [f'<path {pen} d="M{data}"/>'])


def labels_on_a_path(count: int) -> str:
    """Return many labels on one path, which has as many segments."""
    points = (f"{1000 * i / count:.3f} {500 + 400 * math.sin(i / 50):.1f}" for i in range(count))
    data = " ".join(points)
    labels = (
        f'<text><textPath href="#road" startOffset="{100 * i / count:.3f}%">A1</textPath></text>'
        for i in range(count)
    )
    return svg(1000, 1000, [f'<path id="road" fill="none" d="M{data}"/>', *labels])


def blends(count: int) -> str:
    """Return small shapes, each of which a filter blends with what lies behind it."""
    chance = random.Random(12)
    blend = '<filter id="f"><feBlend in2="BackgroundImage" mode="multiply"/></filter>'
    shapes = (
        f'<rect x="{chance.randrange(960)}" y="{chance.randrange(960)}" width="40" height="40"'
        f' fill="{color(chance)}" filter="url(#f)"/>'
        for _ in range(count)
    )
    return svg(1000, 1000, [blend, '<g enable-background="new">', *shapes, "</g>"])


def references(count: int) -> str:
    """Return many ids, each used once."""
    chance = random.Random(7)
    shapes = (
        f'<defs><rect id="r{i}" x="{chance.randrange(998)}" width="2" height="2"/></defs>'
        f'<use href="#r{i}" y="{chance.randrange(998)}"/>'
        for i in range(count)
    )
    return svg(1000, 1000, shapes)


def style_rules(count: int) -> str:
    """Return as many rules as elements."""
    chance = random.Random(8)
    rules = "".join(f"svg .c{i}{{fill:{color(chance)}}}" for i in range(count))
    shapes = (
        f'<rect class="c{i}" x="{chance.randrange(998)}" y="{chance.randrange(998)}"'
        ' width="2" height="2"/>'
        for i in range(count)
    )
    return svg(1000, 1000, [f"<style>{rules}</style>", *shapes])


def surface(across: int) -> str:
    """Return a wavy mesh of 2 * across * across small triangles."""
    points = (
        f"{2 * x / across - 1:.4f} {2 * y / across - 1:.4f}"
        f" {math.sin(x / 40) * math.cos(y / 30) / 2:.3f}"
        for y in range(across + 1)
        for x in range(across + 1)
    )
    corners = (y * (across + 1) + x for y in range(across) for x in range(across))
    quads = (f"{i} {i + 1} {i + across + 2} {i + across + 1}" for i in corners)
    mesh = f'<r:mesh primitive="quads" vertices="{" ".join(points)}" indices="{" ".join(quads)}"/>'
    scene = '<r:scene xmlns:r="urn:rastrum" width="1000" height="750" fill="teal">'
    return svg(1000, 750, [scene, mesh, "</r:scene>"])


def banner(height: int) -> str:
    return svg(1000, height, [f'<path d="M0 0L1000 {height}H0Z" fill="#080"/>'])


def orbits(count: int) -> str:
    """Return discs that SMIL turns and CSS fades, over artwork that stands still."""
    chance = random.Random(1)
    ground = (blob(chance, 512) for _ in range(count))
    still = (f'<path d="M{p[0]}C{" ".join(p[1:])}z" fill="{color(chance)}"/>' for p in ground)
    discs = (
        f'<circle cx="{chance.uniform(270, 490):.1f}" cy="256" r="12" fill="{color(chance)}">'
        '<animateTransform attributeName="transform" type="rotate" from="0 256 256"'
        f' to="360 256 256" begin="-{chance.uniform(0, 5):.2f}" dur="{chance.choice([2, 5, 10])}"'
        ' repeatCount="indefinite"/></circle>'
        for _ in range(count)
    )
    style = "<style>circle{animation:a 1s infinite alternate}@keyframes a{to{opacity:.5}}</style>"
    return svg(512, 512, [style, *still, *discs])
