"""What counts as a berm. Apart from the tools, so that dialogs load without shapely."""

from __future__ import annotations

WIDEST_BERM_M = 18.0  # m, unless the user says otherwise
