"""Reading a PDF back with poppler."""

import html
import re
import subprocess

import numpy as np


def pages(path):
    """The text of each page, with single spaces."""
    text = subprocess.run(["pdftotext", "-layout", path, "-"], check=True, capture_output=True, text=True).stdout
    return [re.sub(r"[ \xa0]+", " ", page) for page in text.split("\f")[:-1]]


def words(path):
    """For each page, its size and each word's box, in points."""
    text = subprocess.run(["pdftotext", "-bbox", path, "-"], check=True, capture_output=True, text=True).stdout
    for page in text.split("<page ")[1:]:
        size = list(map(float, re.findall(r'"([\d.]+)"', page.partition(">")[0])))
        boxes = re.findall(r'<word xMin="(\S+)" yMin="(\S+)" xMax="(\S+)" yMax="(\S+)">([^<]*)', page)
        yield size, [(*map(float, box[:4]), box[4]) for box in boxes]


def images(path):
    listed = subprocess.run(["pdfimages", "-list", path], check=True, capture_output=True, text=True).stdout
    return [int(line.split()[0]) for line in listed.splitlines()[2:] if line.split()[2] == "image"]


def bookmarks(path):
    """Each bookmark's page and title, in order, with those beneath another among them."""
    command = ["pdftohtml", "-xml", "-i", "-stdout", "-l", "1", path]
    done = subprocess.run(command, check=True, capture_output=True, text=True)
    # poppler mends a broken table of objects, and only says so here.
    assert not done.stderr
    return [(int(page), html.unescape(title)) for page, title in re.findall(r'<item page="(\d+)">(.*?)<', done.stdout)]


def overlaps(path):
    """The page and the two words, wherever one lies on another."""
    found = []
    for number, (_, boxes) in enumerate(words(path), 1):
        corners = np.array([box[:4] for box in boxes])
        # A word's box has room above and below its letters.
        inset = 0.2 * (corners[:, 2:] - corners[:, :2]).min(axis=1, keepdims=True)
        low, high = corners[:, :2] + inset, corners[:, 2:] - inset
        meet = ((low[:, None] < high) & (high[:, None] > low)).all(axis=2)
        found += [(number, boxes[one][4], boxes[other][4]) for one, other in np.argwhere(np.triu(meet, 1))]
    return found


def headings(pages):
    return [page.strip().partition("\n")[0] for page in pages]


def headed(pages, start):
    """The text of the pages whose heading starts so."""
    return "\n".join(page for page in pages if page.strip().startswith(start))
