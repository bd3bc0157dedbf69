"""PDF and PNG, read by other programs."""

import subprocess

import networkx as nx
import numpy as np
import pytest
from PIL import Image, ImageFilter

import netatlas

# Poppler smooths edges in its own way. So a pixel agrees if each channel lies within LEVELS of the range
# that the other picture has within a pixel of it. All but a SHARE must agree, both ways.
LEVELS, SHARE = 48, 0.003


def poppler(*arguments):
    return subprocess.run(arguments, capture_output=True, check=True, text=True).stdout


def disagreement(one, other):
    def strays(one, other):
        low, high = (
            np.asarray(other.filter(rank(3)), int) for rank in (ImageFilter.MinFilter, ImageFilter.MaxFilter)
        )
        return ((np.asarray(one) < low - LEVELS) | (np.asarray(one) > high + LEVELS)).any(axis=2)

    return (strays(one, other) | strays(other, one)).mean()


@pytest.fixture
def club(karate):
    return nx.relabel_nodes(karate, lambda node: f"Member {node}")


def test_a_pdf_looks_like_the_png(club, layout, tmp_path):
    map = netatlas.build(club, layout=layout)
    map.save(tmp_path / "map.png", width=1400)
    png = Image.open(tmp_path / "map.png").convert("RGB")

    def drawn(**options):
        map.save(tmp_path / "map.pdf", width=1400, **options)
        size = ["-scale-to-x", str(png.width), "-scale-to-y", str(png.height)]
        poppler("pdftoppm", *size, "-singlefile", tmp_path / "map.pdf", tmp_path / "page")
        return Image.open(tmp_path / "page.ppm")

    assert disagreement(png, drawn()) < SHARE
    # The tolerance is tight enough to miss the labels.
    assert disagreement(png, drawn(labels=False)) > SHARE


def test_a_pdf_has_real_text_and_its_fonts(tmp_path):
    names = ["Zürich (HB)", "Москва", "東京"]
    netatlas.build(nx.cycle_graph(names), layout="labelled").save(tmp_path / "map.pdf")
    text = poppler("pdftotext", tmp_path / "map.pdf", "-")
    assert [name for name in names if name not in text] == []
    fonts = poppler("pdffonts", tmp_path / "map.pdf").splitlines()[2:]
    assert len(fonts) > 1
    assert {font.split()[-5] for font in fonts} == {"yes"}


def test_an_emoji_has_its_colours_in_a_png(tmp_path):
    def red_pixels(label):
        netatlas.build(nx.path_graph([label, "pear"]), layout="labelled").save(tmp_path / "map.png")
        red, green, _ = np.asarray(Image.open(tmp_path / "map.png").convert("RGB"), int).T
        return (red > green + 100).sum()

    assert red_pixels("apple") == 0
    assert red_pixels("apple 🍎") > 30
