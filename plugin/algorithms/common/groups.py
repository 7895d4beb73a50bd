"""The subjects by which the tools are grouped, in the folders, the Processing Toolbox and the menu alike."""

from ....core.base.words import tr_noop

# Each title under its folder's name, in the order of the work
GROUP_TITLES = {
    "site": tr_noop("Site"),
    "faces": tr_noop("Faces"),
    "surveys": tr_noop("Surveys and designs"),
    "corridor": tr_noop("Corridor"),
    "geology": tr_noop("Domains and joints"),
    "pit": tr_noop("Open pit"),
    "opinions": tr_noop("Second opinions"),
    "approval": tr_noop("Approval"),
}
