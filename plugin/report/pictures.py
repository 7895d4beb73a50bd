"""Photos and logos, read into a form that a layout can store."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from qgis.PyQt.QtCore import QBuffer, QIODevice, Qt
from qgis.PyQt.QtGui import QColor, QImage, QImageReader, QPainter

# A page needs no more.
_MAX_SIDE_PX = 1400
_JPEG_QUALITY = 92


class EmbeddedPicture(NamedTuple):
    """The bytes of an SVG or a JPEG file."""

    content: bytes
    is_svg: bool


def is_picture(path: Path) -> bool:
    """Return whether the file is in a format of picture that Qt knows."""
    return bool(QImageReader.imageFormat(str(path)))


def read_picture(path: Path) -> EmbeddedPicture | None:
    """Return the picture upright, and no larger than a page needs. None if the file is no picture."""
    reader = QImageReader(str(path))
    reader.setAutoTransform(True)
    reader.setDecideFormatFromContent(True)
    if path.suffix.lower() == ".svg" and reader.canRead():
        return EmbeddedPicture(path.read_bytes(), is_svg=True)
    size = reader.size()
    if max(size.width(), size.height()) > _MAX_SIDE_PX:
        reader.setScaledSize(size.scaled(_MAX_SIDE_PX, _MAX_SIDE_PX, Qt.AspectRatioMode.KeepAspectRatio))
    image = reader.read()
    if image.isNull():
        return None
    return EmbeddedPicture(_encode_as_jpeg(image), is_svg=False)


def _encode_as_jpeg(image: QImage) -> bytes:
    # JPEG has no transparency, so the image is laid on white first.
    opaque = QImage(image.size(), QImage.Format.Format_RGB32)
    opaque.fill(QColor("white"))
    painter = QPainter(opaque)
    painter.drawImage(0, 0, image)
    painter.end()
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    opaque.save(buffer, "JPEG", _JPEG_QUALITY)
    return bytes(buffer.data())
