import io
import os
import pickle
import signal
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy
import pytest
import rastrum
from conftest import BLUE, DOCUMENTS, PROGRAM, pdf, svg
from PIL import Image

BOOK = pdf("1 0 0 rg 0 0 30 15 re f", "0 1 0 rg 0 0 30 15 re f", "0 0 1 rg 0 0 30 15 re f")


def test_each_format_gives_the_pixels_that_the_program_does(sample, tmp_path):
    rastrum.convert(sample, tmp_path / "ours.png", width=123)
    subprocess.run([PROGRAM, sample, "-w", "123", "-o", tmp_path / "program.png"], check=True)
    expected = Image.open(tmp_path / "program.png").convert("RGBA")
    assert expected.getpixel((30, 30)) == BLUE
    assert Image.open(tmp_path / "ours.png").convert("RGBA").tobytes() == expected.tobytes()
    assert bytes(rastrum.open(sample)[0].draw(width=123)) == expected.tobytes()


@pytest.mark.parametrize("wrap", [bytes, bytearray, memoryview, io.BytesIO])
def test_a_source_may_be_bytes_or_a_file(wrap):
    assert rastrum.open(wrap(DOCUMENTS["svg"]))[0].draw().to_pil().getpixel((5, 5)) == BLUE


def test_numpy_shares_the_pixels():
    pixels = rastrum.open(DOCUMENTS["svg"])[0].draw(zoom=2)
    array = numpy.asarray(pixels)
    assert array.shape == (40, 80, 4) and tuple(array[39, 39]) == BLUE and not array[0, 40].any()
    array[0, 0, 0] = 77
    assert pixels.data[0] == 77


def test_pages_are_a_sequence_until_the_document_is_closed():
    with rastrum.open(BOOK, dpi=72) as document:
        assert (document.format, document.facts["Title"]) == ("pdf", "A title")
        assert [page.number for page in document] == [1, 2, 3]
        assert [page.number for page in document[::-2]] == [3, 1]
        page = document[-1]
        assert (page.width, page.height) == (40, 20)
        assert (page.measure(), page.measure(dpi=144)) == ((30, 15), (60, 30))
        with pytest.raises(IndexError):
            document[3]
    with pytest.raises(rastrum.ArgumentError, match="closed"):
        page.draw()


def test_several_pages_get_a_file_each_or_share_one(tmp_path):
    rastrum.convert(BOOK, tmp_path / "a.png", page=[1, 3])
    rastrum.convert(BOOK, str(tmp_path / "b{page}.png"), page=2)
    rastrum.convert(BOOK, tmp_path / "c.tif", multipage=True)
    assert sorted(os.listdir(tmp_path)) == ["a-1.png", "a-3.png", "b2.png", "c.tif"]
    assert Image.open(tmp_path / "b2.png").getpixel((5, 5)) == (0, 255, 0)
    assert Image.open(tmp_path / "c.tif").n_frames == 3
    with pytest.raises(rastrum.ArgumentError, match="one page"):
        rastrum.convert(BOOK, io.BytesIO())


def test_the_format_comes_from_a_name_or_a_keyword(tmp_path):
    page = rastrum.open(DOCUMENTS["svg"])[0]
    assert Image.open(io.BytesIO(page.encode())).format == "PNG"
    assert Image.open(io.BytesIO(page.encode("webp", width=10))).size == (10, 5)
    with open(tmp_path / "a.bmp", "wb") as file:
        page.save(file)
    assert Image.open(tmp_path / "a.bmp").format == "BMP"


def test_keywords_take_pythons_values():
    source = svg("<g id='a,b'><rect width='9' height='9'/></g><g id='c'><circle r='4'/></g>")
    page = rastrum.open(source, hide=["a,b"], limit={"pixels": 900, "seconds": None})[0]
    assert (page.layers(), page.layers(hide="c"), page.ids()) == (["c"], ["a,b"], ["a,b", "c"])
    assert page.bounds("c") == pytest.approx((-4, -4, 4, 4))
    assert page.draw(region=(1, 2, 3, 4), strict=True).size == (3, 4)
    assert page.draw(transform=(1, 0, 0, 1, 30, 10)).to_pil().getpixel((30, 10)) == (0, 0, 0, 255)
    with pytest.raises(rastrum.LimitError):
        page.draw(zoom=2)
    assert "linked_files" in rastrum.SETTINGS


@pytest.mark.parametrize("settings", [{"girth": 1}, {"width": "wide"}, {"id": "a\0b"}])
def test_a_bad_setting_is_an_error(settings):
    with pytest.raises(rastrum.ArgumentError):
        rastrum.open(DOCUMENTS["svg"], **settings)


def test_an_error_has_its_place_and_crosses_processes(tmp_path):
    path = tmp_path / "cut.svg"
    path.write_bytes(b"<svg xmlns='http://www.w3.org/2000/svg'>\n\n<rect ")
    with pytest.raises(rastrum.InputError) as caught:
        rastrum.open(path)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.file, error.line) == (str(path), 3) and str(error).startswith(f"{path}:3")


def test_links_are_warned_of_or_provided():
    source = svg("<image href='art.svg' width='40' height='20'/>")
    with pytest.warns(rastrum.RastrumWarning, match="art.svg") as caught:
        assert rastrum.open(source).links == ["art.svg"]
    assert caught[0].filename == __file__
    document = rastrum.open(source, resources={"art.svg": DOCUMENTS["svg"]}.get)
    assert document[0].draw().to_pil().getpixel((5, 5)) == BLUE
    with pytest.raises(KeyError):
        rastrum.open(source, resources={}.__getitem__)


def test_an_animation_has_frames(tmp_path):
    motion = "<animate attributeName='x' to='40' dur='1s' repeatCount='indefinite'/>"
    page = rastrum.open(svg(f"<rect x='0' width='10' height='20'>{motion}</rect>"))[0]
    assert page.animation(fps=4) == (0, 1, 4, 4, True)
    lefts = [frame.to_pil().getbbox()[0] for frame in page.frames(fps=4)]
    assert lefts == [0, 10, 20, 30]
    page.save(tmp_path / "a.gif", animate=True, fps=4)
    assert Image.open(tmp_path / "a.gif").n_frames == 4


def test_threads_draw_one_document():
    with ThreadPoolExecutor(4) as pool:
        pictures = list(pool.map(lambda page: page.draw(), list(rastrum.open(BOOK)) * 4))
    assert [picture.data[:3].tobytes().index(255) for picture in pictures] == [0, 1, 2] * 4


def test_ctrl_c_ends_a_call_that_would_never_end():
    # The timer's thread runs only if the call has released the GIL.
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        rastrum.open(b"%!PS\n{} loop", limit={"steps": None, "seconds": 60})
    signal.signal(signal.SIGINT, previous)


def test_a_pdf_page_tells_its_boxes():
    page = rastrum.open(BOOK)[0]
    assert (page.box("media"), page.rotation) == ((0, 0, 30, 15), 0)
    assert rastrum.open(DOCUMENTS["svg"])[0].box() is None
    with pytest.raises(rastrum.ArgumentError):
        page.box("gift")


def test_what_a_program_prints_is_passed_on():
    pieces = []
    rastrum.open(b"%!PS\n(a\\000b) print 6 7 mul = showpage", printing=pieces.append)
    assert b"".join(pieces) == b"a\0b42\n"
