"""What counts as a berm. Apart from the tools, so that dialogs load without shapely."""

from __future__ import annotations

# A ramp or a wider berm ends a cut, and a stack. For stacks, the user can choose another width.
WIDEST_BERM_M = 18.0
