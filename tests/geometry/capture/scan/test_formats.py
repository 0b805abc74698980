"""One cloud as other programs write it: each file gives the same points, and a damaged one is refused."""

import struct

import laspy
import numpy as np
import pye57
import pytest
import trimesh
from geometry.capture.scan.scanner import SHIFT, TURN, Site, audit, kinds, on_map, registration_error, turned, write_las
from harness import LARGEST_SCAN, run
from pye57 import libe57


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    site = Site(
        tmp_path_factory.mktemp("small"), '[[facade]]\nname = "A1"\npath = [[0, 0], [7.5, 0]]\nbase = 1\nrows = 3\n'
    )
    del site.slats["A1.02.06"]
    return site


@pytest.fixture(scope="module")
def points(site):
    return on_map(site.scan([(0, -8), (3.7, -8), (7.5, -8)], 0.6))


@pytest.fixture
def check(site, points):
    def check(*paths, shift=SHIFT):
        result = audit(*paths, "-p", site.project)
        assert kinds(result) == {"A1.02.06": "missing"}
        assert f"has {len(points):,} points" in result["notes"][0]
        assert registration_error(result, site, shift=shift) < 0.008

    return check


@pytest.fixture
def refusal(site):
    return lambda *paths, expect=2, **options: run("audit", *paths, "-p", site.project, expect=expect, **options).stderr


def patched(path, at, layout, *values):
    data = bytearray(path.read_bytes())
    struct.pack_into(layout, data, at, *values)
    path.write_bytes(data)
    return path


@pytest.mark.parametrize(
    ("version", "point_format"),
    [
        ("1.1", 1),
        ("1.2", 0),
        ("1.2", 2),
        ("1.2", 3),
        ("1.3", 4),
        ("1.3", 5),
        *(("1.4", i) for i in (1, 6, 7, 8, 9, 10)),
    ],
)
def test_las(check, points, tmp_path, version, point_format):
    check(write_las(tmp_path / "scan.LAS", points, version, point_format))


def test_las_1_0_under_any_name(check, points, tmp_path):
    check(patched(write_las(tmp_path / "scan.las", points, "1.1"), 25, "B", 0).rename(tmp_path / "scan.dat"))


@pytest.mark.parametrize("name", ["scan.las", "scan.laz"])
@pytest.mark.parametrize(("version", "point_format"), [("1.2", 3), ("1.4", 7)])
def test_extra_bytes_and_withheld_points(check, points, tmp_path, name, version, point_format):
    cloud = laspy.read(write_las(tmp_path / "all.las", np.concatenate([points, points + 0.1]), version, point_format))
    cloud.add_extra_dim(laspy.ExtraBytesParams("range", "f4"))
    cloud.withheld = np.arange(2 * len(points)) >= len(points)
    cloud.write(tmp_path / name)
    check(tmp_path / name)


@pytest.mark.parametrize("encoding", ["ascii", "binary"])
def test_a_mesh_from_trimesh(check, points, tmp_path, encoding):
    mesh = trimesh.Trimesh(points - SHIFT, np.arange(300).reshape(-1, 3), vertex_colors=[9, 9, 9], process=False)
    mesh.export(tmp_path / "scan.ply", encoding=encoding, vertex_normal=True)
    check(tmp_path / "scan.ply", shift=(0, 0, 0))


@pytest.mark.parametrize(("order", "name"), [("<", "little"), (">", "big")])
def test_ply_with_faces_first_and_properties_in_any_order(check, points, tmp_path, order, name):
    vertices = np.zeros(
        len(points), [("i", "u1"), ("z", order + "f4"), ("n", "u1"), ("y", order + "f8"), ("x", order + "f8")]
    )
    vertices["x"], vertices["y"], vertices["z"] = points.T
    header = (
        f"ply\nformat binary_{name}_endian 1.0\ncomment end_header is not here\nelement face 2\n"
        f"property list uchar int vertex_indices\nelement vertex {len(points)}\nproperty uint8 intensity\n"
        "property float32 z\nproperty list uchar short tags\nproperty double y\nproperty float64 x\nend_header\n"
    )
    faces = struct.pack(order + "B3iB4i", 3, 0, 1, 2, 4, 0, 1, 2, 3)
    (tmp_path / "scan.ply").write_bytes(header.replace("\n", "\r\n").encode() + faces + vertices.tobytes())
    check(tmp_path / "scan.ply")


def test_map_coordinates_in_floats_are_named_as_the_reason(refusal, points, tmp_path):
    trimesh.PointCloud(points).export(tmp_path / "scan.ply")
    assert "32-bit floats" in refusal(tmp_path / "scan.ply")


TEXTS = {
    "plain": ("", "{x:.4f} {y:.4f} {z:.4f}\n"),
    "exponents": ("# x y z of a scan in some map\n", "  {x:+.11e}\t{y:.11e}\t{z:.8e}\n"),
    "commas": ("//X,Y,Z,R,G,B\n", "{x:.4f},{y:.4f},{z:.4f},12,13,14\r\n"),
    "commas and blanks": ("Scan of Monday\n\nX, Y, Z\n", "{x:.4f}, {y:.4f}, {z:.4f}, 0.5\r"),
    "semicolons": ("X;Y;Z\n", "{x:.4f};{y:.4f};{z:.4f};\n"),
    "quotes": ('"x","y","z"\n', '"{x:.4f}","{y:.4f}","{z:.4f}"\n'),
    "thousands": ("", '"{x:,.4f}","{y:,.4f}",{z:.4f}\n'),
    "numbered": ("", "{i} {x:.4f} {y:.4f} {z:.4f}\n"),
    "pandas": (",x,y,z\n", "{i},{x:.4f},{y:.4f},{z:.4f}\n"),
    "pandas with more columns": (",power,y,x,z\n", "7,0.5,{y:.4f},{x:.4f},{z:.4f}\n"),
    "R": ('"x" "y" "z"\n', '"{i}" {x:.4f} {y:.4f} {z:.4f}\n'),
    "northing first": ("Point ID,Northing (m),Easting (m),Elevation (m)\n", "P{i},{y:.4f},{x:.4f},{z:.4f}\n"),
}


def as_text(points, line):
    return "".join(line.format(i=i + 1, x=x, y=y, z=z) for i, (x, y, z) in enumerate(points))


@pytest.mark.parametrize("style", TEXTS)
def test_xyz(check, points, tmp_path, style):
    header, line = TEXTS[style]
    (tmp_path / "scan.xyz").write_bytes((header + as_text(points, line)).encode())
    check(tmp_path / "scan.xyz")


@pytest.mark.parametrize(
    ("separator", "encoding"), [(";", "utf-8-sig"), ("\t", "utf-16"), (" ", "utf-16-be"), ('","', "cp1252")]
)
def test_decimal_commas_in_any_encoding(check, points, tmp_path, separator, encoding):
    line = separator.join(["{x:.4f}", "{y:.4f}", "{z:.4f}"]).join('""' if '"' in separator else ["", ""]) + "\r\n"
    (tmp_path / "scan.xyz").write_bytes(("Süd\r\n" + as_text(points, line).replace(".", ",")).encode(encoding))
    check(tmp_path / "scan.xyz")


def test_pts_in_blocks_with_rays_that_did_not_return(check, points, tmp_path):
    blocks = [np.concatenate([[[0, 0, 0], [np.nan] * 3], block]) for block in np.array_split(points, 3)]
    text = "".join(f"{len(block)}\n" + as_text(block, "{x:.4f} {y:.4f} {z:.4f} -812 1 2 3\n") for block in blocks)
    (tmp_path / "scan.pts").write_text(text)
    check(tmp_path / "scan.pts")


def test_lines_that_are_passed_over_or_absent_are_told(refusal, points, tmp_path):
    lines = as_text(points, "{x:.4f} {y:.4f} {z:.4f}\n").splitlines()
    lines[500] = "12.5 oops"
    (tmp_path / "scan.pts").write_text("\n".join([str(len(points) + 50), *lines]))
    warnings = refusal(tmp_path / "scan.pts", expect=1)
    assert "scan.pts:502: this line holds no point" in warnings and "may be cut short" in warnings


@pytest.mark.parametrize("name", ["points.xyz", "points.pts"])
def test_a_total_stations_file_is_still_a_survey(site, tmp_path, name):
    lines = [
        f"{i},{slat.place[1]},{slat.place[0]},{slat.low},{tag}" for i, (tag, slat) in enumerate(site.slats.items())
    ]
    (tmp_path / name).write_text("\n".join(lines), encoding="utf-16")
    result = audit(tmp_path / name, "-p", site.project)
    assert kinds(result) == {"A1.02.06": "missing"} and "point file" in result["notes"][0]


def add_spherical_scan(file, points, origin):
    """pye57 reads these, but writes only Cartesian scans by itself. Every second point is invalid."""
    x, y, z = np.repeat(points - origin, 2, axis=0).T
    reach = np.sqrt(x * x + y * y + z * z)
    fields = {"sphericalRange": reach, "sphericalAzimuth": np.arctan2(y, x), "sphericalElevation": np.arcsin(z / reach)}
    image = file.image_file
    scan, pose, shift, prototype = (libe57.StructureNode(image) for _ in range(4))
    for name in fields:
        prototype.set(name, libe57.FloatNode(image, 0.0, libe57.E57_DOUBLE, -1e3, 1e3))
    prototype.set("sphericalInvalidState", libe57.IntegerNode(image, 0, 0, 2))
    fields["sphericalInvalidState"] = np.arange(len(x)) % 2
    for axis in (2, 0, 1):
        shift.set("xyz"[axis], libe57.FloatNode(image, origin[axis]))
    pose.set("translation", shift)
    scan.set("pose", pose)
    records = libe57.CompressedVectorNode(image, prototype, libe57.VectorNode(image, True))
    scan.set("points", records)
    file.data3d.append(scan)
    arrays, buffers = file.make_buffers(list(fields), len(x))
    for name, values in fields.items():
        arrays[name][:] = values
    writer = records.writer(buffers)
    writer.write(len(x))
    writer.close()


def write_e57(path, points):
    first, second = np.array_split(points, 2)
    local = np.column_stack([turned((first - SHIFT)[:, :2], -TURN), first[:, 2] - SHIFT[2]])
    data = dict(zip(["cartesianX", "cartesianY", "cartesianZ"], np.concatenate([local, local[:99] + 1]).T))
    data["cartesianInvalidState"] = np.repeat([0, 2], [len(local), 99])
    half = np.radians(TURN) / 2
    with pye57.E57(str(path), "w") as file:
        file.write_scan_raw(data, rotation=np.array([np.cos(half), 0, 0, np.sin(half)]), translation=np.array(SHIFT))
        add_spherical_scan(file, second, np.add(SHIFT, [3, 9, 1.6]))
    return path


def test_e57_with_poses_spherical_coordinates_and_invalid_points(check, points, tmp_path):
    check(write_e57(tmp_path / "Süd scan.e57", points))


def test_files_of_several_formats_are_one_cloud(check, points, tmp_path):
    (tmp_path / "b.xyz").write_text(as_text(points[1::2], TEXTS["plain"][1]))
    check(write_las(tmp_path / "a.laz", points[::2]), tmp_path / "b.xyz")


@pytest.mark.parametrize("name", ["scan.las", "scan.laz", "scan.ply", "scan.e57"])
def test_a_file_that_is_cut_short_is_refused(refusal, points, tmp_path, name):
    write = {"ply": lambda path, points: trimesh.PointCloud(points).export(path), "e57": write_e57}
    path = tmp_path / name
    write.get(name[-3:], write_las)(path, points)
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    assert "Export or copy it again" in refusal(path)


@pytest.mark.parametrize("extension", ["las", "laz", "ply", "e57", "xyz", "pts"])
def test_what_is_no_cloud_is_refused_by_name(refusal, tmp_path, extension):
    path = tmp_path / f"scan.{extension}"
    assert "does not exist" in refusal(path)
    for content in (b"", b"<html>Not found</html>\n", np.random.default_rng(1).bytes(3000)):
        path.write_bytes(content)
        assert path.name in refusal(path)


def test_too_many_points_are_refused_from_the_header(refusal, points, tmp_path):
    (tmp_path / "a.pts").write_text("200000001\n1 2 3\n")
    axes = "".join(f"property float {axis}\n" for axis in "xyz")
    (tmp_path / "a.ply").write_text(f"ply\nformat ascii 1.0\nelement vertex 200000001\n{axes}end_header\n")
    patched(write_las(tmp_path / "a.las", points, "1.4", 6), 247, "<Q", 2**40)
    patched(write_las(tmp_path / "a.laz", points), 107, "<I", 2**32 - 1)
    for path in tmp_path.iterdir():
        assert f"the limit for a scan is {LARGEST_SCAN}" in refusal(path)


def test_without_the_python_package_it_says_how_to_install_it(refusal, points, tmp_path):
    scan = write_las(tmp_path / "scan.laz", points)
    assert "pip install laspy lazrs" in refusal(scan, expect=3, env={"SLATWRIGHT_PYTHON": str(tmp_path / "none")})


def test_a_scan_is_not_mixed_with_a_survey(refusal, site, points, tmp_path):
    assert "no point cloud" in refusal(write_las(tmp_path / "scan.las", points), site.key.with_name("sequence.txt"))
