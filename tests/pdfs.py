"""Reading a PDF back with poppler."""

import re
import subprocess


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
