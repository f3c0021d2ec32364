"""Times jump_model.py, which the benchmark copies beside this file, on two listed grammars."""

import json
import sys
import time
from functools import reduce

from jump_model import Engine, letter, pair, power


def read(path: str) -> object:
    """The start symbol of a listed grammar."""
    symbols = []
    with open(path, encoding="ascii") as lines:
        for kind, *fields in map(str.split, lines):
            numbers = [int(field) for field in fields]
            if kind == "letter":
                symbols.append(letter(chr(numbers[0])))
            elif kind == "power":
                symbols.append(power(symbols[numbers[0]], numbers[1]))
            else:
                symbols.append(reduce(pair, (symbols[number] for number in numbers), None))
    return symbols[-1]


pattern, text = map(read, sys.argv[1:])
began = time.perf_counter()
matched = Engine(pattern).advance(text, 0).exit
print(json.dumps({"matched": str(matched), "seconds": time.perf_counter() - began}))
