"""The cross-checks typed into the form, a site line adopted, and the pack printed from its dialog."""

from qgis.PyQt.QtWidgets import QDialogButtonBox


def main(desk):
    desk.install()
    layer, seen = desk.iface.addVectorLayer(desk.given["faces"], "faces", "ogr"), {}
    layer.startEditing()
    form = desk.iface.getFeatureForm(layer, layer.getFeature(1))
    form.show()
    desk.fill(form, angle=50, height=10, ucs=32, gsi=40, rock_group="3", excavation="normal_blasting", water_pct=0)
    desk.fill(form, plane_dip=40, cohesion=0, friction=35)
    desk.picture("form", form)
    form.accept()
    layer.commitChanges()
    seen["stored"] = [layer.getFeature(1)[name] for name in ("x_ssr", "x_fs")]

    def adopt(dialog):
        seen["dialog"] = dialog.said.text()
        desk.picture("adopt", dialog)
        dialog.accept()

    def rules():
        return sorted({each["qs_rule"] for each in layer.getFeatures()})

    desk.click("qslope_adopt", adopt)
    seen.update(rules=rules(), bar=" ".join(desk.messages()))
    layer.undoStack().undo()
    seen["undone"], pack = rules(), desk.folder / "pack.pdf"

    def report(dialog):
        dialog.setParameters({"INPUT": layer.id(), "SHEETS": 2, "OUTPUT": str(pack)})
        desk.picture("report", dialog)
        dialog.runButton().click()
        desk.wait(pack.exists)
        dialog.buttonBox().button(QDialogButtonBox.StandardButton.Close).click()

    layer.selectByIds([1])
    desk.click("qslope_report", report)
    return {**seen, "pack": pack.exists()}
