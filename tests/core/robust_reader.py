"""A stranger's reader of the matcher robust. It follows docs/robust.md, and shares nothing else with the program."""

import functools
import heapq

from harness import ROOT

WORD = 2**64


def mix(v):
    v = (v + 0x9E3779B97F4A7C15) % WORD
    v = (v ^ (v >> 30)) * 0xBF58476D1CE4E5B9 % WORD
    v = (v ^ (v >> 27)) * 0x94D049BB133111EB % WORD
    return v ^ (v >> 31)


def strands(rows, columns):
    cells = [(row, column) for row in range(rows) for column in range(columns)]
    cells.sort(key=lambda cell: ((cell[1] * 0xC13FA9A9 + cell[0] * 0x91E10DA5) % 2**32, cell))
    count = (len(cells) + 1023) // 1024
    return [cells[k * len(cells) // count : (k + 1) * len(cells) // count] for k in range(count)]


@functools.cache
def threshold(q, j):
    found = 0
    for bit in range(16, -1, -1):
        if (found + 2**bit) ** 16 * q**j <= 2**256:
            found += 2**bit
    return found


def start(q, j, k, rows, columns):
    return mix((mix(1 + q * 2**8 + j * 2**16 + k * 2**24) + rows * 2**32 + columns) % WORD)


def likeliest(seen, q, limit, state, width):
    """The values of the paths that pass every check, those first that differ least from what was seen."""
    paths = [(0, state, None)]
    for i, sight in enumerate(seen):
        longer = []
        for wrong, s, values in paths:
            for x in range(q):
                u = ((s >> 48) + x * 65536 // q) % 65536
                if u < limit or i < 2:
                    after = (s + x + 1) * 0xD1342543DE82EF95 % WORD
                    longer.append((wrong + (sight not in (x, -1)), after, (u, values)))
        paths = heapq.nsmallest(width, longer, key=lambda path: path[0])
    for _, _, chain in paths[:8]:
        values = []
        while chain:
            u, chain = chain
            values.append(u)
        yield values[::-1]


def payload_of(values, limit):
    """With its rate, or None."""
    for rate in range(1, 193):
        ends = [max(i - 8, 0) * rate // 64 for i in range(len(values) + 1)]
        sizes = [after - before for before, after in zip(ends, ends[1:])]
        bits = "".join(format(u * 2**b // limit, f"0{b}b") for u, b in zip(values, sizes) if b)
        if bits.endswith(format(mix(rate) % 2**44, "044b")):
            return bits[:-44], rate
    return None


class Bits:
    def __init__(self, bits):
        self.bits, self.at = bits, 0

    def number(self, size):
        self.at += size
        return int("0" + self.bits[self.at - size : self.at].ljust(size, "0"), 2)

    def count(self):
        zeros = self.bits.index("1", self.at) - self.at
        return self.number(2 * zeros + 1) - 1


class Model:
    def __init__(self, number, counts):
        self.number, self.counts, self.history, self.unfinished = number, dict(counts), b" ", b""

    def contexts(self):
        m = len(self.unfinished) if self.number == 0 else min(len(self.history), 7)
        return [self.history[len(self.history) - n :] for n in range(m, -1, -1)]

    def learn(self, byte):
        for context in self.contexts():
            counts = self.counts.get(context, {})
            self.counts[context] = {**counts, byte: counts.get(byte, 0) + 1}
            if byte in counts:
                break
        self.history = self.history[-7:] + bytes([byte]).lower().replace(b"\n", b" ")
        self.unfinished += bytes([byte])
        if self.unfinished.decode(errors="ignore"):
            self.unfinished = b""

    def shares(self):
        shares, rest = [0] * 256, 2**30 - 256
        for context in self.contexts():
            counts = self.counts.get(context, {})
            unit = rest // (8 + 16 * sum(counts.values()))
            for byte, c in counts.items():
                d = 11 if len(counts) == 1 else 22 if c > 1 else min(4 + 3 * len(context), 15)
                shares[byte] += unit * (16 * c - d)
                rest -= unit * (16 * c - d)
        return [share + 1 + rest // 256 for share in shares]


@functools.cache
def prior(number):
    model = Model(number, {})
    if number >= 2:
        path = ROOT / "core/text/priors" / ("english.txt", "german.txt")[number - 2]
        for line in path.read_bytes().splitlines(keepends=True):
            for part in [word + b" " for word in line[1:].split()] if line.startswith(b"=") else [line]:
                model.history = b" "
                for byte in part:
                    model.learn(byte)
    return model.counts


def expand(bits, number, length):
    model, text, w, v = Model(number, prior(number)), b"", 1, 0
    while length:
        while w < 2**48:
            w, v = 2 * w, 2 * v + bits.number(1)
        unit = w >> 30
        for byte, share in enumerate(model.shares()):
            w = unit * share
            if v < w:
                model.learn(byte)
                text += bytes([byte])
                break
            v -= w
        length -= not model.unfinished
    bits.at -= max(w.bit_length() - 2, 0)
    return text.decode()


def piece_of(payload):
    """The number of pieces, the mark, this piece's number, and its text."""
    bits = Bits(payload)
    model, pieces = bits.number(4), bits.count() + 1
    number, mark = bits.number((pieces - 1).bit_length()), bits.number(12 if pieces > 1 else 0)
    length = bits.number(12)
    text = expand(bits, model, length)
    rest, errata = Bits(payload[bits.at :][::-1]), []
    while rest.number(1):
        place, deleted, size = rest.number(length.bit_length()), rest.count(), rest.count()
        errata.append((place, deleted, bytes(rest.number(8) for _ in range(size)).decode()))
    for place, deleted, inserted in reversed(errata):
        text = text[:place] + inserted + text[place + deleted :]
    return pieces, mark, number, text


def payloads_on(rows, symbols, width=40):
    """Of each strand that can be read: its payload, its rate and the redundancy."""
    q, redundancies = len(symbols), range(1, 16)
    for k, cells in enumerate(strands(len(rows), len(rows[0]))):
        seen = [symbols.find(rows[row][column]) for row, column in cells]
        for j in redundancies:
            paths = likeliest(seen, q, threshold(q, j), start(q, j, k, len(rows), len(rows[0])), width)
            if found := next(filter(None, (payload_of(values, threshold(q, j)) for values in paths)), None):
                redundancies = [j]
                yield *found, j
                break


def read(facades, symbols="lrm"):
    found = [piece_of(payload) for rows in facades for payload, _, _ in payloads_on(rows, symbols)]
    texts = {number: text for pieces, mark, number, text in found if (pieces, mark) == found[0][:2]}
    return "".join(texts.get(number, "\ufffd") for number in range(found[0][0]))
