"""model.glb, as trimesh reads it, and against the rules of glTF 2.0."""

import json
import struct

import numpy as np
import pytest
from geometry.exchange.projects import SMALL, build, spell
from geometry.exchange.readers import named_corners, read_glb
from harness import read_sequence


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    return build(tmp_path_factory.mktemp("small"), SMALL, "glb")


@pytest.fixture(scope="module")
def chunks(out):
    data = (out / "model.glb").read_bytes()
    magic, version, length, json_length, json_type = struct.unpack_from("<4sIII4s", data)
    assert (magic, version, length, json_length % 4, json_type) == (b"glTF", 2, len(data), 0, b"JSON")
    binary = data[28 + json_length :]
    assert struct.unpack_from("<I4s", data, 20 + json_length) == (len(binary), b"BIN\0")
    return json.loads(data[20 : 20 + json_length]), binary


def test_with_y_up_the_slats_spell_the_sequence(out):
    solids = read_glb(out / "model.glb")
    assert spell(SMALL, named_corners(solids)) == read_sequence(out / "sequence.txt")
    assert all(solid.parents == ["Bibliothèque 图书馆", solid.name.rsplit(".", 2)[0]] for solid in solids)


def test_each_type_is_one_mesh_in_its_linear_colour(chunks):
    gltf, _ = chunks
    assert [mesh["name"] for mesh in gltf["meshes"]] == ["hook", "wedge", "blade's ü"]
    colours = [gltf["materials"][mesh["primitives"][0]["material"]]["pbrMetallicRoughness"] for mesh in gltf["meshes"]]
    expected = [[0.6038, 0.0331, 0, 1], [0, 0.1329, 1, 1], [0.2159, 0.2159, 0.2159, 1]]
    assert np.allclose([colour["baseColorFactor"] for colour in colours], expected, atol=1e-4)


def test_bounds_are_exact_and_normals_follow_the_winding(chunks):
    gltf, binary = chunks

    def vectors(index):
        accessor = gltf["accessors"][index]
        offset = gltf["bufferViews"][accessor["bufferView"]]["byteOffset"]
        values = np.frombuffer(binary, "<f4", 3 * accessor["count"], offset).reshape(-1, 3)
        assert (accessor["min"], accessor["max"]) == (values.min(axis=0).tolist(), values.max(axis=0).tolist())
        return values

    assert gltf["buffers"] == [{"byteLength": len(binary)}]
    for mesh in gltf["meshes"]:
        attributes = mesh["primitives"][0]["attributes"]
        a, b, c = vectors(attributes["POSITION"]).reshape(-1, 3, 3).transpose(1, 0, 2)
        wound = np.cross(b - a, c - a)
        expected = (wound / np.linalg.norm(wound, axis=1, keepdims=True)).repeat(3, axis=0)
        assert np.allclose(vectors(attributes["NORMAL"]), expected, atol=1e-5)


def test_at_map_coordinates_single_floats_keep_every_slat_in_place(tmp_path):
    wall = "[[facade]]\npath = [[293000.123, 5629000.456], [293005.123, 5629000.456]]\nrows = 1\n"
    data = (build(tmp_path, wall, "glb") / "model.glb").read_bytes()
    root, _, *slats = json.loads(data[20 : 20 + struct.unpack_from("<I", data, 12)[0]])["nodes"]
    places = [np.float32(root["translation"]).astype(float) + np.float32(slat["translation"]) for slat in slats]
    assert np.abs(places - np.array([(293000.4355 + 0.625 * i, 0, -5629000.056) for i in range(8)])).max() < 1e-5
