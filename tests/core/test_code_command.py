"""`slatwright code`, held against the paper and against ccGhc in exact fractions."""

import heapq
import itertools
import math
from collections import Counter
from fractions import Fraction

import pytest
from harness import run, run_json


def exact_ghc(costs):
    """Word lengths for the weights 2^-cost; a dropped symbol has none."""
    heap = [(-cost, [(index, 0)]) for index, cost in enumerate(costs)]
    heapq.heapify(heap)
    while len(heap) > 1:
        (light, lighter), (heavy, heavier) = heapq.heappop(heap), heapq.heappop(heap)
        joined = (1 + (light + heavy) / 2, [(index, depth + 1) for index, depth in lighter + heavier])
        heapq.heappush(heap, (heavy, heavier) if heavy - light >= 2 else joined)
    return dict(heap[0][1])


def exact_ccghc(widths, limit, length):
    """The paper's bisection for a uniform target, where every logarithm is a fraction. Gives width and rate."""
    sums = [sum(block) for block in itertools.product(widths, repeat=length)]

    def figures(slope):
        words = exact_ghc([slope * width for width in sums]).items()
        return [
            sum(Fraction(pick(*word), 2 ** word[1] * length) for word in words)
            for pick in (lambda i, _: sums[i], lambda _, n: n)
        ]

    low, high = Fraction(0), Fraction(1009)
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (low, middle) if figures(middle)[0] <= limit else (middle, high)
    return figures(high)


def test_the_default_is_the_papers_code():
    code = run_json("code")
    assert code["width"] == pytest.approx(0.20606771, abs=1e-8)
    assert code["divergence"] == pytest.approx(0.069338, abs=1e-6)
    assert code["lambda"] == pytest.approx(9.23077, abs=1e-5)
    assert code["optimum"] == pytest.approx([0.39903846, 0.39903846, 0.20192308], abs=1e-7)
    assert Counter(map(len, code["codewords"].values())) == {4: 9, 5: 11, 6: 5, 7: 2}
    words = sorted(code["codewords"].values())
    assert not any(second.startswith(first) for first, second in itertools.pairwise(words))
    summary = run("code").stdout
    assert all(f"{block} {bits}" in summary for block, bits in code["codewords"].items())
    assert "0.20606771" in summary and "0.069338" in summary and "0.061128" in summary


def test_a_sweep_shows_that_longer_blocks_are_not_always_better():
    sweep = run_json("code", "--limit", 0.2063, "--sweep")["sweep"]
    assert [code["block_length"] for code in sweep] == list(range(1, 9))
    known = {1: 0.584963, 2: 0.178713, 3: 0.069338, 4: 0.120119, 6: 0.075360}
    assert {length: round(sweep[length - 1]["divergence"], 6) for length in known} == known
    lines = run("code", "--sweep", "--block-length", 6).stdout.splitlines()
    assert [line.split()[2] for line in lines if line.endswith("best")] == ["3"]


@pytest.mark.parametrize(
    ("widths", "limit", "length"),
    [("1,9,25,49", "10", 2), ("0.18,0.18,0.31", "0.2", 4), ("0,1", "0.3", 6), ("0.04,0.18,0.24,0.36", "0.17", 3)],
)
def test_it_agrees_with_exact_arithmetic(widths, limit, length):
    code = run_json("code", "--widths", widths, "--limit", limit, "--block-length", length)
    width, rate = exact_ccghc([Fraction(width) for width in widths.split(",")], Fraction(limit), length)
    assert [code["width"], code["rate"]] == pytest.approx([width, rate], rel=1e-12)
    assert code["divergence"] == pytest.approx(math.log2(len(code["optimum"])) - rate)


@pytest.mark.parametrize("unit", [1e-9, 1e9])
def test_the_unit_of_the_costs_does_not_change_the_code(unit):
    def code(unit):
        widths = [cost * unit for cost in (1, 9, 25, 49)]
        return run_json("code", "--widths", *widths, "--limit", 10 * unit, "--target", 4, 3, 2, 1)

    plain, scaled = code(1), code(unit)
    assert scaled["codewords"] == plain["codewords"]
    assert [scaled["width"] / unit, scaled["lambda"] * unit] == pytest.approx([plain["width"], plain["lambda"]])


def test_the_optimum_of_16_qam_is_a_maxwell_boltzmann_distribution():
    powers = [x * x + y * y for x in (-3, -1, 1, 3) for y in (-3, -1, 1, 3)]
    code = run_json("code", "--widths", *powers, "--limit", 6, "--block-length", 1)
    assert code["optimum"] == pytest.approx([{2: 9, 10: 3, 18: 1}[power] / 64 for power in powers], abs=1e-6)
    assert code["width"] <= 6


def test_a_limit_that_does_not_bind_gives_plain_ghc():
    code = run_json("code", "--widths", "1,1,1,1,1", "--limit", 1, "--target", ".328,.32,.22,.11,.022", "-k", 1)
    assert code["codewords"] == {"a": "0", "b": "10", "c": "110", "d": "111"}
    assert (code["divergence"], code["lambda"]) == (pytest.approx(0.1361863, abs=1e-7), 0)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--limit 0.1", "0.18"),
        ("--limit 0,2", "with a point"),
        ("--limit nan", "not a number"),
        ("--block-length 13", "2^20"),
        ("--block-length 0", "from 1 to 12"),
        ("--widths 0.2", "2 to 64"),
        ("--widths 0.2,-0.1", "-0.1"),
        ("--target 1,2", "3 widths"),
        ("--target 0,0,0", "above 0"),
        ("--target 0,0,1", "0.31"),
    ],
)
def test_what_cannot_be_coded_is_refused(arguments, words):
    assert words in run_json("code", *arguments.split(), expect=2)["error"]
