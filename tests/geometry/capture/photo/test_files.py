"""The same picture, however Pillow saves it."""

import io
import struct
import zlib

import numpy as np
import pytest
from geometry.capture.photo.street import words
from PIL import Image, ImageOps
from PIL.Image import Transpose


def saved(image, kind="JPEG", **options):
    buffer = io.BytesIO()
    image.save(buffer, kind, **{"quality": 90, **options})
    return buffer.getvalue()


def exif_of(orientation=1, order=">", camera=None):
    exif = Image.Exif()
    exif.endian = order
    exif[0x0112] = orientation
    exif.get_ifd(0x8769).update(camera or {})
    return exif.tobytes()


def chunk(name, data):
    return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))


def with_late_exif(image):
    png = saved(image.transpose(Transpose.ROTATE_90), "PNG")
    return png[:-12] + chunk(b"eXIf", exif_of(6)[6:]) + png[-12:]


@pytest.fixture
def audit(kiosk, snap, tmp_path):
    def of(data, name="picture.jpg", corners=None, expect=0):
        (tmp_path / name).write_bytes(data)
        clicks = words(snap.clicks() if corners is None else corners)
        return kiosk.audit(tmp_path / name, "--corners", clicks, "--facade", "A1", expect=expect)

    return of


def is_read(audit):
    return not audit["findings"] and len(audit["unseen"]) <= 5


STORED = [None, None, Transpose.FLIP_LEFT_RIGHT, Transpose.ROTATE_180, Transpose.FLIP_TOP_BOTTOM]
STORED += [Transpose.TRANSPOSE, Transpose.ROTATE_90, Transpose.TRANSVERSE, Transpose.ROTATE_270]


@pytest.mark.parametrize("orientation", range(2, 9))
def test_each_orientation(audit, snap, orientation):
    data = saved(snap.image.transpose(STORED[orientation]), exif=exif_of(orientation, "<>"[orientation % 2]))
    shown = ImageOps.exif_transpose(Image.open(io.BytesIO(data)))
    assert np.abs(np.asarray(shown, float) - np.asarray(snap.image)).mean() < 6
    assert is_read(audit(data))


KINDS = {
    "progressive": lambda image: saved(image, progressive=True),
    "grey": lambda image: saved(image.convert("L")),
    "cmyk": lambda image: saved(image.convert("CMYK")),
    "with a film appended": lambda image: saved(image) + b"\0\0\0\x18ftypmp42" + bytes(range(256)) * 99,
    "with a second picture": lambda image: saved(image, "MPO", save_all=True, append_images=[image.rotate(90)]),
    "without its last marker": lambda image: saved(image)[:-2],
    "focal length alone": lambda image: saved(image, exif=exif_of(camera={0x920A: 5.7})),
    "wrong focal length": lambda image: saved(image, exif=exif_of(camera={0xA405: 120})),
    "damaged exif": lambda image: saved(image, exif=b"Exif\0\0MM\0*\xff\xff\xff\xf0"),
    "png": lambda image: saved(image, "PNG"),
    "png with alpha": lambda image: saved(image.convert("RGBA"), "PNG"),
    "png with a palette": lambda image: saved(image.quantize(), "PNG"),
    "png of 16 bits": lambda image: saved(Image.fromarray(np.asarray(image.convert("L"), np.uint16) * 257), "PNG"),
    "png on its side": lambda image: saved(image.transpose(Transpose.ROTATE_270), "PNG", exif=exif_of(8)),
    "png with its exif last": with_late_exif,
}


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_of_file_whatever_its_name(audit, snap, kind):
    assert is_read(audit(KINDS[kind](snap.image), "IMG 0001"))


def test_a_cropped_picture_that_kept_its_focal_length(audit, snap):
    wider = ImageOps.expand(snap.image, (400, 0, 0, 250), "white")
    assert is_read(audit(saved(wider, exif=exif_of(camera={0xA405: 26})), corners=snap.clicks() + [400, 0]))


def test_a_large_picture_on_its_side(audit, snap):
    large = snap.image.resize((4803, 3602), Image.BICUBIC).transpose(Transpose.ROTATE_90)
    assert is_read(audit(saved(large, exif=exif_of(6)), corners=7.505 * snap.clicks()))


@pytest.mark.parametrize("options", [{}, {"progressive": True}, {"kind": "PNG"}])
def test_a_file_that_is_cut_short_is_refused(audit, snap, options):
    data = saved(snap.image, **options)
    for size in (30, len(data) // 2):
        error = audit(data[:size], expect=2)["error"]
        assert "cut short" in error or "cannot be read as a PNG" in error


@pytest.mark.parametrize("kind", ["WEBP", "TIFF", "GIF", "BMP"])
def test_other_formats_are_refused_with_the_way_out(audit, snap, kind):
    error = audit(saved(snap.image, kind) if kind != "TIFF" else b"II*\0" + bytes(99), expect=2)["error"]
    assert kind in error.upper() and "Export it as JPEG" in error


def test_heic_is_refused_before_its_corners_are_asked_for(kiosk, tmp_path):
    (tmp_path / "IMG_0001.HEIC").write_bytes(b"\0\0\0\x18ftypheic\0\0\0\0mif1heic")
    assert "Most Compatible" in kiosk.audit(tmp_path / "IMG_0001.HEIC", expect=2)["error"]


def test_a_file_that_is_no_picture(audit, kiosk, snap):
    assert "neither a JPEG nor a PNG" in audit(b"", expect=2)["error"]
    assert "one kind" in kiosk.audit(*snap.arguments, kiosk.project, expect=2)["error"]


def test_too_many_pixels_are_refused_from_the_header(audit, snap):
    jpeg, png = saved(snap.image), saved(snap.image, "PNG")
    size = jpeg.index(b"\xff\xc0") + 5
    jpeg = jpeg[:size] + struct.pack(">HH", 60000, 60000) + jpeg[size + 4 :]
    png = png[:8] + chunk(b"IHDR", struct.pack(">II", 65536, 65536) + png[24:29]) + png[33:]
    for data in (jpeg, png):
        assert "past the limit of 120 million" in audit(data, expect=2)["error"]
